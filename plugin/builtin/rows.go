package builtin

import (
	"context"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/plugin"
)

// The stages of this file work on the rows of a table, and alike on the arcs or the nodes of a network.

func filterStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "filter",
			Summary: "Keeps the rows in which a formula is true.",
			Doc: "It is no error if none is left. A row for which a missing value leaves the formula open is " +
				"dropped, with a warning. A node that goes takes its arcs with it.",
			Inputs: 1, Takes: takesEither, Effect: plugin.Transforms, Gives: plugin.EitherShape,
			Options: []plugin.Option{
				{
					Name: "where", Type: plugin.Formula, Required: true, Doc: "The condition.",
					Examples: []string{"km < 500", `'mode in ["rail", "barge"]'`},
				},
				partOption,
			},
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			_, err := formulaOf(call.Options.Get("where"), tables.ForCondition)
			return err
		},
		Run: onRows(func(ctx context.Context, call *plugin.Call, rows tables.Rows) (*tables.Result, error) {
			where, err := formulaOf(call.Options.Get("where"), tables.ForCondition)
			if err != nil {
				return nil, err
			}
			return tables.Filter(ctx, rows, where)
		}),
	}
}

func deriveStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "derive",
			Summary: "Adds or replaces columns, by formulas.",
			Doc: "In a network, a column such as `cost` or `capacity` takes effect as it would in a file: " +
				"a missing cost is an error, and a cost of `inf` leaves the arc out.",
			Inputs: 1, Takes: takesEither, Effect: plugin.Transforms, Gives: plugin.EitherShape,
			Options: []plugin.Option{
				{
					Name: "set", Type: plugin.Map(plugin.Formula), Required: true,
					Doc:      "The formula of each column. Each sees the columns before it.",
					Examples: []string{"{cost: km * rate}", `{trucks: "ceil(pallets / 33)"}`},
				},
				partOption,
			},
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			_, err := assignmentsOf(call.Options.Get("set"), tables.ForRows)
			return err
		},
		Run: onRows(func(ctx context.Context, call *plugin.Call, rows tables.Rows) (*tables.Result, error) {
			set, err := assignmentsOf(call.Options.Get("set"), tables.ForRows)
			if err != nil {
				return nil, err
			}
			return tables.Derive(ctx, rows, set...)
		}),
	}
}

// refusal is the choice, in join, of an error.
const refusal = "error"

func joinStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "join",
			Summary: "Adds to each row the columns of the row in another table that has its keys.",
			Doc: "It takes `from: [LEFT, RIGHT]`, and the left rows keep their order and their places. " +
				"Numbers match by value and text by spelling, and a missing key matches nothing. " +
				"The summary lists the keys of any rows that were dropped, repeated or not used.",
			Inputs: 2, Takes: []plugin.Shape{plugin.EitherShape, plugin.TableShape},
			Effect: plugin.Transforms, Gives: plugin.EitherShape, Options: joinOptions(),
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			_, err := joinOptionsOf(call.Options)
			return err
		},
		Run: onRows(func(ctx context.Context, call *plugin.Call, left tables.Rows) (*tables.Result, error) {
			options, err := joinOptionsOf(call.Options)
			if err != nil {
				return nil, err
			}
			return tables.Join(ctx, left, call.Input().Table, options)
		}),
	}
}

func joinOptions() []plugin.Option {
	return []plugin.Option{
		{Name: "keys", Type: columnList, Doc: "The columns that must agree.", Examples: []string{"mode", "[from, to]"}},
		{
			Name: "right-keys", Type: columnList, Examples: []string{"id"},
			Doc: "Their names in the right table, if those differ.",
		},
		{
			Name: "where", Type: plugin.Formula, Examples: []string{"km > over and km <= up_to"},
			Doc: "A condition on both rows that a match must meet too, as for the bands of a tariff.",
		},
		{
			Name: "unmatched", Type: plugin.Enum(refusal, string(tables.KeepUnmatched), string(tables.DropUnmatched)),
			Default: refusal, Examples: []string{"keep"},
			Doc: "What becomes of a left row with no match. One that is kept gets missing values.",
		},
		{
			Name: "several", Type: plugin.Enum(refusal, string(tables.AllMatches), string(tables.FirstMatch)),
			Default: refusal, Examples: []string{"all"},
			Doc: "What becomes of a left row with several matches: a row for each, or only for the first.",
		},
		{
			Name: "columns", Type: columnList, Examples: []string{"[rate, minimum]"},
			Doc: "The right columns to add, in place of all but the keys.",
		},
		{
			Name: "prefix", Type: plugin.String, Examples: []string{"from_"},
			Doc: "Goes before the names of the added columns. A name that both sides have is an error.",
		},
		partOption,
	}
}

func joinOptionsOf(options plugin.Setting) (tables.JoinOptions, error) {
	choice := func(name string) string { return strings.TrimPrefix(options.Get(name).Text, refusal) }
	where, err := formulaOf(options.Get("where"), tables.ForCondition)
	join := tables.JoinOptions{
		Keys: options.Get("keys").Texts(), RightKeys: options.Get("right-keys").Texts(), Where: where,
		Columns: options.Get("columns").Texts(), Prefix: options.Get("prefix").Text,
		Unmatched: tables.Unmatched(choice("unmatched")), Several: tables.Several(choice("several")),
	}
	if err != nil {
		return join, err
	}
	return join, placed(options, join.Check())
}

var partOption = plugin.Option{
	Name: "table", Type: plugin.Enum(string(files.Arcs), string(files.Nodes)), Examples: []string{string(files.Nodes)},
	Doc: "Which rows of a network to work on. Without it, they are the arcs.",
}

// onRows returns the Run of a stage that works on the rows of its first input.
func onRows(
	work func(context.Context, *plugin.Call, tables.Rows) (*tables.Result, error),
) func(context.Context, *plugin.Call) (*plugin.Result, error) {
	return func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
		in, part := call.Inputs[0], call.Options.Get(partOption.Name)
		if in.Table != nil && part.IsSet() {
			return nil, part.Errorf(`"table" chooses the rows of a network, and this stage's input is a table already`)
		}
		result, err := work(ctx, call, tables.Rows{
			Table: in.Table, Network: in.Network, Solution: in.Solution, OfNodes: part.Text == string(files.Nodes),
		})
		return resultOfRows(call, result, err)
	}
}

func resultOfRows(call *plugin.Call, result *tables.Result, err error) (*plugin.Result, error) {
	if err != nil {
		return nil, placed(call.Options, err)
	}
	call.Warn(result.Warnings...)
	call.Note("", strings.Join(result.Notes, "; "))
	return &plugin.Result{Table: result.Table, Network: result.Network}, nil
}

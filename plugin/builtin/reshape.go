package builtin

import (
	"context"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin"
)

var (
	takesTables = []plugin.Shape{plugin.TableShape}
	takesEither = []plugin.Shape{plugin.EitherShape}
	columnList  = plugin.List(plugin.String)
)

// reshaping completes a stage that takes one table and gives another. The function prepare
// reads the options, for the validation and for the run alike, and returns the work.
func reshaping(spec plugin.Spec, prepare func(options plugin.Setting) (reshape, error)) plugin.Stage {
	spec.Inputs, spec.Takes, spec.Effect, spec.Gives = 1, takesTables, plugin.Transforms, plugin.TableShape
	return plugin.Stage{
		Spec: spec,
		Validate: func(_ context.Context, call *plugin.Call) error {
			_, err := prepare(call.Options)
			return err
		},
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			work, err := prepare(call.Options)
			if err != nil {
				return nil, err
			}
			result, err := work(ctx, call.Input().Table)
			return resultOfRows(call, result, err)
		},
	}
}

type reshape = func(context.Context, *flow.Table) (*tables.Result, error)

func selectStage() plugin.Stage {
	spec := plugin.Spec{
		Name:    "select",
		Summary: "Keeps, renames and orders the columns of a table, and sorts its rows.",
		Doc:     "Numbers and dates sort by size, text by its bytes, and equal rows keep their order.",
		Options: []plugin.Option{
			{
				Name: "columns", Type: columnList, Doc: "The columns to keep, in order.",
				Examples: []string{"[from, to, flow]"},
			},
			{Name: "drop", Type: columnList, Doc: "The columns to leave out.", Examples: []string{"reduced_cost"}},
			{
				Name: "rename", Type: plugin.Map(plugin.String), Examples: []string{"{flow: pallets}"},
				Doc: "The new name of a column. The other options go by the old one.",
			},
			{
				Name: "sort", Type: columnList, Examples: []string{"[carrier, -spend]"},
				Doc: "The columns to sort by, with `-` for high to low. Missing values come last.",
			},
			{
				Name: "limit", Type: plugin.Integer, Doc: "The most rows to keep, after sorting.",
				Examples: []string{"10"},
			},
		},
	}
	return reshaping(spec, func(options plugin.Setting) (reshape, error) {
		limit := options.Get("limit")
		if limit.IsSet() && limit.Int() < 1 {
			return nil, limit.Errorf(`"limit" must be at least 1`)
		}
		return func(ctx context.Context, t *flow.Table) (*tables.Result, error) {
			return tables.Select(ctx, t, tables.SelectOptions{
				Columns: options.Get("columns").Texts(), Drop: options.Get("drop").Texts(),
				Rename: textsByKey(options.Get("rename")), Sort: options.Get("sort").Texts(), Limit: int(limit.Int()),
			})
		}, nil
	})
}

func groupStage() plugin.Stage {
	spec := plugin.Spec{
		Name:    "group",
		Summary: "Gives a row for each group of a table's rows, with totals.",
		Doc:     "The groups come in the order of their first rows. Without `by`, all rows are one group.",
		Options: []plugin.Option{
			{
				Name: "by", Type: columnList, Doc: "The columns that a group's rows share.",
				Examples: []string{"carrier"},
			},
			{
				Name: "totals", Type: plugin.Map(plugin.Formula),
				Doc: "The formula of each new column, made of `sum`, `mean`, `min`, `max` and `count`, " +
					"the keys, and the totals before it.",
				Examples: []string{"{spend: sum(flow * cost), lanes: count()}"},
			},
		},
	}
	return reshaping(spec, func(options plugin.Setting) (reshape, error) {
		by := options.Get("by").Texts()
		totals, err := assignmentsOf(options.Get("totals"), tables.ForTotals)
		if len(by)+len(totals) == 0 {
			err = options.Errorf(`group needs "by", "totals" or both`)
		}
		return func(ctx context.Context, t *flow.Table) (*tables.Result, error) {
			return tables.Group(ctx, t, by, totals...)
		}, err
	})
}

func pivotStage() plugin.Stage {
	spec := plugin.Spec{
		Name:    "pivot",
		Summary: "Turns a long table into a wide one, with a column for each name.",
		Doc: "Names that are numbers or dates are put in order. Other names, and the rows, come as they " +
			"first appear.",
		Options: []plugin.Option{
			{
				Name: "by", Type: columnList, Required: true, Doc: "The columns that make a row.",
				Examples: []string{"site"},
			},
			{
				Name: "names", Type: plugin.String, Required: true, Examples: []string{"week"},
				Doc: "The column whose cells name the new columns.",
			},
			{
				Name: "values", Type: plugin.Formula, Required: true, Examples: []string{"flow", "sum(flow)"},
				Doc: "What fills the cells. Unless it is a total, two rows for one cell are an error.",
			},
			{Name: "fill", Type: plugin.String, Doc: "The cell where there is no value.", Examples: []string{"0"}},
		},
	}
	return reshaping(spec, func(options plugin.Setting) (reshape, error) {
		values, err := formulaOf(options.Get("values"), tables.ForTotals)
		return func(ctx context.Context, t *flow.Table) (*tables.Result, error) {
			return tables.Pivot(ctx, t, tables.PivotOptions{
				By: options.Get("by").Texts(), Names: options.Get("names").Text, Values: values,
				Fill: options.Get("fill").Text,
			})
		}, err
	})
}

func unpivotStage() plugin.Stage {
	spec := plugin.Spec{
		Name:    "unpivot",
		Summary: "Turns a wide table into a long one, with a row for each cell.",
		Doc:     "It needs `by`, `columns` or both. Either is by default the rest of the table.",
		Options: []plugin.Option{
			{Name: "by", Type: columnList, Doc: "The columns that each new row repeats.", Examples: []string{"site"}},
			{Name: "columns", Type: columnList, Doc: "The columns that become rows.", Examples: []string{"[jan, feb]"}},
			{
				Name: "names", Type: plugin.String, Default: "name", Examples: []string{"month"},
				Doc: "The new column for their names.",
			},
			{
				Name: "values", Type: plugin.String, Default: "value", Examples: []string{"demand"},
				Doc: "The new column for their cells.",
			},
			{
				Name: "keep-blanks", Type: plugin.Bool, Default: "false", Examples: []string{"true"},
				Doc: "Gives a row for a missing value too.",
			},
		},
	}
	return reshaping(spec, func(options plugin.Setting) (reshape, error) {
		unpivot := tables.UnpivotOptions{
			By: options.Get("by").Texts(), Columns: options.Get("columns").Texts(),
			Names: options.Get("names").Text, Values: options.Get("values").Text,
			KeepBlanks: options.Get("keep-blanks").Bool(),
		}
		if len(unpivot.By)+len(unpivot.Columns) == 0 {
			return nil, options.Errorf(`unpivot needs "by", "columns" or both`)
		}
		return func(ctx context.Context, t *flow.Table) (*tables.Result, error) {
			return tables.Unpivot(ctx, t, unpivot)
		}, nil
	})
}

func stackStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "stack",
			Summary: "Puts the rows of several tables one below another.",
			Doc: "Columns are matched by name, in any letter case and spacing. " +
				"One that a table lacks has missing values there.",
			Inputs: 2, ExtraInputs: plugin.Many, Takes: takesTables, Effect: plugin.Transforms,
			Gives: plugin.TableShape,
			Options: []plugin.Option{{
				Name: "label", Type: plugin.String, Examples: []string{"kind"},
				Doc: "A column to add, with the id of the stage that each row comes from.",
			}},
		},
		Run: runStack,
	}
}

func runStack(ctx context.Context, call *plugin.Call) (_ *plugin.Result, err error) {
	parts := make([]*flow.Table, len(call.Inputs))
	for i, in := range call.Inputs {
		parts[i] = in.Table
		if label := call.Options.Get("label"); label.IsSet() {
			if parts[i], err = tables.Label(in.Table, label.Text, idOf(in)); err != nil {
				return nil, placed(label, err)
			}
		}
	}
	stacked, err := tables.Stack(ctx, parts...)
	return resultOfRows(call, stacked, err)
}

// idOf returns the id under which the pipeline knows a value. A verification goes by the stage that it checks.
func idOf(v *plugin.Value) string {
	for _, step := range slices.Backward(v.History) {
		if step.Stage != verifyName || !strings.HasPrefix(step.ID, verifyName) {
			return step.ID
		}
	}
	return "table"
}

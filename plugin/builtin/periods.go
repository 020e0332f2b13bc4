package builtin

import (
	"context"
	"strings"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/plugin"
)

func periodsStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "periods",
			Summary: "Expands a network over the periods of a calendar, for a plan of what to make, move and hold.",
			Doc: "It takes `from: [NETWORK, CALENDAR]`, and perhaps a third table with the numbers of lanes by " +
				"period. The calendar has `period`, `id`, `supply` and `demand`, or a column for each period. " +
				"Arcs may have a `lead time`, and nodes a `holding cost`, `storage`, `safety stock`, " +
				"`opening stock` and `backlog cost`. The arcs and nodes of the result have a `period` and a `kind`.",
			Inputs: 2, ExtraInputs: 1, Takes: []plugin.Shape{plugin.NetworkShape, plugin.TableShape},
			Effect: plugin.Transforms, Options: periodsOptions(),
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			return placed(call.Options, periodsOptionsOf(call.Options).Check())
		},
		Run: runPeriods,
	}
}

func periodsOptions() []plugin.Option {
	return []plugin.Option{
		{
			Name: "columns", Type: plugin.Map(plugin.String), Examples: []string{"{period: week, demand: orders}"},
			Doc: "Names your column, in whichever table has it, for any of " +
				strings.Join(periods.ColumnKeys(), ", ") + ".",
		},
		{
			Name: "values", Type: plugin.String, Examples: []string{"demand"},
			Doc: "What the cells of a wide calendar are, if neither a column nor the headers say so.",
		},
		{
			Name: "lane-values", Type: plugin.String, Examples: []string{"capacity"},
			Doc: "The same for the calendar of lanes.",
		},
		{
			Name: "ignore", Type: plugin.List(plugin.String), Examples: []string{"[last year]"},
			Doc: "A column of a calendar that plays no part and needs no warning.",
		},
	}
}

func periodsOptionsOf(options plugin.Setting) periods.Options {
	return periods.Options{
		Columns: textsByKey(options.Get("columns")), Ignore: options.Get("ignore").Texts(),
		Values: options.Get("values").Text, LaneValues: options.Get("lane-values").Text,
	}
}

func runPeriods(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
	options := periodsOptionsOf(call.Options)
	if len(call.Inputs) > 2 {
		options.LaneCalendar = call.Inputs[2].Table
	}
	result, err := periods.Expand(ctx, call.Inputs[0].Network, call.Inputs[1].Table, options)
	if err != nil {
		return nil, placed(call.Options, err)
	}
	call.Warn(result.Warnings...)
	call.Note("", strings.Join(result.Notes, "; "))
	return &plugin.Result{Network: result.Network}, nil
}

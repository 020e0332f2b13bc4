package builtin

import (
	"context"

	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/plugin"
)

func connectStage() plugin.Stage {
	return plugin.Stage{
		Spec: plugin.Spec{
			Name:    "connect",
			Summary: "Gives a row for each pair of a site in one table and a site in another, with their distance.",
			Doc: "It takes `from: [FROM, TO]`. A row has `from`, `to`, `distance`, and the columns of both sites " +
				"as `from_NAME` and `to_NAME`. If both are the same table, no site is paired with itself. " +
				"The summary names the sites that are left without a pair.",
			Inputs: 2, Takes: takesTables, Effect: plugin.Transforms, Gives: plugin.TableShape,
			Options: connectOptions(),
		},
		Validate: func(_ context.Context, call *plugin.Call) error {
			if nearest := call.Options.Get("nearest"); nearest.IsSet() && nearest.Int() < 1 {
				return nearest.Errorf(`"nearest" must be at least 1`)
			}
			return placed(call.Options, connectOptionsOf(call.Options).Check())
		},
		Run: func(ctx context.Context, call *plugin.Call) (*plugin.Result, error) {
			result, err := tables.Connect(ctx, call.Inputs[0].Table, call.Inputs[1].Table,
				connectOptionsOf(call.Options))
			return resultOfRows(call, result, err)
		},
	}
}

func connectOptions() []plugin.Option {
	return []plugin.Option{
		{
			Name: "distance", Type: enumOf([]tables.Distance{tables.GreatCircle, tables.Euclidean, tables.Manhattan}),
			Doc: "How to measure. `great-circle` is in km from `lat` and `lon`, by the haversine formula with " +
				"a radius of 6371.0088, and the others are from `x` and `y`. A `geometry` of points serves too. " +
				"By default the columns choose between the first two, and without any there is no distance.",
			Examples: []string{string(tables.GreatCircle)},
		},
		{
			Name: "decimals", Type: plugin.Integer, Default: "3", Examples: []string{"0"},
			Doc: "The places to which a distance is rounded, from 0 to 9.",
		},
		{Name: "max", Type: plugin.Number, Doc: "The greatest distance, after rounding.", Examples: []string{"450"}},
		{
			Name: "nearest", Type: plugin.Integer, Examples: []string{"10"},
			Doc: "Pairs each row of one table with only so many of the other, the nearest.",
		},
		{
			Name: "per", Type: enumOf([]tables.End{tables.From, tables.To}), Examples: []string{string(tables.To)},
			Doc: "The table whose rows each get their `nearest`. By default it is the one with more rows, " +
				"or `to` if they have as many.",
		},
		{
			Name: "id", Type: plugin.String, Examples: []string{"depot"},
			Doc: "The column of ids, unless it is named like that of nodes or is a first column of text.",
		},
		{
			Name: "coordinates", Type: columnList, Examples: []string{"[breite, länge]"},
			Doc: "The two columns of coordinates, if their names do not tell: latitude and longitude, or x and y.",
		},
		{
			Name: "to-id", Type: plugin.String, Doc: "The second table's `id`, if it differs.",
			Examples: []string{"shop"},
		},
		{
			Name: "to-coordinates", Type: columnList, Examples: []string{"[north, east]"},
			Doc: "The second table's `coordinates`, if they differ.",
		},
	}
}

func connectOptionsOf(options plugin.Setting) tables.ConnectOptions {
	connect := tables.ConnectOptions{
		Distance: tables.Distance(options.Get("distance").Text), Decimals: int(options.Get("decimals").Int()),
		Nearest: int(options.Get("nearest").Int()), Per: tables.End(options.Get("per").Text),
		ID: options.Get("id").Text, Coordinates: options.Get("coordinates").Texts(),
		ToID: options.Get("to-id").Text, ToCoordinates: options.Get("to-coordinates").Texts(),
	}
	if most := options.Get("max"); most.IsSet() {
		connect.Max = new(most.Number())
	}
	return connect
}

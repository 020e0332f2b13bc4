// Carbon-price is a plugin with a stage that adds the price of emissions to each arc's cost.
package main

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

func main() { plugin.Serve(carbonPrice) }

var carbonPrice = plugin.Plugin{Stages: []plugin.Stage{{
	Spec: plugin.Spec{
		Name: "charge", Summary: "Adds the price of emissions to each arc's cost.",
		Inputs: 1, Effect: plugin.Transforms,
		Options: []plugin.Option{
			{
				Name: "price", Type: plugin.Number, Required: true, Doc: "The price of a unit of emissions.",
				Examples: []string{"0.08"},
			},
			{
				Name: "column", Type: plugin.String, Default: "co2",
				Doc: "The column of emissions for each unit of flow.",
			},
		},
	},
	Run: charge,
}}, Features: []string{"maximize", "amount", "node-costs", "priorities"}}

func charge(_ context.Context, call *plugin.Call) (*plugin.Result, error) {
	price, column := call.Options.Get("price"), call.Options.Get("column")
	if price.Number().IsInf() {
		return nil, price.Errorf("the price must be finite")
	}
	in, rate := call.Input().Network, price.Number()
	if in.Maximize {
		rate = rate.Neg() // a charge lessens a gain
	}
	out := *in // shares every column but the one replaced
	out.Cost = exact.Column{}
	cells, found := in.ArcTable.Cells(column.Text)
	if !found {
		call.Warn(column.Place.Fault(flow.CodeMissingColumn,
			"the arcs have no column %s, so nothing is charged", phrase.Quote(column.Text)))
		return &plugin.Result{Network: in}, nil
	}
	for a := range in.NumArcs() {
		emissions, err := exact.Parse(cells.At(a))
		if err != nil || emissions.IsInf() {
			cell := phrase.Quote(cells.At(a))
			return nil, in.ArcTable.Place(a).Fault(flow.CodeBadCell, "%s is not an amount of emissions", cell).Err()
		}
		out.Cost.Append(in.Arc(a).Cost.Add(emissions.Mul(rate)))
	}
	out.ArcTable.MarkUsed(column.Text) // or the summary would list it as playing no part
	call.Note("carbon price", price.Text)
	return &plugin.Result{Network: &out}, nil
}

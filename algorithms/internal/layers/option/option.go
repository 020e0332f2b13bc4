// Package option holds the choices that the messages of validation and explanation
// advise. Each is an option of the stage read, and a part of the network for a Go caller.
package option

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The options.
var (
	MinCost        = read("problem", string(flow.MinCost), "Network.Problem = flow.MinCost")
	MinCostMaxFlow = read("problem", string(flow.MinCostMaxFlow), "Network.Problem = flow.MinCostMaxFlow")
	SupplyAtMost   = read("supply", "at-most", "Network.SupplyAtMost = true")
	DemandAtMost   = read("demand", "at-most", "Network.DemandAtMost = true")
	Maximize       = read("maximize", "true", "Network.Maximize = true")
	FairShare      = read("share", "fair", "Network.FairShare = true")
	Amount         = read("amount", "", "Network.Amount")
	Source         = read("source", "", "Network.Sources")
	Sink           = read("sink", "", "Network.Sinks")
	Supplies       = read("nodes", "", "Network.Supply")
	NoPriorities   = flow.Option{Stage: "read", Name: "columns", Key: "priority",
		Go: "Network.Priority = exact.Column{}"}
	DemandColumn = flow.Option{
		Stage: "read", Name: "columns", Key: "demand", Value: "NAME", Go: `ReadOptions.Columns["demand"] = "NAME"`,
	}
)

// AmountOf sets the amount.
func AmountOf(x exact.Number) flow.Option {
	return read("amount", x.String(), `Network.Amount = new(exact.Must("`+x.String()+`"))`)
}

func read(name, value, inGo string) flow.Option {
	return flow.Option{Stage: "read", Name: name, Value: value, Go: inGo}
}

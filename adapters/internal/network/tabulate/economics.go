package tabulate

import (
	"github.com/penstock-flow/penstock/adapters/internal/costsplit"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// sharePlaces is the number of decimals of a share. It is rounded down, so that 1 always means all.
const sharePlaces = 4

// TellsService reports whether the results of a network say what each node supplies and is served.
func TellsService(net *flow.Network) bool {
	hasEconomics := net.HasNodeCosts() || net.FairShare || !net.Priority.Every(exact.Inf()) || timeline.IsOverTime(net)
	return hasEconomics && net.Problem.HasCost() && !net.HasTerminals() && net.Supply.Len() > 0
}

// serviceResults returns the columns of the nodes for a network that [TellsService].
// The remainders are empty where all supplies and demands must be met.
func serviceResults(net *flow.Network, remainders exact.Column) []table.Column {
	if remainders.Len() == 0 {
		remainders = exact.Repeat(exact.Number{}, net.NumNodes())
	}
	// onSide gives 0 for a node whose supply has not the given sign.
	onSide := func(sign int, amount func(v int) exact.Number) cellFunc {
		return func(dst []byte, v int) []byte {
			if net.Supply.At(v).Sign() != sign {
				return append(dst, '0')
			}
			return amount(v).Abs().Append(dst)
		}
	}
	used := func(v int) exact.Number { return net.Supply.At(v).Sub(remainders.At(v)) }
	share := func(dst []byte, v int) []byte {
		if supply := net.Supply.At(v); supply.Sign() < 0 {
			return used(v).Abs().DivRound(supply.Abs(), sharePlaces, exact.Floor).Append(dst)
		}
		return dst
	}
	return []table.Column{
		numberResult("node_supplied", onSide(1, used)),
		numberResult("node_served", onSide(-1, used)),
		numberResult("node_short", onSide(-1, remainders.At)),
		numberResult("node_share_met", share),
	}
}

// Costs returns a row for each kind of cost of an optimal solution.
func Costs(net *flow.Network, solution *flow.Solution) table.View {
	parts := costsplit.Of(net, solution)
	kind := func(dst []byte, i int) []byte { return append(dst, parts[i].Kind...) }
	cost := func(dst []byte, i int) []byte { return parts[i].Cost.Append(dst) }
	return table.View{Len: len(parts), Columns: []table.Column{
		{Name: "kind", Type: flow.TypeText, Cell: kind},
		numberResult("cost", cost),
	}}
}

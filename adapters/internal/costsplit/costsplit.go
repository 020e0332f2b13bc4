// Package costsplit splits the cost of a plan by kind, for the table "costs", the summary and the report.
package costsplit

import (
	"cmp"

	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Part is what a plan pays for one kind of thing.
type Part struct {
	Kind string
	Cost exact.Number
}

// The kinds, besides those that the arcs of a network over time name.
const (
	Arcs     = "arcs"
	Supply   = "supply"
	Handling = "handling"
	Shortage = "shortage"
	Surplus  = "surplus"
)

// Applies reports whether a network's cost has several kinds.
func Applies(net *flow.Network) bool {
	return net.HasNodeCosts() || net.Problem.HasCost() && kindsOfArcs(net) != nil
}

// Of splits the cost of an optimal solution. The parts add up to that cost, so beside gains those of the nodes are
// negative. The network alone decides which kinds are listed, so that two plans for it have the same rows.
func Of(net *flow.Network, sol *flow.Solution) []Part {
	costs := sol.Costs(net)
	parts := []Part{{Arcs, costs.Arcs}}
	if kinds := kindsOfArcs(net); kinds != nil {
		parts = byKindOfArc(net, sol, kinds)
	}
	hasBalances := !net.HasTerminals()
	for _, ofNodes := range []struct {
		Part
		isPriced bool
	}{
		{Part{Supply, costs.Supply}, hasBalances && !net.SupplyCost.Every(exact.Number{})},
		{Part{Handling, costs.Handling}, !net.HandlingCost.Every(exact.Number{})},
		{Part{Shortage, costs.Shortage}, hasBalances && !net.ShortageCost.Every(exact.Inf())},
		{Part{Surplus, costs.Surplus}, hasBalances && hasPrice(&net.SurplusCost)},
	} {
		if ofNodes.isPriced {
			parts = append(parts, Part{ofNodes.Kind, net.InObjective(ofNodes.Cost)})
		}
	}
	return parts
}

// hasPrice reports whether a column of costs has one that is neither blank nor 0.
func hasPrice(costs *exact.Column) bool {
	for _, cost := range costs.All() {
		if !cost.IsZero() && !cost.IsInf() {
			return true
		}
	}
	return false
}

// kindsOfArcs returns the column "kind" of a network over time. It returns nil for any other network.
func kindsOfArcs(net *flow.Network) *flow.Texts {
	kinds := timeline.Column(&net.ArcTable, timeline.KindColumn, net.NumArcs())
	if kinds == nil || !timeline.IsOverTime(net) {
		return nil
	}
	return &kinds.Cells
}

// byKindOfArc lists the kinds in the order of their first arcs, and leaves out those whose arcs are all free.
func byKindOfArc(net *flow.Network, sol *flow.Solution, kinds *flow.Texts) (parts []Part) {
	indexOf := map[string]int{}
	for a, cost := range net.Cost.All() {
		if cost.IsZero() {
			continue
		}
		kind := cmp.Or(kinds.At(a), string(timeline.Move)) // an arc that an edit added has none
		at, isListed := indexOf[kind]
		if !isListed {
			at = len(parts)
			indexOf[kind], parts = at, append(parts, Part{Kind: kind})
		}
		amount := sol.Flow.At(a)
		if len(net.Undirected) > 0 && net.Undirected[a] {
			amount = amount.Abs()
		}
		parts[at].Cost = parts[at].Cost.Add(amount.Mul(cost))
	}
	return parts
}

package study

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// candidate is a limit that the certificate does not rule out. Only a limit on the minimum cut can
// deliver more, and none can save more than its price, so a limit with neither cannot pay.
type candidate struct {
	limit   report.Limit
	index   int32
	isOnCut bool
	promise exact.Number
}

// best returns at most count candidates: those on the cut, and then those that promise the most.
func best(all []candidate, count int) []candidate {
	if count == 0 {
		return nil
	}
	slices.SortFunc(all, func(a, b candidate) int {
		switch {
		case a.isOnCut == b.isOnCut:
			return cmp.Or(b.promise.Cmp(a.promise), cmp.Compare(a.index, b.index), cmp.Compare(a.limit, b.limit))
		case a.isOnCut:
			return -1
		}
		return 1
	})
	return all[:min(count, len(all))]
}

// indices never returns nil, which would ask for a study of everything.
func indices(candidates []candidate) []int32 {
	list := make([]int32, len(candidates))
	for i, c := range candidates {
		list[i] = c.index
	}
	return list
}

// asCost turns a price of the user's sign into one of a problem that minimizes.
func asCost(net *flow.Network, price exact.Number) exact.Number {
	if net.Maximize {
		return price.Neg()
	}
	return price
}

func members(list []int32, count int) []bool {
	isMember := make([]bool, count)
	for _, i := range list {
		isMember[i] = true
	}
	return isMember
}

// kinds tells the kind of each node or arc of a network over time, and is blank for any other network.
// The opening stock has a kind of its own, because it is a fact and no limit that could be raised.
func kinds(net *flow.Network, table *flow.Table) func(row int) string {
	cells, hasKinds := table.Cells("kind")
	if !hasKinds || net.Layout == nil || net.Layout.Periods.Len() == 0 {
		return func(int) string { return "" }
	}
	return cells.At
}

func limitingArcs(net *flow.Network, sol *flow.Solution) (found []candidate) {
	var cut []int32
	if net.Problem.HasValue() {
		cut = sol.CutArcs(net)
	}
	isOnCut, kind := members(cut, net.NumArcs()), kinds(net, &net.ArcTable)
	for a, amount := range sol.Flow.All() {
		arc := net.Arc(a)
		if kind(a) == "open" || !amount.Equal(arc.Capacity) && (!arc.Undirected || !amount.Neg().Equal(arc.Capacity)) {
			continue
		}
		c := candidate{limit: report.ArcCapacity, index: int32(a), isOnCut: isOnCut[a]}
		if net.Problem.HasCost() {
			c.promise = asCost(net, sol.ReducedCost(net, a)).Neg()
		}
		// A reduced cost is that of the direction in use, which misleads where the capacity is zero or less.
		if c.isOnCut || c.promise.Sign() > 0 || arc.Lower.Sign() < 0 {
			found = append(found, c)
		}
	}
	return found
}

// limitingNodes returns the full nodes that have a toll or lie on the cut, and the supplies that are sold out.
func limitingNodes(net *flow.Network, sol *flow.Solution) (found []candidate) {
	proof := &sol.Certificate
	isInside, isFull := members(proof.Cut, net.NumNodes()), members(proof.FullNodes, net.NumNodes())
	for v := range net.NodeCapacity.Len() {
		c := candidate{limit: report.NodeCapacity, index: int32(v), isOnCut: isFull[v]}
		if proof.Tolls.Len() > 0 {
			c.promise = asCost(net, proof.Tolls.At(v))
		}
		if c.isOnCut || c.promise.Sign() > 0 {
			found = append(found, c)
		}
	}
	if !net.SupplyAtMost && !net.Problem.HasValue() {
		return found
	}
	remainders, kind := sol.Remainders(net), kinds(net, &net.NodeTable)
	for v, unused := range remainders.All() {
		if unused.IsZero() && net.Node(v).Supply.Sign() > 0 && kind(v) != "opening" {
			found = append(found, candidate{
				limit: report.NodeSupply, index: int32(v), isOnCut: net.Problem.HasValue() && !isInside[v],
				promise: asCost(net, proof.Potentials.At(v)).Sub(net.Economics(v).SupplyCost),
			})
		}
	}
	return found
}

// usedArcs returns the arcs whose loss can hurt, with their flows as the promise.
// Over time those are the lanes, since the arcs within a site are no links that could be closed.
func usedArcs(net *flow.Network, sol *flow.Solution) (found []candidate) {
	kind := kinds(net, &net.ArcTable)
	for a, amount := range sol.Flow.All() {
		if !amount.IsZero() && (kind(a) == "" || kind(a) == "move") {
			found = append(found, candidate{index: int32(a), promise: amount.Abs()})
		}
	}
	return found
}

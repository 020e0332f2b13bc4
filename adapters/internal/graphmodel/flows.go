package graphmodel

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Flows reads the flows of a solution by the caller's keys.
type Flows[K comparable] struct {
	nodeOfKey map[K]int32
	// arcs have the graph's vertices as their ends.
	arcs    arcsByEnds
	amounts exact.Column
	// twoWay marks the undirected arcs, and undirected says that they make an undirected graph.
	twoWay     []bool
	undirected bool
}

// Flows indexes sol, the solution of net, which is the model's network or was edited from it.
func (m *Model[K]) Flows(net *flow.Network, sol *flow.Solution) (Flows[K], error) {
	if err := checkSolution(net, sol, "flows"); err != nil {
		return Flows[K]{}, err
	}
	origins := m.nodeOrigins(net)
	return Flows[K]{
		nodeOfKey:  m.nodeOfKey,
		arcs:       sortArcs(net.NumArcs(), func(a int) ends { return ends{origins[net.From[a]], origins[net.To[a]]} }),
		amounts:    sol.Flow.Clone(),
		twoWay:     slices.Clone(net.Undirected),
		undirected: m.isUndirected(net),
	}, nil
}

// Parallel returns the flow on each arc from one vertex to another. An undirected arc also answers for
// the opposite order, with the opposite sign, unless that order is an edge of its own in a directed graph.
func (f Flows[K]) Parallel(from, to K) (amounts []exact.Number) {
	u, hasFrom := f.nodeOfKey[from]
	v, hasTo := f.nodeOfKey[to]
	if !hasFrom || !hasTo {
		return nil
	}
	forward := ends{u, v}
	arcs := f.arcs.between(forward)
	if u != v && len(f.twoWay) > 0 && (f.undirected || len(arcs) == 0) {
		arcs = slices.Concat(arcs, f.arcs.between(forward.reversed()))
		slices.SortFunc(arcs, func(a, b indexedArc) int { return cmp.Compare(a.index, b.index) })
	}
	for _, arc := range arcs {
		switch amount := f.amounts.At(int(arc.index)); {
		case arc.ends == forward:
			amounts = append(amounts, amount)
		case f.twoWay[arc.index]:
			amounts = append(amounts, amount.Neg())
		}
	}
	return amounts
}

// Between is the sum of [Flows.Parallel].
func (f Flows[K]) Between(from, to K) (total exact.Number) {
	for _, amount := range f.Parallel(from, to) {
		total = total.Add(amount)
	}
	return total
}

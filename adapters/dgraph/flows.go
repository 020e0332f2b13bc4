package dgraph

import (
	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Flows reads a solution by the keys of a graph.
type Flows[K comparable] struct{ flows graphmodel.Flows[K] }

// Flows indexes sol, an optimal solution of net. That is the model's Network, or
// what a pipeline made of it.
func (m *Model[K, T]) Flows(net *flow.Network, sol *flow.Solution) (Flows[K], error) {
	flows, err := m.model.Flows(net, sol)
	return Flows[K]{flows}, err
}

// Between returns the flow on the edge from one vertex to another, summed over
// its parallel arcs, or 0 where there is no edge. On an undirected edge it is
// negative if the flow runs the other way. In a directed graph, an undirected
// edge answers for the opposite order only where that is no edge of its own.
func (f Flows[K]) Between(from, to K) exact.Number { return f.flows.Between(from, to) }

// Parallel returns the flow on each arc of an edge, in the order of its list.
func (f Flows[K]) Parallel(from, to K) []exact.Number { return f.flows.Parallel(from, to) }

// Keys returns the keys of nodes of net, such as those of a cut. That is the
// model's Network, or what a pipeline made of it; a node that this added is left out.
func (m *Model[K, T]) Keys(net *flow.Network, nodes []int32) []K { return m.model.Keys(net, nodes) }

// Prices returns the potential of each vertex, by its key. Only differences between
// prices have a meaning: see [flow.Solution.ReducedCost]. The solution must be an optimal
// one of net, for a problem with costs. A node that a pipeline added is left out.
func (m *Model[K, T]) Prices(net *flow.Network, sol *flow.Solution) (map[K]exact.Number, error) {
	return m.model.Prices(net, sol)
}

package gonumgraph

import (
	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Flows reads a solution by the numbers of a graph's nodes.
type Flows struct{ flows graphmodel.Flows[int64] }

// Flows indexes sol, an optimal solution of net. That is the model's Network, or
// what a pipeline made of it.
func (m *Model) Flows(net *flow.Network, sol *flow.Solution) (Flows, error) {
	flows, err := m.model.Flows(net, sol)
	return Flows{flows}, err
}

// Between returns the flow on the edge from one node to another, summed over
// its lines, or 0 where there is no edge. On an undirected edge it is negative
// if the flow runs the other way. In a directed graph, an undirected
// edge answers for the opposite order only where that is no edge of its own.
func (f Flows) Between(from, to int64) exact.Number { return f.flows.Between(from, to) }

// Parallel returns the flow on each line of an edge, in the order of their ids.
func (f Flows) Parallel(from, to int64) []exact.Number { return f.flows.Parallel(from, to) }

// Keys returns the graph's numbers for nodes of net, such as those of a cut. That is the
// model's Network, or what a pipeline made of it; a node that this added is left out.
func (m *Model) Keys(net *flow.Network, nodes []int32) []int64 { return m.model.Keys(net, nodes) }

// Prices returns the potential of each node, by its number. Only differences between
// prices have a meaning: see [flow.Solution.ReducedCost]. The solution must be an optimal
// one of net, for a problem with costs. A node that a pipeline added is left out.
func (m *Model) Prices(net *flow.Network, sol *flow.Solution) (map[int64]exact.Number, error) {
	return m.model.Prices(net, sol)
}

// Package dgraph converts between the graphs of github.com/dominikbraun/graph
// and Penstock's networks:
//
//	model, err := dgraph.Convert(g, dgraph.Options[string]{Sources: []string{"s"}, Sinks: []string{"t"}})
//	sol, err := algorithms.Solve(ctx, model.Network)
//	flows, err := model.Flows(model.Network, sol)
//	fmt.Println(sol.Value, flows.Between("s", "a"))
//
// The library allows one edge between two vertices, so parallel arcs are a slice in
// an edge's Data. That is a slice of your own type, which an [EdgeColumn] reads, or
// a []graph.EdgeProperties. Each item of the latter takes the attributes that it
// lacks from the edge, and the edge's weight if its own is 0.
//
// The caller's graph is never changed. Nodes and arcs are sorted by id, so equal
// graphs give equal networks and equal answers.
package dgraph

import (
	"fmt"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Options pose a problem on a graph with keys of type K.
type Options[K comparable] struct {
	// Problem defaults to max flow with sources and sinks, and else to min cost with supplies.
	Problem        flow.Problem
	Sources, Sinks []K
	// Amount, unless nil, is exactly what must go from the sources to the sinks. It implies min cost.
	Amount *exact.Number
	// Maximize takes the costs for gains, and asks for the greatest total.
	Maximize bool
	// SupplyAtMost lets supplies stay partly unused, and DemandAtMost demands partly unmet.
	SupplyAtMost, DemandAtMost bool
	// FairShare shares a shortage within one priority as evenly as can be, before cost counts.
	FairShare bool

	// Lower, Capacity and Cost default to the edge attributes "lower", "capacity"
	// and "cost". Without the last, a weighted graph's weights are its costs, unless
	// they are a bound. An edge may lack a bound, but not a cost that matters.
	Lower, Capacity, Cost Quantity
	// Supply defaults to the vertex attribute "supply" less the attribute
	// "demand", and NodeCapacity to the vertex attribute "capacity".
	Supply, NodeCapacity Quantity
	// SupplyCost, HandlingCost and ShortageCost are those of [flow.Economics]. They default to
	// the vertex attributes of those names, such as "supply cost", "supply_cost" or "SupplyCost".
	SupplyCost, HandlingCost, ShortageCost Quantity
	// SurplusCost and Priority have no default, since such an attribute may mean something else.
	SurplusCost, Priority Quantity

	// Columns turn fields of your own vertex and edge types into columns of the network.
	Columns []Column

	// ID names a vertex in messages and pipelines, and must give each its own
	// name. The default prints the key.
	ID func(K) string
}

// Model is a graph as a network, and remembers the way back.
type Model[K comparable, T any] struct {
	// Network is ready to solve. Attributes without a role become extra columns of it.
	Network *flow.Network
	// NewVertex makes the vertex for a node that was added to the network. The
	// default serves graphs of strings or ints that are their own keys.
	NewVertex func(id string) (K, T, error)

	model *graphmodel.Model[K]
	// blank is an empty graph with the hash and the traits of the caller's.
	blank graph.Graph[K, T]
	// listWeights has, for each arc that came from a list of parallel arcs, the weight of the list's edge.
	listWeights map[int]int
}

// Warnings tell of data in the graph that looks meant for the problem, but that the options do not read.
func (m *Model[K, T]) Warnings() []flow.Fault { return m.model.Warnings }

// Convert makes the network of a graph. In a directed graph, the edge attribute
// "undirected" marks two-way edges. Unusable numbers and unknown sources or
// sinks are reported together in a [*flow.InputError].
//
// A slice of structs in an edge's Data that no option reads is such an error too, if the edge would be
// left without a capacity or all edges without a cost. Other numbers that nothing reads are a warning.
func Convert[K comparable, T any](g graph.Graph[K, T], o Options[K]) (*Model[K, T], error) {
	options := o.modelOptions()
	if err := graphmodel.CheckColumns(options.Columns); err != nil {
		return nil, err
	}
	lists, err := adjacencyOf(g)
	if err != nil {
		return nil, fmt.Errorf("listing the graph: %w", err)
	}
	copied, err := copyVertices(g, lists, o.ID)
	if err != nil {
		return nil, err
	}
	listWeights, err := copyEdges(copied, lists, options)
	if err != nil {
		return nil, err
	}
	model, net, err := graphmodel.Convert(copied, options)
	if err != nil {
		return nil, err
	}
	return &Model[K, T]{Network: net, model: model, blank: blankLike(g), listWeights: listWeights}, nil
}

func (o *Options[K]) modelOptions() *graphmodel.Options[K] {
	options := &graphmodel.Options[K]{
		Problem: o.Problem, Sources: o.Sources, Sinks: o.Sinks, Amount: o.Amount, Maximize: o.Maximize,
		SupplyAtMost: o.SupplyAtMost, DemandAtMost: o.DemandAtMost, FairShare: o.FairShare,
		Quantities: map[string]graphmodel.Quantity{
			"lower": o.Lower.q, "capacity": o.Capacity.q, "cost": o.Cost.q,
			"supply": o.Supply.q, "node-capacity": o.NodeCapacity.q,
			"supply-cost": o.SupplyCost.q, "handling-cost": o.HandlingCost.q, "shortage-cost": o.ShortageCost.q,
			"surplus-cost": o.SurplusCost.q, "priority": o.Priority.q,
		},
	}
	for _, column := range o.Columns {
		options.Columns = append(options.Columns, column.c)
	}
	return options
}

// Package gonumgraph converts between the graphs of gonum.org/v1/gonum/graph
// and Penstock's networks:
//
//	options := gonumgraph.Options{Sources: []int64{0}, Sinks: []int64{3}, Capacity: gonumgraph.Weight()}
//	model, err := gonumgraph.Convert(g, options)
//	sol, err := algorithms.Solve(ctx, model.Network)
//	flows, err := model.Flows(model.Network, sol)
//	fmt.Println(sol.Value, flows.Between(0, 1))
//
// Each line of a multigraph is an arc. Attributes are those of nodes, edges and
// lines that implement [gonum.org/v1/gonum/graph/encoding.Attributer].
//
// The caller's graph is never changed. Nodes and arcs are sorted by id, so equal
// graphs give equal networks and equal answers.
package gonumgraph

import (
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Options pose a problem on a graph.
type Options struct {
	// Problem defaults to max flow with sources and sinks, and else to min cost with supplies.
	Problem        flow.Problem
	Sources, Sinks []int64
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
	// Supply defaults to the node attribute "supply" less the attribute
	// "demand", and NodeCapacity to the node attribute "capacity".
	Supply, NodeCapacity Quantity
	// SupplyCost, HandlingCost and ShortageCost are those of [flow.Economics]. They default to
	// the node attributes of those names, such as "supply cost", "supply_cost" or "SupplyCost".
	SupplyCost, HandlingCost, ShortageCost Quantity
	// SurplusCost and Priority have no default, since such an attribute may mean something else.
	SurplusCost, Priority Quantity

	// Columns turn fields of your own node and edge types into columns of the network.
	Columns []Column

	// ID names a node in messages and pipelines, and must give each its own name.
	// The default is its DOTID if it has one, and else its number.
	ID func(graph.Node) string
}

// Model is a graph as a network, and remembers the way back.
type Model struct {
	// Network is ready to solve. Attributes without a role become extra columns of it.
	Network *flow.Network

	model *graphmodel.Model[int64]
}

// Warnings tell of data in the graph that looks meant for the problem, but that the options do not read.
func (m *Model) Warnings() []flow.Fault { return m.model.Warnings }

// Convert makes the network of a graph, which is directed unless it is a
// [graph.Undirected]. In a directed graph, the edge attribute "undirected" marks
// two-way edges. Unusable numbers and unknown sources or sinks are reported
// together in a [*flow.InputError].
//
// A field such as Capacity in your own edge type is such an error too, if nothing
// gives that number and no function in the options reads the edges. If one does, it is a warning.
func Convert(g graph.Graph, o Options) (*Model, error) {
	options := o.modelOptions()
	if err := graphmodel.CheckColumns(options.Columns); err != nil {
		return nil, err
	}
	if o.ID == nil {
		o.ID = defaultID
	}
	copied, err := copyGraph(g, o.ID)
	if err != nil {
		return nil, err
	}
	model, net, err := graphmodel.Convert(copied, options)
	if err != nil {
		return nil, err
	}
	return &Model{Network: net, model: model}, nil
}

func (o *Options) modelOptions() *graphmodel.Options[int64] {
	options := &graphmodel.Options[int64]{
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

func defaultID(n graph.Node) string {
	if named, ok := n.(interface{ DOTID() string }); ok && named.DOTID() != "" {
		return named.DOTID()
	}
	return strconv.FormatInt(n.ID(), 10)
}

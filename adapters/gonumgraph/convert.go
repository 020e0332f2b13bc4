// Package gonumgraph converts between the graphs of gonum.org/v1/gonum/graph
// and Penstock's networks:
//
//	model, err := gonumgraph.Convert(g, gonumgraph.Options{Sources: []int64{0}, Sinks: []int64{3}, Capacity: gonumgraph.Weight()})
//	sol, err := algorithms.Solve(ctx, model.Network)
//	flows, err := model.Flows(model.Network, sol)
//	fmt.Println(sol.Value, flows.Between(0, 1))
//
// Each line of a multigraph is an arc. Attributes are those of nodes, edges and
// lines that implement [encoding.Attributer].
//
// The caller's graph is never changed. Nodes and arcs are sorted by id, so equal
// graphs give equal networks and equal answers.
package gonumgraph

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Options pose a problem on a graph.
type Options struct {
	// Problem defaults to max flow with sources and sinks, and else to min cost with supplies.
	Problem        flow.Problem
	Sources, Sinks []int64
	// SupplyAtMost lets supplies stay partly unused, and DemandAtMost demands partly unmet.
	SupplyAtMost, DemandAtMost bool

	// Lower, Capacity and Cost default to the edge attributes "lower", "capacity"
	// and "cost". Without the last, a weighted graph's weights are its costs, unless
	// they are a bound. An edge may lack a bound, but not a cost that matters.
	Lower, Capacity, Cost Quantity
	// Supply defaults to the node attribute "supply" less the attribute
	// "demand", and NodeCapacity to the node attribute "capacity".
	Supply, NodeCapacity Quantity

	// ID names a node in messages and pipelines, and must give each its own name.
	// The default is its DOTID if it has one, and else its number.
	ID func(graph.Node) string
}

// Model is a graph as a network, and remembers the way back.
type Model struct {
	// Network is ready to solve. Attributes without a role ride along as its columns.
	Network *flow.Network

	model *graphmodel.Model[int64]
}

// Convert makes the network of a graph, which is directed unless it is a
// [graph.Undirected]. In a directed graph, the edge attribute "undirected" marks
// two-way edges. Unusable numbers and unknown sources or sinks are reported
// together in a [*flow.InputError].
func Convert(g graph.Graph, o Options) (*Model, error) {
	if o.ID == nil {
		o.ID = defaultID
	}
	model, net, err := graphmodel.Convert(list(g, o.ID), graphmodel.Options[int64]{
		Problem: o.Problem, Sources: o.Sources, Sinks: o.Sinks, SupplyAtMost: o.SupplyAtMost, DemandAtMost: o.DemandAtMost,
		Lower: o.Lower.q, Capacity: o.Capacity.q, Cost: o.Cost.q, Supply: o.Supply.q, NodeCapacity: o.NodeCapacity.q,
	})
	if err != nil {
		return nil, err
	}
	return &Model{Network: net, model: model}, nil
}

func defaultID(n graph.Node) string {
	if named, ok := n.(interface{ DOTID() string }); ok && named.DOTID() != "" {
		return named.DOTID()
	}
	return strconv.FormatInt(n.ID(), 10)
}

func list(g graph.Graph, id func(graph.Node) string) (listed graphmodel.Graph[int64]) {
	_, directed := g.(graph.Directed)
	_, undirected := g.(graph.Undirected)
	_, listed.Weighted = g.(graph.Weighted)
	listed.Undirected = undirected && !directed
	for _, n := range graph.NodesOf(g.Nodes()) {
		listed.Vertices = append(listed.Vertices, graphmodel.Vertex[int64]{Key: n.ID(), ID: id(n), Item: itemOf(n)})
		for _, to := range graph.NodesOf(g.From(n.ID())) {
			for place, arc := range arcsBetween(g, n.ID(), to.ID(), listed.Undirected) {
				listed.Edges = append(listed.Edges, graphmodel.Edge[int64]{From: n.ID(), To: to.ID(), Place: place, Item: arc})
			}
		}
	}
	return listed
}

// arcsBetween returns the lines of a multigraph in the order of their ids, or else the one edge.
func arcsBetween(g graph.Graph, from, to int64, undirected bool) (arcs []graphmodel.Item) {
	multigraph, ok := g.(graph.Multigraph)
	if !ok {
		edge := g.Edge(from, to)
		if undirected {
			edge = fuller(edge, g.Edge(to, from), graph.Edge.ReversedEdge)
		}
		arc := itemOf(edge)
		if weighted, ok := g.(graph.Weighted); ok && arc.Weight == nil {
			arc.Weight = weighted.WeightedEdge(from, to).Weight()
		}
		return []graphmodel.Item{arc}
	}
	lines := sortedLines(multigraph, from, to)
	if undirected {
		if back := sortedLines(multigraph, to, from); len(back) == len(lines) {
			for i := range lines {
				lines[i] = fuller(lines[i], back[i], graph.Line.ReversedLine)
			}
		}
	}
	for _, line := range lines {
		arcs = append(arcs, itemOf(line))
	}
	return arcs
}

func sortedLines(g graph.Multigraph, from, to int64) []graph.Line {
	lines := graph.LinesOf(g.Lines(from, to))
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	return lines
}

// fuller picks one of the two views of an undirected edge. Gonum stores one and
// reverses it for the other, which loses all that the edge's type adds unless it
// overrides the reversal. So back is better if it gives forth, and not the other way round.
func fuller[E any](forth, back E, reverse func(E) E) E {
	if any(back) == nil {
		return forth
	}
	same := reflect.DeepEqual
	if sameType := func(x, y any) bool { return reflect.TypeOf(x) == reflect.TypeOf(y) }; !sameType(forth, back) {
		same = sameType
	}
	if !same(reverse(forth), back) && same(reverse(back), forth) {
		return back
	}
	return forth
}

func itemOf(subject any) graphmodel.Item {
	item := graphmodel.Item{Subject: subject, Original: originalOf(subject)}
	if n, ok := subject.(Node); ok {
		item.Weight = n.weight
	}
	if weighted, ok := subject.(interface{ Weight() float64 }); ok {
		item.Weight = weighted.Weight()
	}
	if attributer, ok := subject.(encoding.Attributer); ok {
		item.Attributes = map[string]string{}
		for _, attribute := range attributer.Attributes() {
			item.Attributes[attribute.Key] = attribute.Value
		}
	}
	return item
}

// originalOf returns the caller's value behind a [Node] or a [Line], and any other as it is.
func originalOf(subject any) any {
	switch made := subject.(type) {
	case Node:
		return originalOf(made.Original)
	case Line:
		return originalOf(made.Original)
	}
	return subject
}

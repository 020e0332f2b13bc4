package gonumgraph

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Graph is a [*multi.WeightedDirectedGraph] or a [*multi.WeightedUndirectedGraph]
// whose nodes are of type [Node] and whose lines are of type [Line].
type Graph interface {
	graph.Weighted
	graph.WeightedMultigraph
	graph.WeightedMultigraphBuilder
}

// Node is a node of a [Graph].
type Node struct {
	// Original is the node of the converted graph, or nil for a new one.
	Original graph.Node

	number     int64
	name       string
	weight     any
	attributes map[string]string
}

// ID returns the original's number, or one that the converted graph did not use.
func (n Node) ID() int64 { return n.number }

// DOTID returns the node's id in the network.
func (n Node) DOTID() string { return n.name }

// Attributes returns the node's attributes, in the order of their keys.
func (n Node) Attributes() []encoding.Attribute { return sorted(n.attributes) }

// Line is an arc of a [Graph].
type Line struct {
	multi.WeightedLine
	// Flow is negative if it runs from To to From.
	Flow exact.Number
	// Original is the edge or line of the converted graph, or nil for a new one.
	Original any

	attributes map[string]string
}

// ReversedLine returns the line as seen from its other end.
func (l Line) ReversedLine() graph.Line {
	l.F, l.T, l.Flow = l.T, l.F, l.Flow.Neg()
	return l
}

// Attributes returns the line's attributes, in the order of their keys.
func (l Line) Attributes() []encoding.Attribute { return sorted(l.attributes) }

func sorted(attributes map[string]string) (list []encoding.Attribute) {
	for _, key := range slices.Sorted(maps.Keys(attributes)) {
		list = append(list, encoding.Attribute{Key: key, Value: attributes[key]})
	}
	return list
}

// FromNetwork returns any network as a graph, in the form that [Convert] reads
// by default. Nodes are numbered by their index, and the weights are the costs
// as floats. The solution may be nil; see [Model.Graph].
func FromNetwork(net *flow.Network, sol *flow.Solution) (Graph, error) {
	m := Model{model: graphmodel.Empty[int64]()}
	return m.graph(net, sol, func(row graphmodel.Row) float64 { return net.Arc(row.Index).Cost.Float64() })
}

// Graph returns net as a new graph with the node numbers, weights and
// attributes of the converted one. The network is the model's, or what a
// pipeline made of it, and then the graph shows the edits: [Convert] reads the
// same numbers from it with the same options. An edited weight is the nearest float,
// and the attribute "exact_weight" has the number. An edit of a number that a function
// gave goes to the attribute named after it, such as "cost". Where the options take two
// numbers from one place, an edit that makes them differ is a [*flow.InputError].
//
// Unless sol is nil, each line has its Flow and the attribute "flow". In an
// undirected graph the attribute is never negative, and "flow_from" is the id of
// the end that it leaves.
func (m *Model) Graph(net *flow.Network, sol *flow.Solution) (Graph, error) {
	return m.graph(net, sol, func(row graphmodel.Row) float64 { return row.Weight.(float64) })
}

func (m *Model) graph(net *flow.Network, sol *flow.Solution, weight func(graphmodel.Row) float64) (Graph, error) {
	restored, err := m.model.Restore(net, sol, graphmodel.Library{NoWeight: 0.0, AlwaysWeighted: true})
	if err != nil {
		return nil, err
	}
	var g Graph = multi.NewWeightedDirectedGraph()
	if restored.Undirected {
		g = multi.NewWeightedUndirectedGraph()
	}
	nodes := m.nodes(net, restored.Nodes)
	for v, n := range nodes {
		if err := m.model.ConfirmNode(net, restored.Nodes[v]); err != nil {
			return nil, err
		}
		g.AddNode(n)
	}
	var lines int64
	for _, b := range restored.Bundles {
		for _, row := range b.Arcs {
			if err := m.model.ConfirmArc(net, row); err != nil {
				return nil, err
			}
			line := Line{Flow: row.Flow, Original: row.Subject, attributes: row.Attributes}
			line.F, line.T, line.W, line.UID = nodes[b.From], nodes[b.To], weight(row), lines
			g.SetWeightedLine(line)
			lines++
		}
	}
	return g, nil
}

func (m *Model) nodes(net *flow.Network, rows []graphmodel.Row) []Node {
	taken, free := make(map[int64]bool, len(rows)), int64(0)
	for _, vertex := range m.model.Vertices {
		taken[vertex.Key] = true
	}
	nodes := make([]Node, len(rows))
	for v, row := range rows {
		n := Node{name: net.IDs.At(v), weight: row.Weight, attributes: row.Attributes}
		if row.Origin >= 0 {
			n.Original = m.model.Vertices[row.Origin].Subject.(graph.Node)
			n.number = n.Original.ID()
		} else {
			for taken[free] {
				free++
			}
			n.number, taken[free] = free, true
		}
		nodes[v] = n
	}
	return nodes
}

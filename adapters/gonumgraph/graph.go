package gonumgraph

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/penstock-flow/penstock/adapters/internal/keyed"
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
	m := Model{model: keyed.Empty[int64](flow.RoleCost)}
	return m.Graph(keyed.WithRoleNames(net), sol)
}

// Graph returns net as a new graph with the node numbers, weights and
// attributes of the converted one. The network is the model's, or what a
// pipeline made of it, and then the graph shows the edits.
//
// Unless sol is nil, each line has its Flow and the attribute "flow". In an
// undirected graph the attribute is never negative, and "flow_from" is the id of
// the end that it leaves.
func (m *Model) Graph(net *flow.Network, sol *flow.Solution) (Graph, error) {
	restored, err := m.model.Restore(net, sol)
	if err != nil {
		return nil, err
	}
	var g Graph = multi.NewWeightedDirectedGraph()
	if restored.Undirected {
		g = multi.NewWeightedUndirectedGraph()
	}
	nodes := m.nodes(net, restored.Nodes)
	for _, n := range nodes {
		g.AddNode(n)
	}
	var lines int64
	for _, b := range restored.Bundles {
		for _, row := range b.Arcs {
			line := m.line(row)
			line.F, line.T, line.UID = nodes[b.From], nodes[b.To], lines
			g.SetWeightedLine(line)
			lines++
		}
	}
	return g, nil
}

func (m *Model) nodes(net *flow.Network, rows []keyed.Row) []Node {
	taken, free := make(map[int64]bool, len(rows)), int64(0)
	for _, vertex := range m.model.Vertices {
		taken[vertex.Key] = true
	}
	nodes := make([]Node, len(rows))
	for v, row := range rows {
		n := Node{name: net.IDs.At(v), attributes: row.Attributes}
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

func (m *Model) line(row keyed.Row) Line {
	line := Line{Flow: row.Flow, attributes: row.Attributes}
	if row.Origin >= 0 {
		was := m.model.Edges[row.Origin]
		line.Original = was.Subject
		line.W, _ = was.Weight.(float64)
	}
	if row.Weight != nil {
		line.W = row.Weight.Float64()
	}
	return line
}

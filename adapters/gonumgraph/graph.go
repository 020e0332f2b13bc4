package gonumgraph

import (
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Graph is a [*multi.WeightedDirectedGraph] or a [*multi.WeightedUndirectedGraph]
// whose nodes are of type [Node] and whose lines are of type [Line].
type Graph interface {
	graph.Weighted
	graph.WeightedMultigraph
	graph.WeightedMultigraphBuilder
}

// FromNetwork returns any network as a graph, in the form that [Convert] reads
// by default. Nodes are numbered by their index, and the weights are the costs
// as floats. The solution may be nil; see [Model.Graph].
func FromNetwork(net *flow.Network, sol *flow.Solution) (Graph, error) {
	m := Model{model: graphmodel.Empty[int64]()}
	return m.graph(net, sol, func(row *graphmodel.Row) float64 { return net.Arc(row.Index).Cost.Float64() })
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
	return m.graph(net, sol, func(row *graphmodel.Row) float64 { return row.Weight.(float64) })
}

func (m *Model) graph(net *flow.Network, sol *flow.Solution, weight func(*graphmodel.Row) float64) (Graph, error) {
	restorer, err := m.model.Restore(net, sol, graphmodel.Library{NoWeight: 0.0, AlwaysWeighted: true})
	if err != nil {
		return nil, err
	}
	var g Graph = multi.NewWeightedDirectedGraph()
	if restorer.Undirected {
		g = multi.NewWeightedUndirectedGraph()
	}
	nodes, err := m.addNodes(g, net, restorer)
	if err != nil {
		return nil, err
	}
	var arena graphmodel.Arena
	var nextID int64
	err = restorer.EachBundle(func(b *graphmodel.Bundle) error {
		for i := range b.Arcs {
			row := &b.Arcs[i]
			g.SetWeightedLine(Line{
				WeightedLine: multi.WeightedLine{F: nodes[b.From], T: nodes[b.To], W: weight(row), UID: nextID},
				Flow:         row.Flow,
				Original:     row.Subject,
				attributes:   arena.Clone(row.Attributes),
			})
			nextID++
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return g, nil
}

// addNodes adds the network's nodes to g, and returns them. A new node gets the lowest number that is free.
func (m *Model) addNodes(g Graph, net *flow.Network, restorer *graphmodel.Restorer) ([]graph.Node, error) {
	var arena graphmodel.Arena
	var nextFree int64
	nodes := make([]graph.Node, net.NumNodes())
	err := restorer.EachNode(func(row *graphmodel.Row) error {
		n := Node{name: net.IDs.At(row.Index), weight: row.Weight, attributes: arena.Clone(row.Attributes)}
		if row.Origin >= 0 {
			n.Original = row.Subject.(graph.Node)
			n.number = n.Original.ID()
		} else {
			for m.model.HasKey(nextFree) {
				nextFree++
			}
			n.number = nextFree
			nextFree++
		}
		nodes[row.Index] = n
		g.AddNode(nodes[row.Index])
		return nil
	})
	return nodes, err
}

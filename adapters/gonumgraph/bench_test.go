package gonumgraph_test

import (
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
	"github.com/penstock-flow/penstock/adapters/internal/graphmodel/graphbench"
)

type town struct {
	simple.Node
	attributes []encoding.Attribute
}

func (t town) Attributes() []encoding.Attribute { return t.attributes }

// highway is both an edge and a line.
type highway struct {
	multi.WeightedLine
	attributes []encoding.Attribute
}

func (h highway) Attributes() []encoding.Attribute { return h.attributes }

func (h highway) ReversedEdge() graph.Edge {
	h.F, h.T = h.T, h.F
	return h
}

func addHighways(add func(highway)) {
	towns := make([]graph.Node, graphbench.Vertices)
	for v := range towns {
		towns[v] = town{simple.Node(v), []encoding.Attribute{{Key: "supply", Value: graphbench.Supply(v)}}}
	}
	for i, road := range graphbench.Roads() {
		add(highway{multi.WeightedLine{F: towns[road.From], T: towns[road.To], UID: int64(i)}, []encoding.Attribute{
			{Key: "capacity", Value: road.Capacity}, {Key: "cost", Value: road.Cost}, {Key: "mode", Value: road.Mode},
		}})
	}
}

func highwayMultigraph() *multi.WeightedDirectedGraph {
	g := multi.NewWeightedDirectedGraph()
	addHighways(func(h highway) { g.SetWeightedLine(h) })
	return g
}

// copyLines does for a multigraph what graph.Copy does for a simple graph.
func copyLines(g graph.WeightedMultigraph) {
	dst := multi.NewWeightedDirectedGraph()
	for _, from := range graph.NodesOf(g.Nodes()) {
		for to := g.From(from.ID()); to.Next(); {
			for lines := g.WeightedLines(from.ID(), to.Node().ID()); lines.Next(); {
				dst.SetWeightedLine(lines.WeightedLine())
			}
		}
	}
}

func BenchmarkConvert(b *testing.B) {
	compare := func(b *testing.B, g graph.Graph, copyGraph func()) {
		graphbench.Compare(b, func() { must(gonumgraph.Convert(g, gonumgraph.Options{})) }, "Copy", copyGraph)
	}
	b.Run("directed", func(b *testing.B) {
		g := simple.NewDirectedGraph()
		addHighways(func(h highway) { g.SetEdge(h) })
		compare(b, g, func() { graph.Copy(simple.NewDirectedGraph(), g) })
	})
	b.Run("undirected", func(b *testing.B) {
		g := simple.NewUndirectedGraph()
		addHighways(func(h highway) { g.SetEdge(h) })
		compare(b, g, func() { graph.Copy(simple.NewUndirectedGraph(), g) })
	})
	b.Run("multigraph", func(b *testing.B) {
		g := highwayMultigraph()
		compare(b, g, func() { copyLines(g) })
	})
}

// The peer copies a multigraph, since that is what Graph returns.
func BenchmarkGraph(b *testing.B) {
	g := highwayMultigraph()
	model := must(gonumgraph.Convert(g, gonumgraph.Options{}))
	sol := graphbench.Solution(model.Network)
	graphbench.Compare(b, func() { must(model.Graph(model.Network, sol)) }, "Copy", func() { copyLines(g) })
}

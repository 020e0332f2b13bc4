package dgraph_test

import (
	"fmt"
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/adapters/internal/graphmodel/graphbench"
)

func intKey(v int) int { return v }

func stringKey(v int) string { return fmt.Sprintf("depot-%05d", v) }

func roadGraph[K comparable](key func(int) K, traits ...func(*graph.Traits)) graph.Graph[K, K] {
	g, keys := graph.New(func(k K) K { return k }, traits...), make([]K, graphbench.Vertices)
	for v := range keys {
		keys[v] = key(v)
		_ = g.AddVertex(keys[v], graph.VertexAttribute("supply", graphbench.Supply(v)))
	}
	for _, road := range graphbench.Roads() {
		_ = g.AddEdge(keys[road.From], keys[road.To], graph.EdgeAttribute("capacity", road.Capacity),
			graph.EdgeAttribute("cost", road.Cost), graph.EdgeAttribute("mode", road.Mode))
	}
	return g
}

func BenchmarkConvert(b *testing.B) {
	b.Run("int", func(b *testing.B) { benchmarkConvert(b, roadGraph(intKey, graph.Directed())) })
	b.Run("string", func(b *testing.B) { benchmarkConvert(b, roadGraph(stringKey, graph.Directed())) })
	b.Run("undirected", func(b *testing.B) { benchmarkConvert(b, roadGraph(intKey)) })
	b.Run("isolated-vertex", func(b *testing.B) {
		g := roadGraph(intKey, graph.Directed())
		_ = g.AddVertex(-1)
		benchmarkConvert(b, g)
	})
}

func benchmarkConvert[K comparable](b *testing.B, g graph.Graph[K, K]) {
	convert := func() { must(dgraph.Convert(g, dgraph.Options[K]{})) }
	graphbench.Compare(b, convert, "AdjacencyMap", func() { must(g.AdjacencyMap()) })
}

func BenchmarkGraph(b *testing.B) {
	b.Run("int", func(b *testing.B) { benchmarkGraph(b, roadGraph(intKey, graph.Directed())) })
	b.Run("string", func(b *testing.B) { benchmarkGraph(b, roadGraph(stringKey, graph.Directed())) })
	b.Run("undirected", func(b *testing.B) { benchmarkGraph(b, roadGraph(intKey)) })
}

func benchmarkGraph[K comparable](b *testing.B, g graph.Graph[K, K]) {
	model := must(dgraph.Convert(g, dgraph.Options[K]{}))
	sol := graphbench.Solution(model.Network)
	graphbench.Compare(b, func() { must(model.Graph(model.Network, sol)) }, "Clone", func() { must(g.Clone()) })
}

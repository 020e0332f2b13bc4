package dgraph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// randomGraph draws the graph from seed, and the order in which it is built from order.
// Its costs tie often, so many flows are optimal.
func randomGraph(seed, order uint64) graph.Graph[int, int] {
	r, shuffle := rand.New(rand.NewPCG(seed, 0)), rand.New(rand.NewPCG(seed, order))
	directed := seed%2 == 0
	g := graph.New(graph.IntHash, func(t *graph.Traits) { t.IsDirected = directed })
	for _, v := range shuffle.Perm(12) {
		_ = g.AddVertex(v, graph.VertexAttribute("zone", fmt.Sprint(v%3)))
	}
	arc := func() graph.EdgeProperties {
		weight, pairs := r.IntN(9), fmt.Sprintf("capacity=%d.5 cost=%d", r.IntN(4), r.IntN(2))
		return graph.EdgeProperties{Weight: weight, Attributes: attributes(pairs)}
	}
	var edges []graph.Edge[int]
	for from := range 11 {
		for to := range 11 {
			e := graph.Edge[int]{Source: from, Target: to, Properties: arc()}
			if r.IntN(3) == 0 && (directed || from <= to) {
				if r.IntN(4) == 0 {
					list := []graph.EdgeProperties{arc(), arc()}
					e.Properties = graph.EdgeProperties{Weight: 1, Attributes: attributes("owner=us"), Data: list}
				}
				edges = append(edges, e)
			}
		}
	}
	for _, i := range shuffle.Perm(len(edges)) {
		e := edges[i]
		if !directed && shuffle.IntN(2) == 0 {
			e.Source, e.Target = e.Target, e.Source
		}
		_ = g.AddEdge(e.Source, e.Target, func(p *graph.EdgeProperties) { *p = e.Properties })
	}
	return g
}

// dump prints all that a graph holds. The fmt package sorts maps.
func dump[K comparable, T any](g graph.Graph[K, T]) string {
	adjacency, vertices := must(g.AdjacencyMap()), map[K]any{}
	for key := range adjacency {
		value, properties, _ := g.VertexWithProperties(key)
		vertices[key] = []any{value, properties}
	}
	return fmt.Sprint(*g.Traits(), vertices, adjacency)
}

var zeroToTen = dgraph.Options[int]{Problem: flow.MinCostMaxFlow, Sources: []int{0}, Sinks: []int{10}}

func TestEqualGraphsGiveEqualAnswers(t *testing.T) {
	for seed := range uint64(40) {
		answers := map[string]bool{}
		for order := range uint64(4) {
			model := must(dgraph.Convert(randomGraph(seed, order), zeroToTen))
			answers[dump(must(model.Graph(model.Network, must(algorithms.Solve(t.Context(), model.Network)))))] = true
		}
		if len(answers) != 1 {
			t.Fatalf("seed %d gives %d answers", seed, len(answers))
		}
	}
}

func TestTheCallersGraphIsLeftAlone(t *testing.T) {
	for seed := range uint64(40) {
		g := randomGraph(seed, 0)
		before := dump(g)
		model := must(dgraph.Convert(g, zeroToTen))
		solved := must(model.Graph(model.Network, must(algorithms.Solve(t.Context(), model.Network))))
		for key, neighbours := range must(solved.AdjacencyMap()) {
			_, properties, _ := solved.VertexWithProperties(key)
			clear(properties.Attributes)
			for _, e := range neighbours {
				clear(e.Properties.Attributes)
				list, _ := e.Properties.Data.([]graph.EdgeProperties)
				for i := range list {
					clear(list[i].Attributes)
					list[i].Weight++
				}
			}
		}
		if dump(g) != before {
			t.Fatalf("seed %d: the graph changed", seed)
		}
	}
}

func TestFlowsByKeyAreConserved(t *testing.T) {
	for seed := range uint64(40) {
		g := randomGraph(seed, 0)
		model := must(dgraph.Convert(g, zeroToTen))
		sol := must(algorithms.Solve(t.Context(), model.Network))
		flows, want := must(model.Flows(model.Network, sol)), map[int]exact.Number{0: sol.Value, 10: sol.Value.Neg()}
		for v := range 12 {
			var out exact.Number
			for u := range 12 {
				if u == v {
					continue
				}
				out = out.Add(flows.Between(v, u))
				if g.Traits().IsDirected {
					out = out.Sub(flows.Between(u, v))
				}
			}
			if !out.Equal(want[v]) {
				t.Fatalf("seed %d: %v leaves vertex %d, want %v", seed, out, v, want[v])
			}
		}
	}
}

// rows prints a network whatever the order of its nodes and arcs.
func rows(net *flow.Network) string {
	count := map[string]int{}
	for v := range net.NumNodes() {
		count[fmt.Sprint(net.Node(v))]++
	}
	for a := range net.NumArcs() {
		arc := net.Arc(a)
		ends := []string{net.IDs.At(arc.From), net.IDs.At(arc.To)}
		if arc.Undirected {
			slices.Sort(ends)
		}
		count[fmt.Sprint(ends, arc.Lower, arc.Capacity, arc.Cost, arc.Undirected)]++
	}
	return fmt.Sprint(count)
}

func TestAnyNetworkComesBackFromAGraph(t *testing.T) {
	for seed := range uint64(90) {
		r := rand.New(rand.NewPCG(seed, 1))
		var b flow.Builder
		b.Node("alone", flow.Supply(r.IntN(3)), flow.Capacity("1e30"))
		for range 20 {
			given := []flow.Attribute{flow.Cost(r.Float64())}
			if r.IntN(3) > 0 {
				given = append(given, flow.Capacity(r.IntN(3)), flow.Lower(-r.IntN(2)))
			}
			if r.Uint64N(2) < seed%3 {
				given = append(given, flow.Undirected())
			}
			b.Arc(fmt.Sprint(r.IntN(4)), fmt.Sprint(r.IntN(4)), given...)
		}
		net := must(b.Network())
		back := must(dgraph.Convert(must(dgraph.FromNetwork(net, nil)), dgraph.Options[string]{})).Network
		if rows(back) != rows(net) {
			t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, rows(back), rows(net))
		}
	}
}

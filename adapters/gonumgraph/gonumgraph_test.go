package gonumgraph_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func equal(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

type depot struct {
	simple.Node
	name  string
	stock int
}

func (d depot) DOTID() string { return d.name }

type road struct {
	simple.Edge
	attributes []encoding.Attribute
	toll       float64
}

func (r road) Attributes() []encoding.Attribute { return r.attributes }

func TestNumbersComeFromAttributesAndFunctions(t *testing.T) {
	a, b := depot{7, "a", 3}, depot{-2, "b", -3}
	g := simple.NewDirectedGraph()
	g.AddNode(depot{0, "alone", 0})
	attributes := []encoding.Attribute{{Key: "capacity", Value: "4"}, {Key: "name", Value: "A1"}}
	g.SetEdge(road{simple.Edge{F: a, T: b}, attributes, 0.1})
	options := gonumgraph.Options{
		Supply: gonumgraph.NodeFunc(func(d depot) int { return d.stock }),
		Cost:   gonumgraph.EdgeFunc(func(r road) float64 { return r.toll }),
	}
	model := must(gonumgraph.Convert(g, options))
	sol := must(algorithms.Solve(t.Context(), model.Network))
	equal(t, []any{sol.Cost, model.Network.IDs.At(0), model.Keys(model.Network, []int32{0, 1, 2})}, "[0.3 a [7 0 -2]]")
	equal(t, model.Keys(&flow.Network{IDs: flow.TextsOf("new", "a")}, []int32{0, 1}), "[7]")

	// The functions get the originals of a returned graph.
	again := must(gonumgraph.Convert(must(model.Graph(model.Network, sol)), options)).Network
	equal(t, []any{again.Supply, again.Cost}, "[[3 0 -3] [0.1]]")

	// An edit adds a node and an arc to it, of which the functions know nothing.
	net := *model.Network
	net.IDs, net.Supply = flow.TextsOf("a", "alone", "b", "new"), exact.Column{}
	net.From, net.To = []int32{0, 0}, []int32{2, 3}
	net.Capacity, net.Cost = exact.Repeat(exact.Int(5), 2), exact.Repeat(exact.Must(0.1), 2)
	net.ArcTable.Columns = nil
	edited := must(model.Graph(&net, nil))
	line := graph.LinesOf(edited.Lines(7, -2))[0].(gonumgraph.Line)
	equal(t, []any{line.Attributes(), line.Original.(road).toll}, "[[{capacity 5} {name A1}] 0.1]")
	added, kept := edited.Node(1).(gonumgraph.Node), edited.Node(7).(gonumgraph.Node)
	equal(t, []any{added.DOTID(), kept.Original == graph.Node(a), edited.Lines(7, 1).Len()}, "[new true 1]")
}

func TestBadWeightsAreRefused(t *testing.T) {
	weighted, plain := simple.NewWeightedDirectedGraph(0, 0), simple.NewDirectedGraph()
	weighted.SetWeightedEdge(weighted.NewWeightedEdge(simple.Node(0), simple.Node(1), math.NaN()))
	plain.SetEdge(plain.NewEdge(simple.Node(0), simple.Node(1)))
	cases := map[string]graph.Graph{`edge "0" → "1": capacity: "NaN"`: weighted, "no edge has a weight": plain}
	for says, g := range cases {
		_, err := gonumgraph.Convert(g, gonumgraph.Options{Capacity: gonumgraph.Weight()})
		if _, ok := errors.AsType[*flow.InputError](err); !ok || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an input error with %s", err, says)
		}
	}
}

// randomMultigraph draws the graph from seed, and the order in which it is built from order.
func randomMultigraph(seed, order uint64) gonumgraph.Graph {
	var g gonumgraph.Graph = multi.NewWeightedDirectedGraph()
	if seed%2 == 0 {
		g = multi.NewWeightedUndirectedGraph()
	}
	for v := range 6 {
		g.AddNode(multi.Node(v))
	}
	for _, i := range rand.New(rand.NewPCG(seed, order)).Perm(25) {
		r := rand.New(rand.NewPCG(seed, uint64(i)))
		from, to := multi.Node(r.IntN(6)), multi.Node(r.IntN(6))
		g.SetWeightedLine(multi.WeightedLine{F: from, T: to, W: float64(r.IntN(3)), UID: int64(i)})
	}
	return g
}

func dump(g gonumgraph.Graph) string {
	lines := map[[3]int64]string{}
	for from := range int64(6) {
		for to := range int64(6) {
			for _, line := range graph.LinesOf(g.Lines(from, to)) {
				lines[[3]int64{from, to, line.ID()}] = fmt.Sprintf("%v", line)
			}
		}
	}
	return fmt.Sprint(lines)
}

var unitCapacities = gonumgraph.Options{
	Problem: flow.MinCostMaxFlow, Sources: []int64{0}, Sinks: []int64{5}, Capacity: gonumgraph.Constant(1),
}

func TestEqualGraphsGiveEqualAnswersAndAreLeftAlone(t *testing.T) {
	for seed := range uint64(40) {
		answers := map[string]bool{}
		for order := range uint64(4) {
			g := randomMultigraph(seed, order)
			before := dump(g)
			model := must(gonumgraph.Convert(g, unitCapacities))
			sol := must(algorithms.Solve(t.Context(), model.Network))
			solved := must(model.Graph(model.Network, sol))
			answers[dump(solved)] = true
			if dump(g) != before || model.Network.NumArcs() != 25 {
				t.Fatalf("seed %d: the graph changed, or has %d arcs", seed, model.Network.NumArcs())
			}
			checkLines(t, solved, must(model.Flows(model.Network, sol)))
		}
		if len(answers) != 1 {
			t.Fatalf("seed %d gives %d answers", seed, len(answers))
		}
	}
}

// checkLines compares the flows on a graph's lines with those by key, from both ends.
func checkLines(t *testing.T, g gonumgraph.Graph, flows gonumgraph.Flows) {
	for from := range int64(6) {
		for to := range int64(6) {
			var total exact.Number
			for _, line := range graph.LinesOf(g.Lines(from, to)) {
				total = total.Add(line.(gonumgraph.Line).Flow)
			}
			if from != to && !total.Equal(flows.Between(from, to)) {
				t.Fatalf("%d → %d: the lines carry %v, but Between says %v", from, to, total, flows.Between(from, to))
			}
		}
	}
}

func TestNetworkComesBackFromAGraph(t *testing.T) {
	var b flow.Builder
	b.Node("a", flow.Supply(5))
	b.Node("b", flow.Supply(-5))
	b.Arc("a", "b", flow.Capacity(2), flow.Cost("0.10000000000000000001"))
	b.Arc("b", "a", flow.Cost(1), flow.Undirected())
	b.Arc("a", "b", flow.Cost(9), flow.Lower(1))
	g := must(gonumgraph.FromNetwork(must(b.Network()), nil))
	equal(t, graph.WeightedLinesOf(g.WeightedLines(1, 0))[0].Weight(), "1")
	back := must(gonumgraph.Convert(g, gonumgraph.Options{})).Network
	equal(t, must(algorithms.Solve(t.Context(), back)).Cost, "11.20000000000000000002")
}

// Keys is asked once for each route of a flow, so its work must not follow the graph's size.
func TestTheKeyOfOneNodeCostsTheSameInAnyGraph(t *testing.T) {
	allocations := func(nodes int64) float64 {
		g := simple.NewDirectedGraph()
		for id := range nodes {
			g.AddNode(depot{simple.Node(id), fmt.Sprint("depot ", id), 0})
		}
		model := must(gonumgraph.Convert(g, gonumgraph.Options{Problem: flow.MinCost}))
		edited := &flow.Network{IDs: flow.TextsOf("depot 1")}
		return testing.AllocsPerRun(9, func() {
			model.Keys(model.Network, []int32{0})
			model.Keys(edited, []int32{0})
		})
	}
	if small, large := allocations(2), allocations(5000); large > small {
		t.Errorf("%v allocations among 5000 nodes, against %v among 2", large, small)
	}
}

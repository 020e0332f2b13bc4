package dgraph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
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

func attributes(pairs string) map[string]string {
	m := map[string]string{}
	for pair := range strings.FieldsSeq(pairs) {
		name, text, _ := strings.Cut(pair, "=")
		m[name] = text
	}
	return m
}

// parse reads lines of "vertex: attributes" and "from to: attributes".
func parse(text string, traits ...func(*graph.Traits)) graph.Graph[string, string] {
	g := graph.New(graph.StringHash, traits...)
	for line := range strings.SplitSeq(text, ";") {
		names, pairs, _ := strings.Cut(line, ":")
		if ends := strings.Fields(names); len(ends) == 1 {
			_ = g.AddVertex(ends[0], graph.VertexAttributes(attributes(pairs)))
		} else {
			_, _ = g.AddVertex(ends[0]), g.AddVertex(ends[1])
			_ = g.AddEdge(ends[0], ends[1], graph.EdgeAttributes(attributes(pairs)), graph.EdgeWeight(3))
		}
	}
	return g
}

func equal(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

var sToT = dgraph.Options[string]{Sources: []string{"s"}, Sinks: []string{"t"}}

func TestWhereNumbersComeFrom(t *testing.T) {
	const text = "s: supply=4 stock=2; t: Demand=4 stock=-2; " +
		"s t: cost=0.1 toll=7; s a: cost=-1 Capacity=1; a t: cost=0 lower=0.5"
	rates := map[string]float64{"s": 0.1, "a": 0.2}
	byName := dgraph.EdgeFunc(func(e graph.Edge[string]) float64 { return rates[e.Source] })
	for want, o := range map[string]dgraph.Options[string]{
		"-0.7": {},
		"13.5": {Cost: dgraph.Weight()},
		"0.5":  {Cost: byName},
		"20":   {Cost: dgraph.Attribute("toll").Or(dgraph.Attribute("cost"))},
		"25":   {Cost: dgraph.Attribute("toll").Or(dgraph.Constant(2))},
		"-0.9": {Supply: dgraph.Attribute("stock")},
		"-2.9": {Capacity: dgraph.Weight()},
	} {
		model := must(dgraph.Convert(parse(text, graph.Directed()), o))
		equal(t, must(algorithms.Solve(t.Context(), model.Network)).Cost, want)
	}
}

func TestUndirectedEdgeHasOneCapacityAndASignedFlow(t *testing.T) {
	g := parse("a: capacity=2.5; a s: capacity=4; t a: capacity=3; t t: capacity=1; alone:")
	model := must(dgraph.Convert(g, sToT))
	sol := must(algorithms.Solve(t.Context(), model.Network))
	flows := must(model.Flows(model.Network, sol))
	equal(t, []exact.Number{sol.Value, flows.Between("s", "a"), flows.Between("a", "s")}, "[2.5 2.5 -2.5]")
	equal(t, []exact.Number{flows.Between("a", "t"), flows.Between("s", "t"), flows.Between("s", "?")}, "[2.5 0 0]")
	solved := must(model.Graph(model.Network, sol))
	equal(t, must(solved.Edge("a", "s")).Properties.Attributes, "map[capacity:4 flow:2.5 flow_from:s]")
	equal(t, []any{solved.Traits().IsDirected, must(solved.Order())}, "[false 4]")
}

func TestBadGraphsAreRefusedWithTheCause(t *testing.T) {
	minCost := dgraph.Options[string]{Problem: flow.MinCost}
	byPrize := dgraph.Options[string]{Cost: dgraph.Attribute("prize")}
	ofInts := dgraph.Options[string]{Supply: dgraph.VertexFunc(func(int) int { return 0 })}
	oneID := dgraph.Options[string]{ID: func(string) string { return "x" }}
	const threeFaults = "s a: capacity=10Gbps; a x: capacity=NaN"
	for _, c := range []struct {
		text    string
		options dgraph.Options[string]
		code    flow.Code
		says    []string
	}{
		{threeFaults, sToT, flow.CodeBadCell, []string{`edge "s" → "a": capacity: "10Gbps"`, `"NaN"`}},
		{threeFaults, sToT, flow.CodeUnknownNode, []string{`the sink "t" is no vertex`}},
		{"s t: cap=1", sToT, flow.CodeMissingColumn, []string{`no edge has a "capacity"`, `"cap"`}},
		{"s t: capacity=1 CAPACITY=2", sToT, flow.CodeAmbiguous, []string{"could both be the capacity"}},
		{"s t:", minCost, flow.CodeMissingColumn, []string{`no edge has a "cost"`}},
		{"s t: cost=1; t s:", minCost, flow.CodeBlankCell, []string{`no cost on edge "t" → "s"`}},
		{"s t: cost=1 undirected=perhaps", minCost, flow.CodeBadCell, []string{"not true or false"}},
		{"s: supply=inf demand=inf", minCost, flow.CodeBadCell, []string{"an infinite supply and an infinite demand"}},
		{"s t: price=1", byPrize, flow.CodeMissingColumn, []string{`"prize"`, `"price"`}},
		{"s t:", ofInts, flow.CodeBadOption, []string{"takes int, but is given string"}},
		{"s t:", oneID, flow.CodeDuplicateNode, []string{`two vertices have the id "x"`}},
	} {
		_, err := dgraph.Convert(parse(c.text, graph.Directed()), c.options)
		for _, part := range c.says {
			wantFault(t, faultsOf(err), c.code, part)
		}
	}
}

func TestKeysThatHoldAddressesNeedNames(t *testing.T) {
	g := graph.New(func(p *string) *string { return p })
	_ = g.AddVertex(new("a"))
	if _, err := dgraph.Convert(g, dgraph.Options[*string]{}); err == nil {
		t.Error("a pointer became an id")
	}
	model := must(dgraph.Convert(g, dgraph.Options[*string]{ID: func(p *string) string { return *p }}))
	equal(t, model.Network.IDs.At(0), "a")
}

func TestFlowsNeedAnOptimalSolutionOfTheNetwork(t *testing.T) {
	model := must(dgraph.Convert(parse("s t: capacity=1"), sToT))
	for _, sol := range []*flow.Solution{nil, {Status: flow.Infeasible}, {Status: flow.Optimal}} {
		if _, err := model.Flows(model.Network, sol); err == nil {
			t.Errorf("read flows from %v", sol)
		}
	}
}

func TestPricesFollowTheKeysThroughAnEdit(t *testing.T) {
	model := must(dgraph.Convert(parse("a: supply=1; b: demand=1; a b: cost=2"), dgraph.Options[string]{}))
	var b flow.Builder
	b.Node("b", flow.Demand(1))
	b.Node("a", flow.Supply(1))
	b.Arc("a", "new", flow.Cost(1))
	b.Arc("new", "b", flow.Cost(0.5))
	net := must(b.Network())
	sol := must(algorithms.Solve(t.Context(), net))
	prices := must(model.Prices(net, sol))
	equal(t, []any{len(prices), prices["b"].Sub(prices["a"])}, "[2 1.5]")
	for _, other := range []*flow.Solution{nil, sol, {Status: flow.Infeasible}} {
		if _, err := model.Prices(model.Network, other); err == nil {
			t.Errorf("read prices from %v", other)
		}
	}
}

func TestAMaximumFlowHasNoPrices(t *testing.T) {
	model := must(dgraph.Convert(parse("s t: capacity=1"), sToT))
	_, err := model.Prices(model.Network, must(algorithms.Solve(t.Context(), model.Network)))
	wantFault(t, faultsOf(err), flow.CodeBadProblem, "max-flow has no prices")
}

func TestEditsShowInTheNewGraph(t *testing.T) {
	type site struct{ name string }
	g := graph.New(func(s site) string { return s.name }, graph.Directed(), graph.Weighted(), graph.PreventCycles())
	_, _ = g.AddVertex(site{"s"}, graph.VertexWeight(9)), g.AddVertex(site{"t"})
	_ = g.AddEdge("s", "t", graph.EdgeWeight(8), graph.EdgeAttribute("capacity", "1.0"),
		graph.EdgeData([]graph.EdgeProperties{{Weight: 1, Data: "first"}, {Weight: 2, Data: "second"}}))
	model := must(dgraph.Convert(g, sToT))

	// The first arc goes, the second gets dearer, and one to a new node comes.
	net := *model.Network
	net.IDs, net.From, net.To = flow.TextsOf("t", "s", "new"), []int32{1, 1}, []int32{0, 2}
	net.Sources, net.Sinks = []int32{1}, []int32{0}
	net.Capacity, net.Cost = exact.List(exact.Int(1), exact.Int(4)), exact.List(exact.Int(6), exact.Must("0.5"))
	indexes := flow.Column{Name: "parallel_index", Cells: flow.TextsOf("1", "")}
	net.ArcTable.Columns = append(net.ArcTable.Columns[:4:4], indexes)
	sol := must(algorithms.Solve(t.Context(), &net))
	if _, err := model.Graph(&net, sol); err == nil || !strings.Contains(err.Error(), "NewVertex") {
		t.Errorf("got %v, want a request for NewVertex", err)
	}
	model.NewVertex = func(id string) (string, site, error) { return id, site{id}, nil }
	solved := must(model.Graph(&net, sol))
	equal(t, must(solved.Edge("s", "t")).Properties,
		"{map[capacity:1.0 exact_weight:6 flow:1] 8 [{map[capacity:1.0 exact_weight:6 flow:1] 6 second}]}")
	equal(t, must(solved.Edge("s", "new")).Properties.Attributes, "map[capacity:4 exact_weight:0.5 flow:0]")
	equal(t, must(model.Flows(&net, sol)).Parallel("s", "t"), "[1]")
	_, properties, _ := solved.VertexWithProperties("s")
	equal(t, []any{properties.Weight, solved.Traits().PreventCycles}, "[9 true]")
}

func TestUndirectedGraphTurnsDirectedForAOneWayArc(t *testing.T) {
	type wrapper struct{ graph.Graph[string, string] }
	model := must(dgraph.Convert(wrapper{parse("s t: capacity=1; s u: capacity=1")}, sToT))
	net := *model.Network
	net.Undirected = []bool{true, false}
	g := must(model.Graph(&net, nil))
	equal(t, g.Traits().IsDirected, "true")
	equal(t, must(g.Edge("s", "t")).Properties.Attributes, "map[capacity:1 undirected:true]")
	equal(t, must(g.Edge("s", "u")).Properties.Attributes, "map[capacity:1]")
}

func TestAnAmountIsSentForTheGreatestGain(t *testing.T) {
	g := parse("s t: cost=2 capacity=5; s a: cost=3 capacity=1; a t: cost=4", graph.Directed())
	options := sToT
	options.Amount, options.Maximize = new(exact.Int(3)), true
	equal(t, must(algorithms.Solve(t.Context(), must(dgraph.Convert(g, options)).Network)).Cost, "11")
}

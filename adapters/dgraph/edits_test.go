package dgraph_test

import (
	"math/rand/v2"
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// addArc appends an arc as the edit stage does. The network must have all its columns of numbers.
func addArc(net *flow.Network, from, to int32, capacity, cost exact.Number) {
	net.ArcTable.SetLine(net.NumArcs(), 0)
	net.From, net.To = append(net.From, from), append(net.To, to)
	net.Lower.Append(exact.Number{})
	net.Capacity.Append(capacity)
	net.Cost.Append(cost)
	if net.Undirected != nil {
		net.Undirected = append(net.Undirected, from%2 == 0)
	}
	for i := range net.ArcTable.Columns {
		if c := &net.ArcTable.Columns[i]; c.Role == "" {
			c.Cells.Append("")
		}
	}
}

func TestEditedNetworksComeBackFromTheirGraphs(t *testing.T) {
	numbers := []string{"0", "1", "4.5", "0.3", "1e30", "9007199254740993", "0.10000000000000000001", "inf"}
	options := []dgraph.Options[int]{
		{},
		{Cost: dgraph.Weight(), Supply: dgraph.Weight()},
		{Capacity: dgraph.Weight(), NodeCapacity: dgraph.Weight(), Supply: dgraph.Attribute("zone")},
		{
			Capacity: dgraph.Attribute("limit").Or(dgraph.Constant(5)),
			Cost:     dgraph.Attribute("toll").Or(dgraph.Weight()),
		},
	}
	for seed := range uint64(160) {
		r, o := rand.New(rand.NewPCG(seed, 2)), options[int(seed/2)%len(options)]
		limit := func() exact.Number { return exact.Must(numbers[r.IntN(len(numbers))]) }
		finite := func() exact.Number { return exact.Must(numbers[r.IntN(len(numbers)-1)]) }
		model := must(dgraph.Convert(randomGraph(seed, 0), o))
		net := model.Network.WithDefaults()
		for range 8 {
			net.Capacity.Set(r.IntN(net.NumArcs()), limit())
			net.Cost.Set(r.IntN(net.NumArcs()), finite())
			net.NodeCapacity.Set(r.IntN(12), limit())
			net.Supply.Set(r.IntN(12), finite().Sub(finite()))
			addArc(net, r.Int32N(12), r.Int32N(12), limit(), finite())
		}
		if back := must(dgraph.Convert(must(model.Graph(net, nil)), o)).Network; rows(back) != rows(net) {
			t.Fatalf("seed %d: got\n%s\nwant\n%s", seed, rows(back), rows(net))
		}
	}
}

func TestAnExactWeightYieldsToALaterWeight(t *testing.T) {
	model := must(dgraph.Convert(parse("a b:", graph.Directed(), graph.Weighted()), dgraph.Options[string]{}))
	model.Network.Cost.Set(0, exact.Must("4.5"))
	g := must(model.Graph(model.Network, nil))
	equal(t, must(g.Edge("a", "b")).Properties, "{map[exact_weight:4.5] 5 <nil>}")
	equal(t, must(dgraph.Convert(g, dgraph.Options[string]{})).Network.Cost, "[4.5]")
	_ = g.UpdateEdge("a", "b", graph.EdgeWeight(7))
	equal(t, must(dgraph.Convert(g, dgraph.Options[string]{})).Network.Cost, "[7]")
}

func TestAnEditedSupplyLeavesNoStaleDemand(t *testing.T) {
	original := parse("a: Supply=10; b: Demand=10; c: Demand=1; a b: cost=1", graph.Directed())
	model := must(dgraph.Convert(original, dgraph.Options[string]{}))
	model.Network.Supply = exact.List(exact.Int(-1), exact.Int(-20), exact.Int(21))
	g := must(model.Graph(model.Network, nil))
	for key, want := range map[string]string{"a": "map[Demand:1]", "b": "map[Demand:20]", "c": "map[Supply:21]"} {
		_, properties, _ := g.VertexWithProperties(key)
		equal(t, properties.Attributes, want)
	}
}

func TestAnUndirectedEdgeIsNotMixedWithTheOppositeOne(t *testing.T) {
	g := parse("a: supply=10; c: demand=10; "+
		"a b: cost=1 undirected=true; b a: cost=1 lower=2; b c: cost=1 undirected=true", graph.Directed())
	model := must(dgraph.Convert(g, dgraph.Options[string]{}))
	flows := must(model.Flows(model.Network, must(algorithms.Solve(t.Context(), model.Network))))
	equal(t, []any{flows.Parallel("a", "b"), flows.Parallel("b", "a")}, "[[12] [2]]")
	equal(t, []any{flows.Between("b", "a"), flows.Between("c", "b")}, "[2 -10]")
}

func TestItemsOfAListInheritTheWeight(t *testing.T) {
	g := parse("a b:", graph.Directed(), graph.Weighted())
	_ = g.UpdateEdge("a", "b", graph.EdgeData([]graph.EdgeProperties{{}, {Weight: 5}}))
	equal(t, must(dgraph.Convert(g, dgraph.Options[string]{})).Network.Cost, "[3 5]")
}

func TestAnArcAddedAnewInheritsNothing(t *testing.T) {
	g := parse("a b: cost=1", graph.Directed())
	_ = g.UpdateEdge("a", "b", graph.EdgeData("old bridge"))
	model := must(dgraph.Convert(g, dgraph.Options[string]{}))
	net := model.Network
	net.From, net.To, net.Cost, net.ArcTable.Lines = nil, nil, exact.Column{}, nil
	for i := range net.ArcTable.Columns {
		net.ArcTable.Columns[i].Cells = flow.Texts{}
	}
	addArc(net, 0, 1, exact.Int(2), exact.Int(7))
	equal(t, must(must(model.Graph(net, nil)).Edge("a", "b")).Properties, "{map[capacity:2 cost:7] 0 <nil>}")
}

func TestAnAttributeOutlivesTheEdgesThatHadIt(t *testing.T) {
	model := must(dgraph.Convert(parse("s t:; t s: capacity=1 cost=1", graph.Directed(), graph.Weighted()), sToT))
	net := model.Network
	net.From, net.To, net.Capacity, net.Cost = net.From[:1], net.To[:1], exact.Column{}, exact.Column{}
	equal(t, rows(must(dgraph.Convert(must(model.Graph(net, nil)), sToT)).Network), rows(net))
}

func TestAColumnWithoutARoleDoesNotGainOne(t *testing.T) {
	net := &flow.Network{IDs: flow.TextsOf("a", "b"), From: []int32{0}, To: []int32{1}}
	net.Capacity = exact.List(exact.Int(2))
	net.ArcTable.Columns = []flow.Column{
		{Name: "capacity", Cells: flow.TextsOf("large")}, {Name: "Lower", Cells: flow.TextsOf("1")},
	}
	equal(t, must(must(dgraph.FromNetwork(net, nil)).Edge("a", "b")).Properties.Attributes,
		"map[Lower_:1 capacity:2 capacity_:large]")
}

func TestAnEditOfAFunctionsNumberShowsAsAnAttribute(t *testing.T) {
	function := dgraph.EdgeFunc(func(graph.Edge[string]) int { return 3 })
	for _, cost := range []dgraph.Quantity{dgraph.Constant(3), function} {
		model := must(dgraph.Convert(parse("a b:", graph.Directed()), dgraph.Options[string]{Cost: cost}))
		equal(t, must(must(model.Graph(model.Network, nil)).Edge("a", "b")).Properties.Attributes, "map[]")
		model.Network.Cost.Set(0, exact.Int(4))
		equal(t, must(must(model.Graph(model.Network, nil)).Edge("a", "b")).Properties.Attributes, "map[cost:4]")
	}
}

func TestTwoNumbersFromOnePlaceCannotPart(t *testing.T) {
	o := dgraph.Options[string]{Cost: dgraph.Weight(), Capacity: dgraph.Weight()}
	model := must(dgraph.Convert(parse("a b:", graph.Directed()), o))
	must(model.Graph(model.Network, nil))
	model.Network.Cost.Set(0, exact.Int(4))
	_, err := model.Graph(model.Network, nil)
	wantFault(t, faultsOf(err), flow.CodeBadEdit, `of edge "a" → "b"`)
}

func TestAnEditCannotChangeWhatAFallbackFunctionGives(t *testing.T) {
	twiceWeight := dgraph.EdgeFunc(func(e graph.Edge[string]) int { return 2 * e.Properties.Weight })
	o := dgraph.Options[string]{Cost: dgraph.Weight(), Capacity: dgraph.Attribute("limit").Or(twiceWeight)}
	model := must(dgraph.Convert(parse("a b:", graph.Directed()), o))
	model.Network.Cost.Set(0, exact.Int(4))
	_, err := model.Graph(model.Network, nil)
	wantFault(t, faultsOf(err), flow.CodeBadEdit, "the capacity 6")
}

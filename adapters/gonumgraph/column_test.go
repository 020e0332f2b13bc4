package gonumgraph_test

import (
	"errors"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type pipe struct {
	simple.WeightedEdge
	Capacity int
	Buried   bool
}

// onePipe is added from its higher end, so that gonum's reversal would lose its fields.
func onePipe() *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	g.SetWeightedEdge(pipe{simple.WeightedEdge{F: depot{7, "b", -3}, T: depot{2, "a", 3}, W: 0.5}, 4, true})
	return g
}

var byPipe = gonumgraph.Options{Columns: []gonumgraph.Column{
	gonumgraph.NodeColumn("supply", func(d depot) int { return d.stock }),
	gonumgraph.EdgeColumn("capacity", func(p pipe) int { return p.Capacity }),
	gonumgraph.EdgeColumn("buried", func(p pipe) bool { return p.Buried }),
}}

func TestColumnsAndTheirEditsSurviveTheWayBack(t *testing.T) {
	model := must(gonumgraph.Convert(onePipe(), byPipe))
	net := *model.Network
	buried := net.ArcTable.Columns[len(net.ArcTable.Columns)-1]
	equal(t, []any{net.Supply, net.Capacity, buried.Type(), buried.Cells}, "[[3 -3] [4] bool [true]]")
	equal(t, model.Warnings(), "[]")

	net.Capacity = exact.List(exact.Int(9))
	net.IDs, net.Supply = flow.TextsOf("a", "b", "new"), exact.List(exact.Int(3), exact.Int(-2), exact.Int(-1))
	g := must(model.Graph(&net, nil))
	equal(t, graph.LinesOf(g.Lines(2, 7))[0].(gonumgraph.Line).Attributes(), "[{capacity 9}]")
	again := must(gonumgraph.Convert(g, byPipe)).Network
	equal(t, []any{again.Supply, again.Capacity, again.Cost}, "[[3 -2 -1] [9] [0.5]]")
}

func TestPricesAreByNodeNumber(t *testing.T) {
	model := must(gonumgraph.Convert(onePipe(), byPipe))
	prices := must(model.Prices(model.Network, must(algorithms.Solve(t.Context(), model.Network))))
	equal(t, []any{len(prices), prices[7].Sub(prices[2])}, "[2 0.5]")
}

func TestAFieldNamedCapacityIsNotPassedOver(t *testing.T) {
	_, err := gonumgraph.Convert(onePipe(), gonumgraph.Options{})
	input, ok := errors.AsType[*flow.InputError](err)
	if !ok || input.Faults[0].Code != flow.CodeUnusedColumn || !strings.Contains(err.Error(), "the field Capacity") {
		t.Errorf("got %v, want a refusal that names the field", err)
	}
	unlimited := gonumgraph.Options{Capacity: gonumgraph.Constant("inf")}
	equal(t, must(gonumgraph.Convert(onePipe(), unlimited)).Warnings(), "[]")
	equal(t, len(must(gonumgraph.Convert(onePipe(), gonumgraph.Options{Columns: byPipe.Columns[2:]})).Warnings()), "1")
}

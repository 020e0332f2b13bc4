package gonumgraph_test

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

type tank struct{ simple.Node }

func (tank) Weight() float64 { return 6 }

func TestEditedWeightsComeBackWithEveryDigit(t *testing.T) {
	g := simple.NewWeightedDirectedGraph(0, 0)
	g.SetWeightedEdge(simple.WeightedEdge{F: tank{0}, T: tank{1}, W: 3})
	o := gonumgraph.Options{NodeCapacity: gonumgraph.Weight()}
	model := must(gonumgraph.Convert(g, o))
	model.Network.Cost.Set(0, exact.Must("0.10000000000000000001"))
	model.Network.NodeCapacity.Set(1, exact.Inf())
	edited := must(model.Graph(model.Network, nil))
	back := must(gonumgraph.Convert(edited, o)).Network
	equal(t, []any{edited.WeightedEdge(0, 1).Weight(), back.Cost, back.NodeCapacity},
		"[0.1 [0.10000000000000000001] [6 inf]]")
}

func TestIdleWeightsDoNotComeBackAsCosts(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.SetEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 3})
	model := must(gonumgraph.Convert(g, gonumgraph.Options{}))
	back := must(gonumgraph.Convert(must(model.Graph(model.Network, nil)), gonumgraph.Options{})).Network
	equal(t, back.Arc(0), fmt.Sprint(model.Network.Arc(0)))
}

package gonumgraph_test

import (
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
)

// These types lose what they add when gonum reverses them.
type (
	heavy struct{ simple.WeightedEdge }
	lane  struct {
		multi.Line
		width int
	}
	forgetful struct{ road }
)

func (heavy) Weight() float64 { return 3 }

func (f forgetful) ReversedEdge() graph.Edge {
	return forgetful{road{Edge: simple.Edge{F: f.T, T: f.F}}}
}

func TestAnUndirectedEdgeKeepsItsNumbersWhicheverWayItWasAdded(t *testing.T) {
	for _, ends := range [][2]simple.Node{{1, 2}, {2, 1}} {
		u, v := ends[0], ends[1]
		capacities := func(g graph.Graph, q gonumgraph.Quantity) any {
			return must(gonumgraph.Convert(g, gonumgraph.Options{Capacity: q})).Network.Capacity
		}
		r := road{simple.Edge{F: u, T: v}, []encoding.Attribute{{Key: "capacity", Value: "3"}}, 4}
		plain := simple.NewUndirectedGraph()
		plain.SetEdge(r)
		equal(t, capacities(plain, gonumgraph.Quantity{}), "[3]")
		equal(t, capacities(plain, gonumgraph.EdgeFunc(func(r road) float64 { return r.toll })), "[4]")
		plain.SetEdge(forgetful{r})
		equal(t, capacities(plain, gonumgraph.Quantity{}), "[3]")

		weighted := simple.NewWeightedUndirectedGraph(0, 0)
		weighted.SetWeightedEdge(heavy{simple.WeightedEdge{F: u, T: v}})
		equal(t, capacities(weighted, gonumgraph.Weight()), "[3]")

		lanes := multi.NewUndirectedGraph()
		lanes.SetLine(lane{multi.Line{F: u, T: v, UID: 0}, 5})
		lanes.SetLine(lane{multi.Line{F: v, T: u, UID: 1}, 6})
		equal(t, capacities(lanes, gonumgraph.EdgeFunc(func(l lane) int { return l.width })), "[5 6]")

		oneWay := simple.NewWeightedDirectedGraph(0, 0)
		oneWay.SetWeightedEdge(simple.WeightedEdge{F: u, T: v, W: 8})
		equal(t, capacities(graph.UndirectWeighted{G: oneWay}, gonumgraph.Weight()), "[4]")
	}
}

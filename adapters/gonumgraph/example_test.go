package gonumgraph_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
	"github.com/penstock-flow/penstock/algorithms"
)

func Example() {
	ctx := context.Background()
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(0), simple.Node(1), 0.1))
	g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(2), simple.Node(1), 4))
	g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(0), simple.Node(2), 0.2))

	options := gonumgraph.Options{Sources: []int64{0}, Sinks: []int64{2}, Capacity: gonumgraph.Weight()}
	model, err := gonumgraph.Convert(g, options)
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(ctx, model.Network)
	if err != nil {
		log.Fatal(err)
	}
	flows, _ := model.Flows(model.Network, sol)
	fmt.Println(sol.Value, flows.Between(1, 2), flows.Between(2, 1))
	// Output: 0.3 0.1 -0.1
}

// Fields of the caller's own types become columns, and prices are read by node number.
func ExampleEdgeColumn() {
	type Site struct {
		simple.Node
		Stock int
	}
	type Road struct {
		simple.Edge
		Toll float64
	}
	g := simple.NewDirectedGraph()
	g.SetEdge(Road{simple.Edge{F: Site{1, 10}, T: Site{2, -10}}, 0.25})

	model, err := gonumgraph.Convert(g, gonumgraph.Options{Columns: []gonumgraph.Column{
		gonumgraph.NodeColumn("supply", func(s Site) int { return s.Stock }),
		gonumgraph.EdgeColumn("cost", func(r Road) float64 { return r.Toll }),
	}})
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(context.Background(), model.Network)
	if err != nil {
		log.Fatal(err)
	}
	prices, _ := model.Prices(model.Network, sol)
	fmt.Println(sol.Cost, prices[2].Sub(prices[1]))
	// Output: 2.5 0.25
}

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

	model, err := gonumgraph.Convert(g, gonumgraph.Options{Sources: []int64{0}, Sinks: []int64{2}, Capacity: gonumgraph.Weight()})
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

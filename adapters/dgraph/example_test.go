package dgraph_test

import (
	"context"
	"fmt"
	"log"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms"
)

func Example() {
	ctx := context.Background()
	g := graph.New(graph.StringHash, graph.Directed())
	for _, name := range []string{"well", "tank", "town"} {
		_ = g.AddVertex(name)
	}
	_ = g.AddEdge("well", "tank", graph.EdgeAttribute("capacity", "7.5"))
	_ = g.AddEdge("tank", "town", graph.EdgeAttribute("capacity", "5"))
	_ = g.AddEdge("well", "town", graph.EdgeAttribute("capacity", "0.1"))

	model, err := dgraph.Convert(g, dgraph.Options[string]{Sources: []string{"well"}, Sinks: []string{"town"}})
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(ctx, model.Network)
	if err != nil {
		log.Fatal(err)
	}
	flows, _ := model.Flows(model.Network, sol)
	fmt.Println(sol.Value, flows.Between("well", "tank"), model.Keys(model.Network, sol.Certificate.Cut))
	// Output: 5.1 5 [tank well]
}

// Supplies come from the vertices' values, costs from the weights, and one edge holds two parallel arcs.
func ExampleModel_Graph() {
	type site struct{ Code, Stock int }
	g := graph.New(func(s site) int { return s.Code }, graph.Directed(), graph.Weighted())
	_ = g.AddVertex(site{Code: 1, Stock: 10})
	_ = g.AddVertex(site{Code: 2, Stock: -10})
	_ = g.AddEdge(1, 2, graph.EdgeData([]graph.EdgeProperties{
		{Weight: 2, Attributes: map[string]string{"mode": "rail", "capacity": "6"}},
		{Weight: 5, Attributes: map[string]string{"mode": "road"}},
	}))

	model, err := dgraph.Convert(g, dgraph.Options[int]{
		Supply: dgraph.VertexFunc(func(s site) int { return s.Stock }),
		Cost:   dgraph.Weight(),
	})
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(context.Background(), model.Network)
	if err != nil {
		log.Fatal(err)
	}
	solved, err := model.Graph(model.Network, sol)
	if err != nil {
		log.Fatal(err)
	}

	edge, _ := solved.Edge(1, 2)
	fmt.Println("cost", sol.Cost, "for", edge.Properties.Attributes["flow"])
	for _, arc := range edge.Properties.Data.([]graph.EdgeProperties) {
		fmt.Println(arc.Attributes["mode"], arc.Attributes["flow"])
	}
	// Output:
	// cost 32 for 10
	// rail 6
	// road 4
}

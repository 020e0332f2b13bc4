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

// Fields of the caller's own types become columns, and each item of a slice becomes a parallel arc.
func ExampleEdgeColumn() {
	type Site struct {
		Name  string
		Stock int
	}
	type Lane struct {
		Mode   string
		Trucks int
		Rate   float64
	}
	g := graph.New(func(s Site) string { return s.Name }, graph.Directed())
	_ = g.AddVertex(Site{"mill", 10})
	_ = g.AddVertex(Site{"shop", -10})
	_ = g.AddEdge("mill", "shop", graph.EdgeData([]Lane{{"rail", 6, 0.1}, {"road", 9, 0.25}}))

	model, err := dgraph.Convert(g, dgraph.Options[string]{Columns: []dgraph.Column{
		dgraph.VertexColumn("supply", func(s Site) int { return s.Stock }),
		dgraph.EdgeColumn("capacity", func(l Lane) int { return l.Trucks }),
		dgraph.EdgeColumn("cost", func(l Lane) float64 { return l.Rate }),
		dgraph.EdgeColumn("mode", func(l Lane) string { return l.Mode }),
	}})
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(context.Background(), model.Network)
	if err != nil {
		log.Fatal(err)
	}
	flows, _ := model.Flows(model.Network, sol)
	modes, _ := model.Network.ArcTable.Cells("mode")
	fmt.Println(sol.Cost, modes, flows.Parallel("mill", "shop"))
	// Output: 1.6 [rail road] [6 4]
}

// The cheap way is full, so one more unit at the shop costs as much as the way by the hub.
func ExampleModel_Prices() {
	g := graph.New(graph.StringHash, graph.Directed(), graph.Weighted())
	_ = g.AddVertex("mill", graph.VertexAttribute("supply", "10"))
	_ = g.AddVertex("hub")
	_ = g.AddVertex("shop", graph.VertexAttribute("demand", "10"))
	_ = g.AddEdge("mill", "shop", graph.EdgeWeight(2), graph.EdgeAttribute("capacity", "8"))
	_ = g.AddEdge("mill", "hub", graph.EdgeWeight(1))
	_ = g.AddEdge("hub", "shop", graph.EdgeWeight(2))

	model, err := dgraph.Convert(g, dgraph.Options[string]{})
	if err != nil {
		log.Fatal(err)
	}
	sol, err := algorithms.Solve(context.Background(), model.Network)
	if err != nil {
		log.Fatal(err)
	}
	prices, err := model.Prices(model.Network, sol)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(prices["shop"].Sub(prices["mill"]))
	// Output: 3
}

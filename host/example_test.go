package host_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/dominikbraun/graph"
	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/host"
	"github.com/penstock-flow/penstock/pipelines"
)

// A graph goes through a pipeline, and comes back with flows on its edges.
func ExampleRun() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	g := graph.New(graph.StringHash, graph.Directed(), graph.Weighted())
	check(g.AddVertex("mill", graph.VertexAttribute("supply", "10")))
	check(g.AddVertex("hub"))
	check(g.AddVertex("shop", graph.VertexAttribute("demand", "10")))
	check(g.AddEdge("mill", "shop", graph.EdgeWeight(2), graph.EdgeAttribute("capacity", "8")))
	check(g.AddEdge("mill", "hub", graph.EdgeWeight(1)))
	check(g.AddEdge("hub", "shop", graph.EdgeWeight(2)))

	pipeline, err := pipelines.Parse("roadworks.yaml", strings.NewReader(`
version: 1
params: {share: 1}
stages:
  - use: edit
    with:
      arcs: {from: mill, to: shop}
      scale: {capacity: "${share}"}
  - use: min-cost-flow
`))
	check(err)
	model, err := dgraph.Convert(g, dgraph.Options[string]{})
	check(err)
	result, err := host.Run(context.Background(), pipeline, host.WithNetwork(model.Network),
		host.WithParam("share", "0.5"))
	check(err)
	solved, err := model.Graph(result.Network, result.Solution)
	check(err)

	detour, err := solved.Edge("mill", "hub")
	check(err)
	fmt.Println("cost", result.Solution.Cost, "with", detour.Properties.Attributes["flow"], "by the hub")
	// Output: cost 26 with 6 by the hub
}

package checks

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/host"
	"github.com/penstock-flow/penstock/pipelines"
)

func TestParallelArcsKeepTheirDataThroughAnEdit(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	g := graph.New(graph.IntHash, graph.Directed(), graph.Weighted())
	check(g.AddVertex(1, graph.VertexAttribute("supply", "10")))
	check(g.AddVertex(2, graph.VertexAttribute("demand", "10")))
	check(g.AddEdge(1, 2, graph.EdgeData([]graph.EdgeProperties{
		{Weight: 2, Data: "train", Attributes: map[string]string{"mode": "rail"}},
		{Weight: 5, Data: "lorry", Attributes: map[string]string{"mode": "road"}},
	})))
	pipeline, err := pipelines.Parse("strike.yaml", strings.NewReader(`
version: 1
stages:
  - use: edit
    with: {arcs: {mode: rail}, remove: true}
  - use: min-cost-flow
`))
	check(err)
	model, err := dgraph.Convert(g, dgraph.Options[int]{})
	check(err)
	result, err := host.Run(t.Context(), pipeline, host.WithNetwork(model.Network))
	check(err)
	solved, err := model.Graph(result.Network, result.Solution)
	check(err)
	edge, err := solved.Edge(1, 2)
	check(err)
	if got, want := fmt.Sprint(edge.Properties.Data), "[{map[flow:10 mode:road] 5 lorry}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

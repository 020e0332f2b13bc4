package dgraph_test

import (
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestAnArcsPlaceTellsWhichEdgeItCameFrom(t *testing.T) {
	list := []graph.EdgeProperties{{Data: "first"}, {Data: "second"}}
	model := must(dgraph.Convert(withData("", list, graph.Directed()), dgraph.Options[string]{}))
	for _, c := range []struct {
		file  string
		place flow.Place
		want  string
	}{
		{"", model.Network.ArcTable.Place(0), "[{map[] 3 first}]"},
		{"", model.Network.ArcTable.Place(1), "[{map[] 3 second}]"},
		{"", flow.Place{}, "<nil>"},
		{"", flow.Place{File: "more.csv", Line: 2}, "<nil>"},
		{"saved.csv", flow.Place{File: "saved.csv", Line: 2}, "[{map[] 3 first}]"},
	} {
		// One arc is left, and no column says which.
		net := *model.Network
		net.From, net.To, net.Cost = net.From[:1], net.To[:1], exact.List(exact.Int(3))
		net.ArcTable = flow.Table{File: c.file}
		net.ArcTable.SetPlace(0, c.place)
		equal(t, must(must(model.Graph(&net, nil)).Edge("a", "b")).Properties.Data, c.want)
	}
}

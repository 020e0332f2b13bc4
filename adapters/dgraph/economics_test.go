package dgraph_test

import (
	"testing"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/dgraph"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestEconomicsComeFromAttributesAndOptions(t *testing.T) {
	g := parse("s: supply=4 supply_cost=2; a: demand=4 priority=2; b: demand=4 priority=1; "+
		"s a: cost=1; s b: cost=3", graph.Directed())
	for _, c := range []struct {
		options  dgraph.Options[string]
		cost     string
		warnings string
	}{
		{dgraph.Options[string]{}, "12", "1"},
		{dgraph.Options[string]{Priority: dgraph.Attribute("priority")}, "20", "0"},
		{dgraph.Options[string]{FairShare: true, SupplyCost: dgraph.Constant(0)}, "8", "1"},
	} {
		c.options.Problem = flow.MinCostMaxFlow
		model := must(dgraph.Convert(g, c.options))
		equal(t, must(algorithms.Solve(t.Context(), model.Network)).Cost, c.cost)
		equal(t, len(model.Warnings()), c.warnings)
	}
}

func TestEditedEconomicsLeaveTheUsersPriorityAlone(t *testing.T) {
	g := parse("s: supply=4; t: demand=4 priority=high ShortageCost=9; s t: cost=1", graph.Directed())
	model := must(dgraph.Convert(g, dgraph.Options[string]{}))
	attributesOfT := func(net *flow.Network) map[string]string {
		_, properties, err := must(model.Graph(net, nil)).VertexWithProperties("t")
		return must(properties, err).Attributes
	}
	equal(t, attributesOfT(model.Network), "map[ShortageCost:9 demand:4 priority:high]")

	edited := *model.Network
	edited.ShortageCost, edited.Priority = exact.Column{}, exact.List(exact.Inf(), exact.Int(1))
	equal(t, attributesOfT(&edited), "map[demand:4 priority:high priority_:1]")
}

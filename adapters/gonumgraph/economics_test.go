package gonumgraph_test

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/penstock-flow/penstock/adapters/gonumgraph"
)

type rankedSite struct {
	simple.Node
	Priority, HandlingCost int
}

func TestEconomicsComeFromOptions(t *testing.T) {
	g := simple.NewDirectedGraph()
	g.SetEdge(g.NewEdge(rankedSite{0, 3, 5}, rankedSite{1, 2, 0}))
	options := gonumgraph.Options{Cost: gonumgraph.Constant(1), Supply: gonumgraph.Constant(0)}
	model, err := gonumgraph.Convert(g, options)
	if err != nil || model.Network.Priority.Len() > 0 || len(model.Warnings()) != 1 {
		t.Fatalf("got %v, want no priorities, and a warning only of the field HandlingCost", err)
	}
	options.Priority = gonumgraph.NodeFunc(func(s rankedSite) int { return s.Priority })
	options.SupplyCost, options.HandlingCost = gonumgraph.Constant(1), gonumgraph.Constant(2)
	options.ShortageCost, options.SurplusCost = gonumgraph.Constant(4), gonumgraph.Constant(5)
	options.FairShare = true
	model, err = gonumgraph.Convert(g, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(model.Network.Economics(0), model.Network.FairShare); got != "{1 2 4 5 3} true" {
		t.Errorf("got %s", got)
	}
}

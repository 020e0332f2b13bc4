package auto

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

func countedWork(t *testing.T, family string, nodes int) (work int64, chosen string) {
	generated, err := generators.Generate(family, nodes, 1)
	if err != nil {
		t.Fatal(err)
	}
	net := generated.Model()
	g := engine.Graph{Nodes: net.NumNodes(), From: net.From, To: net.To}
	s := refinement.Solver{Run: &engine.Run{Context: t.Context()}, MaxFlow: MaxFlow, MinCost: MinCost}
	if net.Problem == flow.MaxFlow {
		_, err = s.SolveMaxFlow(g, &net.Capacity, net.Sources[0], net.Sinks[0])
	} else {
		_, err = s.SolveMinCost(g, &net.Capacity, &net.Cost, &net.Supply)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s.Run.Work, s.Run.Chosen
}

func TestWorkHasNoCliffs(t *testing.T) {
	for _, family := range []string{
		"chain", "star", "comb", "ak", "unit",
		"chain-cost", "star-cost", "comb-cost", "comb-equal", "ak-cost", "unit-cost", "depots", "equal-costs",
		"corridor",
	} {
		small, _ := countedWork(t, family, 3000)
		large, chosen := countedWork(t, family, 30_000)
		t.Logf("%s: work %d and %d, by %s", family, small, large, chosen)
		switch {
		case small == 0 || large == 0:
			t.Errorf("%s: no work was counted", family)
		case large > 30*small:
			t.Errorf("%s: ten times the nodes take %d times the work", family, large/small)
		}
	}
}

func TestStructureDecides(t *testing.T) {
	for family, want := range map[string]string{
		"levels": "pseudoflow", "matching": "incremental-bfs", "dense": "network-simplex",
		"torus": "cost-scaling", "comb-cost": folding, "geoassign": "assignment", "assign-slack": "primal-dual",
		"unwrap": "primal-dual", "tracking": "primal-dual", "circulation": "cost-scaling",
		"lot-sizing": "network-simplex", "corridor": "windows",
	} {
		if _, chosen := countedWork(t, family, 8192); chosen != want {
			t.Errorf("%s went to %s, want %s", family, chosen, want)
		}
	}
}

package simplex

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) { enginetest.MinCostContract(t, Solve, "", 30) }

// Both forms of the tree, given the same entering arcs, must hold the same strongly feasible tree.
func TestDynamicTreePivotsAlike(t *testing.T) {
	enginetest.ForSeeds(t, 500, func(rng *rand.Rand) {
		p := enginetest.MinCost(rng, 3)
		var pair [2]*solver
		for i := range pair {
			pair[i] = &solver{run: &engine.Run{}, problem: p}
			first, _ := pair[i].firstArcs()
			pair[i].addToPricing(first)
			pair[i].initTree()
		}
		flat, dynamic := pair[0], pair[1]
		tree := dynamic.toLinkCut()
		for entering := flat.findEnteringArc(); entering >= 0; entering = flat.findEnteringArc() {
			flat.pivot(entering)
			dynamic.pivotDynamic(tree, entering)
		}
		dynamic.fromLinkCut(tree)
		for v := range flat.root() {
			want, got := flat.nodes[v], dynamic.nodes[v]
			want.last, got.last = 0, 0
			if got != want || got.up <= 0 || dynamic.potential[v] != flat.potential[v]-flat.potential[flat.root()] {
				t.Fatalf("node %d is %+v, want %+v", v, got, want)
			}
		}
	})
}

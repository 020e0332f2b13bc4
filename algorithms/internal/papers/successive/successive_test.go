package successive

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestContract(t *testing.T) {
	for _, selector := range []string{"dijkstra", "bellman-ford"} {
		t.Run("shortest-paths/"+selector, func(t *testing.T) {
			enginetest.MinCostContract(t, ShortestPaths, selector, 44)
		})
		t.Run("capacity-scaling/"+selector, func(t *testing.T) {
			enginetest.MinCostContract(t, CapacityScaling, selector, 44)
		})
	}
}

func TestTheFlowIsOptimalBeforeEveryAugmentation(t *testing.T) {
	enginetest.ForSeeds(t, 200, func(rng *rand.Rand) {
		run := enginetest.NewRun("dijkstra")
		enginetest.Watch(run, func(g *paths.Residual, _ paths.Query, _ []int32) {
			if enginetest.HasNegativeCycle(g, 1) {
				t.Fatal("the residual network has a negative cycle")
			}
		})
		enginetest.SolveMinCost(t, ShortestPaths, run, enginetest.MinCost(rng, 44))
	})
}

func TestScalingKeepsItsInvariantAndItsBounds(t *testing.T) {
	enginetest.ForSeeds(t, 200, func(rng *rand.Rand) {
		p, run := enginetest.MinCost(rng, 44), enginetest.NewRun("dijkstra")
		gamma, inPhase := int64(1<<62), 0
		enginetest.Watch(run, func(g *paths.Residual, q paths.Query, _ []int32) {
			if q.Threshold > gamma || bits.OnesCount64(uint64(q.Threshold)) != 1 {
				t.Fatalf("γ goes from %d to %d", gamma, q.Threshold)
			}
			if q.Threshold < gamma {
				gamma, inPhase = q.Threshold, 0
			}
			inPhase++
			if inPhase > 3*g.NumNodes()+4*g.NumArcs() {
				t.Fatalf("%d searches with γ = %d", inPhase, gamma)
			}
			if enginetest.HasNegativeCycle(g, gamma) {
				t.Fatalf("the arcs with room for %d have a negative cycle", gamma)
			}
		})
		enginetest.SolveMinCost(t, CapacityScaling, run, p)
		total := p.Bound * int64(len(p.From)+1)
		if got, bound := run.Stats["phases"], bits.Len64(uint64(total)); got > int64(bound) {
			t.Fatalf("%d phases, over the bound of %d", got, bound)
		}
	})
}

package cancelling

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) { enginetest.MinCostContract(t, Solve, "", 44) }

// leastMean returns the least mean of a closed walk, or zero if none is negative, by trying every start and length.
func leastMean(g *residual.Graph) *big.Rat {
	least, unreached := new(big.Rat), []int64{math.MaxInt64}
	for start := range g.Nodes() {
		cost := slices.Repeat(unreached, g.Nodes())
		cost[start] = 0
		for length := 1; length <= g.Nodes(); length++ {
			next := slices.Repeat(unreached, g.Nodes())
			for a := range g.Arcs() {
				if before := cost[g.Tail(a)]; g.Residual[a] > 0 && before != math.MaxInt64 {
					next[g.Head[a]] = min(next[g.Head[a]], before+g.Cost[a])
				}
			}
			cost = next
			if cost[start] < 0 && big.NewRat(cost[start], int64(length)).Cmp(least) < 0 {
				least.SetFrac64(cost[start], int64(length))
			}
		}
	}
	return least
}

func TestEveryCancelledCycleHasTheLeastMean(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(rng *rand.Rand) {
		run := enginetest.NewRun("")
		g, err := feasibleFlow(run, enginetest.MinCost(rng, 44))
		if err != nil {
			t.Fatal(err)
		}
		for tree := newTree(run, g); ; {
			cycle, err := tree.minimumMeanCycle()
			got, want := big.NewRat(g.PathCost(cycle), int64(max(len(cycle), 1))), leastMean(g)
			if err != nil || got.Cmp(want) != 0 {
				t.Fatalf("the cycle %v has the mean %v, want %v (error %v)", cycle, got, want, err)
			}
			if cycle == nil {
				return
			}
			for i, a := range cycle {
				if g.Residual[a] == 0 || g.Head[a] != g.Tail(cycle[(i+1)%len(cycle)]) {
					t.Fatalf("%v is no cycle with room", cycle)
				}
			}
			g.Augment(cycle, g.Bottleneck(cycle))
			if err := tree.repair(cycle); err != nil {
				t.Fatal(err)
			}
		}
	})
}

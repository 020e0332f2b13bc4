package simplex

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

// matrix returns a feasible transportation problem with the given number of arcs for each pair.
func matrix(rng *rand.Rand, side, tiers int, isByTier bool) *engine.MinCost {
	p := &engine.MinCost{Graph: engine.Graph{Nodes: 2 * side}, Supply: make([]int64, 2*side), Bound: 1 << 30}
	for i := range side * side * tiers {
		pair := i / tiers
		if isByTier {
			pair = i % (side * side)
		}
		from, to, capacity := pair/side, side+pair%side, rng.Int64N(4)
		p.From, p.To = append(p.From, int32(from)), append(p.To, int32(to))
		p.Capacity, p.Cost = append(p.Capacity, capacity), append(p.Cost, rng.Int64N(100)-10)
		if rng.IntN(5) == 0 {
			p.Supply[from] += capacity
			p.Supply[to] -= capacity
		}
	}
	return p
}

func TestMatricesWithAndWithoutTiers(t *testing.T) {
	enginetest.ForSeeds(t, 60, func(rng *rand.Rand) {
		side, tiers := []int{6, 50}[rng.IntN(2)], []int{1, 4}[rng.IntN(2)]
		p := matrix(rng, side, tiers, rng.IntN(2) == 0)
		enginetest.SolveMinCost(t, Solve, enginetest.NewRun(""), p)
		if links := len(findTiers(p).lowest); (links > 0) != (tiers > 1) || links > side*side+1 {
			t.Errorf("%d tiers of %d links were taken for %d links", tiers, side*side, links)
		}
	})
}

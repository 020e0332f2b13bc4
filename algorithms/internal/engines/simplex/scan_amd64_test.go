//go:build !purego

package simplex

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestEveryKernelFindsTheArcThatThePlainLoopDoes(t *testing.T) {
	widest := lanes
	defer func() { lanes = widest }()
	enginetest.ForSeeds(t, 3000, func(rng *rand.Rand) {
		// Potentials may have drifted anywhere, so their sums wrap around.
		count, drift, limit := rng.IntN(70), int64(rng.Uint64()), rng.Int64N(400)-1300
		block, potential := make([]arc, count), make([]int64, count)
		cost, limits := make([]int64, count), make([]int64, count)
		for i := range block {
			potential[i], cost[i], limits[i] = drift+rng.Int64N(1000), rng.Int64N(2000)-1000, rng.Int64N(600)-1600
			block[i] = arc{rng.Int32N(int32(count)), rng.Int32N(int32(count)), cost[i]}
		}
		find := func(width int) [2]int {
			lanes = width
			return [2]int{firstBelow(block, potential, limit), firstBelowInRow(cost, potential, limits, drift, limit)}
		}
		want := find(1)
		for width := 4; width <= widest; width *= 2 {
			if got := find(width); got != want {
				t.Fatalf("%d lanes find %v, and the plain loop %v", width, got, want)
			}
			if skipped := skipArcs(block, potential, limit); skipped != want[0]/width*width {
				t.Fatalf("%d lanes skip %d arcs before the arc %d", width, skipped, want[0])
			}
		}
	})
}

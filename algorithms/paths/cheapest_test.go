package paths_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// threeLines has a dear line, and two that cost the same.
func threeLines() *flow.Network {
	var b flow.Builder
	b.Node("mill", flow.Supply(8))
	b.Node("shop", flow.Demand(8))
	b.Arc("mill", "shop", flow.Capacity(5), flow.Cost(2), flow.Text("owner", "them"))
	b.Arc("mill", "shop", flow.Capacity(5), flow.Cost(2), flow.Text("owner", "us"))
	b.Arc("mill", "shop", flow.Capacity(5), flow.Cost(3), flow.Text("owner", "us"))
	net, err := b.Network()
	if err != nil {
		log.Fatal(err)
	}
	return net
}

func ExampleCheapest() {
	spec := paths.Spec{Name: "ours", Summary: "A cheapest path, on our own lines if it can be.", Cheapest: true}
	selector := paths.Cheapest(func(g *paths.Residual, arc int32) int64 {
		owners, found := g.Network().ArcTable.Cells("owner")
		if a := g.OriginalArc(arc); found && a >= 0 && !g.Backward(arc) && owners.At(a) != "us" {
			return 1
		}
		return 0
	})
	solution, err := algorithms.Solve(context.Background(), threeLines(), algorithms.WithSelector(spec, selector))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Cost, solution.Flow)
	// Output: 16 [3 5 0]
}

func TestCheapestServesEachAlgorithmThatNeedsCheapestPaths(t *testing.T) {
	spec := paths.Spec{Name: "avoid", Cheapest: true}
	for _, algorithm := range []string{"successive-shortest-paths", "capacity-scaling", "orlin"} {
		solve := func(penalty func(*paths.Residual, int32) int64) (*flow.Solution, error) {
			return algorithms.Solve(t.Context(), threeLines(),
				algorithms.WithAlgorithm(algorithm), algorithms.WithSelector(spec, paths.Cheapest(penalty)))
		}
		solution, err := solve(func(_ *paths.Residual, arc int32) int64 { return int64(arc % 3) })
		if err != nil || solution.Cost.String() != "16" {
			t.Errorf("%s: got %v and %v, want a cost of 16", algorithm, solution, err)
		}
		_, err = solve(func(*paths.Residual, int32) int64 { return -1 })
		if err == nil || !strings.Contains(err.Error(), "is -1, and must be from 0") {
			t.Errorf("%s: a negative penalty gives %v", algorithm, err)
		}
	}
}

func TestCheapestTakesTheLeastPenaltyWhateverChanges(t *testing.T) {
	penalty := func(_ *paths.Residual, arc int32) int64 { return int64(arc % 4) }
	// A simple path has a penalty under 64, so this one number orders paths by cost and then by penalty.
	both := measure{0, func(g *paths.Residual, value int64, a int32) int64 {
		return value + 64*g.Cost(a) + penalty(g, a)
	}}
	selector := paths.Cheapest(penalty)
	enginetest.ForSeeds(t, 100, func(rng *rand.Rand) {
		layout := randomLayout(rng)
		for a := range layout.Cost {
			layout.Cost[a] %= 3
		}
		e := newEditor(t, layout)
		g := e.Residual()
		for range 200 {
			arc, q := rng.Int32N(int32(g.NumArcs())), randomQuery(rng, layout.Nodes)
			e.SetRoom(arc, []int64{0, 1, 2, 3, 9, paths.Infinite}[rng.IntN(6)])
			path, err := selector.Select(g, q)
			if want := enginetest.HasNegativeCycle(g, q.Threshold); (err != nil) != want {
				t.Fatalf("the error is %v, and the presence of a negative cycle %v", err, want)
			}
			if err != nil {
				e.SetRoom(arc, 0)
				continue
			}
			checkAnswer(t, both, false, g, q, path)
			e.Augment(path, q.Threshold*rng.Int64N(2))
		}
	})
}

package presolve

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/pseudoflow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

// foldable grows a series-parallel graph with leaves, and adds a few arcs that leave a core.
func foldable(rng *rand.Rand) engine.Graph {
	g := engine.Graph{Nodes: 2, From: []int32{0}, To: []int32{1}}
	add := func(u, v int32) {
		if rng.IntN(2) == 0 {
			u, v = v, u
		}
		g.From, g.To = append(g.From, u), append(g.To, v)
	}
	for range 1 + rng.IntN(60) {
		a, fresh := rng.IntN(len(g.From)), int32(g.Nodes)
		switch rng.IntN(4) {
		case 0:
			add(g.From[a], g.To[a])
			continue
		case 1:
			add(g.From[a], fresh)
		default:
			add(g.From[a], fresh)
			add(fresh, g.To[a])
		}
		g.Nodes++
	}
	for range rng.IntN(5) {
		add(rng.Int32N(int32(g.Nodes)), rng.Int32N(int32(g.Nodes)))
	}
	return g
}

func TestFoldedAnswersHold(t *testing.T) {
	folded := 0
	enginetest.ForSeeds(t, 3000, func(rng *rand.Rand) {
		g := foldable(rng)
		priced := &engine.MinCost{Graph: g, Supply: make([]int64, g.Nodes), Bound: 1 << 20}
		for a := range g.From {
			capacity := rng.Int64N(12)
			hidden := rng.Int64N(capacity + 1)
			priced.Capacity, priced.Cost = append(priced.Capacity, capacity), append(priced.Cost, rng.Int64N(12)-3)
			priced.Supply[g.From[a]] += hidden
			priced.Supply[g.To[a]] -= hidden
		}
		if plan := MinCostPlan(priced); plan != nil {
			folded++
			solve := func(run *engine.Run, p *engine.MinCost) ([]int64, []int64, error) {
				return plan.MinCost(run, p, simplex.Solve)
			}
			enginetest.SolveMinCost(t, solve, enginetest.NewRun(""), priced)

			priced.Supply[rng.IntN(g.Nodes)] += 9
			priced.Supply[rng.IntN(g.Nodes)] -= 9
			_, _, got := solve(enginetest.NewRun(""), priced)
			if _, _, want := simplex.Solve(enginetest.NewRun(""), priced); (got == nil) != (want == nil) {
				t.Errorf("folded: %v; whole: %v", got, want)
			}
		}
		piped := &engine.MaxFlow{
			Graph: g, Capacity: priced.Capacity, Bound: 1 << 20, Sink: 1 + rng.Int32N(int32(g.Nodes-1)),
		}
		if plan := MaxFlowPlan(piped); plan != nil {
			solve := func(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
				return plan.MaxFlow(run, p, pseudoflow.Solve)
			}
			enginetest.SolveMaxFlow(t, solve, enginetest.NewRun(""), piped)
		}
	})
	if folded < 2000 {
		t.Errorf("only %d graphs folded", folded)
	}
}

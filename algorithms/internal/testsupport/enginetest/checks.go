package enginetest

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// netOutflow checks a flow's bounds, and returns what each node sends.
func netOutflow(t *testing.T, g engine.Graph, capacity, flow []int64) []int64 {
	t.Helper()
	out := make([]int64, g.Nodes)
	for a := range g.From {
		if flow[a] < 0 || flow[a] > capacity[a] {
			t.Fatalf("arc %d carries %d of %d", a, flow[a], capacity[a])
		}
		out[g.From[a]] += flow[a]
		out[g.To[a]] -= flow[a]
	}
	return out
}

// SolveMaxFlow runs an engine, and checks its flow against its cut.
func SolveMaxFlow(t *testing.T, solve engine.MaxFlowFunc, run *engine.Run, p *engine.MaxFlow) {
	t.Helper()
	flow, side, err := solve(run, p)
	if err != nil {
		t.Fatal(err)
	}
	for v, out := range netOutflow(t, p.Graph, p.Capacity, flow) {
		if out != 0 && int32(v) != p.Source && int32(v) != p.Sink {
			t.Fatalf("node %d makes %d", v, out)
		}
	}
	if !side[p.Source] || side[p.Sink] {
		t.Fatal("the cut does not part the terminals")
	}
	for a, from := range p.From {
		to := p.To[a]
		needless := from == to || to == p.Source || from == p.Sink || !side[from] && side[to]
		if needless && flow[a] > 0 || side[from] && !side[to] && flow[a] < p.Capacity[a] {
			t.Fatalf("arc %d from %d to %d carries %d of %d, and the cut is %v",
				a, from, to, flow[a], p.Capacity[a], side)
		}
	}
}

// SolveMinCost runs an engine, and checks its flow against its potentials.
func SolveMinCost(t *testing.T, solve engine.MinCostFunc, run *engine.Run, p *engine.MinCost) {
	t.Helper()
	flow, potential, err := solve(run, p)
	if err != nil {
		t.Fatal(err)
	}
	if out := netOutflow(t, p.Graph, p.Capacity, flow); !slices.Equal(out, p.Supply) {
		t.Fatalf("the nodes send %v, want %v", out, p.Supply)
	}
	for a, cost := range p.Cost {
		reduced := cost + potential[p.From[a]] - potential[p.To[a]]
		if reduced > 0 && flow[a] > 0 || reduced < 0 && flow[a] < p.Capacity[a] {
			t.Fatalf("arc %d has the reduced cost %d and carries %d of %d", a, reduced, flow[a], p.Capacity[a])
		}
	}
}

// MinCostContract checks an engine on feasible, infeasible and cancelled runs.
func MinCostContract(t *testing.T, solve engine.MinCostFunc, selector string, bits int) {
	t.Helper()
	ForSeeds(t, 600, func(rng *rand.Rand) {
		p := MinCost(rng, bits)
		SolveMinCost(t, solve, NewRun(selector), p)
		if _, _, err := solve(cancelled(selector), p); !errors.Is(err, context.Canceled) {
			t.Fatalf("a cancelled run gives %v", err)
		}
		MakeInfeasible(rng, p)
		if _, _, err := solve(NewRun(selector), p); !errors.Is(err, engine.ErrInfeasible) {
			t.Fatalf("an infeasible problem gives %v", err)
		}
	})
}

// MaxFlowContract checks an engine on whole and cancelled runs.
func MaxFlowContract(t *testing.T, solve engine.MaxFlowFunc, selector string, bits int) {
	t.Helper()
	ForSeeds(t, 600, func(rng *rand.Rand) {
		p := MaxFlow(rng, bits)
		SolveMaxFlow(t, solve, NewRun(selector), p)
		if _, _, err := solve(cancelled(selector), p); !errors.Is(err, context.Canceled) {
			t.Fatalf("a cancelled run gives %v", err)
		}
	})
}

func cancelled(selector string) *engine.Run {
	run := NewRun(selector)
	ctx, cancel := context.WithCancel(run.Context)
	cancel()
	run.Context = ctx
	return run
}

// HasNegativeCycle looks among the arcs with a residual capacity of at least threshold, by plain Bellman-Ford.
func HasNegativeCycle(g *paths.Residual, threshold int64) bool {
	distance := make([]int64, g.NumNodes())
	for range g.NumNodes() + 1 {
		before := slices.Clone(distance)
		for a := range int32(g.NumArcs()) {
			if g.Room(a) >= threshold {
				distance[g.Head(a)] = min(distance[g.Head(a)], before[g.Tail(a)]+g.Cost(a))
			}
		}
		if slices.Equal(before, distance) {
			return false
		}
	}
	return true
}

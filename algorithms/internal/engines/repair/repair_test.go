package repair

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/auto"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// randomProblem has many ties, loops and parallel arcs, and is mostly feasible.
func randomProblem(r *rand.Rand, nodes int) *engine.MinCost {
	p := &engine.MinCost{Graph: engine.Graph{Nodes: nodes}, Supply: make([]int64, nodes), Bound: 1 << 30}
	costs := []int64{2, 20, 5000}[r.IntN(3)]
	for range 5 * nodes {
		u, v, capacity := r.Int32N(int32(nodes)), r.Int32N(int32(nodes)), r.Int64N(12)
		p.From, p.To, p.Capacity = append(p.From, u), append(p.To, v), append(p.Capacity, capacity)
		p.Cost = append(p.Cost, r.Int64N(costs)-costs/8)
		p.Supply[u] += capacity / 3
		p.Supply[v] -= capacity / 3
	}
	return p
}

// changed returns a problem after a few changes, with its earlier optimum as the start.
func changed(t *testing.T, r *rand.Rand, nodes, changes int) *engine.MinCost {
	t.Helper()
	p := randomProblem(r, nodes)
	flow, potential, err := auto.MinCost(&engine.Run{Context: t.Context()}, p)
	if err != nil {
		t.Fatal(err)
	}
	p.Start = &engine.Start{Flow: flow, Potential: potential}
	for range changes {
		switch a := r.IntN(len(flow)); r.IntN(3) {
		case 0:
			p.Cost[a] = p.Cost[r.IntN(len(flow))]
		case 1:
			p.Capacity[a] = r.Int64N(12)
		default:
			amount := r.Int64N(20)
			p.Supply[r.IntN(nodes)] += amount
			p.Supply[r.IntN(nodes)] -= amount
		}
	}
	return p
}

func requireOptimal(t *testing.T, p *engine.MinCost, flow, potential []int64) {
	t.Helper()
	left := slices.Clone(p.Supply)
	for a, amount := range flow {
		reduced := p.Cost[a] + potential[p.From[a]] - potential[p.To[a]]
		if amount < 0 || amount > p.Capacity[a] || reduced > 0 && amount > 0 || reduced < 0 && amount < p.Capacity[a] {
			t.Fatalf("arc %d has the flow %d of %d at the reduced cost %d", a, amount, p.Capacity[a], reduced)
		}
		left[p.From[a]] -= amount
		left[p.To[a]] += amount
	}
	if len(flow) != len(p.From) || slices.ContainsFunc(left, func(x int64) bool { return x != 0 }) {
		t.Fatalf("the supplies are not met: %v", left)
	}
}

func TestSearchesAndPivotsEachReachTheOptimum(t *testing.T) {
	t.Parallel()
	for name, method := range map[string]func(*solver) error{"searches": (*solver).repair, "pivots": (*solver).pivot} {
		r, optimal, infeasible := rand.New(rand.NewPCG(1, 2)), 0, 0
		for range 1000 {
			p := changed(t, r, 40+r.IntN(60), 1+r.IntN(5))
			s := &solver{
				Graph: p.Graph, run: &engine.Run{Context: t.Context()}, capacity: p.Capacity, cost: p.Cost,
				bound: p.Bound, budget: minCostBudget(&p.Graph), onSlow: func() {},
			}
			err := errors.Join(s.load(p.Start, p.Supply), method(s))
			_, _, coldErr := auto.MinCost(s.run, p)
			switch {
			case err == nil:
				requireOptimal(t, p, s.flow, s.potential)
				optimal++
			case errors.Is(err, errNoPath) && errors.Is(coldErr, engine.ErrInfeasible):
				infeasible++
			default:
				t.Fatalf("%s: %v, and cold: %v", name, err, coldErr)
			}
		}
		if optimal < 500 || infeasible < 5 {
			t.Errorf("%s: only %d optimal and %d infeasible", name, optimal, infeasible)
		}
	}
}

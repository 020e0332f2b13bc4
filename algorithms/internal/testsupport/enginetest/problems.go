// Package enginetest gives the tests of the engines seeded problems,
// and plain checks that share no code with them.
package enginetest

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// NewRun returns a run with a built-in selector, or none for an empty name. The
// selector is not trusted, so that its answers are checked too.
func NewRun(selector string) *engine.Run {
	run := &engine.Run{Context: context.Background()}
	run.SelectorSpec, run.Selector = paths.Builtin(selector)
	return run
}

// SelectorFunc is a selector made of a function.
type SelectorFunc func(g *paths.Residual, q paths.Query) ([]int32, error)

// Select calls the function.
func (f SelectorFunc) Select(g *paths.Residual, q paths.Query) ([]int32, error) { return f(g, q) }

// Watch shows each of a run's queries, with its answer, to a function.
func Watch(run *engine.Run, see func(g *paths.Residual, q paths.Query, path []int32)) {
	inner := run.Selector
	run.Selector = SelectorFunc(func(g *paths.Residual, q paths.Query) ([]int32, error) {
		path, err := inner.Select(g, q)
		see(g, q, path)
		return path, err
	})
}

// ForSeeds calls a test with so many seeds, and names the first that fails.
func ForSeeds(t *testing.T, seeds uint64, test func(rng *rand.Rand)) {
	t.Helper()
	seed := uint64(0)
	defer func() {
		if t.Failed() {
			t.Logf("with seed %d", seed)
		}
	}()
	for ; seed < seeds; seed++ {
		test(rand.New(rand.NewPCG(seed, 4)))
		if t.Failed() {
			return
		}
	}
}

// randomGraph has loops, and parallel and opposite arcs.
func randomGraph(rng *rand.Rand) engine.Graph {
	g := engine.Graph{Nodes: 2 + rng.IntN(1+rng.IntN(24))}
	for range rng.IntN(5 * g.Nodes) {
		g.From, g.To = append(g.From, rng.Int32N(int32(g.Nodes))), append(g.To, rng.Int32N(int32(g.Nodes)))
	}
	return g
}

// amounts returns a source of numbers of mixed sizes, up to a limit that it picks below 2^bits.
func amounts(rng *rand.Rand, bits int) func() int64 {
	limit := 1 + rng.IntN(bits)
	return func() int64 { return rng.Int64N(2 << rng.IntN(limit)) }
}

// MaxFlow returns a small problem with capacities below 2^bits.
func MaxFlow(rng *rand.Rand, bits int) *engine.MaxFlow {
	p := &engine.MaxFlow{Graph: randomGraph(rng), Sink: 1, Bound: 1}
	amount := amounts(rng, bits)
	for _, from := range p.From {
		capacity := amount()
		p.Bound += capacity
		if from != p.Source && rng.IntN(8) == 0 {
			capacity = engine.Infinite
		}
		p.Capacity = append(p.Capacity, capacity)
	}
	return p
}

// MinCost returns a small feasible problem with amounts below 2^bits, at most
// 2^44. It may have negative cycles, and costs at the limit.
func MinCost(rng *rand.Rand, bits int) *engine.MinCost {
	p := &engine.MinCost{Graph: randomGraph(rng), Bound: 1}
	p.Supply = make([]int64, p.Nodes)
	amount, infiniteShare := amounts(rng, bits), rng.IntN(5)
	scale := []int64{2, 100, engine.CostLimit(p.Nodes) / 2}[rng.IntN(3)]
	potential := make([]int64, p.Nodes)
	for v := range potential {
		potential[v] = rng.Int64N(scale)
	}
	for a, from := range p.From {
		to, flow := p.To[a], amount()*rng.Int64N(2)
		capacity, cost := flow+amount(), rng.Int64N(2*scale)-scale/2
		p.Bound += 2 * capacity
		if rng.IntN(4) < infiniteShare {
			capacity, cost = engine.Infinite, rng.Int64N(scale)-potential[from]+potential[to]
		}
		p.Capacity, p.Cost = append(p.Capacity, capacity), append(p.Cost, cost)
		p.Supply[from] += flow
		p.Supply[to] -= flow
	}
	return p
}

// MakeInfeasible gives the nodes below some index one unit more than their arcs
// can carry off, and removes the infinite arcs that leave them.
func MakeInfeasible(rng *rand.Rand, p *engine.MinCost) {
	inside, missing := 1+rng.Int32N(int32(p.Nodes-1)), int64(1)
	for a := range p.From {
		if p.From[a] < inside && p.To[a] >= inside {
			if p.Capacity[a] == engine.Infinite {
				p.Capacity[a] = 0
			}
			missing += p.Capacity[a]
		}
	}
	for _, supply := range p.Supply[:inside] {
		missing -= supply
	}
	p.Supply[0] += missing
	p.Supply[inside] -= missing
	p.Bound += max(missing, -missing)
}

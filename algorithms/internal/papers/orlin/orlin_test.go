package orlin

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/successive"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestContract(t *testing.T) {
	for _, selector := range []string{"dijkstra", "bellman-ford"} {
		t.Run(selector, func(t *testing.T) { enginetest.MinCostContract(t, Solve, selector, 44) })
	}
}

// checkInvariants asserts IO-1 to IO-6 on a problem without capacities.
func checkInvariants(t *testing.T, s *state, p *engine.MinCost) {
	t.Helper()
	f, n := &s.forest, int64(p.Nodes)
	if s.gamma <= 0 {
		t.Fatalf("IO-1: γ is %d", s.gamma)
	}
	whole := residual.New(t.Context(), p.Nodes, p.From, p.To, p.Cost)
	unsent := slices.Clone(p.Supply)
	for e, status := range f.status {
		flow, joined := s.flow(int32(2*e))+f.savedFlow[e], f.representative[p.From[e]] == f.representative[p.To[e]]
		switch {
		case flow < 0, status == active && flow%s.gamma != 0:
			t.Fatalf("IO-2: arc %d carries %d with γ = %d", e, flow, s.gamma)
		case status != active && !joined:
			t.Fatalf("IO-3: arc %d joins two components, and is not active", e)
		case status == active && joined && p.From[e] != p.To[e]:
			t.Fatalf("MF10: arc %d is active within a component", e)
		case status == inForest && flow <= 4*n*s.gamma:
			t.Fatalf("IO-5: arc %d of the forest carries %d with γ = %d", e, flow, s.gamma)
		}
		whole.Residual[2*e], whole.Residual[2*e+1] = residual.Infinite, flow
		unsent[p.From[e]] -= flow
		unsent[p.To[e]] += flow
	}
	for v := range int32(n) {
		root := v
		for ; f.up[root] != residual.None; root = s.g.Head[f.up[root]] {
			if f.status[f.up[root]/2] != inForest {
				t.Fatalf("node %d hangs by an arc outside the forest", root)
			}
		}
		if root != f.representative[v] || root != v && s.balance.Of(v) != 0 {
			t.Fatalf("IO-4: node %d has the balance %d, the root %d and the representative %d",
				v, s.balance.Of(v), root, f.representative[v])
		}
		if unsent[v] != s.balance.Of(v) {
			t.Fatalf("IO-6: node %d has %d to send, booked as %d", v, unsent[v], s.balance.Of(v))
		}
	}
	if enginetest.HasNegativeCycle((*paths.Residual)(residual.NewView(whole)), 1) {
		t.Fatal("IO-6: the flow is not optimal")
	}
}

// potential is Φ(b′, γ) = Σ ⌈|b′(v)|/γ - (1-ε)⌉.
func (s *state) potential() (sum int64) {
	n := int64(s.g.Nodes())
	for v := range int32(n) {
		size := max(s.balance.Of(v), -s.balance.Of(v))
		sum += (n*size - (n-1)*s.gamma + n*s.gamma - 1) / (n * s.gamma)
	}
	return sum
}

// phaseBound is that of Theorem 24.
func phaseBound(nodes, arcs int) int64 {
	n, m := float64(nodes), float64(arcs)
	k := math.Ceil(math.Log2(n)) + 3
	l := math.Ceil(math.Log2(4*m*n+1-1/n)+math.Log2(n)) + 1
	return int64((n - 1) * (k + l + 2))
}

func TestInvariantsAndBounds(t *testing.T) {
	var contractions, deactivations, jumps int64
	enginetest.ForSeeds(t, 400, func(rng *rand.Rand) {
		run := enginetest.NewRun("dijkstra")
		p, _ := withoutCapacities(enginetest.MinCost(rng, 44))
		s, err := start(run, p)
		for done := false; err == nil && !done; {
			checkInvariants(t, s, p)
			gamma, allowed := s.gamma, run.Stats["augmentations"]+s.potential()
			done, err = s.phase()
			if run.Stats["augmentations"] > allowed {
				t.Fatalf("PO-7: %d augmentations more than Φ", run.Stats["augmentations"]-allowed)
			}
			if s.gamma < gamma/2 {
				jumps++
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		if bound := phaseBound(p.Nodes, len(p.From)); run.Stats["phases"] > bound ||
			run.Stats["contractions"] >= int64(p.Nodes) {
			t.Fatalf("%v with %d nodes and a bound of %d phases", run.Stats, p.Nodes, bound)
		}
		contractions += run.Stats["contractions"]
		if slices.Contains(s.forest.status, deactivated) {
			deactivations++
		}
	})
	if contractions == 0 || deactivations == 0 || jumps == 0 {
		t.Errorf("the problems forced %d contractions, %d deactivations and %d jumps",
			contractions, deactivations, jumps)
	}
}

// twoTrades has one trade of about the given size, and a tiny one beside it.
func twoTrades(size int64) *engine.MinCost {
	return &engine.MinCost{
		Graph:    engine.Graph{Nodes: 5, From: []int32{0, 1, 0, 3, 3, 0}, To: []int32{1, 2, 2, 4, 2, 4}},
		Capacity: slices.Repeat([]int64{engine.Infinite}, 6), Cost: []int64{1, 1, 3, 2, 7, 7},
		Supply: []int64{size - 1, 0, 1 - size, 3, -3}, Bound: size + 3,
	}
}

func TestPhasesStayFlatWhileThoseOfCapacityScalingGrow(t *testing.T) {
	var own, scaling []int64
	for size := int64(1e6); size <= 1e15; size *= 1000 {
		run := enginetest.NewRun("dijkstra")
		enginetest.SolveMinCost(t, Solve, run, twoTrades(size))
		if run.Stats["contractions"] == 0 {
			t.Errorf("no contraction with a supply of %d", size)
		}
		own = append(own, run.Stats["phases"])

		run = enginetest.NewRun("dijkstra")
		enginetest.SolveMinCost(t, successive.CapacityScaling, run, twoTrades(size))
		scaling = append(scaling, run.Stats["phases"])
	}
	t.Logf("phases: %v, and with capacity scaling %v", own, scaling)
	if slices.Max(own) > slices.Min(own)+2 || slices.Max(own) >= scaling[0] {
		t.Errorf("the phases are %v, want them flat", own)
	}
	if want := []int64{20, 30, 40, 50}; !slices.Equal(scaling, want) {
		t.Errorf("capacity scaling has %v phases, want one for each bit: %v", scaling, want)
	}
}

// With γ near 2^60, 8nγ does not fit an int64.
func TestSuppliesAtTheLimit(t *testing.T) {
	const supply = engine.FlowLimit/3 - 1
	enginetest.SolveMinCost(t, Solve, enginetest.NewRun("dijkstra"), &engine.MinCost{
		Graph:    engine.Graph{Nodes: 3, From: []int32{0, 1}, To: []int32{1, 2}},
		Capacity: []int64{engine.Infinite, supply}, Cost: []int64{engine.CostLimit(3), -engine.CostLimit(3)},
		Supply: []int64{supply, -1, 1 - supply}, Bound: supply + 1,
	})
}

package refinement_test

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

// workOf solves a shape. It returns how many times over the engines were given the network's arcs, auxiliary
// problems included, and the exact pivots.
func workOf(t *testing.T, shape string, arcs int, seed uint64) (passes float64, pivots int64) {
	t.Helper()
	net, err := generators.Extreme(shape, arcs, seed)
	if err != nil {
		t.Fatal(err)
	}
	chain, given := reduce.Start(net), 0
	chain.Simplify(false)
	s := refinement.Solver{
		Run: &engine.Run{Context: t.Context()},
		MaxFlow: func(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
			given += len(p.From)
			return pushrelabel.Solve(run, p)
		},
		MinCost: func(run *engine.Run, p *engine.MinCost) ([]int64, []int64, error) {
			given += len(p.From)
			return simplex.Solve(run, p)
		},
	}
	if plain := chain.Net; strings.HasPrefix(shape, "cut") {
		_, err = s.SolveMaxFlow(chain.Graph(), &plain.Capacity, plain.Sources[0], plain.Sinks[0])
	} else {
		_, err = s.SolveMinCost(chain.Graph(), &plain.Capacity, &plain.Cost, &plain.Supply)
	}
	if err != nil {
		t.Fatal(err)
	}
	return float64(given) / float64(chain.Net.NumArcs()), s.Run.Stats["exact_pivots"]
}

func TestExtremeNumbersTakeLittleWork(t *testing.T) {
	const arcs = 2000
	for shape, most := range map[string]struct {
		passes float64
		pivots int64
	}{
		"ordinary": {1, 0}, "doubles": {2, 0}, "one-tiny": {3, 10}, "big-m": {1, 0}, "big-m-1e20": {1, 0},
		"tiny-and-huge": {3, 10}, "doubles-and-tiny": {4, 10}, "odd-costs": {1, 50}, "odd-capacities": {10, 0},
		"odd-supplies": {16, 0}, "odd-everything": {25, 100}, "all-scales": {60, 400}, "decaying": {20, 2 * arcs},
		"cut-ordinary": {1, 0}, "cut-doubles": {3, 0}, "cut-odd-capacities": {4, 0}, "cut-exponentials": {3, 0},
		"cut-all-scales": {20, 0},
	} {
		for seed := range uint64(4) {
			passes, pivots := workOf(t, shape, arcs, seed)
			if passes > most.passes || pivots > most.pivots {
				t.Errorf("%s, seed %d: %.1f passes and %d exact pivots, over %v", shape, seed, passes, pivots, most)
			}
		}
	}
}

// Surrogates cannot tell these costs apart, and pivots alone would take several hundred to mend that.
func TestAPoorGuessIsMendedByARound(t *testing.T) {
	if passes, pivots := workOf(t, "surcharges", 8000, 1); passes > 3 || pivots > 100 {
		t.Errorf("%.1f passes and %d exact pivots", passes, pivots)
	}
}

func TestFlowsKeepNoUnusedLongNumbers(t *testing.T) {
	net, err := generators.Extreme("all-scales", 400, 1)
	if err != nil {
		t.Fatal(err)
	}
	s := refinement.Solver{Run: &engine.Run{Context: t.Context()}, MaxFlow: pushrelabel.Solve, MinCost: simplex.Solve}
	chain := reduce.Start(net)
	answer, err := s.SolveMinCost(chain.Graph(), &net.Capacity, &net.Cost, &net.Supply)
	if err != nil {
		t.Fatal(err)
	}
	used := 0
	for _, amount := range answer.Flow.All() {
		if !amount.Equal(exact.Number{}) {
			used++
		}
	}
	if stored := len(answer.Flow.Parts().Rare); stored == 0 || stored > used {
		t.Errorf("%d long numbers are stored for %d arcs in use", stored, used)
	}
}

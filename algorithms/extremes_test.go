package algorithms_test

import (
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

func extreme(t testing.TB, shape string, arcs int, seed uint64) *flow.Network {
	t.Helper()
	net, err := generators.Extreme(shape, arcs, seed)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// roughened returns a network in which some costs are negative, some unlimited arcs are limited, and
// some edges are arcs. It may be infeasible or unbounded.
func roughened(r *rand.Rand, net *flow.Network) *flow.Network {
	rough := *net
	rough.Cost, rough.Capacity, rough.Undirected = net.Cost.Clone(), net.Capacity.Clone(), nil
	for a := range net.NumArcs() {
		switch {
		case !net.Problem.HasCost():
			rough.Undirected = append(rough.Undirected, r.IntN(3) == 0)
		case r.IntN(8) == 0:
			rough.Cost.Set(a, net.Cost.At(a).Neg())
		case r.IntN(8) == 0:
			rough.Capacity.Set(a, exact.Min(net.Capacity.At(a), net.Capacity.At(r.IntN(net.NumArcs()))))
		}
	}
	return &rough
}

// Solve checks the proof of each answer.
func TestExtremeNumbersGetProvedAnswers(t *testing.T) {
	for _, shape := range generators.ExtremeNames() {
		t.Run(shape, func(t *testing.T) {
			t.Parallel()
			r, all := rand.New(rand.NewPCG(1, 2)), methods()
			for seed := range uint64(10) {
				net := extreme(t, shape, 64+r.IntN(300), seed)
				first, rough := mustSolve(t, net), roughened(r, net)
				cold := mustSolve(t, rough)
				requireSameAnswer(t, mustSolve(t, rough, algorithms.WithStart(first)), cold)
				m := all[r.IntN(len(all))]
				if m.selector != "dfs" && algorithms.CheckOptions(net.Problem, m.options()...) == nil {
					requireSameAnswer(t, mustSolve(t, rough, m.options()...), cold)
				}
				if again := mustSolve(t, net, algorithms.WithStart(first)); net.Problem.HasCost() &&
					again.Flow.String() != first.Flow.String() {
					t.Errorf("seed %d: the optimum moved when it was its own start", seed)
				}
			}
		})
	}
}

func TestExtremeNumbersGiveTheSameAnswerOnOneCoreAndOnTwo(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, shape := range []string{"doubles-and-tiny", "surcharges", "cut-exponentials"} {
		net := extreme(t, shape, 40_000, 1)
		runtime.GOMAXPROCS(1)
		one := mustSolve(t, net)
		runtime.GOMAXPROCS(2)
		two := mustSolve(t, net)
		one.Elapsed, two.Elapsed = 0, 0
		if !reflect.DeepEqual(one, two) {
			t.Errorf("%s: one core gives %v, and two give %v", shape, one.Stats, two.Stats)
		}
	}
}

// BenchmarkExtremeNumbers times solving and checking. Compare each shape with ordinary or cut-ordinary.
func BenchmarkExtremeNumbers(b *testing.B) {
	for _, shape := range generators.ExtremeNames() {
		b.Run(shape, func(b *testing.B) {
			arcs := 100_000
			if shape == "all-scales" || shape == "decaying" {
				arcs = 2000
			}
			net := extreme(b, shape, arcs, 1)
			var solution *flow.Solution
			for b.Loop() {
				solution = mustSolve(b, net)
			}
			for _, counter := range []string{"rounds", "pivots", "exact_pivots"} {
				b.ReportMetric(float64(solution.Stats[counter]), counter)
			}
		})
	}
}

package algorithms_test

import (
	"testing"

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

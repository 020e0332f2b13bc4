package algorithms_test

import (
	"context"
	"errors"
	"flag"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

var grow = flag.Int("grow", 0, "added to the base-2 logarithm of the nodes in BenchmarkAutoAgainstEngines")

// moderateSize returns the base-2 logarithm of the nodes at which a family takes some tenths of a second.
func moderateSize(family string) int {
	switch family {
	case "products":
		return 10
	case "acyclic", "transport", "earthmover", "assign-dense":
		return 11
	case "dense", "torus", "echelons", "circulation":
		return 13
	case "vehicles", "horizon", "tiers", "intervals", "corridor":
		return 14
	case "rmf-long", "levels", "matching", "image", "pit", "volume", "social", "unwrap", "projects", "road-terminals",
		"b-matching":
		return 18
	case "rmf-wide", "evacuate", "time-expanded", "grid", "road", "imbalances", "assign-slack":
		return 16
	}
	return 15
}

// fastEngines lists the tuned engines for a problem. It names those to leave out, so a new engine joins by itself.
func fastEngines(problem flow.Problem) (names []string) {
	fromPapers := []string{"push-relabel-fifo", "relabel-to-front", "dinic", "edmonds-karp", "cycle-cancelling"}
	for _, a := range algorithms.List() {
		if a.Problem == problem && !a.TakesSelector && !slices.Contains(fromPapers, a.Name) {
			names = append(names, a.Name)
		}
	}
	return names
}

// solveWithin returns nil if the algorithm runs out of time, or refuses a network of that shape.
func solveWithin(b *testing.B, limit time.Duration, net *flow.Network, algorithm string) *flow.Solution {
	runtime.GC()
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	solution, err := algorithms.Solve(ctx, net, algorithms.WithAlgorithm(algorithm))
	if _, isRefused := errors.AsType[*flow.InputError](err); isRefused || errors.Is(err, context.DeadlineExceeded) {
		return nil
	} else if err != nil {
		b.Fatalf("%s: %v", algorithm, err)
	}
	return solution
}

// BenchmarkAutoAgainstEngines reports, for every generated shape, the least solve time of auto and of each fast
// engine, and as auto/best the first over the least of the others. An engine that takes over four times as long as
// auto is stopped and not listed.
func BenchmarkAutoAgainstEngines(b *testing.B) {
	for _, family := range generators.Names() {
		b.Run(family, func(b *testing.B) {
			net := generate(b, family, 1<<(moderateSize(family)+*grow))
			milliseconds := map[string]float64{}
			record := func(name string, solution *flow.Solution) {
				took := solution.Elapsed.Seconds() * 1000
				if least, isTimed := milliseconds[name]; !isTimed || took < least {
					milliseconds[name] = took
				}
			}
			for b.Loop() {
				start := time.Now()
				want := solveWithin(b, time.Minute, net, "auto")
				if want == nil {
					b.Fatal("auto gave no answer within a minute")
				}
				record("auto", want)
				limit := 4*time.Since(start) + 100*time.Millisecond
				for _, name := range fastEngines(net.Problem) {
					if got := solveWithin(b, limit, net, name); got != nil {
						requireSameAnswer(b, got, want)
						record(name, got)
					}
				}
			}
			best := math.Inf(1)
			for name, took := range milliseconds {
				b.ReportMetric(took, name+"-ms")
				if name != "auto" {
					best = min(best, took)
				}
			}
			b.ReportMetric(0, "ns/op") // the sum over all engines means nothing
			if !math.IsInf(best, 1) {
				b.ReportMetric(milliseconds["auto"]/best, "auto/best")
			}
		})
	}
}

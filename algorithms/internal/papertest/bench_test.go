package papertest_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

var networkFile = flag.String("network", "", "a generated network in DIMACS format, for BenchmarkAlgorithms")

// readGenerated reads what the benchmark generator writes, and nothing more general.
func readGenerated(b *testing.B, path string) *flow.Network {
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	var builder flow.Builder
	for line := range strings.Lines(string(text)) {
		switch f := strings.Fields(line); {
		case f[0] == "p":
			var nodes int
			if _, err := fmt.Sscan(f[2], &nodes); err != nil {
				b.Fatal(err)
			}
			for v := range nodes {
				builder.Node(fmt.Sprint(v + 1))
			}
		case f[0] == "n" && f[2] == "s":
			builder.Source(f[1])
		case f[0] == "n" && f[2] == "t":
			builder.Sink(f[1])
		case f[0] == "n":
			builder.Node(f[1], flow.Supply(f[2]))
		case len(f) == 4:
			builder.Arc(f[1], f[2], flow.Capacity(f[3]))
		default:
			builder.Arc(f[1], f[2], flow.Capacity(f[4]), flow.Cost(f[5]))
		}
	}
	net, err := builder.Network()
	if err != nil {
		b.Fatal(err)
	}
	return net
}

// BenchmarkAlgorithms times every algorithm that suits the network, with each selector made for it but dfs.
func BenchmarkAlgorithms(b *testing.B) {
	if *networkFile == "" {
		b.Skip("needs -network FILE")
	}
	net := readGenerated(b, *networkFile)
	for _, a := range algorithms.List() {
		if algorithms.CheckChoice(net.Problem, a.Name, nil) != nil {
			continue
		}
		if !a.TakesSelector {
			b.Run(a.Name, func(b *testing.B) { timeSolves(b, net, a.Name, "") })
		}
		for _, spec := range paths.Builtins() {
			if a.TakesSelector && spec.Cheapest == a.Problem.HasCost() && spec.Name != "dfs" {
				b.Run(a.Name+"/"+spec.Name, func(b *testing.B) { timeSolves(b, net, a.Name, spec.Name) })
			}
		}
	}
}

func timeSolves(b *testing.B, net *flow.Network, algorithm, selectorName string) {
	for b.Loop() {
		options := []algorithms.Option{algorithms.WithAlgorithm(algorithm)}
		if spec, selector, ok := paths.Builtin(selectorName); ok {
			options = append(options, algorithms.WithSelector(spec, selector))
		}
		solution, err := algorithms.Solve(b.Context(), net, options...)
		if err != nil {
			b.Fatal(err)
		}
		for counter, count := range solution.Stats {
			b.ReportMetric(float64(count), counter)
		}
	}
}

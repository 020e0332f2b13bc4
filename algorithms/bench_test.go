package algorithms_test

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// BenchmarkAlgorithms times every algorithm that suits a network, with each selector but dfs, which is not polynomial.
func BenchmarkAlgorithms(b *testing.B) {
	for family, nodes := range map[string]int{"rmf-long": 1 << 12, "sparse": 1 << 10} {
		net := generate(b, family, nodes)
		for _, m := range methods() {
			if m.selector == "dfs" || algorithms.CheckOptions(net.Problem, m.options()...) != nil {
				continue
			}
			b.Run(family+"/"+m.algorithm+"/"+m.selector, func(b *testing.B) {
				for b.Loop() {
					mustSolve(b, net, m.options()...)
				}
			})
		}
	}
}

func BenchmarkThirtyArcs(b *testing.B) {
	for _, problem := range []flow.Problem{flow.MaxFlow, flow.MinCost} {
		var builder flow.Builder
		for a := range 30 {
			from := a % 10
			builder.Arc(string(rune('a'+from)), string(rune('a'+(from+1+a/10)%10)), flow.Capacity(3+a*7%11),
				flow.Cost(1+a*5%13))
		}
		builder.Node("a", flow.Supply(12))
		builder.Node("g", flow.Supply(-12))
		net, _ := builder.Network()
		net.Problem = problem
		if problem == flow.MaxFlow {
			net.Supply, net.Sources, net.Sinks = column(""), []int32{0}, []int32{6}
		}
		b.Run(string(problem), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := algorithms.Solve(b.Context(), net); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

package algorithms_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/generators"
)

// revision changes a copy of a solved network.
type revision func(r *rand.Rand, net *flow.Network, solved *flow.Solution)

func closeArcInUse(r *rand.Rand, net *flow.Network, solved *flow.Solution) {
	a := r.IntN(net.NumArcs())
	for solved.Flow.At(a).IsZero() {
		a = r.IntN(net.NumArcs())
	}
	net.Capacity = net.Capacity.Clone()
	net.Capacity.Set(a, exact.Number{})
}

// rescale multiplies a share of a column's numbers by 0.5 to 1.5, and rounds to whole numbers.
func rescale(r *rand.Rand, c *exact.Column, share float64) {
	*c = c.Clone()
	for i := range c.Len() {
		if r.Float64() < share {
			c.Set(i, exact.Int(int64(c.At(i).Float64()*(0.5+r.Float64())+0.5)))
		}
	}
}

func changeCosts(share float64) revision {
	return func(r *rand.Rand, net *flow.Network, _ *flow.Solution) { rescale(r, &net.Cost, share) }
}

// changeCapacities spares the arcs out of the last node but one. In "plan" these are the lost sales, which keep
// it feasible.
func changeCapacities(share float64) revision {
	return func(r *rand.Rand, net *flow.Network, _ *flow.Solution) {
		before := net.Capacity
		rescale(r, &net.Capacity, share)
		for a, from := range net.From {
			if int(from) == net.NumNodes()-2 {
				net.Capacity.Set(a, before.At(a))
			}
		}
	}
}

// BenchmarkSolvingAgain gives the time of a solve from a start as a ratio to that of a cold solve of the
// same network: "ratio" for solving alone, and "whole-ratio" with the checks of network and certificate.
func BenchmarkSolvingAgain(b *testing.B) {
	for _, family := range []string{"sparse", "plan", "cluster", "rmf-wide"} {
		b.Run(family, func(b *testing.B) {
			nodes := 1 << 16
			if family == "rmf-wide" {
				nodes *= 2
			}
			net := generate(b, family, nodes)
			solved := mustSolve(b, net)
			run := func(name string, change revision, options ...algorithms.Option) {
				b.Run(name, func(b *testing.B) { raceStart(b, net, solved, change, options) })
			}
			run("close", closeArcInUse)
			run("close-nearest", closeArcInUse, algorithms.WithNearest())
			run("capacities-1%-nearest", changeCapacities(0.01), algorithms.WithNearest())
			for _, share := range []struct {
				name  string
				share float64
			}{{"1%", 0.01}, {"5%", 0.05}, {"25%", 0.25}, {"all", 1}} {
				run("capacities-"+share.name, changeCapacities(share.share))
				if net.Problem.HasCost() {
					run("costs-"+share.name, changeCosts(share.share))
				}
			}
		})
	}
}

func BenchmarkSolvingWideNumbersAgain(b *testing.B) {
	for _, wide := range []string{"costs", "capacities"} {
		b.Run(wide, func(b *testing.B) {
			net := generate(b, "sparse", 1<<16)
			column := map[string]*exact.Column{"costs": &net.Cost, "capacities": &net.Capacity}[wide]
			*column = generators.AsDoubles(column, 1)
			raceStart(b, net, mustSolve(b, net), closeArcInUse, nil)
		})
	}
}

func raceStart(b *testing.B, net *flow.Network, solved *flow.Solution, change revision, options []algorithms.Option) {
	b.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	var solving, whole [2]time.Duration
	for b.Loop() {
		changed := *net
		change(r, &changed, solved)
		var answers [2]*flow.Solution
		for i, options := range [][]algorithms.Option{nil, append(options, algorithms.WithStart(solved))} {
			began := time.Now()
			answers[i] = mustSolve(b, &changed, options...)
			solving[i], whole[i] = solving[i]+answers[i].Elapsed, whole[i]+time.Since(began)
		}
		requireSameAnswer(b, answers[1], answers[0])
	}
	b.ReportMetric(solving[1].Seconds()/solving[0].Seconds(), "ratio")
	b.ReportMetric(whole[1].Seconds()/whole[0].Seconds(), "whole-ratio")
	b.ReportMetric(solving[0].Seconds()/float64(b.N), "cold-s")
}

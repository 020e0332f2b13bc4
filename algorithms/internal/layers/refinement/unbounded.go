package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// negativeCycle returns a negative cycle of infinite arcs, or nil. It looks for
// the cheapest circulation that uses each of them at most once, which is as exact
// as any other solve: if that costs less than nothing, so does one of its cycles.
func (s *Solver) negativeCycle(g *engine.Graph, capacity, cost *exact.Column) ([]int32, error) {
	infinite := forkjoin.Select(len(g.From), func(a int) bool { return capacity.At(a).IsInf() })
	sub := graphOf(g, infinite)
	if !arclist.NewSteps(sub.Nodes, sub.From, sub.To, func(int) bool { return true }, nil).HasCycle() {
		return nil, nil
	}
	var costs exact.Column
	for _, a := range infinite {
		costs.Append(cost.At(int(a)))
	}
	answer, err := s.SolveMinCost(sub, new(exact.Repeat(exact.Int(1), len(infinite))), &costs,
		new(exact.Repeat(zero, g.Nodes)))
	if err != nil {
		return nil, err
	}
	amounts := make([]exact.Number, len(infinite))
	for i := range amounts {
		amounts[i] = answer.Flow.At(i)
	}
	used := arclist.NewSteps(sub.Nodes, sub.From, sub.To, func(i int) bool { return !amounts[i].IsZero() }, nil)
	var shortest []int32
	for cycle := range arclist.NewWalker(used, amounts).Cycles {
		stepCost := func(i int) exact.Number { return costs.At(int(cycle[i])) }
		if (shortest == nil || len(cycle) < len(shortest)) && sum(len(cycle), stepCost).Sign() < 0 {
			shortest = slices.Clone(cycle)
		}
	}
	for i, a := range shortest {
		shortest[i] = infinite[a]
	}
	return shortest, nil
}

package algorithms

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// earlierFlow returns a start's flows, with a finite one for every arc of net. It is empty if there is no start.
func earlierFlow(net *flow.Network, start *flow.Solution) (flows exact.Column) {
	if start == nil || start.Flow.Len() == 0 {
		return flows
	}
	flows = start.Flow
	infinite := infiniteRows(&flows)
	if missing := net.NumArcs() - flows.Len(); missing > 0 || len(infinite) > 0 {
		flows = flows.Clone()
		flows.Extend(new(exact.Repeat(exact.Number{}, max(missing, 0))))
	}
	for _, a := range infinite {
		flows.Set(int(a), exact.Number{})
	}
	return flows
}

func infiniteRows(c *exact.Column) []int32 {
	if p := c.Parts(); p.Low != nil && p.High == nil && !slices.Contains(p.Low, exact.InfiniteUnits) {
		return nil
	}
	return forkjoin.Select(c.Len(), func(i int) bool { return c.At(i).IsInf() })
}

// carry gives a new chain the start and the weights, which its reductions are to carry along.
func (s *settings) carry(chain *reduce.Chain, earlier *exact.Column) {
	if s.weights != nil {
		chain.Weights = *s.weights
	}
	if earlier.Len() > 0 && chain.Net.NumArcs() > 0 {
		chain.Earlier = reduce.Plan{
			Flow:       interim.Prefix(earlier, chain.Net.NumArcs()),
			Potentials: interim.Prefix(&s.start.Certificate.Potentials, chain.Net.NumNodes()),
		}
	}
}

// distance returns the total of |flow - earlier flow|. Earlier flows past the last arc count in full.
func distance(flows, earlier *exact.Column) (total exact.Number) {
	for _, a := range changedRows(earlier, flows) {
		total = total.Add(flows.At(int(a)).Sub(earlier.At(int(a))).Abs())
	}
	for a := flows.Len(); a < earlier.Len(); a++ {
		total = total.Add(earlier.At(a).Abs())
	}
	return total
}

// changedRows lists the rows of after that differ from those of before, which has at least as many.
func changedRows(before, after *exact.Column) []int32 {
	old, now := before.Parts(), after.Parts()
	if old.Low != nil && now.Low != nil && old.High == nil && now.High == nil && old.Exponent == now.Exponent {
		return forkjoin.Select(now.Len, func(i int) bool { return old.Low[i] != now.Low[i] })
	}
	return forkjoin.Select(now.Len, func(i int) bool { return !before.At(i).Equal(after.At(i)) })
}

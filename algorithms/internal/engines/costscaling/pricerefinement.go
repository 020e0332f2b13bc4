package costscaling

import (
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/pricerefine"
)

// exactPotentials looks for potentials that prove the flow optimal as it is, which saves the remaining phases.
func (s *solver[T]) exactPotentials() (potential []int64, ok bool) {
	potential = s.wholePrices()
	return potential, pricerefine.Raise(s.run, s.problem, s.flow, potential, pricerefine.Goal{Scale: 1, Near: 16})
}

// refineFixedArcs reduces a phase's violation as far as a change of prices alone can. The
// price of a node whose arcs are all fixed falls with each global update, and only needs to be
// raised again.
func (s *solver[T]) refineFixedArcs(violation int64) int64 {
	for epsilon := int64(1) << s.shift; epsilon < violation && epsilon <= largestCost; epsilon <<= scalingBits {
		price, goal := slices.Clone(s.price), pricerefine.Goal{Scale: s.scale, Epsilon: epsilon, Near: violation}
		if pricerefine.Raise(s.run, s.problem, s.flow, price, goal) {
			s.price = price
			return epsilon
		}
	}
	return violation
}

// wholePrices returns the prices in units of cost.
func (s *solver[T]) wholePrices() []int64 {
	whole := make([]int64, len(s.price))
	for v, price := range s.price {
		whole[v] = price >> bits.TrailingZeros64(uint64(s.scale))
	}
	return whole
}

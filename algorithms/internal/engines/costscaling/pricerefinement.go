package costscaling

import (
	"math"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// exactPotentials looks for potentials that prove the flow optimal as it is, which saves the remaining phases.
func (s *solver[T]) exactPotentials() (potential []int64, ok bool) {
	potential = make([]int64, len(s.price))
	for v, price := range s.price {
		potential[v] = price >> bits.TrailingZeros64(uint64(s.scale))
	}
	return potential, s.refinePrices(potential, 1, 0, 16)
}

// refineFixedArcs reduces a phase's violation as far as a change of prices alone can. The
// price of a node whose arcs are all fixed falls with each global update, and only needs to be
// raised again.
func (s *solver[T]) refineFixedArcs(violation int64) int64 {
	for epsilon := int64(1) << s.shift; epsilon < violation && epsilon <= largestCost; epsilon <<= scalingBits {
		if price := slices.Clone(s.price); s.refinePrices(price, s.scale, epsilon, violation) {
			s.price = price
			return epsilon
		}
	}
	return violation
}

// refinePrices is price refinement. It raises prices until the flow is ε-optimal
// for costs times scale, or reports that a negative cycle rules that out. Arcs
// whose reduced cost is not near zero join the search only when they turn out to matter.
func (s *solver[T]) refinePrices(price []int64, scale, epsilon, near int64) bool {
	p := s.problem
	reduced := func(a int) int64 { return p.Cost[a]*scale + price[p.From[a]] - price[p.To[a]] }
	below := func(limit int64) []int32 {
		return forkjoin.Select(len(p.From), func(a int) bool {
			cost := reduced(a)
			return cost < limit && s.flow[a] < s.capacity(a) || -cost < limit && s.flow[a] > 0
		})
	}
	for ; ; near = min(near, math.MaxInt64/16) * 16 {
		arcs := below(near)
		from, to, cost := make([]int32, len(arcs)), make([]int32, len(arcs)), make([]int64, len(arcs))
		for i, a := range arcs {
			from[i], to[i], cost[i] = p.From[a], p.To[a], reduced(int(a))
		}
		s.work += 4*int64(len(p.From)) + 40*int64(len(arcs))
		// Distances are never positive, so on the reversed arcs they tell how far each price must rise.
		fall, ok := arclist.NewSteps(p.Nodes, to, from,
			func(i int) bool { return s.flow[arcs[i]] < s.capacity(int(arcs[i])) },
			func(i int) bool { return s.flow[arcs[i]] > 0 },
		).Distances(cost, epsilon, func() error { return s.run.Spend(2 << 20) })
		if !ok {
			return false
		}
		for v := range price {
			price[v] -= fall[v]
		}
		if len(below(-epsilon)) == 0 {
			return true
		}
	}
}

package repair

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// load takes over a start, as far as the capacities allow. It gives up on numbers that could overflow.
func (s *solver) load(start *engine.Start, supply []int64) error {
	s.flow, s.potential = memory.Make[int64](len(s.From)), make([]int64, s.Nodes)
	copy(s.potential, start.Potential)
	if !s.hasSafePotentials() {
		return errGaveUp
	}
	likely := simplex.LikelyReducedCost(&s.Graph, start.Flow[:min(len(start.Flow), len(s.From))], s.reducedCost)
	s.least = min(likely, unreached/2) * 2 // the paths will use up some of the slack
	// The pass also lists the arcs of the first core, which saves reading them all again.
	type found struct{ suspects, near []int32 }
	for _, part := range forkjoin.Ranges(len(s.From), func(lo, hi int) (part found) {
		from, to, cost, potential, near := s.From[:hi], s.To[:hi], s.cost[:hi], s.potential, s.firstThreshold()
		part.near = make([]int32, 0, (hi-lo)/2)
		for a := lo; a < hi; a++ {
			reduced := cost[a] + potential[from[a]] - potential[to[a]]
			var wanted int64
			if a < len(start.Flow) {
				wanted = start.Flow[a]
			}
			if isWithin(reduced, near-1) {
				part.near = append(part.near, int32(a))
			}
			if wanted == 0 && reduced >= 0 {
				continue
			}
			s.flow[a] = max(0, min(wanted, s.limit(a)))
			if s.flow[a] != wanted || s.kilterFlow(a) != wanted {
				part.suspects = append(part.suspects, int32(a))
			}
		}
		return part
	}) {
		s.suspects, s.firstArcs = append(s.suspects, part.suspects...), append(s.firstArcs, part.near...)
	}
	return s.findExcesses(supply)
}

// loadFlow is [solver.load] for a maximum flow.
func (s *solver) loadFlow(start []int64) error {
	s.flow = memory.Make[int64](len(s.From))
	s.suspects = slices.Concat(forkjoin.Ranges(min(len(start), len(s.From)), func(lo, hi int) (suspects []int32) {
		for a := lo; a < hi; a++ {
			if start[a] > 0 && s.isUsable(int32(a)) {
				s.flow[a] = min(start[a], s.limit(a))
			}
			if s.flow[a] != start[a] {
				suspects = append(suspects, int32(a))
			}
		}
		return suspects
	})...)
	return s.findExcesses(nil)
}

// findExcesses gives up if the flow into a node, or out of it, is too large to add up.
func (s *solver) findExcesses(supply []int64) error {
	var totals [2][]int64
	var seen [2]int64 // the bits of every partial sum
	addUp := func(side int, ends []int32) {
		total, bits := make([]int64, s.Nodes), int64(0)
		for a, amount := range s.flow {
			total[ends[a]] += amount
			bits |= total[ends[a]]
		}
		totals[side], seen[side] = total, bits
	}
	forkjoin.Both(len(s.flow), func() { addUp(0, s.To) }, func() { addUp(1, s.From) })
	if uint64(seen[0]|seen[1]) >= 2*engine.FlowLimit {
		return errGaveUp
	}
	s.excess = totals[0]
	for v, sent := range totals[1] {
		s.excess[v] -= sent
	}
	for v, amount := range supply {
		s.excess[v] += amount
	}
	return nil
}

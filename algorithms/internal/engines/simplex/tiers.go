package simplex

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// tiers treats the parallel arcs of a link as one convex cost. A dearer tier cannot enter
// before the one below it is full, so it takes no part in pricing until that first happens.
type tiers struct {
	// next gives, by arc, one more than the tier that is still to follow it, or 0. It is nil where few arcs are
	// parallel.
	next []int32
	// lowest lists the cheapest tier of each link.
	lowest []int32
}

func linkOf(p *engine.MinCost, a int32) uint64 { return uint64(p.From[a])<<32 | uint64(p.To[a]) }

// sampleParallels judges by a sample of the links whether a third of the
// arcs repeat one, and whether nearly all of those follow the arc that they repeat.
func sampleParallels(p *engine.MinCost) (areMany, areAdjacent bool) {
	const goldenRatio, sampleBits = 0x9e3779b97f4a7c15, 9
	shift := min(sampleBits, bits.Len(uint(len(p.From)>>sampleBits)))
	sample := slices.Concat(forkjoin.Ranges(len(p.From), func(lo, hi int) (sample []int32) {
		limit, to := ^uint64(0)>>shift, p.To[lo:hi]
		for i, from := range p.From[lo:hi] {
			if (uint64(from)<<32|uint64(to[i]))*goldenRatio <= limit {
				sample = append(sample, int32(lo+i))
			}
		}
		return sample
	})...)
	slices.SortStableFunc(sample, func(a, b int32) int { return cmp.Compare(linkOf(p, a), linkOf(p, b)) })
	repeats, adjacent := 0, 0
	for i := 1; i < len(sample); i++ {
		if linkOf(p, sample[i]) == linkOf(p, sample[i-1]) {
			repeats++
			if sample[i] == sample[i-1]+1 {
				adjacent++
			}
		}
	}
	return 3*repeats > len(sample), 8*adjacent > 7*repeats
}

func findTiers(p *engine.MinCost) (t tiers) {
	areMany, areAdjacent := sampleParallels(p)
	if !areMany {
		return t
	}
	var order []int32 // nil is that of the input
	if !areAdjacent {
		order = sortedBy(p.From, p.Nodes, sortedBy(p.To, p.Nodes, nil))
	}
	t.next = memory.Make[int32](len(p.From))
	var halves [2][]int32
	middle := len(p.From) / 2 // a link that this splits merely counts as two
	forkjoin.Both(len(p.From), func() { halves[0] = t.chain(p, order, 0, middle) },
		func() { halves[1] = t.chain(p, order, middle, len(p.From)) })
	t.lowest = append(halves[0], halves[1]...)
	return t
}

func arcAt(order []int32, i int) int32 {
	if order == nil {
		return int32(i)
	}
	return order[i]
}

// sortedBy is a stable counting sort of the arcs by one of their ends.
func sortedBy(ends []int32, nodes int, order []int32) []int32 {
	free, sorted := make([]int32, nodes+1), memory.Make[int32](len(ends))
	for _, v := range ends {
		free[v+1]++
	}
	for v := range nodes {
		free[v+1] += free[v]
	}
	for i := range ends {
		a := arcAt(order, i)
		sorted[free[ends[a]]] = a
		free[ends[a]]++
	}
	return sorted
}

// chain links each run of parallel arcs by cost, and returns the cheapest of each.
func (t *tiers) chain(p *engine.MinCost, order []int32, lo, hi int) (lowest []int32) {
	var run []int32
	for i := lo; i < hi; {
		link, isSorted := linkOf(p, arcAt(order, i)), true
		for run = run[:0]; i < hi && linkOf(p, arcAt(order, i)) == link; i++ {
			if a := arcAt(order, i); p.Capacity[a] > 0 {
				isSorted = isSorted && (len(run) == 0 || p.Cost[run[len(run)-1]] <= p.Cost[a])
				run = append(run, a)
			}
		}
		if !isSorted {
			slices.SortStableFunc(run, func(a, b int32) int { return cmp.Compare(p.Cost[a], p.Cost[b]) })
		}
		for k, a := range run {
			if k == 0 {
				lowest = append(lowest, a)
			} else {
				t.next[run[k-1]] = a + 1
			}
		}
	}
	return lowest
}

// openNextTier adds the tier above a priced arc that is about to be stored as full.
func (s *solver) openNextTier(i int32) {
	a := s.input[i]
	if s.tiers.next == nil || a < 0 || s.tiers.next[a] == 0 {
		return
	}
	next := s.tiers.next[a] - 1
	s.tiers.next[a] = 0
	s.addArc(arc{s.arcs[i].tail, s.arcs[i].head, s.problem.Cost[next]}, next, s.problem.Capacity[next])
}

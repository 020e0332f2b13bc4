package simplex

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Below a mean degree of thinDegree, a better choice of arc saves few pivots, so the blocks are smaller.
const thinDegree = 6

// addToPricing adds arcs of the problem to those that are priced. It interleaves them with a
// stride, so that a block holds arcs of many nodes and not all the arcs of a few.
func (s *solver) addToPricing(inputs []int32) {
	p := s.problem
	s.cursor = len(s.arcs)
	if s.arcs == nil {
		s.arcs, s.input = memory.Make[arc](len(inputs))[:0], memory.Make[int32](len(inputs))[:0]
	}
	var place []int32
	if s.label != nil {
		place = make([]int32, len(s.label))
		for v, label := range s.label {
			place[label] = int32(v)
		}
	}
	stride := max(3, len(inputs)/(p.Nodes+1))
	for offset := range stride {
		for i := offset; i < len(inputs); i += stride {
			a := inputs[i]
			tail, head := p.From[a], p.To[a]
			if place != nil {
				tail, head = place[tail], place[head]
			}
			s.arcs, s.input = append(s.arcs, arc{tail, head, p.Cost[a]}), append(s.input, a)
		}
	}
	s.blockSize = int(math.Sqrt(float64(len(s.arcs))))
	if len(p.From) < thinDegree*p.Nodes {
		s.blockSize /= 6
	}
	s.blockSize = max(10, s.blockSize)
}

// findEnteringArc returns the arc of least reduced cost in the next block that has a negative one, or -1.
func (s *solver) findEnteringArc() int32 {
	for scanned := 0; scanned < len(s.arcs); {
		if s.cursor == len(s.arcs) {
			s.cursor = 0
		}
		start := s.cursor
		s.cursor = min(start+s.blockSize, len(s.arcs))
		scanned += s.cursor - start
		s.work += int64(s.cursor - start)
		if best := cheapest(s.arcs[start:s.cursor], s.potential); best >= 0 {
			return int32(start + best)
		}
	}
	return -1
}

// cheapest returns the first arc of least negative reduced cost, or -1.
func cheapest(block []arc, potential []int64) int {
	best, least := -1, int64(0)
	for i := range block {
		a := &block[i]
		if reduced := a.cost + potential[a.tail] - potential[a.head]; reduced < least {
			best, least = i, reduced
		}
	}
	return best
}

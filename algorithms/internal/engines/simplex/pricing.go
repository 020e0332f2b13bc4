package simplex

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

const (
	// Below a mean degree of thinDegree, a better choice of arc saves few pivots, so the blocks are smaller.
	thinDegree = 6
	// mostCandidates is how many of the best arcs are priced again for the next pivot.
	mostCandidates = 8
)

// addToPricing adds arcs of the problem to those that are priced. It interleaves them with a
// stride, so that a block holds arcs of many nodes and not all the arcs of a few.
func (s *solver) addToPricing(inputs []int32) {
	p := s.problem
	s.cursor = len(s.arcs)
	if s.arcs == nil {
		room := min(len(p.From), 8*len(inputs)) // what is never used takes no memory
		s.arcs, s.input = memory.Make[arc](room)[:0], memory.Make[int32](room)[:0]
		s.capacity = memory.Make[int64](room)[:0]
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
			s.addArc(arc{tail, head, p.Cost[a]}, a, p.Capacity[a])
		}
	}
	s.blockSize = int(math.Sqrt(float64(len(s.arcs))))
	if len(p.From) < thinDegree*p.Nodes {
		s.blockSize /= 6
	}
	s.blockSize = max(10, s.blockSize*2/3)
}

func (s *solver) addArc(a arc, input int32, capacity int64) {
	s.arcs, s.input = append(s.arcs, a), append(s.input, input)
	s.capacity = append(s.capacity, min(capacity, s.problem.Bound))
}

// candidate is an arc that could enter when it was last priced.
type candidate struct {
	arc     int32
	reduced int64
}

// findEnteringArc returns the arc of least reduced cost among the next block and the runners-up of the blocks before
// it. It goes on to further blocks until it has a negative one, and returns -1 if there is none.
func (s *solver) findEnteringArc() int32 {
	kept := s.candidates
	s.candidates = s.candidates[:0]
	for _, c := range kept {
		a := &s.arcs[c.arc]
		if reduced := a.cost + s.potential[a.tail] - s.potential[a.head]; reduced < 0 {
			s.addCandidate(candidate{c.arc, reduced})
		}
	}
	s.work += 2 * int64(len(kept))
	for scanned := 0; scanned < len(s.arcs) && (scanned == 0 || len(s.candidates) == 0); {
		if s.cursor == len(s.arcs) {
			s.cursor = 0
		}
		start := s.cursor
		s.cursor = min(start+s.blockSize, len(s.arcs))
		scanned += s.cursor - start
		s.work += int64(s.cursor - start)
		s.priceBlock(start, s.cursor)
	}
	if len(s.candidates) == 0 {
		return -1
	}
	best := s.candidates[0].arc
	s.candidates = s.candidates[:copy(s.candidates, s.candidates[1:])]
	return best
}

func (s *solver) priceBlock(start, end int) {
	for i := start; i < end; i++ {
		var limit int64
		if len(s.candidates) == mostCandidates {
			limit = s.candidates[mostCandidates-1].reduced
		}
		if i += firstBelow(s.arcs[i:end], s.potential, limit); i < end {
			a := &s.arcs[i]
			s.addCandidate(candidate{int32(i), a.cost + s.potential[a.tail] - s.potential[a.head]})
		}
	}
}

// addCandidate keeps the list in ascending order of reduced cost, and drops the worst if it is full.
func (s *solver) addCandidate(c candidate) {
	list := append(s.candidates[:min(len(s.candidates), mostCandidates-1)], c)
	i := len(list) - 1
	for ; i > 0 && list[i-1].reduced > c.reduced; i-- {
		list[i] = list[i-1]
	}
	list[i], s.candidates = c, list
	s.work += 8
}

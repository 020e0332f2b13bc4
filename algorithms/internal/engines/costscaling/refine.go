package costscaling

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// refine turns the saturated pseudoflow into an ε-optimal flow.
func (s *solver[T]) refine() error {
	for v, amount := range s.excess {
		if amount > 0 {
			s.active.Push(int32(v))
		}
	}
	patience := int64(len(s.excess)) * 6 / 5 // relabels between global updates
	if len(s.excess) > cachedNodes {
		patience *= 2
	}
	nextUpdate := s.relabels
	counted := s.relabels
	for {
		if s.active.Len() == 0 || s.work >= engine.Stint {
			s.run.Count("pushes", s.pushes)
			s.run.Count("relabels", s.relabels-counted)
			err := s.run.Spend(s.work)
			if s.work, s.pushes, counted = 0, 0, s.relabels; s.active.Len() == 0 || err != nil {
				return err
			}
		}
		if s.relabels >= nextUpdate {
			if err := s.updatePrices(); err != nil {
				return err
			}
			nextUpdate = s.relabels + patience + 1
		}
		v := s.active.Pop()
		for s.excess[v] > 0 && s.work < 2*engine.Stint && s.relabels < nextUpdate {
			if err := s.partialAugment(v); err != nil {
				return err
			}
		}
		if s.excess[v] > 0 {
			s.active.Push(v)
		}
	}
}

const (
	// longestPath is how far a partial augmentation looks ahead.
	longestPath = 4
	// fewArcs is the most that a node scans in full each time, without a current arc.
	fewArcs = 64
	// cachedNodes is the size above which a global update misses the cache, and so is made less often.
	cachedNodes = 1 << 15
)

// partialAugment follows admissible arcs from start for a few steps, or to a
// deficit, and only then pushes. At a dead end it relabels and steps back, so
// flow is seldom pushed where it would have to return from.
func (s *solver[T]) partialAugment(start int32) error {
	var path [longestPath]int32
	arcs, length, tip := s.arcs, 0, start
	for length < longestPath && s.excess[tip] >= 0 {
		i, slack := s.findAdmissibleArc(tip)
		if slack < 0 {
			path[length], tip = i, arcs[i].head
			length++
			continue
		}
		if length > 0 {
			// The arc back has room once flow comes, and keeps a node without other arcs from sinking for ever.
			back := &arcs[arcs[path[length-1]].reverse]
			slack = min(slack, int64(back.cost)*s.scale+s.price[tip]-s.price[back.head])
		}
		if slack == math.MaxInt64 {
			return engine.ErrInfeasible
		}
		if s.price[tip] -= slack + 1<<s.shift; s.price[tip] < lowestPrice {
			return engine.ErrCostRange
		}
		s.relabels++
		if length > 0 {
			length--
			tip = arcs[arcs[path[length]].reverse].head
		} else if i >= 0 { // the relabel made it admissible
			path[0], tip, length = i, arcs[i].head, 1
		}
		if s.relabels%64 == 0 {
			break // trapped excess would go on for ever; only a global update notices it
		}
	}
	s.pushAlong(start, path[:length])
	return nil
}

// findAdmissibleArc returns one and its reduced cost. Failing that it returns the
// least reduced cost of v's arcs with room, with that arc if it knows it, or -1.
func (s *solver[T]) findAdmissibleArc(v int32) (arc int32, slack int64) {
	span, price, scale := &s.spans[v], s.price, s.scale
	arcs := s.arcs[span.first:s.spans[v+1].first]
	current, own := int(span.current-span.first), price[v]
	if len(arcs) <= fewArcs {
		s.work += 15 + 2*int64(len(arcs))
		best, least := steepest(arcs, price, scale)
		if least == math.MaxInt64 {
			return -1, least
		}
		return span.first + int32(best), least + own
	}
	least := int64(math.MaxInt64)
	for i := current; i < len(arcs); i++ {
		if a := &arcs[i]; a.room > 0 {
			reduced := int64(a.cost)*scale + own - price[a.head]
			if reduced < 0 {
				span.current = span.first + int32(i)
				s.work += 10 + 2*int64(i-current)
				return span.current, reduced
			}
			least = min(least, reduced)
		}
	}
	for i := range arcs[:current] {
		if a := &arcs[i]; a.room > 0 {
			least = min(least, int64(a.cost)*scale+own-price[a.head])
		}
	}
	span.current = span.first
	s.work += 15 + 2*int64(len(arcs))
	return -1, least
}

// steepest returns the arc with room of least cost - price[head], and that value.
// It has no branch to mispredict, which on a short list beats stopping early.
//
//go:noinline
func steepest[T width](arcs []arc[T], price []int64, scale int64) (best int, least int64) {
	least = math.MaxInt64
	for i := range arcs {
		a := &arcs[i]
		value := int64(a.cost)*scale - price[a.head]
		if a.room == 0 {
			value = math.MaxInt64
		}
		if value < least {
			best = i
		}
		least = min(least, value)
	}
	return best, least
}

// pushAlong pushes as much as each arc in turn allows.
func (s *solver[T]) pushAlong(v int32, path []int32) {
	excess := s.excess
	for k, i := range path {
		a := &s.arcs[i]
		amount := min(excess[v], int64(a.room))
		a.room -= T(amount)
		s.arcs[a.reverse].room += T(amount)
		if excess[v] -= amount; k > 0 && excess[v] > 0 {
			s.active.Push(v)
		}
		v = a.head
		excess[v] += amount
	}
	if len(path) > 0 && excess[v] > 0 {
		s.active.Push(v)
	}
	s.pushes += int64(len(path))
	s.work += 8 * int64(len(path))
}

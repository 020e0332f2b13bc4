package costscaling

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// refine turns the saturated pseudoflow into an ε-optimal flow.
func (s *solver[T]) refine() error {
	for v, amount := range s.excess {
		if amount > 0 {
			s.active.Push(int32(v))
		}
	}
	updateInterval := int64(len(s.excess)) * 6 / 5 // relabels between global updates
	if len(s.excess) > cachedNodes {
		updateInterval *= 2
	}
	nextUpdate := s.relabels
	counted := s.relabels
	for {
		if s.active.Len() == 0 || s.work >= engine.WorkInterval {
			s.run.Count("pushes", s.pushes)
			s.run.Count("relabels", s.relabels-counted)
			if len(s.excess) <= fewNodes {
				s.work /= 2
			}
			err := s.run.Spend(s.work)
			s.work, s.pushes, counted = 0, 0, s.relabels
			if s.active.Len() == 0 || err != nil {
				return err
			}
		}
		if s.relabels >= nextUpdate {
			if err := s.updatePrices(); err != nil {
				return err
			}
			nextUpdate = s.relabels + updateInterval + 1
		}
		v := s.active.Pop()
		s.prefetchArcs(s.active.Peek(lookAhead))
		for s.excess[v] > 0 && s.work < 2*engine.WorkInterval && s.relabels < nextUpdate {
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
	longestPath = 2
	// A node with at most fewArcs arcs scans all of them each time, and keeps no current arc.
	fewArcs = 64
	// lookAhead is how many nodes before its turn a node's arcs are fetched.
	lookAhead = 4
	// The prices of fewNodes nodes fit the fastest cache, which halves the time of all work.
	fewNodes = 4096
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
			// Count the reverse arc too, since it becomes residual once flow arrives. Without it, the
			// price of a node with no other arcs would fall for ever.
			backward := &arcs[arcs[path[length-1]].opposite()]
			slack = min(slack, int64(backward.cost)*s.scale+s.price[tip]-s.price[backward.head])
		}
		if slack == math.MaxInt64 {
			return engine.ErrInfeasible
		}
		s.price[tip] -= slack + 1<<s.shift
		if s.price[tip] < lowestPrice {
			return engine.ErrCostRange
		}
		s.relabels++
		if length > 0 {
			length--
			tip = arcs[arcs[path[length]].opposite()].head
		} else if i >= 0 { // the relabel made it admissible
			path[0], tip, length = i, arcs[i].head, 1
		}
		if s.relabels%64 == 0 {
			break // excess without a path to a deficit would loop for ever, and only a global update detects it
		}
	}
	s.pushAlong(start, path[:length])
	return nil
}

// findAdmissibleArc returns an admissible arc of v and its reduced cost. If there is none, it
// returns the least reduced cost of v's residual arcs, together with that arc or, if it did
// not note the arc, -1.
func (s *solver[T]) findAdmissibleArc(v int32) (arc int32, slack int64) {
	span, price, scale := &s.spans[v], s.price, s.scale
	arcs := s.arcs[span.first:s.spans[v+1].first]
	current, own := int(span.current-span.first), price[v]
	if len(arcs) <= fewArcs {
		s.work += 15 + 2*int64(len(arcs))
		best, least := cheapestResidualArc(arcs, price, scale)
		if least == math.MaxInt64 {
			return -1, least
		}
		return span.first + int32(best), least + own
	}
	least := int64(math.MaxInt64)
	for i := current; i < len(arcs); i++ {
		if a := &arcs[i]; a.residual > 0 {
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
		if a := &arcs[i]; a.residual > 0 {
			least = min(least, int64(a.cost)*scale+own-price[a.head])
		}
	}
	span.current = span.first
	s.work += 15 + 2*int64(len(arcs))
	return -1, least
}

// cheapestResidualArc returns the residual arc of least cost - price[head], and that value.
// Its loop has no branch to mispredict, which on a short list is faster than stopping early.
//
//go:noinline
func cheapestResidualArc[T width](arcs []arc[T], price []int64, scale int64) (best int, least int64) {
	least = math.MaxInt64
	for i := range arcs {
		a := &arcs[i]
		value := int64(a.cost)*scale - price[a.head]
		if a.residual == 0 {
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
		amount := min(excess[v], int64(a.residual))
		a.residual -= T(amount)
		opposite := &s.arcs[a.opposite()]
		opposite.residual += T(amount)
		a.reverse, opposite.reverse = marked(a.reverse, amount), marked(i, int64(a.residual))
		excess[v] -= amount
		if k > 0 && excess[v] > 0 {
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

func (s *solver[T]) prefetchArcs(v int32) {
	first := s.spans[v].first
	memory.Prefetch(s.arcs[first:min(s.spans[v+1].first, first+fewArcs)])
}

package costscaling

import (
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

type arc[T width] struct {
	head int32
	// reverse is the index of the opposite arc. Its sign bit says that this has residual capacity, which
	// spares a search backward a cache miss for each arc.
	reverse        int32
	cost, residual T
}

const hasResidualReverse = math.MinInt32

func (a *arc[T]) opposite() int32 { return a.reverse &^ hasResidualReverse }

// marked returns a value for [arc.reverse], given the index and the residual capacity of the opposite arc.
func marked(index int32, residual int64) int32 {
	return index | int32(-residual>>63)&hasResidualReverse
}

// span locates a node's arcs. No arc before current is admissible, which means that it has
// residual capacity and a negative reduced cost.
type span struct{ first, current int32 }

// graph is the residual network of one phase, without the fixed arcs.
type graph[T width] struct {
	spans []span // one more than there are nodes
	arcs  []arc[T]
	// place is by input arc: its index in arcs, or fixed.
	place []int32
}

const fixed = -1

// startPhase builds the residual network of a phase. It leaves out, or fixes, each empty arc
// whose reduced cost is above window and each full arc whose reduced cost is below -window.
// Those are unlikely to change, and the next phase looks at them again. Of the other arcs, it
// saturates every admissible one.
func (s *solver[T]) startPhase(window int64) {
	p := s.problem
	if s.place == nil {
		s.place, s.spans = memory.Make[int32](len(p.From)), make([]span, p.Nodes+1)
	}
	// Until the arcs are laid out, place holds the sign of the reduced cost, in values that differ from fixed.
	const negative, positive = 1, 2
	forkjoin.For(len(p.From), func(lo, hi int) {
		price := s.price
		for a := lo; a < hi; a++ {
			from, to, flow, capacity := p.From[a], p.To[a], s.flow[a], s.capacity(a)
			switch reduced := p.Cost[a]*s.scale + price[from] - price[to]; {
			case reduced > window && flow == 0, reduced < -window && flow == capacity, capacity == 0:
				s.place[a] = fixed
			case from == to:
				s.place[a] = fixed
				if reduced < 0 {
					s.flow[a] = capacity
				}
			case reduced < 0:
				s.place[a] = negative
			case reduced > 0:
				s.place[a] = positive
			default:
				s.place[a] = 0
			}
		}
	})
	s.allocateArcs()
	for a, sign := range s.place {
		if sign == fixed {
			continue
		}
		from, to, flow, capacity := p.From[a], p.To[a], s.flow[a], s.capacity(a)
		if change := [...]int64{0, capacity - flow, -flow}[sign]; change != 0 {
			flow += change
			s.excess[from] -= change
			s.excess[to] += change
		}
		forward, backward := s.spans[from].current, s.spans[to].current
		s.spans[from].current, s.spans[to].current, s.place[a] = forward+1, backward+1, forward
		s.arcs[forward] = arc[T]{to, marked(backward, flow), T(p.Cost[a]), T(capacity - flow)}
		s.arcs[backward] = arc[T]{from, marked(forward, capacity-flow), T(-p.Cost[a]), T(flow)}
	}
	for v := range s.spans {
		s.spans[v].current = s.spans[v].first
	}
	s.work += 4*int64(len(p.From)) + 8*int64(len(s.arcs))
}

// allocateArcs reserves space for each node's arcs that are not fixed.
func (s *solver[T]) allocateArcs() {
	p := s.problem
	clear(s.spans)
	for a, place := range s.place {
		if place != fixed {
			s.spans[p.From[a]].first++
			s.spans[p.To[a]].first++
		}
	}
	total := int32(0)
	for v, counted := range s.spans {
		s.spans[v] = span{total, total}
		total += counted.first
	}
	if int(total) > cap(s.arcs) {
		s.arcs = memory.Make[arc[T]](int(total))
	}
	s.arcs = s.arcs[:total]
}

// endPhase ends a phase, and returns the least ε for which the flow is ε-optimal.
// That exceeds the phase's own ε only where an arc was fixed in error.
func (s *solver[T]) endPhase() (violation int64) {
	p := s.problem
	violation = slices.Max(forkjoin.Ranges(len(s.place), func(lo, hi int) (worst int64) {
		for a := lo; a < hi; a++ {
			capacity := s.capacity(a)
			if place := s.place[a]; place != fixed {
				s.flow[a] = capacity - int64(s.arcs[place].residual)
			}
			reduced := p.Cost[a]*s.scale + s.price[p.From[a]] - s.price[p.To[a]]
			if s.flow[a] < capacity {
				worst = max(worst, -reduced)
			}
			if s.flow[a] > 0 {
				worst = max(worst, reduced)
			}
		}
		return worst
	}))
	// Prices only fall, so moving them back up keeps them in range.
	highest := int64(math.MinInt64)
	for _, price := range s.price {
		highest = max(highest, price)
	}
	for v := range s.price {
		s.price[v] -= highest
	}
	return violation
}

package primaldual

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// lowestPotential keeps every distance within an int64.
const lowestPotential = -1 << 61

// route runs Dijkstra's algorithm from an excess, and sends flow to each deficit as it is reached. It gives up
// if it finds none within patience, and otherwise once it has gone as long without one as it took to the last.
//
// Flow may fill an arc of the tree. The distances beyond that arc are then too short,
// but they still make valid potentials, since they were exact before any flow was sent.
func (s *solver[T]) route(source int32, patience int64) (hasSent bool, err error) {
	s.searches++
	s.round++
	if s.round == math.MaxInt32 {
		s.round = 1
		for v := range s.nodes {
			s.nodes[v].round = 0
		}
	}
	start := &s.nodes[source]
	start.distance, start.round = 0, s.round
	s.settled = append(s.settled[:0], source)
	s.heap.Clear()
	var spent, radius int64
	horizon := int64(math.MaxInt64)
	for scanned := 0; start.excess > 0 && spent <= patience; scanned++ {
		if scanned == len(s.settled) && !s.settleNearest() {
			if !hasSent {
				return false, engine.ErrInfeasible
			}
			break
		}
		v := s.settled[scanned]
		if s.nodes[v].distance > horizon {
			break
		}
		if s.nodes[v].excess < 0 && s.augment(source, v) {
			hasSent, radius, patience = true, s.nodes[v].distance, 2*spent
			if start.excess == 0 || radius >= horizon {
				break
			}
		}
		work := s.scan(v, start.excess, &horizon)
		spent, s.work = spent+work, s.work+work
		if s.work >= engine.WorkInterval {
			if err := s.report(); err != nil {
				return false, err
			}
		}
	}
	return hasSent, s.lowerPotentials(radius)
}

func (s *solver[T]) settleNearest() bool {
	for s.heap.Len() > 0 {
		s.work += 10
		if v, distance := s.heap.Pop(); distance == s.nodes[v].distance {
			s.settled = append(s.settled, v)
			return true
		}
	}
	return false
}

// scan relaxes the residual arcs out of v, and returns the work. Nothing is labelled from
// the horizon on, which is the distance of the nearest deficit that could take the whole excess.
func (s *solver[T]) scan(v int32, excess int64, horizon *int64) (work int64) {
	nodes, round, limit := s.nodes, s.round, *horizon
	own := nodes[v].distance
	base := own + nodes[v].potential
	relax := func(head, step int32, cost int64) {
		w := &nodes[head]
		distance := base + cost - w.potential
		if distance >= limit || w.round == round && w.distance <= distance {
			return
		}
		w.distance, w.step, w.round = distance, step, round
		if w.excess <= -excess {
			limit = distance
		}
		if distance == own {
			s.settled = append(s.settled, head)
		} else {
			s.heap.Push(head, distance)
		}
	}
	first := s.spans[v].first
	arcs := s.arcs[first:s.spans[v+1].first]
	for i := range arcs {
		if a := &arcs[i]; a.head >= 0 {
			relax(a.head, first+int32(i), int64(a.cost))
		}
	}
	for i := s.spans[v].reverses; i != 0; work += 6 {
		r := &s.reverses[i]
		relax(r.head, ^r.forward, r.cost)
		i = r.next
	}
	*horizon = limit
	return work + 15 + 4*int64(len(arcs))
}

// augment sends what it can along the tree's path to a deficit, and reports whether that was anything.
func (s *solver[T]) augment(source, sink int32) bool {
	amount := min(s.nodes[source].excess, -s.nodes[sink].excess)
	for v := sink; v != source && amount > 0; v = s.tail(s.nodes[v].step) {
		amount = min(amount, s.residual(s.nodes[v].step))
		s.work += 15
	}
	if amount == 0 {
		return false
	}
	for v := sink; v != source; v = s.tail(s.nodes[v].step) {
		s.push(s.nodes[v].step, amount)
	}
	s.nodes[source].excess -= amount
	s.nodes[sink].excess += amount
	s.augmentations++
	return true
}

// lowerPotentials gives the tree's arcs within the radius a reduced cost of zero.
func (s *solver[T]) lowerPotentials(radius int64) error {
	for _, v := range s.settled {
		n := &s.nodes[v]
		if n.distance >= radius {
			break
		}
		n.potential -= radius - n.distance
		if n.potential < lowestPotential {
			return engine.ErrCostRange
		}
	}
	return nil
}

package search

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// TieBreaker finds, of the cheapest paths from any source to any target, one with the least total penalty.
// It is Dijkstra's method on pairs of a reduced cost and a penalty.
type TieBreaker struct {
	// Penalty must be from 0 to [math.MaxInt32], so that no total overflows.
	Penalty func(arc int32) int64

	tree
	potentials potentials
	targets    nodeSet
	// labels hold the cost of a reached node's path less the node's potential.
	labels  []label
	pending labelHeap
}

type label struct {
	cost, penalty int64
	node          int32
}

func (l label) isBefore(other label) bool {
	return cmp.Or(cmp.Compare(l.cost, other.cost), cmp.Compare(l.penalty, other.penalty)) < 0
}

// Find implements [Finder].
func (s *TieBreaker) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	if err := s.start(g, sources, targets, threshold); err != nil {
		return nil, err
	}
	potential, lowest := s.potentials.of, int64(math.MaxInt64)
	for _, v := range targets {
		lowest = min(lowest, potential[v])
	}
	// best holds the true cost of the best path to a target, and radius the label of the last node scanned.
	best, radius := label{cost: math.MaxInt64, node: residual.None}, int64(0)
	for s.pending.Len() > 0 {
		next := heap.Pop(&s.pending).(label)
		if next != s.labels[next.node] {
			continue
		}
		if !(label{cost: next.cost + lowest, penalty: next.penalty}).isBefore(best) {
			break // no target can be reached for less from here on
		}
		radius = next.cost
		arrival := label{next.cost + potential[next.node], next.penalty, next.node}
		if s.targets.has(next.node) && arrival.isBefore(best) {
			best = arrival
		}
		if err := cmp.Or(s.poll(), s.scan(next, threshold)); err != nil {
			return nil, err
		}
	}
	if best.node == residual.None {
		return nil, nil
	}
	// The path's reduced cost becomes zero, which keeps the potentials valid when flow is sent along it.
	for _, v := range s.reached {
		s.potentials.move(v, min(s.labels[v].cost-radius, 0))
	}
	return s.pathTo(best.node), nil
}

func (s *TieBreaker) start(g *residual.Graph, sources, targets []int32, threshold int64) error {
	if err := s.potentials.repair(g, threshold); err != nil {
		return err
	}
	s.begin(g, sources)
	s.targets.set(g, targets)
	s.labels, s.pending = sized(s.labels, g), s.pending[:0]
	for _, v := range s.reached {
		s.labels[v] = label{cost: -s.potentials.of[v], node: v}
		heap.Push(&s.pending, s.labels[v])
	}
	return nil
}

func (s *TieBreaker) scan(from label, threshold int64) error {
	g, potential := s.g, s.potentials.of
	for _, a := range g.Out(from.node) {
		w := g.Head[a]
		offer := label{cost: from.cost + potential[from.node] + g.Cost[a] - potential[w], node: w}
		if g.Residual[a] < threshold || s.has(w) && offer.cost > s.labels[w].cost {
			continue
		}
		penalty := s.Penalty(a)
		if penalty < 0 || penalty > math.MaxInt32 {
			return fmt.Errorf("the penalty of residual arc %d is %d, and must be from 0 to %d",
				a, penalty, math.MaxInt32)
		}
		offer.penalty = from.penalty + penalty
		if !s.has(w) || offer.isBefore(s.labels[w]) {
			s.reach(w, a)
			s.labels[w] = offer
			heap.Push(&s.pending, offer)
		}
	}
	return nil
}

// labelHeap implements [heap.Interface].
type labelHeap []label

func (h *labelHeap) Len() int           { return len(*h) }
func (h *labelHeap) Less(i, j int) bool { return (*h)[i].isBefore((*h)[j]) }
func (h *labelHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *labelHeap) Push(x any)         { *h = append(*h, x.(label)) }

func (h *labelHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

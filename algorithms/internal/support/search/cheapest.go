package search

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// labels is what the two searches for cheapest paths share. Distances are in
// reduced costs, which are not negative, so a node no nearer than the nearest
// goal is never scanned. The search starts from the shorter of the two lists of ends.
type labels struct {
	tree
	potentials       potentials
	sources, targets nodeSet
	goals            *nodeSet
	threshold        int64
	// A search from the sources has reverse 0 and sign 1. A search from the targets has reverse 1
	// and sign -1, so that the same code reads each arc's reverse and negates its cost.
	reverse  int32
	sign     int64
	distance []int64
	nearest  int32 // the nearest goal so far, or None
	limit    int64 // its distance
	improved []int32
}

func (l *labels) start(g *residual.Graph, sources, targets []int32, threshold int64) error {
	if err := l.potentials.repair(g, threshold); err != nil {
		return err
	}
	if len(sources) <= len(targets) {
		l.begin(g, sources)
		l.goals, l.reverse, l.sign = &l.targets, 0, 1
		l.goals.set(g, targets)
	} else {
		l.begin(g, targets)
		l.goals, l.reverse, l.sign = &l.sources, 1, -1
		l.goals.set(g, sources)
	}
	l.threshold, l.nearest, l.limit = threshold, residual.None, math.MaxInt64
	l.distance = sized(l.distance, g)
	for _, v := range l.reached {
		l.distance[v] = 0
	}
	return nil
}

// scan relaxes the arcs of v, and returns the nodes other than goals that came nearer.
func (l *labels) scan(v int32) []int32 {
	g, potential, improved := l.g, l.potentials.of, l.improved[:0]
	base := l.distance[v] + l.sign*potential[v]
	for _, a := range g.Out(v) {
		if g.Residual[a^l.reverse] < l.threshold {
			continue
		}
		w := g.Head[a]
		d := base + l.sign*(g.Cost[a]-potential[w])
		if d >= l.limit || l.has(w) && d >= l.distance[w] {
			continue
		}
		l.reach(w, a)
		l.distance[w] = d
		if !l.goals.has(w) {
			improved = append(improved, w)
			continue
		}
		l.nearest, l.limit = w, d
		if d == l.distance[v] {
			break // no other arc of v can do better
		}
	}
	l.improved = improved
	return improved
}

// finish returns the path. It also moves the potentials so that the path's reduced cost is
// zero, which keeps them valid when flow is sent along it.
func (l *labels) finish() []int32 {
	if l.nearest == residual.None {
		return nil
	}
	for _, v := range l.reached {
		if d := l.distance[v]; d < l.limit {
			l.potentials.move(v, l.sign*(d-l.limit))
		}
	}
	if l.reverse == 1 {
		return l.pathFrom(l.nearest)
	}
	return l.pathTo(l.nearest)
}

// Dijkstra finds a cheapest path by scanning each node once, nearest first.
type Dijkstra struct {
	labels
	// level holds nodes at the distance being scanned. Taking them in turn
	// spares the heap, and keeps paths short where costs tie.
	level Queue
	heap  Heap
}

// Find implements [Finder].
func (s *Dijkstra) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	if err := s.start(g, sources, targets, threshold); err != nil {
		return nil, err
	}
	s.heap.Clear()
	s.level.Reset(g.Nodes())
	for _, v := range s.reached {
		s.level.Push(v)
	}
	for v := s.next(); v != residual.None && s.distance[v] < s.limit; v = s.next() {
		if err := s.poll(); err != nil {
			return nil, err
		}
		for _, w := range s.scan(v) {
			if s.distance[w] == s.distance[v] {
				s.level.Push(w)
			} else {
				s.heap.Push(w, s.distance[w])
			}
		}
	}
	return s.finish(), nil
}

func (s *Dijkstra) next() int32 {
	if s.level.Len() > 0 {
		return s.level.Pop()
	}
	for s.heap.Len() > 0 {
		if v, d := s.heap.Pop(); d == s.distance[v] {
			return v
		}
	}
	return residual.None
}

// BellmanFord finds a cheapest path by correcting labels in rounds, first in,
// first out, until none improves. The potentials only cut the search short.
type BellmanFord struct {
	labels
	queue Queue
}

// Find implements [Finder].
func (s *BellmanFord) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	if err := s.start(g, sources, targets, threshold); err != nil {
		return nil, err
	}
	s.queue.Reset(g.Nodes())
	for _, v := range s.reached {
		s.queue.Push(v)
	}
	for s.queue.Len() > 0 {
		v := s.queue.Pop()
		if s.distance[v] >= s.limit {
			continue
		}
		if err := s.poll(); err != nil {
			return nil, err
		}
		for _, w := range s.scan(v) {
			s.queue.Push(w)
		}
	}
	return s.finish(), nil
}

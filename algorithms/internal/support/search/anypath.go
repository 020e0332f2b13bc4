package search

import "github.com/penstock-flow/penstock/algorithms/internal/support/residual"

// BreadthFirst finds a path of fewest arcs.
type BreadthFirst struct {
	tree
	targets nodeSet
}

// Find implements [Finder].
func (s *BreadthFirst) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	s.begin(g, sources)
	s.targets.set(g, targets)
	for next := 0; next < len(s.reached); next++ {
		if err := s.poll(); err != nil {
			return nil, err
		}
		for _, a := range g.Out(s.reached[next]) {
			if w := g.Head[a]; !s.has(w) && g.Residual[a] >= threshold {
				s.reach(w, a)
				if s.targets.has(w) {
					return s.pathTo(w), nil
				}
			}
		}
	}
	return nil, nil
}

// Reachable marks the nodes that a node reaches along residual arcs.
func Reachable(g *residual.Graph, from int32) ([]bool, error) {
	var s BreadthFirst
	if _, err := s.Find(g, []int32{from}, nil, 1); err != nil {
		return nil, err
	}
	marks := make([]bool, g.Nodes())
	for _, v := range s.reached {
		marks[v] = true
	}
	return marks, nil
}

// DepthFirst follows the first arc that leads somewhere new, and backs out of dead ends.
type DepthFirst struct {
	tree
	targets nodeSet
	untried [][]int32 // for each node of the current path, the arcs still to try
}

// Find implements [Finder].
func (s *DepthFirst) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	s.begin(g, sources)
	s.targets.set(g, targets)
	for _, source := range sources {
		s.untried = append(s.untried[:0], g.Out(source))
		for len(s.untried) > 0 {
			top := len(s.untried) - 1
			if len(s.untried[top]) == 0 {
				s.untried = s.untried[:top]
				continue
			}
			a := s.untried[top][0]
			s.untried[top] = s.untried[top][1:]
			w := g.Head[a]
			if s.has(w) || g.Residual[a] < threshold {
				continue
			}
			s.reach(w, a)
			if s.targets.has(w) {
				return s.pathTo(w), nil
			}
			if err := s.poll(); err != nil {
				return nil, err
			}
			s.untried = append(s.untried, g.Out(w))
		}
	}
	return nil, nil
}

// Widest finds a path whose least residual capacity is greatest.
type Widest struct {
	tree
	targets nodeSet
	width   []int64 // of the widest known path to a reached node
	heap    Heap    // keyed by negated width
}

// Find implements [Finder].
func (s *Widest) Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error) {
	s.begin(g, sources)
	s.targets.set(g, targets)
	s.width = sized(s.width, g)
	s.heap.Clear()
	for _, v := range sources {
		s.width[v] = residual.Infinite
		s.heap.Push(v, -residual.Infinite)
	}
	for s.heap.Len() > 0 {
		v, key := s.heap.Pop()
		if -key != s.width[v] {
			continue
		}
		if s.targets.has(v) {
			return s.pathTo(v), nil
		}
		if err := s.poll(); err != nil {
			return nil, err
		}
		for _, a := range g.Out(v) {
			w, width := g.Head[a], min(s.width[v], g.Residual[a])
			if width >= threshold && (!s.has(w) || width > s.width[w]) {
				s.reach(w, a)
				s.width[w] = width
				s.heap.Push(w, -width)
			}
		}
	}
	return nil, nil
}

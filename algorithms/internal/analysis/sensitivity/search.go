package sensitivity

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// router sends flow along shortest paths in its own copy of the residual network, and can take that back.
type router interface {
	// block closes a link's edges and their reverses.
	block(edges edgePair)
	// shortestPath returns the price of a shortest path, which bottleneck and augment then refer to.
	shortestPath(from, to int32) (unit price, found bool)
	bottleneck() exact.Number
	augment(amount exact.Number)
	// undo restores the residual network and the potentials, in time proportional to the changes.
	undo()
}

// search is a router that runs Dijkstra's method on reduced lengths, and stops at the target.
type search[T length[T]] struct {
	graph *graph
	// lengths and open are in the order of graph.out, and position gives an edge's index there.
	lengths  []T
	open     []int32 // the head of an edge with residual capacity, else closed
	position []int32
	residual []exact.Number
	// potentials leave no open edge with a negative reduced length.
	potentials []T

	// distance is a node's true distance from the start. It and parent hold only where state is not unseen.
	distance []T
	parent   []int32
	state    []nodeState
	// seen lists the nodes that are not unseen, and settled those whose distance is final.
	seen, settled []int32
	pending       heap[T]
	path          []int32
	// radius is the key of the nodes being settled: their distance less their potential.
	radius T

	oldResiduals  []saved[exact.Number]
	oldPotentials []saved[T]
	// isSaved marks the nodes in oldPotentials, so that a long series of paths does not grow that log.
	isSaved []bool
}

const closed = -1

type nodeState uint8

const (
	unseen nodeState = iota
	labelled
	settled
)

type saved[T any] struct {
	index int32
	value T
}

func newSearch[T length[T]](g *graph, lengths, potentials []T) *search[T] {
	s := &search[T]{
		graph: g, lengths: lengths, potentials: potentials,
		open: make([]int32, len(g.out)), position: make([]int32, len(g.out)),
		residual: make([]exact.Number, len(g.out)),
		distance: make([]T, g.nodes), parent: make([]int32, g.nodes), state: make([]nodeState, g.nodes),
		isSaved: make([]bool, g.nodes),
	}
	for i, e := range g.out {
		s.position[e] = int32(i)
		s.setResidual(e, g.residual[e])
	}
	return s
}

func (s *search[T]) shortestPath(from, to int32) (unit price, found bool) {
	if !s.reach(from, to) {
		return unit, false
	}
	s.path = s.path[:0]
	for v := to; v != from; v = s.graph.tail(s.parent[v]) {
		s.path = append(s.path, s.parent[v])
		unit = unit.plus(s.graph.price[s.parent[v]])
	}
	return unit, true
}

// reach settles nodes until it has settled the target. An optimum has many edges of reduced length zero. Their heads
// skip the heap and are scanned breadth first, which also keeps the paths of a maximum flow short.
func (s *search[T]) reach(from, to int32) bool {
	for _, v := range s.seen {
		s.state[v] = unseen
	}
	var origin T
	s.seen, s.settled, s.pending = append(s.seen[:0], from), s.settled[:0], s.pending[:0]
	s.distance[from], s.radius = origin, origin.Sub(s.potentials[from])
	s.settle(from)
	for scanned := 0; s.state[to] != settled; {
		switch {
		case scanned < len(s.settled):
			s.scan(s.settled[scanned])
			scanned++
		case len(s.pending) == 0:
			return false
		default:
			if key, v := s.pending.pop(); s.state[v] != settled {
				s.radius = key
				s.settle(v)
			}
		}
	}
	return true
}

func (s *search[T]) settle(v int32) {
	s.state[v] = settled
	s.settled = append(s.settled, v)
}

func (s *search[T]) scan(v int32) {
	first, end := s.graph.first[v], s.graph.first[v+1]
	here, lengths := s.distance[v], s.lengths[first:end]
	for i, w := range s.open[first:end] {
		if w == closed || s.state[w] == settled {
			continue
		}
		distance := here.Add(lengths[i])
		if s.state[w] == unseen {
			s.state[w], s.seen = labelled, append(s.seen, w)
		} else if distance.Cmp(s.distance[w]) >= 0 {
			continue
		}
		s.distance[w], s.parent[w] = distance, s.graph.out[int(first)+i]
		if key := distance.Sub(s.potentials[w]); key.Cmp(s.radius) == 0 {
			s.settle(w)
		} else {
			s.pending.push(key, w)
		}
	}
}

func (s *search[T]) bottleneck() exact.Number {
	least := exact.Inf()
	for _, e := range s.path {
		least = exact.Min(least, s.residual[e])
	}
	return least
}

// augment also moves the potentials of the settled nodes, so that the path and its reverse have reduced length zero.
func (s *search[T]) augment(amount exact.Number) {
	for _, e := range s.path {
		s.change(e, s.residual[e].Sub(amount))
		s.change(e^1, s.residual[e^1].Add(amount))
	}
	for _, v := range s.settled {
		if !s.isSaved[v] {
			s.isSaved[v], s.oldPotentials = true, append(s.oldPotentials, saved[T]{v, s.potentials[v]})
		}
		s.potentials[v] = s.distance[v].Sub(s.radius)
	}
}

func (s *search[T]) block(edges edgePair) {
	for _, e := range edges {
		if e != noEdge {
			s.change(e, zero)
			s.change(e^1, zero)
		}
	}
}

func (s *search[T]) undo() {
	for _, old := range slices.Backward(s.oldResiduals) {
		s.setResidual(old.index, old.value)
	}
	for _, old := range s.oldPotentials {
		s.potentials[old.index], s.isSaved[old.index] = old.value, false
	}
	s.oldResiduals, s.oldPotentials = s.oldResiduals[:0], s.oldPotentials[:0]
}

func (s *search[T]) change(e int32, residual exact.Number) {
	s.oldResiduals = append(s.oldResiduals, saved[exact.Number]{e, s.residual[e]})
	s.setResidual(e, residual)
}

func (s *search[T]) setResidual(e int32, residual exact.Number) {
	s.residual[e], s.open[s.position[e]] = residual, closed
	if residual.Sign() > 0 {
		s.open[s.position[e]] = s.graph.head[e]
	}
}

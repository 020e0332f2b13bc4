package sensitivity

import "github.com/penstock-flow/penstock/algorithms/exact"

// router sends flow along shortest paths in its own copy of the residual network, and can take that back.
type router interface {
	// block closes a link's edges and their reverses.
	block(edges edgePair)
	// shortestPath returns the price of one unit on a shortest path.
	shortestPath(from, to int32) (unit price, found bool)
	// augment sends up to limit units between the ends of the last path, at its price, and returns how many.
	// If that is infinite, nothing but undo may follow.
	augment(limit exact.Number) exact.Number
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
	from, to      int32
	// For a settled node, depth counts the edges of its path, and cursor is the next edge that augment will try.
	depth, cursor []int32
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
		depth: make([]int32, g.nodes), cursor: make([]int32, g.nodes), isSaved: make([]bool, g.nodes),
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
	s.from, s.to = from, to
	for v := to; v != from; v = s.graph.tail(s.parent[v]) {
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
	s.distance[from], s.depth[from], s.radius = origin, 0, origin.Sub(s.potentials[from])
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
	s.state[v], s.cursor[v] = settled, s.graph.first[v]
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
		s.distance[w], s.parent[w], s.depth[w] = distance, s.graph.out[int(first)+i], s.depth[v]+1
		if key := distance.Sub(s.potentials[w]); key.Cmp(s.radius) == 0 {
			s.settle(w)
		} else {
			s.pending.push(key, w)
		}
	}
}

package simplex

// cycle is the one that an entering arc closes. Flow goes from join down to the
// arc's tail, along the arc, and from its head up to join.
type cycle struct {
	join   int32
	amount int64
	// leaving is the node whose tree arc leaves, or -1 if the entering arc blocks itself.
	leaving     int32
	leavingHead bool // it lies on the head's side
}

func (s *solver) pivot(entering int32) {
	s.pivots++
	a, capacity := s.arcs[entering], s.capacity(entering)
	c := s.findLeavingArc(a, capacity)
	if c.amount > 0 {
		s.augment(a, c)
	}
	if c.leaving < 0 {
		s.turn(entering)
		return
	}
	s.release(c.leaving, c.leavingHead)
	reduced := a.cost + s.potential[a.tail] - s.potential[a.head]
	if c.leavingHead {
		s.rehang(c, a.head, node{parent: a.tail, up: c.amount, down: capacity - c.amount, arc: entering})
		s.shiftPotentials(a.head, reduced)
	} else {
		s.rehang(c, a.tail, node{parent: a.head, up: capacity - c.amount, down: c.amount, arc: entering})
		s.shiftPotentials(a.tail, -reduced)
	}
}

// findLeavingArc climbs from the end with the smaller subtree until both meet.
// Of the tightest arcs it picks the last in the flow's direction, which keeps the tree strongly feasible.
func (s *solver) findLeavingArc(a arc, capacity int64) cycle {
	nodes := s.nodes
	u, v := a.tail, a.head
	tailRoom, headRoom := capacity, capacity
	tailLeaving, headLeaving := int32(-1), int32(-1)
	var steps int64
	for ; u != v; steps++ {
		if below, other := &nodes[u], &nodes[v]; below.size < other.size {
			if below.down < tailRoom {
				tailRoom, tailLeaving = below.down, u
			}
			u = below.parent
		} else {
			if other.up <= headRoom {
				headRoom, headLeaving = other.up, v
			}
			v = other.parent
		}
	}
	s.work += 8 * steps
	s.recent.cycleSteps += steps
	if headLeaving >= 0 && headRoom <= tailRoom {
		return cycle{u, headRoom, headLeaving, true}
	}
	return cycle{u, tailRoom, tailLeaving, false}
}

func (s *solver) augment(a arc, c cycle) {
	nodes := s.nodes
	for v := a.tail; v != c.join; v = nodes[v].parent {
		nodes[v].down -= c.amount
		nodes[v].up += c.amount
	}
	for v := a.head; v != c.join; v = nodes[v].parent {
		nodes[v].up -= c.amount
		nodes[v].down += c.amount
	}
}

func (s *solver) turn(a int32) {
	old := s.arcs[a]
	s.arcs[a], s.input[a] = arc{old.head, old.tail, -old.cost}, ^s.input[a]
}

// release turns v's tree arc, full in the direction of the flow, to point against it.
func (s *solver) release(v int32, fullUpward bool) {
	if a := s.nodes[v].arc; a != artificial && (s.arcs[a].tail == v) == fullUpward {
		s.turn(a)
	}
}

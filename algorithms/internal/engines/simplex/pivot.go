package simplex

// cycle is the one that an entering arc closes. Flow goes from the join down to the
// arc's tail, along the arc, and from its head up to the join.
type cycle struct {
	amount int64
	// tailSide and headSide list the nodes from each end up to, but without, the join.
	tailSide, headSide []int32
	// leaving is the place, on its side, of the node whose tree arc leaves, or -1 if the entering arc blocks itself.
	leaving     int
	leavingHead bool
}

func (s *solver) pivot(entering int32) {
	s.pivots++
	a, capacity := s.arcs[entering], s.capacity(entering)
	c := &s.cycle
	s.findLeavingArc(a, capacity)
	if c.amount > 0 {
		s.augment(c)
	}
	if c.leaving < 0 {
		s.turn(entering)
		return
	}
	reduced := a.cost + s.potential[a.tail] - s.potential[a.head]
	if c.leavingHead {
		s.release(c.headSide[c.leaving], true)
		s.rehang(c.headSide, c.leaving, c.tailSide, node{parent: a.tail, up: c.amount, down: capacity - c.amount, arc: entering})
		s.shiftPotentials(a.head, reduced)
	} else {
		s.release(c.tailSide[c.leaving], false)
		s.rehang(c.tailSide, c.leaving, c.headSide, node{parent: a.head, up: capacity - c.amount, down: c.amount, arc: entering})
		s.shiftPotentials(a.tail, -reduced)
	}
}

// findLeavingArc climbs from the end with the smaller subtree until both meet.
// Of the tightest arcs it picks the last in the flow's direction, which keeps the tree strongly feasible.
func (s *solver) findLeavingArc(a arc, capacity int64) {
	nodes, c := s.nodes, &s.cycle
	tailSide, headSide := c.tailSide[:len(nodes)], c.headSide[:len(nodes)]
	tails, heads := 0, 0
	for u, v := a.tail, a.head; u != v; {
		if nodes[u].size < nodes[v].size {
			tailSide[tails], u = u, nodes[u].parent
			tails++
		} else {
			headSide[heads], v = v, nodes[v].parent
			heads++
		}
	}
	*c = cycle{amount: capacity, tailSide: tailSide[:tails], headSide: headSide[:heads], leaving: -1}
	s.work += 6 * int64(tails+heads)
	s.recent.cycleSteps += int64(tails + heads)
	for i, v := range c.tailSide {
		if room := nodes[v].down; room < c.amount {
			// No room at all ends the search: in a strongly feasible tree, the head's side has some.
			if c.amount, c.leaving = room, i; room == 0 {
				return
			}
		}
	}
	for i, v := range c.headSide {
		if room := nodes[v].up; room <= c.amount {
			c.amount, c.leaving, c.leavingHead = room, i, true
		}
	}
}

func (s *solver) augment(c *cycle) {
	nodes, amount := s.nodes, c.amount
	for _, v := range c.tailSide {
		nodes[v].down -= amount
		nodes[v].up += amount
	}
	for _, v := range c.headSide {
		nodes[v].up -= amount
		nodes[v].down += amount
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

package simplex

import "github.com/penstock-flow/penstock/algorithms/internal/support/memory"

// cycle is the cycle that an entering arc closes in the tree. The join is the nearest common
// ancestor of the arc's ends. Flow goes from the join down to the tail, along the arc, and
// from the head up to the join.
type cycle struct {
	amount int64
	// tailSide and headSide list the nodes from each end up to, but without, the join.
	tailSide, headSide []int32
	// leaving is the index, in headSide if leavingHead is set and else in tailSide, of the node
	// whose tree arc leaves. It is -1 if the entering arc itself is the bottleneck.
	leaving     int
	leavingHead bool
}

// pivot sends as much as possible around the entering arc's cycle, and swaps that arc for the leaving one.
func (s *solver) pivot(entering int32) {
	s.pivots++
	a, c := s.arcs[entering], &s.cycle
	memory.Prefetch(s.capacity[entering:][:1])
	s.findCycle(a)
	capacity := s.capacity[entering]
	s.findLeavingArc(capacity)
	if c.amount > 0 {
		s.augment(c)
	}
	if c.leaving < 0 {
		s.reverseArc(entering)
		return
	}
	reduced := a.cost + s.potential[a.tail] - s.potential[a.head]
	if c.leavingHead {
		s.orientLeavingArc(c.headSide[c.leaving], true)
		s.updateTree(c.headSide, c.leaving, c.tailSide, node{
			parent: a.tail, up: c.amount, down: capacity - c.amount, arc: entering,
		})
		s.shiftPotentials(a.head, reduced)
	} else {
		s.orientLeavingArc(c.tailSide[c.leaving], false)
		s.updateTree(c.tailSide, c.leaving, c.headSide, node{
			parent: a.head, up: capacity - c.amount, down: c.amount, arc: entering,
		})
		s.shiftPotentials(a.tail, -reduced)
	}
}

// findCycle climbs from whichever end of an arc has the smaller subtree, until both meet.
func (s *solver) findCycle(a arc) {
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
	*c = cycle{tailSide: tailSide[:tails], headSide: headSide[:heads], leaving: -1}
	s.work += 6 * int64(tails+heads)
	s.recent.cycleSteps += int64(tails + heads)
}

// findLeavingArc takes the capacity of the entering arc. Of the arcs with least residual
// capacity it picks the last in the direction of the flow, which keeps the tree strongly feasible.
func (s *solver) findLeavingArc(capacity int64) {
	nodes, c := s.nodes, &s.cycle
	c.amount = capacity
	for i, v := range c.tailSide {
		if residual := nodes[v].down; residual < c.amount {
			// A saturated arc ends the search, because a strongly feasible tree has none on the head's side.
			c.amount, c.leaving = residual, i
			if residual == 0 {
				return
			}
		}
	}
	for i, v := range c.headSide {
		if residual := nodes[v].up; residual <= c.amount {
			c.amount, c.leaving, c.leavingHead = residual, i, true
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

func (s *solver) reverseArc(a int32) {
	s.openNextTier(a)
	old := s.arcs[a]
	s.arcs[a], s.input[a] = arc{old.head, old.tail, -old.cost}, ^s.input[a]
}

// orientLeavingArc makes v's tree arc, which the pivot has saturated, point the way in which it is empty.
func (s *solver) orientLeavingArc(v int32, fullUpward bool) {
	if a := s.nodes[v].arc; a != artificial && (s.arcs[a].tail == v) == fullUpward {
		s.reverseArc(a)
	}
}

package simplex

func (s *solver) link(u, v int32) { s.next[u], s.previous[v] = v, u }

// rehang cuts off the subtree of side[leaving], makes side[0] its root, and hangs it by the entering arc.
func (s *solver) rehang(side []int32, leaving int, otherSide []int32, entering node) {
	nodes, top, oldTop := s.nodes, side[0], side[leaving]
	cut, before := nodes[oldTop], s.previous[oldTop]
	s.link(before, s.next[cut.last])
	for _, v := range side[leaving+1:] {
		nodes[v].size -= cut.size
	}
	s.replaceLast(cut.parent, cut.last, before)

	entering.size, entering.last = cut.size, s.rethread(top, oldTop)
	s.reverseStem(top, oldTop, entering)

	onto := entering.parent
	s.link(entering.last, s.next[onto])
	s.link(onto, top)
	for _, v := range otherSide {
		nodes[v].size += cut.size
	}
	s.replaceLast(onto, onto, entering.last)
}

// replaceLast updates v and those of its ancestors whose subtree ended at old.
func (s *solver) replaceLast(v, old, last int32) {
	for nodes := s.nodes; v >= 0 && nodes[v].last == old; v = nodes[v].parent {
		nodes[v].last = last
	}
}

// rethread orders oldTop's subtree as seen from top, and returns its new last
// node. Each node of the stem between them follows its former child, with all it held beside that child.
func (s *solver) rethread(top, oldTop int32) int32 {
	nodes := s.nodes
	childLast := nodes[top].last
	beforeChild, afterChild, end := s.previous[top], s.next[childLast], childLast
	for child := top; child != oldTop; {
		v := nodes[child].parent
		last, before := nodes[v].last, s.previous[v]
		s.link(end, v)
		if end = beforeChild; last != childLast {
			s.link(end, afterChild)
			end, afterChild = last, s.next[last]
		}
		child, childLast, beforeChild = v, last, before
	}
	return end
}

// reverseStem gives top its new place, and makes each node up to oldTop the child of its former child.
func (s *solver) reverseStem(top, oldTop int32, place node) {
	nodes, total := s.nodes, place.size
	for v := top; ; {
		old := nodes[v]
		if nodes[v] = place; v == oldTop {
			return
		}
		place = node{parent: v, size: total - old.size, up: old.down, down: old.up, arc: old.arc, last: place.last}
		v = old.parent
	}
}

// shiftPotentials raises top's subtree against the rest of the tree, by moving the smaller of the two.
func (s *solver) shiftPotentials(top int32, amount int64) {
	first, last, count := top, s.nodes[top].last, s.nodes[top].size
	if rest := int32(len(s.nodes)) - count; rest < count {
		first, last, count, amount = s.next[last], s.previous[top], rest, -amount
	}
	s.work += 50 + int64(count)
	s.scattered += int64(count)
	// Walking in from both ends keeps two loads in flight.
	next, previous, potential := s.next, s.previous, s.potential
	for ; count >= 2; count -= 2 {
		potential[first] += amount
		potential[last] += amount
		first, last = next[first], previous[last]
	}
	if count == 1 {
		potential[first] += amount
	}
}

// cachedNodes is how many nodes stay close to the core in any order.
const cachedNodes = 4096

// renumberIfScattered numbers the nodes in preorder once shifting has cost
// a few times what that takes. Subtrees then lie together in memory for a while.
func (s *solver) renumberIfScattered() {
	if len(s.nodes) < cachedNodes || s.scattered < 3*int64(len(s.arcs)+4*len(s.nodes)) {
		return
	}
	s.scattered = 0
	root := s.root()
	place := s.previous // rebuilt below
	for v, i := s.next[root], int32(0); i <= root; v, i = s.next[v], i+1 {
		place[v] = i
	}
	for i, a := range s.arcs {
		s.arcs[i].tail, s.arcs[i].head = place[a.tail], place[a.head]
	}
	for v := range s.nodes {
		n := &s.nodes[v]
		if n.last = place[n.last]; n.parent >= 0 {
			n.parent = place[n.parent]
		}
	}
	if s.spare.nodes == nil {
		s.spare = newColumns(len(place))
	}
	for v, to := range place {
		s.spare.nodes[to], s.spare.label[to], s.spare.potential[to] = s.nodes[v], s.label[v], s.potential[v]
	}
	s.columns, s.spare = s.spare, s.columns
	for v := range root {
		s.link(v, v+1)
	}
	s.link(root, 0)
}

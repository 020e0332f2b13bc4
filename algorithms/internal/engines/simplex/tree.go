package simplex

// link makes v follow u in the preorder list.
func (s *solver) link(u, v int32) { s.next[u], s.previous[v] = v, u }

// updateTree cuts off the subtree of side[leaving], makes side[0] its root, and attaches it by the entering arc.
func (s *solver) updateTree(side []int32, leaving int, otherSide []int32, entering node) {
	nodes, top, oldTop := s.nodes, side[0], side[leaving]
	cut, before := nodes[oldTop], s.previous[oldTop]
	s.link(before, s.next[cut.last])
	for _, v := range side[leaving+1:] {
		nodes[v].size -= cut.size
	}
	s.replaceLast(cut.parent, cut.last, before)

	entering.size, entering.last = cut.size, s.updateThread(top, oldTop)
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

// updateThread rewrites the preorder of oldTop's subtree for its new root, top, and returns
// its new last node. The stem is the path from top up to oldTop. Each stem node now comes
// after its former child, followed by its other descendants.
func (s *solver) updateThread(top, oldTop int32) int32 {
	nodes := s.nodes
	childLast := nodes[top].last
	beforeChild, afterChild, end := s.previous[top], s.next[childLast], childLast
	for child := top; child != oldTop; {
		v := nodes[child].parent
		last, before := nodes[v].last, s.previous[v]
		s.link(end, v)
		end = beforeChild
		if last != childLast {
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
		nodes[v] = place
		if v == oldTop {
			return
		}
		place = node{parent: v, size: total - old.size, up: old.down, down: old.up, arc: old.arc, last: place.last}
		v = old.parent
	}
}

// shiftPotentials raises the potentials in top's subtree relative to the rest of the tree. It
// changes whichever of the two parts is smaller.
func (s *solver) shiftPotentials(top int32, amount int64) {
	first, last, count := top, s.nodes[top].last, s.nodes[top].size
	if rest := int32(len(s.nodes)) - count; rest < count {
		first, last, count, amount = s.next[last], s.previous[top], rest, -amount
	}
	s.work += 50 + int64(count)
	s.shiftedNodes += int64(count)
	// Walking from both ends lets the processor wait for two memory loads at once.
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

// cachedNodes is how many nodes fit the processor's cache, so that their order does not matter.
const cachedNodes = 4096

// renumberIfScattered numbers the nodes in preorder, so that subtrees lie together in memory
// for a while. It does so once the shifting of potentials has cost a few times as much as
// renumbering does.
func (s *solver) renumberIfScattered() {
	if len(s.nodes) < cachedNodes || s.shiftedNodes < 3*int64(len(s.arcs)+4*len(s.nodes)) {
		return
	}
	s.shiftedNodes = 0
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
		n.last = place[n.last]
		if n.parent >= 0 {
			n.parent = place[n.parent]
		}
	}
	if s.spare.nodes == nil {
		s.spare = newNodeArrays(len(place))
	}
	for v, to := range place {
		s.spare.nodes[to], s.spare.label[to], s.spare.potential[to] = s.nodes[v], s.label[v], s.potential[v]
	}
	s.nodeArrays, s.spare = s.spare, s.nodeArrays
	for v := range root {
		s.link(v, v+1)
	}
	s.link(root, 0)
}

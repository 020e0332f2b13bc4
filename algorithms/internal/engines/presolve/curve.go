package presolve

import "slices"

// piece is a linear part of a curve: length units of flow, each of which costs slope.
type piece struct{ length, slope int64 }

// curve is a convex, piecewise linear cost of flow. Its pieces, in rising order
// of slope, follow each other from the least flow on.
type curve struct {
	least int64
	root  int32
}

// pieces stores all curves, as treaps in which index 0 is the empty one.
type pieces struct {
	nodes []treapNode
	free  []int32
	// visits counts the nodes that have been visited, which is the work of folding.
	visits int64
}

type treapNode struct {
	piece
	total       int64 // the length of the subtree
	pending     int64 // to add to the slopes below
	left, right int32
}

// priority hashes a node's index. Priorities that look random keep the treaps shallow.
func priority(t int32) uint32 {
	x := uint32(t) * 0x9E3779B1
	x = (x ^ x>>15) * 0x85EBCA77
	return x ^ x>>13
}

// newTreap returns a treap of one piece, or the empty treap for a piece without length.
func (s *pieces) newTreap(p piece) int32 {
	if p.length == 0 {
		return 0
	}
	node := treapNode{piece: p, total: p.length}
	if last := len(s.free) - 1; last >= 0 {
		t := s.free[last]
		s.free, s.nodes[t] = s.free[:last], node
		return t
	}
	s.nodes = append(s.nodes, node)
	return int32(len(s.nodes) - 1)
}

// most returns the greatest flow that a curve allows.
func (s *pieces) most(c curve) int64 { return c.least + s.nodes[c.root].total }

// addSlope adds to the slope of every piece in a treap, lazily.
func (s *pieces) addSlope(t int32, slope int64) {
	if t != 0 {
		s.nodes[t].slope += slope
		s.nodes[t].pending += slope
	}
}

// pushDown applies a node's pending slope to its children, and returns them.
func (s *pieces) pushDown(t int32) (left, right int32) {
	s.visits++
	n := &s.nodes[t]
	s.addSlope(n.left, n.pending)
	s.addSlope(n.right, n.pending)
	n.pending = 0
	return n.left, n.right
}

func (s *pieces) setChildren(t, left, right int32) int32 {
	n := &s.nodes[t]
	n.left, n.right, n.total = left, right, n.length+s.nodes[left].total+s.nodes[right].total
	return t
}

func (s *pieces) concat(a, b int32) int32 {
	switch {
	case a == 0 || b == 0:
		return a | b // the one that is not empty, if any
	case priority(a) > priority(b):
		left, right := s.pushDown(a)
		return s.setChildren(a, left, s.concat(right, b))
	}
	left, right := s.pushDown(b)
	return s.setChildren(b, s.concat(a, left), right)
}

// split returns the first length units and the rest.
func (s *pieces) split(t int32, length int64) (front, back int32) {
	front, back, spare := s.cut(t, length)
	return front, s.concat(s.newTreap(spare), back)
}

// cut is like split. If it divides a piece, it returns the rear part separately, as spare.
func (s *pieces) cut(t int32, length int64) (front, back int32, spare piece) {
	if t == 0 {
		return 0, 0, spare
	}
	left, right := s.pushDown(t)
	n := &s.nodes[t]
	switch inside := length - s.nodes[left].total; {
	case inside <= 0:
		front, back, spare = s.cut(left, length)
		return front, s.setChildren(t, back, right), spare
	case inside >= n.length:
		front, back, spare = s.cut(right, inside-n.length)
		return s.setChildren(t, left, front), back, spare
	default:
		spare, n.length = piece{n.length - inside, n.slope}, inside
		return s.setChildren(t, left, 0), right, spare
	}
}

// lengthBelow returns how many units cost less than slope.
func (s *pieces) lengthBelow(t int32, slope int64) (length int64) {
	for t != 0 {
		left, right := s.pushDown(t)
		if s.nodes[t].slope < slope {
			length, t = length+s.nodes[left].total+s.nodes[t].length, right
		} else {
			t = left
		}
	}
	return length
}

// drain appends a treap's pieces in order, and frees it.
func (s *pieces) drain(t int32, list []piece) []piece {
	if t == 0 {
		return list
	}
	left, right := s.pushDown(t)
	s.free = append(s.free, t)
	return s.drain(right, append(s.drain(left, list), s.nodes[t].piece))
}

// flatten frees a curve, and returns its least flow and its pieces, stored in buffer. If
// mirrored is set, they describe the flow in the opposite direction.
func (s *pieces) flatten(c curve, mirrored bool, buffer []piece) (least int64, list []piece) {
	most := s.most(c)
	list = s.drain(c.root, buffer[:0])
	if !mirrored {
		return c.least, list
	}
	slices.Reverse(list)
	for i := range list {
		list[i].slope = -list[i].slope
	}
	return -most, list
}

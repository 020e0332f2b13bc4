package simplex

// linkCut is the spanning tree as Sleator and Tarjan's dynamic tree. It splits
// the tree into paths, each a splay tree ordered from the root down. Nodes and
// tree arcs are both items; item 0 is the empty splay tree.
type linkCut struct {
	items []item
	stack []int32
}

type item struct {
	child [2]int32
	// parent is in the splay tree or, from a splay tree's top, the item above its path.
	parent int32
	isArc  bool
	// pointsUp says that the priced arc runs toward the root.
	pointsUp bool
	// mirrored and sent are still to be passed to the children, in that order.
	mirrored bool
	arc      int32
	sent     int64
	// room is toward the root and from it, and cost is toward it. least and total cover the splay subtree.
	room, least [2]int64
	cost, total int64
}

const (
	upward, downward = 0, 1
	// noArc is the least room of items without an arc.
	noArc = 1<<63 - 1
)

func (t *linkCut) isTop(x int32) bool {
	p := &t.items[t.items[x].parent]
	return p.child[0] != x && p.child[1] != x
}

func (t *linkCut) gather(x int32) {
	it := &t.items[x]
	above, below := &t.items[it.child[0]], &t.items[it.child[1]]
	it.least[upward] = min(it.room[upward], above.least[upward], below.least[upward])
	it.least[downward] = min(it.room[downward], above.least[downward], below.least[downward])
	it.total = it.cost + above.total + below.total
}

// sendUp moves flow toward the root along all arcs of a splay tree.
func (t *linkCut) sendUp(x int32, amount int64) {
	it := &t.items[x]
	if it.least[upward] == noArc {
		return
	}
	if it.isArc {
		it.room[upward] -= amount
		it.room[downward] += amount
	}
	it.least[upward] -= amount
	it.least[downward] += amount
	it.sent += amount
}

// mirror turns a path upside down.
func (t *linkCut) mirror(x int32) {
	if it := &t.items[x]; x != 0 {
		it.child[0], it.child[1] = it.child[1], it.child[0]
		it.room[0], it.room[1] = it.room[1], it.room[0]
		it.least[0], it.least[1] = it.least[1], it.least[0]
		it.cost, it.total, it.sent = -it.cost, -it.total, -it.sent
		it.pointsUp, it.mirrored = !it.pointsUp, !it.mirrored
	}
}

func (t *linkCut) passDown(x int32) {
	it := &t.items[x]
	for _, child := range it.child {
		if it.mirrored {
			t.mirror(child)
		}
		if it.sent != 0 {
			t.sendUp(child, it.sent)
		}
	}
	it.mirrored, it.sent = false, 0
}

func (t *linkCut) side(x int32) int {
	if t.items[t.items[x].parent].child[1] == x {
		return 1
	}
	return 0
}

func (t *linkCut) rotate(x int32) {
	items, side := t.items, t.side(x)
	p, inner := items[x].parent, items[x].child[1-side]
	if !t.isTop(p) {
		items[items[p].parent].child[t.side(p)] = x
	}
	if items[p].child[side] = inner; inner != 0 {
		items[inner].parent = p
	}
	items[x].child[1-side], items[x].parent, items[p].parent = p, items[p].parent, x
	t.gather(p)
}

func (t *linkCut) splay(x int32) {
	t.stack = append(t.stack[:0], x)
	for y := x; !t.isTop(y); t.stack = append(t.stack, y) {
		y = t.items[y].parent
	}
	for i := len(t.stack) - 1; i >= 0; i-- {
		t.passDown(t.stack[i])
	}
	for !t.isTop(x) {
		if p := t.items[x].parent; t.isTop(p) {
			t.rotate(x)
		} else if t.side(p) == t.side(x) {
			t.rotate(p)
			t.rotate(x)
		} else {
			t.rotate(x)
			t.rotate(x)
		}
	}
	t.gather(x)
}

// expose makes the path from the root to x one splay tree with x on top. It
// returns where that path leaves the one exposed before.
func (t *linkCut) expose(x int32) (fork int32) {
	for y := x; y != 0; fork, y = y, t.items[y].parent {
		t.splay(y)
		t.items[y].child[1] = fork
		t.gather(y)
	}
	t.splay(x)
	return fork
}

// below returns the splay tree of the path from just under ancestor down to x.
func (t *linkCut) below(ancestor, x int32) int32 {
	t.expose(x)
	t.splay(ancestor)
	return t.items[ancestor].child[1]
}

// tightest returns the last arc of least room on a path, in the given direction.
func (t *linkCut) tightest(x int32, direction int) int32 {
	for least := t.items[x].least[direction]; ; {
		t.passDown(x)
		switch it := &t.items[x]; {
		case t.items[it.child[direction]].least[direction] == least:
			x = it.child[direction]
		case it.room[direction] == least:
			t.splay(x)
			return x
		default:
			x = it.child[1-direction]
		}
	}
}

// isolate takes an arc out of the path from the root to x, and makes x the root of what hung below it.
func (t *linkCut) isolate(arc, x int32) {
	t.expose(x)
	t.splay(arc)
	for _, part := range t.items[arc].child {
		t.items[part].parent = 0
	}
	t.mirror(t.items[arc].child[1])
	t.splay(x)
}

// parents returns the item above each in the spanning tree, with nothing left to pass down.
func (t *linkCut) parents() []int32 {
	parents := make([]int32, len(t.items))
	for top := int32(1); int(top) < len(t.items); top++ {
		if !t.isTop(top) {
			continue
		}
		above, waiting := t.items[top].parent, t.stack[:0]
		for x := top; x != 0 || len(waiting) > 0; x = t.items[x].child[1] {
			for ; x != 0; x = t.items[x].child[0] {
				t.passDown(x)
				waiting = append(waiting, x)
			}
			x, waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
			parents[x], above = above, x
		}
	}
	return parents
}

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
	// parent is the parent in the splay tree. For the root of a splay tree, it is the item above its path.
	parent int32
	isArc  bool
	// pointsUp says that the priced arc runs toward the root.
	pointsUp bool
	// reversed and sent are lazy updates that have yet to be passed to the children, in that order.
	reversed bool
	arc      int32
	sent     int64
	// residual is indexed by upward and downward, and cost is that of going upward. least and
	// total are their minimum and their sum over the item's splay subtree.
	residual, least [2]int64
	cost, total     int64
}

const (
	upward, downward = 0, 1
	// noArc is the residual capacity of an item that is no arc, so that it never is the minimum.
	noArc = 1<<63 - 1
)

func (t *linkCut) isSplayRoot(x int32) bool {
	p := &t.items[t.items[x].parent]
	return p.child[0] != x && p.child[1] != x
}

// updateAggregates computes least and total of x from its children.
func (t *linkCut) updateAggregates(x int32) {
	it := &t.items[x]
	above, below := &t.items[it.child[0]], &t.items[it.child[1]]
	it.least[upward] = min(it.residual[upward], above.least[upward], below.least[upward])
	it.least[downward] = min(it.residual[downward], above.least[downward], below.least[downward])
	it.total = it.cost + above.total + below.total
}

// sendUp moves flow toward the root along all arcs of a splay tree.
func (t *linkCut) sendUp(x int32, amount int64) {
	it := &t.items[x]
	if it.least[upward] == noArc {
		return
	}
	if it.isArc {
		it.residual[upward] -= amount
		it.residual[downward] += amount
	}
	it.least[upward] -= amount
	it.least[downward] += amount
	it.sent += amount
}

// reversePath turns a path upside down.
func (t *linkCut) reversePath(x int32) {
	it := &t.items[x]
	if x != 0 {
		it.child[0], it.child[1] = it.child[1], it.child[0]
		it.residual[0], it.residual[1] = it.residual[1], it.residual[0]
		it.least[0], it.least[1] = it.least[1], it.least[0]
		it.cost, it.total, it.sent = -it.cost, -it.total, -it.sent
		it.pointsUp, it.reversed = !it.pointsUp, !it.reversed
	}
}

// pushDown applies the lazy updates of x to its children.
func (t *linkCut) pushDown(x int32) {
	it := &t.items[x]
	for _, child := range it.child {
		if it.reversed {
			t.reversePath(child)
		}
		if it.sent != 0 {
			t.sendUp(child, it.sent)
		}
	}
	it.reversed, it.sent = false, 0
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
	if !t.isSplayRoot(p) {
		items[items[p].parent].child[t.side(p)] = x
	}
	items[p].child[side] = inner
	if inner != 0 {
		items[inner].parent = p
	}
	items[x].child[1-side], items[x].parent, items[p].parent = p, items[p].parent, x
	t.updateAggregates(p)
}

func (t *linkCut) splay(x int32) {
	t.stack = append(t.stack[:0], x)
	for y := x; !t.isSplayRoot(y); t.stack = append(t.stack, y) {
		y = t.items[y].parent
	}
	for i := len(t.stack) - 1; i >= 0; i-- {
		t.pushDown(t.stack[i])
	}
	for !t.isSplayRoot(x) {
		if p := t.items[x].parent; t.isSplayRoot(p) {
			t.rotate(x)
		} else if t.side(p) == t.side(x) {
			t.rotate(p)
			t.rotate(x)
		} else {
			t.rotate(x)
			t.rotate(x)
		}
	}
	t.updateAggregates(x)
}

// expose makes the path from the root to x one splay tree with x on top. It
// returns where that path leaves the one exposed before.
func (t *linkCut) expose(x int32) (fork int32) {
	for y := x; y != 0; fork, y = y, t.items[y].parent {
		t.splay(y)
		t.items[y].child[1] = fork
		t.updateAggregates(y)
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

// findBottleneck returns the arc of least residual capacity on a path. Of several, it returns
// the last in the given direction.
func (t *linkCut) findBottleneck(x int32, direction int) int32 {
	for least := t.items[x].least[direction]; ; {
		t.pushDown(x)
		switch it := &t.items[x]; {
		case t.items[it.child[direction]].least[direction] == least:
			x = it.child[direction]
		case it.residual[direction] == least:
			t.splay(x)
			return x
		default:
			x = it.child[1-direction]
		}
	}
}

// cut removes an arc from the path between the root and x, and makes x the root of the part that is cut off.
func (t *linkCut) cut(arc, x int32) {
	t.expose(x)
	t.splay(arc)
	for _, part := range t.items[arc].child {
		t.items[part].parent = 0
	}
	t.reversePath(t.items[arc].child[1])
	t.splay(x)
}

// parents returns each item's parent in the spanning tree. It also applies all lazy updates.
func (t *linkCut) parents() []int32 {
	parents := make([]int32, len(t.items))
	for top := int32(1); int(top) < len(t.items); top++ {
		if !t.isSplayRoot(top) {
			continue
		}
		above, waiting := t.items[top].parent, t.stack[:0]
		for x := top; x != 0 || len(waiting) > 0; x = t.items[x].child[1] {
			for ; x != 0; x = t.items[x].child[0] {
				t.pushDown(x)
				waiting = append(waiting, x)
			}
			x, waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
			parents[x], above = above, x
		}
	}
	return parents
}

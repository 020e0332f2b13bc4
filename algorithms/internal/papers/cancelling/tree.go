package cancelling

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// tree finds minimum mean cycles by the parametric method of Young, Tarjan and
// Orlin. It holds, for each node, a shortest path from anywhere when every arc
// costs λ less. As λ grows the paths change, and the first that would close a
// cycle does so at the least mean. Cancelling never lowers that mean, so the
// tree is repaired and λ goes on from where it was.
type tree struct {
	run      *engine.Run
	throttle engine.Throttle
	g        *residual.Graph
	lambda   mean
	// cost, depth and parent give each node's path: its cost, its number of arcs, and its last arc
	// or None. When λ reaches zero, the costs are potentials.
	cost   []int64
	depth  []int32
	parent []int32
	next   breakpoints

	moved   []int32 // the subtree whose paths are changing
	isMoved []bool
	queue   search.Queue
	cycle   []int32
}

// newTree starts with λ so low that every path is empty.
func newTree(run *engine.Run, g *residual.Graph) *tree {
	n, none := g.Nodes(), []int32{residual.None}
	t := &tree{
		run: run, g: g, cost: make([]int64, n), depth: make([]int32, n), parent: slices.Repeat(none, n),
		next: breakpoints{arc: slices.Repeat(none, n), place: make([]int32, n)}, isMoved: make([]bool, n),
	}
	t.queue.Reset(n)
	for v := range int32(n) {
		t.findBreakpoint(v)
	}
	return t
}

// minimumMeanCycle returns a cycle of least mean, or nil if none is negative.
// The cycle runs down the tree, and its last arc closes it.
func (t *tree) minimumMeanCycle() ([]int32, error) {
	for len(t.next.heap) > 0 {
		v := t.next.heap[0].node
		a := t.next.arc[v]
		t.lambda = t.next.heap[0].at
		if t.closesCycle(a) {
			return t.cycle, nil
		}
		change := t.change(a, t.g.Tail(a), v)
		t.parent[v] = a
		t.collectSubtree(v)
		for _, w := range t.moved {
			t.cost[w] += change.cost
			t.depth[w] += int32(change.arcs)
		}
		if err := t.updateBreakpoints(); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// change returns how the cost and the length of v's path would change if it arrived from u along a.
func (t *tree) change(a, u, v int32) mean {
	return mean{t.cost[u] + t.g.Cost[a] - t.cost[v], int64(t.depth[u] + 1 - t.depth[v])}
}

func (t *tree) closesCycle(a int32) bool {
	u, v := t.g.Tail(a), t.g.Head[a]
	t.cycle = append(t.cycle[:0], a)
	for ; t.depth[u] > t.depth[v]; u = t.g.Tail(t.parent[u]) {
		t.cycle = append(t.cycle, t.parent[u])
	}
	slices.Reverse(t.cycle)
	return u == v
}

func (t *tree) collectSubtree(root int32) {
	t.moved = append(t.moved[:0], root)
	for next := 0; next < len(t.moved); next++ {
		v := t.moved[next]
		t.isMoved[v] = true
		for _, a := range t.g.Out(v) {
			if w := t.g.Head[a]; t.parent[w] == a {
				t.moved = append(t.moved, w)
			}
		}
	}
}

// repair restores the tree after a cycle was cancelled. The new residual arcs shorten no path,
// so only the nodes below a saturated arc need new paths.
func (t *tree) repair(cycle []int32) error {
	closing := len(cycle) - 1
	t.moved = t.moved[:0]
	if filled := slices.IndexFunc(cycle, func(a int32) bool { return t.g.Residual[a] == 0 }); filled < closing {
		t.collectSubtree(t.g.Head[cycle[filled]])
		if err := t.findPaths(); err != nil {
			return err
		}
	}
	t.findBreakpoint(t.g.Head[cycle[closing]])
	if err := t.updateBreakpoints(); err != nil {
		return err
	}
	return t.run.Poll()
}

// findPaths gives the moved nodes shortest paths at λ, by correcting labels.
func (t *tree) findPaths() error {
	g := t.g
	for _, v := range t.moved {
		t.cost[v], t.depth[v], t.parent[v] = 0, 0, residual.None
	}
	for _, v := range t.moved {
		for _, a := range g.Out(v) {
			if g.Residual[residual.Reverse(a)] > 0 {
				t.relax(residual.Reverse(a), g.Head[a], v)
			}
		}
	}
	for t.queue.Len() > 0 {
		u := t.queue.Pop()
		for _, a := range g.Out(u) {
			if v := g.Head[a]; t.isMoved[v] && g.Residual[a] > 0 {
				t.relax(a, u, v)
			}
		}
		if err := t.throttle.Poll(t.run, len(g.Out(u))); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) relax(a, u, v int32) {
	if t.change(a, u, v).isNegativeAt(t.lambda) {
		t.cost[v], t.depth[v], t.parent[v] = t.cost[u]+t.g.Cost[a], t.depth[u]+1, a
		t.queue.Push(v)
	}
}

// updateBreakpoints looks again at the arcs into and out of the moved nodes.
func (t *tree) updateBreakpoints() error {
	g := t.g
	for _, u := range t.moved {
		t.findBreakpoint(u)
		for _, a := range g.Out(u) {
			switch v := g.Head[a]; {
			case t.isMoved[v]:
			case t.next.arc[v] == a:
				t.findBreakpoint(v)
			case g.Residual[a] > 0:
				if at := t.change(a, u, v); at.cost < 0 && at.arcs > 0 {
					t.next.offer(v, a, at)
				}
			}
		}
		if err := t.throttle.Poll(t.run, len(g.Out(u))); err != nil {
			return err
		}
	}
	for _, v := range t.moved {
		t.isMoved[v] = false
	}
	return nil
}

// findBreakpoint finds the least negative λ from which an arc into v shortens v's path.
func (t *tree) findBreakpoint(v int32) {
	g, first, firstAt := t.g, int32(residual.None), mean{}
	for _, a := range g.Out(v) {
		if g.Residual[residual.Reverse(a)] == 0 {
			continue
		}
		at := t.change(residual.Reverse(a), g.Head[a], v)
		if at.cost < 0 && at.arcs > 0 && (first == residual.None || at.less(firstAt)) {
			first, firstAt = residual.Reverse(a), at
		}
	}
	if first == residual.None {
		t.next.remove(v)
	} else {
		t.next.set(v, first, firstAt)
	}
}

package arclist

// Distances returns the greatest potentials of at most zero under which no step
// has a reduced cost below -slack. It reports false if a negative cycle rules them
// out, or poll says to stop. A step against an arc costs minus the arc's cost.
//
// This is Bellman-Ford with Tarjan's subtree disassembly: when a node's distance falls, its
// descendants are not scanned until their own distances have been corrected.
func (s *Steps) Distances(cost []int64, slack int64, poll func() error) (distance []int64, ok bool) {
	n := int32(s.Nodes())
	distance = make([]int64, n)
	tree := newPreorder(n)
	queued := make([]bool, n)
	pass, nextPass := make([]int32, n), make([]int32, 0, n)
	for v := range n {
		pass[v], queued[v] = v, true
	}
	for scans := 0; len(pass) > 0; pass, nextPass = nextPass, pass[:0] {
		for _, v := range pass {
			queued[v] = false
			if tree.depth[v] == detached {
				continue
			}
			scans++
			if scans%(1<<16) == 0 && poll() != nil {
				return nil, false
			}
			for _, step := range s.Out(v) {
				w, length := s.Head(step), cost[Arc(step)]
				if step < 0 {
					length = -length
				}
				length += slack
				if distance[v]+length >= distance[w] {
					continue
				}
				if !tree.move(w, v) {
					return nil, false
				}
				distance[w] = distance[v] + length
				if !queued[w] {
					queued[w] = true
					nextPass = append(nextPass, w)
				}
			}
		}
	}
	return distance, true
}

// preorder is a tree kept as a circular list in preorder, under a root at the last index.
type preorder struct{ next, previous, depth []int32 }

const detached = -1

func newPreorder(n int32) preorder {
	t := preorder{make([]int32, n+1), make([]int32, n+1), make([]int32, n+1)}
	for v := range n {
		t.next[v], t.previous[v+1], t.depth[v] = v+1, v, 1
	}
	t.previous[0] = n
	return t
}

// move makes w a child of parent, and detaches w's descendants. It reports false if that closes a cycle.
func (t preorder) move(w, parent int32) bool {
	if t.depth[w] != detached {
		after := t.next[w]
		for ; t.depth[after] > t.depth[w]; after = t.next[after] {
			t.depth[after] = detached
		}
		if w == parent || t.depth[parent] == detached {
			return false
		}
		t.next[t.previous[w]], t.previous[after] = after, t.previous[w]
	}
	after := t.next[parent]
	t.next[parent], t.previous[w], t.next[w], t.previous[after] = w, parent, after, w
	t.depth[w] = t.depth[parent] + 1
	return true
}

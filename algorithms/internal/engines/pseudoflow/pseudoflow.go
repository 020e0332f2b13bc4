// Package pseudoflow is Hochbaum's pseudoflow algorithm. Taking the highest label first
// suits long networks, and the lowest first those in which much excess is near a deficit or can reach none.
//
// The nodes form a forest in which only roots hold an excess or a deficit. A
// tree with excess merges into a tree one label lower, sends its excess toward
// the new root, and splits wherever an arc is too small.
package pseudoflow

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Solve is an [engine.MaxFlowFunc].
func Solve(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, MoveExcess[int32], MoveExcess[int64])
}

// SolveLowestFirst is an [engine.MaxFlowFunc].
func SolveLowestFirst(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, MoveLowestFirst[int32], MoveLowestFirst[int64])
}

const none = -1

type node struct {
	parent, parentArc int32
	firstChild        int32
	// next and previous link siblings. A root with excess uses next for its queue.
	next, previous int32
	current, end   int32 // no arc before current leads one label down
	first          int32
}

// level counts a label's nodes, and queues its roots with excess.
type level struct{ count, front, back int32 }

type solver[T maxflownet.Amount] struct {
	*maxflownet.Network[T]
	// label is 0 at a deficit, and falls by at most 1 along a residual arc. A child's label is
	// that of its parent, or one more. A node that can reach no deficit ends up with the label
	// dead.
	label  []int32
	dead   int32
	nodes  []node
	levels []level
	// No root with excess is queued below lowest or above highest.
	lowest, highest int32
	isLowestFirst   bool
	stack           []int32

	cache                     engine.CacheModel
	work                      int64
	pushes, relabels, mergers int64
}

// MoveExcess is a [maxflownet.Engine] that takes the highest label first.
func MoveExcess[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T]) error {
	return move(run, g, false)
}

// MoveLowestFirst is a [maxflownet.Engine].
func MoveLowestFirst[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T]) error {
	return move(run, g, true)
}

func move[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T], isLowestFirst bool) error {
	n := int(g.Nodes())
	s := &solver[T]{Network: g, dead: int32(n) + 2, label: memory.Make[int32](n), nodes: memory.Make[node](n)}
	s.isLowestFirst, s.cache = isLowestFirst, engine.NewCacheModel(n)
	s.initForest()
	for {
		root := s.nextRoot()
		if root == none || s.work >= engine.WorkInterval {
			run.Count("pushes", s.pushes)
			run.Count("relabels", s.relabels)
			run.Count("mergers", s.mergers)
			err := run.Spend(s.work)
			s.work, s.pushes, s.relabels, s.mergers = 0, 0, 0, 0
			if root == none || err != nil {
				return err
			}
		}
		if s.levels[s.label[root]-1].count == 0 {
			s.removeAboveGap(root)
		} else {
			s.processRoot(root)
		}
	}
}

// initForest makes every node a tree of its own.
func (s *solver[T]) initForest() {
	s.levels = []level{{int32(len(s.nodes)), none, none}}
	for v := range int32(len(s.nodes)) {
		s.nodes[v] = node{parent: none, firstChild: none, first: s.First[v], current: s.First[v], end: s.First[v+1]}
		if s.Excess[v] > 0 {
			s.enqueue(v)
		}
	}
}

// enqueue queues a root with excess. If its label is 0, it is relabelled first, since it could
// find no lower tree to merge into.
func (s *solver[T]) enqueue(root int32) {
	if s.label[root] == 0 {
		s.relabel(root)
	}
	label := s.label[root]
	l := &s.levels[label]
	s.lowest, s.highest = min(s.lowest, label), max(s.highest, label)
	s.nodes[root].next = none
	switch {
	case l.front == none:
		l.front, l.back = root, root
	case s.isLowestFirst: // the latest root is still in the cache
		s.nodes[root].next, l.front = l.front, root
	default:
		s.nodes[l.back].next, l.back = root, root
	}
}

func (s *solver[T]) nextRoot() int32 {
	end, inward := &s.highest, int32(-1)
	if s.isLowestFirst {
		end, inward = &s.lowest, 1
	}
	for s.lowest <= s.highest {
		l := &s.levels[*end]
		root := l.front
		if root == none {
			*end += inward
			continue
		}
		l.front = s.nodes[root].next
		if l.front != none {
			s.Prefetch(l.front)
			memory.Prefetch(s.nodes[l.front:][:1])
		}
		if s.label[root] != s.dead {
			return root
		}
	}
	return none
}

func (s *solver[T]) relabel(v int32) {
	label := s.label[v] + 1
	if int(label) == len(s.levels) {
		s.levels = append(s.levels, level{0, none, none})
	}
	s.levels[label-1].count--
	s.levels[label].count++
	s.label[v], s.nodes[v].current = label, s.nodes[v].first
	s.relabels++
}

// processRoot searches root's tree depth first, among the nodes that share root's label, for a
// merger arc: a residual arc that leads one label down. Nodes without one are relabelled,
// children first.
func (s *solver[T]) processRoot(root int32) {
	nodes, label, top := s.nodes, s.label, s.label[root]
	for v := root; ; {
		if merger := s.findMergerArc(v, top-1); merger != none {
			s.merge(v, merger)
			before := s.pushes
			s.pushExcess(root)
			s.work += s.workOfPath(s.pushes - before)
			return
		}
		child := nodes[v].firstChild
		for {
			for child != none && label[child] != top {
				child = nodes[child].next
				s.work += 3
			}
			if child != none {
				break
			}
			s.relabel(v)
			if v == root {
				s.enqueue(root)
				return
			}
			v, child = nodes[v].parent, nodes[v].next
		}
		v = child
	}
}

// workOfPath counts the pushes along one path. Taking the lowest label
// first returns to a long path only after it has left the cache.
func (s *solver[T]) workOfPath(pushes int64) int64 {
	const shortPath = 64
	if s.isLowestFirst && pushes > shortPath {
		return 2*shortPath + 10*(pushes-shortPath)
	}
	return 2 * pushes
}

func (s *solver[T]) findMergerArc(v, below int32) int32 {
	n, label := &s.nodes[v], s.label
	arcs := s.Arcs[n.current:n.end]
	s.work += s.cache.Visit(v)
	for i := range arcs {
		if a := &arcs[i]; label[a.Head] == below && a.Residual > 0 {
			n.current += int32(i)
			s.work += 10 + 2*int64(i)
			return n.current
		}
	}
	n.current = n.end
	s.work += 10 + 2*int64(len(arcs))
	return none
}

// merge makes v the root of its own tree, and then attaches it to the head of the merger arc.
func (s *solver[T]) merge(v, arc int32) {
	s.mergers++
	s.work += 20
	for parent := s.Arcs[arc].Head; ; {
		n := &s.nodes[v]
		oldParent, oldArc := n.parent, n.parentArc
		if oldParent != none {
			s.detach(v)
		}
		p := &s.nodes[parent]
		if p.firstChild != none {
			s.nodes[p.firstChild].previous = v
		}
		n.parent, n.parentArc, n.next, n.previous, p.firstChild = parent, arc, p.firstChild, none, v
		if oldParent == none {
			return
		}
		v, parent, arc = oldParent, v, s.Arcs[oldArc].Reverse
	}
}

func (s *solver[T]) detach(v int32) {
	n := &s.nodes[v]
	if n.next != none {
		s.nodes[n.next].previous = n.previous
	}
	if n.previous != none {
		s.nodes[n.previous].next = n.next
	} else {
		s.nodes[n.parent].firstChild = n.next
	}
	n.parent = none
}

// pushExcess sends a former root's excess toward the new root, and splits the tree at each arc that is too small.
func (s *solver[T]) pushExcess(v int32) {
	amount := s.Excess[v]
	s.Excess[v] = 0
	for parent := s.nodes[v].parent; parent != none; v, parent = parent, s.nodes[parent].parent {
		a := &s.Arcs[s.nodes[v].parentArc]
		if residual := int64(a.Residual); residual < amount {
			s.Excess[v], amount = amount-residual, residual
			s.detach(v)
			s.enqueue(v)
			if amount == 0 {
				return
			}
		}
		s.Push(a, T(amount))
		s.pushes++
	}
	before := s.Excess[v]
	s.Excess[v] += amount
	if before <= 0 && before+amount > 0 {
		s.enqueue(v)
	}
}

// removeAboveGap is the gap heuristic, for a root with no node one label below it. It marks
// the root and all that it reaches as dead. Labels fall by at most one along an arc, so none
// of those nodes is a deficit.
func (s *solver[T]) removeAboveGap(root int32) {
	s.markDead(root)
	for s.stack = append(s.stack[:0], root); len(s.stack) > 0; {
		n := &s.nodes[s.stack[len(s.stack)-1]]
		s.stack = s.stack[:len(s.stack)-1]
		for _, a := range s.Arcs[n.first:n.end] {
			if a.Residual > 0 && s.label[a.Head] != s.dead {
				s.markDead(a.Head)
				s.stack = append(s.stack, a.Head)
			}
		}
		s.work += 20 + 2*int64(n.end-n.first)
	}
}

// markDead detaches v from its parent and its children, so that no flow ever enters a dead node.
func (s *solver[T]) markDead(v int32) {
	s.levels[s.label[v]].count--
	s.label[v] = s.dead
	if s.nodes[v].parent != none {
		s.detach(v)
	}
	for child := s.nodes[v].firstChild; child != none; child = s.nodes[child].next {
		s.nodes[child].parent = none
	}
}

// Package pushrelabel is Goldberg and Tarjan's push-relabel method in its
// highest-label form, with gap and global relabelling.
package pushrelabel

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Solve is an [engine.MaxFlowFunc].
func Solve(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, MoveExcess[int32], MoveExcess[int64])
}

const none = -1

// node links a node into the lists of its label.
type node struct {
	current        int32 // no arc before it is admissible
	nextActive     int32
	next, previous int32
}

// level heads the lists of one label: all its nodes, and those with excess.
type level struct{ first, firstActive int32 }

type solver[T maxflownet.Amount] struct {
	*maxflownet.Network[T]
	// label is 0 at a deficit, and falls by at most 1 along a residual arc. It is therefore a
	// lower bound on the distance to a deficit. A node with the label dead has no path to one.
	label  []int32
	dead   int32
	nodes  []node
	levels []level
	// No level above highest has a node, and none above highestActive an active one.
	highest, highestActive int32
	queue                  []int32

	work, relabelWork int64
	pushes, relabels  int64
	// onRelabel lets tests see each new labelling.
	onRelabel func()
}

// MoveExcess is an [maxflownet.Engine].
func MoveExcess[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T]) error {
	return newSolver(g).move(run)
}

func newSolver[T maxflownet.Amount](g *maxflownet.Network[T]) *solver[T] {
	n := int(g.Nodes())
	return &solver[T]{Network: g, dead: int32(n), label: memory.Make[int32](n), nodes: memory.Make[node](n),
		levels: memory.Make[level](n + 1), queue: memory.Make[int32](n), highest: int32(n)}
}

func (s *solver[T]) move(run *engine.Run) error {
	// At this interval, a global relabelling costs about as much as the local relabels since the last one.
	globalRelabelInterval := int64(12*len(s.nodes) + len(s.Arcs))
	s.relabelGlobally()
	for {
		for s.highestActive >= 0 && s.levels[s.highestActive].firstActive == none {
			s.highestActive--
		}
		done := s.highestActive < 0
		if done || s.work >= engine.WorkInterval {
			run.Count("pushes", s.pushes)
			run.Count("relabels", s.relabels)
			err := run.Spend(s.work)
			s.work, s.pushes, s.relabels = 0, 0, 0
			if done || err != nil {
				return err
			}
		}
		active := &s.levels[s.highestActive].firstActive
		v := *active
		*active = s.nodes[v].nextActive
		s.discharge(v)
		if s.relabelWork > globalRelabelInterval {
			run.Count("global_relabels", 1)
			s.relabelGlobally()
		}
	}
}

// discharge pushes and relabels until v has no excess or no way to a deficit.
func (s *solver[T]) discharge(v int32) {
	arcs, label, balance := s.Arcs, s.label, s.Excess
	left, end := balance[v], s.First[v+1]
	for label[v] < s.dead {
		below := label[v] - 1
		for i := s.nodes[v].current; i < end; i++ {
			a := &arcs[i]
			if a.Residual == 0 || label[a.Head] != below {
				continue
			}
			amount := min(left, int64(a.Residual))
			s.Push(a, T(amount))
			s.pushes++
			s.work += 20
			before := balance[a.Head]
			balance[a.Head] += amount
			if before <= 0 && before+amount > 0 {
				s.activate(a.Head, below)
			}
			left -= amount
			if left == 0 {
				s.nodes[v].current, balance[v] = i, 0
				return
			}
		}
		s.relabel(v)
	}
	balance[v] = left
}

func (s *solver[T]) activate(v, label int32) {
	l := &s.levels[label]
	s.nodes[v].nextActive, l.firstActive = l.firstActive, v
	s.highestActive = max(s.highestActive, label)
}

func (s *solver[T]) relabel(v int32) {
	if s.onRelabel != nil {
		defer s.onRelabel()
	}
	old := s.label[v]
	s.leaveLevel(v, old)
	if s.levels[old].first == none {
		s.gapRelabel(old)
		s.label[v] = s.dead
		return
	}
	first, label := s.First[v], s.label
	arcs := s.Arcs[first:s.First[v+1]]
	lowest, current := s.dead-1, 0
	for i := range arcs {
		if a := &arcs[i]; a.Residual > 0 && label[a.Head] < lowest {
			lowest, current = label[a.Head], i
		}
	}
	s.relabels++
	s.relabelWork += 12 + int64(len(arcs))
	s.work += 20 + 3*int64(len(arcs))
	label[v], s.nodes[v].current = lowest+1, first+int32(current)
	if lowest+1 < s.dead {
		s.joinLevel(v, lowest+1)
	}
}

func (s *solver[T]) joinLevel(v, label int32) {
	l := &s.levels[label]
	if l.first != none {
		s.nodes[l.first].previous = v
	}
	s.nodes[v].next, s.nodes[v].previous, l.first = l.first, none, v
	s.highest = max(s.highest, label)
}

func (s *solver[T]) leaveLevel(v, label int32) {
	n := &s.nodes[v]
	if n.next != none {
		s.nodes[n.next].previous = n.previous
	}
	if n.previous != none {
		s.nodes[n.previous].next = n.next
	} else {
		s.levels[label].first = n.next
	}
}

// gapRelabel marks the nodes above an empty level as dead, because no path leads down past that level.
func (s *solver[T]) gapRelabel(empty int32) {
	for ; s.highest > empty; s.highest-- {
		for v := s.levels[s.highest].first; v != none; v = s.nodes[v].next {
			s.label[v] = s.dead
		}
		s.levels[s.highest] = level{none, none}
	}
}

// relabelGlobally sets each label to the true distance, and rebuilds the levels.
func (s *solver[T]) relabelGlobally() {
	for l := range s.levels[:s.highest+1] {
		s.levels[l] = level{none, none}
	}
	s.highest, s.highestActive, s.relabelWork = 0, none, 0
	s.measureDistances()
	for v, label := range s.label {
		if label == s.dead {
			continue
		}
		s.nodes[v].current = s.First[v]
		s.joinLevel(int32(v), label)
		if s.Excess[v] > 0 {
			s.activate(int32(v), label)
		}
		s.work += 20 + 3*int64(s.First[v+1]-s.First[v])
	}
	if s.onRelabel != nil {
		s.onRelabel()
	}
}

// measureDistances searches backward from the deficits.
func (s *solver[T]) measureDistances() {
	arcs, first, label, queue := s.Arcs, s.First, s.label, s.queue[:0]
	for v, amount := range s.Excess {
		label[v] = s.dead
		if amount < 0 {
			label[v] = 0
			queue = append(queue, int32(v))
		}
	}
	for k := 0; k < len(queue); k++ {
		v := queue[k]
		above := label[v] + 1
		for _, a := range arcs[first[v]:first[v+1]] {
			if label[a.Head] == s.dead && arcs[a.Reverse].Residual > 0 {
				label[a.Head] = above
				queue = append(queue, a.Head)
			}
		}
	}
}

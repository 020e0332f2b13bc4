// Package ibfs is the incremental breadth-first search of Goldberg, Hed, Kaplan,
// Tarjan and Werneck. One forest of shortest paths grows from the excesses and one
// from the deficits; where they touch, flow is sent, and the forests are repaired.
// It suits networks with many excesses and deficits close to each other.
package ibfs

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// Solve is an [engine.MaxFlowFunc].
func Solve(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, MoveExcess[int32], MoveExcess[int64])
}

const none = -1

// lookAhead is how many nodes before its turn a node's arcs are fetched.
const lookAhead = 4

type node struct {
	// level is the depth in the source forest, or minus the depth in the sink forest. A root has
	// depth 1, and a node in neither forest has level 0.
	level  int32
	parent int32 // none for a root and an orphan
	// arc leads to the parent. It is also the current arc: none before it leads to another possible parent.
	arc int32
}

// forest is the source forest, which is rooted at the excesses, or the sink forest, which is
// rooted at the deficits. Only the nodes of its frontier can have residual arcs that would let
// it grow.
type forest struct {
	sign        int32 // of its levels
	top         int32 // the frontier's depth
	frontier    []int32
	orphans     []int32
	orphanCount int64 // the orphans so far
}

type solver[T maxflownet.Amount] struct {
	*maxflownet.Network[T]
	run                      *engine.Run
	nodes                    []node
	sourceForest, sinkForest forest
	scanning                 []int32
	within                   span

	work, augmentations int64
}

// MoveExcess is an [maxflownet.Engine].
func MoveExcess[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T]) error {
	return move(run, g, blockSize)
}

func move[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T], blockSize int) error {
	run.Count("augmentations", augmentSingleArcs(g))
	nodes := memory.Make[node](int(g.Nodes()))
	if err := solveBlocks(run, g, nodes, blockSize); err != nil {
		return err
	}
	return newSolver(run, g, nodes, len(nodes)).solve(span{0, g.Nodes()})
}

// newSolver returns a solver whose lists are large enough for spans of the given size.
func newSolver[T maxflownet.Amount](run *engine.Run, g *maxflownet.Network[T], nodes []node, size int) *solver[T] {
	list := func() []int32 { return memory.Make[int32](size)[:0] }
	return &solver[T]{Network: g, run: run, nodes: nodes, scanning: list(),
		sourceForest: forest{frontier: list()}, sinkForest: forest{frontier: list()}}
}

// solve moves excess within a span. It touches no node outside it, and no arc that leaves it.
func (s *solver[T]) solve(within span) error {
	s.within = within
	s.sourceForest = forest{sign: 1, top: 1, frontier: s.sourceForest.frontier[:0]}
	s.sinkForest = forest{sign: -1, top: 1, frontier: s.sinkForest.frontier[:0]}
	for v := within.first; v < within.end(); v++ {
		s.nodes[v] = node{parent: none}
		if amount := s.Excess[v]; amount != 0 {
			f := &s.sourceForest
			if amount < 0 {
				f = &s.sinkForest
			}
			s.nodes[v].level = f.sign
			f.frontier = append(f.frontier, v)
		}
	}
	for len(s.sourceForest.frontier) > 0 && len(s.sinkForest.frontier) > 0 {
		// Growing the forest that has had fewer orphans keeps both cheap to repair.
		f := &s.sourceForest
		if r := &s.sinkForest; r.orphanCount < f.orphanCount || r.orphanCount == f.orphanCount && r.top < f.top {
			f = r
		}
		if err := s.grow(f); err != nil {
			return err
		}
	}
	return s.report()
}

// augmentSingleArcs sends flow on the paths of one arc, which needs no forest and so leaves no orphans.
func augmentSingleArcs[T maxflownet.Amount](g *maxflownet.Network[T]) (augmentations int64) {
	balance := g.Excess
	for v := range balance {
		for i := g.First[v]; i < g.First[v+1] && balance[v] > 0; i++ {
			a := &g.Arcs[i]
			if amount := min(balance[v], -balance[a.Head], int64(a.Residual)); amount > 0 {
				g.Push(a, T(amount))
				balance[v] -= amount
				balance[a.Head] += amount
				augmentations++
			}
		}
	}
	return augmentations
}

func (s *solver[T]) report() error {
	s.run.Count("augmentations", s.augmentations)
	work := s.work
	s.work, s.augmentations = 0, 0
	return s.run.Spend(work)
}

// residualOutward returns an arc's residual capacity in the direction in which f carries flow.
// The arc must point away from the root.
func (s *solver[T]) residualOutward(f *forest, a *maxflownet.Arc[T]) T {
	if f.sign > 0 {
		return a.Residual
	}
	return s.Arcs[a.Reverse].Residual
}

// residualInward is residualOutward for an arc that points toward the root.
func (s *solver[T]) residualInward(f *forest, a *maxflownet.Arc[T]) T {
	if f.sign < 0 {
		return a.Residual
	}
	return s.Arcs[a.Reverse].Residual
}

// grow scans the frontier, which adds a level to the forest.
func (s *solver[T]) grow(f *forest) error {
	s.scanning, f.frontier = f.frontier, s.scanning[:0]
	nodes, within, sign, level := s.nodes, s.within, f.sign, f.top*f.sign
	f.top++
	for k, v := range s.scanning {
		if k+lookAhead < len(s.scanning) {
			s.Prefetch(s.scanning[k+lookAhead])
		}
		if nodes[v].level != level {
			continue
		}
		arcs := s.Arcs[s.First[v]:s.First[v+1]]
		s.work += 10 + 4*int64(len(arcs))
		for i := 0; i < len(arcs); i++ {
			a := &arcs[i]
			if !within.has(a.Head) {
				continue
			}
			w := &nodes[a.Head]
			if w.level*sign > 0 || s.residualOutward(f, a) == 0 {
				continue
			}
			if w.level == 0 {
				*w = node{level + sign, v, a.Reverse}
				f.frontier = append(f.frontier, a.Head)
				continue
			}
			if sign > 0 {
				s.augment(v, a)
			} else {
				s.augment(a.Head, &s.Arcs[a.Reverse])
			}
			if err := s.reportIfDue(); err != nil {
				return err
			}
			i-- // look at the bridge again, as it may not be saturated
			if nodes[v].level != level {
				break
			}
		}
		if err := s.reportIfDue(); err != nil {
			return err
		}
	}
	return nil
}

func (s *solver[T]) reportIfDue() error {
	if s.work < engine.WorkInterval {
		return nil
	}
	return s.report()
}

// augment sends as much as possible from an excess to a deficit. The bridge is the arc that
// leads from tail, in the source forest, into the sink forest.
func (s *solver[T]) augment(tail int32, bridge *maxflownet.Arc[T]) {
	s.augmentations++
	amount := s.bottleneck(&s.sinkForest, bridge.Head, s.bottleneck(&s.sourceForest, tail, bridge.Residual))
	s.Push(bridge, amount)
	s.send(&s.sourceForest, tail, amount)
	s.send(&s.sinkForest, bridge.Head, amount)
	s.adoptOrphans(&s.sourceForest)
	s.adoptOrphans(&s.sinkForest)
}

func (s *solver[T]) bottleneck(f *forest, v int32, amount T) T {
	if amount == 1 {
		return 1
	}
	for ; s.nodes[v].parent != none; v = s.nodes[v].parent {
		amount = min(amount, s.residualInward(f, &s.Arcs[s.nodes[v].arc]))
	}
	return T(min(int64(amount), s.Excess[v]*int64(f.sign)))
}

// send moves amount between v and its root. A node becomes an orphan if the arc to its parent
// is saturated, or if it is a root whose excess or deficit is used up.
func (s *solver[T]) send(f *forest, v int32, amount T) {
	for {
		n := &s.nodes[v]
		parent := n.parent
		s.work += 12
		if parent == none {
			break
		}
		a := &s.Arcs[n.arc]
		s.Push(a, -T(f.sign)*amount)
		if s.residualInward(f, a) == 0 {
			n.parent = none
			f.orphans = append(f.orphans, v)
		}
		v = parent
	}
	s.Excess[v] -= int64(f.sign) * int64(amount)
	if s.Excess[v] == 0 {
		f.orphans = append(f.orphans, v)
	}
}

func (s *solver[T]) adoptOrphans(f *forest) {
	slices.Reverse(f.orphans) // those nearest the root first, as the others may depend on them
	for i := 0; i < len(f.orphans); i++ {
		if i+lookAhead < len(f.orphans) {
			s.Prefetch(f.orphans[i+lookAhead])
		}
		if v := f.orphans[i]; !s.adoptAtSameLevel(f, v) {
			s.relabel(f, v)
		}
		f.orphanCount++
		if i >= 1<<16 && i >= len(f.orphans)/2 {
			// In a long cascade, drop the orphans that are done, so that the queue does not keep growing.
			f.orphans, i = f.orphans[:copy(f.orphans, f.orphans[i+1:])], -1
		}
	}
	f.orphans = f.orphans[:0]
}

func (s *solver[T]) adoptAtSameLevel(f *forest, v int32) bool {
	n := &s.nodes[v]
	wanted := n.level - f.sign
	if wanted == 0 {
		return false
	}
	for i := n.arc; i < s.First[v+1]; i++ {
		if a := &s.Arcs[i]; s.within.has(a.Head) && s.nodes[a.Head].level == wanted && s.residualInward(f, a) > 0 {
			n.parent, n.arc = a.Head, i
			return true
		}
		s.work += 3
	}
	return false
}

// relabel makes orphans of v's children, and gives v the parent nearest to a root. If that
// would put v beyond the frontier, v leaves the forest.
func (s *solver[T]) relabel(f *forest, v int32) {
	nodes, first := s.nodes, s.First[v]
	arcs := s.Arcs[first:s.First[v+1]]
	lowest, arc := f.top, none
	for i := range arcs {
		a := &arcs[i]
		if !s.within.has(a.Head) {
			continue
		}
		w := &nodes[a.Head]
		if w.parent == v {
			w.parent = none
			f.orphans = append(f.orphans, a.Head)
		}
		if depth := w.level * f.sign; depth > 0 && depth < lowest && s.residualInward(f, a) > 0 {
			lowest, arc = depth, i
		}
	}
	s.work += 20 + 4*int64(len(arcs))
	if arc == none {
		nodes[v].level = 0
		return
	}
	if lowest+1 == f.top && nodes[v].level != f.top*f.sign {
		f.frontier = append(f.frontier, v)
	}
	nodes[v] = node{(lowest + 1) * f.sign, arcs[arc].Head, first + int32(arc)}
}

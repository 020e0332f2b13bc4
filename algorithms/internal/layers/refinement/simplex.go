package refinement

import (
	"errors"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

var errUnbounded = errors.New("a negative cycle of infinite arcs was overlooked")

// simplex is the primal network simplex method in exact numbers, for a feasible flow that is nearly optimal.
//
// The tree is strongly feasible, which prevents cycling: each node can send flow to its parent. The arcs into
// the root are artificial, and never carry flow since none leaves it. Arcs outside the tree may have any flow.
type simplex struct {
	*pseudoflow
	tree
	cost      *exact.Column
	incident  *arclist.Steps
	potential []exact.Number
	// queue holds an end of every arc that may enter, so that pricing looks only where potentials have moved.
	queue    []int32
	isQueued []bool
	shifted  []int32 // space for the nodes whose potentials a pivot moves
}

func newSimplex(f *pseudoflow, cost *exact.Column) *simplex {
	every := func(int) bool { return true }
	return &simplex{
		pseudoflow: f, tree: newTree(f.Nodes), cost: cost,
		incident:  arclist.NewSteps(f.Nodes, f.From, f.To, every, every),
		potential: make([]exact.Number, f.Nodes+1), isQueued: make([]bool, f.Nodes),
	}
}

// initTree takes each node's step to its parent, and the nodes with parents before children.
func (s *simplex) initTree(up, order []int32) {
	for _, v := range order {
		parent := s.root()
		if up[v] != noStep {
			parent = s.incident.Head(up[v])
			s.potential[v] = s.potential[parent].Sub(s.stepCost(up[v]))
		}
		s.link(v, parent, up[v])
	}
	for _, v := range slices.Backward(order) {
		s.size[s.parent[v]] += s.size[v]
	}
	s.centrePotentials()
}

// priceAll fills the queue. It returns how many steps may enter, and the most that one gains for each unit.
func (s *simplex) priceAll() (violations int, worst exact.Number) {
	arcs := forkjoin.Select(len(s.From), func(a int) bool { return s.improvingStep(int32(a)) != noStep })
	for _, a := range arcs {
		s.enqueue(s.From[a])
		worst = exact.Max(worst, s.reducedCost(a).Abs())
	}
	return len(arcs), worst
}

// centrePotentials subtracts a typical potential from all. If most of them hold the same huge or tiny
// part, only the others are then long numbers.
func (s *simplex) centrePotentials() {
	const samples = 32
	var sample []exact.Number
	for v := 0; v < len(s.potential); v += len(s.potential)/samples + 1 {
		sample = append(sample, s.potential[v])
	}
	slices.SortFunc(sample, exact.Number.Cmp)
	for v, potential := range s.potential {
		s.potential[v] = potential.Sub(sample[len(sample)/2])
	}
}

func (s *simplex) solve(run *engine.Run) error {
	const pollInterval = 64
	block := int(math.Sqrt(float64(len(s.From))))/4 + 1
	for pivots := 0; ; pivots++ {
		if pivots%pollInterval == 0 {
			if err := run.Poll(); err != nil {
				return err
			}
		}
		step, reduced := s.findEnteringStep(block)
		if step == noStep {
			return nil
		}
		run.Count("exact_pivots", 1)
		if err := s.pivot(step, reduced); err != nil {
			return err
		}
	}
}

func (s *simplex) stepCost(step int32) exact.Number {
	if step < 0 {
		return s.cost.At(int(^step)).Neg()
	}
	return s.cost.At(int(step))
}

func (s *simplex) reducedCost(step int32) exact.Number {
	return s.potential[s.incident.Tail(step)].Sub(s.potential[s.incident.Head(step)]).Add(s.stepCost(step))
}

func (s *simplex) enqueue(v int32) {
	if v != s.root() && !s.isQueued[v] {
		s.isQueued[v], s.queue = true, append(s.queue, v)
	}
}

// improvingStep returns the residual step of an arc that has a negative reduced cost, or [noStep].
func (s *simplex) improvingStep(a int32) int32 {
	switch sign := s.cost.At(int(a)).Cmp(s.potential[s.To[a]].Sub(s.potential[s.From[a]])); {
	case sign < 0 && s.hasResidual(a):
		return a
	case sign > 0 && s.hasResidual(^a):
		return ^a
	}
	return noStep
}

// findEnteringStep prices the arcs of queued nodes, at least a block of them, and returns the best step that it saw.
func (s *simplex) findEnteringStep(block int) (best int32, least exact.Number) {
	best = noStep
	for left := len(s.queue); left > 0 && (block > 0 || best == noStep); left-- {
		v := s.queue[0]
		s.queue, s.isQueued[v] = s.queue[1:], false
		for _, out := range s.incident.Out(v) {
			block--
			step := s.improvingStep(arclist.Arc(out))
			if step == noStep {
				continue
			}
			s.enqueue(v)
			if reduced := s.reducedCost(step); reduced.Cmp(least) < 0 {
				best, least = step, reduced
			}
		}
	}
	return best, least
}

// pivot sends flow round the cycle that a step of the given reduced cost closes, and mends the tree.
func (s *simplex) pivot(step int32, reduced exact.Number) error {
	tail, head := s.incident.Tail(step), s.incident.Head(step)
	join := s.join(tail, head)
	amount, leaving, isAboveTail := s.findLeavingArc(step, join)
	if amount.IsInf() {
		return errUnbounded
	}
	if !amount.IsZero() {
		s.push(step, amount)
		for v := tail; v != join; v = s.parent[v] {
			s.push(^s.up[v], amount)
		}
		for v := head; v != join; v = s.parent[v] {
			s.push(s.up[v], amount)
		}
	}
	switch {
	case leaving == noNode:
	case isAboveTail:
		s.shift(leaving, reduced.Neg())
		s.rehang(leaving, tail, head, step, join)
	default:
		s.shift(leaving, reduced)
		s.rehang(leaving, head, tail, ^step, join)
	}
	return nil
}

// findLeavingArc returns what the cycle can carry, and the node below its last tightest arc on the way round
// from the join. That is [noNode] if the arc is the entering one.
func (s *simplex) findLeavingArc(step, join int32) (amount exact.Number, leaving int32, isAboveTail bool) {
	amount, leaving = s.residual(step), noNode
	for v := s.incident.Tail(step); v != join; v = s.parent[v] {
		if s.up[v] == noStep || !s.hasResidual(^s.up[v]) {
			// No arc on the way up from the head is full, so none that comes later is as tight.
			return zero, v, true
		}
		if residual := s.residual(^s.up[v]); residual.Cmp(amount) < 0 {
			amount, leaving, isAboveTail = residual, v, true
		}
	}
	for v := s.incident.Head(step); v != join; v = s.parent[v] {
		if residual := s.residual(s.up[v]); residual.Cmp(amount) <= 0 {
			amount, leaving, isAboveTail = residual, v, false
		}
	}
	return amount, leaving, isAboveTail
}

// shift raises the potentials of a subtree, or lowers all others if those are fewer.
func (s *simplex) shift(top int32, amount exact.Number) {
	if 2*s.size[top] <= s.size[s.root()] {
		s.shifted = s.appendSubtree(s.shifted[:0], top, noNode)
	} else {
		s.shifted, amount = s.appendSubtree(s.shifted[:0], s.root(), top), amount.Neg()
	}
	for _, v := range s.shifted {
		s.potential[v] = s.potential[v].Add(amount)
		s.enqueue(v)
	}
}

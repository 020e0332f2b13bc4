// Package repair resumes from the optimum of a problem that has since changed a little.
//
// It keeps the flows and the potentials. Each arc that the change has put out of kilter is filled
// or emptied, and the imbalance at its two ends is routed along cheapest paths, which a search from
// both ends finds nearby. Where those searches grow long, the network simplex method goes on from
// what they have left. A cold solve stands by in case that is slow too.
package repair

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// name is what a solve that was resumed reports as its algorithm.
const name = "warm-start"

// potentialLimit keeps the sum of two distances within an int64.
const potentialLimit = 1 << 59

var (
	errGaveUp = errors.New("the start is too far from an optimum")
	errNoPath = errors.New("an imbalance cannot be routed")
)

type solver struct {
	engine.Graph
	run *engine.Run
	// cost is nil in a maximum flow, and so is potential.
	capacity, cost []int64
	bound          int64
	// source and sink are set only in a maximum flow.
	source, sink int32

	flow, potential []int64
	// excess is the supply that a node has yet to send, and is negative for a deficit.
	excess []int64
	// suspects are the arcs whose flow was cut back to their capacity, or that are out of kilter.
	suspects []int32

	core
	search
	budget budget
	// onSlow is called once the repair has turned out not to be a quick one, and maybe again.
	onSlow func()
	paths  int64
}

// MinCost returns an [engine.MinCostFunc] that resumes from the problem's start, and otherwise calls cold.
func MinCost(cold engine.MinCostFunc) engine.MinCostFunc {
	return func(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
		if p.Start == nil {
			return cold(run, p)
		}
		standby := newStandby(run, p, cold)
		defer standby.stop()
		s := &solver{
			Graph: p.Graph, run: run, capacity: p.Capacity, cost: p.Cost, bound: p.Bound,
			budget: minCostBudget(&p.Graph), onSlow: standby.begin,
		}
		if err = s.load(p.Start, p.Supply); err == nil {
			if err = s.repair(); errors.Is(err, errGaveUp) {
				err = s.pivot()
			}
		}
		switch {
		case errors.Is(err, errGaveUp):
			return standby.answer()
		case errors.Is(err, errNoPath):
			err = engine.ErrInfeasible
		}
		s.report()
		return s.flow, s.potential, err
	}
}

func (s *solver) report() {
	s.run.Choose(name)
	s.run.Count("augmentations", s.paths)
}

func (s *solver) hasSafePotentials() bool {
	return !slices.ContainsFunc(s.potential, func(x int64) bool { return !isWithin(x, potentialLimit) })
}

func isWithin(x, limit int64) bool { return -limit <= x && x <= limit }

func (s *solver) limit(a int) int64 { return min(s.capacity[a], s.bound) }

func (s *solver) reducedCost(a int) int64 {
	return s.cost[a] + s.potential[s.From[a]] - s.potential[s.To[a]]
}

func (s *solver) residual(step int32) int64 {
	if step < 0 {
		return s.flow[^step]
	}
	return s.limit(int(step)) - s.flow[step]
}

// transfer accounts for more flow on an arc in the excesses of its ends.
func (s *solver) transfer(a int, amount int64) {
	s.excess[s.From[a]] -= amount
	s.excess[s.To[a]] += amount
}

// kilterFlow returns the flow nearest to the arc's own that suits its reduced cost.
func (s *solver) kilterFlow(a int) int64 {
	if s.cost == nil {
		return s.flow[a]
	}
	switch reduced := s.reducedCost(a); {
	case reduced < 0:
		return s.limit(a)
	case reduced > 0:
		return 0
	}
	return s.flow[a]
}

// repair puts one suspect after another in kilter, and then routes what imbalance is left.
// Searches pass over steps of negative reduced cost, which belong to the suspects that still wait.
func (s *solver) repair() error {
	excesses, deficits := s.unbalanced()
	if len(s.suspects)+len(excesses)+len(deficits) == 0 {
		return nil
	}
	s.budget.expect(len(s.suspects), max(len(excesses), len(deficits)))
	if s.budget.isHopeless() {
		return errGaveUp
	}
	s.prepareSearch()
	for _, a := range s.suspects {
		change := s.kilterFlow(int(a)) - s.flow[a]
		s.changeFlow(a, change)
		s.transfer(int(a), change)
		if err := s.levelEnds(s.From[a], s.To[a]); err != nil {
			return err
		}
		s.budget.finishJob()
	}
	return s.balance()
}

// levelEnds routes the excess at one end of an arc to the deficit at the other, as far as there is a path.
func (s *solver) levelEnds(u, v int32) error {
	if s.excess[u] < 0 {
		u, v = v, u
	}
	for s.excess[u] > 0 && s.excess[v] < 0 {
		if err := s.augment([]int32{u}, []int32{v}); errors.Is(err, errNoPath) {
			return nil // other nodes may yet take the one and fill the other
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *solver) unbalanced() (excesses, deficits []int32) {
	for v, amount := range s.excess {
		if amount > 0 {
			excesses = append(excesses, int32(v))
		} else if amount < 0 {
			deficits = append(deficits, int32(v))
		}
	}
	return excesses, deficits
}

// mostTargets is the most nodes that a search starts from at its far end. More are left for the near end to find.
const mostTargets = 64

// balance takes each node of the more numerous kind, excess or deficit, to the nearest of the other kind.
func (s *solver) balance() error {
	many, few := s.unbalanced()
	sign := int64(1)
	if len(many) < len(few) {
		many, few, sign = few, many, -1
	}
	s.budget.expect(0, len(many))
	left := len(few)
	for _, v := range many {
		for sign*s.excess[v] > 0 {
			var targets []int32
			if left <= mostTargets {
				few = s.stillUnbalanced(few)
				targets = few
			}
			excesses, deficits := []int32{v}, targets
			if sign < 0 {
				excesses, deficits = deficits, excesses
			}
			if err := s.augment(excesses, deficits); err != nil {
				return err
			}
			if far := s.ends[(1+sign)/2]; s.excess[far] == 0 {
				left--
			}
		}
		s.budget.finishJob()
	}
	return nil
}

func (s *solver) stillUnbalanced(nodes []int32) []int32 {
	return slices.DeleteFunc(nodes, func(v int32) bool { return s.excess[v] == 0 })
}

// augment sends flow along a cheapest path from one of the excesses to one of the deficits.
// An empty list stands for all nodes of its kind.
func (s *solver) augment(excesses, deficits []int32) error {
	if err := s.findPath(excesses, deficits); err != nil {
		return err
	}
	source, sink := s.ends[forward], s.ends[backward]
	amount := min(s.excess[source], -s.excess[sink])
	for _, step := range s.path {
		amount = min(amount, s.residual(step))
	}
	for _, step := range s.path {
		if step < 0 {
			s.changeFlow(^step, -amount)
		} else {
			s.changeFlow(step, amount)
		}
	}
	s.excess[source] -= amount
	s.excess[sink] += amount
	s.paths++
	return nil
}

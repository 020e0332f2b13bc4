package repair

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// MaxFlow returns an [engine.MaxFlowFunc] that resumes from the problem's start. It routes the flow around the arcs
// that have shrunk. Unless that gives a maximum flow, it hands the rest to resume, with a start of its own.
func MaxFlow(resume engine.MaxFlowFunc) engine.MaxFlowFunc {
	return func(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
		if p.Start == nil {
			return resume(run, p)
		}
		s := &solver{
			Graph: p.Graph, run: run, capacity: usableCapacities(p), cost: memory.Make[int64](len(p.From)),
			bound: p.Bound, budget: maxFlowBudget(&p.Graph), onSlow: func() {},
		}
		rest := *p
		rest.Start = nil
		if s.load(&engine.Start{Flow: p.Start.Flow}, nil) != nil {
			return resume(run, &rest)
		}
		s.excess[p.Source], s.excess[p.Sink] = 0, 0
		if err = s.repair(); isSetback(err) {
			err = s.withdraw(p.Source, p.Sink)
		}
		if err != nil && !isSetback(err) {
			return nil, nil, err
		}
		s.report()
		if excesses, deficits := s.unbalanced(); len(excesses)+len(deficits) == 0 {
			if sourceSide = s.reach(p.Source); !sourceSide[p.Sink] {
				return s.flow, sourceSide, nil
			}
		}
		rest.Start = &engine.Start{Flow: s.flow}
		return resume(run, &rest)
	}
}

func isSetback(err error) bool { return errors.Is(err, errGaveUp) || errors.Is(err, errNoPath) }

// withdraw takes the flow that found no way round back to the terminals. That is
// all there is to do if the arcs that have shrunk are in the minimum cut.
func (s *solver) withdraw(source, sink int32) error {
	excesses, deficits := s.unbalanced()
	s.budget = maxFlowBudget(&s.Graph)
	s.budget.expect(0, len(excesses)+len(deficits))
	if s.budget.isHopeless() {
		return errGaveUp
	}
	s.prepareSearch()
	for _, v := range slices.Concat(excesses, deficits) {
		from, terminal, to := v, source, source
		if s.excess[v] < 0 {
			from, terminal, to = sink, sink, v
		}
		var err error
		s.excess[terminal] = -s.excess[v]
		for s.excess[v] != 0 && err == nil {
			err = s.augment([]int32{from}, []int32{to})
		}
		s.excess[terminal] = 0
		if err != nil {
			return err
		}
		s.budget.finishJob()
	}
	return nil
}

// usableCapacities closes the arcs on which a maximum flow is to have nothing.
func usableCapacities(p *engine.MaxFlow) []int64 {
	capacity := memory.Make[int64](len(p.From))
	forkjoin.For(len(capacity), func(lo, hi int) {
		for a := lo; a < hi; a++ {
			if u, v := p.From[a], p.To[a]; u != v && u != p.Sink && v != p.Source {
				capacity[a] = p.Capacity[a]
			}
		}
	})
	return capacity
}

// reach marks the nodes that start reaches in the residual network.
func (s *solver) reach(start int32) []bool {
	s.prepareSearch()
	reached := make([]bool, s.Nodes)
	reached[start] = true
	for stack := []int32{start}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, l := range s.linksOf(v) {
			if !reached[l.neighbour] && s.residual(l.step) > 0 {
				reached[l.neighbour], stack = true, append(stack, l.neighbour)
			}
		}
	}
	return reached
}

package repair

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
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
			Graph: p.Graph, run: run, capacity: p.Capacity, bound: p.Bound, source: p.Source, sink: p.Sink,
			budget: maxFlowBudget(&p.Graph), onSlow: func() {},
		}
		rest := *p
		rest.Start = nil
		if s.loadFlow(p.Start.Flow) != nil || !isWorthResuming(&p.Graph, len(s.suspects)) {
			return resume(run, &rest)
		}
		s.excess[p.Source], s.excess[p.Sink] = 0, 0
		if err = s.repair(); isSetback(err) {
			err = s.withdraw()
		}
		if err != nil && !isSetback(err) {
			return nil, nil, err
		}
		s.report()
		if excesses, deficits := s.unbalanced(); len(excesses)+len(deficits) == 0 {
			if sourceSide = s.sourceSide(); !sourceSide[p.Sink] {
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
func (s *solver) withdraw() error {
	excesses, deficits := s.unbalanced()
	s.budget = maxFlowBudget(&s.Graph)
	s.budget.expect(0, len(excesses)+len(deficits))
	if s.budget.isHopeless() {
		return errGaveUp
	}
	s.prepareSearch()
	for _, v := range slices.Concat(excesses, deficits) {
		for s.excess[v] != 0 {
			if err := s.cancelPath(v); err != nil {
				return err
			}
		}
		s.budget.finishJob()
	}
	return nil
}

// cancelPath follows the flow back from an excess, or on from a deficit, and takes it off the path. That ends at a
// terminal or at an imbalance of the other kind, or closes a cycle. Conservation lets it go on from any other node.
func (s *solver) cancelPath(start int32) error {
	sign, terminal, labels := int64(1), s.source, s.sides[forward].labels
	if s.excess[start] < 0 {
		sign, terminal = -1, s.sink
	}
	s.round++
	s.path = s.path[:0]
	v := start
	for v != terminal && sign*s.excess[v] >= 0 && labels[v].round != s.round {
		labels[v] = label{distance: int64(len(s.path)), round: s.round}
		// The arc with the most flow makes for few paths.
		var widest int32
		var most int64
		for _, step := range s.steps[s.first[v]:s.first[v+1]] {
			if amount := s.flow[arclist.Arc(step)]; step < 0 == (sign > 0) && amount > most {
				widest, most = step, amount
			}
		}
		if err := s.spend(s.degree(v)); err != nil {
			return err
		}
		s.path, v = append(s.path, arclist.Arc(widest)), s.neighbour(widest)
	}
	amount := sign * s.excess[start]
	if labels[v].round == s.round {
		s.path, amount = s.path[labels[v].distance:], engine.Infinite
	} else if v != terminal {
		amount = min(amount, -sign*s.excess[v])
	}
	for _, a := range s.path {
		amount = min(amount, s.flow[a])
	}
	for _, a := range s.path {
		s.flow[a] -= amount
		s.transfer(int(a), -amount)
	}
	s.excess[terminal] = 0
	s.paths++
	return nil
}

// isUsable is false for the arcs on which a maximum flow is to have nothing.
func (s *solver) isUsable(a int32) bool {
	return s.From[a] != s.To[a] && s.From[a] != s.sink && s.To[a] != s.source
}

// listSteps makes the core of a maximum flow.
func (s *solver) listSteps() {
	along, against := s.layOut(func(ends, degree []int32) {
		for _, v := range ends {
			degree[v]++
		}
	})
	s.steps, s.slack = memory.Make[int32](2*len(s.From)), unreached
	fill := func(ends, free []int32, complement int32) {
		for a, v := range ends {
			s.steps[free[v]] = int32(a) ^ complement
			free[v]++
		}
	}
	forkjoin.Both(len(s.From), func() { fill(s.From, along, 0) }, func() { fill(s.To, against, -1) })
}

// neighbour returns where a step out of a node leads.
func (s *solver) neighbour(step int32) int32 {
	if step < 0 {
		return s.From[^step]
	}
	return s.To[step]
}

func (s *solver) isOpen(step int32) bool {
	return s.residual(step) > 0 && (step < 0 || s.isUsable(step))
}

// scanSteps is [solver.scanLinks] without costs, which makes the search a breadth-first one.
func (s *solver) scanSteps(direction int, v int32) {
	labels := s.sides[direction].labels
	for _, step := range s.steps[s.first[v]:s.first[v+1]] {
		if w := s.neighbour(step); labels[w].round != s.round && s.isOpen(step^int32(-direction)) {
			s.reachBy(direction, w, step^int32(-direction), 0)
		}
	}
}

// sourceSide marks the nodes that the source reaches in the residual network, or stops at the sink. It takes them
// in the order of their indices as far as it can, which is usually that of their arcs in memory.
func (s *solver) sourceSide() []bool {
	s.prepareSearch()
	reached := make([]bool, s.Nodes)
	reached[s.source] = true
	var stack []int32
	for cursor := int32(0); int(cursor) < s.Nodes && !reached[s.sink]; cursor++ {
		if !reached[cursor] {
			continue
		}
		for stack = append(stack, cursor); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, step := range s.steps[s.first[v]:s.first[v+1]] {
				if w := s.neighbour(step); !reached[w] && s.isOpen(step) {
					reached[w] = true
					if w < cursor {
						stack = append(stack, w)
					}
				}
			}
		}
	}
	return reached
}

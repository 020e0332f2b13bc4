package refinement

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// SolveMaxFlow returns a maximum flow and the smallest source side, or a path of infinite arcs.
func (s *Solver) SolveMaxFlow(g engine.Graph, capacity *exact.Column, source, sink int32) (*interim.Answer, error) {
	m := &maxFlow{
		pseudoflow: pseudoflow{Graph: g, capacity: capacity}, source: source, sink: sink,
		finestExponent: FinestExponent(capacity),
	}
	m.flow = exact.Repeat(zero, len(g.From))
	out, in := terminalTotals(&g, source, sink, capacity.At, exact.Inf())
	bound, load := exact.Min(out, in), exact.Max(out, in)
	if bound.IsInf() {
		path, reached := arclist.Path(g.Nodes, g.From, g.To, source, sink,
			func(a int) bool { return capacity.At(a).IsInf() })
		if path != nil {
			return &interim.Answer{Status: flow.Unbounded, Flow: m.flow, Path: path}, nil
		}
		bound = m.cutResidual(reached)
	}
	if load.Units(m.finestExponent) > flowBudget {
		load = exact.Max(terminalTotals(&g, source, sink, capacity.At, bound))
	}
	exp := scaleFor(exact.Max(load, bound), flowBudget, m.finestExponent)
	p := &engine.MaxFlow{Graph: g, Source: source, Sink: sink, Bound: bound.Units(exp) + 1}
	p.Capacity, p.Start = unitsOf(capacity, exp, p.Bound), s.start.inUnits(exp, 0)
	units, side, err := s.MaxFlow(s.Run, p)
	m.flow = exact.FromUnits(units, exp)
	if err == nil && exp > m.finestExponent {
		side, err = m.makeExact(s, units, side, exp)
	}
	return &interim.Answer{Status: flow.Optimal, Flow: compacted(&m.flow), Cuts: []interim.Cut{{Inside: side}}}, err
}

type maxFlow struct {
	pseudoflow
	source, sink   int32
	finestExponent int
}

// cutResidual returns the exact residual capacity of a cut, which bounds the flow still to be found.
func (m *maxFlow) cutResidual(side []bool) exact.Number {
	return sum(len(m.From), func(a int) exact.Number {
		switch tailInside := side[m.From[a]]; {
		case tailInside == side[m.To[a]]:
			return zero
		case tailInside:
			return m.residual(int32(a))
		}
		return m.residual(^int32(a))
	})
}

// makeExact adds what the first round's rounding left out, and returns the final source side.
func (m *maxFlow) makeExact(s *Solver, units []int64, side []bool, exp int) (_ []bool, err error) {
	bound := m.cutResidual(side)
	// If few arcs are in use, try first with only those and the arcs of the cut. They can usually carry the rest.
	isUsed := func(a int) bool { return units[a] != 0 || side[m.From[a]] && !side[m.To[a]] }
	if !bound.IsZero() && exp-m.finestExponent <= 2*roundDigits && isRare(len(units), isUsed) {
		_, newSide, err := m.refine(s, forkjoin.Select(len(units), isUsed), bound, math.MaxInt)
		if err != nil || m.cutResidual(newSide).IsZero() {
			return newSide, err
		}
	}
	return m.finish(s, side, bound, exp)
}

// finish takes the last round's source side, the residual capacity of its cut and its scale, and
// adds rounds until the flow is maximal.
func (m *maxFlow) finish(s *Solver, side []bool, bound exact.Number, exp int) (_ []bool, err error) {
	for !bound.IsZero() {
		// A selector knows the nodes by their numbers, which a contraction changes.
		if exp-m.finestExponent > roundDigits && s.Run.Selector == nil {
			bound = roundedUp(bound, m.finestExponent)
			if c := m.contract(bound); len(c.crossing) <= len(m.From)/2 {
				return c.solve(s, bound, exp)
			}
		}
		if exp, side, err = m.refine(s, allArcs(&m.Graph), bound, exp); err != nil || exp == m.finestExponent {
			break
		}
		bound = m.cutResidual(side)
	}
	return side, err
}

// roundedUp returns a multiple of 10^finest that has few digits and is a little more than x.
func roundedUp(x exact.Number, finest int) exact.Number {
	exp := max(x.LeadingExponent()-2, finest)
	return exact.New(x.Units(exp)+1, exp)
}

// isRare reports whether fewer than a quarter of the arcs pass the test.
func isRare(arcs int, test func(a int) bool) bool {
	allowed := arcs / 4
	for a := 0; a < arcs && allowed > 0; a++ {
		if test(a) {
			allowed--
		}
	}
	return allowed > 0
}

// refine adds a maximum flow in the residual network of the given arcs. Its capacities are
// rounded down, at a finer scale than that of the last round.
func (m *maxFlow) refine(s *Solver, arcs []int32, bound exact.Number, lastExp int) (exp int, side []bool, err error) {
	s.Run.Count("rounds", 1)
	steps := m.residualSteps(arcs)
	p := &engine.MaxFlow{
		Graph: graphOf(&m.Graph, steps), Source: m.source, Sink: m.sink, Capacity: memory.Make[int64](len(steps)),
	}
	residual := func(i int) exact.Number { return m.residual(steps[i]) }
	load := exact.Max(terminalTotals(&p.Graph, m.source, m.sink, residual, bound))
	exp = scaleFor(exact.Max(load, bound), flowBudget, m.finestExponent)
	if exp >= lastExp {
		return 0, nil, errNoProgress
	}
	p.Bound = bound.Units(exp) + 1
	forkjoin.For(len(steps), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			p.Capacity[i] = p.Bound
			if residual := residual(i); residual.Cmp(bound) <= 0 {
				p.Capacity[i] = residual.Units(exp)
			}
		}
	})
	units, side, err := s.MaxFlow(s.Run, p)
	if err == nil {
		m.pushAll(steps, units, exp)
	}
	return exp, side, err
}

// terminalTotals sums the capacities out of the source and those into the sink, each capped at ceiling.
func terminalTotals(
	g *engine.Graph, source, sink int32, capacity func(a int) exact.Number, ceiling exact.Number,
) (out, in exact.Number) {
	total := func(ends []int32, terminal int32) exact.Number {
		var sum accumulator
		for a, v := range ends {
			if v != terminal {
				continue
			}
			if c := capacity(a); ceiling.IsInf() || c.Cmp(ceiling) < 0 {
				sum.add(c)
			} else {
				sum.add(ceiling)
			}
		}
		return sum.total()
	}
	forkjoin.Both(len(g.From), func() { out = total(g.From, source) }, func() { in = total(g.To, sink) })
	return out, in
}

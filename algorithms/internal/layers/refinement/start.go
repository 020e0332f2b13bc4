package refinement

import (
	"errors"
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// Start is a guess at the optimum. Its numbers are finite, but otherwise may be anything.
type Start struct {
	// Flow has one number for each arc, and Potentials one for each node. Max flow needs no potentials.
	Flow, Potentials exact.Column
}

// From returns a solver that resumes from start, which may be nil.
func (s *Solver) From(start *Start) *Solver {
	resuming := *s
	resuming.start, resuming.Helper = start, s.Auxiliary()
	return &resuming
}

// inUnits returns the start, which may be nil, as an engine takes it.
func (s *Start) inUnits(flowExp, costExp int) *engine.Start {
	if s == nil {
		return nil
	}
	return &engine.Start{
		Flow: unitsOf(&s.Flow, flowExp, math.MaxInt64), Potential: unitsOf(&s.Potentials, costExp, math.MaxInt64),
	}
}

// resumeWide solves a problem whose numbers need rounding. To round the start would put nearly every arc in use out
// of kilter, so it solves what is left: the residual network under the start's potentials, where zero is a good guess.
func (m *minCost) resumeWide(start *Start) error {
	m.flow, m.potentials = exact.Column{}, start.Potentials.Clone()
	for a, amount := range start.Flow.All() {
		m.flow.Append(exact.Max(exact.Min(amount, m.capacity.At(a)), zero))
	}
	m.finestExponent = FinestExponent(m.capacity, m.supply, &m.flow)
	m.expectLittleChange()
	exp, err := m.residualRound(math.MaxInt)
	if errors.Is(err, engine.ErrInfeasible) {
		return m.improveFeasibleFlow()
	} else if err != nil {
		return err
	}
	return m.refine(exp)
}

// expectLittleChange starts each further round from zero, which is a good guess at a small remainder.
func (m *minCost) expectLittleChange() { m.solver = m.solver.From(&Start{}) }

// costsFit reports whether an engine can take the costs without rounding.
func costsFit(cost *exact.Column, nodes int) bool {
	return LargestMagnitude(cost).Units(FinestExponent(cost)) <= engine.CostLimit(nodes)
}

package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// solveWideCosts takes over where costs lie so far apart that each round of flows would need many rounds of
// costs. It finds an exact flow that is optimal for surrogate costs, and pivots from there to the true optimum.
func (m *minCost) solveWideCosts(sizes *decades, negative []int32) error {
	guess := *m
	guess.cost = new(exact.FromUnits(sizes.surrogate(m.cost, engine.CostLimit(m.Nodes)), 0))
	if slices.ContainsFunc(negative, func(a int32) bool { return m.capacity.At(int(a)).IsInf() }) {
		// Surrogate costs could make a negative cycle of infinite arcs.
		guess.capacity = capped(m.capacity, flowBound(m.capacity, m.supply, negative))
	}
	if err := guess.solveByRounds(negativeArcs(guess.cost)); err != nil {
		return err
	}
	m.flow = guess.flow
	s := newSimplex(&m.pseudoflow, m.cost)
	s.initTree(guess.shortestPaths(s.incident))
	if err := s.solve(m.solver.Run); err != nil {
		return err
	}
	m.potentials = exact.List(s.potential[:m.Nodes]...)
	return nil
}

// resumeWideCosts works in the start's reduced costs, whose signs the surrogates keep. The start's flow is
// then as good a guess for those, with potentials of zero.
func (m *minCost) resumeWideCosts(start *Start) error {
	var reduced exact.Column
	for a := range int32(len(m.From)) {
		reduced.Append(reducedCost(&m.Graph, m.cost, &start.Potentials, a))
	}
	m.cost, m.solver = &reduced, m.solver.From(&Start{Flow: start.Flow, Potentials: exact.Repeat(zero, m.Nodes)})
	if err := m.solveWideCosts(decadesOf(m.cost), negativeArcs(m.cost)); err != nil {
		return err
	}
	shifts := m.potentials
	m.potentials = exact.Column{}
	for v, shift := range shifts.All() {
		m.potentials.Append(start.Potentials.At(v).Add(shift))
	}
	return nil
}

// capped returns the capacities with ceiling in place of infinity.
func capped(capacity *exact.Column, ceiling exact.Number) *exact.Column {
	finite := capacity.Clone()
	for a, c := range capacity.All() {
		if c.IsInf() {
			finite.Set(a, ceiling)
		}
	}
	return &finite
}

package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// roundWork is about what a round costs for each arc, where mending one violation by pivots costs 1 for each node.
const roundWork = 16

// solveWideCosts takes over where costs lie so far apart that each round of flows would need many rounds of
// costs. It finds an exact flow that is optimal for surrogate costs, and pivots from there to the true optimum.
// While so much is wrong that rounds would be quicker than pivots, it guesses again from the reduced costs.
func (m *minCost) solveWideCosts(sizes *decades) error {
	m.potentials = exact.Repeat(zero, m.Nodes)
	bottom := sizes.lowestCommon()
	if start := m.solver.start; start != nil {
		// Surrogates keep the signs of the reduced costs, so the start is as good a guess for them.
		m.rebase(&start.Flow, &start.Potentials)
		sizes = decadesOf(m.cost)
	}
	surrogate := sizes.surrogate(m.cost, engine.CostLimit(m.Nodes))
	for last := exact.Inf(); ; {
		guess, err := m.guess(surrogate)
		if err != nil {
			return err
		}
		m.flow = guess.flow
		s := newSimplex(&m.pseudoflow, m.cost)
		s.initTree(guess.shortestPaths(s.incident))
		violations, worst := s.priceAll()
		roundsLeft := (1 + guess.rounds) * (1 + max(worst.LeadingExponent()-bottom, 0)/roundDigits)
		arePivotsQuicker := int64(violations)*int64(m.Nodes) <= roundWork*int64(roundsLeft)*int64(len(m.From))
		if arePivotsQuicker || worst.Add(worst).Cmp(last) > 0 {
			err = s.solve(m.solver.Run)
			m.addPotentials(new(exact.List(s.potential[:m.Nodes]...)))
			return err
		}
		m.solver.Run.Count("rounds", 1)
		m.rebase(&m.flow, new(exact.List(s.potential[:m.Nodes]...)))
		surrogate, last = clamped(m.cost, worst.Mul(exact.Int(optimisticWindow)), engine.CostLimit(m.Nodes)), worst
	}
}

// guess returns the optimum for other costs, with exact flows.
func (m *minCost) guess(costs []int64) (*minCost, error) {
	guess := &minCost{
		solver: m.solver, pseudoflow: pseudoflow{Graph: m.Graph, capacity: m.capacity},
		cost: new(exact.FromUnits(costs, 0)), supply: m.supply, finestExponent: m.finestExponent,
	}
	negative := negativeArcs(guess.cost)
	if slices.ContainsFunc(negative, func(a int32) bool { return m.capacity.At(int(a)).IsInf() }) {
		// The other costs could make a negative cycle of infinite arcs.
		guess.capacity = capped(m.capacity, flowBound(m.capacity, m.supply, negative))
	}
	return guess, guess.solveByRounds(negative)
}

// rebase makes a flow the start, and replaces the costs by their reduced costs under further potentials.
func (m *minCost) rebase(flows, potentials *exact.Column) {
	var reduced exact.Column
	for a := range int32(len(m.From)) {
		reduced.Append(reducedCost(&m.Graph, m.cost, potentials, a))
	}
	m.cost, m.solver = &reduced, m.solver.From(&Start{Flow: *flows, Potentials: exact.Repeat(zero, m.Nodes)})
	m.addPotentials(potentials)
}

func (m *minCost) addPotentials(shifts *exact.Column) {
	var sums exact.Column
	for v, potential := range m.potentials.All() {
		sums.Append(potential.Add(shifts.At(v)))
	}
	m.potentials = sums
}

// clamped returns the costs, cut off at ±reach, in the finest units that keep them within ±limit.
func clamped(cost *exact.Column, reach exact.Number, limit int64) []int64 {
	exp := scaleFor(reach, limit, FinestExponent(cost))
	units, most := memory.Make[int64](cost.Len()), reach.Units(exp)
	for a, x := range cost.All() {
		units[a] = max(-most, min(x.Units(exp), most))
	}
	return units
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

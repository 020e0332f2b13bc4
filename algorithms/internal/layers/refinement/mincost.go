package refinement

import (
	"errors"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// SolveMinCost returns an optimal flow with potentials, a bottleneck, or a negative cycle with a feasible flow.
func (s *Solver) SolveMinCost(g engine.Graph, capacity, cost, supply *exact.Column) (*interim.Answer, error) {
	if total := sum(g.Nodes, supply.At); !total.IsZero() {
		return unbalanced(g.Nodes, total), nil
	}
	negative := negativeArcs(cost)
	if slices.ContainsFunc(negative, func(a int32) bool { return capacity.At(int(a)).IsInf() }) {
		cycle, err := s.Auxiliary().negativeCycle(&g, capacity, cost)
		if err != nil {
			return nil, err
		}
		if cycle != nil {
			answer, err := s.Auxiliary().Feasible(g, capacity, supply)
			if err == nil && answer.Status == flow.Optimal {
				answer.Status, answer.Cycle = flow.Unbounded, cycle
			}
			return answer, err
		}
	}
	m := &minCost{
		solver: s, pseudoflow: pseudoflow{Graph: g, capacity: capacity}, cost: cost, supply: supply,
		finestExponent: FinestExponent(capacity, supply),
	}
	err := m.solve(negative)
	if errors.Is(err, engine.ErrInfeasible) {
		return s.Auxiliary().Feasible(g, capacity, supply)
	}
	return &interim.Answer{Status: flow.Optimal, Flow: compacted(&m.flow), Potentials: m.potentials}, err
}

func negativeArcs(cost *exact.Column) []int32 {
	if p := cost.Parts(); p.Low != nil && p.High == nil {
		var signs int64 // the OR of all numbers is negative exactly if one of them is
		for _, units := range p.Low {
			signs |= units
		}
		if signs >= 0 {
			return nil
		}
	}
	return forkjoin.Select(cost.Len(), func(a int) bool { return cost.At(a).Sign() < 0 })
}

// minCost is the state of the rounds that make the flows exact. Each of them
// has exact costs: see [Solver.solveWithExactCosts].
type minCost struct {
	pseudoflow
	solver         *Solver
	cost, supply   *exact.Column
	potentials     exact.Column
	finestExponent int
	rounds         int // after the first
	// excess is the supply that each node has yet to send. It is nil until it is first needed.
	excess []exact.Number
	// keepsFeasible has capacities rounded down. Otherwise a round may overstep a bound by half a unit,
	// which [minCost.restoreSlackness] takes back.
	keepsFeasible bool
}

// solve returns [engine.ErrInfeasible] only if that holds exactly.
func (m *minCost) solve(negative []int32) error {
	if !costsFit(m.cost, m.Nodes) {
		if sizes := decadesOf(m.cost); sizes.defeatRounding(FinestExponent(m.cost)) {
			return m.solveWideCosts(sizes)
		}
	}
	return m.solveByRounds(negative)
}

func (m *minCost) solveByRounds(negative []int32) error {
	p, exp := m.scale(m.Graph, m.capacity, m.supply, negative)
	if start := m.solver.start; start != nil && (exp > m.finestExponent || !costsFit(m.cost, m.Nodes)) {
		return m.resumeWide(start)
	}
	flows, potentials, err := m.round(p, exp, m.cost)
	switch {
	case exp == m.finestExponent || err != nil && !errors.Is(err, engine.ErrInfeasible):
		m.flow, m.potentials = exact.FromUnits(flows, exp), potentials
		return err
	case err != nil:
		m.flow, m.potentials = exact.Repeat(zero, len(m.From)), exact.Repeat(zero, m.Nodes)
		return m.improveFeasibleFlow()
	}
	m.flow, m.potentials = exact.FromUnits(flows, exp), potentials
	m.expectLittleChange()
	return m.refine(exp)
}

// refine adds rounds after one in units of 10^exp, until the flow is exact.
func (m *minCost) refine(exp int) error {
	for exp > m.finestExponent {
		done, err := m.settle(m.restoreSlackness())
		if done || err != nil {
			return err
		}
		if exp, err = m.residualRound(exp); errors.Is(err, engine.ErrInfeasible) {
			return m.improveFeasibleFlow()
		} else if err != nil {
			return err
		}
	}
	return nil
}

// round solves a problem that [minCost.scale] has posed.
func (m *minCost) round(
	p *engine.MinCost, exp int, cost *exact.Column,
) (flows []int64, potentials exact.Column, err error) {
	p.Start = m.solver.start.inUnits(exp, FinestExponent(cost))
	return m.solver.solveWithExactCosts(p, cost)
}

// scale poses a problem, but for its costs, in the finest units of 10^exp that cannot overflow.
// negative lists its arcs of negative cost.
func (m *minCost) scale(g engine.Graph, capacity, supply *exact.Column, negative []int32) (p *engine.MinCost, exp int) {
	bound := flowBound(capacity, supply, negative)
	load := bound.Mul(exact.Int(int64(len(g.From) + 1)))
	if load.Units(m.finestExponent) > flowBudget {
		load = bound.Add(cappedTotal(len(g.From), capacity.At, bound, m.finestExponent))
	}
	exp = scaleFor(load, flowBudget, m.finestExponent)
	p = &engine.MinCost{Graph: g, Bound: bound.Units(exp) + 1}
	if exp == m.finestExponent {
		p.Supply = unitsOf(supply, exp, math.MaxInt64)
	} else {
		p.Supply = roundBalanced(supply, exp)
		p.Bound += 2*int64(g.Nodes) + int64(len(g.From)) // for what rounding adds to supplies and capacities
	}
	if exp == m.finestExponent || m.keepsFeasible {
		p.Capacity = unitsOf(capacity, exp, p.Bound)
	} else {
		p.Capacity = roundCapacities(capacity, exp, p.Bound)
	}
	return p, exp
}

// roundCapacities rounds to the nearest unit, and caps finite capacities at ceiling. Rounding down would lose
// nearly a unit of any that lacks a tiny amount, and so again in a round for every scale down to that amount's.
func roundCapacities(capacity *exact.Column, exp int, ceiling int64) []int64 {
	units := memory.Make[int64](capacity.Len())
	forkjoin.For(len(units), func(lo, hi int) {
		for a := lo; a < hi; a++ {
			units[a] = engine.Infinite
			if c := capacity.At(a); !c.IsInf() {
				units[a] = min(nearestUnits(c, exp), ceiling)
			}
		}
	})
	return units
}

// flowBound returns an amount that no arc's flow exceeds, in some optimum. negative lists the arcs of negative cost.
func flowBound(capacity, supply *exact.Column, negative []int32) exact.Number {
	// An optimal flow splits into paths, which carry the supplies, and negative
	// cycles, each of which holds a negative arc and a finite one.
	shipped := sum(supply.Len(), func(v int) exact.Number { return exact.Max(supply.At(v), zero) })
	cycleFlow := sum(len(negative), func(i int) exact.Number { return capacity.At(int(negative[i])) })
	if cycleFlow.IsInf() {
		cycleFlow = sum(capacity.Len(), func(a int) exact.Number {
			if c := capacity.At(a); !c.IsInf() {
				return c
			}
			return zero
		})
	}
	return shipped.Add(cycleFlow)
}

// roundBalanced rounds the supplies so that they still sum to zero, by rounding their running
// total. Each result is off by less than 2 units.
func roundBalanced(supply *exact.Column, exp int) []int64 {
	units := make([]int64, supply.Len())
	var total exact.Number
	var given int64
	for v := range units {
		if amount := supply.At(v); !amount.IsZero() {
			total = total.Add(amount)
			units[v] = nearestUnits(total, exp) - given
			given += units[v]
		}
	}
	return units
}

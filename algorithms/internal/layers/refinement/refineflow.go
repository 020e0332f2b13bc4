package refinement

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

func reducedCost(g *engine.Graph, cost, potentials *exact.Column, step int32) exact.Number {
	a := arclist.Arc(step)
	reduced := cost.At(int(a)).Add(potentials.At(int(g.From[a]))).Sub(potentials.At(int(g.To[a])))
	if step < 0 {
		return reduced.Neg()
	}
	return reduced
}

// restoreSlackness restores complementary slackness after rounding: it fills each arc of
// negative reduced cost, and empties each arc of positive reduced cost. It returns the tight
// arcs, whose reduced cost is zero. They can usually meet the supplies, and the flow is then optimal.
func (m *minCost) restoreSlackness() (tight []int32) {
	signs := make([]int8, len(m.From))
	forkjoin.For(len(signs), func(lo, hi int) {
		for a := lo; a < hi; a++ {
			signs[a] = int8(reducedCost(&m.Graph, m.cost, &m.potentials, int32(a)).Sign())
		}
	})
	for a, sign := range signs {
		amount := m.flow.At(a)
		if sign == 0 {
			tight = append(tight, int32(a))
		}
		switch {
		case sign > 0 || sign == 0 && amount.Sign() <= 0:
			m.setFlow(a, zero)
		case sign < 0 || amount.Cmp(m.capacity.At(a)) > 0:
			m.setFlow(a, m.capacity.At(a))
		}
	}
	return tight
}

func (m *minCost) setFlow(a int, amount exact.Number) {
	if old := m.flow.At(a); !old.Equal(amount) {
		m.flow.Set(a, amount)
		if m.excess != nil {
			m.moveExcess(int32(a), amount.Sub(old))
		}
	}
}

// moveExcess records that an amount was pushed along a step.
func (m *minCost) moveExcess(step int32, amount exact.Number) {
	if step < 0 {
		step, amount = ^step, amount.Neg()
	}
	from, to := m.From[step], m.To[step]
	m.excess[from] = m.excess[from].Sub(amount)
	m.excess[to] = m.excess[to].Add(amount)
}

// imbalance returns the supply that each node has yet to send.
func (m *minCost) imbalance() *exact.Column {
	if m.excess == nil {
		m.excess = make([]exact.Number, m.Nodes)
		for v := range m.excess {
			m.excess[v] = m.supply.At(v)
		}
		for a, amount := range m.flow.All() {
			if !amount.IsZero() {
				m.moveExcess(int32(a), amount)
			}
		}
	}
	return new(exact.List(m.excess...))
}

// settle tries to meet the supplies on the tight arcs, unless the imbalances lie so far apart
// that the attempt would itself take many rounds.
func (m *minCost) settle(tight []int32) (ok bool, err error) {
	left := m.imbalance()
	if sizes := decadesOf(left); sizes.highest()-sizes.lowestCommon() > 2*roundDigits {
		return false, nil
	}
	return m.balanceAlong(tight, left)
}

// balanceAlong makes the flow meet the supplies by changing only the given arcs, if it can.
func (m *minCost) balanceAlong(arcs []int32, left *exact.Column) (ok bool, err error) {
	if left.Every(zero) {
		return true, nil
	}
	steps := m.residualSteps(arcs)
	answer, err := m.solver.Auxiliary().Feasible(graphOf(&m.Graph, steps), m.residuals(steps), left)
	if err != nil || answer.Status != flow.Optimal {
		return false, err
	}
	for i, step := range steps {
		if amount := answer.Flow.At(i); !amount.IsZero() {
			m.push(step, amount)
		}
	}
	clear(m.excess)
	return true, nil
}

func (m *minCost) residuals(steps []int32) *exact.Column {
	var residuals exact.Column
	for _, step := range steps {
		residuals.Append(m.residual(step))
	}
	return &residuals
}

// residualRound solves what is left, in reduced costs, at a finer scale than last time.
func (m *minCost) residualRound(lastExp int) (exp int, err error) {
	m.solver.Run.Count("rounds", 1)
	m.rounds++
	steps := m.residualSteps(allArcs(&m.Graph))
	var reduced exact.Column
	for _, step := range steps {
		reduced.Append(reducedCost(&m.Graph, m.cost, &m.potentials, step))
	}
	p, exp := m.scale(graphOf(&m.Graph, steps), m.residuals(steps), m.imbalance(), negativeArcs(&reduced))
	flows, shifts, err := m.round(p, exp, &reduced)
	if err != nil {
		return exp, err
	}
	if exp >= lastExp {
		return exp, errNoProgress
	}
	m.pushAll(steps, flows, exp)
	for i, amount := range flows {
		if amount != 0 {
			m.moveExcess(steps[i], exact.New(amount, exp))
		}
	}
	for v := range m.Nodes {
		addTo(&m.potentials, v, shifts.At(v))
	}
	return exp, nil
}

// improveFeasibleFlow takes over when a rounded problem is infeasible, which proves nothing
// about the exact one. It first meets the supplies exactly, or finds that this is impossible.
// The rounds that follow are circulations, which rounding cannot make infeasible.
func (m *minCost) improveFeasibleFlow() error {
	m.keepsFeasible = true
	ok, err := m.balanceAlong(allArcs(&m.Graph), m.imbalance())
	if err == nil && !ok {
		return engine.ErrInfeasible
	}
	for exp := math.MaxInt; err == nil && exp > m.finestExponent; {
		exp, err = m.residualRound(exp)
		m.expectLittleChange()
	}
	return err
}

package refinement

import (
	"errors"
	"math"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

const (
	// firstCostUnits is the precision of a first round that cannot be exact
	// anyway. It nearly always finds the optimal flow, and keeps the engines quick.
	firstCostUnits = 1 << 22
	// optimisticWindow is how far the potentials are expected to move in a round, as a multiple of
	// the worst violation. At worst that multiple is the number of nodes, but rounding errors
	// mostly cancel.
	optimisticWindow = 1 << 10
	// coarsening divides the costs when an engine asks for smaller ones.
	coarsening = 16
)

// solveWithExactCosts solves p, whose Cost is not set, with costs of any size.
func (s *Solver) solveWithExactCosts(
	p *engine.MinCost, cost *exact.Column,
) (flows []int64, potentials exact.Column, err error) {
	c := &costRounds{
		solver: s, problem: *p, cost: cost, finestExponent: FinestExponent(cost), limit: engine.CostLimit(p.Nodes),
	}
	largest := LargestMagnitude(cost)
	if largest.Units(c.finestExponent) <= c.limit {
		if err = c.first(c.finestExponent); !errors.Is(err, engine.ErrCostRange) {
			return c.flows, c.potentials, err
		}
	}
	// Rounded costs could make a negative cycle of infinite arcs.
	c.problem.Capacity = memory.Make[int64](len(p.Capacity))
	for a, capacity := range p.Capacity {
		c.problem.Capacity[a] = min(capacity, p.Bound)
	}
	c.problem.Bound++
	err = c.withinRange(func() error {
		return c.first(scaleFor(largest, min(c.limit, firstCostUnits), c.finestExponent))
	})
	if err == nil {
		err = c.refine()
	}
	return c.flows, c.potentials, err
}

// LargestMagnitude returns the greatest absolute value in a column of finite numbers.
func LargestMagnitude(c *exact.Column) (largest exact.Number) {
	p := c.Parts()
	for _, part := range forkjoin.Ranges(p.Len, func(lo, hi int) (part exact.Number) {
		if p.Low != nil && p.High == nil {
			var least, most int64
			for _, units := range p.Low[lo:hi] {
				least, most = min(least, units), max(most, units)
			}
			return exact.Max(exact.New(most, p.Exponent), exact.New(least, p.Exponent).Neg())
		}
		for i := lo; i < hi; i++ {
			part = exact.Max(part, c.At(i).Abs())
		}
		return part
	}) {
		largest = exact.Max(largest, part)
	}
	return largest
}

// costRounds is the state of the rounds that make the potentials exact. The flows are feasible after the first.
type costRounds struct {
	solver         *Solver
	problem        engine.MinCost
	cost           *exact.Column
	finestExponent int
	limit          int64 // the largest cost that the engine takes
	flows          []int64
	potentials     exact.Column
}

// withinRange repeats an attempt with ever smaller costs, for as long as the engine finds them too large.
func (c *costRounds) withinRange(attempt func() error) error {
	err := attempt()
	for ; errors.Is(err, engine.ErrCostRange) && c.limit > coarsening; err = attempt() {
		c.limit /= coarsening
	}
	return err
}

func (c *costRounds) first(exp int) error {
	p := c.problem
	p.Cost = unitsOf(c.cost, exp, math.MaxInt64)
	flows, potentials, err := c.solver.MinCost(c.solver.Run, &p)
	c.flows, c.potentials = flows, exact.FromUnits(potentials, exp)
	return err
}

func (c *costRounds) residual(step int32) int64 {
	if step < 0 {
		return c.flows[^step]
	}
	return c.problem.Capacity[step] - c.flows[step]
}

// refine repairs the potentials, and the flow where it must, until no residual step has a negative reduced cost.
func (c *costRounds) refine() error {
	safeWindow := exact.Int(2*int64(c.problem.Nodes) + 2)
	window, last := exact.Min(exact.Int(optimisticWindow), safeWindow), exact.Inf()
	for {
		violation := c.worstViolation()
		switch {
		case violation.IsZero():
			return nil
		case violation.Add(violation).Cmp(last) <= 0:
		case window.Equal(safeWindow):
			return errNoProgress
		default:
			window = safeWindow
		}
		last = violation
		if err := c.withinRange(func() error { return c.repair(violation.Mul(window)) }); err != nil {
			return err
		}
	}
}

func (c *costRounds) worstViolation() (worst exact.Number) {
	g := &c.problem.Graph
	for _, part := range forkjoin.Ranges(len(g.From), func(lo, hi int) (part exact.Number) {
		for a := int32(lo); a < int32(hi); a++ {
			reduced := reducedCost(g, c.cost, &c.potentials, a)
			if sign := reduced.Sign(); sign < 0 && c.residual(a) > 0 || sign > 0 && c.residual(^a) > 0 {
				part = exact.Max(part, reduced.Abs())
			}
		}
		return part
	}) {
		worst = exact.Max(worst, part)
	}
	return worst
}

// repair solves the circulation on the arcs whose reduced cost is within reach;
// the others keep their flow. The engine is needed only if those hold a negative cycle.
func (c *costRounds) repair(reach exact.Number) error {
	run, g := c.solver.Run, &c.problem.Graph
	run.Count("rounds", 1)
	arcs := forkjoin.Select(len(g.From), func(a int) bool {
		return reducedCost(g, c.cost, &c.potentials, int32(a)).Abs().Cmp(reach) <= 0
	})
	exp := scaleFor(reach, c.limit, c.finestExponent)
	costs := make([]int64, len(arcs))
	for i, a := range arcs {
		costs[i] = reducedCost(g, c.cost, &c.potentials, a).Units(exp)
	}
	near := graphOf(g, arcs)
	distances := func() ([]int64, bool) {
		return arclist.NewSteps(near.Nodes, near.From, near.To,
			func(i int) bool { return c.residual(arcs[i]) > 0 },
			func(i int) bool { return c.residual(^arcs[i]) > 0 }).Distances(costs, 0, run.Poll)
	}
	shifts, ok := distances()
	if !ok {
		if err := c.cancelCycles(arcs, costs); err != nil {
			return err
		}
		// The engine's own potentials may lie too far apart for the arcs left out.
		if shifts, ok = distances(); !ok {
			return errors.Join(run.Poll(), errors.New("the algorithm left a negative cycle"))
		}
	}
	for v, shift := range shifts {
		addTo(&c.potentials, v, exact.New(shift, exp))
	}
	return nil
}

// cancelCycles adds the cheapest circulation on the residual network of the given arcs.
func (c *costRounds) cancelCycles(arcs []int32, costs []int64) error {
	var steps []int32
	p := &engine.MinCost{Supply: make([]int64, c.problem.Nodes), Bound: c.problem.Bound}
	for i, a := range arcs {
		if residual := c.residual(a); residual > 0 {
			steps, p.Capacity, p.Cost = append(steps, a), append(p.Capacity, residual), append(p.Cost, costs[i])
		}
		if residual := c.residual(^a); residual > 0 {
			steps, p.Capacity, p.Cost = append(steps, ^a), append(p.Capacity, residual), append(p.Cost, -costs[i])
		}
	}
	p.Graph = graphOf(&c.problem.Graph, steps)
	flows, _, err := c.solver.MinCost(c.solver.Run, p)
	for i, amount := range flows {
		if steps[i] < 0 {
			amount = -amount
		}
		c.flows[arclist.Arc(steps[i])] += amount
	}
	return err
}

// Package preference chooses among the optimal flows of a plain min-cost problem.
//
// A flow is optimal exactly if it agrees with one optimal flow on every arc whose reduced cost is not zero.
// So each preference is a min-cost problem on the remaining arcs, the ties, which are usually few.
package preference

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// ErrUnbounded says that the weights have no least total among the optimal flows.
var ErrUnbounded = errors.New("the weights have no least total")

var zero, one = exact.Number{}, exact.Int(1)

// Chooser holds an optimal flow, and changes it to suit one preference after another.
type Chooser struct {
	solver   *refinement.Solver
	graph    engine.Graph
	capacity *exact.Column
	// Flow is the choice so far.
	Flow exact.Column

	// ties are the arcs whose flow the objectives so far leave open.
	ties []int32
	// potentials prove those objectives, taken as one. Any reduced cost there is a whole multiple of 10^exponent.
	potentials exact.Column
	exponent   int
}

// Proof shows that a flow is optimal for Factor × the objectives so far + the preference.
type Proof struct {
	Factor     exact.Number
	Potentials exact.Column
}

// NewChooser starts from an optimal answer.
func NewChooser(
	solver *refinement.Solver, g engine.Graph, capacity, cost *exact.Column, best *interim.Answer,
) *Chooser {
	return &Chooser{
		solver: solver, graph: g, capacity: capacity, Flow: best.Flow.Clone(),
		ties: tightArcs(&g, cost, &best.Potentials), potentials: best.Potentials,
		exponent: refinement.FinestExponent(cost, &best.Potentials),
	}
}

func tightArcs(g *engine.Graph, cost, potentials *exact.Column) []int32 {
	costs, costExp, costsFit := cost.Units()
	prices, priceExp, pricesFit := potentials.Units()
	if costsFit && pricesFit && costExp == priceExp {
		// The sum may wrap around, so a match is confirmed in exact numbers.
		return forkjoin.Select(len(g.From), func(a int) bool {
			return costs[a]+prices[g.From[a]] == prices[g.To[a]] && isTight(g, a, cost.At(a), potentials)
		})
	}
	return forkjoin.Select(len(g.From), func(a int) bool { return isTight(g, a, cost.At(a), potentials) })
}

func isTight(g *engine.Graph, a int, cost exact.Number, potentials *exact.Column) bool {
	return cost.Add(potentials.At(int(g.From[a]))).Equal(potentials.At(int(g.To[a])))
}

// Lightest makes the total of flow × weight least. Arcs past the end of the weights weigh nothing.
func (c *Chooser) Lightest(weights *exact.Column) (Proof, error) {
	weightOf := func(a int32) exact.Number {
		if int(a) < weights.Len() {
			return weights.At(int(a))
		}
		return zero
	}
	p := c.newProblem()
	for _, a := range c.ties {
		p.add(a, c.capacity.At(int(a)), weightOf(a))
	}
	answer, err := c.solve(p, nil)
	if err != nil {
		return Proof{}, err
	}
	c.ties = slices.DeleteFunc(c.ties, func(a int32) bool {
		return !isTight(&c.graph, int(a), weightOf(a), &answer.Potentials)
	})
	return c.prove(&answer.Potentials, refinement.LargestMagnitude(weights), refinement.FinestExponent(weights)), nil
}

// Nearest makes the total of |flow - earlier flow| over the first counted arcs least. It must be the last preference.
func (c *Chooser) Nearest(earlier *exact.Column, counted int) (Proof, error) {
	// An arc becomes two: each unit up to its earlier flow saves 1, and each beyond costs 1. With the first
	// full and the second empty, potentials of zero are optimal. So only the imbalances need routing.
	p, start := c.newProblem(), &refinement.Start{Potentials: exact.Repeat(zero, c.graph.Nodes)}
	for _, a := range c.ties {
		capacity := c.capacity.At(int(a))
		kept := exact.Max(exact.Min(earlier.At(int(a)), capacity), zero)
		if int(a) >= counted {
			p.add(a, capacity, zero)
			start.Flow.Append(kept)
			continue
		}
		if !kept.IsZero() {
			p.add(a, kept, one.Neg())
			start.Flow.Append(kept)
		}
		if rest := capacity.Sub(kept); !rest.IsZero() {
			p.add(a, rest, one)
			start.Flow.Append(zero)
		}
	}
	answer, err := c.solve(p, start)
	if err != nil {
		return Proof{}, err
	}
	return c.prove(&answer.Potentials, one, 0), nil
}

// problem is a min-cost problem whose arcs stand for ties.
type problem struct {
	engine.Graph
	whole          *engine.Graph
	arcs           []int32
	capacity, cost exact.Column
}

func (c *Chooser) newProblem() *problem {
	return &problem{Graph: engine.Graph{Nodes: c.graph.Nodes}, whole: &c.graph}
}

func (p *problem) add(a int32, capacity, cost exact.Number) {
	p.From, p.To, p.arcs = append(p.From, p.whole.From[a]), append(p.To, p.whole.To[a]), append(p.arcs, a)
	p.capacity.Append(capacity)
	p.cost.Append(cost)
}

// solve replaces the flow on the ties by the problem's optimum, with the same net outflow at each node.
func (c *Chooser) solve(p *problem, start *refinement.Start) (*interim.Answer, error) {
	outflow := make([]exact.Number, p.Nodes)
	for _, a := range c.ties {
		if amount := c.Flow.At(int(a)); !amount.IsZero() {
			from, to := c.graph.From[a], c.graph.To[a]
			outflow[from] = outflow[from].Add(amount)
			outflow[to] = outflow[to].Sub(amount)
			c.Flow.Set(int(a), zero)
		}
	}
	answer, err := c.solver.From(start).SolveMinCost(p.Graph, &p.capacity, &p.cost, new(exact.List(outflow...)))
	if err != nil {
		return nil, err
	}
	if answer.Status != flow.Optimal { // the flow so far is feasible
		return nil, ErrUnbounded
	}
	for i, a := range p.arcs {
		if amount := answer.Flow.At(i); !amount.IsZero() {
			c.Flow.Set(int(a), c.Flow.At(int(a)).Add(amount))
		}
	}
	return answer, nil
}

// prove joins the potentials of a preference to those so far. The factor lets the least reduced cost
// so far outweigh the greatest one of the preference, whose costs are multiples of 10^exponent up to largest.
func (c *Chooser) prove(potentials *exact.Column, largest exact.Number, exponent int) Proof {
	spread := refinement.LargestMagnitude(potentials)
	needed, power := largest.Add(spread).Add(spread), 0
	for exact.New(1, c.exponent+power).Cmp(needed) < 0 {
		power++
	}
	proof := Proof{Factor: exact.New(1, power)}
	for v, potential := range potentials.All() {
		proof.Potentials.Append(c.potentials.At(v).Mul(proof.Factor).Add(potential))
	}
	c.potentials, c.exponent = proof.Potentials, min(c.exponent+power, exponent, refinement.FinestExponent(potentials))
	return proof
}

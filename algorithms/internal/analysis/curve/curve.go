// Package curve traces the least cost against the amount delivered. That function is convex and
// piecewise linear, and each of its slopes is the length of a shortest augmenting path.
package curve

import (
	"context"
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/auto"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
)

// Point is a breakpoint. Its cost has the user's sign.
type Point struct {
	Amount, Cost exact.Number
	IsProved     bool
}

// Curve is the breakpoints in ascending order of amount.
type Curve struct {
	Points []Point
	// FinalSlope is set if the amount has no limit, and holds from the last point on.
	FinalSlope *exact.Number
}

// Job is what tracing needs from its caller.
type Job struct {
	// Solve returns a proved solution, and with one that is not optimal the error that explains it.
	Solve  func(*flow.Network) (*flow.Solution, error)
	Verify func(*flow.Network, *flow.Solution) error
	// TotalCost returns what a flow costs in a network.
	TotalCost func(*flow.Network, *exact.Column) exact.Number
	// Progress may be nil.
	Progress func(counters map[string]int64)
	ProveAll bool
}

// Trace returns the curve of a network from [AsDelivery] that has passed its check.
func (j *Job) Trace(ctx context.Context, delivery *flow.Network) (*Curve, error) {
	last, err := j.lastPoint(delivery)
	if err != nil {
		return nil, err
	}
	net := withSuperTerminals(delivery)
	least, err := j.leastAmount(net)
	if err != nil {
		return nil, err
	}
	if least.Cmp(last.Amount) >= 0 {
		return &Curve{Points: []Point{last}}, nil
	}
	curve, err := j.traceFrom(ctx, net, least)
	if errors.Is(err, errNoStart) && last.Amount.IsInf() {
		// The path without a limit has hidden a cycle that pays. Name that in the user's own network.
		if _, why := j.Solve(sending(delivery, least)); why != nil {
			return nil, why
		}
	}
	if err != nil {
		return nil, err
	}
	base := costOfServingNothing(delivery)
	for i := range curve.Points {
		curve.Points[i].Cost = curve.Points[i].Cost.Add(base)
	}
	return curve, curve.checkEnd(last)
}

// lastPoint returns the most that can be delivered, which may be infinite, and its cost.
func (j *Job) lastPoint(delivery *flow.Network) (Point, error) {
	most, err := j.Solve(delivery)
	switch {
	case most != nil && most.Certificate.Path != nil:
		return Point{Amount: exact.Inf()}, nil
	case err != nil:
		return Point{}, err
	}
	return Point{Amount: most.Value, Cost: most.Cost, IsProved: true}, nil
}

// leastAmount returns what the bounds force through a feasible network, and at least zero.
func (j *Job) leastAmount(net *flow.Network) (least exact.Number, err error) {
	if net.Lower.Every(exact.Number{}) {
		return least, nil
	}
	backward, err := j.Solve(reversed(net))
	switch {
	case backward != nil && backward.Status == flow.Unbounded:
		return least, nil
	case err != nil:
		return least, err
	}
	return exact.Max(least, backward.Value.Neg()), nil
}

var errNoStart = errors.New("the curve's first amount has no optimum")

func (j *Job) traceFrom(ctx context.Context, net *flow.Network, least exact.Number) (*Curve, error) {
	chain := reduce.Start(sending(net, least))
	chain.Simplify(false)
	solver := refinement.Solver{Run: &engine.Run{Context: ctx}, MaxFlow: auto.MaxFlow, MinCost: auto.MinCost}
	start, err := solver.SolveMinCost(chain.Graph(), &chain.Net.Capacity, &chain.Net.Cost, &chain.Net.Supply)
	if err != nil {
		return nil, err
	}
	if start.Status != flow.Optimal {
		return nil, errNoStart
	}
	t := newTracer(chain.Net, start, net.Sources[0], net.Sinks[0])
	chain.TranslateBack(start)

	var (
		curve    Curve
		slope    exact.Number
		throttle engine.Throttle
	)
	here := Point{Amount: least, Cost: j.TotalCost(net, &start.Flow)}
	run := &engine.Run{Context: ctx, Progress: j.Progress, Stats: map[string]int64{}}
	schedule := newProofSchedule(net)
	for t.reachesSink() {
		next := t.slope()
		if net.Maximize {
			next = next.Neg()
		}
		if len(curve.Points) == 0 || !next.Equal(slope) {
			slope = next
			point := here
			point.IsProved = j.ProveAll || schedule.isDue(len(curve.Points))
			if point.IsProved {
				answer := t.answer()
				chain.TranslateBack(answer)
				if err := j.prove(net, point, slope, answer); err != nil {
					return nil, err
				}
				t.scanned += net.NumArcs()
			}
			curve.Points = append(curve.Points, point)
			run.Count("breakpoints", 1)
		}
		sent := t.augment()
		if sent.IsInf() {
			curve.FinalSlope = &slope
			return &curve, nil
		}
		here.Amount, here.Cost = here.Amount.Add(sent), here.Cost.Add(sent.Mul(slope))
		run.Count("augmentations", 1)
		if err := throttle.Poll(run, t.scanned); err != nil {
			return nil, err
		}
		t.scanned = 0
	}
	curve.Points = append(curve.Points, here)
	return &curve, nil
}

// checkEnd proves the curve's end by the last point, which was solved for and proved on its own.
// The traced cost is a sum over every segment, so this also tests those that the checker skipped.
func (c *Curve) checkEnd(last Point) error {
	end := &c.Points[len(c.Points)-1]
	switch {
	case c.FinalSlope != nil && last.Amount.IsInf():
		return nil
	case c.FinalSlope == nil && end.Amount.Equal(last.Amount) && end.Cost.Equal(last.Cost):
		end.IsProved = true
		return nil
	}
	return fmt.Errorf("the curve ends at the amount %v and the cost %v, but the proved optimum is %v at %v",
		end.Amount, end.Cost, last.Amount, last.Cost)
}

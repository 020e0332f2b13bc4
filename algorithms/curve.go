package algorithms

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/analysis/curve"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
)

// CostCurve is the least cost as a function of the amount delivered, or with
// [flow.Network.Maximize] the greatest gain. It is straight between its points.
type CostCurve struct {
	// Points are in ascending order of amount. There is at least one, and no three lie on a line.
	Points []CurvePoint
	// FinalSlope is nil unless the amount has no limit. It is then the cost of each unit past the last point.
	FinalSlope *exact.Number
}

// CurvePoint is an end or a breakpoint of a [CostCurve].
type CurvePoint struct {
	Amount, Cost exact.Number
	// IsProved says that [Verify] has checked the point, with the slope that follows it.
	IsProved bool
}

// CurveOptions adjusts [Curve]. The zero value is ready to use.
type CurveOptions struct {
	// ProveAll has every point checked, at the price of a pass over the network for each. Without it,
	// a long curve of a large network has its ends checked, and a part of the points between them.
	ProveAll bool
	// Progress is as for [WithProgress].
	Progress func(counters map[string]int64)
}

// Curve returns the least cost of every amount that can be delivered from the sources to the sinks, or
// from the supplies to the demands, which are then upper limits. It ignores [flow.Network.Amount].
// The curve starts at zero, or at the least amount that the lower bounds allow. If they force
// a negative one, its only point is the greatest amount. The cost includes those on nodes, and so that of
// the demand that is still unmet. A network with priorities or fair shares is refused.
//
// The error is a [*flow.InfeasibleError] if no amount is feasible, a [*flow.UnboundedError] if a
// cycle pays without limit, a [*flow.InputError] for a faulty network, or the context's error.
func Curve(ctx context.Context, net *flow.Network, options CurveOptions) (*CostCurve, error) {
	delivery := curve.AsDelivery(net)
	if !delivery.HasTerminals() && delivery.Supply.Every(exact.Number{}) {
		return nil, flow.Place{File: net.ArcTable.File}.Fault(flow.CodeBadProblem,
			"a curve needs something to deliver: name terminals with %s and %s, or give supplies with %s",
			option.Source, option.Sink, option.Supplies).Err()
	}
	if _, err := Check(delivery); err != nil {
		return nil, err
	}
	if err := refuseRanks(delivery, "a plan need not lie on the curve of least cost"); err != nil {
		return nil, err
	}
	job := curve.Job{
		Solve:  func(posed *flow.Network) (*flow.Solution, error) { return Solve(ctx, posed, WithoutCheck()) },
		Verify: Verify, TotalCost: totalCost, Progress: options.Progress, ProveAll: options.ProveAll,
	}
	traced, err := job.Trace(ctx, delivery)
	if err != nil {
		return nil, err
	}
	result := &CostCurve{Points: make([]CurvePoint, len(traced.Points)), FinalSlope: traced.FinalSlope}
	for i, point := range traced.Points {
		result.Points[i] = CurvePoint(point)
	}
	return result, nil
}

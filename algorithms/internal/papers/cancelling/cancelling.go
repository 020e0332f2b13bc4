// Package cancelling is Goldberg and Tarjan's minimum-mean cycle cancelling:
// from any feasible flow, fill a cycle of least mean cost until none is negative.
package cancelling

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/augmenting"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// Solve is an [engine.MinCostFunc].
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	run.Count("cycles", 0)
	g, err := feasibleFlow(run, p)
	if err != nil {
		return nil, nil, err
	}
	t := newTree(run, g)
	for {
		cycle, err := t.minimumMeanCycle()
		if err != nil {
			return nil, nil, err
		}
		if cycle == nil {
			return g.Flow(), t.cost, nil
		}
		g.Augment(cycle, g.Bottleneck(cycle))
		run.Count("cycles", 1)
		if err := t.repair(cycle); err != nil {
			return nil, nil, err
		}
	}
}

// feasibleFlow returns the residual network of a flow that meets the supplies, whatever it costs.
func feasibleFlow(run *engine.Run, p *engine.MinCost) (*residual.Graph, error) {
	g, err := convert.NewGraph(run, p.Graph, p.Capacity, p.Cost, p.Bound)
	if err != nil {
		return nil, err
	}
	delivery := deliveryProblem(p)
	flow, _, err := augmenting.Dinic(run, delivery)
	if err != nil {
		return nil, err
	}
	if arcs := len(p.From); !slices.Equal(flow[arcs:], delivery.Capacity[arcs:]) {
		return nil, engine.ErrInfeasible
	}
	for i := range p.From {
		g.Push(int32(2*i), flow[i])
	}
	return g, nil
}

// deliveryProblem adds a source that feeds the supplies and a sink that drains the demands.
func deliveryProblem(p *engine.MinCost) *engine.MaxFlow {
	d := &engine.MaxFlow{
		Graph:  engine.Graph{Nodes: p.Nodes + 2, From: slices.Clone(p.From), To: slices.Clone(p.To)},
		Source: int32(p.Nodes), Sink: int32(p.Nodes + 1), Bound: engine.FlowLimit,
	}
	for _, capacity := range p.Capacity {
		d.Capacity = append(d.Capacity, min(capacity, p.Bound))
	}
	for v, supply := range p.Supply {
		switch {
		case supply > 0:
			d.From, d.To, d.Capacity = append(d.From, d.Source), append(d.To, int32(v)), append(d.Capacity, supply)
		case supply < 0:
			d.From, d.To, d.Capacity = append(d.From, int32(v)), append(d.To, d.Sink), append(d.Capacity, -supply)
		}
	}
	return d
}

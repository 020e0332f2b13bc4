// Package windows solves long narrow networks. There a pivot or a relabel changes the prices of half the network,
// so the other engines take quadratic time, although each decision about the flow is a local one.
//
// It starts from any feasible flow, and makes that optimal within each window of nearby nodes, with the
// flow across the window's border fixed. The windows then grow, and each leaves little to do for the next.
package windows

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/pseudoflow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

const (
	// The first windows have at least smallestWindow nodes, and firstLevels levels.
	smallestWindow, firstLevels = 256, 8
	// growth is the factor from one size of windows to the next.
	growth = 16
)

// Solve is like an [engine.MinCostFunc].
func (l *Line) Solve(run *engine.Run) (flow, potential []int64, err error) {
	p := l.problem
	if flow, err = feasibleFlow(run, p); err != nil {
		return nil, nil, err
	}
	for size := max(smallestWindow, firstLevels*p.Nodes/l.levels); size <= p.Nodes/8; size *= growth {
		// The second round has its borders in the middles of the first one's windows.
		for _, offset := range [...]int{0, size / 2} {
			for first := -offset; first < p.Nodes; first += size {
				if err := l.improve(run, flow, max(first, 0), min(first+size, p.Nodes)); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	whole := *p
	whole.Start = &engine.Start{Flow: flow, Potential: make([]int64, p.Nodes)}
	return simplex.Resume(run, &whole)
}

// feasibleFlow is a maximum flow from the supplies to the demands.
func feasibleFlow(run *engine.Run, p *engine.MinCost) ([]int64, error) {
	q := &engine.MaxFlow{
		Graph:    engine.Graph{Nodes: p.Nodes + 2, From: slices.Clone(p.From), To: slices.Clone(p.To)},
		Capacity: make([]int64, len(p.From)), Source: int32(p.Nodes), Sink: int32(p.Nodes + 1), Bound: 1,
	}
	for a, capacity := range p.Capacity {
		q.Capacity[a] = min(capacity, p.Bound)
	}
	for v, supply := range p.Supply {
		if supply > 0 {
			q.From, q.To = append(q.From, q.Source), append(q.To, int32(v))
			q.Capacity, q.Bound = append(q.Capacity, supply), q.Bound+supply
		} else if supply < 0 {
			q.From, q.To = append(q.From, int32(v)), append(q.To, q.Sink)
			q.Capacity = append(q.Capacity, -supply)
		}
	}
	flow, _, err := pseudoflow.Solve(run, q)
	switch arcs := len(p.From); {
	case err != nil:
		return nil, err
	case !slices.Equal(flow[arcs:], q.Capacity[arcs:]):
		return nil, engine.ErrInfeasible
	default:
		return flow[:arcs], nil
	}
}

// improve makes the flow optimal among the nodes from first up to end in the line.
func (l *Line) improve(run *engine.Run, flow []int64, first, end int) error {
	p, nodes := l.problem, end-first
	window := &engine.MinCost{
		Graph: engine.Graph{Nodes: nodes}, Bound: p.Bound, Start: &engine.Start{Potential: make([]int64, nodes)},
	}
	var arcs []int32
	for tail, v := range l.order[first:end] {
		for _, a := range l.steps.Out(v) {
			if a < 0 {
				continue
			}
			if head := int(l.place[p.To[a]]) - first; head >= 0 && head < nodes {
				arcs = append(arcs, a)
				window.From, window.To = append(window.From, int32(tail)), append(window.To, int32(head))
				window.Capacity, window.Cost = append(window.Capacity, p.Capacity[a]), append(window.Cost, p.Cost[a])
				window.Start.Flow = append(window.Start.Flow, flow[a])
			}
		}
	}
	run.Work += 40 * int64(len(arcs))
	better, _, err := simplex.Resume(run, window)
	for i, amount := range better {
		flow[arcs[i]] = amount
	}
	return err
}

// Package convert turns a plain problem into the residual network on which the
// papers' algorithms work, and that network back into an answer.
package convert

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// ErrTooLarge says that the residual arcs cannot be numbered.
var ErrTooLarge = errors.New("the network has too many arcs for this algorithm")

// NewGraph returns the residual network of the zero flow, with no capacity above bound.
func NewGraph(run *engine.Run, graph engine.Graph, capacity, cost []int64, bound int64) (*residual.Graph, error) {
	if len(graph.From) > residual.MaxArcs {
		return nil, ErrTooLarge
	}
	g := residual.New(run.Context, graph.Nodes, graph.From, graph.To, cost)
	for i, c := range capacity {
		g.Residual[2*i] = min(c, bound)
	}
	g.Network, g.Origin = &flow.Network{}, func(int) int { return -1 }
	if net := run.Network; net != nil {
		g.Network, g.Origin = net.Original(), func(arc int) int { return net.OriginalArc(graph.Origin.Of(arc)) }
	}
	return g, run.Poll()
}

// MaxFlowGraph returns the residual network of the zero flow. It gives no capacity
// to loops, arcs into the source and arcs out of the sink, which no maximum flow needs.
func MaxFlowGraph(run *engine.Run, p *engine.MaxFlow) (*residual.Graph, error) {
	g, err := NewGraph(run, p.Graph, p.Capacity, nil, p.Bound)
	if err != nil {
		return nil, err
	}
	for i, from := range p.From {
		if to := p.To[i]; from == to || to == p.Source || from == p.Sink {
			g.Residual[2*i] = 0
		}
	}
	return g, nil
}

// FlowAndCut returns the answer to a max-flow problem whose flow is maximal.
func FlowAndCut(g *residual.Graph, source int32) (flow []int64, sourceSide []bool, err error) {
	if sourceSide, err = search.Reachable(g, source); err != nil {
		return nil, nil, err
	}
	return g.Flow(), sourceSide, nil
}

// FlowAndPotentials returns the answer to a min-cost problem whose flow is optimal.
func FlowAndPotentials(g *residual.Graph) (flow, potential []int64, err error) {
	if potential, err = search.Potentials(g, 1); err != nil {
		return nil, nil, err
	}
	return g.Flow(), potential, nil
}

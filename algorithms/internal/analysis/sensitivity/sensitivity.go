// Package sensitivity says what each limit of a solved network is worth.
//
// Every figure comes from one function: the optimum as it depends on the flow of a single arc. That function is
// convex and piecewise linear, and successive shortest paths between the arc's ends, in the residual network
// without the arc, walk along its pieces (Ahuja, Magnanti and Orlin, Network Flows, sections 9.7 and 9.11).
// So the figures belong to the problem, and not to a basis or to the potentials that a solver happened to find.
package sensitivity

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Request says what to study.
type Request struct {
	Arcs, Nodes                  []int32
	SkipClosures, SkipCostRanges bool
	// Progress may be nil. It is called from the goroutine that calls [Study].
	Progress func(done, total int)
}

// Margin is what each added unit of a limit gains, and for how many units.
type Margin struct{ Amount, Saving, Range exact.Number }

// Closure is what is lost without an arc or a node, or else the shortfall that leaves no plan.
type Closure struct{ Amount, Cost, Shortfall exact.Number }

// Arc holds the figures of one arc.
type Arc struct {
	Capacity          Margin
	CostLow, CostHigh exact.Number
	Closed            *Closure
}

// Node holds the figures of one node. Those that do not apply are nil.
type Node struct {
	Supply, Capacity *Margin
	Closed           *Closure
}

// Study returns the figures of the requested arcs and nodes, in that order. The solution must be a verified optimum.
func Study(ctx context.Context, net *flow.Network, sol *flow.Solution, request Request) ([]Arc, []Node, error) {
	var closable []int32
	if !request.SkipClosures {
		closable = request.Nodes
	}
	m := newModel(net, sol, closable)
	newRouter, err := routers(ctx, m.graph, m.potentials)
	if err != nil {
		return nil, nil, err
	}
	arcs, nodes := make([]Arc, len(request.Arcs)), make([]Node, len(request.Nodes))
	total := len(arcs) + len(nodes)
	var taken, done atomic.Int64
	work := func(progress func(done, total int)) {
		a := analyst{ctx: ctx, model: m, request: &request, router: newRouter()}
		for i := int(taken.Add(1)) - 1; i < total && ctx.Err() == nil; i = int(taken.Add(1)) - 1 {
			if i < len(arcs) {
				arcs[i] = a.arc(int(request.Arcs[i]))
			} else {
				nodes[i-len(arcs)] = a.node(request.Nodes[i-len(arcs)])
			}
			if finished := int(done.Add(1)); progress != nil && finished < total {
				progress(finished, total)
			}
		}
	}
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), total) - 1 {
		group.Go(func() { work(nil) })
	}
	work(request.Progress)
	group.Wait()
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if request.Progress != nil {
		request.Progress(total, total)
	}
	return arcs, nodes, nil
}

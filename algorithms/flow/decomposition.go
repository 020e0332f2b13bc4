package flow

import (
	"iter"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Decomposition is a list of routes whose steps are worked out as they are asked for. The steps of all routes
// may number nodes times arcs, which is far more than the network takes. It is safe for concurrent use.
type Decomposition struct {
	Routes []RouteSummary
	// Steps yields each arc of route i, with the node that it leads to.
	Steps func(i int) iter.Seq2[int32, int32]
}

// RouteSummary is a [Route] without its steps.
type RouteSummary struct {
	// From and To are the same node in a cycle. Length counts the arcs.
	From, To, Length int32
	Amount, Cost     exact.Number
}

// NumSteps returns the total length of the routes.
func (d *Decomposition) NumSteps() (steps int64) {
	for i := range d.Routes {
		steps += int64(d.Routes[i].Length)
	}
	return steps
}

// Route returns route i with its steps.
func (d *Decomposition) Route(i int) Route {
	r := &d.Routes[i]
	nodes, arcs := append(make([]int32, 0, r.Length+1), r.From), make([]int32, 0, r.Length)
	for arc, node := range d.Steps(i) {
		nodes, arcs = append(nodes, node), append(arcs, arc)
	}
	return Route{Nodes: nodes, Arcs: arcs, Amount: r.Amount, Cost: r.Cost}
}

// All returns every route with its steps, or nil if there are none.
func (d *Decomposition) All() (routes []Route) {
	for i := range d.Routes {
		routes = append(routes, d.Route(i))
	}
	return routes
}

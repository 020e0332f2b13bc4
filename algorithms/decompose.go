package algorithms

import (
	"context"
	"iter"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// Decompose splits an optimal flow into paths and then cycles, at most as many
// as there are arcs. An arc with a negative flow is travelled from its head to its tail.
// A route's cost includes the costs at its nodes, so the routes add up to all but the cost of shortages.
func Decompose(ctx context.Context, net *flow.Network, solution *flow.Solution) ([]flow.Route, error) {
	if err := checkOptimal(net, solution); err != nil {
		return nil, err
	}
	amounts, surplus := make([]exact.Number, net.NumArcs()), make([]exact.Number, net.NumNodes())
	for a, from := range net.From {
		amount := solution.Flow.At(a)
		amounts[a], surplus[from] = amount.Abs(), surplus[from].Add(amount)
		surplus[net.To[a]] = surplus[net.To[a]].Sub(amount)
	}
	walker := arclist.NewWalker(stepsOfFlow(net, &solution.Flow), amounts)
	collect := func(found iter.Seq2[[]int32, exact.Number]) (routes []flow.Route) {
		for steps, amount := range found {
			if ctx.Err() != nil {
				break
			}
			routes = append(routes, routeOf(net, walker.Steps, steps, amount))
		}
		return routes
	}
	cycles := collect(walker.Cycles)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	paths := collect(walker.Paths(surplus))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return append(paths, cycles...), nil
}

func routeOf(net *flow.Network, graph *arclist.Steps, steps []int32, amount exact.Number) flow.Route {
	route := flow.Route{Nodes: []int32{graph.Tail(steps[0])}, Amount: amount}
	for _, step := range steps {
		route.Nodes, route.Arcs = append(route.Nodes, graph.Head(step)), append(route.Arcs, arclist.Arc(step))
		if arc := net.Arc(int(arclist.Arc(step))); arc.Cost.IsInf() {
			continue // only max flow, which ignores costs, lets one through
		} else if step < 0 && !arc.Undirected {
			route.Cost = route.Cost.Sub(arc.Cost)
		} else {
			route.Cost = route.Cost.Add(arc.Cost)
		}
	}
	route.Cost = route.Cost.Add(net.InObjective(nodeCostsOf(net, &route))).Mul(amount)
	return route
}

// nodeCostsOf returns what one unit on a route pays at its nodes.
func nodeCostsOf(net *flow.Network, route *flow.Route) (cost exact.Number) {
	if !net.Problem.HasCost() {
		return cost
	}
	last := len(route.Nodes) - 1
	for _, v := range route.Nodes[:last] {
		cost = cost.Add(net.Economics(int(v)).HandlingCost)
	}
	if route.IsCycle() || net.HasTerminals() {
		return cost
	}
	if end := int(route.Nodes[last]); net.MayKeepSurplus(end) {
		cost = cost.Add(net.Economics(end).SurplusCost)
	}
	return cost.Add(net.Economics(int(route.Nodes[0])).SupplyCost)
}

// CancelCycles returns an optimal solution without its pointless cycles: those
// that neither pay nor are forced by a lower bound. The certificate still holds.
// If any cycle goes, so do the claims about an earlier plan or a tie-break.
func CancelCycles(ctx context.Context, net *flow.Network, solution *flow.Solution) (*flow.Solution, error) {
	if err := checkOptimal(net, solution); err != nil {
		return nil, err
	}
	// If a cycle of an optimal flow could carry less, no reduced cost or toll on it favours less
	// flow. So removing flow from the cycle is free exactly if all of them are zero.
	removable := make([]exact.Number, net.NumArcs())
	for a := range removable {
		switch arc, amount := net.Arc(a), solution.Flow.At(a); {
		case amount.IsZero() || net.Problem.HasCost() && !isFreeToShrink(net, solution, a):
		case amount.Sign() > 0:
			removable[a] = amount.Sub(exact.Max(arc.Lower, exact.Number{}))
		default:
			removable[a] = exact.Min(arc.Capacity, exact.Number{}).Sub(amount)
		}
	}
	cancelled := *solution
	cancelled.Flow = solution.Flow.Clone()
	for steps, amount := range arclist.NewWalker(stepsOfFlow(net, &solution.Flow), removable).Cycles {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cancelled.Moved, cancelled.Certificate.Preferences = nil, nil
		for _, step := range steps {
			a := int(arclist.Arc(step))
			if step < 0 {
				cancelled.Flow.Set(a, cancelled.Flow.At(a).Add(amount))
			} else {
				cancelled.Flow.Set(a, cancelled.Flow.At(a).Sub(amount))
			}
		}
	}
	return &cancelled, nil
}

func isFreeToShrink(net *flow.Network, solution *flow.Solution, a int) bool {
	tolls := &solution.Certificate.Tolls
	if tolls.Len() > 0 && (!tolls.At(int(net.From[a])).IsZero() || !tolls.At(int(net.To[a])).IsZero()) {
		return false
	}
	return solution.ReducedCost(net, a).IsZero()
}

func stepsOfFlow(net *flow.Network, flows *exact.Column) *arclist.Steps {
	return arclist.NewSteps(net.NumNodes(), net.From, net.To,
		func(a int) bool { return flows.At(a).Sign() > 0 }, func(a int) bool { return flows.At(a).Sign() < 0 })
}

func checkOptimal(net *flow.Network, solution *flow.Solution) error {
	if solution.Status != flow.Optimal {
		return refusal(flow.CodeBadProblem, "only an optimal solution has a flow to take apart, and this one is %s",
			solution.Status)
	}
	return Verify(net, solution)
}

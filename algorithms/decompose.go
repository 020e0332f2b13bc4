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
	d, err := DecomposeLazily(ctx, net, solution)
	if err != nil {
		return nil, err
	}
	return d.All(), nil
}

// DecomposeLazily gives the routes of [Decompose] in memory that is linear in the network, however long they are.
// The network must not change while the result is in use.
func DecomposeLazily(ctx context.Context, net *flow.Network, solution *flow.Solution) (*flow.Decomposition, error) {
	if err := checkOptimal(net, solution); err != nil {
		return nil, err
	}
	amounts, surplus := make([]exact.Number, net.NumArcs()), make([]exact.Number, net.NumNodes())
	for a, from := range net.From {
		amount := solution.Flow.At(a)
		amounts[a], surplus[from] = amount.Abs(), surplus[from].Add(amount)
		surplus[net.To[a]] = surplus[net.To[a]].Sub(amount)
	}
	walker, costs := arclist.NewWalker(stepsOfFlow(net, &solution.Flow), amounts), stepCosts(net, &solution.Flow)
	record := func(found iter.Seq2[[]int32, exact.Number]) (routes []flow.RouteSummary, trail *arclist.Trail) {
		trail = arclist.NewTrail(walker.Steps)
		for steps, amount := range found {
			if ctx.Err() != nil {
				break
			}
			r := flow.RouteSummary{
				From: walker.Tail(steps[0]), To: walker.Head(steps[len(steps)-1]), Length: int32(len(steps)),
				Amount: amount,
			}
			for _, step := range steps {
				r.Cost = r.Cost.Add(costs[arclist.Arc(step)])
			}
			r.Cost = r.Cost.Add(costAtEnds(net, &r)).Mul(amount)
			routes = append(routes, r)
			trail.Add(steps)
		}
		trail.Seal()
		return routes, trail
	}
	cycles, cycleTrail := record(walker.Cycles)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	paths, pathTrail := record(walker.Paths(surplus))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	routes, firstCycle := append(paths, cycles...), len(paths)
	return &flow.Decomposition{Routes: routes, Steps: func(i int) iter.Seq2[int32, int32] {
		if i >= firstCycle {
			return cycleTrail.Retrace(i-firstCycle, routes[i].From, routes[i].Length)
		}
		return pathTrail.Retrace(i, routes[i].From, routes[i].Length)
	}}, nil
}

// stepCosts returns what one unit pays on each arc in the direction of its flow, and at the node that it leaves.
func stepCosts(net *flow.Network, flows *exact.Column) []exact.Number {
	costs := make([]exact.Number, net.NumArcs())
	for a := range costs {
		arc, tail, isBackward := net.Arc(a), net.From[a], flows.At(a).Sign() < 0
		switch {
		case flows.At(a).IsZero():
			continue
		case arc.Cost.IsInf(): // only max flow, which ignores costs, lets a flow through
		case isBackward && !arc.Undirected:
			costs[a] = arc.Cost.Neg()
		default:
			costs[a] = arc.Cost
		}
		if isBackward {
			tail = net.To[a]
		}
		if net.Problem.HasCost() {
			costs[a] = costs[a].Add(net.InObjective(net.Economics(int(tail)).HandlingCost))
		}
	}
	return costs
}

// costAtEnds returns what one unit on a route pays for being supplied, and for being left over.
func costAtEnds(net *flow.Network, route *flow.RouteSummary) (cost exact.Number) {
	if !net.Problem.HasCost() || route.From == route.To || net.HasTerminals() {
		return cost
	}
	if net.MayKeepSurplus(int(route.To)) {
		cost = net.Economics(int(route.To)).SurplusCost
	}
	return net.InObjective(cost.Add(net.Economics(int(route.From)).SupplyCost))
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

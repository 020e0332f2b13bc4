package flow

import (
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Status is the kind of answer that a problem has.
type Status string

// The statuses. A problem that is both infeasible and unbounded is infeasible.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
)

// Solution is the answer to a network's problem, with its proof.
type Solution struct {
	Problem Problem
	Status  Status
	// Value, the sources' net outflow, and Cost are set on an optimal solution
	// whose problem has them.
	Value, Cost exact.Number
	// Flow is by arc. For [Unbounded] it is some feasible flow, which proves
	// that the problem is not infeasible; for [Infeasible] it is empty.
	Flow        exact.Column
	Certificate Certificate
	// Moved is set on an optimal solution that was found from an earlier plan. It is the total of |change in flow|.
	Moved *exact.Number

	// Algorithm, Stats and Elapsed tell how the answer was found, and are no part of it.
	Algorithm string
	Stats     map[string]int64
	Elapsed   time.Duration
}

// Certificate proves a solution. Which fields are set depends on its status and problem.
type Certificate struct {
	// Potentials, by node, prove an optimal cost: see [Solution.ReducedCost].
	Potentials exact.Column
	// Tolls, by node, price node capacities: each unit that leaves a node pays
	// its toll, which is positive only on a full node. Empty means all zero.
	// With [Network.Maximize] a toll is a gain like any other, and so is negative.
	Tolls exact.Column

	// Cut lists nodes in ascending order. For an optimal value it is the smallest
	// source side of a minimum cut; for [Infeasible], a set whose supply cannot
	// leave or whose demand cannot arrive.
	Cut []int32
	// FullNodes are the nodes of Cut that lie on its border: the cut runs
	// through their own capacity.
	FullNodes []int32

	// Cycle or Path proves [Unbounded]: the arcs, in order, of a negative cycle or
	// of a path from a source to a sink, on which nothing has a finite capacity.
	// With [Network.Maximize] the cycle is a positive one.
	Cycle, Path []int32

	// Preferences prove the choice among the optimal flows, in the order in which they count.
	Preferences []Preference
}

// Preference is the claim that a flow is the best, by a further measure, of all that
// are optimal and meet the preferences before it. It has either Weights or Near.
type Preference struct {
	// Weights, by arc, asks for the least total of flow × weight. Like a cost, an edge's weight counts both ways.
	Weights exact.Column
	// Near, by arc, asks for the least total of |flow - near|. Any further numbers are the flows of arcs that are gone.
	Near exact.Column

	// Potentials and Tolls prove the flow optimal for one objective: Factor times the objective before,
	// plus this measure. No flow that ties on the first can then be better on the second.
	// With [Network.Maximize] the measure is subtracted.
	Factor            exact.Number
	Potentials, Tolls exact.Column
}

// ReducedCost returns cost + π(from) + toll(from) + handling cost(from) - π(to) for an arc of net.
// The arc is full where this is negative, and at its lower bound where it is
// positive. With [Network.Maximize] it is the other way round.
// A flow that runs backward pays the toll and the handling cost of the node that it leaves.
// An edge has that of the direction in use, and unused that of the better one.
// The solution must have potentials.
func (s *Solution) ReducedCost(net *Network, a int) exact.Number {
	arc, c := net.Arc(a), &s.Certificate
	along := func(from, to int, cost exact.Number) exact.Number {
		handling := net.InObjective(atOr(&net.HandlingCost, from, exact.Number{}))
		leaving := c.Potentials.At(from).Add(atOr(&c.Tolls, from, exact.Number{})).Add(handling)
		return cost.Add(leaving).Sub(c.Potentials.At(to))
	}
	better := exact.Min
	if net.Maximize {
		better = exact.Max
	}
	forward := along(arc.From, arc.To, arc.Cost)
	switch sign := s.Flow.At(a).Sign(); {
	case sign > 0:
	case arc.Undirected && sign < 0:
		return along(arc.To, arc.From, arc.Cost)
	case arc.Undirected:
		return better(forward, along(arc.To, arc.From, arc.Cost))
	case sign < 0:
		return along(arc.To, arc.From, arc.Cost.Neg()).Neg()
	case arc.Lower.Sign() < 0: // tolls can make both directions dear, which holds the flow at neither bound
		return better(forward, exact.Number{})
	}
	return forward
}

// Route is a path or a cycle that carries part of a flow.
type Route struct {
	// Nodes has one entry more than Arcs. A cycle ends where it starts.
	Nodes, Arcs []int32
	// Amount is positive, and Cost is that of the whole amount.
	Amount, Cost exact.Number
}

// IsCycle reports whether the route ends where it starts.
func (r *Route) IsCycle() bool { return r.Nodes[0] == r.Nodes[len(r.Nodes)-1] }

// Tail returns the node of net at which the route enters its arc i. That is Nodes[i], except
// where an unbounded route arrives at one source or sink and goes on from another.
func (r *Route) Tail(net *Network, i int) int32 {
	a := r.Arcs[i]
	if net.To[a] == r.Nodes[i+1] {
		return net.From[a]
	}
	return net.To[a]
}

// IsConnected reports whether each of the route's arcs in net starts where the one before it ends.
func (r *Route) IsConnected(net *Network) bool {
	for i := range r.Arcs {
		if r.Tail(net, i) != r.Nodes[i] {
			return false
		}
	}
	return true
}

// CutArcs lists, in ascending order, the arcs that an optimal value's cut separates in the direction of the sinks.
func (s *Solution) CutArcs(net *Network) (arcs []int32) {
	entryInside, exitInside := make([]bool, net.NumNodes()), make([]bool, net.NumNodes())
	for _, v := range s.Certificate.Cut {
		entryInside[v], exitInside[v] = true, true
	}
	for _, v := range s.Certificate.FullNodes {
		exitInside[v] = false
	}
	for a, from := range net.From {
		to := net.To[a]
		crosses := exitInside[from] && !entryInside[to]
		if exitInside[to] && !entryInside[from] {
			arc := net.Arc(a)
			crosses = arc.Undirected || arc.Lower.Sign() < 0
		}
		if crosses {
			arcs = append(arcs, int32(a))
		}
	}
	return arcs
}

// Remainders returns, by node, the part of its supply that an optimal flow leaves unused, or as a negative
// number the part of its demand that it leaves unmet. For a node that [Network.MayKeepSurplus], it is what
// the node keeps. The column is empty where the problem allows no remainder.
func (s *Solution) Remainders(net *Network) (remainders exact.Column) {
	allowed := net.Problem == MinCostMaxFlow || net.Problem == MinCost && (net.SupplyAtMost || net.DemandAtMost ||
		!net.ShortageCost.Every(exact.Inf()) || !net.SurplusCost.Every(exact.Inf()))
	if s.Status != Optimal || !allowed || net.HasTerminals() || net.Supply.Len()+net.SurplusCost.Len() == 0 {
		return remainders
	}
	return exact.List(s.balances(net)...)
}

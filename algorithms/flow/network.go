// Package flow is Penstock's model: networks, the problems posed on them, and
// solutions with their certificates. Build a network with a [Builder] or read
// one with an adapter, and solve it with package algorithms.
package flow

import "github.com/penstock-flow/penstock/algorithms/exact"

// MaxSize is the limit on nodes and on arcs: a network has fewer of each.
const MaxSize = 1_000_000_000

// Network is a directed multigraph in columns, with the problem posed on it.
// A node or an arc is its index. An empty column of numbers is absent, and
// stands for the default named beside it.
//
// Networks share columns freely, some of them read-only files: to change one,
// copy the struct and replace whole columns.
type Network struct {
	// Problem is empty while undecided; such a network can be converted but not solved.
	Problem Problem

	// IDs names the nodes, and its length is their number.
	IDs Texts
	// Supply is negative for a demand. The default is 0.
	Supply exact.Column
	// NodeCapacity limits the larger of a node's inflow and outflow. The default is infinite.
	NodeCapacity exact.Column
	// These five are the nodes' [Economics], which gives their meanings and defaults.
	SupplyCost, HandlingCost, ShortageCost, SurplusCost, Priority exact.Column

	// From and To are the ends of the arcs.
	From, To []int32
	// Lower and Capacity bound an arc's flow, and either may be negative.
	// The defaults are 0 and infinite.
	Lower, Capacity exact.Column
	// Cost is paid for each unit of flow, or with Maximize gained. The default is 0.
	Cost exact.Column
	// Undirected marks edges that carry flow either way within one capacity, at
	// the same cost. Their flow is negative from To to From. Nil marks none.
	Undirected []bool

	// Sources and Sinks are exempt from conservation. [MinCost] ignores them unless there is an Amount.
	Sources, Sinks []int32
	// Amount, unless nil, is exactly what [MinCost] must send from the sources to the sinks, in
	// place of meeting the supplies. It is finite and not negative. Networks share it, as they do columns.
	Amount *exact.Number
	// Maximize says that Cost is a gain, whose total is to be the greatest. A solution's cost,
	// potentials and tolls are then in terms of gain too. It has no effect on [MaxFlow].
	Maximize bool
	// SupplyAtMost lets supplies stay partly unused under [MinCost], and
	// DemandAtMost lets demands stay partly unmet.
	SupplyAtMost, DemandAtMost bool
	// FairShare settles a shortage within one priority before cost counts. It raises the lowest share
	// of demand met, then the next lowest, and so on, in multiples of [Network.ShareUnit].
	FairShare bool

	// ArcTable and NodeTable hold the user's other columns, and where the rows came from.
	ArcTable, NodeTable Table
	// Layout is nil for a network that was a plain list of arcs.
	Layout *Layout

	// Reduction is set on a network that stands for another.
	Reduction *Reduction
}

// Reduction links a reduced network to the one that it was made from.
type Reduction struct {
	// Name is the stage that made it: "normalize", or "PLUGIN/STAGE".
	Name string
	// Parent is the network before the reduction.
	Parent *Network
	// Arcs gives, for each reduced arc, the arc of Parent that it stands for, or -1.
	// Nil means the arc of the same index.
	Arcs []int32
	// Data is whatever else the reduction's author needs to translate a solution back.
	Data []byte
}

// NumNodes returns the number of nodes.
func (n *Network) NumNodes() int { return n.IDs.Len() }

// NumArcs returns the number of arcs.
func (n *Network) NumArcs() int { return len(n.From) }

// Arc is one row of a network's arc columns.
type Arc struct {
	From, To              int
	Lower, Capacity, Cost exact.Number
	Undirected            bool
}

// Arc returns arc a, with defaults for absent columns.
func (n *Network) Arc(a int) Arc {
	return Arc{
		From: int(n.From[a]), To: int(n.To[a]),
		Lower:      atOr(&n.Lower, a, exact.Number{}),
		Capacity:   atOr(&n.Capacity, a, exact.Inf()),
		Cost:       atOr(&n.Cost, a, exact.Number{}),
		Undirected: len(n.Undirected) > 0 && n.Undirected[a],
	}
}

// Node is one row of a network's node columns.
type Node struct {
	ID               string
	Supply, Capacity exact.Number
}

// Node returns node v, with defaults for absent columns.
func (n *Network) Node(v int) Node {
	return Node{n.IDs.At(v), atOr(&n.Supply, v, exact.Number{}), atOr(&n.NodeCapacity, v, exact.Inf())}
}

func atOr(c *exact.Column, i int, absent exact.Number) exact.Number {
	if c.Len() == 0 {
		return absent
	}
	return c.At(i)
}

// WithDefaults returns a shallow copy in which no column of numbers is absent, except those of [Economics].
func (n *Network) WithDefaults() *Network {
	full := *n
	for field, c := range full.NumberColumns() {
		if !field.IsEconomic {
			*c = field.Filled(n)
		}
	}
	return &full
}

// HasTerminals reports whether the problem runs from sources to sinks, and so ignores supplies.
func (n *Network) HasTerminals() bool {
	return n.Problem == MaxFlow || n.Problem == MinCost && n.Amount != nil ||
		n.Problem == MinCostMaxFlow && len(n.Sources)+len(n.Sinks) > 0
}

// ImpliedProblem returns the problem that the data asks for: [MinCost] with an amount,
// else [MaxFlow] with sources or sinks, else [MinCost] with supplies, else the empty string.
func (n *Network) ImpliedProblem() Problem {
	switch {
	case n.Amount != nil:
		return MinCost
	case len(n.Sources)+len(n.Sinks) > 0:
		return MaxFlow
	case n.Supply.Len() > 0:
		return MinCost
	}
	return ""
}

// Original returns the user's network: n with all its reductions undone.
func (n *Network) Original() *Network {
	for n.Reduction != nil {
		n = n.Reduction.Parent
	}
	return n
}

// OriginalArc returns the arc of [Network.Original] that arc a stands for, or -1.
func (n *Network) OriginalArc(a int) int {
	for ; n.Reduction != nil && a >= 0; n = n.Reduction.Parent {
		if n.Reduction.Arcs != nil {
			a = int(n.Reduction.Arcs[a])
		}
	}
	return a
}

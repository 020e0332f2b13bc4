package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// splitNodes replaces each node capacity with an arc. The node becomes that arc's tail, the
// entry, and a new node becomes its head, the exit. If the node is a terminal, a third node
// takes over that role, with an arc to the entry and one from the exit.
func (c *Chain) splitNodes() {
	net := c.Net
	d := newDraft(net)
	d.NodeCapacity = exact.Repeat(exact.Inf(), net.NumNodes())
	exit := make([]int32, net.NumNodes())
	for v := range int32(len(exit)) {
		exit[v] = v
		if capacity := net.NodeCapacity.At(int(v)); !capacity.IsInf() {
			demand := exact.Min(net.Supply.At(int(v)), zero)
			exit[v] = d.addNode(demand)
			d.addSupply(v, demand.Neg())
			d.addArc(v, exit[v], capacity, zero, -1)
		}
	}
	for a, tail := range net.From {
		d.From[a] = exit[tail]
	}
	if net.HasTerminals() {
		d.Sources, d.Sinks = d.detachTerminals(net.Sources, exit), d.detachTerminals(net.Sinks, exit)
	}
	split := d.network()
	moveToExits(exit, &split.ShortageCost, &split.SurplusCost, &split.Priority)
	c.addStep(split, d.origin, func(answer *interim.Answer) {
		joinPotentials(answer, exit)
		for i := range answer.Cuts {
			joinCut(&answer.Cuts[i], exit)
		}
		trim(answer, net, d.origin)
	})
}

// moveToExits lets the columns that concern a node's demand follow it. Their default is infinite.
func moveToExits(exit []int32, columns ...*exact.Column) {
	for _, c := range columns {
		for v := 0; v < len(exit) && c.Len() > 0; v++ {
			if int(exit[v]) != v {
				c.Set(int(exit[v]), c.At(v))
				c.Set(v, exact.Inf())
			}
		}
	}
}

func (d *draft) detachTerminals(terminals, exit []int32) []int32 {
	detached := slices.Clone(terminals)
	for i, v := range terminals {
		if exit[v] != v {
			detached[i] = d.addNode(zero)
			d.addArc(detached[i], v, exact.Inf(), zero, -1)
			d.addArc(exit[v], detached[i], exact.Inf(), zero, -1)
		}
	}
	return detached
}

// joinPotentials gives each split node one potential again. The rise from entry to exit is the
// node's toll. If the potential falls instead, no flow enters the node, so the entry can take
// the potential of the exit.
func joinPotentials(answer *interim.Answer, exit []int32) {
	if answer.Potentials.Len() == 0 {
		return
	}
	var potentials, tolls exact.Column
	for v := range exit {
		leaving := answer.Potentials.At(int(exit[v]))
		entering := exact.Min(answer.Potentials.At(v), leaving)
		potentials.Append(entering)
		tolls.Append(leaving.Sub(entering))
	}
	answer.Potentials, answer.Tolls = potentials, tolls
}

// joinCut puts a split node into the cut if its entry or its exit is inside. If the node's
// capacity limits the cut, it is listed as a full node. Otherwise, adding its other half only
// strengthens the proof.
func joinCut(cut *interim.Cut, exit []int32) {
	for v := range exit {
		entryInside, exitInside := cut.Inside[v], cut.Inside[exit[v]]
		if entryInside != exitInside && exitInside == cut.Inbound {
			cut.FullNodes = append(cut.FullNodes, int32(v))
		}
		cut.Inside[v] = entryInside || exitInside
	}
}

// chargeHandling adds each node's handling cost to the arcs that leave it. All flow must run from tail to head.
func (c *Chain) chargeHandling() {
	if !c.Net.Problem.HasCost() || c.Net.HandlingCost.Every(zero) {
		return
	}
	net := *c.Net
	net.Cost, net.HandlingCost = exact.Column{}, exact.Column{}
	for a, from := range net.From {
		net.Cost.Append(c.Net.Cost.At(a).Add(c.Net.HandlingCost.At(int(from))))
	}
	c.addStep(&net, nil, nil)
}

package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// splitNodes turns each node capacity into an arc from the node, now only an
// entry, to a new exit. A terminal among them hands its part to a third node,
// which feeds the entry and drains the exit.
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
	c.then(d.network(), d.behind, func(answer *interim.Answer) {
		joinPotentials(answer, exit)
		for i := range answer.Cuts {
			joinCut(&answer.Cuts[i], exit)
		}
		trim(answer, net, d.behind)
	})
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

// joinPotentials makes the rise from entry to exit the node's toll. Where the
// potential falls instead, nothing enters, and the entry can take the exit's.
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

// joinCut takes in every node of which the cut holds a half. That is a full
// node if its capacity limits the cut; otherwise the other half only strengthens the proof.
func joinCut(cut *interim.Cut, exit []int32) {
	for v := range exit {
		entryInside, exitInside := cut.Inside[v], cut.Inside[exit[v]]
		if entryInside != exitInside && exitInside == cut.Inbound {
			cut.FullNodes = append(cut.FullNodes, int32(v))
		}
		cut.Inside[v] = entryInside || exitInside
	}
}

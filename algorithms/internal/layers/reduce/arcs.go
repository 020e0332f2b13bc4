package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// splitTwoWayArcs adds a reverse arc for each arc that can carry flow backward: an undirected
// edge, or an arc with a negative lower bound. After that all flow runs from tail to head,
// which the splitting of nodes relies on.
func (c *Chain) splitTwoWayArcs() {
	net := c.Net
	if !hasNegative(&net.Lower) && !slices.Contains(net.Undirected, true) {
		return
	}
	d := newDraft(net)
	for a := range net.From {
		switch arc := net.Arc(a); {
		case arc.Undirected:
			d.addArc(net.To[a], net.From[a], arc.Capacity, arc.Cost, a)
		case arc.Lower.Sign() < 0:
			d.Lower.Set(a, zero)
			d.Capacity.Set(a, exact.Max(arc.Capacity, zero))
			backward := d.addArc(net.To[a], net.From[a], arc.Lower.Neg(), arc.Cost.Neg(), a)
			d.Lower.Set(backward, exact.Max(arc.Capacity.Neg(), zero))
		}
	}
	origin := d.origin
	c.splitPlan(net, origin)
	c.addStep(d.network(), origin, func(answer *interim.Answer) {
		directedFlows := answer.Flow
		trim(answer, net, origin)
		answer.Flow = answer.Flow.Clone()
		for reverse := net.NumArcs(); reverse < directedFlows.Len(); reverse++ {
			a := int(origin[reverse])
			answer.Flow.Set(a, directedFlows.At(a).Sub(directedFlows.At(reverse)))
		}
	})
}

func hasNegative(c *exact.Column) bool {
	return !c.Every(zero) && len(forkjoin.Select(c.Len(), func(i int) bool { return c.At(i).Sign() < 0 })) > 0
}

// shiftLowerBounds removes the lower bounds. It takes each of them as sent already, and
// adjusts the arc's capacity and the supplies of its ends.
func (c *Chain) shiftLowerBounds() {
	net := c.Net
	if net.Lower.Every(zero) {
		return
	}
	c.Earlier.shift(&net.Lower)
	d := &draft{Network: *net, nodes: net.NumNodes()}
	d.Lower, d.Capacity, d.Supply = exact.Repeat(zero, net.NumArcs()), net.Capacity.Clone(), net.Supply.Clone()
	bounded := forkjoin.Select(net.NumArcs(), func(a int) bool { return !net.Lower.At(a).IsZero() })
	for _, a := range bounded {
		lower := net.Lower.At(int(a))
		d.Capacity.Set(int(a), net.Capacity.At(int(a)).Sub(lower))
		d.addSupply(net.From[a], lower.Neg())
		d.addSupply(net.To[a], lower)
	}
	c.addStep(d.network(), nil, func(answer *interim.Answer) {
		if answer.Status == flow.Infeasible {
			return
		}
		answer.Flow = answer.Flow.Clone()
		for _, a := range bounded {
			answer.Flow.Set(int(a), answer.Flow.At(int(a)).Add(net.Lower.At(int(a))))
		}
	})
}

// RemoveCapacities is the reduction of Abdulaziz and Ammer, section 8, for a
// simplified min-cost network. An arc x → y of capacity u becomes a node with
// supply u, which sends the arc's flow to y and the rest to x.
func (c *Chain) RemoveCapacities() {
	net := c.Net
	d := newDraft(net)
	for a, tail := range net.From {
		if capacity := net.Capacity.At(a); !capacity.IsInf() {
			d.From[a] = d.addNode(capacity)
			d.addSupply(tail, capacity.Neg())
			d.addArc(d.From[a], tail, exact.Inf(), zero, -1)
		}
	}
	d.Capacity = exact.Repeat(exact.Inf(), len(d.From))
	// Potentials and cuts stay valid on the former nodes, and no cycle passes through a new node.
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) { trim(answer, net, d.origin) })
}

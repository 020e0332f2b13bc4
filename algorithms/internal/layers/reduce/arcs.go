package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// oneWay gives each arc that can carry flow backward, an edge or an arc with a
// negative lower bound, a second arc for that direction. Then every flow has a
// plain tail and head, which node capacities depend on.
func (c *Chain) oneWay() {
	net := c.Net
	if net.Lower.Every(zero) && !slices.Contains(net.Undirected, true) {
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
	behind := d.behind
	c.then(d.network(), behind, func(answer *interim.Answer) {
		lanes := answer.Flow
		trim(answer, net, behind)
		answer.Flow = answer.Flow.Clone()
		for lane := net.NumArcs(); lane < lanes.Len(); lane++ {
			a := int(behind[lane])
			answer.Flow.Set(a, lanes.At(a).Sub(lanes.At(lane)))
		}
	})
}

// shiftLowerBounds sends each arc's lower bound at once, and leaves the rest to the supplies.
func (c *Chain) shiftLowerBounds() {
	net := c.Net
	if net.Lower.Every(zero) {
		return
	}
	d := &draft{Network: *net, nodes: net.NumNodes()}
	d.Lower, d.Capacity, d.Supply = exact.Repeat(zero, net.NumArcs()), net.Capacity.Clone(), net.Supply.Clone()
	for a := range net.From {
		if lower := net.Lower.At(a); !lower.IsZero() {
			d.Capacity.Set(a, net.Capacity.At(a).Sub(lower))
			d.addSupply(net.From[a], lower.Neg())
			d.addSupply(net.To[a], lower)
		}
	}
	c.then(d.network(), nil, func(answer *interim.Answer) {
		if answer.Status == flow.Infeasible {
			return
		}
		var flows exact.Column
		for a := range net.From {
			flows.Append(answer.Flow.At(a).Add(net.Lower.At(a)))
		}
		answer.Flow = flows
	})
}

// Uncapacitate is the reduction of Abdulaziz and Ammer, section 8, for a
// simplified min-cost network. An arc x → y of capacity u becomes a node with
// supply u, which sends the arc's flow to y and the rest to x.
func (c *Chain) Uncapacitate() {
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
	// Potentials and cuts hold as they are on the former nodes, and no cycle meets a new one.
	c.then(d.network(), d.behind, func(answer *interim.Answer) { trim(answer, net, d.behind) })
}

package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// Plan is an earlier solution, which need not fit the network any more. The zero value is none.
type Plan struct {
	// Flow covers the arcs that stand for the user's, which come first. The rest are helpers.
	Flow exact.Column
	// Potentials may be empty. One that is infinite or past the end is unknown.
	Potentials exact.Column
}

// splitPlan follows [Chain.splitTwoWayArcs], whose arcs stand for the given ones of net.
func (c *Chain) splitPlan(net *flow.Network, origin []int32) {
	flows, weights := c.Earlier.Flow.Clone(), c.Weights.Clone()
	for _, reversed := range origin[net.NumArcs():] {
		a := int(reversed)
		if flows.Len() > 0 {
			flows.Append(exact.Max(flows.At(a).Neg(), zero))
			flows.Set(a, exact.Max(flows.At(a), zero))
		}
		switch {
		case weights.Len() == 0:
		case net.Arc(a).Undirected:
			weights.Append(weights.At(a))
		default:
			weights.Append(weights.At(a).Neg())
		}
	}
	c.Earlier.Flow, c.Weights = flows, weights
}

// shift follows [Chain.shiftLowerBounds].
func (p *Plan) shift(lower *exact.Column) {
	p.Flow = p.Flow.Clone()
	for a := range p.Flow.Len() {
		if least := lower.At(a); !least.IsZero() {
			p.Flow.Set(a, p.Flow.At(a).Sub(least))
		}
	}
}

// subtractFromPlan follows [Chain.MeetLowerBounds] into the residual network of a flow.
func (c *Chain) subtractFromPlan(base *exact.Column) {
	if c.Earlier.Flow.Len() == 0 {
		return
	}
	flows := c.EarlierFlow()
	c.Earlier = Plan{}
	for a, amount := range flows.All() {
		change := amount.Sub(base.At(a))
		c.Earlier.Flow.Append(exact.Max(change, zero))
		c.Earlier.Flow.Append(exact.Max(change.Neg(), zero))
	}
}

// EarlierFlow returns the earlier plan's flow on every arc. The helpers nearly always form
// a forest, so conservation gives their flows, from the leaves inward.
func (c *Chain) EarlierFlow() exact.Column {
	net, known := c.Net, c.Earlier.Flow.Len()
	if known == net.NumArcs() {
		return c.Earlier.Flow
	}
	excess := make([]exact.Number, net.NumNodes())
	for v := range excess {
		excess[v] = net.Supply.At(v)
	}
	send := func(a int, amount exact.Number) {
		excess[net.From[a]] = excess[net.From[a]].Sub(amount)
		excess[net.To[a]] = excess[net.To[a]].Add(amount)
	}
	for a, amount := range c.Earlier.Flow.All() {
		if !amount.IsZero() {
			send(a, amount)
		}
	}
	flows, helpers := c.Earlier.Flow.Clone(), exact.Repeat(zero, net.NumArcs()-known)
	flows.Extend(&helpers)
	// open counts a node's helpers that have no flow yet, and sum adds their indices, so that it names the last one.
	open, sum := make([]int, net.NumNodes()), make([]int, net.NumNodes())
	count := func(a, change int) {
		for _, v := range [...]int32{net.From[a], net.To[a]} {
			open[v], sum[v] = open[v]+change, sum[v]+change*a
		}
	}
	for a := known; a < net.NumArcs(); a++ {
		count(a, 1)
	}
	if net.HasTerminals() { // they need not conserve flow, so they are never leaves
		open[net.Sources[0]] += 2
		open[net.Sinks[0]] += 2
	}
	for leaf := range int32(len(open)) {
		for v := leaf; open[v] == 1; {
			a, amount := sum[v], excess[v]
			if net.To[a] == v {
				amount = amount.Neg()
			}
			flows.Set(a, amount)
			send(a, amount)
			count(a, -1)
			v = net.From[a] + net.To[a] - v
		}
	}
	return flows
}

// EarlierPotentials returns the earlier plan's potential at every node. A node
// that has none gets the one that suits its arcs and their flows, as far as one does.
func (c *Chain) EarlierPotentials(flows *exact.Column) exact.Column {
	net, potentials := c.Net, c.Earlier.Potentials.Clone()
	added := exact.Repeat(exact.Inf(), net.NumNodes()-potentials.Len())
	potentials.Extend(&added)
	unknown := forkjoin.Select(potentials.Len(), func(v int) bool { return potentials.At(v).IsInf() })
	if len(unknown) == 0 {
		return potentials
	}
	isUnknown := members(unknown, net.NumNodes())
	touches := func(a int) bool { return isUnknown[net.From[a]] || isUnknown[net.To[a]] }
	steps := arclist.NewSteps(net.NumNodes(), net.From, net.To, touches, touches)
	for _, v := range unknown {
		least, most := exact.Inf().Neg(), exact.Inf()
		for _, step := range steps.Out(v) {
			a, other := int(arclist.Arc(step)), potentials.At(int(steps.Head(step)))
			if other.IsInf() {
				continue
			}
			cost, canLeave, canArrive := net.Cost.At(a), flows.At(a).Cmp(net.Capacity.At(a)) < 0, flows.At(a).Sign() > 0
			if step < 0 {
				cost, canLeave, canArrive = cost.Neg(), canArrive, canLeave
			}
			if canLeave {
				least = exact.Max(least, other.Sub(cost))
			}
			if canArrive {
				most = exact.Min(most, other.Sub(cost))
			}
		}
		switch {
		case !least.IsInf():
			potentials.Set(int(v), least)
		case !most.IsInf():
			potentials.Set(int(v), most)
		default:
			potentials.Set(int(v), zero)
		}
	}
	return potentials
}

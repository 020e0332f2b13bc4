package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// The steps in this file apply to a simplified network with a source and a sink.

// MinCostFunc solves a simplified min-cost network.
type MinCostFunc func(*Chain) (*interim.Answer, error)

// asMinCost returns a copy of net that poses a min-cost problem with exactly these supplies.
func asMinCost(net *flow.Network, supply exact.Column) *flow.Network {
	posed := *net
	posed.Problem, posed.Supply, posed.Sources, posed.Sinks = flow.MinCost, supply, nil, nil
	posed.SupplyAtMost, posed.DemandAtMost, posed.Amount = false, false, nil
	return &posed
}

// IgnoreCosts poses the first half of a min-cost-max-flow problem: the maximum flow.
func (c *Chain) IgnoreCosts() {
	net := *c.Net
	net.Problem, net.Cost = flow.MaxFlow, exact.Repeat(zero, net.NumArcs())
	c.addStep(&net, nil, nil)
}

// FixValue asks for the cheapest flow of the given value, which is the user's amount or, in
// the second half of a min-cost-max-flow problem, the maximum.
func (c *Chain) FixValue(value exact.Number) {
	supply := exact.Repeat(zero, c.Net.NumNodes())
	supply.Set(int(c.Net.Sources[0]), value)
	supply.Set(int(c.Net.Sinks[0]), value.Neg())
	c.addStep(asMinCost(c.Net, supply), nil, nil)
	c.shiftLowerBounds()
}

// MeetLowerBounds finds the feasible flow with the least on the return arcs, and
// leaves its residual network. Augmenting paths need none of those arcs, so they
// get no more. If there is no feasible flow, the network that is left has no arcs,
// and any answer to it translates to the proof of infeasibility.
func (c *Chain) MeetLowerBounds(solve MinCostFunc) error {
	net := c.Net
	if net.Lower.Every(zero) {
		return nil
	}
	start, err := c.feasibleFlow(solve)
	if err != nil {
		return err
	}
	defer func() { c.returnArcs = nil }() // the new network numbers its arcs anew
	d := emptyDraft(net, net.NumNodes())
	if start.Status == flow.Infeasible {
		c.Earlier = Plan{}
		c.addStep(d.network(), d.origin, func(answer *interim.Answer) { *answer = *start })
		return nil
	}
	c.subtractFromPlan(&start.Flow)
	// Arc a becomes two arcs: 2a holds its residual capacity, and 2a+1 its flow above the lower bound.
	for a, from := range net.From {
		residual := zero
		if !c.isReturnArc(a) {
			residual = net.Capacity.At(a).Sub(start.Flow.At(a))
		}
		d.addArc(from, net.To[a], residual, zero, a)
		d.addArc(net.To[a], from, start.Flow.At(a).Sub(net.Lower.At(a)), zero, a)
	}
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) {
		var flows exact.Column
		for a := range net.From {
			flows.Append(start.Flow.At(a).Add(answer.Flow.At(2 * a)).Sub(answer.Flow.At(2*a + 1)))
		}
		answer.Flow, answer.Path = flows, originalRoute(answer.Path, d.origin)
	})
	return nil
}

// feasibleFlow solves the circulation in which the source and the sink are one node.
func (c *Chain) feasibleFlow(solve MinCostFunc) (*interim.Answer, error) {
	source, sink := c.Net.Sources[0], c.Net.Sinks[0]
	circulation := Chain{Net: c.asCirculation(), Origin: c.Origin}
	if c.Earlier.Flow.Len() > 0 {
		circulation.Earlier = Plan{Flow: c.Earlier.Flow, Potentials: exact.Repeat(zero, c.Net.NumNodes())}
	}
	circulation.merge([]int32{source, sink})
	circulation.shiftLowerBounds()
	answer, err := solve(&circulation)
	if err != nil {
		return nil, err
	}
	circulation.TranslateBack(answer)
	excludeFromCuts(answer, source)
	return answer, nil
}

// ToCirculation reduces to min cost. It adds an arc from the sink back to the source, on which
// each unit earns more than any path can cost.
func (c *Chain) ToCirculation() {
	net := c.Net
	source, sink := net.Sources[0], net.Sinks[0]
	reward := exact.Int(1)
	for a := 0; a < net.NumArcs() && net.Problem.HasCost(); a++ {
		reward = reward.Add(net.Cost.At(a).Abs())
	}
	d := newDraft(c.asCirculation())
	c.returnArcs = nil
	d.addArc(sink, source, exact.Inf(), reward.Neg(), -1)
	if !net.Lower.Every(zero) { // they can force a negative value
		d.addArc(source, sink, exact.Inf(), reward, -1)
	}
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) {
		excludeFromCuts(answer, source)
		trim(answer, net, d.origin)
		switch answer.Status {
		case flow.Optimal:
			answer.Cuts = []interim.Cut{sourceSide(net, &answer.Flow)}
		case flow.Unbounded:
			isInfinite := func(a int) bool { return net.Capacity.At(a).IsInf() }
			if path, _ := arclist.Path(net.NumNodes(), net.From, net.To, source, sink, isInfinite); path != nil {
				answer.Cycle, answer.Path = nil, path
			}
		}
		if !net.Problem.HasCost() {
			answer.Potentials = exact.Column{}
		}
	})
	c.shiftLowerBounds()
}

// sourceSide returns what the source reaches in a flow's residual network.
func sourceSide(net *flow.Network, flows *exact.Column) interim.Cut {
	return interim.Cut{Inside: arclist.Reach(net.NumNodes(), net.From, net.To, net.Sources,
		func(a int) bool { return flows.At(a).Cmp(net.Capacity.At(a)) < 0 },
		func(a int) bool { return flows.At(a).Cmp(net.Lower.At(a)) > 0 })}
}

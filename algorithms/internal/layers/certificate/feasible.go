package certificate

import (
	"cmp"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// nodeFlows holds the totals of a flow at each node.
type nodeFlows struct {
	// Both are indexed by node. inflow is nil unless some node has a capacity.
	netOutflow, inflow []exact.Number
	// marginalUnits are those of the ranked demands, once [checker.checkService] has listed them.
	marginalUnits []marginalUnit
}

func (t *nodeFlows) throughput(v int) exact.Number {
	return t.inflow[v].Add(positivePart(t.netOutflow[v]))
}

// checkFeasibility checks bounds, conservation, node capacities and the amount.
func (c *checker) checkFeasibility() (*nodeFlows, error) {
	net, flows := c.net, &c.sol.Flow
	if flows.Len() != net.NumArcs() {
		return nil, fmt.Errorf("it has flows for %d arcs, but the network has %d", flows.Len(), net.NumArcs())
	}
	t := &nodeFlows{netOutflow: make([]exact.Number, net.NumNodes())}
	if !net.NodeCapacity.Every(exact.Inf()) {
		t.inflow = make([]exact.Number, net.NumNodes())
	}
	for a, from := range net.From {
		amount := flows.At(a)
		if least, most := c.bounds(a); amount.IsInf() || amount.Cmp(least) < 0 || amount.Cmp(most) > 0 {
			return nil, fmt.Errorf("%s has flow %v, outside its bounds of %v to %v", c.arcName(a), amount, least, most)
		}
		if amount.IsZero() {
			continue
		}
		to := net.To[a]
		t.netOutflow[from] = t.netOutflow[from].Add(amount)
		t.netOutflow[to] = t.netOutflow[to].Sub(amount)
		if t.inflow != nil {
			if amount.Sign() < 0 {
				to = from
			}
			t.inflow[to] = t.inflow[to].Add(amount.Abs())
		}
	}
	return t, cmp.Or(c.checkConservation(t), c.checkAmount(t))
}

// checkAmount checks that the sources send the amount. Conservation then makes the sinks receive it.
func (c *checker) checkAmount(t *nodeFlows) error {
	if c.amount == nil {
		return nil
	}
	var sent exact.Number
	for v, pool := range c.terminal {
		if pool == senders {
			sent = sent.Add(t.netOutflow[v])
		}
	}
	if !sent.Equal(*c.amount) {
		return fmt.Errorf("its flows deliver %v, and the amount is %v", sent, *c.amount)
	}
	return nil
}

func (c *checker) checkConservation(t *nodeFlows) error {
	for v, out := range t.netOutflow {
		if least, most, pool := c.balance(v); out.Cmp(least) < 0 || out.Cmp(most) > 0 {
			if pool == fixed {
				return fmt.Errorf("flow is not conserved at node %s: its net outflow is %v, and must be %v",
					c.nodeName(v), out, least)
			}
			return fmt.Errorf("node %s has a net outflow of %v, outside %v to %v", c.nodeName(v), out, least, most)
		}
		if t.inflow != nil && t.throughput(v).Cmp(c.net.NodeCapacity.At(v)) > 0 {
			return fmt.Errorf("%v passes through node %s, over its capacity of %v",
				t.throughput(v), c.nodeName(v), c.net.NodeCapacity.At(v))
		}
	}
	return nil
}

package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// limitReturnArcs deals with the return arcs: those into a source or out of a sink. No
// maximum flow needs them, unless lower bounds force it. In a network without lower
// bounds they are closed, and otherwise they are marked for the later steps.
func (c *Chain) limitReturnArcs() {
	net := *c.Net
	isSource, isSink := members(net.Sources, net.NumNodes()), members(net.Sinks, net.NumNodes())
	returnArcs := make([]bool, net.NumArcs())
	for a, from := range net.From {
		returnArcs[a] = isSource[net.To[a]] || isSink[from]
	}
	if !net.Lower.Every(zero) {
		c.returnArcs = returnArcs
		return
	}
	net.Capacity = net.Capacity.Clone()
	for a, isReturn := range returnArcs {
		if isReturn {
			net.Capacity.Set(a, zero)
		}
	}
	c.addStep(&net, nil, nil)
}

func (c *Chain) isReturnArc(a int) bool { return a < len(c.returnArcs) && c.returnArcs[a] }

// asCirculation returns Net as a min-cost network without terminals. Each unit on a
// marked return arc costs 1, so that its optimum uses them no more than it must.
func (c *Chain) asCirculation() *flow.Network {
	net := asMinCost(c.Net, c.Net.Supply)
	if c.returnArcs != nil {
		net.Cost = exact.Repeat(zero, net.NumArcs())
		for a, isReturn := range c.returnArcs {
			if isReturn {
				net.Cost.Set(a, exact.Int(1))
			}
		}
	}
	return net
}

func members(list []int32, nodes int) []bool {
	member := make([]bool, nodes)
	for _, v := range list {
		member[v] = true
	}
	return member
}

// mergeTerminals lets the first source stand for all sources, and the first sink for all sinks.
func (c *Chain) mergeTerminals() {
	if net := c.Net; len(net.Sources)+len(net.Sinks) > 2 {
		c.merge(net.Sources, net.Sinks)
		c.Net.Sources, c.Net.Sinks = net.Sources[:1], net.Sinks[:1]
	}
}

// merge moves the arcs of each group of nodes to its first, and leaves the others isolated.
func (c *Chain) merge(groups ...[]int32) {
	net := *c.Net
	leader := make([]int32, net.NumNodes())
	for v := range leader {
		leader[v] = int32(v)
	}
	for _, group := range groups {
		for _, v := range group {
			leader[v] = group[0]
		}
	}
	net.From, net.To = make([]int32, net.NumArcs()), make([]int32, net.NumArcs())
	for a := range net.From {
		net.From[a], net.To[a] = leader[c.Net.From[a]], leader[c.Net.To[a]]
	}
	c.addStep(&net, nil, func(answer *interim.Answer) {
		answer.Potentials = answer.Potentials.Clone()
		for _, group := range groups {
			for _, v := range group {
				if answer.Potentials.Len() > 0 {
					answer.Potentials.Set(int(v), answer.Potentials.At(int(group[0])))
				}
				for _, cut := range answer.Cuts {
					cut.Inside[v] = cut.Inside[group[0]]
				}
			}
		}
	})
}

package reduce

import (
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Publish returns Net as a network in its own right, linked to the chain's first network.
func (c *Chain) Publish(name string, first *flow.Network) *flow.Network {
	net := c.Net
	published := &flow.Network{
		Problem: net.Problem, IDs: c.names(first), From: net.From, To: net.To, Capacity: net.Capacity,
		Reduction: &flow.Reduction{Name: name, Parent: first, Arcs: make([]int32, net.NumArcs())},
	}
	if net.HasTerminals() {
		published.Sources, published.Sinks = net.Sources, net.Sinks
	} else {
		published.Supply, published.Cost = net.Supply, net.Cost
	}
	for a := range published.Reduction.Arcs {
		published.Reduction.Arcs[a] = int32(c.Origin.Of(a))
	}
	return published
}

// names keeps the ids of first's nodes. Each added node is named by a number, after more "#"
// signs than any id starts with, so that no names clash.
func (c *Chain) names(first *flow.Network) flow.Texts {
	marks := 0
	for v := range first.NumNodes() {
		id := first.IDs.At(v)
		marks = max(marks, len(id)-len(strings.TrimLeft(id, "#")))
	}
	var ids flow.Texts
	added := 0
	for v := range c.Net.NumNodes() {
		former := v
		if c.firstNodes != nil {
			former = first.NumNodes()
			if v < len(c.firstNodes) {
				former = int(c.firstNodes[v])
			}
		}
		if former < first.NumNodes() {
			ids.Append(first.IDs.At(former))
		} else {
			added++
			ids.Append(strings.Repeat("#", marks+1) + strconv.Itoa(added))
		}
	}
	return ids
}

package reduce

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// Normalize gives a simplified max-flow network without lower bounds the form
// that Lammich and Sefidgar assume. It drops the arcs and nodes that no flow
// needs, and puts a node in the middle of each arc whose ends are already joined.
func (c *Chain) Normalize() {
	net := c.Net
	source, sink := net.Sources[0], net.Sinks[0]
	open := func(a int) bool {
		return net.From[a] != net.To[a] && net.To[a] != source && net.From[a] != sink && net.Capacity.At(a).Sign() > 0
	}
	fromSource := arclist.Reach(net.NumNodes(), net.From, net.To, net.Sources, open, nil)
	toSink := arclist.Reach(net.NumNodes(), net.From, net.To, net.Sinks, nil, open)

	d := emptyDraft(net, 0)
	renumbered := make([]int32, net.NumNodes())
	for v := range int32(net.NumNodes()) {
		if fromSource[v] && toSink[v] || v == source || v == sink {
			renumbered[v] = d.addNode(zero)
			c.firstNodes = append(c.firstNodes, v)
		}
	}
	d.Sources, d.Sinks = []int32{renumbered[source]}, []int32{renumbered[sink]}
	joined := map[[2]int32]bool{}
	for a := range net.From {
		if !open(a) || !fromSource[net.From[a]] || !toSink[net.To[a]] {
			continue
		}
		from, to := renumbered[net.From[a]], renumbered[net.To[a]]
		ends := [2]int32{min(from, to), max(from, to)}
		if joined[ends] {
			middle := d.addNode(zero)
			d.addArc(from, middle, net.Capacity.At(a), zero, a)
			from = middle
		}
		joined[ends] = true
		d.addArc(from, to, net.Capacity.At(a), zero, a)
	}
	if !fromSource[sink] {
		// A textbook network has a path. This one stands for nothing, so its flow is dropped.
		d.addArc(d.Sources[0], d.Sinks[0], exact.Int(1), zero, -1)
	}
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) { restoreDropped(answer, net, d.origin) })
}

func restoreDropped(answer *interim.Answer, net *flow.Network, origin []int32) {
	flows := exact.Repeat(zero, net.NumArcs())
	for i, a := range origin {
		if a >= 0 {
			flows.Set(int(a), answer.Flow.At(i))
		}
	}
	answer.Flow, answer.Path = flows, slices.Compact(originalRoute(answer.Path, origin))
	if answer.Status == flow.Optimal {
		answer.Cuts = []interim.Cut{sourceSide(net, &flows)}
	}
}

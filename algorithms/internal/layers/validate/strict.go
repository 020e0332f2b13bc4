package validate

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// checkStrict checks the network assumptions of Lammich and Sefidgar, sections 2 and 8.4.
func (r *report) checkStrict() {
	net := r.net
	if net.Problem != flow.MaxFlow {
		r.fault(flow.CodeNotStrict, "the strict check is for max-flow networks, which have a source and a sink")
		return
	}
	if len(net.Sources) > 1 || len(net.Sinks) > 1 {
		r.fault(flow.CodeNotStrict, "a textbook network has one source and one sink, and this has %d and %d",
			len(net.Sources), len(net.Sinks))
	}
	r.checkStrictArcs()
	everyArc := func(int) bool { return true }
	fromSource := arclist.Reach(net.NumNodes(), net.From, net.To, net.Sources, everyArc, nil)
	toSink := arclist.Reach(net.NumNodes(), net.From, net.To, net.Sinks, nil, everyArc)
	for v := range net.NumNodes() {
		if !fromSource[v] || !toSink[v] {
			r.nodeFault(flow.CodeNotStrict, v, "is on no path from the source to the sink")
		}
		if !net.NodeCapacity.At(v).IsInf() {
			r.nodeFault(flow.CodeNotStrict, v, "has a capacity, which only arcs have in a textbook network")
		}
	}
}

func (r *report) checkStrictArcs() {
	net := r.net
	sources, sinks := slices.Sorted(slices.Values(net.Sources)), slices.Sorted(slices.Values(net.Sinks))
	seen := make(map[[2]int32]bool, net.NumArcs())
	for a, from := range net.From {
		arc, to := net.Arc(a), net.To[a]
		_, entersSource := slices.BinarySearch(sources, to)
		_, leavesSink := slices.BinarySearch(sinks, from)
		for _, rule := range []struct {
			broken bool
			fault  string
		}{
			{arc.Capacity.Sign() <= 0, "has a capacity that is not positive"},
			{!arc.Lower.IsZero(), "has a lower bound"},
			{arc.Undirected, "is undirected"},
			{from == to, "is a loop"},
			{seen[[2]int32{from, to}], "is a duplicate of an earlier arc"},
			{from != to && seen[[2]int32{to, from}], "is opposite to an earlier arc"},
			{entersSource, "goes into the source"},
			{leavesSink, "goes out of the sink"},
		} {
			if rule.broken {
				r.arcFault(flow.CodeNotStrict, a, "%s", rule.fault)
			}
		}
		seen[[2]int32{from, to}] = true
	}
}

package report

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// readShortages marks what limits an infeasible network, and the nodes that suffer from it.
func (f *analysis) readShortages() {
	e := f.infeasible
	f.shortages = e.Shortages
	if len(f.shortages) == 0 { // the caller has made the explanation
		f.shortages = []flow.Shortage{{Bottleneck: e.Bottleneck}}
	}
	if e.IsOnlyUnbalanced() {
		set(f.inside, e.Nodes, true)
	}
	for i := range f.shortages {
		s := &f.shortages[i]
		set(f.states, s.Arcs, marked)
		set(f.inside, f.sufferers(s), true)
		set(f.limiting, s.FullNodes, true)
	}
}

// sufferers returns the nodes of a shortage without those that relieve it, such as the suppliers
// of a demand that goes short. If that leaves none, lower bounds are to blame, and it returns all.
func (f *analysis) sufferers(s *flow.Shortage) []int32 {
	nodes := slices.DeleteFunc(slices.Clone(s.Nodes), func(v int32) bool {
		supply := f.net.Node(int(v)).Supply
		return !f.fromTerminals() && !supply.IsZero() && supply.Sign() > 0 == s.Inbound
	})
	if len(nodes) == 0 {
		return s.Nodes
	}
	// Over time a shortage reaches back through every site and period that could have helped, and those do not suffer.
	isPassedThrough := func(v int32) bool { return f.net.Node(int(v)).Supply.IsZero() }
	if timeline.IsOverTime(f.net) {
		if ends := slices.DeleteFunc(slices.Clone(nodes), isPassedThrough); len(ends) > 0 {
			return ends
		}
	}
	return nodes
}

// relief returns the nodes within a shortage that lessen its need, and by how much they do.
func (f *analysis) relief(s *flow.Shortage) (nodes []int32, amount exact.Number) {
	switch {
	case f.fromTerminals():
		return nil, amount
	case s.Inbound:
		return s.Suppliers, s.Supply
	}
	return s.Consumers, s.Demand
}

// limitingArcs lists the arcs of the cut, or of all shortages, in ascending order.
func (f *analysis) limitingArcs() (arcs []int32) {
	for a, s := range f.states {
		if s == marked {
			arcs = append(arcs, int32(a))
		}
	}
	return arcs
}

// shortageTable returns nil unless there are several shortages to tell apart.
func (f *analysis) shortageTable(rows int) *tableBuilder {
	all := f.shortages
	if len(all) < 2 {
		return nil
	}
	const note = "Each stands by itself, the largest first. Room is what can cross its border."
	t := newTable("shortages", "Shortages", note, upTo(min(rows, len(all))), len(all))
	t.texts("Where", func(i int) string { return f.fewNames(f.sufferers(&all[i]), "node") })
	t.texts("Cannot", func(i int) string {
		if all[i].Inbound {
			return "get enough"
		}
		return "send enough"
	})
	t.numbers("Demand", func(i int) exact.Number { return all[i].Demand })
	t.numbers("Supply", func(i int) exact.Number { return all[i].Supply })
	if slices.ContainsFunc(all, func(s flow.Shortage) bool { return !s.Forced.IsZero() }) {
		t.numbers("Forced by minimums", func(i int) exact.Number { return all[i].Forced })
	}
	t.numbers("Room", func(i int) exact.Number { return all[i].Fits })
	t.numbers("Shortfall", func(i int) exact.Number { return all[i].Shortfall })
	return t
}

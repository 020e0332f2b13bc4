package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// pairsNodesOff reports whether the plan is an assignment. A network does not record that it was
// posed as one, but its form tells: every node offers or wants one unit, and every arc joins the two kinds.
func (f *analysis) pairsNodesOff() bool {
	net, one := f.net, exact.Int(1)
	if !f.hasPrices() || f.fromTerminals() || net.Supply.Len() <= 2 || net.HasNodeCosts() || net.RanksDemands() ||
		f.horizon != nil {
		return false
	}
	for _, supply := range net.Supply.All() {
		if !supply.Abs().Equal(one) {
			return false
		}
	}
	for a, amount := range f.sol.Flow.All() {
		if f.ends[net.From[a]] < 0 || f.ends[net.To[a]] > 0 || !amount.IsZero() && !amount.Equal(one) {
			return false
		}
	}
	return net.NumArcs() > 0
}

// sideName is a node's name without the suffix that keeps the second side of an assignment apart from the first.
func (f *analysis) sideName(v int) string {
	if f.net.Layout == nil {
		return f.name(v)
	}
	return strings.TrimSuffix(f.name(v), f.net.Layout.ToSuffix)
}

func (f *analysis) unpaired(few int) (nodes []int, total int) {
	return topK(f.net.NumNodes(), few, func(v int) (score, bool) {
		return score{tier: -int(f.ends[v])}, !f.remainder(v).IsZero()
	})
}

func (f *analysis) describeAssignment(s *summary) {
	w := f.words()
	s.Headline = fmt.Sprintf("The %s way to make %s %s %s.", w.best, countNoun(f.used, "pair"), w.totals,
		numeral.Rounded(f.sol.Cost))
	s.Advice, s.Short = "", f.remainders.unmet.Sign() > 0
	nodes, total := f.unpaired(mostNamed)
	if total > 0 {
		s.Headline += " Without a partner: " + phrase.List(len(nodes), func(i int) string { return f.name(nodes[i]) })
		if total > len(nodes) {
			s.Headline += " and " + formatCount(total-len(nodes)) + " more"
		}
		s.Headline += "."
	}
	if total > 0 && f.hasCut() {
		s.Advice = "No plan makes more pairs."
	}
	s.Cards = []card{countCard("Pairs", f.used), f.totalCard(), countCard("Without a partner", total)}
}

func (f *analysis) pairTable(rows int) *tableBuilder {
	arcs, total := topK(f.net.NumArcs(), rows, func(a int) (score, bool) { return score{}, !f.amount(a).IsZero() })
	t := newTable("plan", "The pairs", "", arcs, total)
	t.texts("From", func(a int) string { return f.name(int(f.net.From[a])) })
	t.texts("To", func(a int) string { return f.sideName(int(f.net.To[a])) })
	f.arcExtras(t, func(a int) int { return a })
	t.numbers(capitalized(f.words().noun), func(a int) exact.Number { return f.net.Arc(a).Cost })
	return t
}

func (f *analysis) unpairedTable(rows int) *tableBuilder {
	nodes, total := f.unpaired(rows)
	t := newTable("short", "Without a partner", "An equally good plan may leave out others.", nodes, total)
	t.texts("Name", f.sideName)
	t.texts("Side", func(v int) string {
		if f.ends[v] > 0 {
			return "from"
		}
		return "to"
	})
	return t
}

// pairGrid shows what each pair would cost, and marks those that are made.
func (f *analysis) pairGrid(m *matrix) *grid {
	// Of parallel arcs, the one in use stands for the pair, or else the best.
	best := func(from, column int) (a int, ok bool) {
		arcs := m.arcs[[2]int{from, m.columns[column]}]
		if len(arcs) == 0 {
			return 0, false
		}
		return slices.MaxFunc(arcs, func(a, b int) int {
			return cmp.Or(f.amount(a).Cmp(f.amount(b)),
				f.improvement(f.net.Arc(a).Cost).Cmp(f.improvement(f.net.Arc(b).Cost)))
		}), true
	}
	return &grid{
		value: func(from, column int) (exact.Number, bool) {
			a, ok := best(from, column)
			return f.net.Arc(a).Cost, ok
		},
		shade: func(from, column int) string {
			if a, _ := best(from, column); f.amount(a).IsZero() {
				return "faint"
			}
			return "chosen"
		},
	}
}

package report

import (
	"fmt"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// remainders are the supplies that a plan leaves unused, and the demands that it leaves unmet.
type remainders struct {
	// byNode is negative for a demand, and empty where the problem allows no remainder.
	byNode        exact.Column
	demand, unmet exact.Number
}

func (f *analysis) readRemainders() {
	r := &f.remainders
	r.byNode = f.sol.Remainders(f.net)
	for v := range r.byNode.Len() {
		if supply := f.net.Node(v).Supply; supply.Sign() < 0 {
			r.demand, r.unmet = r.demand.Sub(supply), r.unmet.Sub(r.byNode.At(v))
		}
	}
}

func (f *analysis) remainder(v int) exact.Number {
	if f.remainders.byNode.Len() == 0 {
		return exact.Number{}
	}
	return f.remainders.byNode.At(v)
}

func (f *analysis) goesShort(v int) bool { return f.remainder(v).Sign() < 0 }

func (f *analysis) keepsSurplus(v int) bool {
	return f.remainder(v).Sign() > 0 && f.net.MayKeepSurplus(v)
}

// served is what a node sends of its supply, or gets of its demand.
func (f *analysis) served(v int) exact.Number { return f.net.Node(v).Supply.Sub(f.remainder(v)).Abs() }

// largestRemainders returns the few nodes with the most unused supply, or for a negative sign
// the most unmet demand, and the number of all such nodes.
func (f *analysis) largestRemainders(sign, few int) (nodes []int, total int) {
	return topK(f.remainders.byNode.Len(), few, func(v int) (score, bool) {
		return score{size: f.remainder(v).Abs()}, f.remainder(v).Sign() == sign && !f.keepsSurplus(v)
	})
}

// mostNamed is how many of those that go short a headline names.
const mostNamed = 3

// whoGoesShort names the first few of all that go short, which are of the kind that the noun says.
func whoGoesShort(few []int, total int, noun string, name func(int) string, short func(int) exact.Number) string {
	if total == 1 {
		return name(few[0]) + " goes short by " + numeral.Rounded(short(few[0]))
	}
	lead := ": "
	if total > len(few) {
		lead = ", most of all "
	}
	return countNoun(total, noun) + " go short" + lead + phrase.List(len(few), func(i int) string {
		return name(few[i]) + " by " + numeral.Rounded(short(few[i]))
	})
}

// describeShortfall makes unmet demand the headline, if there is any.
func (f *analysis) describeShortfall(s *summary) {
	r := &f.remainders
	nodes, total := f.largestRemainders(-1, mostNamed)
	if total == 0 {
		return
	}
	delivered := r.demand.Sub(r.unmet)
	s.Short = true
	s.Advice = s.Headline + " " + s.Advice
	s.Headline = fmt.Sprintf("%s delivered. %s.", partOf(delivered, r.demand),
		whoGoesShort(nodes, total, "node", f.name, f.unmet))
	s.Cards = []card{partCard("Delivered", delivered, r.demand), numberCard("Unmet demand", r.unmet), f.totalCard()}
}

func (f *analysis) unmet(v int) exact.Number { return f.remainder(v).Neg() }

func (f *analysis) unmetDemand(rows int) *tableBuilder {
	if f.isAssignment {
		return f.unpairedTable(rows)
	}
	if f.horizon != nil {
		return f.shortSiteTable(rows)
	}
	nodes, total := f.largestRemainders(-1, rows)
	note := "The largest shortfall first."
	if !f.net.FairShare {
		note += " An equally good plan may share it out differently."
	}
	t := newTable("short", "Who goes short", note, nodes, total)
	demand := func(v int) exact.Number { return f.net.Supply.At(v).Neg() }
	f.nameNodes(t)
	if !f.net.Priority.Every(exact.Inf()) {
		t.optionalNumbers("Priority", finite(f.net.Priority.At))
	}
	t.numbers("Demand", demand)
	t.numbers("Served", f.served)
	t.numbers("Short", f.unmet)
	t.shares("Share met", func(v int) (part, whole exact.Number) { return f.served(v), demand(v) })
	if !f.net.ShortageCost.Every(exact.Inf()) {
		t.optionalNumbers("Cost per unit short", finite(f.net.ShortageCost.At))
		t.optionalNumbers("Shortage cost",
			finite(func(v int) exact.Number { return f.net.ShortageCost.At(v).Mul(f.unmet(v)) }))
	}
	return t
}

// finite leaves out the infinities that stand for blank cells.
func finite(value func(int) exact.Number) func(int) (exact.Number, bool) {
	return func(i int) (exact.Number, bool) { return value(i), !value(i).IsInf() }
}

func (f *analysis) unusedSupply(rows int) *tableBuilder {
	if f.isAssignment {
		return nil
	}
	nodes, total := f.largestRemainders(1, rows)
	t := newTable("spare", "Unused supply", "", nodes, total)
	f.nameNodes(t)
	t.numbers("Supply", func(v int) exact.Number { return f.net.Supply.At(v) })
	t.numbers("Sent", f.served)
	t.numbers("Unused", f.remainder)
	return t
}

func (f *analysis) keptSurplus(rows int) *tableBuilder {
	nodes, total := topK(f.net.SurplusCost.Len(), rows, func(v int) (score, bool) {
		return score{size: f.remainder(v)}, f.keepsSurplus(v)
	})
	t := newTable("surplus", "Surplus kept", "", nodes, total)
	f.nameNodes(t)
	t.numbers("Kept", f.remainder)
	t.numbers("Surplus cost", func(v int) exact.Number { return f.net.SurplusCost.At(v).Mul(f.remainder(v)) })
	return t
}

// rankingName names what decides who goes short before cost does.
func (f *analysis) rankingName() string {
	switch {
	case !f.net.FairShare:
		return "the priorities"
	case f.net.Priority.Every(exact.Inf()):
		return "fair shares"
	}
	return "the priorities and fair shares"
}

func (f *analysis) rankingProof() string {
	var rules []string
	if !f.net.Priority.Every(exact.Inf()) {
		rules = append(rules, "No priority can get more unless one with a lower number gets less.")
	}
	if f.net.FairShare {
		rules = append(rules, "The lowest share of demand met is as high as it can be, and then the next lowest.")
	}
	return strings.Join(rules, " ") + " The prices choose among the plans of which that is true."
}

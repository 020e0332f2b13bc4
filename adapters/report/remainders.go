package report

import (
	"fmt"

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
		if supply := f.net.Supply.At(v); supply.Sign() < 0 {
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

// served is what a node sends of its supply, or gets of its demand.
func (f *analysis) served(v int) exact.Number { return f.net.Supply.At(v).Sub(f.remainder(v)).Abs() }

// largestRemainders returns the few nodes with the largest remainders of the given sign, and
// the number of all such nodes.
func (f *analysis) largestRemainders(sign, few int) (nodes []int, total int) {
	return topK(f.remainders.byNode.Len(), few, func(v int) (score, bool) {
		return score{size: f.remainder(v).Abs()}, f.remainder(v).Sign() == sign
	})
}

// describeShortfall makes unmet demand the headline, if there is any.
func (f *analysis) describeShortfall(s *summary) {
	const mostNamed = 3
	r := &f.remainders
	nodes, total := f.largestRemainders(-1, mostNamed)
	if total == 0 {
		return
	}
	who := fmt.Sprintf("%s goes short by %s", f.name(nodes[0]), formatExact(r.unmet))
	if total > 1 {
		lead := ": "
		if total > mostNamed {
			lead = ", most of all "
		}
		who = countNoun(total, "node") + " go short" + lead + phrase.List(len(nodes), func(i int) string {
			return f.name(nodes[i]) + " by " + formatExact(f.remainder(nodes[i]).Neg())
		})
	}
	delivered := r.demand.Sub(r.unmet)
	s.Short = true
	s.Advice = s.Headline + " " + s.Advice
	s.Headline = fmt.Sprintf("%s of %s delivered. %s.", formatExact(delivered), formatExact(r.demand), who)
	s.Cards = []card{
		{"Delivered", formatRounded(delivered, 15) + " of " + formatRounded(r.demand, 15)},
		numberCard("Unmet demand", r.unmet), f.totalCard(),
	}
}

func (f *analysis) unmetDemand(rows int) *tableBuilder {
	nodes, total := f.largestRemainders(-1, rows)
	const note = "The largest shortfall first. An equally good plan may share it out differently."
	t := newTable("short", "Who goes short", note, nodes, total)
	return f.remainderTable(t, "Demand", "Delivered", "Unmet")
}

func (f *analysis) unusedSupply(rows int) *tableBuilder {
	nodes, total := f.largestRemainders(1, rows)
	return f.remainderTable(newTable("spare", "Unused supply", "", nodes, total), "Supply", "Sent", "Unused")
}

func (f *analysis) remainderTable(t *tableBuilder, all, served, left string) *tableBuilder {
	f.nameNodes(t)
	t.numbers(all, func(v int) exact.Number { return f.net.Supply.At(v).Abs() })
	t.numbers(served, f.served)
	t.numbers(left, func(v int) exact.Number { return f.remainder(v).Abs() })
	return t
}

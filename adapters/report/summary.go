package report

import (
	"fmt"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// summary is the result and its proof in plain words.
type summary struct {
	Problem, Size, Algorithm string
	Status                   flow.Status
	// Short says that an optimal plan leaves demand unmet, and Late that it meets some after its period.
	Short, Late      bool
	Headline, Advice string
	Cards            []card
	ProofTitle       string
	Proof            []string
}

// card is one key figure.
type card struct {
	Label, Value string
	// Hint is the exact value, where Value is rounded.
	Hint string
}

func textCard(label, text string) card { return card{Label: label, Value: text} }

func countCard(label string, count int) card { return textCard(label, formatCount(count)) }

func numberCard(label string, x exact.Number) card {
	style := numeral.StyleOf(x)
	return card{label, style.Format(x), exactHint(style, x)}
}

func partCard(label string, part, whole exact.Number) card {
	c := textCard(label, partOf(part, whole))
	if all := numeral.Within(part, longestHint) + " of " + numeral.Within(whole, longestHint); all != c.Value {
		c.Hint = all
	}
	return c
}

func (f *analysis) summary() summary {
	s := summary{
		Problem: "Network", Size: countNoun(f.net.NumNodes(), "node") + " and " + countNoun(f.net.NumArcs(), "arc"),
	}
	switch problem := f.net.Problem; {
	case f.isAssignment:
		s.Problem = "Assignment"
	case problem.HasValue() && problem.HasCost() && f.net.Maximize:
		s.Problem = "Maximum flow at maximum gain"
	case problem.HasValue() && problem.HasCost():
		s.Problem = "Maximum flow at minimum cost"
	case problem.HasValue():
		s.Problem = "Maximum flow"
	case problem.HasCost() && f.net.Maximize:
		s.Problem = "Maximum-gain flow"
	case problem.HasCost():
		s.Problem = "Minimum-cost flow"
	}
	if f.horizon != nil {
		s.Problem, s.Size = "Plan over time", f.horizon.size()
	}
	if f.sol == nil {
		s.Headline = "This network has not been solved."
		return s
	}
	s.Status, s.Algorithm = f.sol.Status, truncate(f.sol.Algorithm, longestText)
	switch {
	case f.infeasible != nil:
		f.describeInfeasible(&s)
	case f.unbounded != nil:
		f.describeUnbounded(&s)
	default:
		f.describeOptimal(&s)
	}
	return s
}

func (f *analysis) describeOptimal(s *summary) {
	value, cost, w := numeral.Rounded(f.sol.Value), numeral.Rounded(f.sol.Cost), f.words()
	s.ProofTitle = "Why no plan is better"
	switch {
	case f.hasCut() && f.hasPrices():
		s.Headline = fmt.Sprintf("The most that can be delivered is %s, and the %s way to deliver it %s %s.",
			value, w.best, w.totals, cost)
		s.Cards = []card{numberCard("Delivered", f.sol.Value), f.totalCard()}
	case f.hasCut():
		s.Headline = fmt.Sprintf("The most that can flow from %s to %s is %s.",
			f.fewNames(f.net.Sources, "source"), f.fewNames(f.net.Sinks, "sink"), value)
		s.Cards = []card{numberCard("Maximum flow", f.sol.Value), countCard("Arcs in the cut", f.count[marked])}
	default:
		s.Headline = fmt.Sprintf("The %s plan%s %s %s.", w.best, f.goal(), w.totals, cost)
		s.Cards = []card{f.totalCard()}
		if delivered := f.delivered(); !delivered.IsZero() {
			s.Cards = append(s.Cards, numberCard("Delivered", delivered))
		}
	}
	s.Advice = f.recommendation()
	switch {
	case f.isAssignment:
		f.describeAssignment(s)
	case f.horizon != nil:
		f.describeService(s)
	default:
		f.describeShortfall(s)
		s.Cards = append(s.Cards, textCard("Arcs in use", formatCount(f.used)+" of "+formatCount(f.net.NumArcs())),
			countCard("Arcs at a limit", f.count[marked]+f.count[full]+f.count[held]))
	}
	if f.net.RanksDemands() {
		s.Proof = append(s.Proof, f.rankingProof())
	}
	if f.hasCut() {
		s.Proof = append(s.Proof, f.cutProof())
	}
	if f.hasPrices() {
		s.Proof = append(s.Proof, f.priceProof())
	}
}

// goal follows the word "plan" in the headline.
func (f *analysis) goal() string {
	switch {
	case f.net.Amount != nil:
		return " that sends " + f.amountAndEnds()
	case f.net.RanksDemands() && f.remainders.unmet.Sign() > 0:
		return " that keeps to " + f.rankingName()
	case f.net.Supply.Every(exact.Number{}) || f.net.SupplyAtMost && f.net.DemandAtMost:
		return " within the limits"
	case f.net.DemandAtMost:
		return " that ships every supply"
	case f.remainders.unmet.Sign() > 0:
		return ", shortage included,"
	}
	return " that meets every demand"
}

func (f *analysis) amountAndEnds() string {
	return fmt.Sprintf("%s from %s to %s", numeral.Exact(*f.net.Amount),
		f.fewNames(f.net.Sources, "source"), f.fewNames(f.net.Sinks, "sink"))
}

// delivered is the net inflow of the nodes with a demand.
func (f *analysis) delivered() (total exact.Number) {
	for a, from := range f.net.From {
		if leaves, enters := f.ends[from] < 0, f.ends[f.net.To[a]] < 0; enters && !leaves {
			total = total.Add(f.sol.Flow.At(a))
		} else if leaves && !enters {
			total = total.Sub(f.sol.Flow.At(a))
		}
	}
	return total
}

func (f *analysis) cutProof() string {
	arcs := f.limitingArcs()
	var capacity exact.Number
	for _, a := range arcs {
		capacity = capacity.Add(f.amount(int(a)))
	}
	nodes, value := f.sol.Certificate.FullNodes, numeral.Exact(f.sol.Value)
	for _, v := range nodes {
		capacity = capacity.Add(f.net.NodeCapacity.At(int(v)))
	}
	others := "the flow that lower bounds force back"
	if !f.fromTerminals() {
		others = "the supplies that are used up, the demands that are met and any flow that lower bounds force back"
	}
	switch limits := f.limits(arcs, nodes); {
	case limits == "" && f.sol.Value.IsZero():
		return "No route leads from where flow starts to where it is wanted, so nothing can be delivered."
	case limits == "":
		return fmt.Sprintf("No arc holds the flow back. What limits it to %s is %s.", value, others)
	case capacity.Equal(f.sol.Value):
		return fmt.Sprintf("Every route has to cross one cut through the network: %s. The cut has room for "+
			"exactly %s, and the plan uses all of it. More can flow only if the cut is widened.", limits, value)
	default:
		return fmt.Sprintf("One cut through the network is full: %s. "+
			"Counting %s, it lets exactly %s through, which is what the plan delivers.", limits, others, value)
	}
}

func (f *analysis) priceProof() string {
	w := f.words()
	text := fmt.Sprintf("Each node has a price, its potential. "+
		"An arc's reduced %[1]s is its %[1]s less the rise in price along it", w.noun)
	if tolls := &f.sol.Certificate.Tolls; !tolls.Every(exact.Number{}) {
		text += ", plus a toll where it leaves a full node"
	}
	if !f.net.HandlingCost.Every(exact.Number{}) {
		text += ", counting the cost of handling where it starts"
	}
	return text + fmt.Sprintf(". In this plan every arc with a %s reduced %s is already full, and every arc with a "+
		"%s one carries the least that it may. So no rerouting can %s anything. The total %[2]s is exactly %[5]s.",
		w.paying, w.noun, w.losing, w.improve, numeral.Exact(f.sol.Cost))
}

// limits names arcs and the capacities of nodes, or is empty if there are none.
func (f *analysis) limits(arcs, nodes []int32) (text string) {
	if len(arcs) > 0 {
		text = fmt.Sprintf("%s (%s)", countNoun(len(arcs), "arc"),
			phrase.List(len(arcs), func(i int) string { return f.arcName(int(arcs[i])) }))
	}
	if len(arcs) > 0 && len(nodes) > 0 {
		text += " and "
	}
	if len(nodes) > 0 {
		text += "the capacity of " + f.names(nodes)
	}
	return text
}

func (f *analysis) names(nodes []int32) string {
	if f.horizon != nil {
		return f.sitesAndPeriods(nodes, 8)
	}
	name := func(i int) string { return f.name(int(nodes[i])) }
	if last := len(nodes) - 1; last > 0 && last < 8 {
		return phrase.List(last, name) + " and " + name(last)
	}
	return phrase.List(len(nodes), name)
}

func (f *analysis) fewNames(nodes []int32, noun string) string {
	if f.horizon != nil {
		return f.sitesAndPeriods(nodes, mostNamed)
	}
	if len(nodes) > mostNamed {
		return countNoun(len(nodes), noun)
	}
	return f.names(nodes)
}

package report

import (
	"fmt"

	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const deliverWhatFits = "To deliver as much as fits, set the problem to min-cost-max-flow."

func (f *analysis) describeInfeasible(s *summary) {
	e := f.infeasible
	s.ProofTitle = "Why there is no plan"
	supply, demand := numeral.Apart(e.Supply, e.Demand)
	totals := fmt.Sprintf("the supplies total %s, but the demands total %s", supply, demand)
	if e.IsOnlyUnbalanced() {
		s.Headline = "No plan exists: " + totals + "."
		s.Cards = []card{
			numberCard("Supply", e.Supply), numberCard("Demand", e.Demand), numberCard("Difference", f.imbalance()),
		}
		s.Proof = []string{f.totalsProof(), f.totalsRemedy()}
		if f.horizon != nil {
			s.Advice = "In all, " + f.shortageInBrief(&f.shortages[0]) + "."
		}
		return
	}
	switch first := &f.shortages[0]; {
	case f.net.Amount != nil && (len(first.Suppliers) > 0) != (len(first.Consumers) > 0):
		f.describeAmount(s, first)
		return
	case len(f.shortages) > 1:
		f.describeSeveral(s)
	default:
		f.describeOne(s, first)
	}
	remedy := fmt.Sprintf("Any plan needs at least %s more room there, or that much less to carry.",
		numeral.Exact(e.Shortfall))
	if f.net.Problem == flow.MinCost && !f.fromTerminals() && !f.lowerBoundsExplainAny() {
		remedy += " " + deliverWhatFits
		if f.horizon != nil && f.shortages[0].Inbound {
			remedy += " Or give a site a shortage cost, which lets it go short, or a backlog cost, which lets it wait."
		}
	}
	s.Proof = append(s.Proof, remedy)
	if e.Unbalanced {
		s.Advice = "Besides, " + totals + "."
		s.Proof = append(s.Proof, f.totalsProof()+" Mending that alone would leave a shortfall.")
	}
}

func (f *analysis) describeOne(s *summary, shortage *flow.Shortage) {
	_, relief := f.relief(shortage)
	s.Headline = "No plan exists: " + f.shortageInBrief(shortage) + "."
	s.Cards = []card{
		numberCard("Shortfall", shortage.Shortfall), numberCard("Needed", shortage.Needed.Add(relief)),
		numberCard("Fits", shortage.Fits.Add(relief)), countCard("Limiting arcs", len(shortage.Arcs)),
	}
	s.Proof = []string{f.bottleneckProof(shortage)}
}

func (f *analysis) describeSeveral(s *summary) {
	const mostProofs = 8
	count := len(f.shortages)
	s.Headline = fmt.Sprintf("No plan exists: there are %s separate shortages. In the largest, %s.",
		formatCount(count), f.shortageInBrief(&f.shortages[0]))
	s.Cards = []card{
		numberCard("Shortfall", f.infeasible.Shortfall), countCard("Shortages", count),
		countCard("Limiting arcs", f.count[marked]),
	}
	for i := range min(count, mostProofs) {
		s.Proof = append(s.Proof, f.bottleneckProof(&f.shortages[i]))
	}
	if count > mostProofs {
		s.Proof = append(s.Proof, "The same holds for "+countNoun(count-mostProofs, "more shortage")+".")
	}
}

func (f *analysis) shortageInBrief(s *flow.Shortage) string {
	verb := "leave"
	if s.Inbound {
		verb = "reach"
	}
	_, relief := f.relief(s)
	needed, fits := numeral.Apart(s.Needed.Add(relief), s.Fits.Add(relief))
	return fmt.Sprintf("%s must %s %s, but only %s can", needed, verb, f.fewNames(f.sufferers(s), "node"), fits)
}

// describeAmount words a shortage whose border lies between the sources and the sinks.
func (f *analysis) describeAmount(s *summary, shortage *flow.Shortage) {
	amount, lead := *f.net.Amount, "No plan sends "+f.amountAndEnds()
	s.Cards = []card{numberCard("Amount", amount)}
	least, most := amount.Add(shortage.Shortfall), amount.Sub(shortage.Shortfall)
	switch isTooSmall := shortage.Inbound == (len(shortage.Suppliers) > 0); {
	case isTooSmall:
		s.Headline = fmt.Sprintf("%s: lower bounds force at least %s.", lead, numeral.Exact(least))
		s.Cards = append(s.Cards, numberCard("At least", least))
	case most.Sign() < 0:
		s.Headline = fmt.Sprintf("%s: lower bounds force at least %s the other way.", lead, numeral.Exact(most.Neg()))
	default:
		s.Headline = fmt.Sprintf("%s: at most %s fits.", lead, numeral.Exact(most))
		s.Cards = append(s.Cards, numberCard("Fits", most), numberCard("Shortfall", shortage.Shortfall))
	}
	s.Cards = append(s.Cards, countCard("Limiting arcs", len(shortage.Arcs)))
	s.Proof = []string{f.bottleneckProof(shortage)}
}

func (f *analysis) imbalance() exact.Number {
	return f.infeasible.Supply.Sub(f.infeasible.Demand).Abs()
}

func (f *analysis) totalsProof() string {
	rule := "Whatever is sent has to arrive somewhere, so the two totals must be equal."
	if f.net.SupplyAtMost {
		rule = "Supply may stay unused, but every demand has to be met, " +
			"so the demands must not total more than the supplies."
	} else if f.net.DemandAtMost {
		rule = "Demand may stay unmet, but every supply has to be shipped, " +
			"so the supplies must not total more than the demands."
	}
	return fmt.Sprintf("%s They differ by %s.", rule, numeral.Exact(f.imbalance()))
}

func (f *analysis) totalsRemedy() string {
	if advice := f.infeasible.Advice; advice != nil {
		for _, o := range advice.Options {
			if o.Name == "columns" && o.Key == string(flow.RoleSupply) {
				return fmt.Sprintf("No node has a supply. If the column %s is what a node can supply, "+
					"name it as the supply in the option columns.", truncate(o.Value, longestText))
			}
		}
	}
	switch {
	case f.net.SupplyAtMost || f.net.DemandAtMost: // with both, nothing would have to be delivered
		return "Correct the figures. " + deliverWhatFits
	case f.infeasible.Supply.Cmp(f.infeasible.Demand) > 0:
		return "Correct the figures, or let some supply stay unused (set the option supply to at-most)."
	}
	return "Correct the figures, or let some demand stay unmet (set the option demand to at-most)."
}

func (f *analysis) bottleneckProof(e *flow.Shortage) string {
	way, otherWay := "out", "in"
	if e.Inbound {
		way, otherWay = otherWay, way
	}
	inside := make([]bool, f.net.NumNodes())
	set(inside, e.Nodes, true)
	var ways, forcing []int32
	for _, a := range e.Arcs {
		if f.addsToNeed(int(a), inside, e.Inbound) {
			forcing = append(forcing, a)
		} else {
			ways = append(ways, a)
		}
	}
	text, causes := "The bottleneck lies around "+f.names(e.Nodes)+".", "Supplies, demands"
	if nodes, _ := f.relief(e); len(nodes) > 0 {
		text += fmt.Sprintf(" Within it the demand is %s, and the supply %s.",
			numeral.Exact(e.Demand), numeral.Exact(e.Supply))
	}
	if f.net.Amount != nil {
		causes = "The amount"
	}
	text += fmt.Sprintf(" %s and lower bounds require that %s cross its border.", causes, numeral.Exact(e.Needed))
	if len(forcing) > 0 {
		text += fmt.Sprintf(" That counts %s which the bounds of %s force %s.",
			numeral.Exact(e.Forced), f.limits(forcing, nil), otherWay)
	}
	if limits := f.limits(ways, e.FullNodes); limits != "" {
		return text + fmt.Sprintf(" The only way %s is through %s, with room for %s.",
			way, limits, numeral.Exact(e.Fits))
	}
	return text + " There is no way " + way + "."
}

// addsToNeed reports whether the bounds of an arc force flow across the bottleneck in the
// opposite direction, which adds to what must get through.
func (f *analysis) addsToNeed(a int, inside []bool, inbound bool) bool {
	arc := f.net.Arc(a)
	tail := arc.From
	if arc.Capacity.Sign() < 0 {
		tail = arc.To
	} else if arc.Lower.Sign() <= 0 {
		return false
	}
	if inbound {
		return inside[tail]
	}
	// What leaves a full node has already crossed the border.
	return !inside[tail] || f.limiting[tail]
}

// lowerBoundsExplainAny reports whether any shortage would stay if every supply and demand were optional.
func (f *analysis) lowerBoundsExplainAny() bool {
	for i := range f.shortages {
		if f.lowerBoundsExplain(&f.shortages[i]) {
			return true
		}
	}
	return false
}

func (f *analysis) lowerBoundsExplain(e *flow.Shortage) bool {
	capacity := e.Fits
	for _, v := range e.Nodes {
		relief := f.net.Node(int(v)).Supply
		if !e.Inbound {
			relief = relief.Neg()
		}
		if relief.Sign() > 0 && !f.limiting[v] {
			capacity = capacity.Add(relief)
		}
	}
	return e.Forced.Cmp(capacity) > 0
}

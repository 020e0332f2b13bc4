package report

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const deliverWhatFits = "To deliver as much as fits, set the problem to min-cost-max-flow."

func (f *analysis) describeInfeasible(s *summary) {
	e := f.infeasible
	s.ProofTitle = "Why there is no plan"
	totals := fmt.Sprintf("the supplies total %s, but the demands total %s",
		formatExact(e.Supply), formatExact(e.Demand))
	if e.IsOnlyUnbalanced() {
		s.Headline = "No plan exists: " + totals + "."
		s.Cards = []card{
			numberCard("Supply", e.Supply), numberCard("Demand", e.Demand), numberCard("Difference", f.imbalance()),
		}
		s.Proof = []string{f.totalsProof(), f.totalsRemedy()}
		return
	}
	verb := "leave"
	if e.Inbound {
		verb = "reach"
	}
	s.Headline = fmt.Sprintf("No plan exists: %s must %s %s, but only %s can.",
		formatExact(e.Needed), verb, f.fewNames(e.Nodes, "node"), formatExact(e.Fits))
	s.Cards = []card{
		numberCard("Shortfall", e.Shortfall), numberCard("Needed", e.Needed), numberCard("Fits", e.Fits),
		{"Limiting arcs", formatCount(len(e.Arcs))},
	}
	remedy := fmt.Sprintf("Any plan needs at least %s more room there, or that much less to carry.",
		formatExact(e.Shortfall))
	if f.net.Problem == flow.MinCost && !f.lowerBoundsExplainAll() {
		remedy += " " + deliverWhatFits
	}
	s.Proof = []string{f.bottleneckProof(), remedy}
	if e.Unbalanced {
		s.Advice = "Besides, " + totals + "."
		s.Proof = append(s.Proof, f.totalsProof()+" Mending that alone would leave a shortfall.")
	}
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
	return fmt.Sprintf("%s They differ by %s.", rule, formatExact(f.imbalance()))
}

func (f *analysis) totalsRemedy() string {
	switch {
	case f.net.SupplyAtMost || f.net.DemandAtMost: // with both, nothing would have to be delivered
		return "Correct the figures. " + deliverWhatFits
	case f.infeasible.Supply.Cmp(f.infeasible.Demand) > 0:
		return "Correct the figures, or let some supply stay unused (set the option supply to at-most)."
	}
	return "Correct the figures, or let some demand stay unmet (set the option demand to at-most)."
}

func (f *analysis) bottleneckProof() string {
	e, way, otherWay := f.infeasible, "out", "in"
	if e.Inbound {
		way, otherWay = otherWay, way
	}
	var ways, forcing []int32
	for _, a := range e.Arcs {
		if f.addsToNeed(int(a)) {
			forcing = append(forcing, a)
		} else {
			ways = append(ways, a)
		}
	}
	text := fmt.Sprintf("The bottleneck lies around %s. "+
		"Supplies, demands and lower bounds require that %s cross its border.", f.names(e.Nodes), formatExact(e.Needed))
	if len(forcing) > 0 {
		text += fmt.Sprintf(" That counts %s which the bounds of %s force %s.",
			formatExact(e.Forced), f.limits(forcing, nil), otherWay)
	}
	if limits := f.limits(ways, e.FullNodes); limits != "" {
		return text + fmt.Sprintf(" The only way %s is through %s, with room for %s.", way, limits, formatExact(e.Fits))
	}
	return text + " There is no way " + way + "."
}

// addsToNeed reports whether the bounds of an arc force flow across the bottleneck in the
// opposite direction, which adds to what must get through.
func (f *analysis) addsToNeed(a int) bool {
	arc := f.net.Arc(a)
	tail := arc.From
	if arc.Capacity.Sign() < 0 {
		tail = arc.To
	} else if arc.Lower.Sign() <= 0 {
		return false
	}
	if f.infeasible.Inbound {
		return f.inside[tail]
	}
	// What leaves a full node has already crossed the border.
	return !f.inside[tail] || f.limiting[tail]
}

// lowerBoundsExplainAll reports whether the bottleneck would stay if every supply and demand were optional.
func (f *analysis) lowerBoundsExplainAll() bool {
	e := f.infeasible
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

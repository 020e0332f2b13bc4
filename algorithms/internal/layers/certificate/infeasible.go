package certificate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// mostShortages is how many shortages a message tells. It counts the rest.
const mostShortages = 8

func (c *checker) infeasible(b flow.Bottleneck) *flow.InfeasibleError {
	e, net := &flow.InfeasibleError{Bottleneck: b, Shortages: c.shortages(b)}, c.net
	if c.terminal == nil {
		c.addTotals(e)
	}
	e.Advice = c.describeCauses(e)
	if net.Problem == flow.MinCost && (!e.Supply.IsZero() || !e.Demand.IsZero()) {
		e.Advice = flow.Advise("%s\nTo deliver as much as possible %s, use %s.",
			e.Advice, c.atBest(), option.MinCostMaxFlow)
	}
	e.Message = e.Advice.String()
	return e
}

// addTotals sets the supply and the demand. Where the supply falls short
// even of the demands that have no shortage cost, only those count.
func (c *checker) addTotals(e *flow.InfeasibleError) {
	var firmDemand exact.Number
	keepsSurplus := c.net.SupplyAtMost
	for v, supply := range c.net.Supply.All() {
		demand := positivePart(supply.Neg())
		e.Supply, e.Demand = e.Supply.Add(positivePart(supply)), e.Demand.Add(demand)
		if !c.net.MayGoShort(v) {
			firmDemand = firmDemand.Add(demand)
		}
		keepsSurplus = keepsSurplus || c.net.MayKeepSurplus(v)
	}
	switch {
	case c.net.Problem != flow.MinCost:
	case e.Supply.Cmp(firmDemand) < 0:
		e.Unbalanced, e.Demand = true, firmDemand
	case e.Supply.Cmp(e.Demand) > 0:
		e.Unbalanced = !keepsSurplus
	}
}

func (c *checker) atBest() string {
	if c.net.Maximize {
		return "for the greatest gain"
	}
	return "at least cost"
}

func (c *checker) describeCauses(e *flow.InfeasibleError) *flow.Advice {
	switch first := &e.Shortages[0]; {
	case c.amount != nil && (len(first.Suppliers) > 0) != (len(first.Consumers) > 0):
		return c.describeAmount(first)
	case !e.Unbalanced:
		return flow.Advise("infeasible: %s", c.describeShortages(e.Shortages))
	case !e.IsOnlyUnbalanced():
		return flow.Advise("%s\nBesides, %s", c.describeTotals(e), c.describeShortages(e.Shortages))
	case len(e.Shortages) > 1 && !e.Supply.IsZero() && !e.Demand.IsZero():
		return flow.Advise("%s\nIn detail, %s", c.describeTotals(e), c.describeShortages(e.Shortages))
	}
	return c.describeTotals(e)
}

func (c *checker) describeTotals(e *flow.InfeasibleError) *flow.Advice {
	gap := e.Supply.Sub(e.Demand)
	demands := "demands"
	if gap.Sign() < 0 && !c.net.ShortageCost.Every(exact.Inf()) {
		demands = "the demands without a shortage cost"
	}
	text := flow.Advise("infeasible: supplies total %v and %s total %v, a difference of %v",
		e.Supply, demands, e.Demand, gap.Abs())
	// A double holds about 16 digits, and a column of them loses a few more.
	if gap.Abs().Mul(exact.New(1, 12)).Cmp(e.Supply) < 0 {
		text = flow.Advise("%s\nThey differ only in their last digits, probably by rounding; "+
			"Penstock takes each number exactly as written.", text)
	}
	if advice := option.CapacityAsSupply(c.net); advice != nil {
		return flow.Advise("%s\nNo node has a supply, and %s.", text, advice)
	}
	if e.Supply.IsZero() || e.Demand.IsZero() {
		text = flow.Advise("%s\nOne side has nothing at all, so check the nodes: "+
			`a demand is a negative "supply", or a positive "demand"; %s names a column.`, text, option.DemandColumn)
	}
	if gap.Sign() > 0 {
		return flow.Advise("%s\nTo let supply stay unused, use %s.", text, option.SupplyAtMost)
	}
	return flow.Advise("%s\nTo let demand stay unmet, use %s.", text, option.DemandAtMost)
}

// describeAmount words a shortage whose border lies between the sources and the sinks.
func (c *checker) describeAmount(s *flow.Shortage) *flow.Advice {
	lead := fmt.Sprintf("infeasible: %v must go from %s to %s",
		*c.amount, c.nodeNames(c.net.Sources), c.nodeNames(c.net.Sinks))
	limits := strings.Join(c.describeLimits(s), "\n")
	if isTooSmall := s.Inbound == (len(s.Suppliers) > 0); isTooSmall {
		least := c.amount.Add(s.Shortfall)
		return flow.Advise("%s, but lower bounds force at least %v\n%s\nTo send that much, use %s.",
			lead, least, limits, option.AmountOf(least))
	}
	most := c.amount.Sub(s.Shortfall)
	switch {
	case most.Sign() < 0:
		return flow.Advise("%s, but lower bounds force at least %v the other way\n%s", lead, most.Neg(), limits)
	case limits == "":
		return flow.Advise("%s, but no route leads there: a shortfall of %v", lead, s.Shortfall)
	case s.Forced.Sign() > 0:
		limits = fmt.Sprintf("That is %v across the bottleneck, less %v which lower bounds force back.\n%s",
			s.Fits, s.Forced, limits)
	}
	text := flow.Advise("%s, but at most %v can: a shortfall of %v\n%s", lead, most, s.Shortfall, limits)
	if most.IsZero() {
		return text
	}
	return flow.Advise("%s\nTo send the most that fits, use %s.", text, option.AmountOf(most))
}

func (c *checker) describeShortages(shortages []flow.Shortage) string {
	if len(shortages) == 1 {
		return strings.Join(c.describeShortage(&shortages[0]), "\n")
	}
	lines := []string{fmt.Sprintf("there are %d separate shortages", len(shortages))}
	// Supply that is stuck may be the very demand that goes short, so the two have no common total.
	if !slices.ContainsFunc(shortages, func(s flow.Shortage) bool { return s.Inbound != shortages[0].Inbound }) {
		lines[0] += fmt.Sprintf(", with a shortfall of %v in all", totalShortfall(shortages))
	}
	shown := min(len(shortages), mostShortages)
	for i := range shown {
		lines = append(lines, fmt.Sprintf("%d. %s", i+1, strings.Join(c.describeShortage(&shortages[i]), "\n   ")))
	}
	if rest := shortages[shown:]; len(rest) > 0 {
		lines = append(lines, fmt.Sprintf("And %s, none with a shortfall above %v.",
			phrase.Count(len(rest), "more shortage"), rest[0].Shortfall))
	}
	return strings.Join(lines, "\n")
}

// wording has the words for one direction of a shortage.
type wording struct{ need, help, cross, direction, opposite, noOther string }

var (
	outboundWords = wording{"send", "take", "leave", "out of", "into", "No arc leads to any other demand."}
	inboundWords  = wording{"receive", "supply", "arrive", "into", "out of", "No arc leads from any other supply."}
)

// describeShortage returns a shortage's figures in one line, and then what limits it.
func (c *checker) describeShortage(s *flow.Shortage) []string {
	words, own, helpers, help := outboundWords, s.Supply, s.Consumers, s.Demand
	if s.Inbound {
		words, own, helpers, help = inboundWords, s.Demand, s.Suppliers, s.Supply
	}
	if c.amount != nil { // the sources and the sinks are on one side, so they cancel
		own, helpers = exact.Number{}, nil
	}
	needy, them := c.needyNodes(s), "them"
	if len(needy) == 1 && len(helpers) == 0 {
		them = "it"
	}
	who := c.groupName(needy)
	if len(helpers) > 0 && len(needy) > 1 { // "all nodes other than" would list the helpers twice
		who = "the nodes " + c.nodeNames(needy) + " together"
	}
	need := fmt.Sprintf("%s must %s %v", who, words.need, own.Add(s.Forced))
	isOnlyForced := own.IsZero() && len(helpers) > 0 || len(needy) == 0
	if isOnlyForced {
		need = fmt.Sprintf("lower bounds force %v %s %s", s.Forced, words.opposite, c.groupName(s.Nodes))
	}
	room := fmt.Sprintf("only %v can %s", s.Fits, words.cross)
	if len(helpers) > 0 {
		room = fmt.Sprintf("%s can %s only %v", c.nodeNames(helpers), words.help, help)
		if !s.Fits.IsZero() {
			room += fmt.Sprintf(", and only %v more can %s", s.Fits, words.cross)
		}
	}
	lines := []string{fmt.Sprintf("%s, but %s: a shortfall of %v", need, room, s.Shortfall)}
	if s.Forced.Sign() > 0 && !isOnlyForced {
		lines = append(lines,
			fmt.Sprintf("That counts %v which lower bounds force %s %s.", s.Forced, words.opposite, them))
	}
	switch limits := c.describeLimits(s); {
	case len(limits) > 0:
		return append(lines, limits...)
	case len(helpers) > 0:
		return append(lines, words.noOther)
	}
	return append(lines, fmt.Sprintf("No arc leads %s %s.", words.direction, them))
}

// needyNodes lists the nodes of a shortage that must receive, or must send, and then those
// that only pass flow on. It leaves out the nodes that have the opposite role.
func (c *checker) needyNodes(s *flow.Shortage) []int32 {
	var needy, passing []int32
	for _, v := range s.Nodes {
		switch sign := c.net.Supply.At(int(v)).Sign(); {
		case sign == 0 || c.terminal != nil:
			passing = append(passing, v)
		case sign < 0 == s.Inbound:
			needy = append(needy, v)
		}
	}
	return append(needy, passing...)
}

func (c *checker) groupName(nodes []int32) string {
	// With remainders or terminals, only one side of the cut is a proof, and it may be the larger side.
	switch others := c.net.NumNodes() - len(nodes); {
	case len(nodes) == 1:
		return c.nodeNames(nodes)
	case others > 0 && others < len(nodes)/2:
		return "all nodes other than " + c.nodeNames(outside(nodes, c.net.NumNodes())) + " together"
	}
	return "the nodes " + c.nodeNames(nodes) + " together"
}

func (c *checker) nodeNames(nodes []int32) string {
	return phrase.List(len(nodes), func(i int) string { return c.nodeName(int(nodes[i])) })
}

func (c *checker) describeLimits(s *flow.Shortage) (lines []string) {
	if len(s.Arcs) > 0 {
		lines = append(lines, "Limiting arcs: "+
			phrase.List(len(s.Arcs), func(i int) string { return c.describeLimit(int(s.Arcs[i])) })+".")
	}
	if len(s.FullNodes) > 0 {
		lines = append(lines, "Limiting nodes: "+phrase.List(len(s.FullNodes), func(i int) string {
			v := int(s.FullNodes[i])
			return fmt.Sprintf("%s (capacity %v)", c.nodeName(v), c.net.NodeCapacity.At(v))
		})+".")
	}
	return lines
}

func (c *checker) describeLimit(a int) string {
	var facts []string
	if lower := c.net.Lower.At(a); !lower.IsZero() {
		facts = append(facts, "lower bound "+lower.String())
	}
	if capacity := c.net.Capacity.At(a); !capacity.IsInf() {
		facts = append(facts, "capacity "+capacity.String())
	}
	if place := c.net.ArcTable.Place(a); place.File != "" && place.Line > 0 {
		facts = append(facts, phrase.Printable(place.String()))
	}
	return c.arcEnds(a) + " (" + strings.Join(facts, ", ") + ")"
}

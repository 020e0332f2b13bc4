package periods

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// The most shortages, and the most terms on each side of one, that a message tells.
const mostShortages, mostTerms = 5, 6

// Reword returns the explanation of an infeasible network over time in terms of
// sites, periods, stock and lanes. It returns any other explanation, and nil, as it is.
func Reword(net *flow.Network, explanation error) error {
	infeasible, isInfeasible := errors.AsType[*flow.InfeasibleError](explanation)
	if !isInfeasible || len(infeasible.Shortages) == 0 {
		return explanation
	}
	line, isOverTime := timeline.Of(net)
	if !isOverTime {
		return explanation
	}
	shortages := infeasible.Shortages
	var told []string
	for i := range shortages[:min(len(shortages), mostShortages)] {
		b := balanceOf(net, line, &shortages[i])
		// A later stage may have added what has no words here, such as a capacity of a node.
		if !total(b.required).Sub(total(b.possible)).Equal(shortages[i].Shortfall) {
			return explanation
		}
		told = append(told, b.describe())
	}
	reworded := *infeasible
	reworded.Advice = flow.Advise("infeasible: %s%s", joinShortages(told, len(shortages)), remedy(net, shortages))
	reworded.Message = reworded.Advice.String()
	return &reworded
}

func joinShortages(told []string, count int) string {
	if count == 1 {
		return told[0]
	}
	lines := []string{fmt.Sprintf("there are %d separate causes", count)}
	for i, text := range told {
		lines = append(lines, fmt.Sprintf("%d. %s", i+1, strings.ReplaceAll(text, "\n", "\n   ")))
	}
	if count > len(told) {
		lines = append(lines, "And "+phrase.Count(count-len(told), "more cause")+", none larger than these.")
	}
	return strings.Join(lines, "\n")
}

func remedy(net *flow.Network, shortages []flow.Shortage) *flow.Advice {
	switch {
	case slices.ContainsFunc(shortages, func(s flow.Shortage) bool { return !s.Inbound }):
		return flow.Advise("\nA site keeps stock only if it has a holding cost, and only up to its storage.")
	case net.Problem == flow.MinCost && slices.ContainsFunc(shortages, func(s flow.Shortage) bool {
		return s.Demand.Sign() > 0
	}):
		return flow.Advise("\nA shortage cost lets a site go short, and a backlog cost lets it wait. "+
			"To deliver as much as possible, use %s.", option.Problem(flow.MinCostMaxFlow))
	}
	return nil
}

// term is one thing, such as the demand of a site, in all the periods in which it counts toward a shortage.
type term struct {
	what    string
	periods []int32
	amount  exact.Number
	place   flow.Place
}

// balance sets what a shortage requires against what is possible.
type balance struct {
	net                *flow.Network
	line               *timeline.Timeline
	shortage           *flow.Shortage
	required, possible map[string]*term
}

func balanceOf(net *flow.Network, line *timeline.Timeline, s *flow.Shortage) *balance {
	b := &balance{net: net, line: line, shortage: s, required: map[string]*term{}, possible: map[string]*term{}}
	own, others := s.Consumers, s.Suppliers
	if !s.Inbound {
		own, others = others, own
	}
	for _, v := range own {
		b.addNode(b.required, int(v))
	}
	for _, v := range others {
		b.addNode(b.possible, int(v))
	}
	isInside := make([]bool, net.NumNodes())
	for _, v := range s.Nodes {
		isInside[v] = true
	}
	for a, from := range net.From {
		if isInside[from] == isInside[net.To[a]] {
			continue
		}
		// An arc that points the way in which flow must cross helps by its capacity,
		// and one that points the other way hinders by its lower bound.
		if arc := net.Arc(a); arc.Undirected || isInside[arc.To] == s.Inbound {
			b.addArc(a, arc.Capacity, "capacity")
		} else {
			b.addArc(a, arc.Lower.Neg(), "lower bound")
		}
	}
	return b
}

func (b *balance) site(v int32) string { return phrase.Quote(b.line.Sites[b.line.Nodes[v].Site]) }

func (b *balance) addNode(terms map[string]*term, v int) {
	node, amount, noun := b.line.Nodes[v], b.net.Supply.At(v), "supply"
	if amount.Sign() < 0 {
		noun = "demand"
	} else if node.Kind == timeline.Opening {
		noun = "opening stock"
	}
	addTerm(terms, "the "+noun+" of "+b.site(int32(v)), node.Period, amount.Abs(), b.net.NodeTable.Place(v))
}

// addArc counts an arc by how much it helps, which is negative if it hinders.
func (b *balance) addArc(a int, help exact.Number, bound string) {
	arc, from, to := b.line.Arcs[a], b.site(b.net.From[a]), b.site(b.net.To[a])
	what := fmt.Sprintf("the %s of %s at %s", bound, phrase.Quote(string(arc.Kind)), from)
	switch isCapacity := bound == "capacity"; {
	case arc.Kind == timeline.Move:
		what = "the " + bound + " of the lane " + from + " → " + to
	case arc.Kind == timeline.Open:
		what = "the opening stock of " + from
	case arc.Kind == timeline.Hold && isCapacity:
		what = "the storage of " + from
	case arc.Kind == timeline.Hold:
		what = "the safety stock of " + from
	case arc.Kind == timeline.Handle && isCapacity:
		what = "the capacity of " + from + " to send"
	case arc.Kind == timeline.Receive && isCapacity:
		what = "the capacity of " + from + " to receive"
	}
	terms := b.possible
	if help.Sign() < 0 {
		terms = b.required
	}
	// A capacity of 0 is worth naming, whereas nearly every arc has a lower bound of 0.
	if !help.IsZero() || bound == "capacity" {
		addTerm(terms, what, arc.Period, help.Abs(), b.net.ArcTable.Place(a))
	}
}

func addTerm(terms map[string]*term, what string, period int32, amount exact.Number, place flow.Place) {
	t := terms[what]
	if t == nil {
		t = &term{what: what, place: place}
		terms[what] = t
	}
	if period != timeline.NoPeriod {
		t.periods = append(t.periods, period)
	}
	t.amount = t.amount.Add(amount)
}

func total(terms map[string]*term) (sum exact.Number) {
	for _, t := range terms {
		sum = sum.Add(t.amount)
	}
	return sum
}

func largestFirst(terms map[string]*term) (list []*term) {
	for _, t := range terms {
		list = append(list, t)
	}
	slices.SortFunc(list, func(a, b *term) int { return cmp.Or(b.amount.Cmp(a.amount), cmp.Compare(a.what, b.what)) })
	return list
}

// wording has the words for one direction of a shortage.
type wording struct{ other, outcome, required, possible string }

var (
	shortfallWords = wording{"other need", "be there in time: a shortfall", "Needed", "Available"}
	excessWords    = wording{"other amount", "be used, kept or sent on: an excess", "To be placed", "Room"}
)

func (b *balance) describe() string {
	required, possible := largestFirst(b.required), largestFirst(b.possible)
	words := shortfallWords
	if !b.shortage.Inbound {
		words = excessWords
	}
	subject, room := b.name(required[0])+" is", "none"
	if len(required) > 1 {
		subject = b.name(required[0]) + " and " + phrase.Count(len(required)-1, words.other) + " come to"
	}
	if most := total(b.possible); most.Sign() > 0 {
		room = "only " + most.String()
	}
	headline := fmt.Sprintf("%s %v, but %s can %s of %v",
		subject, total(b.required), room, words.outcome, b.shortage.Shortfall)
	return strings.Join(slices.Concat(
		[]string{headline}, b.list(words.required, required), b.list(words.possible, possible)), "\n")
}

func (b *balance) list(heading string, terms []*term) (lines []string) {
	if len(terms) > 0 {
		lines = append(lines, heading+":")
	}
	for _, t := range terms[:min(len(terms), mostTerms)] {
		line := fmt.Sprintf("  %v, %s", t.amount, b.name(t))
		if t.place.File != "" && t.place.Line > 0 {
			line += " (" + phrase.Printable(t.place.String()) + ")"
		}
		lines = append(lines, line)
	}
	if len(terms) > mostTerms {
		lines = append(lines, fmt.Sprintf("  and %d more", len(terms)-mostTerms))
	}
	return lines
}

// name returns such as `the demand of "north" in W1 to W4`.
func (b *balance) name(t *term) string {
	periods := slices.Compact(slices.Sorted(slices.Values(t.periods)))
	if len(periods) == 0 {
		return t.what
	}
	first, last := periods[0], periods[len(periods)-1]
	from, to := phrase.Printable(b.line.Periods[first]), phrase.Printable(b.line.Periods[last])
	if areNumbers(b.line.Periods) {
		from = "period " + from
	}
	switch {
	case len(periods) == 1:
		return t.what + " in " + from
	case int(last-first) == len(periods)-1:
		return t.what + " from " + from + " to " + to
	}
	return fmt.Sprintf("%s in %d periods from %s to %s", t.what, len(periods), from, to)
}

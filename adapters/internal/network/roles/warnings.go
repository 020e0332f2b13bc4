package roles

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Warnings has one, without a place, for each column that looks meant but is not used.
// It keeps quiet about the meanings that the user has chosen columns for, and the columns that are accounted for.
func (b *Binding) Warnings(chosen map[string]string, isAccountedFor func(column int) bool) (warnings []flow.Fault) {
	for i, name := range b.Names {
		if b.Meanings[i] != nil || b.ignored[i] || isAccountedFor(i) {
			continue
		}
		if advice := b.advise(i, chosen); advice != nil {
			warnings = append(warnings,
				flow.Place{}.Fault(flow.CodeUnusedColumn, "the column %s is not used; %s", phrase.Quote(name), advice))
		}
	}
	return warnings
}

// advise returns nil for a column that does not look meant.
func (b *Binding) advise(column int, chosen map[string]string) *flow.Advice {
	name, folded := b.Names[column], b.folded[column]
	isAny := func(names ...string) bool { return slices.Contains(names, folded) }
	switch isArcs := b.Scheme == &Arcs; {
	case isArcs && isAny("demand", "supply"):
		return flow.Advise("supplies and demands belong in a table of nodes (%s), and the least flow on an arc is %s",
			option.Nodes, option.Column("lower", name))
	case isArcs && isAny(directionNames...) && !b.SaysDirections():
		return flow.Advise(`arcs carry flow both ways with %s, or where a column "undirected" is true`,
			option.Undirected)
	case isArcs && isAboutOtherDirection(name) && !b.SaysDirections() && !setsAsideReverse(chosen):
		return flow.Advise("each row is one direction; if this is about the other, say %s or %s",
			option.Column(string(ReverseCapacity), name), option.Column(string(ReverseCost), name))
	case !isArcs && isAny("cost", "unitcost"):
		return flow.Advise("if it is paid for each unit that the node supplies, say %s, or for each that leaves it, %s",
			option.Column(string(flow.RoleSupplyCost), name), option.Column(string(flow.RoleHandlingCost), name))
	case !isArcs && isAny("lower", "lowerbound"):
		return flow.Advise("only arcs have lower bounds, so put it on the arcs that leave the node")
	case !isArcs && IsOfPeriods(name):
		return nil
	}
	for _, m := range b.Scheme.Meanings[b.Scheme.Keys:] {
		_, isChosen := chosen[m.Key]
		switch taken := b.Column(m.Role); {
		case isChosen || !m.IsOfModel() || m.onlyWhenNamed || folded == "reducedcost":
		case taken < 0 && m.resembles(name):
			return flow.Advise("if it is the %s, rename it or say %s", m.Noun, option.Column(m.Key, name))
		case taken >= 0 && b.folded[taken] == "weight" && m.resembles(name): // that may well be the goods' own
			return flow.Advise("%s is taken as the cost instead, unless you say %s",
				phrase.Quote(b.Names[taken]), option.Column(m.Key, name))
		}
	}
	return nil
}

// SaysDirections reports whether any column in use says which ways a row's flow may run.
func (b *Binding) SaysDirections() bool {
	return slices.ContainsFunc([]flow.Role{flow.RoleUndirected, Directed, ReverseCapacity, ReverseCost},
		func(role flow.Role) bool { return b.Column(role) >= 0 })
}

var directionNames = strings.Fields(
	"dir dirflag direction bidirectional isbidirectional twoway bothways oneway isoneway")

func isAboutOtherDirection(name string) bool {
	words := Words(name)
	return hasAny(words, "reverse", "backward") ||
		hasAny(words, "return", "back", "rev", "ba", "opposite") && hasAny(words, "capacity", "cap", "cost")
}

func setsAsideReverse(chosen map[string]string) bool {
	_, capacity := chosen[string(ReverseCapacity)]
	_, cost := chosen[string(ReverseCost)]
	return capacity || cost
}

// otherMeasures have limits too, which are not those of a flow.
var otherMeasures = []string{
	"speed", "height", "width", "length", "depth", "slope", "distance", "time",
	"duration", "temp", "temperature", "pressure", "age", "lat", "lon", "x", "y",
}

// resembles reports whether a name is a misspelling of the meaning, or has it or a telltale as a part.
func (m Meaning) resembles(name string) bool {
	words := Words(withoutUnit(name))
	isAmount := !slices.ContainsFunc(words, func(word string) bool { return slices.Contains(otherMeasures, word) })
	for i, word := range words {
		// After another word, "min" is likelier to be minutes.
		if isAmount && slices.Contains(m.telltales, word) && (word != "min" || i == 0) {
			return true
		}
	}
	folded := Fold(name)
	role := string(m.Role)
	if len(role) >= 4 && (strings.HasPrefix(folded, role) || role != "lower" && strings.HasSuffix(folded, role)) {
		return true
	}
	closest, ok := phrase.Closest(folded, slices.Values(m.names))
	if !ok || closest[0] != folded[0] {
		return false
	}
	// Short words are too often two edits from another word, and so is "shortage cost" from "storage cost".
	return len(closest) >= 7 && !m.IsEconomic || len(closest) >= 4 && isOneEditApart(folded, closest)
}

func isOneEditApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

var listNames = strings.Fields("to task job hours minutes km miles score rate amount quantity qty value")

// NamesAList reports whether a header could only be that of a column of a list, and not a label of a matrix.
func NamesAList(name string) bool {
	folded, words := Fold(name), Words(withoutUnit(name))
	isMeasure := len(words) == 1 && len(folded) > 1 && folded == words[0] && slices.Contains(otherMeasures, folded)
	return isMeasure ||
		hasAny(words, "from", "cost", "capacity", "weight", "price", "profit", "flow", "latitude") ||
		slices.Contains(listNames, folded)
}

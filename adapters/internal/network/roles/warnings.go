package roles

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Doubts returns a warning for each column that looks meant but is not used.
// It keeps quiet about the meanings that the user has chosen columns for.
func (b *Binding) Doubts(chosen map[string]string) (doubts []string) {
	for i, name := range b.Names {
		if b.Meanings[i] != nil {
			continue
		}
		if advice := b.advise(i, chosen); advice != "" {
			doubts = append(doubts, fmt.Sprintf("the column %s is not used; %s", phrase.Quote(name), advice))
		}
	}
	return doubts
}

func (b *Binding) advise(column int, chosen map[string]string) string {
	name, folded := b.Names[column], b.folded[column]
	switch isArcs := b.Scheme == &Arcs; {
	case isArcs && (folded == "demand" || folded == "supply"):
		return "supplies and demands belong in a table of nodes (--nodes), and the least flow on an arc is " + Option("lower", name)
	case isArcs && slices.Contains([]string{"directed", "dir", "bidirectional", "twoway", "oneway"}, folded) && b.Column(flow.RoleUndirected) < 0:
		return `arcs carry flow both ways with --undirected, or where a column "undirected" is true`
	case !isArcs && slices.Contains([]string{"cost", "unitcost", "lower", "lowerbound"}, folded):
		return "only arcs have costs and lower bounds, so put it on the arcs that leave the node"
	}
	for _, m := range b.Scheme.Meanings[b.Scheme.Keys:] {
		_, isChosen := chosen[m.Key]
		switch taken := b.Column(m.Role); {
		case isChosen || folded == "reducedcost":
		case taken < 0 && m.resembles(name):
			return fmt.Sprintf("if it is the %s, rename it or say %s", strings.Replace(m.Key, "lower", "lower bound", 1), Option(m.Key, name))
		case taken >= 0 && b.folded[taken] == "weight" && m.resembles(name): // that may well be the goods' own
			return fmt.Sprintf("%s is taken as the cost instead, unless you say %s", phrase.Quote(b.Names[taken]), Option(m.Key, name))
		}
	}
	return ""
}

// telltales are words that suggest a meaning, in a header such as "Max pallets" or "Ship from".
var telltales = map[flow.Role][]string{
	flow.RoleFrom:     {"from", "origin"},
	flow.RoleTo:       {"to", "destination"},
	flow.RoleLower:    {"min", "minimum"},
	flow.RoleCapacity: {"max", "maximum", "limit", "capacity"},
	flow.RoleCost:     {"cost", "price"},
	flow.RoleSupply:   {"supply", "stock", "inventory", "available"},
	flow.RoleDemand:   {"demand", "orders", "required", "requirement"},
}

// otherMeasures have limits too, which are not those of a flow.
var otherMeasures = []string{"speed", "height", "width", "length", "depth", "slope", "distance", "time", "duration", "temp", "temperature", "pressure", "age", "lat", "lon", "x", "y"}

// resembles reports whether a name is a misspelling of the meaning, or has it or a telltale as a part.
func (m Meaning) resembles(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(withoutUnit(name)), func(r rune) bool { return !unicode.IsLetter(r) })
	isAmount := !slices.ContainsFunc(words, func(word string) bool { return slices.Contains(otherMeasures, word) })
	for i, word := range words {
		// After another word, "min" is likelier to be minutes.
		if isAmount && slices.Contains(telltales[m.Role], word) && (word != "min" || i == 0) {
			return true
		}
	}
	folded := Fold(name)
	if role := string(m.Role); len(role) >= 4 && (strings.HasPrefix(folded, role) || role != "lower" && strings.HasSuffix(folded, role)) {
		return true
	}
	closest, ok := phrase.Closest(folded, slices.Values(m.Names))
	if !ok || closest[0] != folded[0] {
		return false
	}
	// Short words are too often two edits from another word.
	return len(closest) >= 7 || len(closest) >= 4 && isOneEditApart(folded, closest)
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

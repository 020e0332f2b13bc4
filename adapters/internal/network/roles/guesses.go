package roles

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

var (
	// travelWords are the headers beside which "min" is likelier to be minutes.
	travelWords = strings.Fields(
		"km mi mile miles m distance dist length h hr hrs hour hours sec secs seconds time duration")
	massWords = strings.Fields("kg g t lb lbs oz ton tons tonne tonnes")
	// foreignUnits are those of times, speeds and temperatures, whose least and most are not those of a flow.
	foreignUnits = strings.Fields(
		"s sec min mins minutes h hr hrs hour hours d day days week weeks kmh kph mph c f km m")
	// qualifiers make a column something else than its name alone says, as in "Cost (fixed)".
	qualifiers = strings.Fields("min minimum max maximum lower upper fixed total used reverse backward old")
)

// IsGuess reports whether a column has its meaning only by a vague name, or by one that a remark in brackets qualifies.
func (b *Binding) IsGuess(column int, chosen map[string]string) bool {
	m := b.Meanings[column]
	if _, isChosen := chosen[m.Key]; isChosen {
		return false
	}
	return b.folded[column] == "weight" || slices.Contains(m.vague, b.folded[column]) || unitOf(b.Names[column]) != ""
}

// Doubt returns the warning, without a place, for a column of numbers whose header
// gives reason to think that it was taken for the wrong thing. It reports false if there is none.
func (b *Binding) Doubt(column int, chosen map[string]string) (_ flow.Fault, isDoubtful bool) {
	if !b.IsGuess(column, chosen) {
		return flow.Fault{}, false
	}
	m, name := b.Meanings[column], b.Names[column]
	reason := b.reasonToDoubt(column)
	if reason == "" {
		return flow.Fault{}, false
	}
	otherwise := option.Column(m.Key, "")
	if rivals := b.free(slices.Concat(m.names, m.vague)); len(rivals) > 0 {
		otherwise = option.Column(m.Key, b.Names[rivals[0]])
	}
	return flow.Place{}.Fault(flow.CodeAssumed,
		"the column %s is taken as the %s, though %s; say %s if that is right, or else %s",
		phrase.Quote(name), m.Noun, reason, option.Column(m.Key, name), otherwise), true
}

func (b *Binding) reasonToDoubt(column int) string {
	m, folded, unit := b.Meanings[column], b.folded[column], unitOf(b.Names[column])
	unitWords := Words(unit)
	isUnit := func(among []string) bool { return slices.Contains(among, strings.Join(unitWords, "")) }
	hasUpper := b.Column(flow.RoleCapacity) >= 0 &&
		slices.Contains(spellings["capacity"].vague, b.folded[b.Column(flow.RoleCapacity)])
	switch {
	case m.contradicts(unitWords) && !strings.Contains(unit, "/") && !slices.Contains(unitWords, "per"),
		strings.TrimSpace(unit) == "%":
		return "it says " + phrase.Quote(unit)
	case folded == "weight" && isUnit(massWords),
		slices.Contains(m.vague, folded) && m.Role != flow.RoleCost && isUnit(foreignUnits):
		return "it is in " + phrase.Quote(unit)
	case folded == "min" && !hasUpper && b.hasUnusedOrCost(travelWords):
		return "it may be minutes"
	case folded == "lb" && !hasUpper && b.hasUnusedOrCost(massWords):
		return "it may be pounds"
	}
	return ""
}

// contradicts reports whether a remark qualifies the meaning. "Capacity (max)" only repeats it.
func (m Meaning) contradicts(remark []string) bool {
	return slices.ContainsFunc(remark, func(word string) bool {
		isMinutes := word == "min" && m.Role == flow.RoleCost
		repeats := slices.Contains(m.telltales, word) ||
			slices.Contains(m.vague, word) || word == "total" && m.Role != flow.RoleCost && !m.IsEconomic
		return slices.Contains(qualifiers, word) && !repeats && !isMinutes
	})
}

// hasUnusedOrCost reports whether one of the words is in the header of a column that limits no flow.
func (b *Binding) hasUnusedOrCost(words []string) bool {
	for i, name := range b.Names {
		if m := b.Meanings[i]; (m == nil || m.Role == flow.RoleCost) && hasAny(Words(name), words...) {
			return true
		}
	}
	return false
}

// unitOf returns what stands in brackets at the end of a name.
func unitOf(name string) string {
	return strings.Trim(strings.TrimPrefix(strings.TrimSpace(name), withoutUnit(name)), "()[]")
}

// Package roles works out what the columns of a table mean, from their names.
package roles

import (
	"slices"
	"strings"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Meaning is one thing that a column can be: a field of the model, and the headers that name it.
type Meaning struct {
	flow.Field
	// Reverses is the role whose number the column gives for a row's other direction, or empty.
	Reverses flow.Role
	spelling
}

// The roles of the columns that say how to read a row, and that a network does not keep as such.
const (
	ReverseCapacity flow.Role = "reverse-capacity"
	ReverseCost     flow.Role = "reverse-cost"
	Directed        flow.Role = "directed"
)

var rowMeanings = []Meaning{
	{
		Field:    flow.Field{Key: string(ReverseCapacity), Role: ReverseCapacity, Noun: "reverse capacity"},
		Reverses: flow.RoleCapacity,
	},
	{Field: flow.Field{Key: string(ReverseCost), Role: ReverseCost, Noun: "reverse cost"}, Reverses: flow.RoleCost},
	{Field: flow.Field{Key: string(Directed), Role: Directed, Noun: "directed"}},
}

// IsOfModel reports whether the meaning is a field of the model.
func (m *Meaning) IsOfModel() bool { return m.Reverses == "" && m.Role != Directed }

// IsOnlyWhenNamed reports whether a column has the meaning only if the user chooses it, whatever its header.
func (m *Meaning) IsOnlyWhenNamed() bool { return m.onlyWhenNamed }

// HoldsNumbers reports whether a column of this meaning is read as numbers.
func (m *Meaning) HoldsNumbers() bool { return m.IsNumber() || m.Reverses != "" }

// Scheme lists the meanings of one kind of table. The first Keys of them are required.
type Scheme struct {
	Noun     string
	Keys     int
	Meanings []Meaning
}

// The schemes of a table of arcs and of a table of nodes.
var (
	Arcs  = schemeOf("arc", flow.ArcFields(), rowMeanings...)
	Nodes = schemeOf("node", flow.NodeFields())
)

func schemeOf(noun string, fields []flow.Field, others ...Meaning) Scheme {
	s := Scheme{Noun: noun}
	for _, field := range fields {
		s.Meanings = append(s.Meanings, Meaning{Field: field})
		if field.IsID() {
			s.Keys++
		}
	}
	s.Meanings = append(s.Meanings, others...)
	for i := range s.Meanings {
		m := &s.Meanings[i]
		m.spelling = spellings[m.Key]
		if !m.onlyWhenNamed {
			m.names = append([]string{Fold(m.Key)}, m.names...)
		}
	}
	return s
}

// Fold reduces a name to its letters and digits in lower case, without a unit in brackets or a type at its end.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, withoutType(withoutUnit(name)))
}

var neo4jTypes = strings.Fields("int long float double boolean byte short char string")

// withoutType reads a header of Neo4j's: "cost:float" is "cost", and "code:START_ID" is "START_ID".
func withoutType(name string) string {
	colon := strings.LastIndexByte(name, ':')
	switch suffix := name[colon+1:]; {
	case colon < 0:
	case suffix == "ID" || suffix == "START_ID" || suffix == "END_ID":
		return suffix
	case colon > 0 && slices.Contains(neo4jTypes, strings.ToLower(suffix)):
		return withoutUnit(name[:colon])
	}
	return name
}

// Words splits a text at anything but letters, and where a capital follows a small letter. They are in lower case.
func Words(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

func withoutUnit(name string) string {
	name = strings.TrimSpace(name)
	if open := strings.LastIndexAny(name, "(["); open > 0 && strings.ContainsAny(name[len(name)-1:], ")]") {
		return name[:open]
	}
	return name
}

// Judge scores a row as a header: by the meanings that it names. For arcs, both ends must be among them.
func (s *Scheme) Judge(cells []string, chosen map[string]string) (score int) {
	folded := foldAll(cells)
	for i, m := range s.Meanings {
		name, isChosen := chosen[m.Key]
		switch {
		case slices.ContainsFunc(folded, m.IsSpeltAs), isChosen && name != "" && len(Find(cells, name)) > 0:
			score += m.weight()
		case i < s.Keys && s.Keys > 1:
			return 0
		}
	}
	return score
}

// weight is low for an id, as any table may have a column "name".
func (m Meaning) weight() int {
	if m.Role == flow.RoleID {
		return 1
	}
	return 2
}

// IsSpeltAs reports whether a folded name is one of the meaning's.
func (m Meaning) IsSpeltAs(folded string) bool {
	return slices.Contains(m.names, folded) || slices.Contains(m.vague, folded)
}

func foldAll(names []string) []string {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = Fold(name)
	}
	return folded
}

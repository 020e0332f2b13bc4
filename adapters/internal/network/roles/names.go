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
	spelling
}

// Scheme lists the meanings of one kind of table. The first Keys of them are required.
type Scheme struct {
	Noun     string
	Keys     int
	Meanings []Meaning
}

// The schemes of a table of arcs and of a table of nodes.
var (
	Arcs  = schemeOf("arc", flow.ArcFields())
	Nodes = schemeOf("node", flow.NodeFields())
)

func schemeOf(noun string, fields []flow.Field) Scheme {
	s := Scheme{Noun: noun}
	for _, field := range fields {
		m := Meaning{field, spellings[field.Key]}
		m.names = append([]string{Fold(field.Key)}, m.names...)
		s.Meanings = append(s.Meanings, m)
		if field.IsID() {
			s.Keys++
		}
	}
	return s
}

// Fold reduces a name to its letters and digits in lower case, without a unit in brackets at its end.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, withoutUnit(name))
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
		case slices.ContainsFunc(folded, m.IsSpeltAs), isChosen && name != "" && len(findChosen(cells, name)) > 0:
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

package roles

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Binding gives each column of a table its meaning, or nil.
type Binding struct {
	Scheme   *Scheme
	Names    []string
	Meanings []*Meaning
	// Faults say what is missing or ambiguous. They have no place yet.
	Faults []flow.Fault

	folded  []string
	ignored map[int]bool
	columns map[flow.Role]int
}

// Bind finds the meanings of the named columns. The first fixed of them are the
// scheme's keys whatever their names, and chosen has the user's choices by key.
// A column that is ignored gets no meaning from its name.
func (s *Scheme) Bind(names []string, fixed int, chosen map[string]string, ignored ...string) *Binding {
	b := &Binding{
		Scheme: s, Names: names, Meanings: make([]*Meaning, len(names)),
		folded: foldAll(names), columns: map[flow.Role]int{}, ignored: map[int]bool{},
	}
	for _, name := range ignored {
		for _, i := range Find(names[fixed:], name) {
			b.folded[fixed+i], b.ignored[fixed+i] = "", true
		}
	}
	for i := range s.Meanings {
		switch m := &s.Meanings[i]; {
		case i < fixed && chosen[m.Key] != "" && Fold(chosen[m.Key]) != b.folded[i]:
			b.fail(flow.CodeBadOption, "%s does not apply: this format says itself which is the %s's %q",
				option.Column(m.Key, chosen[m.Key]), s.Noun, m.Key)
		case i < fixed:
			b.give(i, m)
		case chosen[m.Key] != "":
			b.bindChosen(m, chosen[m.Key], fixed)
		}
	}
	for i := fixed; i < len(s.Meanings); i++ {
		if _, isChosen := chosen[s.Meanings[i].Key]; !isChosen {
			b.bindByName(&s.Meanings[i])
		}
	}
	b.ignoreSetAside(chosen)
	if len(b.Faults) > 0 {
		return b
	}
	for _, m := range s.Meanings[:s.Keys] {
		if b.Column(m.Role) < 0 {
			b.fail(flow.CodeMissingColumn, "%s", b.Missing(m.Key))
		}
	}
	return b
}

// ignoreSetAside marks the columns of economics that the user has set aside, so that no solver warns of them.
func (b *Binding) ignoreSetAside(chosen map[string]string) {
	for _, m := range b.Scheme.Meanings {
		if name, isChosen := chosen[m.Key]; m.IsEconomic && isChosen && name == "" {
			for _, i := range b.free(slices.Concat([]string{Fold(m.Key)}, m.names, m.vague)) {
				b.ignored[i] = true
			}
		}
	}
}

func (b *Binding) fail(code flow.Code, format string, args ...any) {
	b.Faults = append(b.Faults, flow.Place{}.Fault(code, format, args...))
}

func (b *Binding) give(column int, m *Meaning) { b.Meanings[column], b.columns[m.Role] = m, column }

// IsIgnored reports whether the user has said that a column plays no part.
func (b *Binding) IsIgnored(column int) bool { return b.ignored[column] }

// Column returns the column that has a role, or -1.
func (b *Binding) Column(role flow.Role) int {
	if column, isBound := b.columns[role]; isBound {
		return column
	}
	return -1
}

// Find returns the columns that fit a name that the user typed, by the strictest comparison that finds any.
func Find(names []string, chosen string) []int {
	folded := Fold(chosen)
	for _, same := range []func(string) bool{
		func(name string) bool { return name == chosen },
		func(name string) bool { return strings.EqualFold(name, chosen) },
		func(name string) bool { return folded != "" && Fold(name) == folded },
	} {
		var found []int
		for i, name := range names {
			if same(name) {
				found = append(found, i)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

func (b *Binding) bindChosen(m *Meaning, name string, fixed int) {
	switch found := Find(b.Names[fixed:], name); {
	case len(found) == 0:
		b.fail(flow.CodeMissingColumn, "no column %s to serve as %s, among %s%s",
			phrase.Quote(name), m.Key, b.list(), phrase.DidYouMean(name, slices.Values(b.Names)))
	case len(found) > 1:
		b.fail(flow.CodeAmbiguous, "%d columns are named %s; rename all but one", len(found), phrase.Quote(name))
	case b.Meanings[fixed+found[0]] != nil:
		b.fail(flow.CodeBadOption, "the column %s cannot be both %s and %s",
			phrase.Quote(name), b.Meanings[fixed+found[0]].Key, m.Key)
	default:
		b.give(fixed+found[0], m)
	}
}

func (b *Binding) bindByName(m *Meaning) {
	found := b.free(m.names)
	if len(found) == 0 && m.Role == flow.RoleID && len(b.Names) > 0 && b.Meanings[0] == nil && IsUnnamed(b.Names[0]) {
		found = []int{0}
	}
	if len(found) == 0 {
		found = b.free(m.vague)
	}
	switch {
	case len(found) == 1:
		b.give(found[0], m)
	case len(found) > 1:
		first, second := b.Names[found[0]], b.Names[found[1]]
		advice := flow.Advise("choose one with %s", option.Column(m.Key, first))
		if first == second {
			advice = flow.Advise("rename one, as %s cannot tell them apart", option.Columns)
		}
		b.fail(flow.CodeAmbiguous, "the columns %s and %s could both be the %s; %s",
			phrase.Quote(first), phrase.Quote(second), m.Key, advice)
	}
}

// IsUnnamed reports whether a first column has no name, or the one that pandas gives it then.
func IsUnnamed(name string) bool { return name == "" || Fold(name) == "unnamed0" }

// Wanted returns the key of the meaning that a column of this name would have, if no column has it yet.
func (b *Binding) Wanted(name string, chosen map[string]string) (key string) {
	folded := Fold(name)
	for _, m := range b.Scheme.Meanings {
		choice, isChosen := chosen[m.Key]
		fits := !isChosen && m.IsSpeltAs(folded) || folded != "" && Fold(choice) == folded
		if fits && b.Column(m.Role) < 0 {
			return m.Key
		}
	}
	return ""
}

// free returns the columns without a meaning that have one of the spellings.
func (b *Binding) free(spellings []string) (found []int) {
	for i, name := range b.folded {
		if b.Meanings[i] == nil && slices.Contains(spellings, name) {
			found = append(found, i)
		}
	}
	return found
}

func (b *Binding) list() string {
	return phrase.List(len(b.Names), func(i int) string { return phrase.Quote(b.Names[i]) })
}

// Missing words the lack of a column that is needed.
func (b *Binding) Missing(key string) *flow.Advice {
	lack := fmt.Sprintf("no %q column among %s", key, b.list())
	m := b.Scheme.Meanings[slices.IndexFunc(b.Scheme.Meanings, func(m Meaning) bool { return m.Key == key })]
	for i, name := range b.Names {
		if b.Meanings[i] == nil && !b.ignored[i] && m.resembles(name) {
			return flow.Advise("%s; if %s is meant, say %s", lack, phrase.Quote(name), option.Column(key, name))
		}
	}
	return flow.Advise("%s; name one with %s", lack, option.Column(key, "NAME"))
}

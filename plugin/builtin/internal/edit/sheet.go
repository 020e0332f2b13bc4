package edit

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// sheet is the arcs or the nodes of a draft, as rows under named columns.
type sheet struct {
	noun  string
	table *flow.Table
	// builtin lists the columns that the model has, whether or not the user's table did.
	builtin []field
	// removed has an entry for each row.
	removed []bool
	// owned marks the columns of numbers that no longer share storage with the input.
	owned map[*exact.Column]bool
}

// field is one column of a sheet. With neither numbers nor extra, its role says where the values are.
type field struct {
	name string
	role flow.Role
	// numbers holds a column of the model, for which absent stands while it is empty.
	numbers *exact.Column
	absent  exact.Number
	// negated says that the name reads the numbers with the opposite sign.
	negated bool
	// isOptional says that an infinite number stands for none, as a blank does, and not for a quantity.
	isOptional bool
	// extra is a column of the user's own, outside the model.
	extra *flow.Column
}

// The columns that number the rows: as messages do, and as results do.
const roleLine, roleIndex flow.Role = "line", "index"

func newDraft(input *flow.Network) *draft {
	d := &draft{net: *input, oldArcs: input.NumArcs(), siteOf: periods.SiteOf(input)}
	net := &d.net
	d.arcs = newSheet("arc", &net.ArcTable, net.NumArcs(), modelFields(net, flow.ArcFields()))
	d.nodes = newSheet("node", &net.NodeTable, net.NumNodes(), modelFields(net, flow.NodeFields()))
	return d
}

// modelFields offers each column of the model under its role, and under its key too where that differs.
func modelFields(net *flow.Network, described []flow.Field) (fields []field) {
	for _, f := range described {
		for _, name := range slices.Compact([]string{string(f.Role), f.Key}) {
			fields = append(fields, field{
				name: name, role: f.Role, numbers: f.Numbers(net), absent: f.Default, negated: f.Negated,
				isOptional: f.IsEconomic && f.Default.IsInf(),
			})
		}
	}
	return fields
}

func newSheet(noun string, table *flow.Table, rows int, builtin []field) sheet {
	table.Columns, table.Lines = slices.Clone(table.Columns), slices.Clone(table.Lines)
	for _, role := range []flow.Role{roleLine, roleIndex} {
		if !slices.ContainsFunc(table.Columns, func(c flow.Column) bool { return fold(c.Name) == string(role) }) {
			builtin = append(builtin, field{name: string(role), role: role})
		}
	}
	return sheet{noun, table, builtin, make([]bool, rows), map[*exact.Column]bool{}}
}

// live yields the rows that are not removed.
func (s *sheet) live() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row, removed := range s.removed {
			if !removed && !yield(row) {
				return
			}
		}
	}
}

// fields lists the user's columns under their own headers, and then the model's. A column that
// was set aside is left out if it is named like one of the model's, so that a change reaches the model's.
func (s *sheet) fields() []field {
	var fields []field
	for i := range s.table.Columns {
		c := &s.table.Columns[i]
		f := field{extra: c}
		if at := slices.IndexFunc(s.builtin, func(f field) bool { return f.role == c.Role }); at >= 0 {
			f = s.builtin[at]
		} else if slices.ContainsFunc(s.builtin, func(f field) bool {
			return f.numbers != nil && !f.isOnlyWhenNamed() && fold(f.name) == fold(c.Name)
		}) {
			continue
		}
		f.name = c.Name
		fields = append(fields, f)
	}
	return append(fields, s.builtin...)
}

// has reports whether the user's table has a column in that role.
func (s *sheet) has(role flow.Role) bool {
	return slices.ContainsFunc(s.table.Columns, func(c flow.Column) bool { return c.Role == role })
}

// field finds a column by its exact name, or else in any letter case and spacing, or else without its unit.
func (s *sheet) field(name string) (field, error) {
	fields := s.fields()
	at := slices.IndexFunc(fields, func(f field) bool { return f.name == name })
	if at < 0 {
		at = slices.IndexFunc(fields, func(f field) bool { return fold(f.name) == fold(name) })
	}
	if at < 0 {
		at = slices.IndexFunc(fields, func(f field) bool {
			unit := strings.LastIndexAny(f.name, "([")
			return unit > 0 && fold(f.name[:unit]) == fold(name)
		})
	}
	if at >= 0 {
		return fields[at], nil
	}
	return field{}, fmt.Errorf("the %ss have no column %s%s", s.noun, phrase.Quote(name), suggest(name, fields))
}

// suggest names the column that was meant, or else lists each once.
func suggest(name string, fields []field) string {
	const mostListed = 60
	var names, quoted []string
	seen := map[string]bool{}
	for _, f := range fields {
		if key := fold(f.name); !seen[key] {
			seen[key], names, quoted = true, append(names, f.name), append(quoted, phrase.Quote(f.name))
		}
	}
	if meant := phrase.DidYouMean(name, slices.Values(names)); meant != "" {
		return meant
	}
	if len(quoted) > mostListed {
		quoted = append(quoted[:mostListed], "and "+phrase.Count(len(quoted)-mostListed, "other"))
	}
	return "; they have " + strings.Join(quoted, ", ")
}

func fold(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return r == ' ' || r == '_' || r == '-'
	}), "")
}

// number returns a cell of a column of the model, as the column's name reads it.
func (f *field) number(row int) exact.Number {
	if f.numbers.Len() == 0 {
		return f.absent
	}
	return f.signed(f.numbers.At(row))
}

// isBalance reports whether the column is one of the two that share a node's signed supply.
func (f *field) isBalance() bool { return f.role == flow.RoleSupply || f.role == flow.RoleDemand }

// isOnlyWhenNamed reports whether a column of the user's with the field's name is an ordinary one to the reader.
func (f *field) isOnlyWhenNamed() bool {
	return f.role == flow.RolePriority || f.role == flow.RoleSurplusCost
}

func (f *field) signed(x exact.Number) exact.Number {
	if f.negated {
		return x.Neg()
	}
	return x
}

// own makes a column of the model safe to change, and gives it every row.
func (s *sheet) own(f field) {
	if !s.owned[f.numbers] {
		*f.numbers, s.owned[f.numbers] = f.numbers.Clone(), true
	}
	missing := exact.Repeat(f.absent, len(s.removed)-f.numbers.Len())
	f.numbers.Extend(&missing)
}

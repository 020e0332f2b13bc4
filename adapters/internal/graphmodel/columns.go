package graphmodel

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// mostFaults keeps a mistake that every edge repeats from filling the screen.
const mostFaults = 20

// rows turns the vertices or the edges of a graph into columns.
type rows struct {
	noun   string // "vertex" or "edge"
	items  []Item
	name   func(row int) string
	unused []string // the attributes that have no role yet, in order
	table  *flow.Table
	faults []flow.Fault
}

func newRows(noun string, items []Item, table *flow.Table, name func(int) string) *rows {
	names := map[string]bool{}
	for _, item := range items {
		for name := range item.Attributes {
			names[name] = true
		}
	}
	delete(names, exactWeightName)
	return &rows{noun: noun, items: items, name: name, table: table, unused: slices.Sorted(maps.Keys(names))}
}

func (r *rows) fault(format string, args ...any) {
	if len(r.faults) < mostFaults {
		r.faults = append(r.faults, flow.Fault{Message: fmt.Sprintf(format, args...)})
	}
}

func (r *rows) drop(attribute string) {
	r.unused = slices.DeleteFunc(r.unused, func(name string) bool { return name == attribute })
}

// spelling returns the attribute that is named after a role, in any letter case, or "".
func (r *rows) spelling(role flow.Role) (found string) {
	for _, name := range r.unused {
		if !strings.EqualFold(name, string(role)) {
			continue
		}
		if found != "" {
			r.fault("the %s attributes %s and %s could both be the %s; name one in the options", r.noun, phrase.Quote(found), phrase.Quote(name), role)
		}
		found = name
	}
	return found
}

// resolve turns the default into the attribute that is named after the role, if there is one.
func (r *rows) resolve(q Quantity, role flow.Role) Quantity {
	if !q.isDefault() {
		return q
	}
	if q.attribute = r.spelling(role); q.attribute == "" && q.fallback != nil {
		return *q.fallback
	}
	return q
}

// numbers reads a column. A row without the number gets absent, or is a fault where that is nil.
func (r *rows) numbers(q Quantity, role flow.Role, absent *exact.Number) (column exact.Column) {
	if q.isDefault() || len(r.items) == 0 {
		return column
	}
	given, lacking := 0, []int(nil)
	for row, item := range r.items {
		x, err := q.of(item)
		switch {
		case errors.Is(err, errAbsent):
			if lacking = append(lacking, row); absent != nil {
				x = *absent
			}
		case err != nil:
			r.fault("%s: %s: %v", r.name(row), role, err)
			fallthrough
		default:
			given++
		}
		column.Append(x)
	}
	switch {
	case given == 0 && q.weight:
		r.fault("no %s has a weight to take the %s from", r.noun, role)
	case given == 0 && !slices.Contains(r.unused, q.attribute):
		r.fault("no %s has the attribute %s for the %s%s", r.noun, phrase.Quote(q.attribute), role, r.choices())
	case absent == nil && len(lacking) > 0:
		r.fault("no %s on %s; give a default with Or(Constant(0))", role, phrase.List(len(lacking), func(i int) string { return r.name(lacking[i]) }))
	}
	name := cmp.Or(q.attribute, string(role))
	if q.weight {
		name = "weight"
	}
	r.drop(q.attribute)
	r.table.Columns = append(r.table.Columns, flow.Column{Name: name, Role: role})
	return column
}

func (r *rows) choices() string {
	if len(r.unused) == 0 {
		return ""
	}
	return " (there are " + phrase.List(len(r.unused), func(i int) string { return phrase.Quote(r.unused[i]) }) + ")"
}

// undirected reads the attribute that marks the two-way edges of a directed graph.
func (r *rows) undirected(name string) []bool {
	if name == "" {
		return nil
	}
	marks := make([]bool, len(r.items))
	for row, item := range r.items {
		var err error
		if marks[row], err = strconv.ParseBool(cmp.Or(item.Attributes[name], "false")); err != nil {
			r.fault("%s: %s is %s, not true or false", r.name(row), name, phrase.Quote(item.Attributes[name]))
		}
	}
	r.drop(name)
	r.table.Columns = append(r.table.Columns, flow.Column{Name: name, Role: flow.RoleUndirected})
	return marks
}

// carryRest lets the attributes without a role ride along, under their own names.
func (r *rows) carryRest() {
	for i := range r.table.Columns {
		for c := &r.table.Columns[i]; slices.Contains(r.unused, c.Name); {
			c.Name += "_"
		}
	}
	for _, name := range r.unused {
		column := flow.Column{Name: name}
		for _, item := range r.items {
			column.Cells.Append(item.Attributes[name])
		}
		r.table.Columns = append(r.table.Columns, column)
	}
}

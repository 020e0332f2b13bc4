package graphmodel

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// rowRestorer writes what a network says of its nodes, or of its arcs, into copies of the items that they came from.
type rowRestorer struct {
	*schema
	library Library
	net     *flow.Network
	items   []Item
	// origins has, for each row of the network, its item or noOrigin.
	origins []int32
	rowName func(row int) string
	// staleNames are attributes that no row keeps.
	staleNames []string

	// extras are the network's columns without a role, each under the name of its attribute.
	extras  []flow.Column
	numbers []restoredNumber
	// cell is the buffer into which each cell is read.
	cell []byte
}

// restoredNumber is one of the model's numbers. An item leaves it out where it is the default,
// unless it must be stated on all items, or on those that an edit added.
type restoredNumber struct {
	*source
	stateOnAll, stateOnAdded bool
}

// prepare fills extras and numbers.
func (r *rowRestorer) prepare(table *flow.Table, fields []flow.Field) {
	meaningful := []string{exactWeightName}
	for _, field := range fields {
		if !field.IsID() && (field.Negated || !field.IsNumber()) {
			meaningful = append(meaningful, string(field.Role))
		}
	}
	for i := range r.sources {
		s := &r.sources[i]
		if s.isOnlyWhenNamed() && s.isDefault() {
			if s.field.Numbers(r.net).Every(s.field.Default) {
				continue
			}
			s = r.besideExtras(*s, table)
		}
		meaningful = append(meaningful, s.attributeName())
		r.numbers = append(r.numbers, restoredNumber{source: s, stateOnAll: s.vanishes(r.items, r.origins)})
	}
	for _, c := range table.Columns {
		if c.Role != "" || slices.Contains(r.staleNames, c.Name) {
			continue
		}
		// A new column is renamed if Convert would read a number or a mark from an attribute of its name.
		isSameName := func(name string) bool { return isNameOf(c.Name, name) }
		clashes := slices.ContainsFunc(meaningful, isSameName) && !slices.Contains(r.extraNames, c.Name)
		for clashes {
			c.Name += "_"
			_, clashes = table.Cells(c.Name)
		}
		r.extras = append(r.extras, c)
	}
}

// besideExtras gives a number that an edit added an attribute which is none of the user's own.
func (r *rowRestorer) besideExtras(s source, table *flow.Table) *source {
	isTaken := func(c flow.Column) bool { return c.Role == "" && c.Name == s.attribute }
	s.attribute = string(s.field.Role)
	for slices.Contains(r.extraNames, s.attribute) || slices.ContainsFunc(table.Columns, isTaken) {
		s.attribute += "_"
	}
	return &s
}

// restore fills row with one row of the network. It refuses a row from which [Convert] would read other numbers.
func (r *rowRestorer) restore(row *Row, index int) error {
	attributes := row.Attributes[:0]
	*row = Row{Origin: int(r.origins[index]), Index: index}
	if row.Origin != noOrigin {
		row.Item = r.items[row.Origin]
	}
	row.Attributes = append(attributes, row.Attributes...)
	row.Weight = cmp.Or(row.Weight, r.library.NoWeight)
	for _, name := range r.staleNames {
		if _, found := row.Attributes.Lookup(name); found {
			row.Attributes.remove(name)
		}
	}
	edited := r.updateExtras(row)
	for _, n := range r.numbers {
		mustState := n.stateOnAll || n.stateOnAdded && row.Origin == noOrigin
		if n.update(&row.Item, n.numberIn(r.net, index), mustState) {
			edited = true
		}
	}
	if edited {
		return r.checkNumbers(row)
	}
	return nil
}

// updateExtras copies the row's cells of the extra columns to its attributes, and reports whether any differed.
func (r *rowRestorer) updateExtras(row *Row) (changed bool) {
	for i := range r.extras {
		c := &r.extras[i]
		r.cell = r.cell[:0]
		if row.Index < c.Cells.Len() {
			r.cell = c.Cells.AppendTo(r.cell, row.Index)
		}
		switch {
		case string(r.cell) == row.Attributes.Get(c.Name):
			continue
		case len(r.cell) == 0:
			row.Attributes.remove(c.Name)
		default:
			row.Attributes.Set(c.Name, string(r.cell))
		}
		changed = true
	}
	return changed
}

// checkNumbers finds out whether writing one number has changed another that is read from the same place.
func (r *rowRestorer) checkNumbers(row *Row) error {
	if r.library.EditedSubject != nil {
		row.Subject = r.library.EditedSubject(&row.Item)
	}
	for _, n := range r.numbers {
		if x := n.numberIn(r.net, row.Index); !n.holds(&row.Item, x) {
			return Refuse(flow.CodeBadEdit, "a graph cannot hold the %s %s of %s: "+
				"the options take it from the same place as another number, which differs; "+
				"give it an attribute of its own, or read the result with Flows",
				n.field.Role, x, r.rowName(row.Index))
		}
	}
	return nil
}

// finish is the last step for a row, after which its attributes are those of the new graph.
func (r *rowRestorer) finish(row *Row) {
	if len(r.computed) > 0 && row.Origin != noOrigin {
		hideComputed(&row.Attributes, &r.items[row.Origin], r.computed)
	}
}

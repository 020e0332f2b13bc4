package graphmodel

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// tableBuilder turns the vertices or the edges of a graph into the columns of a network, and fills their schema.
// Every attribute starts in the schema's extraNames, and leaves that list when it is given a role.
type tableBuilder struct {
	*schema
	net     *flow.Network
	table   *flow.Table
	items   []Item
	ofNodes bool
	// noun is "vertex" or "edge", and rowName names one of them in a message.
	noun    string
	rowName func(row int) string
	// types has the type of each computed column. An attribute is text.
	types map[string]flow.Type

	faults, warnings faultList
}

// findAttributes computes the caller's columns, and lists their names with those of all attributes.
func (b *tableBuilder) findAttributes(columns []Column) {
	b.computeColumns(columns)
	names := map[string]bool{}
	for name := range b.types {
		names[name] = true
	}
	for row := range b.items {
		for _, attribute := range b.items[row].Attributes {
			if !names[attribute.Name] {
				names[attribute.Name] = true
			}
		}
	}
	maps.DeleteFunc(names, func(name string, _ bool) bool { return b.isReserved(name) })
	b.extraNames = slices.Sorted(maps.Keys(names))
}

// isReserved reports whether the adapters themselves write an attribute of this name.
func (b *tableBuilder) isReserved(name string) bool {
	return name == exactWeightName || !b.ofNodes && slices.Contains(resultNames, name)
}

// attributeFor returns the attribute that is named after a role, in any letter case, or "".
func (b *tableBuilder) attributeFor(role flow.Role) (found string) {
	for _, name := range b.extraNames {
		if !isNameOf(name, string(role)) {
			continue
		}
		if found != "" {
			b.faults.add(flow.CodeAmbiguous,
				"the %s attributes %s and %s could both be the %s; name one in the options",
				b.noun, phrase.Quote(found), phrase.Quote(name), role)
		}
		found = name
	}
	return found
}

// isNameOf reports whether a name is a role's, in any letter case. A role's
// two words may be joined by a hyphen, a space, an underscore or nothing.
func isNameOf(name, role string) bool {
	first, second, isCompound := strings.Cut(role, "-")
	if !isCompound {
		return strings.EqualFold(name, role)
	}
	return slices.ContainsFunc([]string{"-", " ", "_", ""}, func(joint string) bool {
		return strings.EqualFold(name, first+joint+second)
	})
}

// chooseSources takes each number from where the options say, or else from the attribute named after its role.
func (b *tableBuilder) chooseSources(quantities map[string]Quantity) {
	for i := range b.sources {
		s := &b.sources[i]
		s.Quantity = quantities[s.field.Key]
		if !s.isDefault() {
			continue
		}
		if !s.isOnlyWhenNamed() {
			s.attribute = b.attributeFor(s.field.Role)
		}
		if s.attribute == "" && s.fallback != nil {
			s.Quantity = *s.fallback
		}
		if s.negatedField != nil {
			s.negatedName = b.attributeFor(s.negatedField.Role)
		}
	}
}

// require reports a fault if nothing gives the number of a role.
func (b *tableBuilder) require(role flow.Role, remedy string) {
	if len(b.items) > 0 && b.source(role).isDefault() {
		b.faults.add(flow.CodeMissingColumn, "no %s has a %q attribute; %s%s", b.noun, role, remedy, b.choices())
	}
}

// choices lists the attributes that have no role, for the end of a message.
func (b *tableBuilder) choices() string {
	if len(b.extraNames) == 0 {
		return ""
	}
	quoted := func(i int) string { return phrase.Quote(b.extraNames[i]) }
	return " (there are " + phrase.List(len(b.extraNames), quoted) + ")"
}

func (b *tableBuilder) addNumberColumns() {
	if len(b.items) == 0 {
		return
	}
	for i := range b.sources {
		s := &b.sources[i]
		if !s.isDefault() {
			*s.field.Numbers(b.net) = b.readNumbers(&s.Quantity, &s.field)
			b.addNumberHeader(s)
		}
		if s.negatedName != "" {
			b.subtractNegated(s)
		}
	}
}

// addNumberHeader lists a column of numbers in the table, under the name that the graph has for it.
func (b *tableBuilder) addNumberHeader(s *source) {
	header := flow.Column{Name: s.attributeName(), Role: s.field.Role}
	if s.weight {
		header.Name = "weight"
	}
	// A computed column gives its type only to numbers that all come from it.
	if t := b.types[s.attribute]; t.Kind() == flow.KindNumber && s.fallback == nil && s.negatedName == "" {
		header.SetType(t)
	}
	b.table.Columns = append(b.table.Columns, header)
}

// readNumbers reads one number of each item. An item that has none gets the field's default.
func (b *tableBuilder) readNumbers(q *Quantity, field *flow.Field) (column exact.Column) {
	isRequired := field.Role == flow.RoleCost && b.net.Problem != flow.MaxFlow
	if !q.constant {
		column = exact.FromUnits(make([]int64, 0, len(b.items)), 0) // This reserves the memory.
	}
	var anyGiven bool
	var lacking []int
	for row := range b.items {
		x, given, err := q.of(&b.items[row])
		switch {
		case err != nil:
			b.refuseCell(row, string(field.Role), err)
		case !given && isRequired:
			lacking = append(lacking, row)
		case !given:
			x = field.Default
		}
		anyGiven = anyGiven || given
		column.Append(x)
	}
	switch {
	case !anyGiven && q.weight:
		b.faults.add(flow.CodeMissingColumn, "no %s has a weight to take the %s from", b.noun, field.Role)
	case !anyGiven && !slices.Contains(b.extraNames, q.attribute):
		b.faults.add(flow.CodeMissingColumn, "no %s has the attribute %s for the %s%s",
			b.noun, phrase.Quote(q.attribute), field.Role, b.choices())
	case len(lacking) > 0:
		b.faults.add(flow.CodeBlankCell, "no %s on %s; give a default with Or(Constant(0))",
			field.Role, phrase.List(len(lacking), func(i int) string { return b.rowName(lacking[i]) }))
	}
	b.markUsed(q.attribute)
	return column
}

// refuseCell reports that a number or a computed cell of one item could not be had.
func (b *tableBuilder) refuseCell(row int, column string, err error) {
	code := flow.CodeBadCell
	if _, wrongType := errors.AsType[*typeError](err); wrongType {
		code = flow.CodeBadOption
	}
	b.faults.add(code, "%s: %s: %v", b.rowName(row), column, err)
}

func (b *tableBuilder) markUsed(attribute string) {
	b.extraNames = slices.DeleteFunc(b.extraNames, func(name string) bool { return name == attribute })
}

// subtractNegated takes the demands off the supplies, so that the two become one column.
func (b *tableBuilder) subtractNegated(s *source) {
	q := FromAttribute(s.negatedName)
	negated, column := b.readNumbers(&q, s.negatedField), s.field.Numbers(b.net)
	if column.Len() == 0 {
		b.table.Columns = append(b.table.Columns, flow.Column{Name: s.negatedName, Role: s.negatedField.Role})
	}
	var difference exact.Column
	for row, y := range negated.All() {
		x := s.numberIn(b.net, row)
		if x.IsInf() && y.IsInf() {
			b.faults.add(flow.CodeBadCell, "%s has an infinite %s and an infinite %s",
				b.rowName(row), s.field.Noun, s.negatedField.Noun)
			return
		}
		difference.Append(x.Sub(y))
	}
	*column = difference
}

// addUndirectedColumn reads the attribute that marks the two-way edges of a directed graph, if there is one.
func (b *tableBuilder) addUndirectedColumn(name string) {
	if name == "" {
		return
	}
	b.net.Undirected = make([]bool, len(b.items))
	for row := range b.items {
		text := b.items[row].Attributes.Get(name)
		undirected, err := parseMark(text)
		if err != nil {
			b.faults.add(flow.CodeBadCell, "%s: %s is %s, not true or false", b.rowName(row), name, phrase.Quote(text))
		}
		b.net.Undirected[row] = undirected
	}
	b.markUsed(name)
	b.table.Columns = append(b.table.Columns, flow.Column{Name: name, Role: flow.RoleUndirected})
}

// parseMark reads an attribute that is true or false, and false where it is missing.
func parseMark(text string) (bool, error) { return strconv.ParseBool(cmp.Or(text, "false")) }

// addExtraColumns adds the attributes that have no role. They keep their names,
// so a column with a role that has one of those names is renamed.
func (b *tableBuilder) addExtraColumns() {
	for i := range b.table.Columns {
		for c := &b.table.Columns[i]; slices.Contains(b.extraNames, c.Name); {
			c.Name += "_"
		}
	}
	for _, name := range b.extraNames {
		column := flow.NewColumn(name, cmp.Or(b.types[name], flow.TypeText), b.cellsOf(name))
		b.table.Columns = append(b.table.Columns, column)
	}
}

// cellsOf returns each item's text for an attribute. It measures them first, so that it allocates only once.
func (b *tableBuilder) cellsOf(name string) flow.Texts {
	ends, size := make([]int64, len(b.items)), 0
	for row := range b.items {
		size += len(b.items[row].Attributes.Get(name))
		ends[row] = int64(size)
	}
	data := make([]byte, 0, size)
	for row := range b.items {
		data = append(data, b.items[row].Attributes.Get(name)...)
	}
	cells, _ := flow.TextsFromParts(0, data, ends) // The parts fit together, as they were made for each other.
	return cells
}

package graphmodel

import (
	"reflect"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Column is a typed column that a function of the caller's computes. Its cells are added
// to the items as attributes, so that they can take a role or be edited like any other.
type Column struct {
	name      string
	ofNodes   bool
	parameter reflect.Type
	cellType  flow.Type
	// cell returns false if the function does not take the item.
	cell func(*Item) (text string, ok bool, err error)
}

// VertexColumn computes a column of the nodes from each vertex's subject or data.
func VertexColumn[S, V any](name string, f func(S) V) Column {
	c := EdgeColumn(name, f)
	c.ofNodes = true
	return c
}

// EdgeColumn computes a column of the arcs from each edge's subject or data.
func EdgeColumn[S, V any](name string, f func(S) V) Column {
	cellType, format := cellFormat(reflect.TypeFor[V]())
	takesAnything := reflect.TypeFor[S]() == reflect.TypeFor[any]()
	cell := func(item *Item) (string, bool, error) {
		argument, ok := argumentOf[S](item)
		if takesAnything { // Such a function expects the caller's own types, not the library's.
			argument, ok = item.Data.(S)
		}
		if !ok {
			return "", false, nil
		}
		value := f(argument)
		text, err := format(reflect.ValueOf(&value).Elem())
		return text, true, err
	}
	return Column{name: name, parameter: reflect.TypeFor[S](), cellType: cellType, cell: cell}
}

// CheckColumns refuses a column without a name, such as the zero value.
func CheckColumns(columns []Column) error {
	for i, c := range columns {
		if c.name == "" {
			return Refuse(flow.CodeBadOption, "Options.Columns[%d] has no name", i)
		}
	}
	return nil
}

// computeColumns adds the cells of the caller's columns to the items' attributes.
func (b *tableBuilder) computeColumns(columns []Column) {
	b.types = map[string]flow.Type{}
	for _, c := range columns {
		switch {
		case c.ofNodes != b.ofNodes:
		case b.types[c.name] != "":
			b.faults.add(flow.CodeBadOption, "two %s columns have the name %s", b.noun, phrase.Quote(c.name))
		case b.isReserved(c.name):
			b.faults.add(flow.CodeBadOption, "the name %s is kept for results; give the %s column another",
				phrase.Quote(c.name), b.noun)
		default:
			b.types[c.name] = c.cellType
			b.computed = append(b.computed, c)
		}
	}
	if len(b.computed) == 0 || len(b.items) == 0 {
		return
	}
	var arena Arena
	for row := range b.items {
		item := &b.items[row]
		item.Attributes = append(arena.New(len(item.Attributes)+len(b.computed)), item.Attributes...)
	}
	for _, c := range b.computed {
		b.computeColumn(c)
	}
}

// computeColumn leaves an item's own attribute of the column's name in force,
// because that is how a restored graph holds an edit of the column.
func (b *tableBuilder) computeColumn(c Column) {
	var anyGiven, warned bool
	for row := range b.items {
		item := &b.items[row]
		text, ok, err := c.cell(item)
		own, hasOwn := item.Attributes.Lookup(c.name)
		switch {
		case !ok && item.Data != nil:
			b.refuseCell(row, c.name, &typeError{c.parameter, reflect.TypeOf(item.Data)})
			return
		case hasOwn:
			b.types[c.name] = widen(b.types[c.name], own)
			if ok && own != text && !warned {
				b.warnings.add(flow.CodeAssumed,
					"the attribute %s takes the place of the column of that name, first on %s",
					phrase.Quote(c.name), b.rowName(row))
				warned = true
			}
		case err != nil:
			b.refuseCell(row, c.name, err)
		case ok:
			item.Attributes = append(item.Attributes, Attribute{c.name, text})
			item.computed++
		}
		anyGiven = anyGiven || ok || hasOwn
	}
	if !anyGiven {
		b.faults.add(flow.CodeBadOption, "no %s has a %v for the column %s", b.noun, c.parameter, phrase.Quote(c.name))
	}
}

// hideComputed removes the cells that the columns would compute again from the original item. A cell
// that was edited stays as an attribute, even if it is now empty, and so overrules its column.
func hideComputed(attributes *Attributes, original *Item, columns []Column) {
	computed := original.Attributes[len(original.Attributes)-original.computed:]
	for _, c := range columns {
		text := attributes.Get(c.name)
		if old, wasComputed := computed.Lookup(c.name); wasComputed && old == text {
			attributes.remove(c.name)
		} else if _, existed := original.Attributes.Lookup(c.name); existed {
			attributes.Set(c.name, text)
		}
	}
}

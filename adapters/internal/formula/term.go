package formula

import (
	"errors"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// term is a node that is bound to columns. Its type says which one of its functions is set.
type term struct {
	node      *node
	valueType flow.Type
	number    numberFunc
	truth     truthFunc
	// text serves every other type. It returns nothing for a missing value.
	text textFunc
	// column is the one that the text comes from, if that is all that the term does.
	column *flow.Column
	// mark is the decimal mark of any numbers in the text.
	mark flow.DecimalMark
}

// These give a term's value in a cursor's row. They keep no state, so that all cores can share them.
type (
	numberFunc = func(*cursor) number
	truthFunc  = func(*cursor) truth
	textFunc   = func(*cursor) []byte
)

// truth is ordered so that "and" is the least of its operands, and "or" the greatest.
type truth int8

const (
	no truth = iota - 1
	unknown
	yes
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// cursor is one core's way through the rows.
type cursor struct {
	row int
	// scratch holds the texts that are made for the row.
	scratch []byte
	// held has the values that [binder.hold] keeps.
	held []heldValue
	// fault is the first thing to go wrong in the row. All values after it are meaningless.
	fault *rowFault
}

// rowFault is what is wrong with a cell or, if the subject is empty, with what the formula makes of a row.
type rowFault struct {
	subject string
	why     *flow.Advice
	// origin is where the cell was read, if that is known and is not the place of its row.
	origin flow.Place
}

func (c *cursor) moveTo(row int) { c.row, c.scratch = row, c.scratch[:0] }

// check takes the result of arithmetic.
func (c *cursor) check(x number, err error) number {
	if err != nil {
		c.fail(err)
		return missingNumber
	}
	return x
}

func (c *cursor) fail(err error) {
	if c.fault == nil {
		c.fault = &rowFault{why: flow.Advise("%v", err)}
	}
}

// refuse blames the text that a term gave.
func (c *cursor) refuse(t *term, text []byte, why *flow.Advice) {
	if c.fault != nil {
		return
	}
	c.fault = &rowFault{subject: "the text " + phrase.Quote(string(text)), why: why}
	if t.column != nil {
		c.fault.subject = phrase.Quote(string(text)) + " in the column " + phrase.Quote(t.column.Name)
		c.fault.origin = t.column.PlaceOf(string(text), flow.Place{})
	}
}

// keep makes the row's own the text that was appended to the scratch.
func (c *cursor) keep(scratch []byte) []byte {
	text := scratch[len(c.scratch):len(scratch):len(scratch)]
	if len(text) > longestText {
		c.fail(errLongText)
		return nil
	}
	c.scratch = scratch
	return text
}

func (t *term) isNumber() bool  { return t.number != nil }
func (t *term) isTruth() bool   { return t.truth != nil }
func (t *term) isLiteral() bool { return t.node.kind == literalNode }

// isBlank reports whether the term is "", which is the missing value of any type.
func (t *term) isBlank() bool { return t.isLiteral() && t.node.text == "" }

// isTime reports whether the term's type has a date or a time.
func (t *term) isTime() bool { return cells.IsDated(t.valueType) || cells.IsClocked(t.valueType) }

// noun says what the term is, in a message.
func (t *term) noun() string {
	switch {
	case t.isLiteral() && t.text != nil:
		return "the text " + phrase.Quote(t.node.text)
	case t.isNumber():
		return "a number"
	case t.isTruth():
		return "a condition"
	case t.isTime():
		return "a date or a time"
	}
	return "text"
}

// termOf returns the term of a column or a literal, whose cells it reads as the column's type.
func termOf(n *node, column *flow.Column, cell textFunc) *term {
	raw := &term{node: n, valueType: column.Type(), text: cell, column: column, mark: column.DecimalMark}
	typed := *raw
	switch column.Kind {
	case flow.KindNumber:
		typed.number = raw.readNumbers()
	case flow.KindBool:
		typed.truth = raw.readTruths()
	}
	return &typed
}

// spelling returns a column that says how the term's text spells numbers.
func (t *term) spelling() *flow.Column {
	if t.column == nil {
		return &flow.Column{DecimalMark: t.mark}
	}
	return t.column
}

func (t *term) readNumbers() numberFunc {
	column := t.spelling()
	return func(c *cursor) number {
		text := t.text(c)
		// In text, the decimal mark of the column decides what a point means.
		if x, ok := parseShort(text); ok && (column.Kind == flow.KindNumber || x.places == 0) {
			return x
		}
		x, err := cells.Number(column, text)
		if err == nil {
			return numberOf(x)
		}
		if !errors.Is(err, cells.ErrMissing) {
			c.refuse(t, text, cells.Why(err))
		}
		return missingNumber
	}
}

func (t *term) readTruths() truthFunc {
	return func(c *cursor) truth {
		text := t.text(c)
		holds, ok := roles.ParseFlag(text)
		if !ok {
			c.refuse(t, text, flow.Advise("is neither true nor false"))
		}
		if len(text) == 0 {
			return unknown
		}
		return truthOf(holds)
	}
}

// readSeconds reads the term as a value of a type that has a date or a time.
func (t *term) readSeconds(as flow.Type) numberFunc {
	text := t.asText()
	return func(c *cursor) number {
		cell := text(c)
		x, ok := cells.Seconds(as, cell)
		if ok {
			return numberOf(x)
		}
		if len(cell) > 0 {
			c.refuse(t, cell, whyNoTime(as))
		}
		return missingNumber
	}
}

func whyNoTime(as flow.Type) *flow.Advice {
	if cells.IsClocked(as) {
		return flow.Advise("is not a time such as 14:30")
	}
	return flow.Advise("is not a date such as 2025-03-01")
}

// asText spells any term. A number from a column keeps the spelling that it has there.
func (t *term) asText() textFunc {
	switch {
	case t.text != nil:
		return t.text
	case t.isTruth():
		return func(c *cursor) []byte {
			if holds := t.truth(c); holds != unknown {
				return c.keep(strconv.AppendBool(c.scratch, holds == yes))
			}
			return nil
		}
	}
	return func(c *cursor) []byte {
		x := t.number(c)
		spelt, err := x.appendTo(c.scratch)
		if err != nil {
			c.fail(err)
		}
		return c.keep(spelt)
	}
}

// isMissing returns a test for a missing value.
func (t *term) isMissing() func(*cursor) bool {
	switch {
	case t.text != nil:
		column := t.spelling()
		return func(c *cursor) bool { return cells.IsMissing(column, t.text(c)) }
	case t.isTruth():
		return func(c *cursor) bool { return t.truth(c) == unknown }
	}
	return func(c *cursor) bool { return t.number(c).isMissing }
}

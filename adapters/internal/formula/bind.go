package formula

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Rows are what a formula runs over.
type Rows struct {
	Len int
	// Find returns the column of a name, with a cell for each row, or says why there is none.
	Find  func(name string) (*flow.Column, error)
	Place func(row int) flow.Place
	// Warn, unless it is nil, is told of what is doubtful in the rows.
	Warn func(flow.Fault)
	// Members, unless nil, says that each row stands for a group of other rows, over which a formula may take totals.
	Members *Members
}

// Members are the rows that make up groups.
type Members struct {
	Rows
	// GroupOf has the group of each row.
	GroupOf []int32
}

// binder makes terms of nodes. After an error it goes on with stand-ins, so that its callers need not check.
type binder struct {
	*Formula
	ctx  context.Context
	rows Rows
	err  error
	// slots counts the values that a cursor holds.
	slots int
}

func (f *Formula) bind(ctx context.Context, rows Rows) (*binder, *term) {
	b := &binder{Formula: f, ctx: ctx, rows: rows}
	return b, b.term(f.root)
}

func (b *binder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *binder) refuse(n *node, format string, args ...any) {
	b.fail(b.faultAt(n.at, format, args...))
}

func (b *binder) warn(row int, code flow.Code, format string, args ...any) {
	if b.rows.Warn != nil {
		b.rows.Warn(b.rows.Place(row).Fault(code, "in the formula %s, %s", b.quoted(), flow.Advise(format, args...)))
	}
}

func (b *binder) term(n *node) *term {
	switch {
	case b.err != nil:
		return literal(&node{at: n.at})
	case n.kind == literalNode:
		return literal(n)
	case n.kind == columnNode:
		return b.column(n)
	case n.isTotal():
		return b.total(n)
	}
	arguments := make([]*term, len(n.arguments))
	for i, argument := range n.arguments {
		arguments[i] = b.term(argument)
	}
	t := functions()[n.text].bind(b, arguments)
	t.node = n
	if t.valueType == flow.TypeText {
		t.mark = markOfResult(n, arguments)
	}
	return t
}

// markOfResult keeps "1.250" from a table with decimal commas what it is, through functions of text.
func markOfResult(call *node, arguments []*term) (mark flow.DecimalMark) {
	for _, t := range arguments {
		if t.mark != "" && mark != "" && t.mark != mark {
			return flow.MarkUnclear
		}
		mark = cmp.Or(mark, t.mark)
	}
	mayChangeMarks := func(t *term) bool { return !t.isLiteral() || t.node.text == "." || t.node.text == "," }
	if call.text == "replace" && mark == flow.MarkComma && slices.ContainsFunc(arguments[1:], mayChangeMarks) {
		return flow.MarkUnclear
	}
	return mark
}

func literal(n *node) *term {
	column, text := flow.NewColumn("", n.literalType, flow.Texts{}), []byte(n.text)
	t := termOf(n, &column, func(*cursor) []byte { return text })
	t.column = nil
	if t.isNumber() {
		x := t.number(&cursor{})
		t.number = func(*cursor) number { return x }
	}
	return t
}

func (b *binder) column(n *node) *term {
	column, err := b.rows.Find(n.text)
	if err != nil {
		b.refuse(n, "%v", err)
		return literal(&node{at: n.at})
	}
	list := cells.Of(&column.Cells)
	return termOf(n, column, func(c *cursor) []byte { return list.At(c.row) })
}

// numbers returns a term as numbers. Text is read as a file's cells are, and refused at its row if it is no number.
func (b *binder) numbers(t *term) numberFunc {
	switch {
	case t.isNumber():
		return t.number
	case t.isTruth():
		b.refuse(t.node, "a number is needed, and this is a condition; write if(CONDITION, 1, 0)")
	case t.isTime():
		b.refuse(t.node, "a number is needed, and this is a date or a time; use days(FROM, TO) or hours(TIME)")
	case t.column != nil:
		b.checkCurrency(t.column)
	}
	return constant(b, t, t.readNumbers(), "a number")
}

// checkCurrency refuses amounts that may not be comparable.
func (b *binder) checkCurrency(column *flow.Column) {
	if row, first, second, found := cells.SecondCurrency(column); found {
		b.fail(b.rows.Place(row).Fault(flow.CodeBadCell,
			"the column %s has an amount in %s here, and one in %s above; convert all to one currency, "+
				"for which number(COLUMN) gives the bare amount",
			phrase.Quote(column.Name), phrase.Quote(second), phrase.Quote(first)).Err())
	}
}

// truths returns a term as a condition. A column may say yes and no in any of the ways that a file may.
func (b *binder) truths(t *term) truthFunc {
	switch {
	case t.isTruth():
		return t.truth
	case t.text == nil || t.isTime() || t.isLiteral() && t.isNumber():
		b.refuse(t.node, "a condition is needed, and this is %s", t.noun())
	}
	return constant(b, t, t.readTruths(), "a condition")
}

// seconds returns a term as a value of a type that has a date or a time.
func (b *binder) seconds(t *term, as flow.Type) numberFunc {
	noun := "a date"
	if cells.IsClocked(as) {
		noun = "a time"
	}
	if t.isNumber() || t.isTruth() {
		b.refuse(t.node, "%s is needed, and this is %s; write one in quotes", noun, t.noun())
	}
	return constant(b, t, t.readSeconds(as), noun)
}

// constant returns read as it is, unless the term is a literal. That is read once, and refused if it is not
// what is needed.
func constant[T any](b *binder, t *term, read func(*cursor) T, needed string) func(*cursor) T {
	if !t.isLiteral() || b.err != nil {
		return read
	}
	var c cursor
	value := read(&c)
	if c.fault != nil {
		b.refuse(t.node, "%s is needed, and this is %s", needed, t.noun())
	}
	return func(*cursor) T { return value }
}

// rowError words a cursor's fault.
func (b *binder) rowError(c *cursor) error {
	place := cmp.Or(c.fault.origin, b.rows.Place(c.row), b.place)
	if c.fault.subject == "" {
		return place.Fault(flow.CodeBadCell, "the formula %s %s", b.quoted(), c.fault.why).Err()
	}
	return place.Fault(flow.CodeBadCell, "in the formula %s, %s %s", b.quoted(), c.fault.subject, c.fault.why).Err()
}

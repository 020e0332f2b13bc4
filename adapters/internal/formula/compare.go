package formula

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// comparison orders two terms in a row. It reports false if either is missing.
type comparison = func(*cursor) (order int, isKnown bool)

// sizes returns the terms as numbers if they are ordered by size, and nil if they are ordered as text.
func (b *binder) sizes(terms ...*term) []numberFunc {
	read := b.numbers
	if at := slices.IndexFunc(terms, (*term).isTime); at >= 0 {
		read = func(t *term) numberFunc { return b.seconds(t, terms[at].valueType) }
	} else if slices.ContainsFunc(terms, (*term).looksDated) {
		read = func(t *term) numberFunc { return b.seconds(t, flow.TypeDateTime) }
	} else if !slices.ContainsFunc(terms, (*term).isOrderedAsNumber) {
		return nil
	}
	sizes := make([]numberFunc, len(terms))
	for i, t := range terms {
		sizes[i] = read(t)
	}
	return sizes
}

// looksDated reports whether a literal is a date, or a column starts with one in any order of day, month and year.
// Compared as text, 01/02/2025 would come before 31/01/2023, so such cells must be read as dates or be refused.
func (t *term) looksDated() bool {
	if t.valueType != flow.TypeText || t.column == nil {
		return t.isLiteral() && t.valueType == flow.TypeText && cells.LooksDated([]byte(t.node.text))
	}
	list := cells.Of(&t.column.Cells)
	for row := range list.Len() {
		if cell := list.At(row); len(cell) > 0 {
			return cells.LooksDated(cell)
		}
	}
	return false
}

// isOrderedAsNumber includes a column of text such as "$5" and "$10".
func (t *term) isOrderedAsNumber() bool {
	return t.isNumber() || t.column != nil && cells.HoldsNumbers(t.column)
}

func (b *binder) compare(left, right *term) comparison {
	if sizes := b.sizes(left, right); sizes != nil {
		first, second := sizes[0], sizes[1]
		return func(c *cursor) (int, bool) {
			x, y := first(c), second(c)
			return compareNumbers(x, y), !x.isMissing && !y.isMissing
		}
	}
	first, second := left.asText(), right.asText()
	return func(c *cursor) (int, bool) {
		x, y := first(c), second(c)
		return bytes.Compare(x, y), len(x) > 0 && len(y) > 0
	}
}

func ordering(holds func(order int) bool) bindFunc {
	return func(b *binder, arguments []*term) *term {
		compare := b.compare(arguments[0], arguments[1])
		return condition(func(c *cursor) truth {
			if order, isKnown := compare(c); isKnown {
				return truthOf(holds(order))
			}
			return unknown
		})
	}
}

func condition(holds truthFunc) *term { return &term{valueType: flow.TypeBool, truth: holds} }

// equality returns a test that is never left open: a missing value equals a missing value, and nothing else.
func (b *binder) equality(left, right *term) func(*cursor) bool {
	var first, second numberFunc
	switch {
	case left.isTruth() || right.isTruth():
		x, y := b.truths(left), b.truths(right)
		return func(c *cursor) bool { return x(c) == y(c) }
	case left.isTime() || right.isTime():
		sizes := b.sizes(left, right)
		first, second = sizes[0], sizes[1]
	case left.isNumber() && right.isNumber():
		first, second = left.number, right.number
	case left.isNumber():
		return equalsText(left.number, right)
	case right.isNumber():
		return equalsText(right.number, left)
	default:
		return func(c *cursor) bool { return bytes.Equal(left.text(c), right.text(c)) }
	}
	return func(c *cursor) bool {
		x, y := first(c), second(c)
		return x.isMissing == y.isMissing && (x.isMissing || compareNumbers(x, y) == 0)
	}
}

// equalsText tests whether a text spells a number. Ids may be numbers in some rows and words in others, so
// words are no fault here, and 007 is not 7.
func equalsText(value numberFunc, t *term) func(*cursor) bool {
	read := t.readNumbers()
	return func(c *cursor) bool {
		x, text := value(c), t.text(c)
		if x.isMissing || len(text) == 0 {
			return x.isMissing && len(text) == 0
		}
		return !cells.IsCode(text) && cells.IsAmount(text) && compareNumbers(x, read(c)) == 0
	}
}

// bindIn tests whether the first argument equals any other.
func bindIn(b *binder, arguments []*term) *term {
	b.warnOfNearMisses(arguments)
	compute, arguments := b.hold(arguments)
	value, texts := arguments[0], map[string]bool{}
	var tests []func(*cursor) bool
	for _, item := range arguments[1:] {
		if len(arguments) > 2 && item.isLiteral() && item.valueType == flow.TypeText &&
			value.valueType == flow.TypeText {
			texts[item.node.text] = true
		} else {
			tests = append(tests, b.equality(value, item))
		}
	}
	if len(texts) > 0 {
		tests = append(tests, func(c *cursor) bool { return texts[string(value.text(c))] })
	}
	return condition(func(c *cursor) truth {
		compute(c)
		for _, equals := range tests {
			if equals(c) {
				return yes
			}
		}
		return no
	})
}

func bindUnequal(b *binder, arguments []*term) *term {
	return bindNot(b, []*term{bindIn(b, arguments)})
}

// extreme makes min for the sign -1, and max for +1. Its result is missing if any argument is.
func extreme(sign int) bindFunc {
	return func(b *binder, arguments []*term) *term {
		if !slices.ContainsFunc(arguments, (*term).isTime) &&
			slices.ContainsFunc(arguments, (*term).isOrderedAsNumber) {
			return extremeNumber(b, arguments, sign)
		}
		compute, arguments := b.hold(arguments)
		sizes, texts := b.sizes(arguments...), each(arguments, (*term).asText)
		return b.choice(arguments, func(c *cursor) (chosen int) {
			compute(c)
			if sizes != nil {
				chosen, _ = findExtreme(c, sizes, sign)
				return chosen
			}
			for i, text := range texts {
				if len(text(c)) == 0 {
					return none
				} else if bytes.Compare(text(c), texts[chosen](c)) == sign {
					chosen = i
				}
			}
			return chosen
		})
	}
}

func extremeNumber(b *binder, arguments []*term, sign int) *term {
	values := make([]numberFunc, len(arguments))
	for i, t := range arguments {
		values[i] = b.numbers(t)
	}
	return &term{valueType: numberType(arguments...), number: func(c *cursor) number {
		_, x := findExtreme(c, values, sign)
		return x
	}}
}

func findExtreme(c *cursor, values []numberFunc, sign int) (chosen int, best number) {
	for i, value := range values {
		switch x := value(c); {
		case x.isMissing:
			return none, x
		case i == 0 || compareNumbers(x, best) == sign:
			chosen, best = i, x
		}
	}
	return chosen, best
}

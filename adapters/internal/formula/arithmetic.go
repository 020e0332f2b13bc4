package formula

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// numberType is that of a sum or a product: whole if all of its terms are.
func numberType(terms ...*term) flow.Type {
	if slices.ContainsFunc(terms, func(t *term) bool { return t.valueType != flow.TypeInteger && !t.isBlank() }) {
		return flow.TypeNumber
	}
	return flow.TypeInteger
}

// arithmetic makes an operator, whose result is missing if an operand is. A sign is that operator after a zero.
func arithmetic(operate func(x, y number) (number, error)) bindFunc {
	return func(b *binder, arguments []*term) *term {
		left, right := func(*cursor) number { return number{} }, b.numbers(arguments[len(arguments)-1])
		if len(arguments) == 2 {
			left = b.numbers(arguments[0])
		}
		return &term{valueType: numberType(arguments...), number: func(c *cursor) number {
			x, y := left(c), right(c)
			if x.isMissing || y.isMissing {
				return missingNumber
			}
			return c.check(operate(x, y))
		}}
	}
}

func bindDivision(b *binder, arguments []*term) *term {
	t := arithmetic(divide)(b, arguments)
	t.valueType = flow.TypeNumber
	return t
}

func bindAbs(b *binder, arguments []*term) *term {
	value := b.numbers(arguments[0])
	return &term{valueType: numberType(arguments...), number: func(c *cursor) number {
		x := value(c)
		if compareNumbers(x, number{}) < 0 {
			return x.negated()
		}
		return x
	}}
}

// bindNumber takes amounts in any currency, since the user has asked for the bare number.
func bindNumber(b *binder, arguments []*term) *term {
	t := arguments[0]
	if t.column != nil && t.valueType == flow.TypeText {
		return &term{valueType: flow.TypeNumber, number: t.readNumbers()}
	}
	return &term{valueType: numberType(t), number: b.numbers(t)}
}

var errPlaces = errors.New("needs a whole number of places from -100 to 100")

func rounding(way exact.Rounding) bindFunc {
	const mostPlaces = 100
	return func(b *binder, arguments []*term) *term {
		value, places := b.numbers(arguments[0]), func(*cursor) number { return number{} }
		t := &term{valueType: flow.TypeInteger}
		if len(arguments) == 2 {
			places, t.valueType = b.numbers(arguments[1]), flow.TypeNumber
		}
		t.number = func(c *cursor) number {
			x, count := value(c), places(c)
			whole, isWhole := count.whole()
			switch {
			case count.isMissing:
				return missingNumber
			case !isWhole || whole < -mostPlaces || whole > mostPlaces:
				return c.check(x, errPlaces)
			}
			return x.rounded(int(whole), way)
		}
		return t
	}
}

package formula

import (
	"cmp"
	"math/bits"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// number is a value on the way to a result. Nearly all are short decimals, which are
// computed in machine words. Any other is a [fraction], and so is any result that outgrows a word.
type number struct {
	// The value is units ÷ 10^places, unless wide is set. Both are within the bounds below.
	units     int64
	places    int
	wide      *fraction
	isMissing bool
}

// Units have at most so many digits, so that a sum of two fits a word. There are at most as many places.
const shortDigits, unitsBound = 18, 1e18

var powersOfTen = [shortDigits + 1]int64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

var missingNumber = number{isMissing: true}

func integer(v int) number { return number{units: int64(v)} }

func numberOf(x exact.Number) number {
	if places := max(-x.Exponent(), 0); places <= shortDigits {
		if units := x.Units(-places); isShort(units) {
			return number{units: units, places: places}
		}
	}
	return number{wide: &fraction{x, one}}
}

func isShort(units int64) bool { return -unitsBound < units && units < unitsBound }

// parseShort reads a cell such as -12.5, and reports false for any that is longer or is spelt otherwise.
func parseShort(cell []byte) (x number, ok bool) {
	isNegative := len(cell) > 0 && cell[0] == '-'
	if isNegative {
		cell = cell[1:]
	}
	if len(cell) == 0 || len(cell) > shortDigits || cell[0] == '.' {
		return x, false
	}
	for i, b := range cell {
		switch digit := b - '0'; {
		case digit <= 9:
			x.units = 10*x.units + int64(digit)
		case b == '.' && x.places == 0 && i < len(cell)-1:
			x.places = len(cell) - 1 - i
		default:
			return x, false
		}
	}
	if isNegative {
		x.units = -x.units
	}
	return x, true
}

func (x number) fraction() fraction {
	if x.wide != nil {
		return *x.wide
	}
	return fraction{exact.New(x.units, -x.places), one}
}

// shortProduct reports false if the product is not short.
func shortProduct(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low < unitsBound
}

// aligned returns two numbers in units of the same place, if they are short then.
func aligned(x, y number) (a, b int64, places int, ok bool) {
	switch a, b = x.units, y.units; {
	case x.wide != nil || y.wide != nil:
	case x.places < y.places:
		a, ok = shortProduct(a, powersOfTen[y.places-x.places])
	default:
		b, ok = shortProduct(b, powersOfTen[x.places-y.places])
	}
	return a, b, max(x.places, y.places), ok
}

func add(x, y number) (number, error) {
	if a, b, places, ok := aligned(x, y); ok && isShort(a+b) {
		return number{units: a + b, places: places}, nil
	}
	return x.fraction().add(y.fraction())
}

func (x number) negated() number {
	x.units = -x.units
	if x.wide != nil {
		x.wide = &fraction{x.wide.dividend.Neg(), x.wide.divisor}
	}
	return x
}

func subtract(x, y number) (number, error) { return add(x, y.negated()) }

func multiply(x, y number) (number, error) {
	units, ok := shortProduct(x.units, y.units)
	if places := x.places + y.places; ok && places <= shortDigits && x.wide == nil && y.wide == nil {
		return number{units: units, places: places}, nil
	}
	return x.fraction().multiply(y.fraction())
}

func divide(x, y number) (number, error) { return x.fraction().divide(y.fraction()) }

// modulo has the sign of y, as in a spreadsheet.
func modulo(x, y number) (number, error) {
	if x.fraction().isInf() || y.fraction().isInf() {
		return number{}, errNoValue
	}
	multiple, err := divide(x, y)
	if err == nil {
		multiple, err = multiply(multiple.rounded(0, exact.Floor), y)
	}
	if err != nil {
		return number{}, err
	}
	return subtract(x, multiple)
}

func (x number) rounded(places int, rounding exact.Rounding) number {
	if x.isMissing || x.wide == nil && x.places <= places || x.fraction().isInf() {
		return x
	}
	f := x.fraction()
	return numberOf(f.dividend.DivRound(f.divisor, places, rounding))
}

func (x number) whole() (_ int64, isWhole bool) {
	if x.wide != nil || x.isMissing {
		return 0, false
	}
	return x.units / powersOfTen[x.places], x.units%powersOfTen[x.places] == 0
}

func compareNumbers(x, y number) int {
	if a, b, _, ok := aligned(x, y); ok {
		return cmp.Compare(a, b)
	}
	return x.fraction().compare(y.fraction())
}

func (x number) appendTo(dst []byte) ([]byte, error) {
	switch {
	case x.isMissing:
		return dst, nil
	case x.wide != nil:
		return x.wide.appendTo(dst)
	}
	return exact.New(x.units, -x.places).Append(dst), nil
}

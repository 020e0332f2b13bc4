package formula

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// number is a value on the way to a result. It may be a fraction, so that round(a / b * c, 2) rounds only once.
type number struct {
	dividend exact.Number
	// divisor is nil for a decimal. Otherwise it is positive, and both are finite.
	divisor   *exact.Number
	isMissing bool
}

var missingNumber = number{isMissing: true}

// Each of these errors completes "the formula …".
var (
	errDivisionByZero = errors.New("divides by zero")
	errNoValue        = errors.New("has no value, as it sets infinity against infinity")
	errEndless        = errors.New("gives a quotient that does not end; round it, as in round(a / b, 2)")
	errTooLong        = fmt.Errorf("needs numbers of over %d digits; round its parts", mostDigits)
)

var one = exact.Int(1)

func (x number) isInf() bool { return x.dividend.IsInf() }

func (x number) divisorOrOne() exact.Number {
	if x.divisor == nil {
		return one
	}
	return *x.divisor
}

// fraction returns dividend ÷ divisor, for a divisor that is finite and not zero.
func fraction(dividend, divisor exact.Number) (number, error) {
	if divisor.Sign() < 0 {
		dividend, divisor = dividend.Neg(), divisor.Neg()
	}
	switch {
	case dividend.IsInf() || dividend.IsZero():
		return number{dividend: dividend}, nil
	case max(dividend.Width(), divisor.Width()) > mostDigits:
		return number{}, errTooLong
	}
	if quotient, ends := dividend.Div(divisor); ends {
		return decimal(quotient)
	}
	return number{dividend: dividend, divisor: &divisor}, nil
}

func decimal(x exact.Number) (number, error) {
	if x.Width() <= mostDigits {
		return number{dividend: x}, nil
	}
	// Its width may be only that of zeros at its end, which reading it again drops.
	var trimmed exact.Number
	if err := trimmed.UnmarshalText(x.Append(nil)); err != nil || trimmed.Width() > mostDigits {
		return number{}, errTooLong
	}
	return number{dividend: trimmed}, nil
}

func add(x, y number) (number, error) {
	switch {
	case x.isInf() && y.isInf() && x.dividend.Sign() != y.dividend.Sign():
		return number{}, errNoValue
	case x.divisor == nil && y.divisor == nil:
		return decimal(x.dividend.Add(y.dividend))
	}
	a, b := x.divisorOrOne(), y.divisorOrOne()
	// A sum of many fractions keeps a divisor that is a multiple of the next one, and so does not grow.
	if times, ends := a.Div(b); ends {
		return fraction(x.dividend.Add(y.dividend.Mul(times)), a)
	}
	return fraction(x.dividend.Mul(b).Add(y.dividend.Mul(a)), a.Mul(b))
}

func negate(x number) number {
	x.dividend = x.dividend.Neg()
	return x
}

func subtract(x, y number) (number, error) { return add(x, negate(y)) }

// multiply makes zero of zero times infinity: no flow on an arc without a limit, or a limit scaled to nothing.
func multiply(x, y number) (number, error) {
	if x.divisor == nil && y.divisor == nil {
		return decimal(x.dividend.Mul(y.dividend))
	}
	return fraction(x.dividend.Mul(y.dividend), x.divisorOrOne().Mul(y.divisorOrOne()))
}

func divide(x, y number) (number, error) {
	switch {
	case y.dividend.IsZero():
		return number{}, errDivisionByZero
	case x.isInf() && y.isInf():
		return number{}, errNoValue
	case y.isInf():
		return number{}, nil
	}
	return fraction(x.dividend.Mul(y.divisorOrOne()), y.dividend.Mul(x.divisorOrOne()))
}

// modulo has the sign of y, as in a spreadsheet.
func modulo(x, y number) (number, error) {
	if x.isInf() || y.isInf() {
		return number{}, errNoValue
	}
	quotient, err := divide(x, y)
	if err == nil {
		quotient, err = multiply(quotient.rounded(0, exact.Floor), y)
	}
	if err != nil {
		return number{}, err
	}
	return subtract(x, quotient)
}

func (x number) rounded(places int, rounding exact.Rounding) number {
	if x.isMissing || x.isInf() {
		return x
	}
	return number{dividend: x.dividend.DivRound(x.divisorOrOne(), places, rounding)}
}

func compareNumbers(x, y number) int {
	if x.divisor == nil && y.divisor == nil {
		return x.dividend.Cmp(y.dividend)
	}
	return x.dividend.Mul(y.divisorOrOne()).Cmp(y.dividend.Mul(x.divisorOrOne()))
}

// appendTo appends the number as a cell, or refuses one that Penstock could not read again.
func (x number) appendTo(dst []byte) ([]byte, error) {
	const surelyReadable = 100
	switch {
	case x.isMissing:
		return dst, nil
	case x.divisor != nil:
		return dst, errEndless
	}
	spelt := x.dividend.Append(dst)
	if len(spelt)-len(dst) > surelyReadable {
		if _, err := exact.Parse(spelt[len(dst):]); err != nil {
			return dst, fmt.Errorf("gives a number with %w; round it", err)
		}
	}
	return spelt, nil
}

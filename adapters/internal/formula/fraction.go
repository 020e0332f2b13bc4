package formula

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// fraction is a value of any size. It need not be a decimal, so that round(a / b * c, 2) rounds only once.
type fraction struct {
	// The divisor is positive and finite. It is 1 if the value is a decimal or infinite.
	dividend, divisor exact.Number
}

// Each of these errors completes "the formula …".
var (
	errDivisionByZero = errors.New("divides by zero")
	errNoValue        = errors.New("has no value, as it sets infinity against infinity")
	errEndless        = errors.New("gives a quotient that does not end; round it, as in round(a / b, 2)")
	errTooLong        = fmt.Errorf("needs numbers of over %d digits; round its parts", mostDigits)
)

var one = exact.Int(1)

func (x fraction) isInf() bool     { return x.dividend.IsInf() }
func (x fraction) isDecimal() bool { return x.divisor.Equal(one) }

// quotient returns dividend ÷ divisor, for a divisor that is finite and not zero.
func quotient(dividend, divisor exact.Number) (number, error) {
	if divisor.Sign() < 0 {
		dividend, divisor = dividend.Neg(), divisor.Neg()
	}
	if dividend.IsInf() || dividend.IsZero() {
		return numberOf(dividend), nil
	}
	if dividend, divisor = trimmed(dividend), trimmed(divisor); max(dividend.Width(), divisor.Width()) > mostDigits {
		return number{}, errTooLong
	}
	if divisor.Equal(one) {
		return numberOf(dividend), nil
	}
	if decimal, ends := dividend.Div(divisor); ends {
		return quotient(decimal, one)
	}
	return number{wide: &fraction{dividend, divisor}}, nil
}

// trimmed drops the zeros at the end of a number that seems too long, which may be all that makes it so.
func trimmed(x exact.Number) exact.Number {
	var respelt exact.Number
	if x.Width() > mostDigits && respelt.UnmarshalText(x.Append(nil)) == nil {
		return respelt
	}
	return x
}

func (x fraction) add(y fraction) (number, error) {
	if x.isInf() && y.isInf() && x.dividend.Sign() != y.dividend.Sign() {
		return number{}, errNoValue
	}
	// A sum of many fractions keeps a divisor that is a multiple of the next one, and so does not grow.
	if times, ends := x.divisor.Div(y.divisor); ends {
		return quotient(x.dividend.Add(y.dividend.Mul(times)), x.divisor)
	}
	return quotient(x.dividend.Mul(y.divisor).Add(y.dividend.Mul(x.divisor)), x.divisor.Mul(y.divisor))
}

// multiply makes zero of zero times infinity: no flow on an arc without a limit, or a limit scaled to nothing.
func (x fraction) multiply(y fraction) (number, error) {
	return quotient(x.dividend.Mul(y.dividend), x.divisor.Mul(y.divisor))
}

func (x fraction) divide(y fraction) (number, error) {
	switch {
	case y.dividend.IsZero():
		return number{}, errDivisionByZero
	case x.isInf() && y.isInf():
		return number{}, errNoValue
	case y.isInf():
		return number{}, nil
	}
	return quotient(x.dividend.Mul(y.divisor), y.dividend.Mul(x.divisor))
}

func (x fraction) compare(y fraction) int {
	return x.dividend.Mul(y.divisor).Cmp(y.dividend.Mul(x.divisor))
}

// appendTo appends the number as a cell, or refuses one that Penstock could not read again.
func (x fraction) appendTo(dst []byte) ([]byte, error) {
	if !x.isDecimal() {
		return dst, errEndless
	}
	spelt := x.dividend.Append(dst)
	if _, err := exact.Parse(spelt[len(dst):]); err != nil {
		return dst, fmt.Errorf("gives a number with %w; round it", err)
	}
	return spelt, nil
}

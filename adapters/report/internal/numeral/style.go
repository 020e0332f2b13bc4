package numeral

import (
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

const (
	// A column keeps usualPlaces decimals, or more if its largest number needs them for significantDigits.
	usualPlaces, significantDigits = 2, 4
	// Decimals give way where a number would have more than mostDigits.
	mostDigits = 12
	// longest is the number of characters past which a number is written with an exponent.
	longest = 19
)

// Style is one way of writing all the numbers of a column, so that their digits line up.
type Style struct {
	places int
	// isTiny says that all the numbers lie too far behind the point to be written without an exponent.
	isTiny bool
}

// StyleOf chooses the decimal places for some numbers. They are no more than any of them needs.
func StyleOf(numbers ...exact.Number) Style {
	var largest exact.Number
	needed := 0
	for _, x := range numbers {
		if !x.IsInf() {
			largest, needed = exact.Max(largest, x.Abs()), max(needed, -x.Exponent())
		}
	}
	if needed == 0 {
		return Style{}
	}
	whole := magnitude(largest) + 1
	places := min(needed, max(usualPlaces, significantDigits-whole), max(0, mostDigits-whole))
	return Style{places: places, isTiny: places > mostDigits}
}

// Format writes a number. One that would round to zero is written as a bound, such as "<0.01".
func (s Style) Format(x exact.Number) string {
	if x.IsInf() || s.isTiny {
		return Within(x, mostDigits)
	}
	rounded, step := round(x, s.places), exact.New(1, -s.places)
	switch {
	case rounded.IsZero() && x.Sign() > 0:
		return "<" + Exact(step)
	case rounded.IsZero() && x.Sign() < 0:
		return ">" + Exact(step.Neg())
	}
	whole, fraction, _ := strings.Cut(Exact(rounded), ".")
	switch {
	case len(strings.TrimPrefix(whole, "−")) > longest:
		return Within(x, 15)
	case s.places == 0:
		return whole
	}
	return whole + "." + fraction + strings.Repeat("0", s.places-len(fraction))
}

// IsExact reports whether [Style.Format] loses nothing of a number.
func (s Style) IsExact(x exact.Number) bool {
	return !strings.Contains(s.Format(x), "≈") && (s.isTiny || -x.Exponent() <= s.places)
}

func round(x exact.Number, places int) exact.Number {
	if -x.Exponent() <= places {
		return x
	}
	return x.DivRound(exact.Int(1), places, exact.Nearest)
}

// magnitude returns the place of the first digit that is not zero: 2 for 345 and -2 for 0.05.
func magnitude(x exact.Number) int {
	whole, fraction, _ := strings.Cut(x.Abs().String(), ".")
	if whole != "0" {
		return len(whole) - 1
	}
	return len(strings.TrimLeft(fraction, "0")) - len(fraction) - 1
}

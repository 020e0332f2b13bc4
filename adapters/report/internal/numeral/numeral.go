// Package numeral writes exact numbers for people to read. Its rounding never hides a difference that
// matters: what is not zero is never written as zero, and a part is never written as its whole.
package numeral

import (
	"math/big"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Exact writes a number with every digit, and with commas between thousands.
func Exact(x exact.Number) string {
	sign := ""
	if x.Sign() < 0 {
		sign = "−"
	}
	if x.IsInf() {
		return sign + "∞"
	}
	whole, fraction, hasFraction := strings.Cut(x.Abs().String(), ".")
	var b strings.Builder
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(whole[i])
	}
	if hasFraction {
		b.WriteString("." + fraction)
	}
	return sign + b.String()
}

// Within rounds only a number that takes more than about the given number of characters, and says so with "≈".
func Within(x exact.Number, most int) string {
	if text := Exact(x); len(text) <= most {
		return text
	}
	text := new(big.Float).SetPrec(uint(128+4*most)).SetRat(x.Rat()).Text('g', max(most/2, 3))
	rounded, err := exact.Parse(text)
	sign := "≈"
	if err == nil && rounded.Equal(x) {
		sign = ""
	}
	if err == nil && len(Exact(rounded)) <= most {
		return sign + Exact(rounded)
	}
	return sign + strings.NewReplacer("e+", "e", "-", "−").Replace(text)
}

// Rounded writes a number that stands alone, as in a sentence.
func Rounded(x exact.Number) string { return StyleOf(x).Format(x) }

// Apart writes two numbers that are compared in a sentence, with enough digits to differ if they do.
func Apart(x, y exact.Number) (string, string) {
	if a, b := Rounded(x), Rounded(y); x.Equal(y) || digits(a) != digits(b) {
		return a, b
	}
	places := max(0, -magnitude(x.Sub(y)))
	return Exact(round(x, places)), Exact(round(y, places))
}

// digits drops the marks and the padding of a rounded number.
func digits(text string) string {
	text = strings.TrimPrefix(text, "≈")
	if !strings.Contains(text, ".") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

// Percent writes part ÷ whole to one decimal place. It is 0% or 100% only if it is exactly that.
// The whole must be finite and positive.
func Percent(part, whole exact.Number) string {
	hundred := exact.Int(100)
	share := part.Mul(hundred).DivRound(whole, 1, exact.Nearest)
	if share.Equal(hundred) && part.Cmp(whole) < 0 {
		return ">99.9%"
	}
	if share.IsZero() && part.Sign() > 0 {
		return "<0.1%"
	}
	return Style{places: 1}.Format(share) + "%"
}

package exact

import (
	"math/big"
	"math/bits"
)

// Rounding says where a number goes that lies between two multiples of the last place.
type Rounding int

// The roundings.
const (
	// Nearest takes the nearer multiple, and from halfway the one farther from zero.
	Nearest Rounding = iota
	Floor
	Ceiling
)

// Div returns x ÷ y, and reports false if that is no decimal, as 1 ÷ 3 is not.
// Both must be finite, and y must not be zero.
func (x Number) Div(y Number) (quotient Number, ends bool) {
	quotient = x.DivRound(y, y.mostFactorsOfTen()+y.exp-x.exp, Nearest)
	return quotient, quotient.Mul(y).Equal(x)
}

// mostFactorsOfTen bounds how often 2, or 5, divides the coefficient. A quotient
// that ends has at most so many more places than the dividend.
func (x Number) mostFactorsOfTen() int {
	magnitude := x.small.abs()
	if x.large != nil || magnitude.hi != 0 {
		return x.bitLength()
	}
	fives := 0
	for rest := magnitude.lo; rest != 0 && rest%5 == 0; rest /= 5 {
		fives++
	}
	return max(fives, bits.TrailingZeros64(magnitude.lo))
}

// DivRound returns x ÷ y with the given number of decimal places, which is negative for tens, hundreds and so on.
// Both must be finite, and y must not be zero.
func (x Number) DivRound(y Number, places int, rounding Rounding) Number {
	if x.IsInf() || y.IsInf() || y.IsZero() {
		panic("exact: division by zero, or with an infinity")
	}
	// With both coefficients at these exponents, their quotient counts units of the last place.
	dividendExp := min(x.exp, y.exp-places)
	divisorExp, isNegative := dividendExp+places, x.Sign()*y.Sign() < 0
	var quotient Number
	var isExact, isHalfOrMore bool
	a, aFits := x.smallAt(dividendExp)
	b, bFits := y.smallAt(divisorExp)
	b = b.abs()
	if aFits && bFits && b.hi == 0 {
		units, remainder := a.abs().divWord(b.lo)
		quotient, isExact = Number{small: units, exp: -places}, remainder == 0
		isHalfOrMore = remainder >= b.lo-remainder
	} else {
		divisor := y.bigAt(divisorExp)
		units, remainder := new(big.Int).QuoRem(x.bigAt(dividendExp), divisor, new(big.Int))
		quotient, isExact = fromBig(units.Abs(units), -places), remainder.Sign() == 0
		isHalfOrMore = remainder.Lsh(remainder, 1).CmpAbs(divisor) >= 0
	}
	if !isExact && (rounding == Nearest && isHalfOrMore ||
		rounding == Floor && isNegative || rounding == Ceiling && !isNegative) {
		quotient = quotient.Add(New(1, -places))
	}
	if isNegative {
		return quotient.Neg()
	}
	return quotient
}

// Width returns a bound on the digits of [Number.String], at no cost. It may be some digits too high,
// and counts any zeros at the end that arithmetic has left.
func (x Number) Width() int {
	const digitsPer1000Bits = 302
	return x.bitLength()*digitsPer1000Bits/1000 + 1 + max(x.exp, -x.exp)
}

func (x Number) bitLength() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	magnitude := x.small.abs()
	if magnitude.hi != 0 {
		return 64 + bits.Len64(uint64(magnitude.hi))
	}
	return bits.Len64(magnitude.lo)
}

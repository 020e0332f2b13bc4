// Package exact provides decimal numbers that never round or overflow, and
// columns that store them compactly.
package exact

import (
	"math"
	"math/big"
)

// Number is a decimal of any size, or an infinity. The zero value is 0.
// Numbers are immutable; compare them with [Number.Cmp] or [Number.Equal].
type Number struct {
	_ [0]func() // one value has many forms, so == must not compile

	// The value is the coefficient times 10^exp. The coefficient is large
	// where that is set, and small otherwise.
	small int128
	large *big.Int
	exp   int
}

// An infinity is recognised by the address of its coefficient.
var plusInfinity, minusInfinity = big.NewInt(1), big.NewInt(-1)

// Int returns the integer v.
func Int(v int64) Number { return Number{small: widen(v)} }

// New returns coefficient × 10^exponent.
func New(coefficient int64, exponent int) Number {
	return Number{small: widen(coefficient), exp: exponent}
}

// Inf returns positive infinity.
func Inf() Number { return Number{large: plusInfinity} }

func fromBig(coefficient *big.Int, exponent int) Number {
	if small, ok := narrowBig(coefficient); ok {
		return Number{small: small, exp: exponent}
	}
	return Number{large: coefficient, exp: exponent}
}

// IsInf reports whether x is positive or negative infinity.
func (x Number) IsInf() bool { return x.large == plusInfinity || x.large == minusInfinity }

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.large == nil && x.small.isZero() }

// Sign returns -1, 0 or +1.
func (x Number) Sign() int {
	switch {
	case x.large != nil:
		return x.large.Sign()
	case x.small.hi < 0:
		return -1
	case x.small.isZero():
		return 0
	}
	return 1
}

// Neg returns -x.
func (x Number) Neg() Number {
	switch x.large {
	case nil:
		return Number{small: x.small.neg(), exp: x.exp}
	case plusInfinity:
		return Number{large: minusInfinity}
	case minusInfinity:
		return Inf()
	}
	return Number{large: new(big.Int).Neg(x.large), exp: x.exp}
}

// Abs returns |x|.
func (x Number) Abs() Number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y. It panics on infinities of opposite sign.
func (x Number) Add(y Number) Number {
	if x.exp == y.exp && x.large == nil && y.large == nil && x.small.isSafeToAdd() && y.small.isSafeToAdd() {
		return Number{small: x.small.add(y.small), exp: x.exp}
	}
	return addUnaligned(x, y, false)
}

// Sub returns x - y. It panics on infinities of the same sign.
func (x Number) Sub(y Number) Number {
	if x.exp == y.exp && x.large == nil && y.large == nil && x.small.isSafeToAdd() && y.small.isSafeToAdd() {
		return Number{small: x.small.sub(y.small), exp: x.exp}
	}
	return addUnaligned(x, y, true)
}

// addUnaligned returns x + y, or x - y if isDifference is set.
func addUnaligned(x, y Number, isDifference bool) Number {
	// To negate a large coefficient would copy it, so that one is left for the subtraction.
	if isDifference && (y.large == nil || y.IsInf() || x.IsZero()) {
		y, isDifference = y.Neg(), false
	}
	switch {
	case y.IsZero():
		return x
	case x.IsZero():
		return y
	case x.IsInf() && y.IsInf() && x.large != y.large:
		panic("exact: sum of opposite infinities")
	case x.IsInf():
		return x
	case y.IsInf():
		return y
	}
	exp := min(x.exp, y.exp)
	if a, ok := x.smallAt(exp); ok && a.isSafeToAdd() {
		if b, ok := y.smallAt(exp); ok && b.isSafeToAdd() {
			return Number{small: a.add(b), exp: exp}
		}
	}
	return addLarge(x, y, isDifference)
}

// smallAt returns the coefficient of x for an exponent of at most x.exp.
func (x Number) smallAt(exp int) (int128, bool) {
	if x.large != nil {
		return int128{}, false
	}
	if x.exp == exp {
		return x.small, true
	}
	return x.small.shifted(x.exp - exp)
}

// Mul returns x × y. Zero times an infinity is zero.
func (x Number) Mul(y Number) Number {
	if x.large == nil && y.large == nil {
		a, b := x.small, y.small
		if !b.fitsInt64() {
			a, b = b, a
		}
		if b.fitsInt64() {
			if b.hi < 0 {
				a, b = a.neg(), b.neg()
			}
			if product, ok := a.mulWord(b.lo); ok {
				return Number{small: product, exp: x.exp + y.exp}
			}
		}
	}
	switch sign := x.Sign() * y.Sign(); {
	case sign == 0:
		return Number{}
	case !x.IsInf() && !y.IsInf():
		return fromBig(new(big.Int).Mul(x.bigAt(x.exp), y.bigAt(y.exp)), x.exp+y.exp)
	case sign > 0:
		return Inf()
	}
	return Inf().Neg()
}

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x Number) Cmp(y Number) int {
	if x.exp != y.exp || x.large != nil || y.large != nil {
		return compareUnaligned(x, y)
	}
	switch {
	case x.small == y.small:
		return 0
	case x.small.less(y.small):
		return -1
	}
	return 1
}

func compareUnaligned(x, y Number) int {
	sign, other := x.Sign(), y.Sign()
	switch {
	case sign < other:
		return -1
	case sign > other:
		return 1
	case sign == 0 || x.IsInf() && y.IsInf():
		return 0
	case x.IsInf():
		return sign
	case y.IsInf():
		return -sign
	}
	if x.exp == y.exp && x.large != nil && y.large != nil {
		return x.large.Cmp(y.large)
	}
	if order := compareSizes(x, y); order != 0 {
		return sign * order
	}
	return x.Sub(y).Sign()
}

// compareSizes compares |x| and |y|, which are finite and not zero, by their bit lengths and exponents alone.
// It returns 0 if they are too close to tell.
func compareSizes(x, y Number) int {
	// Logarithms to base 2 are in fixed point. That of ten is off by less than one unit, and a bit
	// length by less than one bit.
	const bit, ten = 1 << 16, 217706
	digits := int64(x.exp - y.exp)
	difference := int64(x.bitLength()-y.bitLength())*bit + digits*ten
	switch doubt := bit + max(digits, -digits); {
	case difference > doubt:
		return 1
	case difference < -doubt:
		return -1
	}
	return 0
}

// Equal reports whether x and y are the same number.
func (x Number) Equal(y Number) bool { return x.Cmp(y) == 0 }

// Min returns the smaller of x and y.
func Min(x, y Number) Number {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the larger of x and y.
func Max(x, y Number) Number {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}

// Units returns how many whole units of 10^exponent x holds, rounded toward
// zero. Results that an int64 cannot hold become ±[math.MaxInt64].
func (x Number) Units(exponent int) int64 {
	units, digits := x.small.abs(), x.exp-exponent
	fits := true
	switch {
	case x.IsInf():
		fits = false
	case x.large != nil && digits < 0:
		units, fits = largeUnits(x, exponent)
	case x.large != nil:
		fits = false
	case digits > 0:
		units, fits = units.shifted(digits)
	default:
		for ; digits < 0 && !units.isZero(); digits += wordDigits {
			units, _ = units.divWord(powersOfTen[min(-digits, wordDigits)])
		}
	}
	if !fits || !units.fitsInt64() {
		return int64(x.Sign()) * math.MaxInt64
	}
	return int64(x.Sign()) * int64(units.lo)
}

// Exponent returns the place of the last non-zero digit: -2 for 1.25 and 3 for
// 7000. It is 0 for zero and the infinities.
func (x Number) Exponent() int { return x.trimmed().exp }

// LeadingExponent returns the place of the first digit that is not zero: 0 for 1.25 and -2 for 0.07.
// It is 0 for zero and the infinities.
func (x Number) LeadingExponent() int {
	if x.IsZero() || x.IsInf() {
		return 0
	}
	// The factor is just under the logarithm of 2, so this is the coefficient's place or a little less.
	place := int(int64(x.bitLength()-1) * 30_102_999 / 100_000_000)
	for x.reachesPlace(place + 1) {
		place++
	}
	return x.exp + place
}

// reachesPlace reports whether the coefficient's magnitude is at least 10^place.
func (x Number) reachesPlace(place int) bool {
	switch magnitude := x.small.abs(); {
	case x.large != nil:
		return x.large.CmpAbs(bigPowerOfTen(place)) >= 0
	case place <= wordDigits:
		return !magnitude.less(int128{lo: powersOfTen[place]})
	default:
		high, _ := magnitude.divWord(powersOfTen[wordDigits])
		return place <= 2*wordDigits && high.lo >= powersOfTen[place-wordDigits]
	}
}

// trimmed drops the trailing zeros of the coefficient.
func (x Number) trimmed() Number {
	if x.IsZero() || x.IsInf() {
		return Number{large: x.large}
	}
	if x.large != nil {
		if x = trimLarge(x); x.large != nil {
			return x
		}
	}
	magnitude, exp := x.small.abs(), x.exp
	for {
		quotient, remainder := magnitude.divWord(10)
		if remainder != 0 {
			break
		}
		magnitude, exp = quotient, exp+1
	}
	if x.small.hi < 0 {
		magnitude = magnitude.neg()
	}
	return Number{small: magnitude, exp: exp}
}

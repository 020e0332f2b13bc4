package exact

import (
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"
)

// bigPowers holds each power of ten that has been asked for. It reaches across the products of two inputs.
var bigPowers [4 * (inputExponent + inputDigits)]atomic.Pointer[big.Int]

// bigPowerOfTen returns 10^digits. The result must not be changed.
func bigPowerOfTen(digits int) *big.Int {
	isKept := digits < len(bigPowers)
	if isKept {
		if power := bigPowers[digits].Load(); power != nil {
			return power
		}
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(digits)), nil)
	if isKept {
		bigPowers[digits].Store(power)
	}
	return power
}

// scratch is the space for one operation on large coefficients, so that only its result is allocated.
type scratch struct{ small, x, y, result big.Int }

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// coefficient returns that of the finite x for an exponent of at most x.exp, perhaps in z. It must not be changed.
func (s *scratch) coefficient(z *big.Int, x Number, exp int) *big.Int {
	switch {
	case x.exp == exp && x.large != nil:
		return x.large
	case x.exp == exp:
		return x.small.toBig(z)
	case x.large != nil:
		return z.Mul(x.large, bigPowerOfTen(x.exp-exp))
	}
	return z.Mul(x.small.toBig(&s.small), bigPowerOfTen(x.exp-exp))
}

// bigAt is [Number.smallAt] for any finite size. The result must not be changed.
func (x Number) bigAt(exp int) *big.Int { return new(scratch).coefficient(new(big.Int), x, exp) }

// addLarge returns x + y, or x - y if isDifference is set. Both are finite.
func addLarge(x, y Number, isDifference bool) Number {
	s, exp := scratches.Get().(*scratch), min(x.exp, y.exp)
	if a, b := s.coefficient(&s.x, x, exp), s.coefficient(&s.y, y, exp); isDifference {
		s.result.Sub(a, b)
	} else {
		s.result.Add(a, b)
	}
	return s.finish(exp)
}

// finish returns the result as a coefficient of 10^exp, and gives the scratch space back.
func (s *scratch) finish(exp int) Number {
	x := fromBig(&s.result, exp)
	if x.large != nil {
		x.large = new(big.Int).Set(x.large)
	}
	scratches.Put(s)
	return x
}

// largeUnits returns how many whole units of 10^exponent |x| holds, for a large coefficient and an exponent
// above x.exp. It may report false for any result beyond an int64.
func largeUnits(x Number, exponent int) (units int128, fits bool) {
	if compareSizes(x, New(1, exponent)) < 0 {
		return int128{}, true
	}
	if compareSizes(x, New(1, exponent+wordDigits)) > 0 {
		return int128{}, false
	}
	s := scratches.Get().(*scratch)
	s.result.QuoRem(x.large, bigPowerOfTen(exponent-x.exp), &s.x)
	units, fits = narrowBig(&s.result)
	scratches.Put(s)
	return units.abs(), fits
}

// trimLarge drops trailing zeros of a large coefficient, many at a time, until none is left or the rest is small.
func trimLarge(x Number) Number {
	// Each trailing decimal zero is also a trailing binary zero.
	for zeros := int(x.large.TrailingZeroBits()); x.large != nil && zeros > 0 && isMultipleOfFive(x.large); {
		quotient, remainder := new(big.Int).QuoRem(x.large, bigPowerOfTen(zeros), new(big.Int))
		if remainder.Sign() != 0 {
			zeros /= 2
			continue
		}
		x, zeros = fromBig(quotient, x.exp+zeros), min(zeros, int(quotient.TrailingZeroBits()))
	}
	return x
}

// isMultipleOfFive adds up the words, since their base leaves 1 when it is divided by five.
func isMultipleOfFive(z *big.Int) bool {
	var sum big.Word
	for _, word := range z.Bits() {
		sum += word % 5
	}
	return sum%5 == 0
}

// toBig sets z to a, and returns z.
func (a int128) toBig(z *big.Int) *big.Int {
	magnitude, words := a.abs(), z.Bits()[:0]
	for _, half := range [2]uint64{magnitude.lo, uint64(magnitude.hi)} {
		for shift := 0; shift < 64; shift += bits.UintSize {
			words = append(words, big.Word(half>>shift))
		}
	}
	z.SetBits(words)
	if a.hi < 0 {
		z.Neg(z)
	}
	return z
}

func narrowBig(z *big.Int) (int128, bool) {
	if z.BitLen() > 126 {
		return int128{}, false
	}
	var halves [2]uint64
	for i, word := range z.Bits() {
		halves[i*bits.UintSize/64] |= uint64(word) << (i * bits.UintSize % 64)
	}
	magnitude := int128{int64(halves[1]), halves[0]}
	if z.Sign() < 0 {
		return magnitude.neg(), true
	}
	return magnitude, true
}

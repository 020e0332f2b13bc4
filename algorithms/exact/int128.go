package exact

import "math/bits"

// int128 is a two's-complement integer. Its high word is never math.MinInt64,
// so negation cannot overflow and columns can use that word as a marker.
type int128 struct {
	hi int64
	lo uint64
}

// widen extends the sign of v into the high word.
func widen(v int64) int128 { return int128{v >> 63, uint64(v)} }

func (a int128) isZero() bool { return uint64(a.hi)|a.lo == 0 }

// fitsInt64 reports whether the high word only repeats the sign of the low word.
func (a int128) fitsInt64() bool { return a.hi == int64(a.lo)>>63 }

func (a int128) less(b int128) bool { return a.hi < b.hi || a.hi == b.hi && a.lo < b.lo }

func (a int128) neg() int128 {
	lo, borrow := bits.Sub64(0, a.lo, 0)
	return int128{-a.hi - int64(borrow), lo}
}

func (a int128) abs() int128 {
	if a.hi < 0 {
		return a.neg()
	}
	return a
}

// isSafeToAdd reports whether a lies within ±2^125, where a sum of two cannot overflow.
func (a int128) isSafeToAdd() bool { return uint64(a.hi+1<<61) < 1<<62 }

func (a int128) add(b int128) int128 {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	return int128{a.hi + b.hi + int64(carry), lo}
}

func (a int128) sub(b int128) int128 {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	return int128{a.hi - b.hi - int64(borrow), lo}
}

// mulWord returns a × w. It reports false if the product's magnitude reaches 2^126.
func (a int128) mulWord(w uint64) (int128, bool) {
	m := a.abs()
	carry, lo := bits.Mul64(m.lo, w)
	over, hi := bits.Mul64(uint64(m.hi), w)
	hi, out := bits.Add64(hi, carry, 0)
	if over|out != 0 || hi >= 1<<62 {
		return int128{}, false
	}
	if a.hi < 0 {
		return int128{int64(hi), lo}.neg(), true
	}
	return int128{int64(hi), lo}, true
}

// divWord divides a non-negative number.
func (a int128) divWord(w uint64) (quotient int128, remainder uint64) {
	if uint64(a.hi) < w {
		lo, remainder := bits.Div64(uint64(a.hi), a.lo, w)
		return int128{0, lo}, remainder
	}
	lo, remainder := bits.Div64(uint64(a.hi)%w, a.lo, w)
	return int128{int64(uint64(a.hi) / w), lo}, remainder
}

const wordDigits = 19

var powersOfTen = [wordDigits + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10,
	1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// shifted multiplies by 10^digits, for digits ≥ 0.
func (a int128) shifted(digits int) (_ int128, ok bool) {
	if a.isZero() {
		return a, true
	}
	for ; digits > wordDigits; digits -= wordDigits {
		if a, ok = a.mulWord(powersOfTen[wordDigits]); !ok {
			return a, false
		}
	}
	return a.mulWord(powersOfTen[digits])
}

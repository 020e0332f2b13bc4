package cancelling

import "math/bits"

// mean is the fraction cost/arcs. [mean.less] needs a negative cost and a positive number of arcs.
type mean struct{ cost, arcs int64 }

// less compares two negative means exactly.
func (m mean) less(other mean) bool {
	high, low := bits.Mul64(uint64(-m.cost), uint64(other.arcs))
	otherHigh, otherLow := bits.Mul64(uint64(-other.cost), uint64(m.arcs))
	return high > otherHigh || high == otherHigh && low > otherLow
}

// isNegativeAt reports whether m.cost - λ·m.arcs is negative, for any m and a negative λ.
func (m mean) isNegativeAt(lambda mean) bool {
	switch {
	case m.cost >= 0 && m.arcs >= 0:
		return false
	case m.cost <= 0 && m.arcs <= 0:
		return true
	case m.cost < 0:
		return m.less(lambda)
	}
	return lambda.less(mean{-m.cost, -m.arcs})
}

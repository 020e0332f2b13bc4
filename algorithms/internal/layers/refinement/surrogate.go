package refinement

import (
	"math"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

const (
	// A decade is common unless it holds fewer numbers than the fullest, by a factor of rarity.
	rarity = 256
	// firstDigits is about how many digits a first round of costs sees, and roundDigits how many a later round adds.
	firstDigits, roundDigits = 7, 12
	// widestGap is the most digits that surrogate costs keep free above a common decade.
	widestGap = 4
)

// decades is a histogram of a column's finite numbers, other than zero, by the place of their first digit.
type decades struct {
	lowest int   // the place of count[0]
	count  []int // its first and last entries are not zero
	common int   // the least count of a common decade
}

func decadesOf(c *exact.Column) *decades {
	d := &decades{}
	for _, x := range c.All() {
		if x.IsZero() || x.IsInf() {
			continue
		}
		place := x.LeadingExponent()
		if d.count == nil {
			d.lowest = place
		}
		if place < d.lowest {
			d.count, d.lowest = slices.Insert(d.count, 0, make([]int, d.lowest-place)...), place
		}
		if place > d.highest() {
			d.count = append(d.count, make([]int, place-d.highest())...)
		}
		d.count[place-d.lowest]++
	}
	for _, count := range d.count {
		d.common = max(d.common, (count+rarity-1)/rarity)
	}
	return d
}

func (d *decades) highest() int { return d.lowest + len(d.count) - 1 }

func (d *decades) lowestCommon() int {
	return d.lowest + slices.IndexFunc(d.count, func(count int) bool { return count >= d.common })
}

// defeatRounding reports whether a first round would see nothing of many of these costs, or many rounds would follow.
func (d *decades) defeatRounding(finestExponent int) bool {
	return d.highest()-d.lowestCommon() > firstDigits || d.highest()-finestExponent > 3*roundDigits
}

// squeeze returns, for each decade and one more, how many kept decades lie below it. Kept are the common
// decades, and as many as gap above each.
func (d *decades) squeeze(gap int) []int {
	below, left := make([]int, len(d.count)+1), 0
	for i, count := range d.count {
		if count >= d.common {
			left = gap + 1
		}
		below[i+1] = below[i]
		if left > 0 {
			below[i+1]++
			left--
		}
	}
	return below
}

// surrogate returns costs within ±limit that keep the signs and the order of the given ones, so that an
// optimum for them is a good guess. Where the limit allows, neighbouring decades keep their ratios too, and
// only the ranges that hold few costs or none shrink.
func (d *decades) surrogate(cost *exact.Column, limit int64) []int64 {
	const leastFraction = 2
	digits, gap := exact.Int(limit).LeadingExponent(), widestGap
	below := d.squeeze(gap)
	for gap > 1 && below[len(d.count)]+leastFraction > digits {
		gap--
		below = d.squeeze(gap)
	}
	kept := below[len(d.count)]
	// fraction is the number of digits below the lowest common decade.
	fraction := min(digits-kept, firstDigits-2)
	magnitude := func(x exact.Number) int64 {
		place := x.LeadingExponent()
		i := place - d.lowest
		switch {
		case fraction < 0:
			// There are too many decades for their ratios, so they share the bits evenly. Some stay
			// free, so that the reduced costs of later rounds mostly fit too.
			tenths := int64(10*below[i]) + x.Units(place)*int64(below[i+1]-below[i])
			return powerOfTwo(tenths * int64(bits.Len64(uint64(limit))*7/8) * 256 / int64(10*kept))
		case below[i+1] > below[i]:
			return x.Units(place - below[i] - fraction)
		}
		return exact.New(1, below[i]+fraction).Units(0)
	}
	units, bottom := memory.Make[int64](cost.Len()), d.lowestCommon()
	forkjoin.For(len(units), func(lo, hi int) {
		for a := lo; a < hi; a++ {
			if x := cost.At(a); x.Abs().Cmp(exact.New(1, bottom)) < 0 {
				units[a] = x.Units(bottom - max(fraction, 0))
			} else {
				units[a] = int64(x.Sign()) * magnitude(x.Abs())
			}
		}
	})
	return withoutCommonZeros(units, exact.New(1, fraction+widestGap).Units(0))
}

// powerOfTwo returns about 2^(t/256). It interpolates in integers, which gives the same on every machine.
func powerOfTwo(t int64) int64 {
	high, low := bits.Mul64(uint64(256+t%256), 1<<(t/256))
	return int64(high<<56 | low>>8)
}

// withoutCommonZeros divides the units by the greatest power of ten that those below ceiling share, since
// small costs are quicker to solve. The others have digits to spare.
func withoutCommonZeros(units []int64, ceiling int64) []int64 {
	divisor := max(ceiling/int64(math.Pow10(widestGap)), 1)
	for _, x := range units {
		for divisor > 1 && max(x, -x) < ceiling && x%divisor != 0 {
			divisor /= 10
		}
	}
	for a := 0; a < len(units) && divisor > 1; a++ {
		units[a] /= divisor
	}
	return units
}

package exact

import (
	"math"
	"slices"
)

// InfiniteUnits is how positive infinity appears among a column's int64 units.
const InfiniteUnits = math.MaxInt64

const (
	// rareMark, as a high word, says that the low word is an index into Column.rare.
	rareMark = math.MinInt64
	// finestExponent keeps one tiny number from pushing all others out of 128 bits.
	finestExponent = -30
)

// Column is a list of numbers. The zero value is empty.
//
// A column takes the smallest of three forms that holds its numbers: one number
// repeated, one int64 each, or 128 bits each with a side list for the rest.
// Copies of a column share storage, as slices do: [Column.Clone] it before
// changing one that others hold.
type Column struct {
	length int
	exp    int     // low and high count units of 10^exp
	low    []int64 // nil while every number is fill
	high   []int64 // nil while every number fits low
	rare   []Number
	fill   Number
	// failedExp is the highest exponent to which lowering exp has failed, or 0. It saves trying again.
	failedExp int
}

// Repeat returns a column of count copies of x, in constant space.
func Repeat(x Number, count int) Column { return Column{length: count, fill: x} }

// List returns a column of the given numbers.
func List(numbers ...Number) Column {
	var c Column
	for _, x := range numbers {
		c.Append(x)
	}
	return c
}

// FromUnits returns the column of units[i] × 10^exponent, sharing the slice.
// [InfiniteUnits] stands for infinity.
func FromUnits(units []int64, exponent int) Column {
	return Column{length: len(units), exp: exponent, low: units}
}

// Len returns how many numbers the column holds.
func (c *Column) Len() int { return c.length }

// At returns the number at index i.
func (c *Column) At(i int) Number {
	if c.low == nil {
		if uint(i) >= uint(c.length) {
			panic("exact: column index out of range")
		}
		return c.fill
	}
	low := c.low[i]
	if c.high == nil {
		if low == InfiniteUnits {
			return Inf()
		}
		return Number{small: widen(low), exp: c.exp}
	}
	if high := c.high[i]; high != rareMark {
		return Number{small: int128{high, uint64(low)}, exp: c.exp}
	}
	return c.rare[low]
}

// Units is the inverse of [FromUnits]. It reports false if the column needs more
// than an int64 for each number. The slice must not be changed.
func (c *Column) Units() (units []int64, exponent int, ok bool) {
	if c.low == nil {
		copied := *c
		copied.materialize()
		return copied.low, copied.exp, copied.high == nil
	}
	return c.low, c.exp, c.high == nil
}

// Every reports whether the column holds only x. An empty column does.
func (c *Column) Every(x Number) bool {
	if c.low == nil {
		return c.length == 0 || c.fill.Equal(x)
	}
	for i := range c.length {
		if !c.At(i).Equal(x) {
			return false
		}
	}
	return true
}

// Clone returns a copy with storage of its own.
func (c *Column) Clone() Column {
	d := *c
	d.low, d.high, d.rare = slices.Clone(c.low), slices.Clone(c.high), slices.Clone(c.rare)
	return d
}

// Append adds x at the end.
func (c *Column) Append(x Number) {
	if c.low == nil {
		if c.length == 0 || c.fill.Equal(x) {
			c.fill = x
			c.length++
			return
		}
		c.materialize()
	}
	c.low = append(c.low, 0)
	if c.high != nil {
		c.high = append(c.high, 0)
	}
	c.length++
	c.Set(c.length-1, x)
}

// Extend adds the numbers of other at the end.
func (c *Column) Extend(other *Column) {
	switch {
	case other.length == 0:
	case c.length == 0:
		*c = other.Clone()
	case c.low == nil && other.low == nil && c.fill.Equal(other.fill):
		c.length += other.length
	case c.low != nil && other.low != nil && c.exp == other.exp && (c.high == nil) == (other.high == nil) &&
		other.rare == nil:
		c.low, c.high = append(c.low, other.low...), append(c.high, other.high...)
		c.length += other.length
	default:
		for i := range other.length {
			c.Append(other.At(i))
		}
	}
}

// Set replaces the number at index i.
func (c *Column) Set(i int, x Number) {
	if c.low == nil {
		if c.At(i).Equal(x) {
			return
		}
		c.materialize()
	}
	if x.exp < c.exp {
		x = x.trimmed()
		if x.exp < c.exp && x.large == nil && !x.IsZero() {
			c.lowerExponent(x.exp)
		}
	}
	var units int128
	fits := x.IsZero()
	if !fits && x.exp >= c.exp {
		units, fits = x.smallAt(c.exp)
	}
	if c.high == nil {
		if fits && units.isNarrow() {
			c.low[i] = int64(units.lo)
			return
		}
		if x.large == plusInfinity {
			c.low[i] = InfiniteUnits
			return
		}
		c.widen()
	}
	if fits {
		c.high[i], c.low[i] = units.hi, int64(units.lo)
		return
	}
	c.setRare(i, x)
}

// isNarrow reports whether both a and -a fit a column of 64-bit numbers.
func (a int128) isNarrow() bool {
	return a.fitsInt64() && int64(a.lo) < InfiniteUnits && int64(a.lo) > -InfiniteUnits
}

func (c *Column) setRare(i int, x Number) {
	// Rare numbers mostly repeat: infinity, or the largest double in its place.
	at := len(c.rare)
	for k := max(0, at-4); k < len(c.rare); k++ {
		if c.rare[k].exp == x.exp && c.rare[k].Equal(x) {
			at = k
		}
	}
	if at == len(c.rare) {
		if at == cap(c.rare) {
			c.rare = slices.Grow(c.rare, at) // append would copy a long list far more often
		}
		c.rare = append(c.rare, x)
	}
	c.high[i], c.low[i] = rareMark, int64(at)
}

// materialize turns a column of one repeated number into one that stores each number.
func (c *Column) materialize() {
	fill := c.fill
	c.low, c.fill = make([]int64, c.length), Number{}
	for i := 0; i < c.length && !fill.IsZero(); i++ {
		c.Set(i, fill)
	}
}

func (c *Column) widen() {
	c.high = make([]int64, len(c.low), cap(c.low))
	for i, low := range c.low {
		// Zeros are not written, so that the system need not allocate pages that hold nothing else.
		if low < 0 {
			c.high[i] = -1
		} else if low == InfiniteUnits {
			c.setRare(i, Inf())
		}
	}
}

// lowerExponent makes the column's unit finer, if its numbers still fit 128 bits then.
func (c *Column) lowerExponent(exp int) {
	if exp < finestExponent || c.failedExp != 0 && exp <= c.failedExp {
		return
	}
	var largest int128
	for i := range c.low {
		if c.isZeroAt(i) {
			continue
		}
		if units, ok := c.unitsAt(i); ok && largest.less(units.abs()) {
			largest = units.abs()
		}
	}
	largest, ok := largest.shifted(c.exp - exp)
	if !ok {
		c.failedExp = exp
		return
	}
	if c.high == nil && !largest.isNarrow() {
		c.widen()
	}
	for i := range c.low {
		if c.isZeroAt(i) {
			continue
		}
		if units, ok := c.unitsAt(i); ok {
			units, _ = units.shifted(c.exp - exp)
			c.low[i] = int64(units.lo)
			if c.high != nil {
				c.high[i] = units.hi
			}
		}
	}
	c.exp = exp
}

func (c *Column) isZeroAt(i int) bool { return c.low[i] == 0 && (c.high == nil || c.high[i] == 0) }

// unitsAt reports false for infinite and rare numbers.
func (c *Column) unitsAt(i int) (int128, bool) {
	if c.high == nil {
		return widen(c.low[i]), c.low[i] != InfiniteUnits
	}
	return int128{c.high[i], uint64(c.low[i])}, c.high[i] != rareMark
}

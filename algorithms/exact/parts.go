package exact

import "errors"

// Parts is the storage of a [Column], for code that moves columns without copying them.
//
// Without Low, every number is Fill. With Low alone, number i is
// Low[i] × 10^Exponent, or infinity for [InfiniteUnits]. With High too, the two
// words form a 128-bit two's-complement count of those units, except that a
// High[i] of -2^63 means Rare[Low[i]].
type Parts struct {
	Len       int
	Fill      Number
	Exponent  int
	Low, High []int64
	Rare      []Number
}

// Parts returns the column's storage, which must not be changed.
func (c *Column) Parts() Parts {
	return Parts{Len: c.length, Fill: c.fill, Exponent: c.exp, Low: c.low, High: c.high, Rare: c.rare}
}

// FromParts returns the column that shares p's storage, or an error if the parts do not fit together.
func FromParts(p Parts) (Column, error) {
	switch {
	case p.Len < 0 || p.Low != nil && len(p.Low) != p.Len || p.High != nil && (p.Low == nil || len(p.High) != p.Len):
		return Column{}, errors.New("the parts of a column of numbers differ in length")
	case p.Exponent < -resultExponent || p.Exponent > resultExponent:
		return Column{}, errors.New("the exponent of a column of numbers is out of range")
	case p.Low == nil:
		return Repeat(p.Fill, p.Len), nil
	}
	for i, high := range p.High {
		if high == rareMark && uint64(p.Low[i]) >= uint64(len(p.Rare)) {
			return Column{}, errors.New("a column of numbers points past its list of rare numbers")
		}
	}
	return Column{length: p.Len, exp: p.Exponent, low: p.Low, high: p.High, rare: p.Rare}, nil
}

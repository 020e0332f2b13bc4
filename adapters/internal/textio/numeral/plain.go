package numeral

import (
	"bytes"
	"math"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// IsCanonical reports whether text is a finite number exactly as Penstock would
// write it, so that storing it as a number loses nothing: 7 is, 007 and 7.0 are not.
func IsCanonical(text []byte) bool {
	whole, fraction, hasPoint := bytes.Cut(bytes.TrimPrefix(text, []byte("-")), []byte("."))
	switch {
	case len(whole) == 0 || !isDigits(whole) || whole[0] == '0' && len(whole) > 1:
		return false
	case hasPoint:
		return len(fraction) > 0 && isDigits(fraction) && fraction[len(fraction)-1] != '0'
	}
	return string(text) != "-0"
}

// Double returns the float that reads back as exactly the number in text, if there is one.
func Double(text []byte) (float64, bool) {
	if v, ok := Integer(text); ok && v > -1e15 && v < 1e15 {
		return float64(v), true
	}
	x, err := exact.Parse(text)
	if err != nil {
		return 0, false
	}
	f := x.Float64()
	var buffer [32]byte
	back, err := exact.Parse(AppendFloat(buffer[:0], f, 64))
	return f, err == nil && back.Equal(x)
}

// AppendFloat appends the shortest decimal that stands for f.
func AppendFloat(dst []byte, f float64, bitSize int) []byte {
	switch size := math.Abs(f); {
	case math.IsInf(f, 1):
		return append(dst, "inf"...)
	case size == 0 || size >= 1e-20 && size < 1e30:
		return strconv.AppendFloat(dst, f, 'f', -1, bitSize)
	}
	return strconv.AppendFloat(dst, f, 'g', -1, bitSize)
}

// IsInteger reports whether [Integer] reads text.
func IsInteger(text []byte) bool {
	_, ok := Integer(text)
	return ok
}

// IsDouble reports whether [Double] reads text.
func IsDouble(text []byte) bool {
	_, ok := Double(text)
	return ok
}

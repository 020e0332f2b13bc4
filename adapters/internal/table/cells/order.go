package cells

import (
	"bytes"
	"cmp"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Order returns a comparison of a column's rows: numbers and times by size, and then texts byte by byte.
// Missing values come last, in either direction.
func Order(c *flow.Column, isDescending bool) func(a, b int32) int {
	const isSized, isText, isMissing = 0, 1, 2
	list, size := Of(&c.Cells), sizeIn(c)
	classes, sizes := make([]byte, list.Len()), []exact.Number(nil)
	if size != nil {
		sizes = make([]exact.Number, list.Len())
	}
	for row := range classes {
		hasSize := false
		if size != nil {
			sizes[row], hasSize = size(list.At(row))
		}
		if IsMissing(c, list.At(row)) {
			classes[row] = isMissing
		} else if !hasSize {
			classes[row] = isText
		}
	}
	return func(a, b int32) int {
		if classes[a] != classes[b] || classes[a] == isMissing {
			return cmp.Compare(classes[a], classes[b])
		}
		if isDescending {
			a, b = b, a
		}
		if classes[a] == isSized {
			return sizes[a].Cmp(sizes[b])
		}
		return bytes.Compare(list.At(int(a)), list.At(int(b)))
	}
}

// sizeIn returns nil for a column of words.
func sizeIn(c *flow.Column) func(cell []byte) (exact.Number, bool) {
	if t := c.Type(); IsDated(t) || IsClocked(t) {
		return func(cell []byte) (exact.Number, bool) { return Seconds(t, cell) }
	}
	if !HoldsNumbers(c) {
		return nil
	}
	return func(cell []byte) (exact.Number, bool) {
		x, err := Number(c, cell)
		return x, err == nil
	}
}

// Seconds returns a date as the seconds since 1970 or, if the type [IsClocked], a time as those since 0:00.
func Seconds(t flow.Type, cell []byte) (_ exact.Number, ok bool) {
	if IsClocked(t) {
		d, ok := Clock(cell)
		return exact.New(int64(d/time.Nanosecond), -9), ok
	}
	date, ok := Date(cell)
	return exact.Int(date.Unix()).Add(exact.New(int64(date.Nanosecond()), -9)), ok
}

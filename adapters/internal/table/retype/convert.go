package retype

import (
	"bytes"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// converter appends a cell as some type spells it, or reports that the type cannot hold it exactly.
type converter func(dst, cell []byte) (_ []byte, ok bool)

// UsePoint makes numbers of a column with decimal commas, unless a cell has since become something else.
func UsePoint(c *table.Column, rows int) {
	var converted []byte
	isNumber := func(cell []byte) (ok bool) {
		converted, ok = numeral.AppendWithPoint(converted[:0], cell)
		return ok
	}
	if c.DecimalComma && c.Every(rows, isNumber) {
		respell(c, numeral.AppendWithPoint)
		c.Type, c.DecimalComma, c.DecimalMark = flow.TypeNumber, false, ""
	}
}

// readByMark respells the numbers in a column of text as the decimal mark of its table has them: 1.200 may be 1200.
func readByMark(c *table.Column) {
	if c.DecimalMark == "" {
		return
	}
	text := flow.Column{DecimalMark: c.DecimalMark}
	respell(c, func(dst, cell []byte) ([]byte, bool) {
		if x, err := cells.Number(&text, cell); err == nil && !cells.IsCode(cell) {
			return x.Append(dst), true
		}
		return append(dst, cell...), true
	})
	c.DecimalMark = ""
}

// Misread returns the first cell of a column of text that is a number, and
// would be another number in a file with the given decimal mark. It returns nil if there is none.
func Misread(c table.Column, rows int, mark numeral.Mark) (misread []byte) {
	if c.DecimalMark != flow.DecimalMark(mark.Other().String()) || c.IsPinned {
		return nil
	}
	c.Every(rows, func(cell []byte) bool {
		if _, spelling, _, err := numeral.ParseAmount(cell); err == nil && spelling.Doubtful && spelling.Mark == mark {
			misread = bytes.Clone(cell)
		}
		return misread == nil
	})
	return misread
}

// converterTo takes an id only as the type itself spells it, since 7 and 7.0 are two nodes.
func converterTo(t flow.Type, ofIDs bool) converter {
	if t.Kind() == flow.KindNumber {
		return numberConverter(t, ofIDs)
	}
	return func(dst, cell []byte) ([]byte, bool) {
		text := string(cell)
		if !ofIDs {
			text = usualSpelling(t, text)
		}
		return append(dst, text...), t.Holds(text)
	}
}

// numberConverter spells a float with a point and a decimal with all its places, which is how a format of text
// shows the type. Ids stay as they are.
func numberConverter(t flow.Type, ofIDs bool) converter {
	_, places, isDecimal := t.Digits()
	switch {
	case ofIDs:
		places = 0
	case t == flow.TypeFloat:
		places = 1
	}
	return func(dst, cell []byte) ([]byte, bool) {
		const mostDigitsOfAnyDouble = 15
		start := len(dst)
		isCanonical := numeral.IsCanonical(cell)
		switch {
		case isCanonical && !isDecimal && len(cell) <= mostDigitsOfAnyDouble && numeral.IsInteger(cell):
			dst = append(dst, cell...)
		case ofIDs && !isCanonical, cells.IsCode(cell), !t.Holds(string(cell)):
			return dst, false
		default:
			var x exact.Number
			if x.UnmarshalText(cell) != nil || x.IsInf() {
				return appendNonFinite(dst, x), true
			}
			dst = x.Append(dst)
		}
		return padFraction(dst, start, places), true
	}
}

func appendNonFinite(dst []byte, x exact.Number) []byte {
	if x.IsInf() {
		return x.Append(dst)
	}
	return append(dst, "NaN"...)
}

// padFraction gives the number that dst has from start on at least so many places.
func padFraction(dst []byte, start, places int) []byte {
	if places == 0 || bytes.IndexByte(dst[start:], 'e') >= 0 {
		return dst
	}
	_, fraction, hasPoint := bytes.Cut(dst[start:], []byte("."))
	if !hasPoint {
		dst = append(dst, '.')
	}
	for range places - len(fraction) {
		dst = append(dst, '0')
	}
	return dst
}

// usualSpelling returns a cell as the type spells the same value, or as it is.
func usualSpelling(t flow.Type, cell string) string {
	switch t {
	case flow.TypeBool:
		return strings.ToLower(cell)
	case flow.TypeDate:
		return strings.TrimSuffix(strings.Replace(cell, "T", " ", 1), " 00:00:00")
	case flow.TypeDateTime:
		if len(cell) == len(time.DateOnly) {
			return cell + " 00:00:00"
		}
		return withoutTrailingZeros(strings.Replace(cell, "T", " ", 1))
	case flow.TypeTime, flow.TypeDuration:
		if strings.IndexByte(cell, ':') == 1 {
			cell = "0" + cell
		}
		return withoutTrailingZeros(cell)
	case flow.TypeInstant:
		const longest = len("2006-01-02T15:04:05.999999999+07:00") // Parse drops any further digits
		at, err := time.Parse(time.RFC3339Nano, strings.Replace(cell, " ", "T", 1))
		if err == nil && len(strings.Replace(cell, "Z", "+00:00", 1)) <= longest {
			return at.UTC().Format(t.TimeLayout())
		}
	}
	return cell
}

func withoutTrailingZeros(clock string) string {
	if !strings.Contains(clock, ".") {
		return clock
	}
	return strings.TrimSuffix(strings.TrimRight(clock, "0"), ".")
}

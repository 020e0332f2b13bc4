package flow

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Kind says how the cells of a column are spelt. [Type] says more exactly what they are.
type Kind string

// The kinds. Cells of [KindJSON] hold any JSON value.
const (
	KindText   Kind = ""
	KindNumber Kind = "number"
	KindBool   Kind = "bool"
	KindJSON   Kind = "json"
)

// Type is the type of a column's cells, which the column keeps from input to output.
// Whatever the type, a cell is stored as text, and an empty one is a missing value.
type Type string

// The types, besides those of [Decimal].
const (
	TypeText Type = "text"
	// TypeInteger is for whole numbers.
	TypeInteger Type = "integer"
	// TypeNumber is for exact numbers of any size. A format that has no such type stores the closest fit that
	// loses nothing.
	TypeNumber Type = "number"
	// TypeFloat is for numbers that were doubles. A cell is the shortest decimal that prints its double.
	TypeFloat Type = "float"
	// TypeBool has the cells "true" and "false".
	TypeBool Type = "bool"
	// TypeDate has cells such as "2025-03-01".
	TypeDate Type = "date"
	// TypeTime is for a time of day: "14:30:00", perhaps with a fraction of a second.
	TypeTime Type = "time"
	// TypeDateTime is for a date and a time in no particular zone: "2025-03-01 14:30:00".
	TypeDateTime Type = "datetime"
	// TypeInstant is for a moment in UTC: "2025-03-01T14:30:00Z".
	TypeInstant Type = "instant"
	// TypeDuration is for a length of time in hours, minutes and seconds: "36:30:00".
	TypeDuration Type = "duration"
	// TypeJSON has any JSON value in each cell.
	TypeJSON Type = "json"
)

// Types lists the types, besides those of [Decimal].
func Types() []Type {
	return []Type{
		TypeText, TypeInteger, TypeNumber, TypeFloat, TypeBool,
		TypeDate, TypeTime, TypeDateTime, TypeInstant, TypeDuration, TypeJSON,
	}
}

// maxPrecision is that of the widest decimals in Arrow and Parquet tools.
const maxPrecision = 76

// Decimal returns the type of numbers with a fixed count of digits, scale of them after the point: "decimal(12,2)".
func Decimal(precision, scale int) Type {
	return Type(fmt.Sprintf("decimal(%d,%d)", precision, scale))
}

// Digits is the inverse of [Decimal]. It reports false for any other type.
func (t Type) Digits() (precision, scale int, isDecimal bool) {
	if !strings.HasPrefix(string(t), "decimal(") {
		return 0, 0, false
	}
	digits, isClosed := strings.CutSuffix(string(t[len("decimal("):]), ")")
	first, second, _ := strings.Cut(digits, ",")
	precision, _ = strconv.Atoi(first)
	scale, _ = strconv.Atoi(second)
	if !isClosed || first != strconv.Itoa(precision) || second != strconv.Itoa(scale) ||
		precision < 1 || precision > maxPrecision || scale < 0 || scale > precision {
		return 0, 0, false
	}
	return precision, scale, true
}

// Kind returns how cells of the type are spelt.
func (t Type) Kind() Kind {
	switch t {
	case TypeInteger, TypeNumber, TypeFloat:
		return KindNumber
	case TypeBool:
		return KindBool
	case TypeJSON:
		return KindJSON
	}
	if _, _, isDecimal := t.Digits(); isDecimal {
		return KindNumber
	}
	return KindText
}

// broadestType returns the type that says no more than the kind does.
func (k Kind) broadestType() Type {
	switch k {
	case KindNumber:
		return TypeNumber
	case KindBool:
		return TypeBool
	case KindJSON:
		return TypeJSON
	}
	return TypeText
}

// TimeLayout returns the layout of package time in which cells of the type are spelt,
// or the empty string if the type is not a date, a time of day or both.
func (t Type) TimeLayout() string {
	const fraction = ".999999999"
	switch t {
	case TypeDate:
		return time.DateOnly
	case TypeTime:
		return time.TimeOnly + fraction
	case TypeDateTime:
		return time.DateTime + fraction
	case TypeInstant:
		return "2006-01-02T" + time.TimeOnly + fraction + "Z"
	}
	return ""
}

// Time returns the time that a cell of the type spells, in UTC.
// In a column of [TypeDateTime], a date alone stands for its midnight.
func (t Type) Time(cell string) (_ time.Time, ok bool) {
	layout := t.TimeLayout()
	if t == TypeDateTime && len(cell) == len(time.DateOnly) {
		layout = time.DateOnly
	}
	parsed, err := time.Parse(layout, cell)
	// Parse is lenient about leading zeros and drops digits past the nanosecond.
	return parsed, layout != "" && err == nil && parsed.Format(layout) == cell
}

// Holds reports whether a cell may stand in a column of the type. The empty cell always may.
func (t Type) Holds(cell string) bool {
	switch {
	case cell == "":
		return true
	case t.Kind() == KindNumber:
		return t.holdsNumber(cell)
	case t == TypeBool:
		return cell == "true" || cell == "false"
	case t == TypeJSON:
		return json.Valid([]byte(cell))
	case t == TypeDuration:
		_, ok := ParseDuration(cell)
		return ok
	case t.TimeLayout() != "":
		_, ok := t.Time(cell)
		return ok
	}
	return true
}

func (t Type) holdsNumber(cell string) bool {
	var x exact.Number
	if x.UnmarshalText([]byte(cell)) != nil {
		return cell == "NaN" && (t == TypeFloat || t == TypeNumber)
	}
	return t.holdsValue(x)
}

func (t Type) holdsValue(x exact.Number) bool {
	if precision, scale, isDecimal := t.Digits(); isDecimal {
		return isWhole(x.Mul(exact.New(1, scale))) && x.Abs().Cmp(exact.New(1, precision-scale)) < 0
	}
	switch t {
	case TypeInteger:
		return isWhole(x)
	case TypeFloat:
		nearest, err := exact.Of(x.Float64())
		return x.IsInf() || err == nil && nearest.Equal(x)
	}
	return true
}

func isWhole(x exact.Number) bool { return !x.IsInf() && (x.Exponent() >= 0 || x.Rat().IsInt()) }

// ParseDuration reads a cell of [TypeDuration].
func ParseDuration(cell string) (_ time.Duration, ok bool) {
	parts := strings.Split(cell, ":")
	if len(parts) != 3 {
		return 0, false
	}
	d, err := time.ParseDuration(parts[0] + "h" + parts[1] + "m" + parts[2] + "s")
	return d, err == nil && FormatDuration(d) == cell
}

// FormatDuration spells a cell of [TypeDuration].
func FormatDuration(d time.Duration) string {
	sign, length := "", d.Abs()
	if d < 0 {
		sign = "-"
	}
	withinHour := time.Time{}.Add(length % time.Hour).Format("04:05.999999999")
	return fmt.Sprintf("%s%02d:%s", sign, length/time.Hour, withinHour)
}

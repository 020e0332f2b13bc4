package parquet

import (
	"cmp"
	"encoding/json"
	"math"
	"math/big"
	"strconv"
	"time"

	pq "github.com/parquet-go/parquet-go"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// storage is how a column is written: its type in Parquet's schema and in Arrow's, and the value for each cell.
type storage struct {
	node  pq.Node
	arrow arrowType
	value func(cell []byte) pq.Value
}

// storageOf keeps a column's type where that changes no cell, and otherwise takes the closest that changes none.
func storageOf(c table.Column, rows int) storage {
	c, rows = c.Domain(rows)
	switch {
	case c.Type.Kind() == flow.KindNumber:
		return numberStorage(c, rows)
	case c.Type == flow.TypeBool && c.Every(rows, table.IsBool):
		return storage{pq.Leaf(pq.BooleanType), arrowType{kind: arrowBool}, func(cell []byte) pq.Value {
			return pq.BooleanValue(string(cell) == "true")
		}}
	case c.Type == flow.TypeJSON && c.Every(rows, json.Valid): // Python's NaN is not
		return storage{pq.JSON(), arrowType{kind: arrowUTF8}, pq.ByteArrayValue}
	case c.Type.TimeLayout() != "" && c.HoldsItsType(rows):
		return timeStorage(c, rows)
	case c.Type == flow.TypeDuration && c.HoldsItsType(rows):
		return durationStorage(c, rows)
	}
	return textStorage
}

var textStorage = storage{pq.String(), arrowType{kind: arrowUTF8}, pq.ByteArrayValue}

// numberStorage falls back on strings for numbers that a double would round.
func numberStorage(c table.Column, rows int) storage {
	precision, scale, isDecimal := c.Type.Digits()
	switch {
	case isDecimal && c.HoldsItsType(rows):
		return decimalStorage(precision, scale)
	case c.Type == flow.TypeFloat && c.Every(rows, isFloat):
		return floatStorage
	case c.Every(rows, isInt64):
		return storage{pq.Int(64), arrowType{kind: arrowInt}, func(cell []byte) pq.Value {
			v, _ := parseInt64(cell)
			return pq.Int64Value(v)
		}}
	case c.Every(rows, isUint64):
		return storage{pq.Uint(64), arrowType{kind: arrowInt, isUnsigned: true}, func(cell []byte) pq.Value {
			v, _ := strconv.ParseUint(string(cell), 10, 64)
			return pq.Int64Value(int64(v))
		}}
	case c.IDs == nil && c.Every(rows, isFloat):
		return floatStorage
	}
	return textStorage
}

func parseInt64(cell []byte) (int64, bool) {
	if v, ok := numeral.Integer(cell); ok {
		return v, true
	}
	v, err := strconv.ParseInt(string(cell), 10, 64)
	return v, err == nil
}

func isInt64(cell []byte) bool {
	_, ok := parseInt64(cell)
	return ok
}

func isUint64(cell []byte) bool {
	_, err := strconv.ParseUint(string(cell), 10, 64)
	return err == nil
}

func isFloat(cell []byte) bool { return numeral.IsDouble(cell) || string(cell) == "NaN" }

var floatStorage = storage{pq.Leaf(pq.DoubleType), arrowType{kind: arrowFloatingPoint}, func(cell []byte) pq.Value {
	f, ok := numeral.Double(cell)
	if !ok {
		f = math.NaN()
	}
	return pq.DoubleValue(f)
}}

func decimalStorage(precision, scale int) storage {
	const digitsInInt32, digitsInInt64, digitsIn16Bytes = 9, 18, 38
	arrow := arrowType{kind: arrowDecimal, precision: precision, scale: scale}
	units := func(cell []byte) exact.Number {
		x, _ := exact.Parse(cell)
		return x.Mul(exact.New(1, scale))
	}
	if precision <= digitsInInt32 { // the library logs a warning if they take more room
		return storage{pq.Decimal(scale, precision, pq.Int32Type), arrow, func(cell []byte) pq.Value {
			v, _ := units(cell).Int64()
			return pq.Int32Value(int32(v))
		}}
	}
	if precision <= digitsInInt64 {
		return storage{pq.Decimal(scale, precision, pq.Int64Type), arrow, func(cell []byte) pq.Value {
			v, _ := units(cell).Int64()
			return pq.Int64Value(v)
		}}
	}
	size := 16
	if precision > digitsIn16Bytes {
		size = 32
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(8*size))
	return storage{pq.Decimal(scale, precision, pq.FixedLenByteArrayType(size)), arrow, func(cell []byte) pq.Value {
		twosComplement := new(big.Int).Mod(units(cell).Rat().Num(), modulus)
		return pq.FixedLenByteArrayValue(twosComplement.FillBytes(make([]byte, size)))
	}}
}

// timeStorage takes microseconds, which every reader knows, unless a cell has finer digits.
func timeStorage(c table.Column, rows int) storage {
	const secondsPerDay = 24 * 60 * 60
	timeOf := func(cell []byte) time.Time {
		t, _ := c.Type.Time(string(cell))
		if c.Type == flow.TypeTime {
			return t.AddDate(1970, 0, 0) // a time of day is parsed as one in the year 0
		}
		return t
	}
	if c.Type == flow.TypeDate {
		return storage{pq.Date(), arrowType{kind: arrowDate}, func(cell []byte) pq.Value {
			return pq.Int32Value(int32(timeOf(cell).Unix() / secondsPerDay))
		}}
	}
	unit, count := pq.Microsecond, time.Time.UnixMicro
	if !c.Every(rows, func(cell []byte) bool { return timeOf(cell).Nanosecond()%1000 == 0 }) {
		unit, count = pq.Nanosecond, time.Time.UnixNano
		if !c.Every(rows, func(cell []byte) bool { return time.Unix(0, timeOf(cell).UnixNano()).Equal(timeOf(cell)) }) {
			return textStorage // nanoseconds reach only from 1677 to 2262
		}
	}
	node := pq.TimestampAdjusted(unit, c.Type == flow.TypeInstant)
	arrow := arrowType{kind: arrowTimestamp, unit: unit.Duration()}
	switch c.Type {
	case flow.TypeTime:
		node, arrow.kind = pq.TimeAdjusted(unit, false), arrowTime
	case flow.TypeInstant:
		arrow.zone = cmp.Or(c.Zone, "UTC")
	}
	return storage{node, arrow, func(cell []byte) pq.Value { return pq.Int64Value(count(timeOf(cell))) }}
}

// checkPinned refuses a cell that its column's type holds but Parquet's form of that type does not.
// The column would otherwise fall back on another type, which is what pinning it rules out.
func checkPinned(view table.View, c table.Column, stored storage) error {
	fits := func([]byte) bool { return true }
	switch {
	case !c.IsPinned:
		return nil
	case c.Type == flow.TypeInteger:
		fits = isInt64
	case c.Type.TimeLayout() != "" && stored.arrow.kind == arrowUTF8:
		fits = func(cell []byte) bool {
			t, _ := c.Type.Time(string(cell))
			return t.Nanosecond()%1000 == 0
		}
	}
	return view.CheckCells(c, fits, "Parquet's "+string(c.Type))
}

package parquet

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// cellFormat turns a column's values into text.
type cellFormat struct {
	columnType flow.Type
	appendCell func(dst []byte, v pq.Value) []byte
}

func decimalFormat(precision, scale int) cellFormat {
	t := flow.Decimal(precision, scale)
	if _, _, isUsual := t.Digits(); !isUsual {
		t = flow.TypeNumber
	}
	return cellFormat{t, func(dst []byte, v pq.Value) []byte { return appendDecimal(dst, v, scale) }}
}

func timeFormat(t flow.Type, timeOf func(pq.Value) time.Time) cellFormat {
	layout := t.TimeLayout()
	return cellFormat{t, func(dst []byte, v pq.Value) []byte { return timeOf(v).UTC().AppendFormat(dst, layout) }}
}

func formatOf(t pq.Type) cellFormat {
	if t.LogicalType() == nil {
		return physicalFormat(t.Kind())
	}
	switch logical := t.LogicalType().Value.(type) {
	case *format.DecimalType:
		return decimalFormat(int(logical.Precision), int(logical.Scale))
	case *format.IntType:
		if !logical.IsSigned {
			return cellFormat{flow.TypeInteger, appendUnsigned}
		}
	case *format.DateType:
		return timeFormat(flow.TypeDate, func(v pq.Value) time.Time { return time.Unix(integer(v)*24*60*60, 0) })
	case *format.TimeType:
		return timeFormat(flow.TypeTime, inUnit(logical.Unit))
	case *format.TimestampType:
		if logical.IsAdjustedToUTC {
			return timeFormat(flow.TypeInstant, inUnit(logical.Unit))
		}
		return timeFormat(flow.TypeDateTime, inUnit(logical.Unit))
	case *format.JsonType:
		return cellFormat{flow.TypeJSON, appendBytes}
	case *format.UUIDType:
		return cellFormat{flow.TypeText, appendUUID}
	}
	return physicalFormat(t.Kind())
}

func physicalFormat(kind pq.Kind) cellFormat {
	switch kind {
	case pq.Boolean:
		return cellFormat{flow.TypeBool, appendBool}
	case pq.Int32, pq.Int64:
		return cellFormat{flow.TypeInteger, appendSigned}
	case pq.Float, pq.Double:
		return cellFormat{flow.TypeFloat, appendFloat}
	case pq.Int96:
		return timeFormat(flow.TypeDateTime, func(v pq.Value) time.Time {
			const julianDayOf1970 = 2440588
			words := v.Int96()
			return time.Unix((int64(words[2])-julianDayOf1970)*24*60*60, int64(words[1])<<32|int64(words[0]))
		})
	case pq.FixedLenByteArray:
		// The library does not tell a half float from other bytes, and those of one may spell "33".
		return cellFormat{flow.TypeText, appendHex}
	}
	return cellFormat{flow.TypeText, appendBytes}
}

func integer(v pq.Value) int64 {
	if v.Kind() == pq.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func appendBool(dst []byte, v pq.Value) []byte { return strconv.AppendBool(dst, v.Boolean()) }

func appendFloat(dst []byte, v pq.Value) []byte {
	if v.Kind() == pq.Float {
		return numeral.AppendFloat(dst, float64(v.Float()), 32)
	}
	return numeral.AppendFloat(dst, v.Double(), 64)
}

func appendSigned(dst []byte, v pq.Value) []byte { return strconv.AppendInt(dst, integer(v), 10) }

func appendUnsigned(dst []byte, v pq.Value) []byte {
	if v.Kind() == pq.Int32 {
		return strconv.AppendUint(dst, v.Uint64()&math.MaxUint32, 10)
	}
	return strconv.AppendUint(dst, v.Uint64(), 10)
}

func appendBytes(dst []byte, v pq.Value) []byte {
	if !utf8.Valid(v.ByteArray()) {
		return appendHex(dst, v)
	}
	return append(dst, v.ByteArray()...)
}

func appendHex(dst []byte, v pq.Value) []byte {
	return hex.AppendEncode(append(dst, "0x"...), v.ByteArray())
}

func appendUUID(dst []byte, v pq.Value) []byte {
	id := v.ByteArray()
	return fmt.Appendf(dst, "%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
}

func inUnit(unit format.TimeUnit) func(pq.Value) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return func(v pq.Value) time.Time { return time.UnixMilli(integer(v)) }
	case *format.MicroSeconds:
		return func(v pq.Value) time.Time { return time.UnixMicro(integer(v)) }
	}
	return func(v pq.Value) time.Time { return time.Unix(0, integer(v)) }
}

func appendDecimal(dst []byte, v pq.Value, scale int) []byte {
	const longest = 256 // bytes; far past the limit on digits
	start := len(dst)
	switch {
	case v.Kind() == pq.Int32 || v.Kind() == pq.Int64:
		dst = strconv.AppendInt(dst, integer(v), 10)
	case len(v.ByteArray()) > longest:
		return appendHex(dst, v)
	default:
		units := new(big.Int).SetBytes(v.ByteArray())
		if len(v.ByteArray()) > 0 && v.ByteArray()[0] >= 0x80 {
			units.Sub(units, new(big.Int).Lsh(big.NewInt(1), uint(8*len(v.ByteArray()))))
		}
		dst = units.Append(dst, 10)
	}
	dst = strconv.AppendInt(append(dst, 'e'), int64(-scale), 10)
	if x, err := exact.Parse(dst[start:]); err == nil {
		return x.Append(dst[:start])
	}
	return dst
}

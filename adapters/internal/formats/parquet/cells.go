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

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// cellFormat turns a column's values into text.
type cellFormat struct {
	kind       flow.Kind
	cellType   table.Type
	appendCell func(dst []byte, v pq.Value) []byte
}

func number(appendCell func([]byte, pq.Value) []byte) cellFormat {
	return cellFormat{flow.KindNumber, table.Number, appendCell}
}

func instant(layout string, of func(pq.Value) time.Time) cellFormat {
	return cellFormat{appendCell: func(dst []byte, v pq.Value) []byte { return of(v).UTC().AppendFormat(dst, layout) }}
}

const fraction = ".999999999"

func formatOf(t pq.Type) cellFormat {
	if t.LogicalType() == nil {
		return physicalFormat(t.Kind())
	}
	switch logical := t.LogicalType().Value.(type) {
	case *format.DecimalType:
		return number(func(dst []byte, v pq.Value) []byte { return appendDecimal(dst, v, int(logical.Scale)) })
	case *format.IntType:
		if !logical.IsSigned {
			return number(appendUnsigned)
		}
	case *format.DateType:
		return instant(time.DateOnly, func(v pq.Value) time.Time { return time.Unix(integer(v)*24*60*60, 0) })
	case *format.TimeType:
		return instant(time.TimeOnly+fraction, inUnit(logical.Unit))
	case *format.TimestampType:
		if logical.IsAdjustedToUTC {
			return instant(time.RFC3339Nano, inUnit(logical.Unit))
		}
		return instant(time.DateTime+fraction, inUnit(logical.Unit))
	case *format.JsonType:
		return cellFormat{flow.KindJSON, table.JSON, appendBytes}
	case *format.UUIDType:
		return cellFormat{appendCell: appendUUID}
	}
	return physicalFormat(t.Kind())
}

func physicalFormat(kind pq.Kind) cellFormat {
	switch kind {
	case pq.Boolean:
		return cellFormat{flow.KindBool, table.Bool, func(dst []byte, v pq.Value) []byte { return strconv.AppendBool(dst, v.Boolean()) }}
	case pq.Int32, pq.Int64:
		return number(func(dst []byte, v pq.Value) []byte { return strconv.AppendInt(dst, integer(v), 10) })
	case pq.Float:
		return number(func(dst []byte, v pq.Value) []byte { return numeral.AppendFloat(dst, float64(v.Float()), 32) })
	case pq.Double:
		return number(func(dst []byte, v pq.Value) []byte { return numeral.AppendFloat(dst, v.Double(), 64) })
	case pq.Int96:
		return instant(time.DateTime+fraction, func(v pq.Value) time.Time {
			const julianDayOf1970 = 2440588
			words := v.Int96()
			return time.Unix((int64(words[2])-julianDayOf1970)*24*60*60, int64(words[1])<<32|int64(words[0]))
		})
	case pq.FixedLenByteArray:
		// The library does not tell a half float from other bytes, and those of one may spell "33".
		return cellFormat{appendCell: appendHex}
	}
	return cellFormat{appendCell: appendBytes}
}

func integer(v pq.Value) int64 {
	if v.Kind() == pq.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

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

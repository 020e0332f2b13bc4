package parquet

import (
	"encoding/binary"
	"fmt"
	"time"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// tickOf returns the unit in which a column counts durations, or 0 if it holds none.
func tickOf(t pq.Type, stated arrowType) time.Duration {
	if stated.kind != arrowDuration || t.Kind() != pq.Int64 {
		return 0
	}
	if t.LogicalType() == nil {
		return stated.unit
	}
	switch logical := t.LogicalType().Value.(type) {
	case *format.IntType:
		return stated.unit
	case *format.TimeType: // fastparquet stores them as times of day, in a unit of its own
		return inUnit(logical.Unit)(pq.Int64Value(1)).Sub(time.Unix(0, 0))
	}
	return 0
}

func durationFormat(tick time.Duration) cellFormat {
	return cellFormat{flow.TypeDuration, func(dst []byte, v pq.Value) []byte {
		return appendDuration(dst, v.Int64(), tick)
	}}
}

// appendDuration is [flow.FormatDuration] for any length, even past the 292 years of a [time.Duration].
func appendDuration(dst []byte, count int64, tick time.Duration) []byte {
	length, perHour := uint64(count), uint64(time.Hour/tick)
	if count < 0 {
		dst, length = append(dst, '-'), -length
	}
	withinHour := time.Time{}.Add(time.Duration(length%perHour) * tick)
	return withinHour.AppendFormat(fmt.Appendf(dst, "%02d:", length/perHour), "04:05.999999999")
}

// intervalFormat is for the INTERVAL of DuckDB, which has months, days and milliseconds.
// A month has no fixed length, so an interval with any is spelt out.
var intervalFormat = cellFormat{flow.TypeDuration, func(dst []byte, v pq.Value) []byte {
	const perDay = int64(24 * time.Hour / time.Millisecond)
	part := func(i int) int64 { return int64(int32(binary.LittleEndian.Uint32(v.ByteArray()[4*i:]))) }
	if months := part(0); months != 0 {
		dst = fmt.Appendf(dst, "%d months ", months)
	}
	return appendDuration(dst, part(1)*perDay+int64(uint32(part(2))), time.Millisecond)
}}

// durationStorage takes microseconds unless a cell has finer digits. Only Arrow's schema tells it from integers.
func durationStorage(c table.Column, rows int) storage {
	lengthOf := func(cell []byte) time.Duration {
		d, _ := flow.ParseDuration(string(cell))
		return d
	}
	tick := time.Microsecond
	if !c.Every(rows, func(cell []byte) bool { return lengthOf(cell)%time.Microsecond == 0 }) {
		tick = time.Nanosecond
	}
	value := func(cell []byte) pq.Value { return pq.Int64Value(int64(lengthOf(cell) / tick)) }
	return storage{pq.Leaf(pq.Int64Type), arrowType{kind: arrowDuration, unit: tick}, value}
}

// Package parquet reads and writes flat Parquet tables.
package parquet

import (
	"bufio"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "parquet", Title: "Parquet", Extensions: []string{".parquet", ".pq"}, IsBinary: true,
	HasSignature:    format.StartsWith("PAR1\x15"),
	TrustsExtension: true,
	ReadTable: func(in *stream.Input, sought format.Search, _ format.ReadOptions) (*table.Document, error) {
		return read(in, sought.Judge)
	},
	WriteTable: func(out *bufio.Writer, t format.Table, options format.WriteOptions) error {
		return write(out, t, options.Warn)
	},
	HoldsSettings: true, HoldsZones: true,
}

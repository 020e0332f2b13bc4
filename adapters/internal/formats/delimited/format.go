// Package delimited reads and writes CSV and TSV.
package delimited

import (
	"bufio"
	"cmp"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// The two formats differ only in the delimiter that they write, and that wins a tie in reading.
var (
	CSV = entry("csv", ',', ".csv")
	TSV = entry("tsv", '\t', ".tsv", ".tab")
)

func entry(name string, usual byte, extensions ...string) *format.Entry {
	return &format.Entry{
		Name: name, Title: strings.ToUpper(name), Extensions: extensions, TrustsExtension: true, KeepsSpelling: true,
		ReadTable: func(in *stream.Input, sought format.Search, o format.ReadOptions) (*table.Document, error) {
			rows, err := read(in, readOptions{o.Delimiter, usual, o.FormulaGuard, sought.Judge})
			return &table.Document{Arcs: rows}, err
		},
		WriteTable: func(out *bufio.Writer, t format.Table, o format.WriteOptions) error {
			options := writeOptions{delimiter: usual, decimalComma: o.Decimal == numeral.Comma, guard: o.FormulaGuard}
			if options.decimalComma && usual == ',' {
				options.delimiter = ';'
			}
			options.delimiter = cmp.Or(o.Delimiter, options.delimiter)
			return write(out, t.View, options)
		},
	}
}

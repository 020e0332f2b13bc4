package files

import (
	"cmp"
	"io"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// TableOptions choose the form of a plain table: CSV, TSV, xlsx or Parquet.
type TableOptions struct {
	// Format is taken from the extension, or the content, if it is empty.
	Format Format
	Dialect
	// Name, if set, stands for the path in messages and gives the extension.
	Name string
	// Types is that of [WriteOptions], and plays no part in reading.
	Types *ColumnTypes
}

// ReadColumns reads a plain table. Each column has the type that the file gives it. In CSV and TSV that is
// text, unless all of its cells are numbers or booleans spelt as Penstock would write them.
func ReadColumns(path string, options TableOptions) (_ *flow.Table, warnings []flow.Fault, err error) {
	read, err := readColumns(path, options, nil)
	return read.table, read.warnings, err
}

type tableRead struct {
	table *flow.Table
	// rows tells how the file is laid out. It is set even after an error, if the header was found.
	rows     *table.Rows
	warnings []flow.Fault
}

// readColumns finds the header by the judge or, if that is nil, by the shape of the rows.
func readColumns(path string, options TableOptions, judge table.Judge) (read tableRead, err error) {
	dialect, err := options.check()
	if err != nil {
		return read, err
	}
	in, err := stream.Open(path, options.Name)
	if err != nil {
		return read, err
	}
	defer in.Close()
	sought := format.Search{Noun: "rows", Sheet: options.Sheet, SheetOption: option.Sheet, Judge: judge}
	document, err := readOneTable(in, options.Format, dialect, sought)
	if err != nil {
		return read, err
	}
	read.rows = document.Arcs
	if read.table, err = gather.Table(read.rows); err != nil {
		return read, err
	}
	read.warnings = slices.Concat(in.Warnings(), document.Warnings, read.rows.Warnings)
	return read, nil
}

// WriteColumns writes a plain table, whole or not at all. Each column keeps its type where the format has it.
// The warnings say what the format could not carry.
func WriteColumns(path string, columns *flow.Table, options TableOptions) (warnings []flow.Fault, err error) {
	name := cmp.Or(options.Name, path)
	w, err := newWriting(WriteOptions{
		Format: options.Format, Dialect: options.Dialect, Name: name, Types: options.Types,
	})
	if err != nil {
		return nil, err
	}
	if !holdsTable(w.entry) {
		return nil, w.refuse("a table can be written as %s", tableTitles())
	}
	for _, c := range columns.Columns {
		if c.Role != "" || c.Cells.Len() != columns.NumRows() {
			return nil, w.refuse("the column %s does not have a cell for each row", phrase.Quote(c.Name))
		}
	}
	write := w.table(format.Table{Name: "table", View: table.ViewOf(columns)})
	if err := stream.Create(path, name, func(out io.Writer) error { return stream.Buffered(out, write) }); err != nil {
		return nil, err
	}
	return w.warnings, nil
}

package files

import (
	"bufio"
	"cmp"
	"io"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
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

// TableInput is a plain table as it was read.
type TableInput struct {
	Table *flow.Table
	// IsMatrix says that the file had a matrix, and so the table has the columns from, to and value.
	IsMatrix bool
	Warnings []flow.Fault
}

// ReadColumns reads a plain table, by the rules of [Read]. Of the options it heeds those that describe
// the file: Format, Dialect, Name, Layout and Header.
//
// Each column has the type that the file gives it. In CSV and TSV that is text, unless all of its cells are plain
// numbers or booleans. A table is taken for a matrix only if nothing else would be laid out so.
// A solution file gives the columns from, to and flow.
func ReadColumns(path string, options ReadOptions) (*TableInput, error) {
	r, err := newReading(options)
	if err != nil {
		return nil, err
	}
	// A judge that knows no names still has notes above the header passed over.
	judge := func([]string) int { return 0 }
	if len(options.Header) > 0 {
		judge = table.FirstRowJudge(len(options.Header))
	}
	read := &TableInput{}
	file := TableOptions{Format: options.Format, Dialect: options.Dialect, Name: options.Name}
	earlier, err := withTable(path, file, judge, func(document *table.Document) (err error) {
		read.Table, read.IsMatrix, read.Warnings, err = assemble.PlainTable(document, r.model)
		return err
	})
	if err != nil {
		stored, err := solutionFileInstead(path, options.Name, err)
		if err != nil {
			return nil, err
		}
		return &TableInput{Table: &stored.Arcs}, nil
	}
	read.Warnings = append(earlier, read.Warnings...)
	return read, nil
}

// withTable opens a plain table for the length of a call of use. It finds the header by the
// judge or, if that is nil, by the shape of the rows. The warnings are those about the whole file.
func withTable(
	path string, options TableOptions, judge table.Judge, use func(*table.Document) error,
) (warnings []flow.Fault, err error) {
	dialect, err := options.check()
	if err != nil {
		return nil, err
	}
	in, err := stream.Open(path, options.Name)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	sought := format.Search{Noun: "rows", Sheet: options.Sheet, SheetOption: option.Sheet, Judge: judge}
	document, err := readOneTable(in, options.Format, dialect, sought)
	if err == nil {
		err = use(document)
	}
	if err != nil {
		return nil, err
	}
	return slices.Concat(in.Warnings(), document.Warnings), nil
}

type tableRead struct {
	table *flow.Table
	// rows tells how the file is laid out. It is set even after an error, if the header was found.
	rows     *table.Rows
	warnings []flow.Fault
}

// readColumns reads every row as it stands.
func readColumns(path string, options TableOptions, judge table.Judge) (read tableRead, err error) {
	read.warnings, err = withTable(path, options, judge, func(document *table.Document) (err error) {
		read.rows = document.Arcs
		read.table, err = gather.Table(read.rows, numeral.NoMark)
		return err
	})
	if err == nil {
		read.warnings = append(read.warnings, read.rows.Warnings...)
	}
	return read, err
}

// WriteColumns writes a plain table, whole or not at all. Each column keeps its type where the format has it.
// The warnings say what the format could not carry.
func WriteColumns(path string, columns *flow.Table, options TableOptions) (warnings []flow.Fault, err error) {
	return WriteSheets(path, []Sheet{{cmp.Or(options.Sheet, "table"), columns}}, options)
}

// Sheet is a plain table with a name.
type Sheet struct {
	Name  string
	Table *flow.Table
}

// WriteSheets is [WriteColumns] for the sheets of a workbook. Any other format holds only one.
func WriteSheets(path string, sheets []Sheet, options TableOptions) (warnings []flow.Fault, err error) {
	name := cmp.Or(options.Name, path)
	w, err := newWriting(WriteOptions{
		Format: options.Format, Dialect: options.Dialect, Name: name, Types: options.Types,
	})
	switch {
	case err != nil:
		return nil, err
	case !holdsTable(w.entry):
		return nil, w.refuse("a table can be written as %s", tableTitles())
	case len(sheets) == 0 || len(sheets) > 1 && w.entry.WriteSheets == nil:
		return nil, w.refuse("%s holds one table, and not %d; a workbook holds several", w.entry.Title, len(sheets))
	}
	tables := make([]format.Table, len(sheets))
	for i, sheet := range sheets {
		if err := table.CheckPlain(sheet.Table); err != nil {
			return nil, w.refuse("%v", err)
		}
		tables[i] = format.Table{Name: sheet.Name, View: table.ViewOf(sheet.Table)}
	}
	write := w.table(tables[0])
	if w.entry.WriteSheets != nil {
		write = func(out *bufio.Writer) error { return w.entry.WriteSheets(out, tables, w.forFormat) }
	}
	if err := stream.Create(path, name, func(out io.Writer) error { return stream.Buffered(out, write) }); err != nil {
		return nil, err
	}
	return w.warnings, nil
}

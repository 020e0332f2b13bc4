package files

import (
	"bufio"
	"cmp"
	"io"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/xlsx"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Table is a plain table of text cells.
type Table struct {
	Header []string
	// Rows are as long as Header.
	Rows [][]string
	// File, HeaderLine and Lines, by row, locate the cells for messages. They may be empty.
	File       string
	HeaderLine int
	Lines      []int
}

// TableOptions choose the form of a plain table: CSV, TSV, xlsx or Parquet.
type TableOptions struct {
	// Format is taken from the extension, or the content, if it is empty.
	Format Format
	Dialect
	// Name, if set, stands for the path in messages and gives the extension.
	Name string
}

// ReadTable reads a plain table.
func ReadTable(path string, options TableOptions) (*Table, error) {
	d, err := options.check()
	if err != nil {
		return nil, err
	}
	in, err := stream.Open(path, options.Name)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	document, err := readFlat(in, options.Format, d, xlsx.Search{Sheet: options.Sheet, Noun: "rows"})
	if err != nil {
		return nil, err
	}
	return collect(document.Arcs)
}

func collect(rows *table.Rows) (*Table, error) {
	t := &Table{Header: rows.Names, File: rows.File, HeaderLine: rows.Line}
	for len(t.Header) > 0 && t.Header[len(t.Header)-1] == "" {
		t.Header = t.Header[:len(t.Header)-1]
	}
	rows.Needed = len(t.Header)
	split := func(b *table.Batch) {
		if rows.Split != nil {
			rows.Split(b)
		}
	}
	err := chunk.InOrder(rows.Load, split, func(b *table.Batch) error {
		for i, line := range b.Lines {
			row := make([]string, len(rows.Names))
			for c := range row {
				row[c] = string(b.Cell(i*len(row) + c))
			}
			if at := slices.IndexFunc(row[len(t.Header):], func(cell string) bool { return cell != "" }); at >= 0 {
				return fault.Error(t.File, line, "%s stands in a column without a name", phrase.Quote(row[len(t.Header)+at]))
			}
			t.Rows, t.Lines = append(t.Rows, row[:len(t.Header)]), append(t.Lines, line)
		}
		return fault.Join(b.Faults)
	})
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Table) line(row int) int {
	if row < len(t.Lines) {
		return t.Lines[row]
	}
	return 0
}

func (t *Table) checkShape() error {
	for i, row := range t.Rows {
		if len(row) != len(t.Header) {
			return fault.Error(t.File, t.line(i), "row %d has %s, but the header has %s", i+1, phrase.Count(len(row), "cell"), phrase.Count(len(t.Header), "column"))
		}
	}
	return nil
}

func (t *Table) rows() (*table.Rows, error) {
	if err := t.checkShape(); err != nil {
		return nil, err
	}
	cells := table.NewCollector(t.Header...)
	for i, row := range t.Rows {
		cells.StartRow(t.line(i))
		for c, text := range row {
			cells.Set(c, []byte(text), table.Text)
		}
	}
	rows, err := cells.Rows(t.File, func(int64) error { return nil })
	if err == nil {
		rows.Line = t.HeaderLine
	}
	return rows, err
}

// WriteTable writes a plain table, whole or not at all. A column of numbers is written as numbers.
func WriteTable(path string, table *Table, options TableOptions) error {
	options.Name = cmp.Or(options.Name, path)
	write, err := table.prepare(options)
	if err != nil {
		return err
	}
	return stream.Create(path, options.Name, func(w io.Writer) error { return stream.Buffered(w, write) })
}

func (t *Table) prepare(options TableOptions) (func(*bufio.Writer) error, error) {
	w, err := newWriting(WriteOptions{Format: options.Format, Dialect: options.Dialect, Name: options.Name})
	if err == nil {
		err = t.checkShape()
	}
	if err != nil {
		return nil, err
	}
	if !w.Format.isFlat() {
		return nil, fault.Error(options.Name, 0, "a table can be written as CSV, TSV, xlsx or Parquet")
	}
	view := table.View{Len: len(t.Rows)}
	for i, name := range t.Header {
		c := table.Column{Name: name, Cell: func(dst []byte, row int) []byte { return append(dst, t.Rows[row][i]...) }}
		if c.Every(view.Len, numeral.IsCanonical) {
			c.Kind = flow.KindNumber
		}
		view.Columns = append(view.Columns, c)
	}
	return w.flat("table", view, nil), nil
}

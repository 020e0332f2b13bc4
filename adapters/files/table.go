package files

import (
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Table is a plain table of text cells, row by row. [ReadColumns] and [WriteColumns] keep the types as well.
type Table struct {
	Header []string
	// Rows are as long as Header.
	Rows [][]string
	// File, HeaderLine and Lines, by row, locate the cells for messages. They may be empty.
	File       string
	HeaderLine int
	Lines      []int
}

// ReadTable reads a plain table.
func ReadTable(path string, options TableOptions) (*Table, error) {
	read, err := readColumns(path, options, nil)
	if err != nil {
		return nil, err
	}
	return read.byRows(), nil
}

func (read tableRead) byRows() *Table {
	columns := read.table.Columns
	t := &Table{Header: make([]string, len(columns)), File: read.table.File, HeaderLine: read.rows.Line}
	for i, c := range columns {
		t.Header[i] = c.Name
	}
	for row := range read.table.NumRows() {
		cells := make([]string, len(columns))
		for i := range columns {
			cells[i] = columns[i].Cells.At(row)
		}
		t.Rows, t.Lines = append(t.Rows, cells), append(t.Lines, read.table.Place(row).Line)
	}
	return t
}

// WriteTable writes a plain table, whole or not at all. A column of numbers is written as numbers.
func WriteTable(path string, table *Table, options TableOptions) error {
	columns, err := table.columns()
	if err != nil {
		return err
	}
	for i := range columns.Columns {
		c := &columns.Columns[i]
		if t := gather.InferType(&c.Cells); t.Kind() == flow.KindNumber {
			c.SetType(t)
		}
	}
	_, err = WriteColumns(path, columns, options)
	return err
}

// Typed returns the table in columns, with the types that [ReadColumns] would find in CSV.
func (t *Table) Typed() (*flow.Table, error) {
	rows, err := t.rows()
	if err != nil {
		return nil, err
	}
	return gather.Table(rows, numeral.NoMark)
}

// columns returns the table as columns of text.
func (t *Table) columns() (*flow.Table, error) {
	columns := &flow.Table{File: t.File, Columns: make([]flow.Column, len(t.Header))}
	for i, name := range t.Header {
		columns.Columns[i].Name = name
	}
	for row, cells := range t.Rows {
		line := 0
		if row < len(t.Lines) {
			line = t.Lines[row]
		}
		if len(cells) != len(t.Header) {
			return nil, fault.Error(flow.CodeBadRow, t.File, line, "row %d has %s, but the header has %s",
				row+1, phrase.Count(len(cells), "cell"), phrase.Count(len(t.Header), "column"))
		}
		columns.SetLine(row, line)
		for i, cell := range cells {
			columns.Columns[i].Cells.Append(cell)
		}
	}
	return columns, nil
}

// rows returns the table as a format without types would yield it.
func (t *Table) rows() (*table.Rows, error) {
	columns, err := t.columns()
	if err != nil {
		return nil, err
	}
	rows := table.RowsOf(columns)
	rows.Line, rows.Types = t.HeaderLine, nil
	return rows, nil
}

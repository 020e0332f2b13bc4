package files

import (
	"errors"
	"io"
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
}

// ReadTable reads a plain table.
func ReadTable(path string, options TableOptions) (*Table, error) { return nil, errors.ErrUnsupported }

// WriteTable writes a plain table, whole or not at all. A column of numbers is written as numbers.
func WriteTable(path string, table *Table, options TableOptions) error { return errors.ErrUnsupported }

// WriteTableTo is [WriteTable] for a stream.
func WriteTableTo(w io.Writer, table *Table, options TableOptions) error {
	return errors.ErrUnsupported
}

// Package gather stores the rows that a format yields in the columns of a [flow.Table].
package gather

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Table reads all rows, and adds what is doubtful about them to their warnings.
// Columns without a name at the end of the header are left out, and must be empty.
// The decimal mark is the user's choice, if any.
func Table(rows *table.Rows, mark numeral.Mark) (*flow.Table, error) {
	named := len(rows.Names)
	for named > 0 && rows.Names[named-1] == "" {
		named--
	}
	rows.Needed = named
	columns := make([]Column, named)
	for i := range columns {
		columns[i] = NewColumn(rows, i)
	}
	t, count, plan := new(Places(rows)), 0, chunk.Plan{Likely: rows.Likely}
	type cutBatch struct {
		table.Batch
		pieces []Piece
	}
	cut := func(c *cutBatch) {
		rows.Complete(&c.Batch)
		c.pieces = slices.Grow(c.pieces[:0], named)[:named]
		for i := range columns {
			columns[i].Cut(&c.Batch, &c.pieces[i])
		}
	}
	err := chunk.InOrder(func(c *cutBatch) error { return rows.Next(&c.Batch) }, cut, func(c *cutBatch) error {
		b := &c.Batch
		if err := cmp.Or(checkEmpty(rows, b, named), fault.Join(b.Faults)); err != nil {
			return err
		}
		for i := range columns {
			columns[i].Add(&c.pieces[i], plan)
		}
		AddPlaces(t, rows, b, count)
		rows.Warnings = fault.AppendFew(fault.AppendFew(rows.Warnings, b.Warnings), doubtfulCells(rows, b))
		count += len(b.Lines)
		return nil
	})
	if err != nil {
		return nil, err
	}
	settleMarks(columns, mark, rows.Delimiter)
	t.Columns = make([]flow.Column, len(columns))
	return t, chunk.Each(context.Background(), len(columns), func(i int) error {
		t.Columns[i] = columns[i].Finish()
		return nil
	})
}

// doubtfulCells warns of the first cell of a spreadsheet whose text would pass for what it is not.
func doubtfulCells(rows *table.Rows, b *table.Batch) []flow.Fault {
	for cell, cellType := range b.Types {
		var doubt string
		switch {
		case cellType == table.Failed:
			doubt = "is a spreadsheet's error, or a formula without a stored result; it is read as text"
		case cellType == table.Merged && rows.Types[cell%len(rows.Names)].Kind() == flow.KindNumber:
			doubt = "is merged with the cell above; each row gets all of it"
		default:
			continue
		}
		return []flow.Fault{rows.Place(b.Lines[cell/len(rows.Names)]).Fault(flow.CodeAssumed, "%s in the column %s %s",
			phrase.Quote(string(b.Cell(cell))), phrase.Quote(rows.Names[cell%len(rows.Names)]), doubt)}
	}
	return nil
}

// checkEmpty refuses a cell in any column from the given one on.
func checkEmpty(rows *table.Rows, b *table.Batch, first int) error {
	width := len(rows.Names)
	for row := 0; first < width && row < len(b.Lines); row++ {
		for column := first; column < width; column++ {
			if text := b.Cell(row*width + column); len(text) > 0 {
				return rows.Place(b.Lines[row]).
					Fault(flow.CodeBadRow, "%s stands in a column without a name", phrase.Quote(string(text))).Err()
			}
		}
	}
	return nil
}

// Places returns a table without columns, in which [AddPlaces] records where the rows were read.
func Places(rows *table.Rows) flow.Table {
	if rows.Source != nil {
		return flow.Table{File: rows.File, Lines: slices.Clone(rows.Source.Lines)}
	}
	return flow.Table{File: rows.File}
}

// AddPlaces records the lines of a batch whose first row has the given index.
func AddPlaces(t *flow.Table, rows *table.Rows, b *table.Batch, firstRow int) {
	if rows.Source != nil {
		return // Places has copied them
	}
	for i, line := range b.Lines {
		if i == 0 || line != b.Lines[i-1]+1 {
			t.SetLine(firstRow+i, line)
		}
	}
}

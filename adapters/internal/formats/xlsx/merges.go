package xlsx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// merge is a cell that spans several rows. All three numbers count from 1.
type merge struct{ column, top, bottom int }

// noteMerge takes a range such as "A2:A5".
func (r *cellReader) noteMerge(reference string) {
	first, last, _ := strings.Cut(reference, ":")
	column, top := locate(first)
	if _, bottom := locate(last); column > 0 && bottom > top {
		r.merges = append(r.merges, merge{column, top, bottom})
	}
}

// mergedColumn is a column of the table that has merged cells.
type mergedColumn struct {
	index int
	// merges are those that are still to end, in order. text is that of the first, once it has begun.
	merges []merge
	text   []byte
}

// repeatMerged copies each merged cell below the header into all of its rows.
// That is what pandas means when it merges the cells of an index with two levels.
func (r *cellReader) repeatMerged(rows *table.Rows) {
	columns, load, size := r.mergedColumns(rows.Line), rows.Load, int64(0)
	rows.Load = func(b *table.Batch) error {
		if err := load(b); err != nil {
			return err
		}
		for _, c := range columns {
			for row, line := range b.Lines {
				size += int64(c.repeat(b, row*len(rows.Names)+c.index, line))
				if err := r.in.CheckGrowth(size); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

func (r *cellReader) mergedColumns(headerLine int) (columns []*mergedColumn) {
	slices.SortFunc(r.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	byColumn := map[int][]merge{}
	for _, m := range r.merges {
		if m.top > headerLine {
			byColumn[m.column] = append(byColumn[m.column], m)
		}
	}
	index := 0
	for i, isFilled := range r.isFilled {
		if !isFilled {
			continue
		}
		if merges := byColumn[i+1]; merges != nil {
			columns = append(columns, &mergedColumn{index: index, merges: merges})
		}
		index++
	}
	return columns
}

// repeat is called for the column's cells from the top down, and returns how many bytes it has added.
func (c *mergedColumn) repeat(b *table.Batch, cell, line int) int {
	for len(c.merges) > 0 && c.merges[0].bottom < line {
		c.merges, c.text = c.merges[1:], c.text[:0]
	}
	switch {
	case len(c.merges) > 0 && c.merges[0].top == line:
		c.text = append(c.text, b.Cell(cell)...)
	case len(c.text) > 0:
		b.Cells[cell], b.Types[cell] = table.Span{Start: len(b.Data), End: len(b.Data) + len(c.text)}, table.Merged
		b.Data = append(b.Data, c.text...)
		return len(c.text)
	}
	return 0
}

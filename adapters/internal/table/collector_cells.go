package table

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Line returns the line of a row.
func (c *Collector) Line(row int) int { return c.rows[row].line }

// Cell returns one cell, which is an empty text if the row has none in that column.
func (c *Collector) Cell(row, column int) ([]byte, CellType) {
	if cell := c.find(row, column); cell != nil {
		return c.data[cell.start:][:cell.length:cell.length], cell.kind
	}
	return nil, Text
}

// Replace changes a cell that has been set. It does nothing if the row has none in that column.
func (c *Collector) Replace(row, column int, text []byte, kind CellType) {
	if cell := c.find(row, column); cell != nil {
		cell.start, cell.length, cell.kind = len(c.data), uint32(len(text)), kind
		c.data = append(c.data, text...)
	}
}

func (c *Collector) find(row, column int) *storedCell {
	cells := c.cellsOf(row)
	for i := range slices.Backward(cells) {
		if int(cells[i].column) == column {
			return &cells[i]
		}
	}
	return nil
}

// Filled reports, for each column, whether it has a cell that is not empty.
func (c *Collector) Filled() []bool {
	filled := make([]bool, len(c.Names))
	for _, cell := range c.cells {
		filled[cell.column] = filled[cell.column] || cell.length > 0
	}
	return filled
}

// Select keeps only the given columns, in the given order. [Collector.Column] finds none of them afterwards.
func (c *Collector) Select(columns []int) {
	place, names := slices.Repeat([]int32{-1}, len(c.Names)), make([]string, len(columns))
	declared := c.declared
	c.declared = map[int]flow.Type{}
	for i, column := range columns {
		place[column], names[i] = int32(i), c.Names[column]
		if t, isDeclared := declared[column]; isDeclared {
			c.declared[i] = t
		}
	}
	kept := c.cells[:0]
	for row := range c.rows {
		cells := c.cellsOf(row)
		c.rows[row].firstCell = len(kept)
		for _, cell := range cells {
			cell.column = place[cell.column]
			if cell.column >= 0 {
				kept = append(kept, cell)
			}
		}
	}
	c.Names, c.cells, c.index = names, kept, map[string]int{}
}

// Has reports whether [Collector.Column] would find a column of the given name, and so add none.
func (c *Collector) Has(name string) bool {
	_, known := c.index[name]
	return known
}

// Fill gives one text to all the cells that have been set in a column.
func (c *Collector) Fill(column int, text []byte) {
	for i := range c.cells {
		if cell := &c.cells[i]; int(cell.column) == column {
			cell.start, cell.length, cell.kind = len(c.data), uint32(len(text)), Text
		}
	}
	c.data = append(c.data, text...)
}

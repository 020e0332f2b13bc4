package table

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// CellType is the type of one cell, in a format whose cells have their own.
type CellType uint8

// The types of cells. Each is spelt as a column of the like [flow.Type] spells it.
const (
	Text CellType = iota
	Number
	Bool
	// JSON is a list or an object.
	JSON
	Date
	Time
	DateTime
	Duration
	// Failed is a spreadsheet's error, or a formula that has no result.
	Failed
	// Merged repeats the cell above it, with which a spreadsheet shows it as one.
	Merged
)

var columnTypes = [...]flow.Type{
	Text: flow.TypeText, Number: flow.TypeNumber, Bool: flow.TypeBool, JSON: flow.TypeJSON,
	Date: flow.TypeDate, Time: flow.TypeTime, DateTime: flow.TypeDateTime, Duration: flow.TypeDuration,
	Failed: flow.TypeText, Merged: flow.TypeText,
}

// CellTypeOf returns the type of the cells in a column of the given type.
func CellTypeOf(t flow.Type) CellType {
	if t.Kind() == flow.KindNumber {
		return Number
	}
	return CellType(max(slices.Index(columnTypes[:], t), int(Text)))
}

// Span locates a cell in a batch's data.
type Span struct{ Start, End int }

// Batch is some rows of a table.
type Batch struct {
	Data []byte
	// Cells holds row after row, each as long as the header. Types is like it, or empty if all are text.
	Cells []Span
	Types []CellType
	// Lines has an entry for each row. FirstLine is that of Data before it is split.
	Lines     []int
	FirstLine int
	// A row with a fault is left out, and one with a warning is not.
	Faults, Warnings []flow.Fault

	// header, unless nil, is a row that is still to be put before the others.
	header *Candidate
}

// Reset empties the batch and keeps its storage.
func (b *Batch) Reset() {
	*b = Batch{Data: b.Data[:0], Cells: b.Cells[:0], Types: b.Types[:0], Lines: b.Lines[:0]}
}

// Cell returns the text of cell i.
func (b *Batch) Cell(i int) []byte { return b.Data[b.Cells[i].Start:b.Cells[i].End] }

// Type returns the type of cell i.
func (b *Batch) Type(i int) CellType {
	if len(b.Types) == 0 {
		return Text
	}
	return b.Types[i]
}

// Row returns a copy of the cells of a row.
func (b *Batch) Row(row, width int) []string {
	cells := make([]string, width)
	for i := range cells {
		cells[i] = string(b.Cell(row*width + i))
	}
	return cells
}

// KeepRows takes out the rows that fail a test, which may look at the row that it is given and at later ones.
func (b *Batch) KeepRows(width int, keep func(row int) bool) {
	kept := 0
	for row := range b.Lines {
		if !keep(row) {
			continue
		}
		if kept < row {
			b.Lines[kept] = b.Lines[row]
			copy(b.Cells[kept*width:], b.Cells[row*width:][:width])
			if len(b.Types) > 0 {
				copy(b.Types[kept*width:], b.Types[row*width:][:width])
			}
		}
		kept++
	}
	b.Lines, b.Cells, b.Types = b.Lines[:kept], b.Cells[:kept*width], b.Types[:min(len(b.Types), kept*width)]
}

// prepend puts a row of texts before the others, in a batch that has been split.
func (b *Batch) prepend(cells []string, line int) {
	spans := make([]Span, len(cells))
	for i, cell := range cells {
		spans[i] = Span{len(b.Data), len(b.Data) + len(cell)}
		b.Data = append(b.Data, cell...)
	}
	if len(b.Types) > 0 {
		b.Types = slices.Insert(b.Types, 0, make([]CellType, len(cells))...)
	}
	b.Cells, b.Lines = slices.Insert(b.Cells, 0, spans...), slices.Insert(b.Lines, 0, line)
}

// fill takes the cells from stored columns, for the successive rows that Lines numbers from 1.
// It leaves those of a column that is not wanted blank, unless wanted is nil.
func (b *Batch) fill(columns []cells.List, types []CellType, wanted []bool) {
	first, count, width := b.Lines[0]-1, len(b.Lines), len(columns)
	b.Cells = slices.Grow(b.Cells, count*width)[:count*width]
	clear(b.Cells)
	for i := range columns {
		if wanted != nil && !wanted[i] {
			continue
		}
		start := len(b.Data)
		b.Data = append(b.Data, columns[i].Between(first, first+count)...)
		for row := range count {
			end := start + len(columns[i].At(first+row))
			b.Cells[row*width+i], start = Span{start, end}, end
		}
	}
	for b.Types = append(b.Types, types...); len(b.Types) < len(b.Cells); {
		b.Types = append(b.Types, b.Types[:min(len(b.Types), len(b.Cells)-len(b.Types))]...)
	}
}

// batchSize is the number of bytes in a batch's cells and their spans, at which it is handed on.
const batchSize, spanSize = 256 << 10, 16

// IsFull reports whether a batch that is filled row by row should be handed on.
func (b *Batch) IsFull() bool { return len(b.Data)+spanSize*len(b.Cells) >= batchSize }

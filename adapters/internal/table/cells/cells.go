// Package cells reads the cells of stored columns as what they stand for, and makes new columns.
package cells

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// List gives the cells of a column without copying them.
type List struct {
	data []byte
	ends []int64
}

// Of returns the list of a column's cells.
func Of(texts *flow.Texts) List {
	numbered, data, ends := texts.Parts()
	if numbered > 0 {
		var spelt Builder
		for row := range texts.Len() {
			spelt.End(texts.AppendTo(spelt.Data, row))
		}
		return List{spelt.Data, spelt.ends}
	}
	return List{data, ends}
}

// Len returns the number of cells.
func (l *List) Len() int { return len(l.ends) }

// Size returns the number of bytes in all cells.
func (l *List) Size() int { return len(l.data) }

// At returns a cell, which must not be changed.
func (l *List) At(row int) []byte {
	start, end := l.start(row), l.ends[row]
	return l.data[start:end:end]
}

// Between returns the cells from the first row up to the end, run together. There must be at least one.
func (l *List) Between(first, end int) []byte { return l.data[l.start(first):l.ends[end-1]] }

func (l *List) start(row int) int64 {
	if row == 0 {
		return 0
	}
	return l.ends[row-1]
}

// NoRow stands in a selection for a row whose cells are missing.
const NoRow = -1

// Select returns the cells of the given rows. A row may be given several times, and may be [NoRow].
func Select(texts *flow.Texts, rows []int32) flow.Texts {
	list, ends := Of(texts), make([]int64, len(rows))
	// starts has where the cells of each range begin, and then where they all end.
	starts := make([]int64, chunk.CountRanges(len(rows))+1)
	eachRange := func(work func(r chunk.Range)) {
		_ = chunk.EachRange(context.Background(), len(rows), func(r chunk.Range) error { work(r); return nil })
	}
	eachRange(func(r chunk.Range) { starts[r.Index+1] = list.sizeOf(rows[r.First:r.End]) })
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	data := make([]byte, starts[len(starts)-1])
	eachRange(func(r chunk.Range) {
		list.copyCells(data[:starts[r.Index+1]], starts[r.Index], ends[r.First:r.End], rows[r.First:r.End])
	})
	return join(data, ends)
}

func (l *List) sizeOf(rows []int32) (size int64) {
	for _, row := range rows {
		if row != NoRow {
			size += l.ends[row] - l.start(int(row))
		}
	}
	return size
}

// copyCells fills data from the given offset to its end with the cells of some rows, and notes where each ends.
func (l *List) copyCells(data []byte, at int64, ends []int64, rows []int32) {
	// A short cell is copied with what follows it, in one move that needs no call. The next cell overwrites that.
	type block = [16]byte
	const blockSize = int64(len(block{}))
	for i, row := range rows {
		if row != NoRow {
			start, end := l.start(int(row)), l.ends[row]
			if end-start <= blockSize && start+blockSize <= int64(len(l.data)) && at+blockSize <= int64(len(data)) {
				cell := block(l.data[start:])
				*(*block)(data[at:]) = cell
			} else {
				copy(data[at:], l.data[start:end])
			}
			at += end - start
		}
		ends[i] = at
	}
}

func join(data []byte, ends []int64) flow.Texts {
	texts, _ := flow.TextsFromParts(0, slices.Clip(data), slices.Clip(ends)) // they fit, by construction
	return texts
}

// Builder makes a column, cell by cell. The zero value is empty.
type Builder struct {
	// Data holds the cells so far. Append the next one to it, and pass the result to [Builder.End].
	Data []byte
	ends []int64
}

// End ends a cell.
func (b *Builder) End(data []byte) { b.Data, b.ends = data, append(b.ends, int64(len(data))) }

// Add adds a cell.
func (b *Builder) Add(cell []byte) { b.End(append(b.Data, cell...)) }

// Texts returns the column.
func (b *Builder) Texts() flow.Texts { return join(b.Data, b.ends) }

// Make returns a column of so many rows. It calls fill for several ranges at once, to add the cells of each.
func Make(ctx context.Context, rows int, fill func(*Builder, chunk.Range) error) (flow.Texts, error) {
	const likelyCell = 12
	ends, pieces := make([]int64, rows), make([]Builder, chunk.CountRanges(rows))
	err := chunk.EachRange(ctx, rows, func(r chunk.Range) error {
		piece := Builder{make([]byte, 0, likelyCell*(r.End-r.First)), ends[r.First:r.First:r.End]}
		err := fill(&piece, r)
		pieces[r.Index] = piece
		return err
	})
	if err != nil {
		return flow.Texts{}, err
	}
	size := 0
	for _, piece := range pieces {
		size += len(piece.Data)
	}
	data := make([]byte, 0, size)
	for _, piece := range pieces {
		for i := range piece.ends {
			piece.ends[i] += int64(len(data))
		}
		data = append(data, piece.Data...)
	}
	return join(data, ends), nil
}

// Concat returns the cells of several columns, one column after another.
func Concat(columns ...flow.Texts) flow.Texts {
	lists, rows, size := make([]List, len(columns)), 0, 0
	for i := range columns {
		lists[i] = Of(&columns[i])
		rows, size = rows+lists[i].Len(), size+lists[i].Size()
	}
	data, ends := make([]byte, 0, size), make([]int64, 0, rows)
	for _, list := range lists {
		for _, end := range list.ends {
			ends = append(ends, int64(len(data))+end)
		}
		data = append(data, list.data...)
	}
	return join(data, ends)
}

// Repeat returns a column that has the same cell in every row.
func Repeat(cell string, rows int) flow.Texts {
	ends := make([]int64, rows)
	for row := range ends {
		ends[row] = int64((row + 1) * len(cell))
	}
	return join(slices.Repeat([]byte(cell), rows), ends)
}

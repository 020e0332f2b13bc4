// Package table has the two cursors through which formats reach a [flow.Table]. A reader
// yields [Rows], batch by batch, and a writer asks a [View] for one cell at a time. So a
// network's numbers never exist as text all at once, and no format knows what a column means.
package table

import (
	"bytes"
	"io"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Document is all that a file says about a network.
type Document struct {
	// Network is set, in place of the tables, by a format that has no named columns.
	Network *flow.Network
	// Arcs is the file's one table, whatever that holds, if one table was asked for.
	// Nodes is nil if the file has no table of them.
	Arcs, Nodes *Rows
	// Undirected marks arcs in formats that have a syntax for it, and is nil otherwise.
	Undirected []bool
	// ListsNodes says that an arc should only join nodes that are in Nodes.
	ListsNodes bool
	// Settings are the attributes of the whole graph.
	Settings map[string]string
	Warnings []flow.Fault
}

// Rows is a table that is read once, in batches.
type Rows struct {
	File string
	// Line is that of the header.
	Line  int
	Names []string
	// Above has the cells of the row right above the header, if there is one.
	Above []string
	// Warnings are what the format has to say about this table.
	Warnings []flow.Fault
	// Types are by column, and nil in a format without types.
	Types []flow.Type
	// Zones has the time zones of columns of instants, and Ticks the units in which the file counts columns of
	// durations. Both go by the column's name.
	Zones map[string]string
	Ticks map[string]time.Duration
	// Source is set if the rows come from a table in memory, which knows their places.
	// The lines of the batches then number its rows from 1.
	Source *flow.Table
	// Keys counts the first columns whose meaning the format fixes: an arc's ends, or a node's id.
	Keys int
	// Delimiter is that of delimited text, and hints at the decimal mark.
	Delimiter byte
	// Likely estimates the number of rows.
	Likely int
	// Needed may be set before loading: a row that ends before so many cells is a fault.
	Needed int

	// Load fetches the next batch, or returns io.EOF. Split, unless it is nil,
	// completes a loaded batch, and may run for several at once.
	Load  func(*Batch) error
	Split func(*Batch)
}

// Header returns the place of the header.
func (r *Rows) Header() flow.Place { return flow.Place{File: r.File, Line: r.Line} }

// Place returns the place of a row, given its entry in [Batch.Lines].
func (r *Rows) Place(line int) flow.Place {
	if r.Source != nil {
		return r.Source.Place(line - 1)
	}
	return flow.Place{File: r.File, Line: line}
}

// InTicks returns a duration as the number that the file stores, which is what it counts as in the model.
func (r *Rows) InTicks(column int, cell []byte) (ticks int64, ok bool) {
	tick := r.Ticks[r.Names[column]]
	d, ok := flow.ParseDuration(string(cell))
	if !ok || tick == 0 {
		return 0, false
	}
	return int64(d / tick), true
}

// RowsOf returns a cursor over a table whose columns have no roles.
func RowsOf(t *flow.Table) *Rows {
	rows := &Rows{File: t.File, Source: t, Likely: t.NumRows(), Types: []flow.Type{}}
	rows.Zones = map[string]string{}
	var cellTypes []CellType
	for _, c := range t.Columns {
		rows.Zones[c.Name] = c.Zone
		rows.Names, rows.Types = append(rows.Names, c.Name), append(rows.Types, c.Type())
		cellTypes = append(cellTypes, CellTypeOf(c.Type()))
	}
	next, count := 0, t.NumRows()
	rows.Load = func(b *Batch) error {
		if next == count {
			return io.EOF
		}
		for b.Reset(); next < count && !b.IsFull(); next++ {
			for i := range t.Columns {
				start := len(b.Data)
				b.Data = t.Columns[i].Cells.AppendTo(b.Data, next)
				b.Cells = append(b.Cells, Span{start, len(b.Data)})
			}
			b.Types, b.Lines = append(b.Types, cellTypes...), append(b.Lines, next+1)
		}
		return nil
	}
	return rows
}

// Sample returns the first batch, complete, and leaves it to be loaded. It is empty if loading fails.
func (r *Rows) Sample() *Batch {
	var first Batch
	load := r.Load
	err := load(&first)
	r.Load = func(b *Batch) error {
		r.Load, *b = load, first
		return err
	}
	switch {
	case err != nil:
		return &Batch{}
	case r.Split == nil:
		return &first
	}
	sample := &Batch{Data: bytes.Clone(first.Data), FirstLine: first.FirstLine}
	r.Split(sample)
	return sample
}

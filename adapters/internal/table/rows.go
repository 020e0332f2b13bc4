// Package table has the two cursors through which formats reach a [flow.Table]. A reader
// yields [Rows], batch by batch, and a writer asks a [View] for one cell at a time. So a
// network's numbers never exist as text all at once, and no format knows what a column means.
package table

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// EndPrefixes start the names under which a row of arcs has the columns of its two ends.
var EndPrefixes = [2]string{"from_", "to_"}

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
	// UnreadSheets names the other sheets of a workbook that have cells, unless the user chose one.
	UnreadSheets []string
	// Complete, unless it is nil, applies a rule of the format that depends on the
	// problem. It gets the network once all options and tables have been applied.
	Complete func(*flow.Network) (warnings []flow.Fault)
}

// Rows is a table that is read once, in batches.
type Rows struct {
	File string
	// Line is that of the header.
	Line  int
	Names []string
	// HeaderIsRow says that the format takes its names from a row like any other, which may really be data.
	HeaderIsRow bool
	// IndexName names the column that the file states to label its rows, as a data frame's index does.
	IndexName string
	// Preamble has the rows above the header.
	Preamble []Candidate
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
	// Wanted may be set before loading, by column. A Source need not give the cells of the others.
	Wanted []bool

	// Load and Split are the format's. Load fetches the next batch, or returns io.EOF. Split, unless
	// it is nil, cuts a loaded batch into cells, and may run for several at once.
	Load  func(*Batch) error
	Split func(*Batch)

	// ahead is the batch that [Rows.Sample] has loaded and [Rows.Next] has not yet given out, with its error.
	ahead    *Batch
	aheadErr error
	// headerAsRow is what [Rows.ReplaceHeader] has left to be put before the first batch.
	headerAsRow *Candidate
}

// Next is Load for those who read the rows. [Rows.Complete] must follow it.
func (r *Rows) Next(b *Batch) error {
	var err error
	if r.ahead != nil {
		*b, err, r.ahead = *r.ahead, r.aheadErr, nil
	} else {
		err = r.Load(b)
	}
	if r.headerAsRow != nil && errors.Is(err, io.EOF) {
		b.Reset()
		err = nil
	}
	b.header, r.headerAsRow = r.headerAsRow, nil
	return err
}

// Complete finishes a batch from [Rows.Next]. It may run for several at once.
func (r *Rows) Complete(b *Batch) {
	if r.Split != nil {
		r.Split(b)
	}
	if b.header != nil {
		b.prepend(b.header.Cells, b.header.Line)
	}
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

// IsAccountedFor reports whether an earlier stage has used a column, or has said that it plays no part.
func (r *Rows) IsAccountedFor(column int) bool {
	return r.Source != nil && r.Source.Columns[column].Usage != flow.Unused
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
	var lists []cells.List
	rowSize := 0
	for i := range t.Columns {
		c := &t.Columns[i]
		rows.Zones[c.Name] = c.Zone
		rows.Names, rows.Types = append(rows.Names, c.Name), append(rows.Types, c.Type())
		cellTypes, lists = append(cellTypes, CellTypeOf(c.Type())), append(lists, cells.Of(&c.Cells))
		rowSize += spanSize + lists[i].Size()/max(rows.Likely, 1)
	}
	next := 0
	// A batch is loaded as the numbers of its rows, so that the copying is left to the split, on any core.
	rows.Load = func(b *Batch) error {
		if next == t.NumRows() {
			return io.EOF
		}
		b.Reset()
		for end := min(next+1+batchSize/rowSize, t.NumRows()); next < end; next++ {
			b.Lines = append(b.Lines, next+1)
		}
		return nil
	}
	rows.Split = func(b *Batch) {
		if len(b.Lines) > 0 {
			b.fill(lists, cellTypes, rows.Wanted)
		}
	}
	return rows
}

// Above returns the cells of the row right above the header, or nil.
func (r *Rows) Above() []string {
	if n := len(r.Preamble); n > 0 && r.Preamble[n-1].Line+1 >= r.Line {
		return r.Preamble[n-1].Cells
	}
	return nil
}

// ReplaceHeader makes the header the first row of data, under the given names, of which there are as many.
func (r *Rows) ReplaceHeader(names []string) {
	header, line := r.Names, r.Line
	r.Names, r.HeaderIsRow = names, false
	for i, t := range r.Types {
		if !t.Holds(header[i]) {
			r.Types[i] = flow.TypeText
		}
	}
	r.headerAsRow = &Candidate{header, line}
}

// Sample returns the first batch below the header, and leaves it to be read. It is empty if loading fails.
func (r *Rows) Sample() *Batch {
	if r.ahead == nil {
		r.ahead = &Batch{}
		r.aheadErr = r.Load(r.ahead)
	}
	switch {
	case r.aheadErr != nil:
		return &Batch{}
	case r.Split == nil:
		return r.ahead
	}
	sample := &Batch{Data: bytes.Clone(r.ahead.Data), FirstLine: r.ahead.FirstLine, Lines: slices.Clone(r.ahead.Lines)}
	r.Split(sample)
	return sample
}

// Package table is the common ground of the formats: they read into [Rows] of
// text cells and write from a [View], and know nothing of what the columns mean.
package table

import (
	"bytes"
	"unicode"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Document is all that a file says about a network.
type Document struct {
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
	// Kinds are by column, and nil in a format without types.
	Kinds []flow.Kind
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

// Type is that of one cell.
type Type uint8

// The types.
const (
	Text Type = iota
	Number
	Bool
	// JSON is a list or an object.
	JSON
	// Failed is a spreadsheet's error, or a formula that has no result.
	Failed
	// Merged repeats the cell above it, with which a spreadsheet shows it as one.
	Merged
)

// Span locates a cell in a batch's data.
type Span struct{ Start, End int }

// Batch is some rows of a table.
type Batch struct {
	Data []byte
	// Cells holds row after row, each as long as the header. Types is like it, or empty if all are text.
	Cells []Span
	Types []Type
	// Lines has an entry for each row. FirstLine is that of Data before it is split.
	Lines     []int
	FirstLine int
	Faults    []flow.Fault
}

// Reset empties the batch and keeps its storage.
func (b *Batch) Reset() {
	*b = Batch{Data: b.Data[:0], Cells: b.Cells[:0], Types: b.Types[:0], Lines: b.Lines[:0]}
}

// Cell returns the text of cell i.
func (b *Batch) Cell(i int) []byte { return b.Data[b.Cells[i].Start:b.Cells[i].End] }

// Type returns the type of cell i.
func (b *Batch) Type(i int) Type {
	if len(b.Types) == 0 {
		return Text
	}
	return b.Types[i]
}

// IsFull reports whether a batch that is filled row by row should be handed on.
func (b *Batch) IsFull() bool { return len(b.Data)+16*len(b.Cells) >= 256<<10 }

// IsSpace reports whether r is blank or invisible, and so is stray at the edge of a cell.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200b' || r == '\ufeff'
}

// Trim drops stray spaces.
func Trim(text []byte) []byte { return bytes.TrimFunc(text, IsSpace) }

// MayHaveStraySpace is a quick test that spares most cells the [Trim].
func MayHaveStraySpace(text []byte) bool {
	return len(text) > 0 && (text[0]-'!' > '~'-'!' || text[len(text)-1]-'!' > '~'-'!')
}

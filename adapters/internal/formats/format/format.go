// Package format defines what a file format tells the rest of Penstock about itself.
// Each format fills in one [Entry], and package formats lists them all.
package format

import (
	"bufio"
	"bytes"

	"golang.org/x/text/encoding"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Entry describes one format. A function that is nil is something that the format cannot do.
type Entry struct {
	// Name is what the option "format" takes, and Title what messages say.
	Name, Title string
	// Extensions name the format of an input or an output. The first is the one to suggest.
	// InputExtensions do so only for an input, since they name another format as an output.
	Extensions, InputExtensions []string
	// IsBinary says that the content is not text, so that it must not be decoded.
	IsBinary bool

	// HasSignature reports whether a file starts as no other format's does, which counts for more than any extension.
	HasSignature func(in *stream.Input) bool
	// Resembles reports whether decoded text looks like the format. That counts for
	// more than an extension, unless the extension's format has TrustsExtension.
	Resembles       func(in *stream.Input) bool
	TrustsExtension bool
	// Refusal is the message for an input in a format that is not read.
	Refusal string

	// ReadTable returns a document whose Arcs is the table that is sought.
	ReadTable func(in *stream.Input, sought Search, options ReadOptions) (*table.Document, error)
	// ReadNetwork is nil if the format holds only one table. A network is then that table, read as arcs.
	ReadNetwork func(in *stream.Input, options ReadOptions) (*table.Document, error)

	// WriteTable writes one table.
	WriteTable func(out *bufio.Writer, t Table, options WriteOptions) error
	// WriteSheets writes several tables, each under its name. It calls [WriteOptions.Retype] itself.
	WriteSheets func(out *bufio.Writer, tables []Table, options WriteOptions) error
	// HoldsSettings says that WriteTable stores [Table.Settings].
	HoldsSettings bool
	// HoldsZones says that the format stores the time zone of a column.
	HoldsZones bool
	// KeepsSpelling says that cells are written as they were read, since the format has no types to convert them to.
	KeepsSpelling bool
	// WriteNetwork is nil if the format holds only one table. A network is then written as its arcs.
	WriteNetwork func(out *bufio.Writer, result Result, options WriteOptions) error
	// IsForSolutions says that the format needs a solution, and takes one of any status.
	// The others take a network alone or with an optimum.
	IsForSolutions bool
}

// CanRead reports whether a network can be read from the format.
func (e *Entry) CanRead() bool { return e.ReadTable != nil || e.ReadNetwork != nil }

// CanWrite reports whether a network can be written in the format.
func (e *Entry) CanWrite() bool { return e.WriteTable != nil || e.WriteNetwork != nil }

// Dialect is what the user has settled about tables in text. The zero value leaves all open.
type Dialect struct {
	Delimiter    byte
	Decimal      numeral.Mark
	Encoding     encoding.Encoding
	FormulaGuard bool
}

// Search describes a table to find in a file, which may have several, and notes above each.
type Search struct {
	// Noun says what its rows are, and is the name that its sheet is likely to have.
	Noun string
	// Sheet is the user's choice, and SheetOption the way to make one.
	Sheet       string
	SheetOption flow.Option
	// A header fits if Judge finds more in it than a name, and Rival, unless it is nil, finds nothing.
	Judge, Rival table.Judge
	// Scheme has the meanings of its columns, and is nil for a plain table.
	// Chosen has the user's names for those columns, by key.
	Scheme *roles.Scheme
	Chosen map[string]string
}

// ReadOptions are what a reader may need to know of the user's options.
type ReadOptions struct {
	Dialect
	// Arcs and Nodes describe a network's tables. Nodes is nil if they come from another file.
	Arcs  Search
	Nodes *Search
	// Problem is the user's choice, or empty.
	Problem flow.Problem
	// Terminals are the ids of the sources and sinks that the user has named.
	Terminals []string
	// CellRole is what the cells of a matrix are: capacities in max flow, and otherwise costs.
	CellRole flow.Role
	// Defaults are the user's numbers for blank cells and absent columns, by key.
	Defaults map[string]string
	// Undirected says that the user has made every arc an edge.
	Undirected bool
}

// OwnNodes describes the nodes that a file lists beside its arcs. If another
// file has nodes too, the user's choices are meant for that one.
func (o ReadOptions) OwnNodes() Search {
	if o.Nodes != nil {
		return *o.Nodes
	}
	judge := func(cells []string) int { return roles.Nodes.Judge(cells, nil) }
	return Search{Noun: "nodes", Judge: judge, Rival: o.Arcs.Judge, Scheme: &roles.Nodes}
}

// WriteOptions are what a writer may need to know of the user's options.
type WriteOptions struct {
	Dialect
	// Sheet, unless it is empty, is the name for a workbook's first sheet.
	Sheet string
	Warn  table.Warn
	// Retype gives the columns of a file's tables their types. [Entry.WriteNetwork] calls it once, before its first
	// byte, unless the format has no columns. The table of [Entry.WriteTable] has been through it.
	Retype func(views ...*table.View) error
}

// Table is one table to write.
type Table struct {
	Name string
	table.View
	// Settings state the problem that a table of arcs poses.
	Settings []table.Setting
	// Network is the one whose nodes the table names, or nil. Routes are the rows of a table of paths.
	Network *flow.Network
	Routes  *flow.Decomposition
}

// Result is a network to write, with whatever is known of its solution.
type Result struct {
	Network     *flow.Network
	Solution    *flow.Solution
	Explanation error
	Routes      *flow.Decomposition
}

// Head returns the start of a file, enough to recognise a format by, and whether that is all of it.
func Head(in *stream.Input) (head []byte, isWhole bool) {
	const size = 32 << 10
	head = in.Peek(size)
	return head, len(head) < size
}

// StartsWith returns a test for a file's first bytes.
func StartsWith(magic string) func(*stream.Input) bool {
	return func(in *stream.Input) bool { return string(in.Peek(len(magic))) == magic }
}

// OpensWith returns a test for the first character of a text that is not a space, or the separator of a sequence
// of JSON values.
func OpensWith(mark byte) func(*stream.Input) bool {
	return func(in *stream.Input) bool {
		head, _ := Head(in)
		return bytes.HasPrefix(bytes.TrimSpace(bytes.TrimPrefix(head, []byte{jsontext.RecordSeparator})), []byte{mark})
	}
}

// GraphWriter returns the [Entry.WriteNetwork] of a format that has a syntax for graphs with attributes.
func GraphWriter(
	write func(*bufio.Writer, *table.Graph, table.Warn) error,
) func(*bufio.Writer, Result, WriteOptions) error {
	return func(out *bufio.Writer, result Result, options WriteOptions) error {
		graph := tabulate.Graph(result.Network, result.Solution)
		if err := options.Retype(&graph.Arcs, &graph.Nodes); err != nil {
			return err
		}
		if err := graph.CheckNumbers(); err != nil {
			return err
		}
		return write(out, graph, options.Warn)
	}
}

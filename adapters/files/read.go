package files

import (
	"cmp"
	"io"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ReadOptions are the input options of "penstock solve". The zero value is usable.
type ReadOptions struct {
	// Format is taken from the content and the extension if it is empty.
	Format Format
	Dialect
	// Nodes is the path of a table of nodes, in any table format.
	Nodes string
	// NodesSheet names the sheet of nodes, in Nodes or else in the arcs' workbook.
	NodesSheet string
	// Name and NodesName, if set, stand for the two paths in messages and give their extensions.
	Name, NodesName string

	// Layout says whether the table is a list of arcs or a matrix. If it is empty, the content decides.
	Layout Layout
	// Header and NodesHeader name the columns of a table of arcs, or of nodes, that has no header.
	Header, NodesHeader []string

	// Assign asks for as many pairs as possible, at least cost, with each "from" and each "to" in at most one.
	Assign bool
	// Problem overrides what the file implies.
	Problem flow.Problem
	// Undirected makes every arc an undirected edge.
	Undirected bool
	// Supply and Demand, unless empty, override what the file says of remainders.
	Supply, Demand Balance
	// Share, unless empty, overrides what the file says of who goes short.
	Share Share
	// Sources and Sinks are node ids. Each list replaces the file's own.
	Sources, Sinks []string
	// Amount, unless nil, is exactly what must go from the sources to the sinks. It implies [flow.MinCost].
	Amount *exact.Number
	// Maximize takes the costs for gains, and asks for the greatest total.
	Maximize bool

	// Columns names the user's column for each of [ColumnKeys]. An empty name means none.
	Columns map[string]string
	// Defaults gives the number for blank cells and absent columns, by [DefaultKeys].
	Defaults map[string]string
	// Ignore names columns that play no part, whatever they look like. They get no meaning and no warning.
	Ignore []string
}

// Layout is how a table lays out the arcs.
type Layout string

// The layouts.
const (
	// List has a row for each arc.
	List Layout = "list"
	// Matrix has a row for each "from", a column for each "to", and a cell for each arc.
	Matrix Layout = "matrix"
)

// Balance says whether supplies, or demands, must be met in full.
type Balance string

// The balances.
const (
	Exact  Balance = "exact"
	AtMost Balance = "at-most"
)

// Share says how a shortage is settled within one priority.
type Share string

// The ways to share.
const (
	// Cheapest leaves it to the cost.
	Cheapest Share = "cheapest"
	// Fair raises the lowest share of demand met, then the next lowest, before cost counts.
	Fair Share = "fair"
)

// ColumnKeys lists the keys of [ReadOptions].Columns.
func ColumnKeys() []string { return keysWhere(func(*roles.Meaning) bool { return true }) }

// DefaultKeys lists the keys of [ReadOptions].Defaults.
func DefaultKeys() []string { return keysWhere((*roles.Meaning).IsNumber) }

// Input is a network as it was read.
type Input struct {
	// Network has an empty Problem if nothing decided it.
	Network *flow.Network
	// Format is the one in which the arcs were read.
	Format Format
	// Columns says which of the user's columns were used. DIMACS has none.
	Columns []ColumnUse
	// Notes say how the table was read, where that was not as one arc for each row.
	Notes    []string
	Warnings []flow.Fault
}

// ColumnUse ties one of [ColumnKeys] to the user's column, to a default, or to both.
type ColumnUse struct {
	Key, Name, Default string
}

// Read reads the network in a file.
func Read(path string, options ReadOptions) (*Input, error) {
	in, err := stream.Open(path, options.Name)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	return readStream(in, options)
}

// ReadFrom is [Read] for a stream.
func ReadFrom(r io.Reader, options ReadOptions) (*Input, error) {
	in, err := stream.From(r, cmp.Or(options.Name, "input"))
	if err != nil {
		return nil, err
	}
	defer in.Close()
	return readStream(in, options)
}

// FromTables is [Read] for tables of text in memory. The table of nodes may be nil.
func FromTables(arcs, nodes *Table, options ReadOptions) (*Input, error) {
	var document table.Document
	var err error
	document.Arcs, err = arcs.rows()
	if err == nil && nodes != nil {
		document.Nodes, err = nodes.rows()
	}
	if err != nil {
		return nil, err
	}
	return fromDocument(&document, options)
}

// FromColumns is [Read] for plain tables in memory. The table of nodes may be nil.
// The network shares the columns that have no role, and keeps the place of each row.
func FromColumns(arcs, nodes *flow.Table, options ReadOptions) (*Input, error) {
	if err := table.CheckPlain(arcs); err != nil {
		return nil, err
	}
	document := table.Document{Arcs: table.RowsOf(arcs)}
	if nodes != nil {
		if err := table.CheckPlain(nodes); err != nil {
			return nil, err
		}
		document.Nodes = table.RowsOf(withUseThroughArcs(nodes, arcs))
	}
	return fromDocument(&document, options)
}

// withUseThroughArcs marks a column of the nodes as used if the arcs have used a copy of it, as from_NAME or to_NAME.
func withUseThroughArcs(nodes, arcs *flow.Table) *flow.Table {
	marked := *nodes
	for _, c := range arcs.Columns {
		for _, prefix := range table.EndPrefixes {
			if name, isCopy := strings.CutPrefix(c.Name, prefix); isCopy && c.Usage == flow.Used {
				marked.MarkUsed(name)
			}
		}
	}
	return &marked
}

func fromDocument(document *table.Document, options ReadOptions) (*Input, error) {
	r, err := newReading(options)
	if err != nil {
		return nil, err
	}
	defer r.close()
	return r.assemble(document, "")
}

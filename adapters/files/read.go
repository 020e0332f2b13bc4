package files

import (
	"cmp"
	"io"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dimacs"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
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

	// Problem overrides what the file implies.
	Problem flow.Problem
	// Undirected makes every arc an undirected edge.
	Undirected bool
	// Supply and Demand, unless empty, override what the file says of remainders.
	Supply, Demand Balance
	// Sources and Sinks are node ids. Each list replaces the file's own.
	Sources, Sinks []string

	// Columns names the user's column for each of [ColumnKeys]. An empty name means none.
	Columns map[string]string
	// Defaults gives the number for blank cells and absent columns, by [DefaultKeys].
	Defaults map[string]string
}

// Balance says whether supplies, or demands, must be met in full.
type Balance string

// The balances.
const (
	Exact  Balance = "exact"
	AtMost Balance = "at-most"
)

// ColumnKeys lists the keys of [ReadOptions].Columns.
func ColumnKeys() []string {
	return []string{"from", "to", "lower", "capacity", "cost", "undirected", "id", "supply", "demand", "node-capacity"}
}

// DefaultKeys lists the keys of [ReadOptions].Defaults.
func DefaultKeys() []string {
	return []string{"lower", "capacity", "cost", "supply", "demand", "node-capacity"}
}

// Input is a network as it was read.
type Input struct {
	// Network has an empty Problem if nothing decided it.
	Network *flow.Network
	// Format is the one in which the arcs were read.
	Format Format
	// Columns says which of the user's columns were used. DIMACS has none.
	Columns  []ColumnUse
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

// FromTables is [Read] for tables in memory. The table of nodes may be nil.
func FromTables(arcs, nodes *Table, options ReadOptions) (*Input, error) {
	r, err := newReading(options)
	if err != nil {
		return nil, err
	}
	defer r.close()
	document := &table.Document{}
	if document.Arcs, err = arcs.rows(); err == nil && nodes != nil {
		document.Nodes, err = nodes.rows()
	}
	if err != nil {
		return nil, err
	}
	return r.assemble(document, "")
}

// reading is one network being read.
type reading struct {
	ReadOptions
	checked assemble.Options
	dialect dialect
	// inputs are the files in use, and opened those of them that are to be closed.
	inputs, opened []*stream.Input
}

func (r *reading) close() {
	for _, in := range r.opened {
		in.Close()
	}
}

func (r *reading) judge(scheme *roles.Scheme) table.Judge {
	return func(cells []string) int { return scheme.Judge(cells, r.Columns) }
}

func readStream(in *stream.Input, options ReadOptions) (*Input, error) {
	r, err := newReading(options)
	if err != nil {
		return nil, err
	}
	defer r.close()
	r.inputs = append(r.inputs, in)
	format, err := recognise(in, options.Format, r.dialect)
	if err != nil {
		return nil, err
	}
	if format == DIMACS {
		return r.readDIMACS(in)
	}
	document, err := r.readDocument(in, format)
	if err != nil {
		return nil, err
	}
	return r.assemble(document, format)
}

func (r *reading) readDIMACS(in *stream.Input) (*Input, error) {
	net, warnings, err := dimacs.Read(in, slices.Concat(r.Sources, r.Sinks))
	if err != nil {
		return nil, err
	}
	if r.Problem == "" && net.Problem == flow.MinCost && len(r.Sources)+len(r.Sinks) > 0 {
		warnings = append(warnings, fault.New(in.Name, 0, "the problem line asks for min-cost, which has no sources or sinks; to use them, say --problem max-flow"))
	}
	nodes, err := r.openNodes(&warnings)
	if err != nil {
		return nil, err
	}
	result, err := assemble.Whole(net, nodes, r.checked)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(warnings, result.Warnings...)
	return r.input(result, DIMACS), nil
}

func (r *reading) assemble(document *table.Document, format Format) (*Input, error) {
	nodes, err := r.openNodes(&document.Warnings)
	if err != nil {
		return nil, err
	}
	result, err := assemble.Tables(document, nodes, r.checked)
	if err != nil {
		return nil, err
	}
	return r.input(result, format), nil
}

// openNodes returns the separate table of nodes, or nil.
func (r *reading) openNodes(warnings *[]flow.Fault) (*table.Rows, error) {
	if r.Nodes == "" {
		return nil, nil
	}
	in, err := stream.Open(r.Nodes, r.NodesName)
	if err != nil {
		return nil, err
	}
	r.inputs, r.opened = append(r.inputs, in), append(r.opened, in)
	document, err := readFlat(in, "", r.dialect, r.wantNodes())
	if err != nil {
		return nil, err
	}
	*warnings = append(*warnings, document.Warnings...)
	return document.Arcs, nil
}

func (r *reading) input(result *assemble.Result, format Format) *Input {
	input := &Input{Network: result.Network, Format: format}
	for _, in := range r.inputs {
		input.Warnings = append(input.Warnings, in.Warnings()...)
	}
	input.Warnings = append(input.Warnings, result.Warnings...)
	for _, key := range ColumnKeys() {
		if name, used := result.Used[key]; used || r.Defaults[key] != "" {
			if used && name == "" {
				name = "(unnamed)"
			}
			input.Columns = append(input.Columns, ColumnUse{key, name, r.Defaults[key]})
		}
	}
	return input
}

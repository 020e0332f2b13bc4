package files

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/assemble"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// reading is one network being read.
type reading struct {
	ReadOptions
	model   assemble.Options
	dialect format.Dialect
	// inputs are the files in use, and opened those of them that are to be closed.
	inputs, opened []*stream.Input
}

func newReading(o ReadOptions) (r *reading, err error) {
	r = &reading{ReadOptions: o}
	if r.model, err = o.checkModel(); err != nil {
		return nil, err
	}
	r.dialect, err = o.check()
	r.model.Decimal = r.dialect.Decimal
	return r, err
}

func (r *reading) close() {
	for _, in := range r.opened {
		in.Close()
	}
}

func readStream(in *stream.Input, options ReadOptions) (*Input, error) {
	r, err := newReading(options)
	if err != nil {
		return nil, err
	}
	defer r.close()
	r.inputs = append(r.inputs, in)
	entry, err := recognise(in, options.Format, r.dialect)
	if err != nil {
		return nil, err
	}
	if Format(entry.Name) == MatrixMarket && r.Layout == Matrix {
		r.model.Layout = "" // the reader has made a list of it
	}
	var document *table.Document
	if entry.ReadNetwork != nil {
		document, err = entry.ReadNetwork(in, r.forFormat())
	} else {
		document, err = entry.ReadTable(in, r.arcsSearch(), r.forFormat())
	}
	if err != nil {
		return nil, err
	}
	return r.assemble(document, Format(entry.Name))
}

// recognise returns the format of a file, unless that is given, and has a text file decoded.
func recognise(in *stream.Input, given Format, d format.Dialect) (*format.Entry, error) {
	entry := formats.Named(string(given))
	if entry == nil || !entry.CanRead() && entry.Refusal == "" {
		if err := checkChoice("format", given, InputFormats()); err != nil {
			return nil, err
		}
	}
	return formats.Recognise(in, entry, d.Encoding)
}

// readOneTable returns a document whose Arcs is the table that is sought, whatever that holds.
func readOneTable(in *stream.Input, given Format, d format.Dialect, sought format.Search) (*table.Document, error) {
	entry, err := recognise(in, given, d)
	if err != nil {
		return nil, err
	}
	if entry.ReadTable == nil {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0,
			"is %s, where a table is needed: %s", entry.Name, tableTitles())
	}
	return entry.ReadTable(in, sought, format.ReadOptions{Dialect: d})
}

func (r *reading) forFormat() format.ReadOptions {
	options := format.ReadOptions{
		Dialect: r.dialect, Arcs: r.arcsSearch(), CellRole: r.cellRole(), Defaults: r.Defaults,
		Problem: r.problem(), Terminals: slices.Concat(r.Sources, r.Sinks), Undirected: r.Undirected,
	}
	if r.Nodes == "" {
		options.Nodes = new(r.nodesSearch())
	}
	return options
}

// cellRole returns what the cells of a matrix are.
func (o ReadOptions) cellRole() flow.Role {
	if o.Problem == flow.MaxFlow || o.problem() == "" && len(o.Sources)+len(o.Sinks) > 0 {
		return flow.RoleCapacity
	}
	return flow.RoleCost
}

func (r *reading) arcsSearch() format.Search {
	sought := format.Search{
		Noun: "arcs", Sheet: r.Sheet, SheetOption: option.Sheet,
		Judge: r.judge(&roles.Arcs), Scheme: &roles.Arcs, Chosen: r.Columns,
	}
	switch {
	case len(r.Header) > 0:
		sought.Judge = table.FirstRowJudge(len(r.Header))
	case r.Layout == Matrix:
		sought.Judge = func([]string) int { return 0 } // a label may be named like a column of a list
	}
	return sought
}

func (r *reading) nodesSearch() format.Search {
	sought := format.Search{
		Noun: "nodes", Sheet: r.NodesSheet, SheetOption: option.NodesSheet,
		Judge: r.judge(&roles.Nodes), Rival: r.judge(&roles.Arcs), Scheme: &roles.Nodes, Chosen: r.Columns,
	}
	if len(r.NodesHeader) > 0 {
		sought.Judge = table.FirstRowJudge(len(r.NodesHeader))
	}
	return sought
}

func (r *reading) judge(scheme *roles.Scheme) table.Judge {
	return func(cells []string) int { return scheme.Judge(cells, r.Columns) }
}

func (r *reading) assemble(document *table.Document, name Format) (*Input, error) {
	nodes, err := r.openNodes(&document.Warnings)
	if err != nil {
		return nil, err
	}
	result, err := assemble.Network(document, nodes, r.model)
	if err != nil {
		return nil, err
	}
	if document.Complete != nil {
		result.Warnings = append(result.Warnings, document.Complete(result.Network)...)
	}
	input := &Input{Network: result.Network, Format: name, Columns: r.columnUses(result.Used), Notes: result.Notes}
	for _, in := range r.inputs {
		input.Warnings = append(input.Warnings, in.Warnings()...)
	}
	input.Warnings = append(input.Warnings, result.Warnings...)
	return input, nil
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
	document, err := readOneTable(in, "", r.dialect, r.nodesSearch())
	if err != nil {
		return nil, err
	}
	*warnings = append(*warnings, document.Warnings...)
	return document.Arcs, nil
}

// columnUses takes the names of the columns in use, by key.
func (r *reading) columnUses(used map[string]string) (uses []ColumnUse) {
	for _, key := range ColumnKeys() {
		name, isUsed := used[key]
		if isUsed && name == "" {
			name = "(unnamed)"
		}
		if isUsed || r.Defaults[key] != "" {
			uses = append(uses, ColumnUse{key, name, r.Defaults[key]})
		}
	}
	return uses
}

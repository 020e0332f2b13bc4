// Package assemble makes a network of tables of text cells and the user's options.
package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Options are the user's input options, checked.
type Options struct {
	Problem        flow.Problem
	Undirected     bool
	Supply, Demand string // "exact", "at-most" or empty
	Share          string // "fair", "cheapest" or empty
	Sources, Sinks []string
	Amount         *exact.Number
	Maximize       bool
	Columns        map[string]string
	Defaults       map[string]exact.Number
	Decimal        numeral.Mark
	// Header and NodesHeader name the columns of tables that have no header.
	Header, NodesHeader []string
	Ignore              []string
	Layout              string // "list", "matrix" or empty
	Assign              bool
	// CellRole is what the cells of a matrix are.
	CellRole flow.Role
}

// Result is a network and what the user should know of its reading.
type Result struct {
	Network *flow.Network
	// Used has the names of the columns, by key.
	Used map[string]string
	// Notes say how the table was read, where that was not as one arc for each row.
	Notes    []string
	Warnings []flow.Fault
}

type assembly struct {
	Result
	options Options
	// arcs is nil for a network that came whole.
	arcs *sheet
	// separateNodes is the table of nodes that the user gave apart from the network, or nil.
	separateNodes *table.Rows
	// ignoredLabels are those of the rows and columns of a matrix that were left out.
	ignoredLabels []string
}

// Network builds the network of a document. Nodes, unless nil, is a separate table, which overrides the document's own.
func Network(document *table.Document, nodes *table.Rows, options Options) (*Result, error) {
	a := &assembly{options: options, separateNodes: nodes}
	a.Result = Result{Network: &flow.Network{}, Used: map[string]string{}, Warnings: document.Warnings}
	if document.Network != nil {
		return a.adoptWhole(document.Network, nodes)
	}
	shape, err := a.findMatrix(document.Arcs)
	if err != nil {
		return nil, err
	}
	if shape != nil {
		return a.adoptMatrix(document, shape, nodes)
	}
	if sheets := document.UnreadSheets; len(sheets) > 0 {
		a.Notes = append(a.Notes,
			"without the sheet "+phrase.List(len(sheets), func(i int) string { return phrase.Quote(sheets[i]) }))
	}
	first, chosen := document.Nodes, a.choices(document, &roles.Nodes, nodes == nil)
	if first == nil {
		first, chosen, nodes = nodes, options.Columns, nil
	}
	if err := a.readTables(document, first, chosen); err != nil {
		return nil, err
	}
	a.adoptProblem(document.Settings)
	return a.finish(nodes)
}

// adoptWhole applies the options, and a table of nodes unless it is nil, to a network that was read whole.
func (a *assembly) adoptWhole(net *flow.Network, nodes *table.Rows) (*Result, error) {
	if len(a.options.Header) > 0 || a.options.Layout == "matrix" {
		return nil, fault.Error(flow.CodeBadOption, net.ArcTable.File, 0,
			"is not a table, so neither %s nor %s applies", option.Header, option.Matrix)
	}
	for _, m := range roles.Arcs.Meanings {
		if name := a.options.Columns[m.Key]; name != "" {
			return nil, fault.Error(flow.CodeBadOption, net.ArcTable.File, 0,
				"%s does not apply: this format has no named columns", option.Column(m.Key, name))
		}
	}
	a.Network = net
	return a.finish(nodes)
}

func (a *assembly) readTables(
	document *table.Document, nodeRows *table.Rows, nodeChoices map[string]string,
) (err error) {
	names := newRegistry()
	a.arcs, err = a.newSheet(document.Arcs, &roles.Arcs, a.choices(document, &roles.Arcs, true), names)
	if err != nil {
		return err
	}
	var nodes *sheet
	if nodeRows != nil {
		if nodes, err = a.readNodes(nodeRows, nodeChoices, names, a.arcs.firstEnds); err != nil {
			return err
		}
	}
	if err := a.arcs.read(); err != nil {
		return err
	}
	if err := a.settleMarks(nodes, a.arcs); err != nil {
		return err
	}
	if a.Network.IDs, err = names.table.Texts(); err != nil {
		return err
	}
	a.takeArcs(document.Undirected)
	a.markEdges()
	a.warnOfMisreads(a.arcs)
	a.warnOfBands()
	a.warnOfSimilarIDs(names)
	a.warnOfErrorValues(names)
	if nodes == nil {
		return nil
	}
	if err := a.takeNodes(nodes); err != nil {
		return err
	}
	a.warnOfMisreads(nodes)
	listed := nodes.count
	if nodeRows.Keys == 0 && a.dropTotalsNode(listed-1) {
		listed--
	}
	a.warnOfUnlistedNodes(listed, document.ListsNodes)
	return nil
}

func (a *assembly) takeArcs(undirected []bool) {
	net, s := a.Network, a.arcs
	net.ArcTable, net.Undirected = s.describe(), undirected
	net.From, net.To = s.column(flow.RoleFrom).nodes, s.column(flow.RoleTo).nodes
	for _, c := range s.columns {
		if c.isNumeric() && c.meaning.IsOfModel() {
			*c.meaning.Numbers(net) = c.numbers
			a.warnOfBlanks(c)
		}
	}
	if c := s.column(flow.RoleUndirected); c != nil {
		for arc, native := range undirected {
			c.flags[arc] = c.flags[arc] || native
		}
		net.Undirected = c.flags
	}
}

func (a *assembly) warn(code flow.Code, place flow.Place, format string, args ...any) {
	a.Warnings = append(a.Warnings, place.Fault(code, format, args...))
}

// arcsFile is the place of a fault that is about the arcs as a whole.
func (a *assembly) arcsFile() flow.Place { return flow.Place{File: a.Network.ArcTable.File} }

// layout returns the network's, which it adds if there is none.
func (a *assembly) layout() *flow.Layout {
	if a.Network.Layout == nil {
		a.Network.Layout = &flow.Layout{}
	}
	return a.Network.Layout
}

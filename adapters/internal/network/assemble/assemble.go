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
)

// Options are the user's input options, checked.
type Options struct {
	Problem        flow.Problem
	Undirected     bool
	Supply, Demand string // "exact", "at-most" or empty
	Sources, Sinks []string
	Columns        map[string]string
	Defaults       map[string]exact.Number
	Decimal        numeral.Mark
}

// Result is a network and what the user should know of its reading.
type Result struct {
	Network *flow.Network
	// Used has the names of the columns, by key.
	Used     map[string]string
	Warnings []flow.Fault
}

type assembly struct {
	Result
	options Options
	// arcs is nil for a network that came whole.
	arcs *sheet
	// separateNodes is the table of nodes that the user gave apart from the network, or nil.
	separateNodes *table.Rows
}

// Network builds the network of a document. Nodes, unless nil, is a separate table, which overrides the document's own.
func Network(document *table.Document, nodes *table.Rows, options Options) (*Result, error) {
	a := &assembly{options: options, separateNodes: nodes}
	a.Result = Result{Network: &flow.Network{}, Used: map[string]string{}, Warnings: document.Warnings}
	if document.Network != nil {
		return a.adoptWhole(document.Network, nodes)
	}
	first, chosen := document.Nodes, a.choices(document.Settings, &roles.Nodes, nodes == nil)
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
	a.arcs, err = a.newSheet(document.Arcs, &roles.Arcs, a.choices(document.Settings, &roles.Arcs, true), names)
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
	a.warnOfSimilarIDs(names)
	a.warnOfErrorValues(names)
	if nodes == nil {
		return nil
	}
	if err := a.takeNodes(nodes); err != nil {
		return err
	}
	a.warnOfUnlistedNodes(nodes.count, document.ListsNodes)
	return nil
}

func (a *assembly) takeArcs(undirected []bool) {
	net, s := a.Network, a.arcs
	net.ArcTable, net.Undirected = s.describe(), undirected
	net.From, net.To = s.column(flow.RoleFrom).nodes, s.column(flow.RoleTo).nodes
	for _, c := range s.columns {
		if c.isNumeric() {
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

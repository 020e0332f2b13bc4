// Package assemble makes a network of tables of text cells and the user's options.
package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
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

// Tables builds the network of a document. Nodes, unless nil, is a separate table, which overrides the document's own.
func Tables(document *table.Document, nodes *table.Rows, options Options) (*Result, error) {
	a := &assembly{Result: Result{&flow.Network{}, map[string]string{}, document.Warnings}, options: options, separateNodes: nodes}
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

// Whole applies the options, and a table of nodes unless it is nil, to a network that was read whole.
func Whole(net *flow.Network, nodes *table.Rows, options Options) (*Result, error) {
	a := &assembly{Result: Result{Network: net, Used: map[string]string{}}, options: options, separateNodes: nodes}
	for _, m := range roles.Arcs.Meanings {
		if options.Columns[m.Key] != "" {
			return nil, fault.Error(net.ArcTable.File, 0, "--column %s does not apply: this format has no named columns", m.Key)
		}
	}
	return a.finish(nodes)
}

func (a *assembly) readTables(document *table.Document, nodeRows *table.Rows, nodeChoices map[string]string) (err error) {
	names := newRegistry()
	if a.arcs, err = a.newSheet(document.Arcs, &roles.Arcs, a.choices(document.Settings, &roles.Arcs, true), names); err != nil {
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
	a.warnOfTwins(names)
	a.warnOfErrorValues(names)
	if nodes == nil {
		return nil
	}
	if err := a.takeNodes(nodes); err != nil {
		return err
	}
	a.warnOfStrangers(nodes.count, document.ListsNodes)
	return nil
}

func (a *assembly) takeArcs(undirected []bool) {
	net, s := a.Network, a.arcs
	net.ArcTable, net.Undirected = s.describe(), undirected
	for _, c := range s.columns {
		switch c.role() {
		case flow.RoleFrom:
			net.From = c.nodes
		case flow.RoleTo:
			net.To = c.nodes
		case flow.RoleLower:
			net.Lower = c.numbers
		case flow.RoleCapacity:
			net.Capacity = c.numbers
			a.warnOfBlanks(c)
		case flow.RoleCost:
			net.Cost = c.numbers
		case flow.RoleUndirected:
			for arc, native := range undirected {
				c.flags[arc] = c.flags[arc] || native
			}
			net.Undirected = c.flags
		}
	}
}

func (a *assembly) warn(file string, line int, format string, args ...any) {
	a.Warnings = append(a.Warnings, fault.New(file, line, format, args...))
}

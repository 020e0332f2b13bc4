// Package tabulate lays a network and its solution out as tables, for any format to write.
package tabulate

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type cellFunc = func(dst []byte, row int) []byte

// Arcs returns the user's columns, then those of the solution unless it is nil.
func Arcs(net *flow.Network, solution *flow.Solution) table.View {
	view := table.View{Len: net.NumArcs(), Columns: ownColumns(net, &net.ArcTable, flow.ArcFields())}
	view.Place = net.ArcTable.Place
	if solution == nil {
		return view
	}
	results := []table.Column{numberResult("flow", numbers(&solution.Flow))}
	if solution.Certificate.Potentials.Len() > 0 {
		reducedCost := func(dst []byte, a int) []byte { return solution.ReducedCost(net, a).Append(dst) }
		results = append(results, numberResult("reduced_cost", reducedCost))
	}
	if solution.Problem.HasValue() {
		results = append(results, memberResult("in_cut", solution.CutArcs(net), net.NumArcs()))
	}
	return withResults(view, results, false)
}

// Nodes is [Arcs] for the nodes.
func Nodes(net *flow.Network, solution *flow.Solution) table.View {
	view := table.View{Len: net.NumNodes(), Columns: ownColumns(net, &net.NodeTable, flow.NodeFields())}
	view.Place, view.Occasional = net.NodeTable.Place, []string{
		"node_supplied", "node_served", "node_short", "node_share_met", "node_remainder", "node_toll",
	}
	if solution == nil {
		return view
	}
	var results []table.Column
	remainders := solution.Remainders(net)
	if TellsService(net) {
		results = serviceResults(net, remainders)
	}
	if remainders.Len() > 0 {
		amount := func(dst []byte, v int) []byte { return remainders.At(v).Abs().Append(dst) }
		results = append(results, numberResult("node_remainder", amount))
	}
	proof := &solution.Certificate
	if proof.Potentials.Len() > 0 {
		results = append(results, numberResult("potential", numbers(&proof.Potentials)))
	}
	if !proof.Tolls.Every(exact.Number{}) {
		results = append(results, numberResult("node_toll", numbers(&proof.Tolls)))
	}
	if solution.Problem.HasValue() {
		results = append(results, memberResult("source_side", proof.Cut, net.NumNodes()))
	}
	return withResults(view, results, true)
}

// IsResult reports whether a column of the arcs, or of the nodes, is named like one that a solution adds.
func IsResult(name string, ofNodes bool) bool {
	if ofNodes {
		return slices.Contains([]string{
			"nodesupplied", "nodeserved", "nodeshort", "nodesharemet",
			"noderemainder", "potential", "nodetoll", "sourceside",
		}, roles.Fold(name))
	}
	return slices.Contains([]string{"flow", "reducedcost", "incut"}, roles.Fold(name))
}

// withResults appends results in place of the columns that an earlier solution left.
func withResults(view table.View, results []table.Column, ofNodes bool) table.View {
	isStale := func(c table.Column) bool { return c.Role == "" && IsResult(c.Name, ofNodes) }
	view.Columns = append(slices.DeleteFunc(view.Columns, isStale), results...)
	return view
}

func numberResult(name string, cell cellFunc) table.Column {
	return table.Column{Name: name, Type: flow.TypeNumber, Cell: cell}
}

// memberResult returns a column that is true in the given rows.
func memberResult(name string, rows []int32, count int) table.Column {
	inside := make([]bool, count)
	for _, row := range rows {
		inside[row] = true
	}
	return table.Column{Name: name, Type: flow.TypeBool, Cell: flags(inside)}
}

func numbers(c *exact.Column) cellFunc {
	return func(dst []byte, row int) []byte { return c.At(row).Append(dst) }
}

func flags(list []bool) cellFunc {
	return func(dst []byte, row int) []byte { return strconv.AppendBool(dst, len(list) > 0 && list[row]) }
}

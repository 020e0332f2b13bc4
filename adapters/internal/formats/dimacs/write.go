package dimacs

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// writeSolution writes an optimal solution: its objective, and the flow of every arc in order.
func writeSolution(w *bufio.Writer, net *flow.Network, solution *flow.Solution) error {
	objective := solution.Value
	line := fmt.Appendf(nil, "c %s, solved by Penstock\n", solution.Problem)
	if net.Amount != nil {
		line = fmt.Appendf(line, "c amount %v\n", *net.Amount)
	}
	if net.Maximize && solution.Problem.HasCost() {
		line = append(line, "c the costs are gains, and their total is the greatest\n"...)
	}
	if solution.Problem.HasCost() {
		objective = solution.Cost
		if solution.Problem.HasValue() {
			line = fmt.Appendf(line, "c value %v\n", solution.Value)
		}
	}
	out := &lines{w: w, line: fmt.Appendf(line, "s %v", objective)}
	out.end()
	out.names(net)
	for a := 0; a < net.NumArcs() && out.err == nil; a++ {
		out.start('f', int(net.From[a]), int(net.To[a]))
		out.end(solution.Flow.At(a))
	}
	return out.err
}

// writeNetwork writes a max file for a network with terminals, and a min file for any other.
func writeNetwork(w *bufio.Writer, net *flow.Network) error {
	l, arcs := layoutFor(net), net.NumArcs()
	if err := l.checkNumbers(net); err != nil {
		return err
	}
	for _, undirected := range net.Undirected {
		if undirected {
			arcs++
		}
	}
	out := &lines{w: w, line: fmt.Appendf(nil, "p %s %d %d", l.name, net.NumNodes(), arcs)}
	out.end()
	out.names(net)
	if l == maxFlow {
		out.terminals(net.Sources, " s")
		out.terminals(net.Sinks, " t")
	}
	for v := 0; l == minCost && v < net.Supply.Len(); v++ {
		if supply := net.Supply.At(v); !supply.IsZero() {
			out.start('n', v)
			out.end(supply)
		}
	}
	for a := 0; a < net.NumArcs() && out.err == nil; a++ {
		arc := net.Arc(a)
		if arc.Capacity.Sign() < 0 && (l == maxFlow || arc.Lower.IsZero()) {
			place := net.ArcTable.Place(a)
			return fault.Error(flow.CodeUnwritable, place.File, place.Line,
				"the capacity %v cannot be written as DIMACS, where it would mean infinity", arc.Capacity)
		}
		out.arc(l, arc)
		if arc.Undirected {
			arc.From, arc.To = arc.To, arc.From
			out.arc(l, arc)
		}
	}
	return out.err
}

// carries reports whether the layout has a place for a column of numbers.
func (l *layout) carries(field flow.Field) bool {
	if field.OfNodes {
		return l == minCost && field.Role == flow.RoleSupply
	}
	return slices.Contains(l.numbers, field.Role)
}

func (l *layout) checkNumbers(net *flow.Network) error {
	for field, column := range net.NumberColumns() {
		if !l.carries(field) {
			continue
		}
		if err := numeral.CheckWritable(column, field.Role); err != nil {
			return err
		}
	}
	return nil
}

func layoutFor(net *flow.Network) *layout {
	if net.Problem == flow.MaxFlow {
		return maxFlow
	}
	return minCost
}

// losses lists what [writeNetwork] cannot carry.
func losses(net *flow.Network) (lost []string) {
	loseIf := func(applies bool, what string) {
		if applies {
			lost = append(lost, what)
		}
	}
	l := layoutFor(net)
	loseIf(!isNumbered(net), "the ids (nodes are numbered, and named in comments)")
	loseIf(net.Problem == flow.MinCostMaxFlow, "the problem "+string(net.Problem))
	loseIf(l != maxFlow && len(net.Sources)+len(net.Sinks) > 0, "the sources and sinks")
	loseIf(net.Amount != nil, "the amount")
	loseIf(l != maxFlow && net.Maximize, "that the costs are gains to maximize")
	for field, column := range net.NumberColumns() {
		loseIf(!l.carries(field) && !column.Every(field.Default), "the "+field.Plural)
	}
	loseIf(slices.Contains(net.Undirected, true), "undirected edges (each becomes two arcs)")
	loseIf(net.SupplyAtMost || net.DemandAtMost, "at-most supplies or demands")
	loseIf(net.FairShare, "that a shortage is shared fairly")
	isExtra := func(c flow.Column) bool { return c.Role == "" }
	loseIf(slices.ContainsFunc(slices.Concat(net.ArcTable.Columns, net.NodeTable.Columns), isExtra),
		"the other columns")
	return lost
}

func isNumbered(net *flow.Network) bool {
	var id, number []byte
	for v, _, _ := net.IDs.Parts(); v < net.NumNodes(); v++ {
		id, number = net.IDs.AppendTo(id[:0], v), strconv.AppendInt(number[:0], int64(v+1), 10)
		if string(id) != string(number) {
			return false
		}
	}
	return true
}

// lines writes line after line, and keeps the first error.
type lines struct {
	w    *bufio.Writer
	line []byte
	err  error
}

func (l *lines) start(letter byte, nodes ...int) {
	l.line = append(l.line[:0], letter)
	for _, v := range nodes {
		l.line = strconv.AppendInt(append(l.line, ' '), int64(v+1), 10)
	}
}

func (l *lines) end(numbers ...exact.Number) {
	for _, x := range numbers {
		l.line = x.Append(append(l.line, ' '))
	}
	l.line = append(l.line, '\n')
	_, l.err = l.w.Write(l.line)
}

func (l *lines) names(net *flow.Network) {
	if isNumbered(net) {
		return
	}
	for v := range net.NumNodes() {
		l.line = strconv.AppendInt(append(l.line[:0], "c node "...), int64(v+1), 10)
		l.line = strconv.AppendQuote(append(l.line, ' '), net.IDs.At(v))
		l.line = l.line[:min(len(l.line), chunk.MaxLine)] // a comment must not make the file unreadable
		l.end()
	}
}

func (l *lines) terminals(nodes []int32, letter string) {
	for _, v := range nodes {
		l.start('n', int(v))
		l.line = append(l.line, letter...)
		l.end()
	}
}

func (l *lines) arc(kind *layout, arc flow.Arc) {
	if arc.Capacity.IsInf() && (kind == maxFlow || arc.Lower.IsZero()) {
		arc.Capacity = exact.Int(-1)
	}
	l.start('a', arc.From, arc.To)
	if kind == maxFlow {
		l.end(arc.Capacity)
	} else {
		l.end(arc.Lower, arc.Capacity, arc.Cost)
	}
}

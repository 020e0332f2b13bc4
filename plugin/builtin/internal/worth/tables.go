// Package worth lays the figures of a sensitivity analysis out as tables and notes.
package worth

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The names of the tables.
const (
	ArcTable  = "sensitivity"
	NodeTable = "node-sensitivity"
)

// Arcs returns the studied rows of a solved network's table of arcs, with their figures.
func Arcs(all *flow.Table, problem flow.Problem, figures []algorithms.ArcSensitivity) flow.Table {
	s := newSheet(all, problem, len(figures), func(i int) int { return figures[i].Arc })
	s.drop("reduced_cost", "in_cut")
	s.addMargins("capacity", func(i int) *algorithms.Margin { return &figures[i].Capacity })
	if problem.HasCost() {
		s.add("cost_low", func(i int) string { return figures[i].CostLow.String() })
		s.add("cost_high", func(i int) string { return figures[i].CostHigh.String() })
	}
	s.addClosures(func(i int) *algorithms.Closure { return figures[i].Closed })
	return s.Table
}

// Nodes is [Arcs] for the nodes.
func Nodes(all *flow.Table, net *flow.Network, figures []algorithms.NodeSensitivity) flow.Table {
	s := newSheet(all, net.Problem, len(figures), func(i int) int { return figures[i].Node })
	s.drop("potential", "node_toll", "source_side")
	withSign := func(sign int) func(int) *algorithms.Margin {
		return func(i int) *algorithms.Margin {
			if net.Node(figures[i].Node).Supply.Sign() != sign {
				return nil
			}
			return figures[i].Supply
		}
	}
	s.addMargins("supply", withSign(1))
	s.addMargins("demand", withSign(-1))
	s.addMargins("capacity", func(i int) *algorithms.Margin { return figures[i].Capacity })
	s.addClosures(func(i int) *algorithms.Closure { return figures[i].Closed })
	return s.Table
}

// sheet is a table to which columns of figures are being added.
type sheet struct {
	flow.Table
	problem flow.Problem
	rows    int
}

// newSheet copies some rows of a table, each with its place.
func newSheet(all *flow.Table, problem flow.Problem, rows int, rowOf func(int) int) *sheet {
	s := &sheet{Table: flow.Table{File: all.File, Columns: slices.Clone(all.Columns)}, problem: problem, rows: rows}
	for c := range s.Columns {
		s.Columns[c].Cells = s.cells(func(i int) string { return all.Columns[c].Cells.At(rowOf(i)) })
	}
	for i := range rows {
		s.SetPlace(i, all.Place(rowOf(i)))
	}
	return s
}

func (s *sheet) cells(cell func(row int) string) (cells flow.Texts) {
	for i := range s.rows {
		cells.Append(cell(i))
	}
	return cells
}

func (s *sheet) drop(names ...string) {
	s.Columns = slices.DeleteFunc(s.Columns, func(c flow.Column) bool {
		return slices.Contains(names, strings.ToLower(c.Name))
	})
}

// add appends a column, in place of any of its name that an earlier analysis left in the input.
func (s *sheet) add(name string, cell func(row int) string) {
	s.drop(name)
	s.Columns = append(s.Columns, flow.NewColumn(name, flow.TypeNumber, s.cells(cell)))
}

// addChange adds the column of a change in the objective: that of the cost, or without one that of the amount.
// A problem with both gets a second column for the amount. Where change reports false, the cells are blank.
func (s *sheet) addChange(name, amountName string, change func(row int) (amount, cost exact.Number, ok bool)) {
	column := func(ofCost bool) func(int) string {
		return func(i int) string {
			switch amount, cost, ok := change(i); {
			case !ok:
				return ""
			case ofCost:
				return cost.String()
			default:
				return amount.String()
			}
		}
	}
	if s.problem.HasValue() && s.problem.HasCost() {
		s.add(amountName, column(false))
	}
	s.add(name, column(s.problem.HasCost()))
}

func (s *sheet) addMargins(limit string, margin func(row int) *algorithms.Margin) {
	s.addChange(limit+"_value", limit+"_amount", func(i int) (amount, cost exact.Number, ok bool) {
		if m := margin(i); m != nil && !m.Range.IsZero() {
			return m.Amount, m.Saving, true
		}
		return amount, cost, false
	})
	s.add(limit+"_range", func(i int) string {
		if m := margin(i); m != nil {
			return m.Range.String()
		}
		return ""
	})
}

func (s *sheet) addClosures(closure func(row int) *algorithms.Closure) {
	s.addChange("if_closed", "amount_if_closed", func(i int) (amount, cost exact.Number, ok bool) {
		if c := closure(i); c != nil && c.Shortfall.IsZero() {
			return c.Amount, c.Cost, true
		}
		return amount, cost, false
	})
	s.add("short_if_closed", func(i int) string {
		if c := closure(i); c != nil && !c.Shortfall.IsZero() {
			return c.Shortfall.String()
		}
		return ""
	})
}

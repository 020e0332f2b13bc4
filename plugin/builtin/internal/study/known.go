package study

import (
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// known holds, by arc, the figures that the stage sensitivity has worked out already.
type known map[int32]algorithms.ArcSensitivity

// readKnown returns nothing for a table that the stage sensitivity did not make of this plan.
func readKnown(ctx context.Context, net *flow.Network, sol *flow.Solution, table *flow.Table) (known, error) {
	firstFigure := slices.IndexFunc(table.Columns, func(c flow.Column) bool {
		return c.Name == "capacity_amount" || c.Name == "capacity_value"
	})
	if firstFigure <= 0 {
		return nil, nil
	}
	all, _, err := files.Take(ctx, files.Output{Network: net, Solution: sol}, files.Arcs)
	if err != nil {
		return nil, err
	}
	figures := known{}
	for row, a := range arcsOfRows(table.Columns[:firstFigure], all) {
		r := rowReader{table: table, row: row, problem: net.Problem}
		arc := algorithms.ArcSensitivity{Closed: &algorithms.Closure{Shortfall: r.number("short_if_closed")}}
		arc.Capacity.Amount, arc.Capacity.Saving = r.change("capacity_value", "capacity_amount")
		arc.Capacity.Range = r.number("capacity_range")
		arc.Closed.Amount, arc.Closed.Cost = r.change("if_closed", "amount_if_closed")
		if r.isForeign {
			return nil, nil
		}
		figures[a] = arc
	}
	return figures, nil
}

// arcsOfRows finds the arcs whose own columns the rows repeat, or returns nil. The rows are in the order
// of the arcs. Arcs that agree in every column have the same figures, so the first that fits will do.
func arcsOfRows(own []flow.Column, all *flow.Table) (arcs []int32) {
	originals := make([]*flow.Texts, len(own))
	for c := range own {
		if originals[c], _ = all.Cells(own[c].Name); originals[c] == nil {
			return nil
		}
	}
	fits := func(row, a int) bool {
		for c := range own {
			if own[c].Cells.At(row) != originals[c].At(a) {
				return false
			}
		}
		return true
	}
	for a := range all.NumRows() {
		if len(arcs) < own[0].Cells.Len() && fits(len(arcs), a) {
			arcs = append(arcs, int32(a))
		}
	}
	if len(arcs) < own[0].Cells.Len() {
		return nil
	}
	return arcs
}

// rowReader reads the figures of one row, and notes if one is missing or is no number.
type rowReader struct {
	table     *flow.Table
	row       int
	problem   flow.Problem
	isForeign bool
}

// number returns zero for a blank cell.
func (r *rowReader) number(column string) (x exact.Number) {
	cells, ok := r.table.Cells(column)
	if !ok || cells.At(r.row) != "" && x.UnmarshalText([]byte(cells.At(r.row))) != nil {
		r.isForeign = true
	}
	return x
}

// change reads a change in the objective, which takes two columns only where the problem has two parts.
func (r *rowReader) change(column, amountColumn string) (amount, cost exact.Number) {
	switch {
	case !r.problem.HasCost():
		return r.number(column), cost
	case r.problem.HasValue():
		return r.number(amountColumn), r.number(column)
	}
	return amount, r.number(column)
}

// split parts the arcs whose figures are known from the others.
func (k known) split(arcs []candidate) (done, open []candidate) {
	for _, c := range arcs {
		if _, isKnown := k[c.index]; isKnown {
			done = append(done, c)
		} else {
			open = append(open, c)
		}
	}
	return done, open
}

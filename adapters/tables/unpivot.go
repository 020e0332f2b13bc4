package tables

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// UnpivotOptions say how a wide table is laid out long. They need By, Columns or both.
type UnpivotOptions struct {
	// By are the columns that each new row repeats, and Columns those that become rows. Either is by default the rest.
	By, Columns []string
	// Names and Values head the two new columns. The defaults are "name" and "value".
	Names, Values string
	// KeepBlanks gives a row for a missing value too.
	KeepBlanks bool
}

// Unpivot turns a wide table into a long one, with a row for each cell.
func Unpivot(ctx context.Context, t *flow.Table, options UnpivotOptions) (*Result, error) {
	wide, err := newFrame(ctx, Rows{Table: t})
	if err != nil {
		return nil, err
	}
	indices, err := wide.indices(slices.Concat(options.By, options.Columns))
	if err != nil {
		return nil, err
	}
	kept, turned := indices[:len(options.By)], indices[len(options.By):]
	if len(kept) == 0 {
		kept = wide.others(turned...)
	} else if len(turned) == 0 {
		turned = wide.others(kept...)
	}
	if len(turned) == 0 {
		return nil, refuse(flow.CodeBadOption, "no column is left to become rows")
	}
	long, sources := flow.Table{File: t.File, Lines: t.Lines}, []flow.Column{}
	for _, at := range kept {
		long.Columns = append(long.Columns, t.Columns[at])
	}
	names := flow.Column{Name: cmp.Or(options.Names, "name")}
	for _, at := range turned {
		sources = append(sources, t.Columns[at])
		names.Cells.Append(t.Columns[at].Name)
	}
	size := rowSize(long.Columns) + rowSize([]flow.Column{names}) + rowSize(sources)/len(sources)
	if err := checkSize(wide.rows*len(sources), size, "select the columns that are needed first"); err != nil {
		return nil, err
	}
	values := cells.Stack(sources)
	list := cells.Of(&values.Cells)
	var rows, columns, picked []int32
	for row := range wide.rows {
		for column := range sources {
			if cell := column*wide.rows + row; options.KeepBlanks || !cells.IsMissing(&values, list.At(cell)) {
				rows, columns = append(rows, int32(row)), append(columns, int32(column))
				picked = append(picked, int32(cell))
			}
		}
	}
	gather.Retype(&names)
	names.Cells = cells.Select(&names.Cells, columns)
	values.Name, values.Cells = cmp.Or(options.Values, "value"), cells.Select(&values.Cells, picked)
	long = table.SelectRows(&long, rows)
	long.Columns = append(long.Columns, names, values)
	if err := checkDistinct(long.Columns); err != nil {
		return nil, err
	}
	result := &Result{Table: &long}
	if len(options.Columns) == 0 {
		result.Warnings = warnOfTotals(t, sources)
	}
	return result, nil
}

// warnOfTotals tells of a column that would count the others a second time.
func warnOfTotals(t *flow.Table, turned []flow.Column) []flow.Fault {
	for _, c := range turned {
		if key, isMargin := matrix.Margin(c.Name, nil); isMargin && key == "" {
			return []flow.Fault{flow.Place{File: t.File}.Fault(flow.CodeAssumed,
				"the column %s becomes rows like any other, though it looks like totals; drop it first, or list the %s",
				phrase.Quote(c.Name), flow.Option{Stage: "unpivot", Name: "columns", Go: "UnpivotOptions.Columns"})}
		}
	}
	return nil
}

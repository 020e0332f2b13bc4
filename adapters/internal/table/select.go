package table

import (
	"context"
	"slices"
	"sort"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// SelectRows returns a table of the given rows, each with its place. A row may be given several times.
func SelectRows(t *flow.Table, rows []int32) flow.Table {
	selected := flow.Table{File: t.File, Columns: slices.Clone(t.Columns)}
	_ = chunk.Each(context.Background(), 1+len(selected.Columns), func(job int) error { // no job fails
		if job == 0 {
			selected.Lines = selectLines(t, rows)
		} else {
			selectCells(&selected.Columns[job-1], rows)
		}
		return nil
	})
	return selected
}

func selectCells(c *flow.Column, rows []int32) {
	if c.Role == "" {
		c.Cells = cells.Select(&c.Cells, rows)
	} else if c.Blank != nil {
		blank := make([]bool, len(rows))
		for at, row := range rows {
			blank[at] = c.IsBlank(int(row))
		}
		c.Blank = blank
	}
}

func selectLines(t *flow.Table, rows []int32) []flow.LineRun {
	selected, near := flow.Table{File: t.File}, flow.Table{File: t.File}
	// Rows mostly ascend. A row's run is then one of the next few, which spares a search of them all.
	const few = 4
	first := 0
	for at, row := range rows {
		if first+1 < len(t.Lines) && t.Lines[first+1].Row <= int(row) {
			first++
		}
		near.Lines = t.Lines[first:min(first+few, len(t.Lines))]
		isNear := len(near.Lines) == 0 || near.Lines[0].Row <= int(row) &&
			(first+few >= len(t.Lines) || int(row) < t.Lines[first+few].Row)
		if !isNear {
			first = max(sort.Search(len(t.Lines), func(i int) bool { return t.Lines[i].Row > int(row) })-1, 0)
			near.Lines = t.Lines[first : first+1]
		}
		selected.SetPlace(at, near.Place(int(row)))
	}
	return selected.Lines
}

// SelectNumbers is [SelectRows] for one column of numbers. An absent column stays absent.
func SelectNumbers(numbers *exact.Column, rows []int32) (selected exact.Column) {
	if numbers.Len() == 0 {
		return selected
	}
	if units, exponent, ok := numbers.Units(); ok {
		return exact.FromUnits(Select(units, rows), exponent)
	}
	for _, row := range rows {
		selected.Append(numbers.At(int(row)))
	}
	return selected
}

// Select is [SelectRows] for any other column. An absent column stays absent.
func Select[T any](column []T, rows []int32) []T {
	if len(column) == 0 {
		return nil
	}
	selected := make([]T, len(rows))
	for at, row := range rows {
		selected[at] = column[row]
	}
	return selected
}

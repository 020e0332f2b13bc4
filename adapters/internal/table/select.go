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
	selected, runs := flow.Table{File: t.File}, t.Lines
	// next counts the runs that start no later than the row. Rows mostly ascend, so it seldom needs a search.
	next := 0
	holds := func(next, row int) bool {
		return (next == 0 || runs[next-1].Row <= row) && (next == len(runs) || row < runs[next].Row)
	}
	for at := range rows {
		switch row := int(rows[at]); {
		case holds(next, row):
			// The selection's last run goes on by itself, once two rows have shown which way it does.
			if at > 1 && rows[at-2]+2 == rows[at] && rows[at-1]+1 == rows[at] && holds(next, row-2) &&
				len(selected.Lines) > 0 && selected.Lines[len(selected.Lines)-1].Row < at-1 {
				continue
			}
		case next < len(runs) && holds(next+1, row):
			next++
		default:
			next = sort.Search(len(runs), func(i int) bool { return runs[i].Row > row })
		}
		only := flow.Table{File: t.File, Lines: runs[max(next-1, 0):next]}
		selected.SetPlace(at, only.Place(int(rows[at])))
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

package table

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// SelectRows returns a table of the given rows, each with its place. A row may be given several times.
func SelectRows(t *flow.Table, rows []int32) flow.Table {
	selected := flow.Table{File: t.File, Columns: slices.Clone(t.Columns)}
	for i := range selected.Columns {
		if c := &selected.Columns[i]; c.Role == "" {
			c.Cells = SelectTexts(&c.Cells, rows)
		} else if c.Blank != nil {
			blank := make([]bool, len(rows))
			for at, row := range rows {
				blank[at] = c.IsBlank(int(row))
			}
			c.Blank = blank
		}
	}
	for at, row := range rows {
		selected.SetPlace(at, t.Place(int(row)))
	}
	return selected
}

// SelectTexts is [SelectRows] for one column of texts.
func SelectTexts(texts *flow.Texts, rows []int32) flow.Texts {
	var data []byte
	ends := make([]int64, len(rows))
	for at, row := range rows {
		data = texts.AppendTo(data, int(row))
		ends[at] = int64(len(data))
	}
	selected, _ := flow.TextsFromParts(0, data, ends) // they fit, by construction
	return selected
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

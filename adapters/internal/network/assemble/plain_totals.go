package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// asideRows lists a plain table's row of units and its rows of totals, with a warning for each.
// With no ids to go by, it is the first column that must be blank there, or have a word for totals.
func asideRows(t *flow.Table, headerLine int) (aside []int, warnings []flow.Fault) {
	if len(t.Columns) < 2 || t.NumRows() < 2 {
		return nil, nil
	}
	if t.Place(0).Line == headerLine+1 && hasUnitsRow(t) {
		aside, warnings = append(aside, 0), append(warnings, t.Place(0).Fault(flow.CodeAssumed, skippedUnits))
	}
	for _, row := range totalsRows(t) {
		aside, warnings = append(aside, row), append(warnings, t.Place(row).Fault(flow.CodeAssumed, skippedTotals))
	}
	last := t.NumRows() - 1
	if isBareTotalsLabel(t.Columns[0].Cells.At(last)) && !slices.Contains(aside, last) {
		warnings = append(warnings, t.Place(last).Fault(flow.CodeAssumed,
			"the row is named like totals, but has no sum of the rows above it, and so counts as data"))
	}
	return aside, warnings
}

// withoutRows takes rows out of a table. They are in ascending order.
func withoutRows(t *flow.Table, aside []int) *flow.Table {
	if aside == nil {
		return t
	}
	kept := make([]int32, 0, t.NumRows())
	for row, next := 0, 0; row < t.NumRows(); row++ {
		if next < len(aside) && aside[next] == row {
			next++
		} else {
			kept = append(kept, int32(row))
		}
	}
	rest := table.SelectRows(t, kept)
	for i := range rest.Columns {
		// The words of those rows may be all that made a column text.
		if slices.ContainsFunc(aside, func(row int) bool {
			cell := t.Columns[i].Cells.At(row)
			return cell != "" && !cells.IsAmount([]byte(cell))
		}) {
			gather.Retype(&rest.Columns[i])
		}
	}
	return &rest
}

// hasUnitsRow reports whether the first row has words above numbers, and nothing but remarks above anything else.
func hasUnitsRow(t *flow.Table) bool {
	units := 0
	for i := range t.Columns {
		switch first, second := t.Columns[i].Cells.At(0), t.Columns[i].Cells.At(1); {
		case first == "":
		case i > 0 && isUnit(first) && cells.IsAmount([]byte(second)):
			units++
		case first != "-" && first[0] != '(' && first[0] != '[':
			return false
		}
	}
	return units > 0
}

// totalsRows lists the rows that name nothing, and have the sum of a column from the top or from the last such row.
func totalsRows(t *flow.Table) (found []int) {
	candidates := rowsThatNameNothing(t)
	isTotals := make([]bool, len(candidates))
	for i := 0; candidates != nil && i < len(t.Columns); i++ {
		c := &t.Columns[i]
		list := cells.Of(&c.Cells)
		var sum, atLast exact.Number
		for k, row := 0, 0; k < len(candidates); k, row = k+1, row+1 {
			for ; row < candidates[k]; row++ {
				if x, err := cells.Number(c, list.At(row)); err == nil && !x.IsInf() {
					sum = sum.Add(x)
				}
			}
			// Below a single row, the same number is more likely a second row of the same kind, unless it is named so.
			isPlain := isBareTotalsLabel(t.Columns[0].Cells.At(row)) || row > 1 && (k == 0 || row > candidates[k-1]+2)
			stated, err := cells.Number(c, list.At(row))
			isTotals[k] = isTotals[k] || err == nil && isPlain && (isSum(stated, sum) || isSum(stated, sum.Sub(atLast)))
			atLast = sum
		}
	}
	for k, row := range candidates {
		if isTotals[k] {
			found = append(found, row)
		}
	}
	return found
}

// rowsThatNameNothing lists the rows that start with a word for totals, or that start blank and have no other words.
func rowsThatNameNothing(t *flow.Table) (rows []int) {
	first := cells.Of(&t.Columns[0].Cells)
	mayHaveLabels := mayHaveTotalsLabel(first.Between(0, first.Len()))
	for row := 1; row < first.Len(); row++ {
		cell := first.At(row)
		if len(cell) > 0 && (!mayHaveLabels || !mayHaveTotalsLabel(cell) || !IsTotalsLabel(string(cell))) {
			continue
		}
		if len(cell) > 0 || !slices.ContainsFunc(t.Columns[1:], func(c flow.Column) bool {
			cell := c.Cells.At(row)
			return cell != "" && !cells.IsAmount([]byte(cell)) && !IsTotalsLabel(cell)
		}) {
			rows = append(rows, row)
		}
		if len(rows) > mostAsideRows {
			return nil
		}
	}
	return rows
}

// mayHaveTotalsLabel is a quick test for the letters that every such word has: "tot", "sum" or "sam".
func mayHaveTotalsLabel(text []byte) bool {
	const lowerCase = 0x20
	for i := 2; i < len(text); i++ {
		last, middle, first := text[i]|lowerCase, text[i-1]|lowerCase, text[i-2]|lowerCase
		if last == 't' && middle == 'o' && first == 't' || last == 'm' && first == 's' {
			return true
		}
	}
	return false
}

// isBareTotalsLabel accepts "Grand total", and not the firm "Total Energies".
func isBareTotalsLabel(cell string) bool {
	key, isMargin := matrix.Margin(cell, nil)
	return IsTotalsLabel(cell) && (isMargin && key == "" || len(roles.Words(cell)) == 1)
}

package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// withoutAsideRows takes a row of units and any rows of totals out of a plain table, with a warning for each.
// With no ids to go by, it is the first column that must be blank there, or have a word for totals.
func withoutAsideRows(t *flow.Table, rows *table.Rows) (_ *flow.Table, warnings []flow.Fault) {
	if !rows.HeaderIsRow || len(t.Columns) < 2 || t.NumRows() < 2 {
		return t, nil
	}
	var aside []int
	if t.Place(0).Line == rows.Line+1 && hasUnitsRow(t) {
		aside, warnings = append(aside, 0), append(warnings, t.Place(0).Fault(flow.CodeAssumed, skippedUnits))
	}
	for _, row := range totalsRows(t) {
		aside, warnings = append(aside, row), append(warnings, t.Place(row).Fault(flow.CodeAssumed, skippedTotals))
	}
	if aside == nil {
		return t, nil
	}
	kept := make([]int32, 0, t.NumRows())
	for row := range t.NumRows() {
		if len(aside) > 0 && aside[0] == row {
			aside = aside[1:]
		} else {
			kept = append(kept, int32(row))
		}
	}
	rest := table.SelectRows(t, kept)
	for i := range rest.Columns {
		// The words of those rows may be all that made a column text.
		if c := &rest.Columns[i]; hasWordsAside(t, i, kept) {
			gather.Retype(c)
		}
	}
	return &rest, warnings
}

func hasWordsAside(t *flow.Table, column int, kept []int32) bool {
	list := cells.Of(&t.Columns[column].Cells)
	for row := range list.Len() {
		if len(kept) > 0 && int(kept[0]) == row {
			kept = kept[1:]
		} else if cell := list.At(row); len(cell) > 0 && !cells.IsAmount(cell) {
			return true
		}
	}
	return false
}

// hasUnitsRow reports whether the first row has words above numbers, and nothing but remarks above anything else.
func hasUnitsRow(t *flow.Table) bool {
	units := 0
	for i := range t.Columns {
		switch first, second := t.Columns[i].Cells.At(0), t.Columns[i].Cells.At(1); {
		case first == "" || first == "-":
		case i > 0 && isUnit(first) && cells.IsAmount([]byte(second)):
			units++
		case first[0] != '(' && first[0] != '[':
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
			// Below a single row, a blank beside the same number is more likely a second row of the same kind.
			isPlain := t.Columns[0].Cells.At(row) != "" || row > 1 && (k == 0 || row > candidates[k-1]+2)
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

// rowsThatNameNothing lists the rows that start with a blank or a word for totals, and go on with those or numbers.
func rowsThatNameNothing(t *flow.Table) (rows []int) {
	first := cells.Of(&t.Columns[0].Cells)
	mayHaveLabels := mayHaveTotalsLabel(first.Between(0, first.Len()))
	for row := 1; row < first.Len(); row++ {
		cell := first.At(row)
		if len(cell) > 0 && (!mayHaveLabels || !mayHaveTotalsLabel(cell) || !IsTotalsLabel(string(cell))) {
			continue
		}
		if !slices.ContainsFunc(t.Columns[1:], func(c flow.Column) bool {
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

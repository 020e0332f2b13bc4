package compare

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const movesTitle = "Arcs whose flow moved"

// headers are what a page calls the columns of the changes.
var headers = map[string]string{
	"from": "From", "to": "To", fateColumn: "Arc", beforeColumn: "Before", afterColumn: "After", changeColumn: "Change",
}

// In reports whether a value's tables are those of a comparison. A plugin may use the same names.
func In(tables map[string]flow.Table) bool {
	c := tables[TotalsTable].Columns
	return len(c) > 2 && c[0].Name == "scenario" && c[1].Name == "status" &&
		c[0].Cells.Len() == 3 && c[0].Cells.At(0) == "before" &&
		c[0].Cells.At(1) == "after" && c[0].Cells.At(2) == "change"
}

// ForReport turns the tables of a comparison into the lead of a page and its table of moves.
// With hasGains, it calls the cost a gain.
func ForReport(tables map[string]flow.Table, hasGains bool) (lead []report.Note, moves []report.Table) {
	add := func(label, text string) {
		if text != "" {
			lead = append(lead, report.Note{Label: label, Text: text, Lead: true})
		}
	}
	totals := tables[TotalsTable].Columns
	changes, bothOptimal := tables[ChangesTable]
	if status := &totals[1].Cells; !bothOptimal {
		add("Result", status.At(0)+" → "+status.At(1))
	}
	for _, objective := range totals[2:] {
		name := "Cost"
		switch {
		case objective.Name == "value":
			name = "Flow"
		case objective.Name == unmetColumn:
			name = "Unmet"
		case hasGains:
			name = "Gain"
		}
		add(name+" before", objective.Cells.At(0))
		add(name+" after", objective.Cells.At(1))
		if change := objective.Cells.At(2); change != "" {
			add(name+" change", signed(number(change)))
		}
	}
	if !bothOptimal {
		return lead, nil
	}
	table, count := tableOfMoves(changes)
	add(movesTitle, strconv.Itoa(count))
	if count == 0 {
		return lead, nil
	}
	return lead, []report.Table{table}
}

// number reads back a cell of a comparison, which may be longer than any input.
func number(cell string) (x exact.Number) {
	_ = x.UnmarshalText([]byte(cell))
	return x
}

// tableOfMoves puts the largest moves first, since a page shows only so many rows.
func tableOfMoves(changes flow.Table) (t report.Table, count int) {
	afters, hasAfters := changes.Cells(afterColumn)
	amounts, hasAmounts := changes.Cells(changeColumn)
	indices, hasIndices := changes.Cells(indexColumn)
	if !hasAfters || !hasAmounts || !hasIndices {
		return t, 0
	}
	t = report.Table{Title: movesTitle, Highlights: map[int]string{}}
	order, moved := make([]int, amounts.Len()), make([]exact.Number, amounts.Len())
	for row := range order {
		order[row], moved[row] = row, number(amounts.At(row))
		if a, err := strconv.Atoi(indices.At(row)); err == nil {
			t.Highlights[a] = signed(alongFlow(moved[row], number(afters.At(row))))
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return moved[j].Abs().Cmp(moved[i].Abs()) })
	for _, c := range shownColumns(changes) {
		sorted := flow.Column{Name: cmp.Or(headers[c.Name], c.Name), Kind: c.Kind}
		for _, row := range order {
			if c.Name == changeColumn {
				sorted.Cells.Append(signed(moved[row]))
			} else {
				sorted.Cells.Append(c.Cells.At(row))
			}
		}
		t.Rows.Columns = append(t.Rows.Columns, sorted)
	}
	return t, len(order)
}

// alongFlow turns a change the way that the flow runs or ran, since a drawing shows flows without a sign.
func alongFlow(change, after exact.Number) exact.Number {
	if after.Sign() < 0 || after.IsZero() && change.Sign() > 0 {
		return change.Neg()
	}
	return change
}

// shownColumns leaves out what would crowd the page or say nothing.
func shownColumns(changes flow.Table) (shown []flow.Column) {
	const mostExtras = 3 // as in the page's other tables of arcs
	extras := 0
	for _, c := range changes.Columns {
		switch {
		case c.Name == indexColumn, c.Name == fateColumn && c.Cells.Index("added") < 0 && c.Cells.Index("removed") < 0:
		case headers[c.Name] != "":
			shown = append(shown, c)
		case extras < mostExtras:
			shown, extras = append(shown, c), extras+1
		}
	}
	return shown
}

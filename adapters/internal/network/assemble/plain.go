package assemble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// PlainTable reads a table whose columns have no meanings yet, by the rules that hold for any table: those for
// its header, its decimal mark, and rows of units or totals. A matrix gives the columns from, to and value.
func PlainTable(
	document *table.Document, options Options,
) (t *flow.Table, isMatrix bool, warnings []flow.Fault, err error) {
	rows := document.Arcs
	if sheets := document.UnreadSheets; len(sheets) > 0 {
		rows.Warnings = append(rows.Warnings, flow.Place{File: rows.File}.Fault(flow.CodeAssumed,
			"the first sheet is read, and not %s; choose one with %s",
			phrase.List(len(sheets), func(i int) string { return phrase.Quote(sheets[i]) }), option.Sheet))
	}
	shape, err := findPlainMatrix(rows, options)
	if err != nil {
		return nil, false, nil, err
	}
	if shape == nil {
		t, warnings, err = plainList(rows, options)
		return t, false, append(rows.Warnings, warnings...), err
	}
	useLabels(rows, *shape)
	if t, err = gather.Table(rows, options.Decimal); err != nil {
		return nil, false, nil, err
	}
	t, warnings = listOfMatrix(t, *shape, rows)
	return t, true, append(rows.Warnings, warnings...), nil
}

func plainList(rows *table.Rows, options Options) (t *flow.Table, warnings []flow.Fault, err error) {
	if err := giveHeader(rows, options.Header, &roles.Arcs); err != nil {
		return nil, nil, err
	}
	hasTwoRows := takeLowerHeader(rows)
	if t, err = gather.Table(rows, options.Decimal); err != nil {
		return nil, nil, err
	}
	if hasTwoRows {
		t = withoutRows(t, []int{0})
	}
	if !rows.HeaderIsRow {
		return t, nil, nil
	}
	if hasDataForHeader(t) {
		warnings = append(warnings, rows.Header().Fault(flow.CodeAssumed, dataForHeader, option.Header))
	}
	aside, doubts := asideRows(t, rows.Line)
	return withoutRows(t, aside), append(warnings, fault.AppendFew(nil, doubts)...), nil
}

// takeLowerHeader names the columns by the first row of data, if the header only groups them: it has
// gaps, and that row has words in the gaps and no numbers. A blank there takes the name above it.
func takeLowerHeader(rows *table.Rows) bool {
	if !rows.HeaderIsRow || len(rows.Names) < 2 || !slices.Contains(rows.Names[1:], "") {
		return false
	}
	sample := rows.Sample()
	if len(sample.Lines) < 2 || sample.Lines[0] != rows.Line+1 {
		return false
	}
	lower, fillsGap := sample.Row(0, len(rows.Names)), false
	for i, cell := range lower {
		fillsGap = fillsGap || i > 0 && rows.Names[i] == "" && cell != ""
	}
	if !fillsGap || slices.ContainsFunc(lower, table.IsNumber) ||
		!slices.ContainsFunc(sample.Row(1, len(lower)), table.IsNumber) {
		return false
	}
	for i, cell := range lower {
		rows.Names[i] = cmp.Or(cell, rows.Names[i])
	}
	rows.Line++
	return true
}

// findPlainMatrix needs more evidence than a network's reader does. A rate card also has names down its
// side, words along its top and numbers between.
func findPlainMatrix(rows *table.Rows, options Options) (*matrix.Shape, error) {
	a := assembly{options: options}
	shape, err := a.findMatrix(rows)
	if shape == nil || options.Layout == "matrix" || !shape.HasHeader {
		return shape, err
	}
	_, evidence := matrix.Find(rows, false, nil)
	if shape.LabelColumn < 0 || evidence == matrix.SameLabels {
		return shape, nil
	}
	corner := shape.Labels[shape.LabelColumn]
	if evidence == matrix.NamedRows && (roles.IsUnnamed(corner) || strings.ContainsAny(corner, `/\`)) {
		return shape, nil
	}
	return nil, nil
}

// hasDataForHeader reports whether every column of numbers is named by a number, and
// the first is too or has a name that stands among the cells.
func hasDataForHeader(t *flow.Table) bool {
	hasNumbers, hasRepeat := false, len(t.Columns) > 0 && table.IsNumber(t.Columns[0].Name)
	for _, c := range t.Columns {
		if c.Kind == flow.KindNumber && !table.IsNumber(c.Name) {
			return false
		}
		hasNumbers = hasNumbers || c.Kind == flow.KindNumber
	}
	for i := 0; hasNumbers && !hasRepeat && i < min(len(t.Columns), 2); i++ {
		hasRepeat = slices.ContainsFunc(t.Columns, func(c flow.Column) bool {
			return c.Kind == flow.KindText && c.Cells.Index(t.Columns[i].Name) >= 0
		})
	}
	return hasNumbers && hasRepeat
}

package assemble

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// PlainTable reads a table whose columns have no meanings yet, by the rules that hold for any table: those for
// its header, its decimal mark, and rows of units or totals. A matrix gives the columns from, to and value.
func PlainTable(rows *table.Rows, options Options) (t *flow.Table, isMatrix bool, warnings []flow.Fault, err error) {
	shape, err := findPlainMatrix(rows, options)
	if err == nil && shape == nil {
		err = giveHeader(rows, options.Header, &roles.Arcs)
	}
	if err != nil {
		return nil, false, nil, err
	}
	if shape != nil {
		useLabels(rows, *shape)
	}
	if t, err = gather.Table(rows, options.Decimal); err != nil {
		return nil, false, nil, err
	}
	if shape != nil {
		t, warnings = listOfMatrix(t, *shape, rows)
		return t, true, append(rows.Warnings, warnings...), nil
	}
	if rows.HeaderIsRow && hasDataForHeader(t) {
		warnings = append(warnings, rows.Header().Fault(flow.CodeAssumed,
			"the row is taken for the header, though it looks like data; if the table has no header, "+
				"name its columns with %s", option.Header))
	}
	t, skipped := withoutAsideRows(t, rows)
	return t, false, slices.Concat(rows.Warnings, warnings, fault.AppendFew(nil, skipped)), nil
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

package assemble

import (
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/table/gather"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// listOfMatrix returns a row for each cell that is not blank, and warns of the margins that it leaves out.
func listOfMatrix(t *flow.Table, shape matrix.Shape, rows *table.Rows) (*flow.Table, []flow.Fault) {
	var margins []string
	isCells := func(label string) bool {
		_, isMargin := matrix.Margin(label, nil)
		if isMargin {
			margins = append(margins, phrase.Quote(label))
		}
		return !isMargin
	}
	var columns []flow.Column
	var lists []cells.List
	for i, c := range t.Columns {
		if i != shape.LabelColumn && i >= shape.FirstColumn && isCells(c.Name) {
			columns, lists = append(columns, c), append(lists, cells.Of(&c.Cells))
		}
	}
	list := &flow.Table{File: t.File}
	var from, to cells.Builder
	var picked []int32 // among the cells of one column after another
	for row := range t.NumRows() {
		label := strconv.Itoa(row)
		if shape.LabelColumn >= 0 && shape.LabelColumn < len(t.Columns) {
			label = t.Columns[shape.LabelColumn].Cells.At(row)
		}
		if shape.LabelsLine != 0 && t.Place(row).Line == shape.LabelsLine || !isCells(label) {
			continue
		}
		for i := range lists {
			if !matrix.IsAbsent(lists[i].At(row)) {
				list.SetPlace(len(picked), t.Place(row))
				from.End(append(from.Data, label...))
				to.End(append(to.Data, columns[i].Name...))
				picked = append(picked, int32(i*t.NumRows()+row))
			}
		}
	}
	values := cells.Stack(columns)
	values.Name, values.Cells = "value", cells.Select(&values.Cells, picked)
	gather.Retype(&values)
	list.Columns = []flow.Column{{Name: "from", Cells: from.Texts()}, {Name: "to", Cells: to.Texts()}, values}
	gather.Retype(&list.Columns[0])
	gather.Retype(&list.Columns[1])
	if margins == nil {
		return list, nil
	}
	return list, []flow.Fault{rows.Header().Fault(flow.CodeUnusedData,
		"the table has the cells of the matrix, without its margin %s; to have the matrix as it stands, say %s",
		phrase.List(len(margins), func(i int) string { return margins[i] }), option.List)}
}

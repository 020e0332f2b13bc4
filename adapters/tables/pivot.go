package tables

import (
	"cmp"
	"context"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// PivotOptions say how a long table is laid out wide.
type PivotOptions struct {
	// By are the columns whose distinct cells make the rows.
	By []string
	// Names is the column whose cells name the new columns. Numbers and dates
	// are put in their order, and other names in that of their first rows.
	Names string
	// Values gives the cells. Unless it takes totals, as sum(flow) does, two rows for one cell are an error.
	Values Formula
	// Fill is the cell where there is no value.
	Fill string
}

// mostPivotColumns is what a sheet of a workbook holds.
const mostPivotColumns = 16_384

// Pivot turns a long table into a wide one.
func Pivot(ctx context.Context, t *flow.Table, options PivotOptions) (*Result, error) {
	long, err := newFrame(ctx, Rows{Table: t})
	if err != nil {
		return nil, err
	}
	keyIndices, err := long.indices(append(slices.Clone(options.By), options.Names))
	if err != nil {
		return nil, err
	}
	// Each row of filled is one cell of the result, with its keys and its name.
	filled, cellOf := long.group(keyIndices)
	values, err := pivotValues(long, filled, cellOf, options.Values)
	if err != nil {
		return nil, err
	}
	namesAt := len(options.By)
	wide, rowOf := filled.group(filled.others(namesAt))
	named, columnOf := filled.group([]int{namesAt})
	if named.rows > mostPivotColumns {
		return nil, refuse(flow.CodeLimit,
			"the column %s has %d distinct names, and a table may get at most %d columns",
			phrase.Quote(options.Names), named.rows, mostPivotColumns)
	}
	if err := checkSize(wide.rows, named.rows*(cellOverhead+len(options.Fill)), "group the rows first"); err != nil {
		return nil, err
	}
	values = cells.Stack([]flow.Column{values, constantColumn(options.Fill, 1)})
	cellsIn, starts := bucket(columnOf, named.rows)
	list, names := cells.Of(&values.Cells), &named.table.Columns[0]
	for _, at := range namesInOrder(names) {
		picked := slices.Repeat([]int32{int32(filled.rows)}, wide.rows) // the fill follows the values
		for _, cell := range cellsIn[starts[at]:starts[at+1]] {
			if len(list.At(int(cell))) > 0 {
				picked[rowOf[cell]] = cell
			}
		}
		column := values
		column.Name, column.Cells = cmp.Or(names.Cells.At(int(at)), "(blank)"), cells.Select(&values.Cells, picked)
		wide.table.Columns = append(wide.table.Columns, column)
	}
	if err := checkDistinct(wide.table.Columns); err != nil {
		return nil, err
	}
	return &Result{Table: wide.table, Warnings: slices.Concat(long.warnings, filled.warnings)}, nil
}

// pivotValues returns the value of each row of filled.
func pivotValues(long, filled *frame, cellOf []int32, values Formula) (flow.Column, error) {
	if values.parsed.HasTotals() {
		return values.parsed.Column(long.ctx, filled.overMembers(long, cellOf))
	}
	for row, cell := range cellOf {
		// Cells are numbered by their first rows, so until one repeats, each has the number of its row.
		if int(cell) != row {
			var key []*flow.Column
			for i := range filled.table.Columns {
				key = append(key, &filled.table.Columns[i])
			}
			return flow.Column{}, long.table.Place(row).Fault(flow.CodeDuplicateKey,
				"the row has %s, as %s does, and a cell holds one value; to add them up, write sum(%s)",
				keysOf(key).describe(int(cell)), placeOf(long.table, cell),
				phrase.Printable(values.parsed.String())).Err()
		}
	}
	return values.parsed.Column(long.ctx, long.forFormula())
}

func namesInOrder(names *flow.Column) []int32 {
	order, t := identity(names.Cells.Len()), names.Type()
	isDate := func(row int32) bool {
		_, ok := cells.Date([]byte(names.Cells.At(int(row))))
		return ok
	}
	if t != flow.TypeText || !slices.ContainsFunc(order, func(row int32) bool { return !isDate(row) }) {
		slices.SortStableFunc(order, cells.Order(names, false))
	}
	return order
}

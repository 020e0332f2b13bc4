package tables

import (
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// largestResult bounds the bytes of a table that has more rows or cells than its inputs.
const largestResult = 8 << 30

// cellOverhead is what a cell takes besides its text.
const cellOverhead = 8

// rowSize estimates the bytes of one row of the given columns.
func rowSize(columns []flow.Column) (size int) {
	for i := range columns {
		list := cells.Of(&columns[i].Cells)
		size += cellOverhead + list.Size()/max(list.Len(), 1)
	}
	return size
}

// mostRows returns how many rows of a size are within the limits.
func mostRows(rowSize int) int { return min(largestResult/max(rowSize, 1), flow.MaxSize-1) }

// checkSize refuses a result before it is made. The hint says how to get a smaller one.
func checkSize(rows, rowSize int, hint any) error {
	if most := mostRows(rowSize); rows > most {
		return refuse(flow.CodeLimit,
			"the result would have over %d rows, which is past the limit of 8 GiB for a table; %s", most, hint)
	}
	return nil
}

package table

import (
	"fmt"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// CheckCells refuses the first cell of a pinned column that does not fit the type, which holder names.
// The fault is placed where the row was read, if that is known.
func (v View) CheckCells(c Column, fits func(cell []byte) bool, holder string) error {
	var cell []byte
	for row := range v.Len {
		cell = c.Cell(cell[:0], row)
		if c.IsGap(cell) || fits(cell) {
			continue
		}
		var place flow.Place
		if v.Place != nil && v.Place(row).Line > 0 {
			place = v.Place(row)
		}
		return place.Fault(flow.CodeBadCell,
			"the column %s has %s in row %d, which %s cannot hold exactly; choose another type with %s",
			phrase.Quote(c.Name), phrase.Quote(string(cell)), row+1, holder, option.Type(c.Name, "TYPE")).Err()
	}
	return nil
}

// CheckPlain refuses a table whose columns have roles, or differ in length.
func CheckPlain(t *flow.Table) error {
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Role != "" || c.Cells.Len() != t.NumRows() {
			return fmt.Errorf("the column %s does not have a cell for each row", phrase.Quote(c.Name))
		}
	}
	return nil
}

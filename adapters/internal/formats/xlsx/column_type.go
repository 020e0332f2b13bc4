package xlsx

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// storedType returns the type in which a column's cells are written, as far as each can be.
// A workbook has one type of number. [flow.TypeInteger] stands for it where long integers may be codes.
func storedType(c table.Column, rows int) flow.Type {
	switch {
	case c.Type.Kind() != flow.KindNumber:
		return c.Type
	case c.IsPinned:
	case c.IDs != nil:
		if ids, count := c.Domain(rows); !ids.Every(count, isShownWhole) {
			return flow.TypeText
		}
	case c.Type == flow.TypeInteger && c.Role == "":
		return flow.TypeInteger
	}
	return flow.TypeNumber
}

// isShownWhole reports whether a number is short enough for Excel, which shows zeros in place of further digits.
func isShownWhole(number []byte) bool {
	const mostDigits = 15
	return len(bytes.TrimPrefix(number, []byte("-"))) <= mostDigits
}

func isFiniteDouble(cell []byte) bool {
	return ascii.IsDigit(cell[len(cell)-1]) && numeral.IsDouble(cell)
}

// checkPinned refuses a cell that would have to be written as text, although the user has chosen another type.
func checkPinned(view table.View) error {
	for _, c := range view.Columns {
		fits := isFiniteDouble
		switch {
		case !c.IsPinned:
			continue
		case c.Type == flow.TypeDuration || c.Type.TimeLayout() != "":
			fits = func(cell []byte) bool {
				_, _, ok := daysOf(string(cell), c.Type)
				return ok
			}
		case c.Type.Kind() != flow.KindNumber:
			continue
		}
		if err := view.CheckCells(c, fits, "a workbook's "+string(c.Type)); err != nil {
			return err
		}
	}
	return nil
}

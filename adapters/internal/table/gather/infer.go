package gather

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// InferType returns the narrowest type that the cells plainly have: 7 is an integer and 1.50 a number, but 007 is
// text. The cells keep their spelling. It is only for those that come without a type, and is asked once, when they
// are read.
func InferType(cells *flow.Texts) flow.Type {
	_, data, _ := cells.Parts()
	view := table.Column{Cell: cells.AppendTo}
	switch {
	case len(data) == 0:
	case view.Every(cells.Len(), isPlainNumber):
		if bytes.ContainsAny(data, ".eE") {
			return flow.TypeNumber
		}
		return flow.TypeInteger
	case view.Every(cells.Len(), table.IsBool):
		return flow.TypeBool
	}
	return flow.TypeText
}

// Retype infers the type of a column of text again, once some of its cells have been taken out.
func Retype(c *flow.Column) {
	if c.Type() == flow.TypeText && c.DecimalMark != flow.MarkComma && c.DecimalMark != flow.MarkUnclear {
		if c.SetType(InferType(&c.Cells)); c.Kind != flow.KindText {
			c.DecimalMark = ""
		}
	}
}

// isPlainNumber accepts what programs print for a number. They give an exponent a sign, so 12E3 is more likely a code.
func isPlainNumber(cell []byte) bool {
	if numeral.IsCanonical(cell) {
		return true
	}
	if !jsontext.IsNumber(cell) || string(cell) == "-0" {
		return false
	}
	exponent := bytes.IndexAny(cell, "eE")
	return exponent < 0 || (cell[exponent+1] == '-' || cell[exponent+1] == '+') && numeral.IsDouble(cell)
}

// allowForDecimalCommas corrects the inferred type of a column whose table has, or may have, decimal commas.
// There 1.250 is no proof of a fraction, and 1,5 is a number.
func allowForDecimalCommas(c *flow.Column, isCertain bool) {
	view, rows := table.ColumnOf(c), c.Cells.Len()
	switch c.Type() {
	case flow.TypeNumber:
		if view.Every(rows, leavesMarkOpen) {
			c.SetType(flow.TypeText)
		}
	case flow.TypeText:
		_, data, _ := c.Cells.Parts()
		c.DecimalComma = bytes.IndexByte(data, ',') >= 0 && view.Every(rows, isCommaNumber) &&
			(isCertain || !view.Every(rows, leavesMarkOpen))
	}
}

func leavesMarkOpen(number []byte) bool {
	_, spelling, _ := numeral.Parse(number)
	return spelling.Doubtful || spelling.Mark == numeral.NoMark && !bytes.ContainsAny(number, "eE")
}

func isCommaNumber(cell []byte) bool {
	var buffer [32]byte
	_, ok := numeral.AppendWithPoint(buffer[:0], cell)
	return ok
}

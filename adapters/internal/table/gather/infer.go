package gather

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// InferType returns the narrowest type that the cells plainly have: 7 is an integer and 1.50 a number, but 007 is
// text. The cells keep their spelling. It is only for those that come without a type, and is asked once, when they
// are read.
func InferType(texts *flow.Texts) flow.Type {
	list := cells.Of(texts)
	every := func(passes func(cell []byte) bool) bool {
		for row := range list.Len() {
			if cell := list.At(row); len(cell) > 0 && !passes(cell) {
				return false
			}
		}
		return true
	}
	switch {
	case list.Size() == 0:
	case every(isPlainNumber):
		all := list.Between(0, list.Len())
		if slices.ContainsFunc([]byte(".eE"), func(b byte) bool { return bytes.IndexByte(all, b) >= 0 }) {
			return flow.TypeNumber
		}
		return flow.TypeInteger
	case every(table.IsBool):
		return flow.TypeBool
	}
	return flow.TypeText
}

// isUsualNumber is a quick test for most plain numbers: digits that start with no zero, with at most one point inside.
func isUsualNumber(cell []byte) bool {
	points := 0
	for _, b := range cell {
		if b == '.' {
			points++
		} else if !ascii.IsDigit(b) {
			return false
		}
	}
	return points <= 1 && cell[0] > '0' && cell[len(cell)-1] != '.'
}

// Retype infers the type of a column of text again, once some of its cells have been taken out.
func Retype(c *flow.Column) {
	if c.Type() == flow.TypeText && c.DecimalMark != flow.MarkComma && c.DecimalMark != flow.MarkUnclear {
		c.SetType(InferType(&c.Cells))
		if c.Kind != flow.KindText {
			c.DecimalMark = ""
		}
	}
}

// isPlainNumber accepts what programs print for a number. They give an exponent a sign, so 12E3 is more likely a code.
func isPlainNumber(cell []byte) bool {
	if isUsualNumber(cell) || numeral.IsCanonical(cell) {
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

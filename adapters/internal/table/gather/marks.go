package gather

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// shownMark returns the decimal mark that the first number which can have no other shows. Words show nothing.
func (c *Column) shownMark() numeral.Mark {
	column := flow.Column{Cells: c.texts()}
	if !c.hasMarks() || !cells.HoldsNumbers(&column) {
		return numeral.NoMark
	}
	list := cells.Of(&column.Cells)
	for row := range list.Len() {
		_, spelling, _, err := numeral.ParseAmount(list.At(row))
		if err == nil && spelling.Mark != numeral.NoMark && !spelling.Doubtful {
			return spelling.Mark
		}
	}
	return numeral.NoMark
}

func (c *Column) hasMarks() bool {
	return bytes.IndexByte(c.data, '.') >= 0 || bytes.IndexByte(c.data, ',') >= 0
}

// decimalMark returns the mark by which a later stage is to read the numbers in a column of text.
// They may stand among words, as in "1.200 kg", until a formula cuts them out.
func (c *Column) decimalMark(mayHaveCommas bool) flow.DecimalMark {
	switch mark := cmp.Or(c.Mark, c.shownMark()); {
	case !c.hasMarks():
		return ""
	case mark == numeral.NoMark && mayHaveCommas:
		return flow.MarkUnclear
	default:
		return flow.DecimalMark(mark.String())
	}
}

// settleMarks gives each column the chosen decimal mark, or else the one that
// it shows itself, or else the one on which the table's other columns agree.
func settleMarks(columns []Column, chosen numeral.Mark, delimiter byte) {
	hasComma := func(c Column) bool { return bytes.IndexByte(c.data, ',') >= 0 }
	if chosen == numeral.NoMark && delimiter != ';' && !slices.ContainsFunc(columns, hasComma) {
		return // every mark is a decimal point
	}
	var isShown [3]bool
	for i := range columns {
		c := &columns[i]
		c.Mark = chosen
		if chosen == numeral.NoMark && (c.rows.Types == nil || c.rows.Types[i] == flow.TypeText) {
			c.Mark = c.shownMark()
			isShown[c.Mark] = true
		}
	}
	for _, mark := range []numeral.Mark{numeral.Point, numeral.Comma} {
		for i := 0; isShown[mark] && !isShown[mark.Other()] && i < len(columns); i++ {
			columns[i].Mark = mark
		}
	}
}

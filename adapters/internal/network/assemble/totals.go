package assemble

import (
	"errors"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// A spreadsheet's table may have rows that are not data: one of units below the header, and totals
// at its end or after each group. Such a row is skipped only if it could be nothing else.

const (
	skippedUnits  = "the row is taken for the units of the columns, and is skipped"
	skippedTotals = "the row holds the totals of those above it, and is skipped"
)

// asideRow is a row that lacks an id, and is held back until it is known whether its numbers are totals.
type asideRow struct {
	cells []string
	line  int
	// above counts the rows of data before it.
	above int
}

// mostAsideRows bounds the rows that a batch holds back. Any more are refused for their blank ids.
const mostAsideRows = 1000

// IsTotalsLabel reports whether a cell has a word that heads a row of totals.
func IsTotalsLabel(cell string) bool {
	return slices.ContainsFunc(roles.Words(cell), func(word string) bool {
		return slices.Contains(
			[]string{"total", "totals", "subtotal", "sum", "sums", "summe", "gesamt", "totaal", "totale"}, word)
	})
}

func totalsHint(cells ...string) string {
	if slices.ContainsFunc(cells, IsTotalsLabel) {
		return "; if this is a row of totals, remove it"
	}
	return ""
}

// findUnitsRow looks at the first row: it holds units if it names no arc or node and has words for all of its numbers.
func (s *sheet) findUnitsRow() {
	if !s.rows.HeaderIsRow {
		return
	}
	sample := s.rows.Sample()
	if len(sample.Lines) == 0 || sample.Lines[0] != s.rows.Line+1 {
		return
	}
	cells, units := sample.Row(0, len(s.columns)), 0
	for _, c := range s.columns {
		switch cell := cells[c.index]; {
		case cell == "" || cell == "-" || c.meaning == nil:
		case c.isID() && !strings.ContainsAny(cell[:1], "(["), c.isNumeric() && !isUnit(cell):
			return
		case c.isNumeric():
			units++
		}
	}
	if units > 0 {
		s.unitsLine = sample.Lines[0]
		s.warnings = append(s.warnings, s.rows.Place(s.unitsLine).Fault(flow.CodeAssumed, skippedUnits))
	}
}

func isUnit(cell string) bool {
	_, _, _, err := numeral.ParseAmount([]byte(cell))
	return errors.Is(err, exact.ErrSyntax) && !strings.ContainsAny(cell[:1], "=#0123456789")
}

// setAside takes the row of units, and the rows that may be totals, out of a piece.
func (s *sheet) setAside(p *piece) {
	p.aside = p.aside[:0]
	if !s.mayHaveAsideRows(p) {
		return
	}
	kept := 0
	p.KeepRows(len(s.columns), func(row int) bool {
		switch {
		case p.Lines[row] == s.unitsLine:
			return false
		case len(p.aside) < mostAsideRows && s.namesNothing(p, row):
			p.aside = append(p.aside, asideRow{p.Row(row, len(s.columns)), p.Lines[row], kept})
			return false
		}
		kept++
		return true
	})
}

// mayHaveAsideRows is a quick test that spares most batches the rest.
func (s *sheet) mayHaveAsideRows(p *piece) bool {
	if s.rows.Keys > 0 || s.rows.Source != nil || len(p.Lines) == 0 {
		return false
	}
	for _, c := range s.columns {
		for cell := c.index; c.isID() && cell < len(p.Cells); cell += len(s.columns) {
			if p.Cells[cell].Start == p.Cells[cell].End {
				return true
			}
		}
	}
	return p.Lines[0] == s.unitsLine
}

// namesNothing reports whether a row has a blank id, and no other but a label of totals.
func (s *sheet) namesNothing(p *piece, row int) (hasBlank bool) {
	for _, c := range s.columns {
		switch id := p.Cell(row*len(s.columns) + c.index); {
		case !c.isID():
		case len(id) == 0:
			hasBlank = true
		case !IsTotalsLabel(string(id)):
			return false
		}
	}
	return hasBlank
}

// checkTotals accepts each row that was set aside if one of its numbers is the
// sum of its column, from the top or from the last such row. It refuses the others.
func (s *sheet) checkTotals() error {
	isTotals := make([]bool, len(s.aside))
	for _, c := range s.columns {
		var sum, atLast exact.Number
		for i, row := 0, 0; c.isNumeric() && i < len(s.aside); i++ {
			for ; row < s.aside[i].above; row++ {
				if x := c.numbers.At(row); !x.IsInf() {
					sum = sum.Add(x)
				}
			}
			stated := s.numberIn(s.aside[i].cells[c.index])
			isTotals[i] = isTotals[i] || isSum(stated, sum) || isSum(stated, sum.Sub(atLast))
			atLast = sum
		}
	}
	var faults []flow.Fault
	for i, row := range s.aside {
		if isTotals[i] {
			warning := s.rows.Place(row.line).Fault(flow.CodeAssumed, skippedTotals)
			s.warnings = fault.AppendFew(s.warnings, []flow.Fault{warning})
			continue
		}
		blank := slices.IndexFunc(s.columns, func(c *column) bool { return c.isID() && row.cells[c.index] == "" })
		faults = append(faults, s.columns[blank].blankIDFault(row.cells, row.line))
	}
	return fault.Join(faults)
}

// numberIn reads a cell by the sheet's decimal mark. It returns 0 for what is no number.
func (s *sheet) numberIn(cell string) exact.Number {
	x, spelling, _, _ := numeral.ParseAmount([]byte(cell))
	if spelling.Doubtful && spelling.Mark != s.mark {
		return x.Mul(exact.Int(1000))
	}
	return x
}

// isSum allows for a spreadsheet's having added in doubles. A total of 0 shows nothing.
func isSum(stated, sum exact.Number) bool {
	return !stated.IsZero() && !stated.IsInf() && stated.Sub(sum).Abs().Cmp(sum.Abs().Mul(exact.New(1, -12))) <= 0
}

// dropTotalsNode removes a last listed node that is named as totals are, is on no arc, and has the supply of
// all others.
func (a *assembly) dropTotalsNode(v int) (wasDropped bool) {
	net := a.Network
	isOnArc := func() bool { return slices.Contains(net.From, int32(v)) || slices.Contains(net.To, int32(v)) }
	if v < 2 || net.Supply.Len() == 0 || !IsTotalsLabel(net.IDs.At(v)) || isOnArc() {
		return false
	}
	var sum exact.Number
	var others []int32
	for w, supply := range net.Supply.All() {
		if w != v && !supply.IsInf() {
			sum = sum.Add(supply)
		}
		if w != v {
			others = append(others, int32(w))
		}
	}
	if stated := net.Supply.At(v); !stated.Equal(sum) && !isSum(stated, sum) {
		return false
	}
	a.warn(flow.CodeAssumed, net.NodeTable.Place(v), skippedTotals)
	SelectNodes(net, others)
	return true
}

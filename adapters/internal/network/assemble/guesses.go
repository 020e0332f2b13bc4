package assemble

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// warnOfMisreads tells of whatever in a sheet that was read may have been taken for what it is not.
func (a *assembly) warnOfMisreads(s *sheet) {
	a.Warnings = append(a.Warnings, s.warnings...)
	a.warnOfDataInHeader(s)
	a.warnOfSkippedRows(s)
	for _, c := range s.columns {
		switch {
		case c.isNumeric() && !c.numbers.Every(c.meaning.Default):
			if warning, isDoubtful := s.binding.Doubt(c.index, s.chosen); isDoubtful {
				a.Warnings = append(a.Warnings, placedAt(s.rows.Header(), []flow.Fault{warning})...)
			}
		case c.meaning == nil && c.name() == "" && c.index > 0 && c.index >= s.givenNames && !c.cells.IsBlank():
			a.warnOfUnnamedColumn(c)
		}
	}
}

func (a *assembly) warnOfUnnamedColumn(c *column) {
	cells := c.cells.Finish().Cells
	for row, cell := range cells.All() {
		if cell != "" {
			a.warn(flow.CodeBadRow, c.sheet.places.Place(row),
				"%s stands in column %d, which has no name and plays no part; "+
					"name it, or see whether the row's cells have shifted",
				phrase.Quote(cell), c.index+1)
			return
		}
	}
}

const dataForHeader = "the row is taken for the header, though it looks like data; if the table has no header, " +
	"name its columns with %s"

// warnOfDataInHeader looks for a header that has a number where a column of numbers has its name,
// or that has numbers and names its ends after two nodes.
func (a *assembly) warnOfDataInHeader(s *sheet) {
	if !s.rows.HeaderIsRow || !slices.ContainsFunc(s.rows.Names, table.IsNumber) {
		return
	}
	namesNodes, namesNumber := s.binding.Scheme == &roles.Arcs, false
	for _, c := range s.columns {
		namesNumber = namesNumber || c.meaning != nil && table.IsNumber(c.name())
		namesNodes = namesNodes && (!c.isID() || s.names.find([]byte(c.name())) >= 0)
	}
	if namesNodes || namesNumber {
		a.warn(flow.CodeAssumed, s.rows.Header(), dataForHeader, s.exampleHeader())
	}
}

func (s *sheet) exampleHeader() flow.Option {
	if s.binding.Scheme == &roles.Nodes {
		return option.HeaderOf(true, "id", "supply")
	}
	return option.HeaderOf(false, "from", "to", "capacity")
}

// warnOfSkippedRows tells of a row above the data of a table without a header, unless it is a comment or a count.
func (a *assembly) warnOfSkippedRows(s *sheet) {
	count := strconv.Itoa(s.count)
	hasCount := slices.ContainsFunc(s.rows.Preamble, func(row table.Candidate) bool {
		return slices.Contains(row.Cells, count)
	})
	for _, row := range s.rows.Preamble {
		if s.givenNames > 0 && !table.IsComment(row.Cells) && (!hasCount || !table.IsNumber(row.Cells[0])) {
			a.warn(flow.CodeAssumed, s.rows.Place(row.Line), "the row has too few cells to be data, and is skipped")
			return
		}
	}
}

// warnOfBands looks for parallel arcs of which one's "min" goes on from the other's "max", as in a tariff.
func (a *assembly) warnOfBands() {
	const mostArcs = 100_000 // a tariff shows in the first of them
	net, lower := a.Network, a.arcs.column(flow.RoleLower)
	if lower == nil || !a.arcs.binding.IsGuess(lower.index, a.arcs.chosen) {
		return
	}
	follows := func(band, below int) bool {
		if net.Capacity.Len() == 0 { // each band ends where the next starts
			return net.Lower.At(band).Cmp(net.Lower.At(below)) > 0
		}
		gap := net.Lower.At(band).Sub(net.Capacity.At(below))
		return net.Lower.At(band).Cmp(net.Lower.At(below)) > 0 && gap.Sign() >= 0 && gap.Cmp(exact.Int(1)) <= 0
	}
	previous := map[[2]int32]int{}
	for arc := range min(net.NumArcs(), mostArcs) {
		ends := [2]int32{net.From[arc], net.To[arc]}
		if other, exists := previous[ends]; exists && (follows(arc, other) || follows(other, arc)) {
			a.warn(flow.CodeAssumed, net.ArcTable.Place(arc),
				"the row and line %d look like bands of a tariff, but %s is taken as the least that each must carry; "+
					"for bands whose price rises, give each its width as its capacity and say %s, "+
					"or else confirm with %s",
				net.ArcTable.Place(other).Line, phrase.Quote(lower.name()),
				option.Column("lower", ""), option.Column("lower", lower.name()))
			return
		}
		previous[ends] = arc
	}
}

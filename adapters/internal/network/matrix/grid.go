package matrix

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
)

// IsAbsent reports whether a cell says that there is no arc, whatever the cells are.
func IsAbsent(cell []byte) bool {
	switch string(cell) {
	case "", "-", "\u2013", "\u2014", "NaN", "nan", "NA": // the last are how NumPy, pandas and R store a blank
		return true
	}
	return false
}

// HasManyZeros reports whether so many of the cells off the diagonal are 0 that this may stand for "no arc", as in an
// adjacency matrix. A textbook balances its tableau with one column of zeros, which is never as many.
func HasManyZeros(zeros, cells, longerSide int) bool { return 5*zeros >= 2*cells && zeros > longerSide }

func isValue(cell string) bool {
	_, _, _, err := numeral.ParseAmount([]byte(cell))
	return err == nil || IsAbsent([]byte(cell))
}

// grid is the first rows of a table, as text.
type grid struct {
	header    []string
	rows      [][]string
	firstLine int
	// endsWithDelimiter says that a last column of blanks was left out.
	endsWithDelimiter bool
	// lacksCorner says that the header was one cell short, and so can only be labels.
	lacksCorner bool
}

// mostSampled is as many cells as are looked at. Whatever is wrong further down is refused when it is read.
const mostSampled = 20_000

func sample(rows *table.Rows) grid {
	b, ownWidth := rows.Sample(), len(rows.Names)
	// R writes no corner, so that its header is one cell short.
	if rows.HeaderIsRow && len(b.Lines) == 0 && len(b.Faults) > 0 {
		names := rows.Names
		defer func() { rows.Names = names }()
		rows.Names = append([]string{""}, names...)
		b = rows.Sample()
		if len(b.Faults) > 0 {
			return grid{header: names}
		}
	}
	g, width := grid{header: rows.Names, lacksCorner: len(rows.Names) > ownWidth}, len(rows.Names)
	for row := range min(len(b.Lines), 3+mostSampled/width) {
		g.rows, g.firstLine = append(g.rows, b.Row(row, width)), b.Lines[0]
	}
	isBlank := func(cell string) bool { return cell == "" }
	isOneTooWide := rows.Delimiter == ' ' || len(b.Lines)+1 == width-1
	if width > 1 && g.header[width-1] == "" && all(g.column(width-1), isBlank) && isOneTooWide {
		g.endsWithDelimiter = true
		g.header = g.header[:width-1]
	}
	return g
}

func (g grid) column(i int) (cells []string) {
	for _, row := range g.rows {
		cells = append(cells, row[i])
	}
	return cells
}

func all(cells []string, passes func(string) bool) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !passes(cell) })
}

// counts reports whether there are three or more cells, which count up by one from 0 or from 1.
func counts(cells []string) bool {
	first := 0
	if len(cells) > 0 && cells[0] == "1" {
		first = 1
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 2
}

package table

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/textio/ascii"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
)

// HeaderDepth is how many rows are searched for the header.
const HeaderDepth = 100

// Judge scores a row as the header that is sought: 0 if it cannot be, and more the more names it knows.
type Judge func(cells []string) int

// Candidate is one of the first rows of a file that are not blank.
type Candidate struct {
	Cells []string
	Line  int
}

// FindHeader returns the index of the header among rows, and its score. Without
// a row that judge accepts, or without a judge, it goes by the shape of the rows.
func FindHeader(rows []Candidate, judge Judge) (header, score int) {
	for i := 0; judge != nil && i < len(rows); i++ {
		if s := judge(rows[i].Cells); s > score && (score == 0 || isPreamble(rows, header, i)) {
			header, score = i, s
		}
	}
	if score > 0 {
		return header, score
	}
	widest := 0
	for _, row := range rows {
		widest = max(widest, filled(row.Cells))
	}
	for i, row := range rows {
		// A title is a lone cell that cannot be a header of one column, or a narrow row that stands apart.
		// A lone number among blanks is rather the first row of a matrix.
		isLone := filled(row.Cells) == 1 && row.Cells[0] != "" && widest > 1 &&
			(len(row.Cells) < widest || !IsNumber(row.Cells[0]))
		standsApart := i+1 < len(rows) && rows[i+1].Line > row.Line+1
		isTitle := isLone && (judge != nil || len(row.Cells) > 1 || standsApart) ||
			standsApart && filled(row.Cells) < filled(rows[i+1].Cells)-1
		if !isTitle {
			return i, 0
		}
	}
	return 0, 0
}

// isPreamble reports whether an early row that could be the header is rather a
// note, such as "From, 2025-01-01, To, 2025-03-31", above a later one.
func isPreamble(rows []Candidate, early, late int) bool {
	hasFigure := slices.ContainsFunc(rows[early].Cells, func(cell string) bool {
		return cell != "" && ascii.IsDigit(cell[0])
	})
	hasGap := rows[late].Line > rows[late-1].Line+1
	return hasFigure || hasGap || filled(rows[early].Cells) < filled(rows[late].Cells)-1
}

// IsNumber reports whether a cell is a finite number, however it is written.
func IsNumber(cell string) bool {
	x, _, err := numeral.Parse([]byte(cell))
	return err == nil && !x.IsInf()
}

// IsComment reports whether a row starts with one of the marks that lists of edges have for comments.
func IsComment(cells []string) bool {
	return len(cells) > 0 && (strings.HasPrefix(cells[0], "#") || strings.HasPrefix(cells[0], "%"))
}

// FirstRowJudge returns the judge for a table of the given width that has no header. It
// accepts the first row of data, and so passes over comments and counts of nodes and arcs.
func FirstRowJudge(width int) Judge {
	return func(cells []string) int {
		isCounts := len(cells) < width && !slices.ContainsFunc(cells, func(cell string) bool { return !IsNumber(cell) })
		isData := len(cells) == width && len(cells[0]) > 1 && IsNumber(cells[width-1]) // an id may start with "#"
		if IsComment(cells) && !isData || isCounts || len(cells) < min(2, width) {
			return 0
		}
		return 1
	}
}

func filled(cells []string) (count int) {
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

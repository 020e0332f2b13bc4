// Package matrix tells a matrix from a list of arcs, and finds its labels and margins.
package matrix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
)

// Shape says where a matrix has its labels.
type Shape struct {
	// LabelColumn is the column that holds the labels of the rows, or -1.
	LabelColumn int
	// HasHeader is false if the first row is cells like any other.
	HasHeader bool
	// LabelsLine, unless it is 0, is that of the row with the labels of the columns, below a row that groups them.
	// Labels are then its cells.
	LabelsLine int
	Labels     []string
	// EndsWithDelimiter says that the last column of a matrix without a header is none of its own.
	EndsWithDelimiter bool
}

// IsAbsent reports whether a cell says that there is no arc, whatever the cells are.
func IsAbsent(cell []byte) bool {
	switch string(cell) {
	case "", "-", "\u2013", "\u2014", "NaN", "nan", "NA": // the last are how NumPy, pandas and R store a blank
		return true
	}
	return false
}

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
}

// mostSampled is as many cells as are looked at. Whatever is wrong further down is refused when it is read.
const mostSampled = 20_000

func sample(rows *table.Rows) grid {
	b := rows.Sample()
	// R writes no corner, so that its header is one cell short.
	if rows.HeaderIsRow && len(b.Lines) == 0 && len(b.Faults) > 0 {
		rows.Names = slices.Insert(rows.Names, 0, "")
		b = rows.Sample()
		if len(b.Faults) > 0 {
			rows.Names = rows.Names[1:]
			return grid{header: rows.Names}
		}
	}
	g, width := grid{header: rows.Names}, len(rows.Names)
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

// Find returns the shape of a table if it is a matrix, and whether its content shows that it is one.
// With isCertain, the user has said that it is.
func Find(rows *table.Rows, isCertain bool) (shape Shape, isEvident bool) {
	g := sample(rows)
	if rows.HeaderIsRow && g.lacksLabels() {
		return Shape{LabelColumn: -1, EndsWithDelimiter: g.endsWithDelimiter}, g.isPlainlySquare()
	}
	if rows.HeaderIsRow && g.hasLabelsBelowHeader() {
		g.header, g.rows = g.rows[0], g.rows[1:]
		shape.LabelsLine, shape.Labels = g.firstLine, g.header
	}
	shape.LabelColumn, shape.HasHeader = g.labelColumn(isCertain || !rows.HeaderIsRow), true
	return shape, g.isPlainlyLabelled(shape.LabelColumn)
}

// hasLabelsBelowHeader reports whether the header is a caption with gaps, such as "To", above a row of words.
func (g grid) hasLabelsBelowHeader() bool {
	return len(g.rows) > 1 && slices.Contains(g.header[1:], "") && !slices.ContainsFunc(g.rows[0][1:], isValue)
}

// lacksLabels reports whether the first row is cells. A blank before numbers is a corner
// before labels, unless the diagonal goes on blank from there, as that of distances may.
func (g grid) lacksLabels() bool {
	if !all(g.header, isValue) || !all(g.column(0), isValue) && g.header[0] == "" {
		return false
	}
	if g.header[0] != "" {
		return true
	}
	labelsCount := len(g.header) > 1 && len(g.rows) > 0 && g.header[1] == g.rows[0][0] && areLabels(g.header[1:])
	return !labelsCount && g.hasIdleDiagonal() || !areLabels(g.header[1:]) || !areLabels(g.column(0))
}

// areLabels reports whether cells are distinct and none is blank, but for blanks at the end.
func areLabels(cells []string) bool {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return !slices.Contains(cells, "") && len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// hasIdleDiagonal reports whether no node of a matrix without labels has an arc to itself.
func (g grid) hasIdleDiagonal() bool {
	for i, row := range append([][]string{g.header}, g.rows...) {
		if i >= len(row) {
			return false
		}
		x, _, _, _ := numeral.ParseAmount([]byte(row[i]))
		if !x.IsZero() && !x.IsInf() {
			return false
		}
	}
	return true
}

// isPlainlySquare tells a matrix without labels from a list without a header, which has few columns and any diagonal.
func (g grid) isPlainlySquare() bool {
	const widestList = 6
	width, height := len(g.header), len(g.rows)+1
	isSquare := height == width || height < width && len(g.rows) >= 3+mostSampled/width-1
	hasValues := !slices.ContainsFunc(g.rows, func(row []string) bool { return !all(row, isValue) })
	return width > 2 && isSquare && hasValues && (width > widestList || g.hasIdleDiagonal())
}

// labelColumn returns the first column, unless that holds cells like the others. The labels
// may then be elsewhere, as pandas puts its index last in Parquet.
func (g grid) labelColumn(mayBeAnywhere bool) int {
	first := g.column(0)
	if g.header[0] == "" || !all(first, isValue) {
		return 0
	}
	for i := range g.header {
		if cells := g.column(i); mayBeAnywhere && !slices.ContainsFunc(cells, isValue) {
			return i
		}
	}
	// Numbers are labels only if they count the rows, or repeat the labels of the columns.
	for i, cell := range first {
		previous, _ := strconv.Atoi(first[max(i-1, 0)])
		number, err := strconv.Atoi(cell)
		counts := err == nil && (i == 0 || number == previous+1)
		if _, isMargin := Margin(cell, nil); !counts && !isMargin && !slices.Contains(g.header[1:], cell) {
			return -1
		}
	}
	return 0
}

// isPlainlyLabelled tells a matrix from a list whose header has unknown names, and from a table of nodes.
func (g grid) isPlainlyLabelled(labelColumn int) bool {
	if labelColumn < 0 || len(g.rows) == 0 {
		return false
	}
	corner, labels := g.header[labelColumn], g.column(labelColumn)
	var headings []string
	strays := 0 // A few cells that are no numbers are slips, and reading will say where they are.
	for i, name := range g.header {
		if _, isMargin := Margin(name, nil); i == labelColumn || isMargin || name == "" {
			continue
		}
		words := slices.DeleteFunc(g.column(i), isValue)
		strays += len(words)
		if roles.NamesAList(name) || len(words) == len(g.rows) {
			return false
		}
		headings = append(headings, name)
	}
	if len(headings) == 0 || strays > 1+len(headings)*len(g.rows)/10 ||
		!areLabels(labels) || roles.Fold(corner) == "id" {
		return false
	}
	hasTextLabels := !slices.ContainsFunc(labels, table.IsNumber)
	labelsAgree := labels[0] == headings[0] && (len(labels) == 1 || len(headings) == 1 || labels[1] == headings[1])
	return roles.IsUnnamed(corner) && (hasTextLabels || len(headings) == len(g.header)-1) ||
		len(headings) > 1 && (hasTextLabels || labelsAgree)
}

// marginWords are the headings that textbooks give their margins, besides the names of the nodes' columns.
var marginWords = map[string]string{
	"available": "supply", "availability": "supply",
	"required": "demand", "requirement": "demand", "requirements": "demand", "need": "demand", "needs": "demand",
}

// Margin reports whether a heading is that of a margin and not a node's id. The key is that
// of the nodes' column which it fills, or empty for totals. Chosen has the user's choices by key.
func Margin(heading string, chosen map[string]string) (key string, isMargin bool) {
	folded := roles.Fold(heading)
	for _, m := range roles.Nodes.Meanings[roles.Nodes.Keys:] {
		if name := chosen[m.Key]; name != "" && roles.Find([]string{heading}, name) != nil {
			return m.Key, true
		}
	}
	if folded == "" {
		return "", false
	}
	if rest, isTotal := strings.CutPrefix(strings.TrimPrefix(folded, "grand"), "total"); isTotal {
		if rest == "" || rest == "s" {
			return "", true
		}
		folded = rest
	}
	for _, m := range roles.Nodes.Meanings[roles.Nodes.Keys:] {
		if m.IsSpeltAs(folded) || marginWords[folded] == m.Key {
			return m.Key, true
		}
	}
	return "", false
}

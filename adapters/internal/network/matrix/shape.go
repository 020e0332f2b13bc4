// Package matrix tells a matrix from a list of arcs, and finds its labels and margins.
package matrix

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
)

// Shape says where a matrix has its labels.
type Shape struct {
	// Labels has the label of each column of the table.
	Labels []string
	// HasHeader is false if the first row is cells like any other. The labels then count from 0.
	HasHeader bool
	// LabelsLine, unless it is 0, is that of a row of labels below a header that only groups them.
	LabelsLine int
	// LabelColumn is the column that holds the labels of the rows, or -1. Any column before FirstColumn is an index.
	LabelColumn, FirstColumn int
	// CountsAsLabels says that a first row or column of 0, 1, 2 … was taken for labels, though it may be cells.
	CountsAsLabels bool
}

// Evidence is how plainly a table's content shows that it is a matrix.
type Evidence int

// The degrees of evidence.
const (
	Unclear Evidence = iota
	// OnlyNumbers is for numbers without labels that are square, or wider than a list of ends and costs.
	OnlyNumbers
	Likely
	// NamedRows is for a likely matrix whose rows have words for labels.
	NamedRows
	// SameLabels is for rows that are labelled as the columns are, which no list would have.
	SameLabels
)

// Find returns the shape that a table has if it is a matrix. With isCertain, the user has said
// that it is. It passes over the columns that are ignored.
func Find(rows *table.Rows, isCertain bool, ignored []string) (Shape, Evidence) {
	g := sample(rows)
	if rows.HeaderIsRow && !g.lacksCorner && g.lacksLabels() {
		return g.shapeOfNumbers()
	}
	shape := Shape{HasHeader: true}
	if at := slices.Index(g.header, rows.IndexName); at >= 0 && rows.IndexName != "" && g.indexLabelsRows(at) {
		shape.Labels, shape.LabelColumn = g.labels(), at
		return shape, g.evidenceOfLabels(shape, ignored)
	}
	if !rows.HeaderIsRow && g.isFrameOfNumbers() {
		shape.Labels, shape.LabelColumn = g.labels(), -1
		return shape, g.evidenceOfFrame()
	}
	if rows.HeaderIsRow && g.hasLabelsBelowHeader() {
		g.header, g.rows = g.lowerLabels(), g.rows[1:]
		shape.LabelsLine = g.firstLine
	}
	shape.Labels, shape.LabelColumn = g.labels(), g.labelColumn(isCertain || !rows.HeaderIsRow)
	if g.hasIndexBeforeLabels() {
		shape.LabelColumn, shape.FirstColumn = 1, 1
	}
	return shape, g.evidenceOfLabels(shape, ignored)
}

// labels returns the header, with a blank for the column that a delimiter at the end of each row makes.
func (g grid) labels() []string {
	if g.endsWithDelimiter {
		return append(slices.Clone(g.header), "")
	}
	return g.header
}

// shapeOfNumbers is for a table whose first row is numbers too. Those of a data frame
// without names count its columns, or its rows, unless the diagonal shows them to be distances.
func (g grid) shapeOfNumbers() (Shape, Evidence) {
	shape, isSquare := Shape{LabelColumn: -1}, len(g.rows)+1 == len(g.header)
	mayCount := !isSquare || !g.hasIdleDiagonal()
	switch {
	case mayCount && counts(g.header):
		shape.Labels, shape.HasHeader, shape.CountsAsLabels = g.labels(), true, true
		return shape, g.evidenceOfNumbers()
	case mayCount && counts(append([]string{g.header[0]}, g.column(0)...)):
		shape.LabelColumn, shape.CountsAsLabels = 0, true
		shape.Labels = []string{""}
	}
	for label := 0; len(shape.Labels) < len(g.header); label++ {
		shape.Labels = append(shape.Labels, strconv.Itoa(label))
	}
	if g.endsWithDelimiter {
		shape.Labels = append(shape.Labels, "")
	}
	if !shape.CountsAsLabels && g.isPlainlySquare() {
		return shape, Likely
	}
	return shape, g.evidenceOfNumbers()
}

// indexLabelsRows is false for an index of numbers beside a column of words, which are then the labels.
func (g grid) indexLabelsRows(index int) bool {
	return g.hasOnlyValues() || !all(g.column(index), isValue)
}

// isFrameOfNumbers reports whether a table is a data frame that was made of a bare array, and so numbers its columns.
func (g grid) isFrameOfNumbers() bool {
	return (counts(g.header) || slices.Equal(g.header, []string{"0", "1"})) && g.hasOnlyValues()
}

// evidenceOfFrame is that of the same numbers without the header that counts them.
func (g grid) evidenceOfFrame() Evidence {
	if len(g.rows) == 0 {
		return Unclear
	}
	cells := grid{header: g.rows[0], rows: g.rows[1:]}
	if cells.isPlainlySquare() {
		return Likely
	}
	return cells.evidenceOfNumbers()
}

func (g grid) evidenceOfNumbers() Evidence {
	if width := len(g.header); g.hasOnlyValues() && (width > 3 || width == len(g.rows)+1) {
		return OnlyNumbers
	}
	return Unclear
}

func (g grid) hasOnlyValues() bool {
	return !slices.ContainsFunc(g.rows, func(row []string) bool { return !all(row, isValue) })
}

// hasIndexBeforeLabels reports whether an unnamed column counts the rows, and the next one names them.
func (g grid) hasIndexBeforeLabels() bool {
	return len(g.header) > 2 && len(g.rows) > 0 && roles.IsUnnamed(g.header[0]) &&
		all(g.column(0), table.IsNumber) && !slices.ContainsFunc(g.column(1), isValue)
}

// hasLabelsBelowHeader reports whether the header is a caption with gaps or repeats, such as "To", above a
// row of words.
func (g grid) hasLabelsBelowHeader() bool {
	if len(g.rows) < 2 || areLabels(g.header[1:]) && !slices.Contains(g.header[1:], "") {
		return false
	}
	words := slices.DeleteFunc(slices.Clone(g.rows[0][1:]), func(cell string) bool { return cell == "" })
	return len(words) > 0 && !slices.ContainsFunc(words, isValue)
}

// lowerLabels returns the row below the header. A blank in it takes the cell above, with which it was merged.
func (g grid) lowerLabels() []string {
	labels := make([]string, len(g.header))
	for i, above := range g.header {
		labels[i] = cmp.Or(g.rows[0][i], above)
	}
	return labels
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
	return width > 2 && isSquare && g.hasOnlyValues() && (width > widestList || g.hasIdleDiagonal())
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
		follows := err == nil && (i == 0 || number == previous+1)
		if !follows && !isMargin(cell) && !slices.Contains(g.header[1:], cell) {
			return -1
		}
	}
	return 0
}

// evidenceOfLabels tells a matrix from a list whose header has unknown names, and from a table of nodes.
func (g grid) evidenceOfLabels(shape Shape, ignored []string) Evidence {
	if shape.LabelColumn < 0 || len(g.rows) == 0 {
		return Unclear
	}
	corner, labels := g.header[shape.LabelColumn], g.column(shape.LabelColumn)
	headings, strays := g.headings(shape, ignored)
	// A few cells that are no numbers are slips, and reading will say where they are.
	if len(headings) == 0 || strays > 1+len(headings)*len(g.rows)/10 || !areLabels(labels) {
		return Unclear
	}
	common := min(len(labels), len(headings))
	labelsAgree := common > 1 && slices.Equal(labels[:common], headings[:common])
	hasWords := !slices.ContainsFunc(labels, table.IsNumber)
	isAmounts := func(label string) bool {
		key, _ := Margin(label, nil)
		return key != ""
	}
	switch {
	case labelsAgree:
		return SameLabels
	case slices.ContainsFunc(labels, isAmounts) && (hasWords || slices.ContainsFunc(g.header, isAmounts)):
		return NamedRows
	case slices.ContainsFunc(headings, roles.NamesAList) || roles.Fold(corner) == "id":
		return Unclear
	case hasWords && (len(headings) > 1 || roles.IsUnnamed(corner)):
		return NamedRows
	case roles.IsUnnamed(corner) && len(headings) == len(g.header)-1:
		return Likely
	}
	return Unclear
}

// headings returns the labels of the columns of cells, and counts the cells that
// are no numbers. It returns none if a whole column is words.
func (g grid) headings(shape Shape, ignored []string) (headings []string, strays int) {
	for i, name := range g.header {
		if i < shape.FirstColumn || i == shape.LabelColumn || name == "" || isMargin(name) || IsIgnored(name, ignored) {
			continue
		}
		words := slices.DeleteFunc(g.column(i), isValue)
		if len(words) == len(g.rows) {
			return nil, 0
		}
		headings, strays = append(headings, name), strays+len(words)
	}
	return headings, strays
}

// IsIgnored reports whether a label is among those that the user has said to ignore.
func IsIgnored(label string, ignored []string) bool {
	return slices.ContainsFunc(ignored, func(name string) bool { return roles.Find([]string{label}, name) != nil })
}

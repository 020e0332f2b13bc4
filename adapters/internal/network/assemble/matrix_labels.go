package assemble

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// takeMatrix numbers the nodes, those of the rows first, and gives the network its arcs.
func (a *assembly) takeMatrix(m *matrixSheet) (err error) {
	net, layout := a.Network, a.layout()
	if err := m.labels(layout); err != nil {
		return err
	}
	names := newRegistry()
	rowNodes, err := m.number(names, &layout.Rows, "row", func(i int) int { return m.rowLines[i] })
	if err != nil {
		return err
	}
	columnNodes, err := m.number(names, &layout.Columns, "column", func(int) int { return m.rows.Line })
	if err != nil {
		return err
	}
	for arc := range m.from {
		m.from[arc], m.to[arc] = rowNodes[m.from[arc]], columnNodes[m.to[arc]]
	}
	cells := m.cells.columns[0]
	net.From, net.To, net.ArcTable = slices.Clip(m.from), slices.Clip(m.to), m.cells.places
	*cells.meaning.Numbers(net) = cells.numbers
	net.IDs, err = names.table.Texts()
	a.Warnings = append(a.Warnings, m.cells.warnings...)
	noun := cells.meaning.Plural
	if a.options.Maximize && cells.role() == flow.RoleCost {
		noun = "gains"
	}
	a.Notes = append(a.Notes,
		fmt.Sprintf("a matrix of %d by %d %s", layout.Rows.Len(), layout.Columns.Len(), noun))
	if layout.Unlabelled && layout.Rows.Len() != layout.Columns.Len() && !a.options.Assign {
		a.warn(flow.CodeAssumed, a.arcsFile(),
			"the matrix has no labels and is not square; row 0 and column 0 are taken as one node, "+
				"and so on, so write 0 or - in any row or column that is all blank")
	}
	a.warnOfSimilarIDs(names)
	a.warnOfErrorValues(names)
	return err
}

// labels fills in the labels. Rows without any are those of the columns in a square, and otherwise count from 0.
func (m *matrixSheet) labels(layout *flow.Layout) error {
	for len(m.cellColumns) > 0 {
		last := len(m.cellColumns) - 1
		if m.rows.Names[m.cellColumns[last]] != "" || slices.Contains(m.to, int32(last)) {
			break
		}
		m.cellColumns = m.cellColumns[:last] // each row ends with a delimiter
	}
	for _, column := range m.cellColumns {
		layout.Columns.Append(m.rows.Names[column])
	}
	layout.Rows, layout.Unlabelled = m.rowLabels, !m.HasHeader && m.LabelColumn < 0
	if m.LabelColumn >= 0 {
		layout.Corner = m.rows.Names[m.LabelColumn]
		return nil
	}
	isSquare := len(m.rowLines) == layout.Columns.Len()
	for i, line := range m.rowLines {
		if !isSquare && i > 1 && line-m.rowLines[i-1] != m.rowLines[1]-m.rowLines[0] {
			return m.rows.Place(line).Fault(flow.CodeAmbiguous,
				"the rows of this matrix have no labels, and a blank row "+
					"near this one may or may not be a node; remove it, or write 0 or - in it").Err()
		}
		if isSquare {
			layout.Rows.Append(layout.Columns.At(i))
		} else {
			layout.Rows.Append(strconv.Itoa(i))
		}
	}
	return nil
}

// number returns the node of each label of the rows or of the columns.
func (m *matrixSheet) number(
	names *registry, labels *flow.Texts, noun string, lineOf func(i int) int,
) ([]int32, error) {
	nodes, seen := make([]int32, labels.Len()), map[int32]bool{}
	for i, label := range labels.All() {
		nodes[i] = names.admit(names.table.Key([]byte(label)), []byte(label))
		switch place := m.rows.Place(lineOf(i)); {
		case label == "":
			return nil, place.Fault(flow.CodeBlankCell, "%s %d of the matrix has no label", noun, i+1).Err()
		case seen[nodes[i]]:
			return nil, place.Fault(flow.CodeDuplicateNode,
				"the matrix has a second %s %s", noun, phrase.Quote(label)).Err()
		}
		seen[nodes[i]] = true
	}
	return nodes, nil
}

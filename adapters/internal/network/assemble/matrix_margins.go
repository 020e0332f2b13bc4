package assemble

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// margin is a column or a row of a matrix that holds a number for each of its rows or columns.
type margin struct {
	heading string
	// key is that of the nodes' column which it fills. It is empty for totals.
	key    string
	ofRows bool
	line   int
	cells  []string
	types  []table.CellType
}

func (m *margin) add(b *table.Batch, cell int) {
	m.cells, m.types = append(m.cells, string(b.Cell(cell))), append(m.types, b.Type(cell))
}

func (m *matrixSheet) marginInRow(p *matrixPiece, row int, heading, key string) margin {
	found := margin{heading: heading, key: key, line: p.Lines[row]}
	for _, column := range m.cellColumns {
		found.add(&p.Batch, row*len(m.rows.Names)+column)
	}
	return found
}

// applyMargins reads the margins as a table of nodes.
func (a *assembly) applyMargins(m *matrixSheet) error {
	margins, err := a.settleMargins(m)
	if err != nil || len(margins) == 0 {
		return err
	}
	if err := a.separateSharedLabels(m, margins); err != nil {
		return err
	}
	layout, nodes, chosen := a.layout(), table.NewCollector("id"), map[string]string{}
	for _, meaning := range roles.Nodes.Meanings[roles.Nodes.Keys:] {
		chosen[meaning.Key] = ""
	}
	for _, margin := range margins {
		chosen[margin.key] = cmp.Or(chosen[margin.key], margin.heading)
	}
	// A node of a square matrix has a cell in a margin on each side, so the cells are gathered by label first.
	type entry struct{ margin, index int }
	var order []string
	entries := map[string][]entry{}
	for at, margin := range margins {
		labels, suffix := &layout.Columns, layout.ToSuffix
		if margin.ofRows {
			labels, suffix = &layout.Rows, ""
		}
		for i, label := range labels.All() {
			label += suffix
			if entries[label] == nil {
				order = append(order, label)
			}
			entries[label] = append(entries[label], entry{at, i})
		}
	}
	for _, label := range order {
		line := margins[entries[label][0].margin].line
		if first := entries[label][0]; margins[first.margin].ofRows {
			line = m.rowLines[first.index]
		}
		nodes.StartRow(m.rows.Place(line).Line)
		nodes.Set(0, []byte(label), table.Text)
		for _, e := range entries[label] {
			margin := &margins[e.margin]
			column := nodes.Column([]byte(chosen[margin.key]))
			if cell := []byte(margin.cells[e.index]); !matrix.IsAbsent(cell) {
				nodes.Set(column, cell, margin.types[e.index])
			}
		}
	}
	rows, err := nodes.Rows(m.rows.File, func(int64) error { return nil }) // it is no larger than the matrix
	if err != nil {
		return err
	}
	rows.Line, rows.Keys, rows.Delimiter = m.rows.Line, 1, m.rows.Delimiter
	// The margins are read by the decimal mark that the cells have shown.
	return a.overlay(rows, chosen, m.cells.marks.evident())
}

// separateSharedLabels gives the columns nodes of their own if a label has both a supply and a
// demand, as plant 1 and customer 1 do. Only in a network whose diagonal is no arc are the two netted.
func (a *assembly) separateSharedLabels(m *matrixSheet, margins []margin) error {
	layout := a.layout()
	ofRows, ofColumns := map[string]bool{}, map[string]bool{}
	for _, margin := range margins {
		labels, hasAmount := &layout.Columns, ofColumns
		if margin.ofRows {
			labels, hasAmount = &layout.Rows, ofRows
		}
		for i, label := range labels.All() {
			isAmount := margin.key == "supply" || margin.key == "demand"
			if isAmount && !m.cells.numberIn(margin.cells[i]).IsZero() {
				hasAmount[label] = true
			}
		}
	}
	for _, label := range layout.Rows.All() {
		if !ofRows[label] || !ofColumns[label] {
			continue
		}
		if !a.hasLoop() && layout.Rows.Len() == layout.Columns.Len() {
			a.warn(flow.CodeAssumed, a.arcsFile(), "%s has both a supply and a demand, and serves itself at no cost; "+
				"if its row and its column are two places, label them apart", phrase.Quote(label))
			return nil
		}
		a.Notes = append(a.Notes, "rows and columns as different nodes")
		return a.separateSides(a.sides())
	}
	return nil
}

func (a *assembly) hasLoop() bool {
	for arc, from := range a.Network.From {
		if from == a.Network.To[arc] {
			return true
		}
	}
	return false
}

// settleMargins decides what each margin is, and returns those that fill the nodes.
func (a *assembly) settleMargins(m *matrixSheet) (margins []margin, err error) {
	for _, found := range m.margins {
		place := m.rows.Place(found.line)
		isSame := func(other margin) bool { return other.key == found.key && other.ofRows == found.ofRows }
		name, isChosen := a.options.Columns[found.key]
		if isChosen && roles.Find([]string{found.heading}, name) == nil {
			continue // it is set aside
		}
		switch {
		case found.key == "":
			a.warn(flow.CodeAssumed, place,
				"%s is taken for totals, and is skipped; if it holds supplies or demands, head it so",
				phrase.Quote(found.heading))
		case slices.ContainsFunc(margins, isSame):
			return nil, place.Fault(flow.CodeAmbiguous, "the matrix has a second margin of %s, headed %s; keep one",
				found.key, phrase.Quote(found.heading)).Err()
		default:
			margins = append(margins, found)
		}
	}
	has := func(key string) bool {
		return slices.ContainsFunc(margins, func(m margin) bool { return m.key == key })
	}
	for i := range margins {
		a.settleMargin(&margins[i], has("supply"), has("demand"), m.rows.Place(margins[i].line))
	}
	return margins, nil
}

// settleMargin takes a capacity for the side that has no amounts, as a transportation tableau means it.
func (a *assembly) settleMargin(m *margin, hasSupply, hasDemand bool, place flow.Place) {
	net, layout, o := a.Network, a.layout(), &a.options
	_, isChosen := o.Columns[m.key]
	isSquare := layout.Rows.Len() > 0 && layout.Columns.Index(layout.Rows.At(0)) >= 0
	switch isCapacity := m.key == "node-capacity" && !isChosen && o.CellRole == flow.RoleCost; {
	case isCapacity && m.ofRows && !hasSupply && hasDemand:
		m.key, net.SupplyAtMost = "supply", true
		a.Notes = append(a.Notes, phrase.Quote(m.heading)+" as the most that each row supplies")
	case isCapacity && !m.ofRows && hasSupply && !hasDemand:
		m.key, net.DemandAtMost = "demand", true
		a.Notes = append(a.Notes, phrase.Quote(m.heading)+" as the most that each column takes")
	case m.key == "demand" && m.ofRows && !isSquare:
		a.warn(flow.CodeAssumed, place,
			"the rows have the demands, but arcs run from the rows to the columns; transpose the matrix")
	}
	switch {
	case m.key != "supply" && m.key != "demand":
	case m.ofRows:
		layout.LastColumn = m.heading
	default:
		layout.LastRow = m.heading
	}
}

package report

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// A matrix with more rows or columns than these is mostly blanks, and the list of its flows reads better.
const mostMatrixRows, mostMatrixColumns = 60, 40

// The items of the rows below a matrix.
const receivedRow, demandRow = -1, -2

// matrix is a plan laid out by the two ends of its arcs.
type matrix struct {
	// rows and columns are nodes.
	rows, columns []int
	// arcs lists the arcs from one node to another. The list is empty for the unused direction of an edge.
	arcs           map[[2]int][]int
	sent, received map[int]exact.Number
}

// matrix returns nil unless there is a plan of a matrix or an assignment that is small enough to show.
func (f *analysis) matrix(rows int) *matrix {
	layout := cmp.Or(f.net.Layout, &flow.Layout{})
	isMatrix := f.isAssignment || layout.Rows.Len() > 0 && f.horizon == nil
	if !f.optimal || !isMatrix || f.net.NumNodes() > mostMatrixRows+mostMatrixColumns {
		return nil
	}
	m := &matrix{
		rows:    f.matrixAxis(&layout.Rows, "", f.net.From),
		columns: f.matrixAxis(&layout.Columns, layout.ToSuffix, f.net.To),
		arcs:    map[[2]int][]int{}, sent: map[int]exact.Number{}, received: map[int]exact.Number{},
	}
	if len(m.rows) > min(rows, mostMatrixRows) || len(m.columns) > mostMatrixColumns || len(m.columns) == 0 {
		return nil
	}
	for a := range f.net.From {
		from, to := f.direction(a)
		// A flow against its arc stands in the opposite cell, if the matrix has one.
		if !slices.Contains(m.rows, from) || !slices.Contains(m.columns, to) {
			from, to = to, from
		}
		m.arcs[[2]int{from, to}] = append(m.arcs[[2]int{from, to}], a)
		if back := [2]int{to, from}; f.net.Arc(a).Undirected && m.arcs[back] == nil {
			m.arcs[back] = []int{}
		}
		m.sent[from] = m.sent[from].Add(f.flowFrom(from, a))
		m.received[to] = m.received[to].Add(f.flowFrom(from, a))
	}
	return m
}

// flowFrom returns an arc's flow as seen from one of its ends.
func (f *analysis) flowFrom(v, a int) exact.Number {
	if v == int(f.net.From[a]) {
		return f.sol.Flow.At(a)
	}
	return f.sol.Flow.At(a).Neg()
}

// matrixAxis returns the nodes of the labels in their order, and then any other of the ends.
func (f *analysis) matrixAxis(labels *flow.Texts, suffix string, ends []int32) (nodes []int) {
	for _, label := range labels.All() {
		if v := f.net.IDs.Index(label + suffix); v >= 0 {
			nodes = append(nodes, v)
		}
	}
	for _, v := range ends {
		if !slices.Contains(nodes, int(v)) {
			nodes = append(nodes, int(v))
		}
	}
	return nodes
}

// matrixGrids shows a matrix or an assignment as a grid.
func (f *analysis) matrixGrids(rows int) []*tableBuilder {
	m := f.matrix(rows)
	if m == nil {
		return nil
	}
	g := f.flowGrid(m)
	note := "What each row sends to each column. A dot is a route that is not used, and a blank is no route."
	if f.isAssignment {
		g = f.pairGrid(m)
		note = "The chosen pairs are green. Each cell has the " + f.words().noun +
			" of its pair, and a blank is a pair that is not allowed."
	}
	for _, v := range m.columns {
		g.columns = append(g.columns, truncate(f.sideName(v), 30))
	}
	return g.inParts("grid", "The plan as a grid", note,
		func(t *tableBuilder, first, end int) { f.fillMatrix(t, m, g, first, end) })
}

func (f *analysis) fillMatrix(t *tableBuilder, m *matrix, g *grid, first, end int) {
	t.addItems(m.rows)
	hasSupplies := !f.isAssignment && !f.fromTerminals() && f.hasTwoSides()
	if !f.isAssignment {
		t.addTotal(receivedRow)
	}
	if hasSupplies {
		t.addTotal(demandRow)
	}
	t.texts(truncate(cmp.Or(cmp.Or(f.net.Layout, &flow.Layout{}).Corner, "From"), 30), func(v int) string {
		switch v {
		case receivedRow:
			return "Received"
		case demandRow:
			return "Demand"
		}
		return f.name(v)
	})
	g.fill(t, first, end)
	if !f.isAssignment && end == len(m.columns) {
		t.margin("Sent", func(v int) (exact.Number, bool) { return m.sent[v], v >= 0 })
	}
	if hasSupplies && end == len(m.columns) {
		t.margin("Supply", func(v int) (exact.Number, bool) { return f.net.Node(max(v, 0)).Supply, v >= 0 })
	}
}

func (f *analysis) flowGrid(m *matrix) *grid {
	return &grid{value: func(from, column int) (total exact.Number, ok bool) {
		to := m.columns[column]
		switch from {
		case receivedRow:
			return m.received[to], true
		case demandRow:
			return f.net.Node(to).Supply.Neg(), true
		}
		arcs, hasRoute := m.arcs[[2]int{from, to}]
		for _, a := range arcs {
			total = total.Add(f.flowFrom(from, a))
		}
		return total, hasRoute
	}}
}

// hasTwoSides reports whether flow ends wherever it arrives, because no arc leaves a node that another enters.
func (f *analysis) hasTwoSides() bool {
	isHead := make([]bool, f.net.NumNodes())
	set(isHead, f.net.To, true)
	return !slices.ContainsFunc(f.net.From, func(v int32) bool { return isHead[v] })
}

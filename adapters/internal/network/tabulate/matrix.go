package tabulate

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/matrix"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// RestoreLabels makes a view of the arcs show the second side of an assignment under the user's own labels.
func RestoreLabels(arcs table.View, net *flow.Network) {
	if net.Layout == nil || net.Layout.ToSuffix == "" {
		return
	}
	to := &arcs.Columns[slices.IndexFunc(arcs.Columns, func(c table.Column) bool { return c.Role == flow.RoleTo })]
	id, suffix := to.Cell, []byte(net.Layout.ToSuffix)
	to.Cell = func(dst []byte, row int) []byte {
		start := len(dst)
		dst = id(dst, row)
		return dst[:start+len(bytes.TrimSuffix(dst[start:], suffix))]
	}
}

// axis is the rows or the columns of a matrix.
type axis struct {
	labels []string
	// nodes has the node of each label, and at has the place of each node. Either is -1 where there is none.
	nodes, at []int32
}

// newAxis keeps the labels of the input, and adds any other node that is among the ends, in the order of the nodes.
func newAxis(net *flow.Network, known *flow.Texts, suffix string, ends []int32) axis {
	x, index := axis{at: slices.Repeat([]int32{-1}, net.NumNodes())}, ids.Of(&net.IDs)
	add := func(label string, v int32) {
		if v >= 0 {
			x.at[v] = int32(len(x.labels))
		}
		x.labels, x.nodes = append(x.labels, label), append(x.nodes, v)
	}
	for _, label := range known.All() {
		add(label, index.Index([]byte(label+suffix)))
	}
	isEnd := make([]bool, net.NumNodes())
	for _, v := range ends {
		isEnd[v] = true
	}
	for v := range isEnd {
		if isEnd[v] && x.at[v] < 0 {
			add(strings.TrimSuffix(net.IDs.At(v), suffix), int32(v))
		}
	}
	return x
}

// cellField returns what the cells of a network's matrix are.
func cellField(net *flow.Network) flow.Field {
	role := flow.RoleCost
	if net.Problem == flow.MaxFlow || net.Cost.Len() == 0 && !net.Problem.HasCost() {
		role = flow.RoleCapacity
	}
	fields := flow.ArcFields()
	return fields[slices.IndexFunc(fields, func(f flow.Field) bool { return f.Role == role })]
}

// Matrix lays out the flows, or without a solution the costs or capacities, in the shape of the
// input if that was a matrix. A cell is blank where there is no arc, and sums the flows of parallel arcs.
func Matrix(net *flow.Network, solution *flow.Solution) (table.View, error) {
	const freeCells, cellsPerArc = 12_500_000, 100
	layout := cmp.Or(net.Layout, &flow.Layout{})
	rows, columns := newAxis(net, &layout.Rows, "", net.From), newAxis(net, &layout.Columns, layout.ToSuffix, net.To)
	height, width := len(rows.labels), len(columns.labels)
	if height*width > freeCells && height*width > cellsPerArc*net.NumArcs() {
		return table.View{}, fmt.Errorf("a matrix of %d by %d for %s is past the limit on gaps; write a list",
			height, width, phrase.Count(net.NumArcs(), "arc"))
	}
	values, arcAt, err := matrixCells(net, solution, rows, columns)
	if err != nil {
		return table.View{}, err
	}
	lastColumn, lastRow := marginsOf(net, solution, layout)
	view := table.View{Len: height}
	if lastRow.heading != "" {
		view.Len++
	}
	view.IsHeaderless = layout.Unlabelled && lastColumn.heading+lastRow.heading == "" &&
		height == layout.Rows.Len() && width == layout.Columns.Len()
	if !view.IsHeaderless {
		labels := flow.NewColumn(layout.Corner, flow.TypeText, flow.TextsOf(append(rows.labels, lastRow.heading)...))
		view.Columns = append(view.Columns, table.ColumnOf(&labels))
	}
	shown := "flow"
	if solution == nil {
		shown = string(cellField(net).Role)
	}
	for j, label := range columns.labels {
		cells := numberResult(label, func(dst []byte, i int) []byte {
			switch {
			case i == height:
				return lastRow.append(dst, net, columns.nodes[j])
			case arcAt[i*width+j] >= 0:
				return values.At(int(arcAt[i*width+j])).Append(dst)
			case view.IsHeaderless:
				return append(dst, '-') // a row of nothing but blanks would be lost
			}
			return dst
		})
		cells.Shows = shown
		view.Columns = append(view.Columns, cells)
	}
	if lastColumn.heading != "" {
		view.Columns = append(view.Columns, numberResult(lastColumn.heading, func(dst []byte, i int) []byte {
			if i == height {
				return dst
			}
			return lastColumn.append(dst, net, rows.nodes[i])
		}))
	}
	return view, nil
}

// matrixCells returns a number for each arc, and for each cell, row by row, the arc whose number it shows or -1.
func matrixCells(net *flow.Network, solution *flow.Solution, rows, columns axis) (exact.Column, []int32, error) {
	field := cellField(net)
	values := field.Filled(net)
	if solution != nil {
		values = solution.Flow.Clone()
	}
	arcAt := slices.Repeat([]int32{-1}, len(rows.labels)*len(columns.labels))
	for a, from := range net.From {
		first := &arcAt[int(rows.at[from])*len(columns.labels)+int(columns.at[net.To[a]])]
		switch {
		case *first < 0:
			*first = int32(a)
		case solution == nil:
			return values, nil, fmt.Errorf("a matrix has one cell for the parallel arcs from %s to %s; write a list",
				phrase.Quote(net.IDs.At(int(from))), phrase.Quote(net.IDs.At(int(net.To[a]))))
		default:
			values.Set(int(*first), values.At(int(*first)).Add(values.At(a)))
		}
	}
	return values, arcAt, nil
}

// marginsOf returns those of the input. A network that is converted gets margins for any supplies that it has.
func marginsOf(net *flow.Network, solution *flow.Solution, layout *flow.Layout) (lastColumn, lastRow margin) {
	lastColumn, lastRow = margin{heading: layout.LastColumn, sign: +1}, margin{heading: layout.LastRow, sign: -1}
	if solution == nil && !net.Supply.Every(exact.Number{}) {
		lastColumn.heading, lastRow.heading = "supply", "demand"
	}
	for _, m := range []*margin{&lastColumn, &lastRow} {
		switch key, _ := matrix.Margin(m.heading, nil); key {
		case "supply":
			m.sign = +1
		case "demand":
			m.sign = -1
		}
		m.hasPartner = lastColumn.heading != "" && lastRow.heading != ""
	}
	return lastColumn, lastRow
}

// margin is the last column or the last row of a matrix.
type margin struct {
	heading string
	// sign is +1 for supplies and -1 for demands.
	sign int64
	// hasPartner says that another margin shows the amounts of the other sign.
	hasPartner bool
}

func (m margin) append(dst []byte, net *flow.Network, v int32) []byte {
	if v < 0 {
		return dst
	}
	amount := net.Node(int(v)).Supply.Mul(exact.Int(m.sign))
	if m.hasPartner {
		amount = exact.Max(amount, exact.Number{})
	}
	return amount.Append(dst)
}

// MatrixLosses lists what [Matrix] does not say of a network without a solution.
func MatrixLosses(net *flow.Network) (lost []string) {
	cells := cellField(net)
	for field, c := range net.NumberColumns() {
		if field.Key != cells.Key && field.Role != flow.RoleSupply && !c.Every(field.Default) {
			lost = append(lost, field.Plural)
		}
	}
	sends, receives := make([]bool, net.NumNodes()), make([]bool, net.NumNodes())
	for a, from := range net.From {
		sends[from], receives[net.To[a]] = true, true
	}
	for v, supply := range net.Supply.All() {
		if supply.Sign() > 0 && !sends[v] || supply.Sign() < 0 && !receives[v] {
			lost = append(lost, "supplies or demands that no arc serves")
			break
		}
	}
	if slices.Contains(net.Undirected, true) {
		lost = append(lost, "undirected edges")
	}
	isOther := func(c flow.Column) bool { return c.Role == "" }
	if slices.ContainsFunc(slices.Concat(net.ArcTable.Columns, net.NodeTable.Columns), isOther) {
		lost = append(lost, "other columns")
	}
	return lost
}

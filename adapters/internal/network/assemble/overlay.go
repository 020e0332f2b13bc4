package assemble

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// overlay applies a table of nodes to a network that has its own. If its numbers show no decimal mark, likely is taken.
func (a *assembly) overlay(rows *table.Rows, chosen map[string]string, likely numeral.Mark) error {
	listed := newRegistry()
	s, err := a.readNodes(rows, chosen, listed, func() func(id []byte) bool {
		index := ids.Of(&a.Network.IDs)
		return func(id []byte) bool { return index.Index(id) >= 0 }
	})
	if err == nil {
		err = s.settleMark(a.options.Decimal, likely)
	}
	if err != nil {
		return err
	}
	given, err := s.nodeNumbers()
	if err != nil {
		return err
	}
	net, known := a.Network, a.Network.NumNodes()
	rowOf := a.matchRows(listed)
	for field, own := range net.NumberColumns() {
		if field.OfNodes {
			overlayNumbers(own, new(given[field.Key]), rowOf, a.defaultOf(field))
		}
	}
	overlayTable(&net.NodeTable, s.describe(), rowOf)
	a.warnOfMisreads(s)
	if net.NumNodes() > known {
		a.dropTotalsNode(net.NumNodes() - 1)
	}
	limit := len(a.Warnings) + mostWarnings
	for v := known; v < net.NumNodes() && len(a.Warnings) < limit; v++ {
		a.warnOfIsolatedNode(v, 0, known)
	}
	return nil
}

// matchRows adds the listed nodes that the network lacks, and returns each node's row or -1.
func (a *assembly) matchRows(listed *registry) (rowOf []int32) {
	net, count := a.Network, int32(listed.table.Len())
	matched := make([]bool, count)
	var id []byte
	for v := range net.NumNodes() {
		id = net.IDs.AppendTo(id[:0], v)
		row := listed.find(id)
		rowOf = append(rowOf, row)
		if row >= 0 {
			matched[row] = true
		}
	}
	for row := range count {
		if !matched[row] {
			net.IDs.Append(string(listed.table.At(row)))
			rowOf = append(rowOf, row)
		}
	}
	return rowOf
}

func overlayNumbers(own, given *exact.Column, rowOf []int32, absent exact.Number) {
	if own.Len() == 0 && given.Len() == 0 {
		return
	}
	pad(own, len(rowOf), absent)
	for v, row := range rowOf {
		if row >= 0 && given.Len() > 0 {
			own.Set(v, given.At(int(row)))
		}
	}
}

func overlayTable(own *flow.Table, given flow.Table, rowOf []int32) {
	padCells(own, len(rowOf))
	own.File, own.Lines = given.File, nil
	for v, row := range rowOf {
		if row >= 0 {
			own.SetPlace(v, given.Place(int(row)))
		} else {
			own.SetLine(v, 0)
		}
	}
	places := map[[2]string]int{}
	for at, c := range slices.Backward(own.Columns) {
		places[identity(c)] = at
	}
	for _, c := range given.Columns {
		at, exists := places[identity(c)]
		if !exists {
			added := c
			added.Cells, added.Blank = flow.Texts{}, nil
			at, own.Columns = len(own.Columns), append(own.Columns, added)
		}
		if c.Role == "" {
			overlayCells(&own.Columns[at], c, rowOf)
		} else {
			own.Columns[at].Blank = overlayBlanks(&own.Columns[at], &c, rowOf)
		}
	}
}

// identity is a column's role, or else its name.
func identity(c flow.Column) [2]string {
	if c.Role != "" {
		return [2]string{string(c.Role)}
	}
	return [2]string{"", c.Name}
}

func overlayCells(own *flow.Column, given flow.Column, rowOf []int32) {
	var merged flow.Texts
	for v, row := range rowOf {
		switch {
		case row >= 0:
			merged.Append(given.Cells.At(int(row)))
		case own.Cells.Len() > 0:
			merged.Append(own.Cells.At(v))
		default:
			merged.Append("")
		}
	}
	own.Cells = merged
	switch {
	case own.Kind != given.Kind:
		own.SetType(flow.TypeText)
	case own.Type() != given.Type():
		for _, cell := range merged.All() {
			own.Widen(cell)
		}
	}
}

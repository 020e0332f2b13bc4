package tabulate

import (
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Cut returns the rows of the given arcs, then a row for each node whose own capacity is in the cut.
func Cut(net *flow.Network, solution *flow.Solution, arcs, fullNodes []int32) table.View {
	view := table.View{Len: len(arcs) + len(fullNodes), Occasional: []string{"full_node", "flow", "reduced_cost"}}
	view.Place = func(row int) flow.Place {
		if row < len(arcs) {
			return net.ArcTable.Place(int(arcs[row]))
		}
		return net.NodeTable.Place(int(fullNodes[row-len(arcs)]))
	}
	for _, c := range Arcs(net, solution).Columns {
		isResult := c.Role == "" && solution != nil
		if isResult && c.Name == "in_cut" {
			continue
		}
		ofArc, showsCapacity := c.Cell, c.Role == flow.RoleCapacity || isResult && c.Name == "flow"
		c.Numbers, c.Stored = nil, nil // a cut is a result, and has rows of its own
		c.Cell = func(dst []byte, row int) []byte {
			switch {
			case row < len(arcs):
				return ofArc(dst, int(arcs[row]))
			case showsCapacity:
				return net.NodeCapacity.At(int(fullNodes[row-len(arcs)])).Append(dst)
			}
			return dst
		}
		view.Columns = append(view.Columns, c)
	}
	if len(fullNodes) > 0 {
		id := func(dst []byte, row int) []byte {
			if row < len(arcs) {
				return dst
			}
			return net.IDs.AppendTo(dst, int(fullNodes[row-len(arcs)]))
		}
		view.Columns = append(view.Columns, withCells(idColumn(net), "full_node", id))
	}
	return view
}

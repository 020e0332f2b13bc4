package tabulate

import (
	"strconv"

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

// Paths returns a row for each route.
func Paths(net *flow.Network, routes []flow.Route) table.View {
	ids := net.IDs.AppendTo
	kind := func(dst []byte, i int) []byte { return append(dst, RouteKind(&routes[i])...) }
	from := func(dst []byte, i int) []byte { return ids(dst, int(routes[i].Nodes[0])) }
	to := func(dst []byte, i int) []byte { return ids(dst, int(routes[i].Nodes[len(routes[i].Arcs)])) }
	amount := func(dst []byte, i int) []byte { return routes[i].Amount.Append(dst) }
	cost := func(dst []byte, i int) []byte { return routes[i].Cost.Append(dst) }
	nodes := func(dst []byte, i int) []byte { return join(dst, routes[i].Nodes, " > ", ids) }
	arcs := func(dst []byte, i int) []byte { return join(dst, routes[i].Arcs, " ", appendIndex) }
	ends := idColumn(net)
	return table.View{Len: len(routes), Columns: []table.Column{
		{Name: "kind", Type: flow.TypeText, Cell: kind},
		withCells(ends, "from", from),
		withCells(ends, "to", to),
		numberResult("amount", amount),
		numberResult("cost", cost),
		{Name: "nodes", Type: flow.TypeText, Cell: nodes},
		{Name: "arcs", Type: flow.TypeText, Cell: arcs},
	}}
}

// RouteKind returns "path" or "cycle".
func RouteKind(r *flow.Route) string {
	if r.IsCycle() {
		return "cycle"
	}
	return "path"
}

func appendIndex(dst []byte, index int) []byte { return strconv.AppendInt(dst, int64(index), 10) }

func join(dst []byte, items []int32, separator string, item cellFunc) []byte {
	for i, index := range items {
		if i > 0 {
			dst = append(dst, separator...)
		}
		dst = item(dst, int(index))
	}
	return dst
}

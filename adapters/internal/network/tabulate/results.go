package tabulate

import (
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Cut returns the rows of the given arcs, then a row for each node whose own capacity is in the cut.
func Cut(net *flow.Network, solution *flow.Solution, arcs, fullNodes []int32) table.View {
	view := table.View{Len: len(arcs) + len(fullNodes)}
	for _, c := range Arcs(net, solution).Columns {
		isResult := c.Role == "" && solution != nil
		if isResult && c.Name == "in_cut" {
			continue
		}
		ofArc, showsCapacity := c.Cell, c.Role == flow.RoleCapacity || isResult && c.Name == "flow"
		c.Numbers = nil // a cut is a result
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
		view.Columns = append(view.Columns, table.Column{Name: "full_node", Type: net.IDType(), Cell: func(dst []byte, row int) []byte {
			if row < len(arcs) {
				return dst
			}
			return net.IDs.AppendTo(dst, int(fullNodes[row-len(arcs)]))
		}})
	}
	return view
}

// Paths returns a row for each route.
func Paths(net *flow.Network, routes []flow.Route) table.View {
	column := func(name string, t flow.Type, cell func(dst []byte, r *flow.Route) []byte) table.Column {
		return table.Column{Name: name, Type: t, Cell: func(dst []byte, row int) []byte { return cell(dst, &routes[row]) }}
	}
	idType := net.IDType()
	return table.View{Len: len(routes), Columns: []table.Column{
		column("kind", flow.TypeText, func(dst []byte, r *flow.Route) []byte { return append(dst, RouteKind(r)...) }),
		column("from", idType, func(dst []byte, r *flow.Route) []byte { return net.IDs.AppendTo(dst, int(r.Nodes[0])) }),
		column("to", idType, func(dst []byte, r *flow.Route) []byte { return net.IDs.AppendTo(dst, int(r.Nodes[len(r.Arcs)])) }),
		column("amount", flow.TypeNumber, func(dst []byte, r *flow.Route) []byte { return r.Amount.Append(dst) }),
		column("cost", flow.TypeNumber, func(dst []byte, r *flow.Route) []byte { return r.Cost.Append(dst) }),
		column("nodes", flow.TypeText, func(dst []byte, r *flow.Route) []byte { return join(dst, r.Nodes, " > ", net.IDs.AppendTo) }),
		column("arcs", flow.TypeText, func(dst []byte, r *flow.Route) []byte { return join(dst, r.Arcs, " ", appendIndex) }),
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

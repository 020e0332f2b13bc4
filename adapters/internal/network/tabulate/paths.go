package tabulate

import (
	"iter"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Paths returns a row for each route. Only the columns of nodes and of arcs follow a route's steps.
func Paths(net *flow.Network, d *flow.Decomposition) table.View {
	ids, routes := net.IDs.AppendTo, d.Routes
	kind := func(dst []byte, i int) []byte { return append(dst, RouteKind(&routes[i])...) }
	from := func(dst []byte, i int) []byte { return ids(dst, int(routes[i].From)) }
	to := func(dst []byte, i int) []byte { return ids(dst, int(routes[i].To)) }
	amount := func(dst []byte, i int) []byte { return routes[i].Amount.Append(dst) }
	cost := func(dst []byte, i int) []byte { return routes[i].Cost.Append(dst) }
	nodes := func(dst []byte, i int) []byte {
		dst = from(dst, i)
		for _, node := range d.Steps(i) {
			dst = ids(append(dst, " > "...), int(node))
		}
		return dst
	}
	arcs := func(dst []byte, i int) []byte {
		separator := ""
		for arc := range d.Steps(i) {
			dst, separator = strconv.AppendInt(append(dst, separator...), int64(arc), 10), " "
		}
		return dst
	}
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
func RouteKind(r *flow.RouteSummary) string {
	if r.From == r.To {
		return "cycle"
	}
	return "path"
}

// DecompositionOf gives listed routes the form that the writers take.
func DecompositionOf(routes []flow.Route) *flow.Decomposition {
	summaries := make([]flow.RouteSummary, len(routes))
	for i, r := range routes {
		summaries[i] = flow.RouteSummary{
			From: r.Nodes[0], To: r.Nodes[len(r.Arcs)], Length: int32(len(r.Arcs)), Amount: r.Amount, Cost: r.Cost,
		}
	}
	return &flow.Decomposition{Routes: summaries, Steps: func(i int) iter.Seq2[int32, int32] {
		return func(yield func(arc, node int32) bool) {
			for k, arc := range routes[i].Arcs {
				if !yield(arc, routes[i].Nodes[k+1]) {
					return
				}
			}
		}
	}}
}

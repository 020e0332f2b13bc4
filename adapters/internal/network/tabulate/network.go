// Package tabulate lays a network and its solution out as tables, for any format to write.
package tabulate

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type cellFunc = func(dst []byte, row int) []byte

// field is a column that the network holds itself. One that is needed is written even if the user had no such column.
type field struct {
	role   flow.Role
	kind   flow.Kind
	needed bool
	cell   cellFunc
}

// Arcs returns the user's columns, then those of the solution unless it is nil.
func Arcs(net *flow.Network, solution *flow.Solution) table.View {
	full := net.WithDefaults()
	columns := arrange(&net.ArcTable, []field{
		{flow.RoleFrom, flow.KindText, true, func(dst []byte, a int) []byte { return net.IDs.AppendTo(dst, int(net.From[a])) }},
		{flow.RoleTo, flow.KindText, true, func(dst []byte, a int) []byte { return net.IDs.AppendTo(dst, int(net.To[a])) }},
		{flow.RoleLower, flow.KindNumber, !net.Lower.Every(exact.Number{}), numbers(&full.Lower)},
		{flow.RoleCapacity, flow.KindNumber, net.Capacity.Len() > 0 || net.Problem == flow.MaxFlow, numbers(&full.Capacity)},
		{flow.RoleCost, flow.KindNumber, net.Cost.Len() > 0 || net.Problem.HasCost(), numbers(&full.Cost)},
		{flow.RoleUndirected, flow.KindBool, slices.Contains(net.Undirected, true), flags(net.Undirected)},
	})
	backWith(columns, map[flow.Role]*exact.Column{flow.RoleLower: &net.Lower, flow.RoleCapacity: &net.Capacity, flow.RoleCost: &net.Cost})
	if solution == nil {
		return table.View{Len: net.NumArcs(), Columns: columns}
	}
	results := []table.Column{{Name: "flow", Kind: flow.KindNumber, Cell: numbers(&solution.Flow)}}
	if solution.Certificate.Potentials.Len() > 0 {
		reducedCost := func(dst []byte, a int) []byte { return solution.ReducedCost(net, a).Append(dst) }
		results = append(results, table.Column{Name: "reduced_cost", Kind: flow.KindNumber, Cell: reducedCost})
	}
	if solution.Problem.HasValue() {
		results = append(results, table.Column{Name: "in_cut", Kind: flow.KindBool, Cell: members(solution.CutArcs(net), net.NumArcs())})
	}
	return table.View{Len: net.NumArcs(), Columns: withResults(columns, results, "flow", "reducedcost", "incut")}
}

// Nodes is [Arcs] for the nodes.
func Nodes(net *flow.Network, solution *flow.Solution) table.View {
	full := net.WithDefaults()
	supply, demand := supplyFields(full, net.Supply.Len() > 0)
	limit := func(dst []byte, v int) []byte {
		if capacity := full.NodeCapacity.At(v); !capacity.Equal(exact.Inf()) {
			return capacity.Append(dst)
		}
		return dst
	}
	columns := arrange(&net.NodeTable, []field{
		{flow.RoleID, idKind(net), true, net.IDs.AppendTo}, supply, demand,
		{flow.RoleCapacity, flow.KindNumber, !net.NodeCapacity.Every(exact.Inf()), limit},
	})
	backWith(columns, map[flow.Role]*exact.Column{flow.RoleSupply: &net.Supply, flow.RoleDemand: &net.Supply, flow.RoleCapacity: &net.NodeCapacity})
	if solution == nil {
		return table.View{Len: net.NumNodes(), Columns: columns}
	}
	var results []table.Column
	if remainders := solution.Remainders(net); remainders.Len() > 0 {
		amount := func(dst []byte, v int) []byte { return remainders.At(v).Abs().Append(dst) }
		results = append(results, table.Column{Name: "node_remainder", Kind: flow.KindNumber, Cell: amount})
	}
	proof := &solution.Certificate
	if proof.Potentials.Len() > 0 {
		results = append(results, table.Column{Name: "potential", Kind: flow.KindNumber, Cell: numbers(&proof.Potentials)})
	}
	if !proof.Tolls.Every(exact.Number{}) {
		results = append(results, table.Column{Name: "node_toll", Kind: flow.KindNumber, Cell: numbers(&proof.Tolls)})
	}
	if solution.Problem.HasValue() {
		results = append(results, table.Column{Name: "source_side", Kind: flow.KindBool, Cell: members(proof.Cut, net.NumNodes())})
	}
	return table.View{Len: net.NumNodes(), Columns: withResults(columns, results, "noderemainder", "potential", "nodetoll", "sourceside")}
}

func backWith(columns []table.Column, numbers map[flow.Role]*exact.Column) {
	for i := range columns {
		columns[i].Numbers = numbers[columns[i].Role]
	}
}

func idKind(net *flow.Network) flow.Kind {
	if slices.ContainsFunc(net.NodeTable.Columns, func(c flow.Column) bool { return c.Role == flow.RoleID && c.Kind == flow.KindNumber }) {
		return flow.KindNumber
	}
	return flow.KindText
}

// supplyFields keeps to the user's way: supplies, demands, or the two side by side.
func supplyFields(full *flow.Network, hasSupply bool) (supply, demand field) {
	hasDemands := hasRole(full.NodeTable.Columns, flow.RoleDemand)
	isSplit := hasDemands && hasRole(full.NodeTable.Columns, flow.RoleSupply)
	signed := func(sign int64) cellFunc {
		return func(dst []byte, v int) []byte {
			x := full.Supply.At(v).Mul(exact.Int(sign))
			if isSplit {
				x = exact.Max(x, exact.Number{})
			}
			return x.Append(dst)
		}
	}
	return field{flow.RoleSupply, flow.KindNumber, hasSupply && !hasDemands, signed(1)}, field{flow.RoleDemand, flow.KindNumber, false, signed(-1)}
}

func hasRole(columns []flow.Column, role flow.Role) bool {
	return slices.ContainsFunc(columns, func(c flow.Column) bool { return c.Role == role })
}

// arrange keeps the user's order. Of the fields that the user had no column for, ids go first and the others last.
func arrange(user *flow.Table, fields []field) []table.Column {
	var first, middle, last []table.Column
	for i := range user.Columns {
		c := &user.Columns[i]
		if at := slices.IndexFunc(fields, func(f field) bool { return f.role == c.Role }); at >= 0 {
			middle = append(middle, fields[at].column(c.Name))
		} else if c.Role == "" {
			middle = append(middle, table.Column{Name: c.Name, Kind: c.Kind, Cell: texts(&c.Cells)})
		}
	}
	for _, f := range fields {
		switch {
		case !f.needed || hasRole(user.Columns, f.role):
		case f.role == flow.RoleFrom || f.role == flow.RoleTo || f.role == flow.RoleID:
			first = append(first, f.column(""))
		default:
			last = append(last, f.column(""))
		}
	}
	return slices.Concat(first, middle, last)
}

func (f field) column(name string) table.Column {
	if name == "" {
		name = string(f.role)
	}
	return table.Column{Name: name, Role: f.role, Kind: f.kind, Cell: f.cell}
}

// withResults appends results in place of the columns that an earlier solution left.
func withResults(columns, results []table.Column, stale ...string) []table.Column {
	columns = slices.DeleteFunc(columns, func(c table.Column) bool { return c.Role == "" && slices.Contains(stale, roles.Fold(c.Name)) })
	return append(columns, results...)
}

func numbers(c *exact.Column) cellFunc {
	return func(dst []byte, row int) []byte { return c.At(row).Append(dst) }
}

func flags(list []bool) cellFunc {
	return func(dst []byte, row int) []byte { return strconv.AppendBool(dst, len(list) > 0 && list[row]) }
}

func members(rows []int32, count int) cellFunc {
	inside := make([]bool, count)
	for _, row := range rows {
		inside[row] = true
	}
	return flags(inside)
}

func texts(t *flow.Texts) cellFunc {
	return func(dst []byte, row int) []byte {
		if row >= t.Len() {
			return dst
		}
		return t.AppendTo(dst, row)
	}
}

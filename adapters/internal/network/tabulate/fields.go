package tabulate

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// ownColumns returns the columns of the arcs or the nodes in the user's order. Of the fields
// that the user had no column for, those that say something are added: ids first, and the others last.
func ownColumns(net *flow.Network, user *flow.Table, fields []flow.Field) []table.Column {
	m := model{net: net, full: net.WithDefaults(), idColumn: idColumn(net)}
	var first, middle, last []table.Column
	for i := range user.Columns {
		c := &user.Columns[i]
		if at := slices.IndexFunc(fields, func(f flow.Field) bool { return f.Role == c.Role }); at >= 0 {
			middle = append(middle, m.column(fields[at], c))
		} else if c.Role == "" {
			middle = append(middle, table.ColumnOf(c))
		}
	}
	for _, field := range fields {
		switch {
		case hasRole(user, field.Role) || !m.isNeeded(field):
		case field.IsID():
			first = append(first, m.column(field, &flow.Column{}))
		default:
			last = append(last, m.column(field, &flow.Column{}))
		}
	}
	return slices.Concat(first, middle, last)
}

func hasRole(t *flow.Table, role flow.Role) bool {
	return slices.ContainsFunc(t.Columns, func(c flow.Column) bool { return c.Role == role })
}

// model gives the cells of the columns that a network holds itself.
type model struct {
	// full is net with its defaults filled in.
	net, full *flow.Network
	idColumn  table.Column
}

// isNeeded reports whether a field is written although the user had no column for it.
func (m model) isNeeded(field flow.Field) bool {
	net := m.net
	switch {
	case field.IsID():
		return true
	case field.Role == flow.RoleUndirected:
		return slices.Contains(net.Undirected, true)
	case field.Negated:
		return false
	case field.Role == flow.RoleSupply:
		return net.Supply.Len() > 0 && !hasRole(&net.NodeTable, flow.RoleDemand)
	// A reader refuses a problem that lacks the numbers which it is about.
	case field.Role == flow.RoleCapacity && !field.OfNodes:
		return net.Capacity.Len() > 0 || net.Problem == flow.MaxFlow
	case field.Role == flow.RoleCost:
		return net.Cost.Len() > 0 || net.Problem.HasCost()
	}
	return !field.Numbers(net).Every(field.Default)
}

// column returns a field under the name, and as far as possible in the type, of the user's column.
func (m model) column(field flow.Field, user *flow.Column) table.Column {
	c := table.Column{Name: cmp.Or(user.Name, string(field.Role)), Role: field.Role}
	switch {
	case field.IsID():
		c = withCells(m.idColumn, c.Name, m.ids(field.Role))
		c.Role = field.Role
	case field.IsNumber():
		c.Type, c.Cell, c.Numbers = flow.TypeNumber, m.numbers(field), field.Numbers(m.net)
		if user.Kind == flow.KindNumber {
			c.Type = user.Type()
		}
		c.Cell = withBlanks(c.Cell, user, field.Default.String())
	default:
		c.Type, c.Cell = flow.TypeBool, withBlanks(flags(m.net.Undirected), user, "false")
	}
	return c
}

// withBlanks leaves a cell empty where the user did, unless it has since got another value than a blank stands for.
func withBlanks(cell cellFunc, user *flow.Column, standsFor string) cellFunc {
	if len(user.Blank) == 0 {
		return cell
	}
	return func(dst []byte, row int) []byte {
		filled := cell(dst, row)
		if user.IsBlank(row) && string(filled[len(dst):]) == standsFor {
			return filled[:len(dst)]
		}
		return filled
	}
}

func (m model) ids(role flow.Role) cellFunc {
	ids, ends := &m.net.IDs, m.net.From
	switch role {
	case flow.RoleID:
		return ids.AppendTo
	case flow.RoleTo:
		ends = m.net.To
	}
	return func(dst []byte, a int) []byte { return ids.AppendTo(dst, int(ends[a])) }
}

func (m model) numbers(field flow.Field) cellFunc {
	values := new(field.Filled(m.net))
	switch {
	case field.Role == flow.RoleSupply || field.Role == flow.RoleDemand:
		return m.balances(field)
	case field.OfNodes && field.Default.IsInf(): // most nodes have no limit, and a blank says so best
		return func(dst []byte, v int) []byte {
			if x := values.At(v); !x.Equal(field.Default) {
				return x.Append(dst)
			}
			return dst
		}
	}
	return numbers(values)
}

// balances keeps to the user's way: supplies, demands, or the two side by side.
func (m model) balances(field flow.Field) cellFunc {
	sideBySide := hasRole(&m.net.NodeTable, flow.RoleSupply) && hasRole(&m.net.NodeTable, flow.RoleDemand)
	return func(dst []byte, v int) []byte {
		x := m.full.Supply.At(v)
		if field.Negated {
			x = x.Neg()
		}
		if sideBySide {
			x = exact.Max(x, exact.Number{})
		}
		return x.Append(dst)
	}
}

package graphmodel

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// riders returns the columns without a role, named as attributes. One that the
// graph did not have is renamed if Convert would read a number or a mark from it.
func riders(table *flow.Table, known []string, read ...string) (columns []flow.Column) {
	read = append(read, exactWeightName)
	for _, c := range table.Columns {
		if c.Role != "" {
			continue
		}
		if !slices.Contains(known, c.Name) && slices.ContainsFunc(read, func(name string) bool { return name != "" && strings.EqualFold(name, c.Name) }) {
			for taken := true; taken; _, taken = table.Cells(c.Name) {
				c.Name += "_"
			}
		}
		columns = append(columns, c)
	}
	return columns
}

// cell is empty for a row that was appended to the network but not to the column.
func cell(cells *flow.Texts, row int) string {
	if row >= cells.Len() {
		return ""
	}
	return cells.At(row)
}

// refresh copies the attributes, and brings them up to date with the columns that rode along.
func (r *Row) refresh(riders []flow.Column, library Library) {
	attributes := map[string]string{}
	maps.Copy(attributes, r.Attributes)
	for i := range riders {
		if c := &riders[i]; cell(&c.Cells, r.Index) != "" {
			attributes[c.Name] = c.Cells.At(r.Index)
		} else if attributes[c.Name] != "" {
			delete(attributes, c.Name)
		}
	}
	r.Attributes, r.Weight = attributes, cmp.Or(r.Weight, library.NoWeight)
}

// statesCosts reports whether Convert would miss the cost of an arc that states
// none, or take for it a weight that was not the cost before.
func (m *Model[K]) statesCosts(net *flow.Network, library Library) bool {
	if net.Problem.HasCost() || net.Problem != flow.MaxFlow && net.Cost.Len() > 0 {
		return true
	}
	return library.AlwaysWeighted && m.cost.isDefault() && !m.lower.weight && !m.capacity.weight &&
		slices.ContainsFunc(m.Edges, func(e Edge[K]) bool { return e.Weight != nil && e.Weight != library.NoWeight })
}

// arcUpdater returns the function that writes an arc's numbers into its row.
func (m *Model[K]) arcUpdater(net *flow.Network, origins []int, library Library) func(*Row) {
	lost := func(s source) bool {
		return vanishes(s, len(m.Edges), func(a int) Item { return m.Edges[a].Item }, origins)
	}
	statesLower, statesCapacity, statesCost := lost(m.lower), lost(m.capacity), lost(m.cost) || m.statesCosts(net, library)
	return func(row *Row) {
		for _, name := range []string{flowName, flowFromName, placeColumn} {
			delete(row.Attributes, name)
		}
		arc, added := net.Arc(row.Index), row.Origin < 0
		m.lower.update(&row.Item, arc.Lower, statesLower)
		m.capacity.update(&row.Item, arc.Capacity, statesCapacity || added && net.Capacity.Len() > 0)
		m.cost.update(&row.Item, arc.Cost, statesCost || added && net.Cost.Len() > 0)
	}
}

func (m *Model[K]) nodeRows(net *flow.Network, origins []int32, library Library) []Row {
	rows := make([]Row, len(origins))
	nodeRiders := riders(&net.NodeTable, m.nodeRiders, m.supply.name(), m.supply.demand, string(flow.RoleDemand), m.nodeCapacity.name())
	vertex := func(v int) Item { return m.Vertices[v].Item }
	statesSupply, statesCapacity := vanishes(m.supply, len(m.Vertices), vertex, origins), vanishes(m.nodeCapacity, len(m.Vertices), vertex, origins)
	for v, origin := range origins {
		row := Row{Origin: int(origin), Index: v}
		if origin >= 0 {
			row.Item = m.Vertices[origin].Item
		}
		row.refresh(nodeRiders, library)
		m.supply.update(&row.Item, net.Node(v).Supply, statesSupply)
		m.nodeCapacity.update(&row.Item, net.Node(v).Capacity, statesCapacity)
		rows[v] = row
	}
	return rows
}

// ConfirmNode refuses a row from which Convert would not read the numbers of its node.
func (m *Model[K]) ConfirmNode(net *flow.Network, row Row) error {
	node := net.Node(row.Index)
	name := func() string { return "vertex " + phrase.Quote(node.ID) }
	return cmp.Or(m.supply.confirm(row.Item, node.Supply, name), m.nodeCapacity.confirm(row.Item, node.Capacity, name))
}

// ConfirmArc refuses a row from which Convert would not read the numbers of its arc.
func (m *Model[K]) ConfirmArc(net *flow.Network, row Row) error {
	arc, name := net.Arc(row.Index), func() string { return edgeName(net, row.Index, 0) }
	return cmp.Or(m.lower.confirm(row.Item, arc.Lower, name), m.capacity.confirm(row.Item, arc.Capacity, name), m.cost.confirm(row.Item, arc.Cost, name))
}

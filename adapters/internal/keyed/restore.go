package keyed

import (
	"maps"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Restored is a network in the terms of a graph.
type Restored struct {
	Nodes []Row
	// Bundles hold the arcs, by their ends.
	Bundles    []Bundle
	Undirected bool
}

// Row is a node or an arc.
type Row struct {
	// Origin is the model's vertex or edge that it came from, or -1.
	Origin int
	// Attributes is a new map, with the edits and the flow.
	Attributes map[string]string
	// Weight is set where an edit changed the number that the weight stands for.
	Weight *exact.Number
	// Flow runs from the first end of the arc's bundle to the second.
	Flow exact.Number
}

// Bundle is the arcs from one node to another, or between them in an undirected graph.
type Bundle struct {
	From, To int
	Arcs     []Row
	// Attributes are those on which the arcs agree, and their total flow.
	Attributes map[string]string
}

// Restore matches net, the model's network or one edited from it, with the model's graph. The solution may be nil.
func (m *Model[K]) Restore(net *flow.Network, sol *flow.Solution) (*Restored, error) {
	if err := checkPair(net, sol); err != nil {
		return nil, err
	}
	origins := m.nodeOrigins(net)
	r := &Restored{Nodes: make([]Row, net.NumNodes()), Undirected: m.isUndirected(net)}
	for v, origin := range origins {
		r.Nodes[v] = m.restoreNode(net, v, int(origin))
	}
	bundleOf := map[ends]int{}
	for a, origin := range m.arcOrigins(net, origins) {
		at, row := ends{net.From[a], net.To[a]}, m.restoreArc(net, a, origin)
		if sol != nil {
			row.Flow = sol.Flow.At(a)
		}
		if r.Undirected && at.from > at.to {
			at, row.Flow = at.reversed(), row.Flow.Neg()
		}
		if !r.Undirected {
			markUndirected(row.Attributes, columnName(&net.ArcTable, flow.RoleUndirected), net.Arc(a).Undirected)
		}
		b, known := bundleOf[at]
		if !known {
			b, bundleOf[at] = len(r.Bundles), len(r.Bundles)
			r.Bundles = append(r.Bundles, Bundle{From: int(at.from), To: int(at.to)})
		}
		r.Bundles[b].Arcs = append(r.Bundles[b].Arcs, row)
	}
	for b := range r.Bundles {
		r.Bundles[b].finish(net, sol != nil, r.Undirected)
	}
	return r, nil
}

// isUndirected keeps the kind of the model's graph where net allows it.
func (m *Model[K]) isUndirected(net *flow.Network) bool {
	if net.NumArcs() == 0 || m.index != nil && !m.Undirected {
		return m.Undirected
	}
	return len(net.Undirected) > 0 && !slices.Contains(net.Undirected, false)
}

func markUndirected(attributes map[string]string, name string, undirected bool) {
	if was, _ := strconv.ParseBool(attributes[name]); was != undirected {
		attributes[name] = strconv.FormatBool(undirected)
	}
}

// arcOrigins returns, for each arc of net, the model's arc in the same slot, or -1.
func (m *Model[K]) arcOrigins(net *flow.Network, nodeOrigins []int32) []int {
	unclaimed := make(map[slot]int, len(m.slots))
	for a, s := range m.slots {
		unclaimed[s] = a + 1
	}
	places, hasPlaces := net.ArcTable.Cells(placeColumn)
	origins := make([]int, net.NumArcs())
	for a := range origins {
		s := slot{ends: ends{nodeOrigins[net.From[a]], nodeOrigins[net.To[a]]}}
		if m.Undirected && s.from > s.to {
			s.ends = s.reversed()
		}
		if hasPlaces {
			var err error
			if s.place, err = strconv.Atoi(places.At(a)); err != nil {
				s.place = -1
			}
		}
		origins[a] = unclaimed[s] - 1
		delete(unclaimed, s)
	}
	return origins
}

func (m *Model[K]) restoreNode(net *flow.Network, v, origin int) Row {
	was, now, attributes := flow.Node{Capacity: exact.Inf()}, net.Node(v), map[string]string(nil)
	if origin >= 0 {
		was, attributes = m.net.Node(origin), m.Vertices[origin].Attributes
	}
	row := newRow(origin, attributes, &net.NodeTable, v)
	if !was.Supply.Equal(now.Supply) {
		role, x := flow.RoleSupply, now.Supply
		if hasRole(&net.NodeTable, flow.RoleDemand) {
			role, x = flow.RoleDemand, x.Neg()
		} else if _, rides := net.NodeTable.Cells(string(flow.RoleDemand)); !rides {
			delete(row.Attributes, string(flow.RoleDemand)) // it was netted off the supply
		}
		row.set(&net.NodeTable, role, x, m.nodeWeight)
	}
	if !was.Capacity.Equal(now.Capacity) {
		row.set(&net.NodeTable, flow.RoleCapacity, now.Capacity, m.nodeWeight)
	}
	return row
}

func (m *Model[K]) restoreArc(net *flow.Network, a, origin int) Row {
	was, now, attributes := flow.Arc{Capacity: exact.Inf()}, net.Arc(a), map[string]string(nil)
	if origin >= 0 {
		was, attributes = m.net.Arc(origin), m.Edges[origin].Attributes
	}
	row := newRow(origin, attributes, &net.ArcTable, a)
	for _, name := range []string{flowName, flowFromName, placeColumn} {
		delete(row.Attributes, name)
	}
	if !was.Lower.Equal(now.Lower) {
		row.set(&net.ArcTable, flow.RoleLower, now.Lower, m.arcWeight)
	}
	if !was.Capacity.Equal(now.Capacity) || origin < 0 && net.Capacity.Len() > 0 {
		row.set(&net.ArcTable, flow.RoleCapacity, now.Capacity, m.arcWeight)
	}
	if !was.Cost.Equal(now.Cost) || origin < 0 && net.Cost.Len() > 0 {
		row.set(&net.ArcTable, flow.RoleCost, now.Cost, m.arcWeight)
	}
	return row
}

// newRow copies the attributes, and brings them up to date with the columns that rode along.
func newRow(origin int, attributes map[string]string, table *flow.Table, index int) Row {
	row := Row{Origin: origin, Attributes: map[string]string{}}
	maps.Copy(row.Attributes, attributes)
	for i := range table.Columns {
		c := &table.Columns[i]
		if c.Role != "" {
			continue
		}
		if text := c.Cells.At(index); text != "" {
			row.Attributes[c.Name] = text
		} else if row.Attributes[c.Name] != "" {
			delete(row.Attributes, c.Name)
		}
	}
	return row
}

func (r *Row) set(table *flow.Table, role flow.Role, x exact.Number, weight flow.Role) {
	if r.Attributes[columnName(table, role)] = x.String(); role == weight {
		r.Weight = &x
	}
}

func hasRole(table *flow.Table, role flow.Role) bool {
	return slices.ContainsFunc(table.Columns, func(c flow.Column) bool { return c.Role == role })
}

func columnName(table *flow.Table, role flow.Role) string {
	for _, c := range table.Columns {
		if c.Role == role {
			return c.Name
		}
	}
	return string(role)
}

// finish finds the shared attributes, and then writes the flows.
func (b *Bundle) finish(net *flow.Network, solved, undirected bool) {
	b.Attributes = maps.Clone(b.Arcs[0].Attributes)
	for _, arc := range b.Arcs[1:] {
		maps.DeleteFunc(b.Attributes, func(name, text string) bool { return arc.Attributes[name] != text })
	}
	if !solved {
		return
	}
	write := func(attributes map[string]string, amount exact.Number) {
		// An undirected edge has no first end to give a sign its meaning.
		if undirected && amount.Sign() > 0 {
			attributes[flowFromName] = net.IDs.At(b.From)
		} else if undirected && amount.Sign() < 0 {
			attributes[flowFromName], amount = net.IDs.At(b.To), amount.Neg()
		}
		attributes[flowName] = amount.String()
	}
	var total exact.Number
	for _, arc := range b.Arcs {
		write(arc.Attributes, arc.Flow)
		total = total.Add(arc.Flow)
	}
	write(b.Attributes, total)
}

// WithRoleNames returns a copy of net whose columns of numbers bear the names
// that [Convert] reads by default.
func WithRoleNames(net *flow.Network) *flow.Network {
	if net == nil {
		return nil
	}
	plain := *net
	for _, table := range []*flow.Table{&plain.ArcTable, &plain.NodeTable} {
		table.Columns = slices.DeleteFunc(slices.Clone(table.Columns), func(c flow.Column) bool { return c.Role != "" })
	}
	return &plain
}

package keyed

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Options pose a problem on a graph.
type Options[K comparable] struct {
	Problem                                     flow.Problem
	Sources, Sinks                              []K
	SupplyAtMost, DemandAtMost                  bool
	Lower, Capacity, Cost, Supply, NodeCapacity Quantity
}

// Model is a graph and the network made of it: vertex v is node v, and edge a is arc a.
type Model[K comparable] struct {
	Graph[K]
	net   flow.Network
	index map[K]int32
	slots []slot
	// arcWeight and nodeWeight are the roles that the weights play, if any.
	arcWeight, nodeWeight flow.Role
}

// Empty returns the model of no graph, to which every node and arc is new.
// The weights of its edges play the given role, if any.
func Empty[K comparable](weight flow.Role) *Model[K] { return &Model[K]{arcWeight: weight} }

// Network returns a copy of the network, which shares its columns.
func (m *Model[K]) Network() *flow.Network {
	net := m.net
	return &net
}

// Keys returns the keys of those nodes of net that the model has too.
func (m *Model[K]) Keys(net *flow.Network, nodes []int32) (keys []K) {
	origin := m.nodeOrigins(net)
	for _, v := range nodes {
		if origin[v] >= 0 {
			keys = append(keys, m.Vertices[origin[v]].Key)
		}
	}
	return keys
}

// Convert makes the network of g, whose lists it takes over.
func Convert[K comparable](g Graph[K], o Options[K]) (*Model[K], error) {
	index, err := g.sortVertices()
	if err != nil {
		return nil, err
	}
	slots := g.sortEdges(index)
	m := &Model[K]{Graph: g, index: index, slots: slots}
	m.net.SupplyAtMost, m.net.DemandAtMost = o.SupplyAtMost, o.DemandAtMost
	nodes := m.convertVertices(o)
	m.net.Sources, m.net.Sinks = m.terminals(nodes, "source", o.Sources), m.terminals(nodes, "sink", o.Sinks)
	m.net.Problem = cmp.Or(o.Problem, m.net.ImpliedProblem())
	arcs := m.convertEdges(o)
	if faults := slices.Concat(nodes.faults, arcs.faults); len(faults) > 0 {
		return nil, &flow.InputError{Faults: faults}
	}
	return m, nil
}

func (m *Model[K]) terminals(r *rows, noun string, keys []K) (nodes []int32) {
	for _, key := range keys {
		v, ok := m.index[key]
		if !ok {
			r.fault("the %s %s is no vertex of the graph", noun, phrase.Quote(fmt.Sprint(key)))
		}
		nodes = append(nodes, v)
	}
	return nodes
}

func (m *Model[K]) convertVertices(o Options[K]) *rows {
	net, items := &m.net, make([]Item, len(m.Vertices))
	for v, vertex := range m.Vertices {
		net.IDs.Append(vertex.ID)
		items[v] = vertex.Item
	}
	net.NodeTable.Columns = []flow.Column{{Name: "id", Role: flow.RoleID}}
	r := newRows("vertex", items, &net.NodeTable, func(v int) string { return "vertex " + phrase.Quote(net.IDs.At(v)) })
	zero, unlimited := exact.Number{}, exact.Inf()
	supply, capacity := r.resolve(o.Supply, flow.RoleSupply), r.resolve(o.NodeCapacity, flow.RoleCapacity)
	net.Supply = r.numbers(supply, flow.RoleSupply, &zero)
	if o.Supply.isDefault() {
		net.Supply = difference(net.Supply, r.numbers(r.resolve(Quantity{}, flow.RoleDemand), flow.RoleDemand, &zero), r)
	}
	net.NodeCapacity = r.numbers(capacity, flow.RoleCapacity, &unlimited)
	m.nodeWeight = weightRole(supply, flow.RoleSupply, weightRole(capacity, flow.RoleCapacity, ""))
	r.carryRest()
	return r
}

// difference nets the demands off the supplies, which then are one column.
func difference(supply, demand exact.Column, r *rows) (net exact.Column) {
	if demand.Len() == 0 {
		return supply
	}
	if supply.Len() == 0 {
		supply = exact.Repeat(exact.Number{}, demand.Len())
	} else {
		r.table.Columns = r.table.Columns[:len(r.table.Columns)-1]
	}
	for v := range demand.Len() {
		if supply.At(v).IsInf() && demand.At(v).IsInf() {
			r.fault("%s has an infinite supply and an infinite demand", r.name(v))
			return supply
		}
		net.Append(supply.At(v).Sub(demand.At(v)))
	}
	return net
}

func weightRole(q Quantity, role, otherwise flow.Role) flow.Role {
	if q.weight {
		return role
	}
	return otherwise
}

func (m *Model[K]) convertEdges(o Options[K]) *rows {
	net, items := &m.net, make([]Item, len(m.Edges))
	for a, s := range m.slots {
		net.From, net.To, items[a] = append(net.From, s.from), append(net.To, s.to), m.Edges[a].Item
	}
	net.ArcTable.Columns = []flow.Column{{Name: "from", Role: flow.RoleFrom}, {Name: "to", Role: flow.RoleTo}}
	r := newRows("edge", items, &net.ArcTable, m.edgeName)
	for _, name := range []string{flowName, flowFromName, placeColumn} {
		r.drop(name)
	}
	m.convertEdgeNumbers(r, o)
	if m.Undirected {
		net.Undirected = slices.Repeat([]bool{true}, len(items))
	} else {
		net.Undirected = r.undirected()
	}
	r.carryRest()
	if cells, needed := placeCells(m.slots); needed {
		net.ArcTable.Columns = append(net.ArcTable.Columns, flow.Column{Name: placeColumn, Kind: flow.KindNumber, Cells: cells})
	}
	return r
}

func (m *Model[K]) convertEdgeNumbers(r *rows, o Options[K]) {
	net, zero, unlimited := &m.net, exact.Number{}, exact.Inf()
	lower, capacity, cost := r.resolve(o.Lower, flow.RoleLower), r.resolve(o.Capacity, flow.RoleCapacity), r.resolve(o.Cost, flow.RoleCost)
	if cost.isDefault() && m.Weighted && !lower.weight && !capacity.weight {
		cost = Weight()
	}
	if len(r.items) > 0 && net.Problem == flow.MaxFlow && capacity.isDefault() {
		r.fault(`no edge has a "capacity" attribute; set Options.Capacity to Weight(), Constant(1) or another Attribute%s`, r.choices())
	}
	if len(r.items) > 0 && net.Problem.HasCost() && cost.isDefault() {
		r.fault(`no edge has a "cost" attribute; set Options.Cost to Weight(), Constant(0) or another Attribute%s`, r.choices())
	}
	absentCost := (*exact.Number)(nil)
	if net.Problem == flow.MaxFlow {
		absentCost = &zero
	}
	net.Lower = r.numbers(lower, flow.RoleLower, &zero)
	net.Capacity = r.numbers(capacity, flow.RoleCapacity, &unlimited)
	net.Cost = r.numbers(cost, flow.RoleCost, absentCost)
	m.arcWeight = weightRole(cost, flow.RoleCost, weightRole(capacity, flow.RoleCapacity, weightRole(lower, flow.RoleLower, "")))
}

func (m *Model[K]) edgeName(a int) string {
	s := m.slots[a]
	name := fmt.Sprintf("edge %s → %s", phrase.Quote(m.net.IDs.At(int(s.from))), phrase.Quote(m.net.IDs.At(int(s.to))))
	if s.place > 0 {
		name += fmt.Sprintf(" [%d]", s.place)
	}
	return name
}

package graphmodel

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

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
	sources
	index map[K]int32
	slots []slot
	// byID is built once, and only for a network whose nodes an edit has moved or added to.
	byID     map[string]int32
	indexIDs sync.Once
	// arcRiders and nodeRiders are the attributes that became columns without a role.
	arcRiders, nodeRiders []string
	// undirectedName is the attribute that marked the two-way edges of a directed graph, if any.
	undirectedName string
}

// Empty returns the model of no graph, to which every node and arc is new.
func Empty[K comparable]() *Model[K] {
	return &Model[K]{sources: sources{
		lower: source{role: flow.RoleLower}, capacity: source{role: flow.RoleCapacity}, cost: source{role: flow.RoleCost},
		supply: source{role: flow.RoleSupply}, nodeCapacity: source{role: flow.RoleCapacity},
	}}
}

// Keys returns the keys of those nodes of net that the model has too.
func (m *Model[K]) Keys(net *flow.Network, nodes []int32) (keys []K) {
	for _, v := range nodes {
		if origin := m.nodeOrigin(net, int(v)); origin >= 0 {
			keys = append(keys, m.Vertices[origin].Key)
		}
	}
	return keys
}

// Convert makes the network of g, whose lists it takes over. The model keeps no
// part of the network, which is the caller's to change.
func Convert[K comparable](g Graph[K], o Options[K]) (*Model[K], *flow.Network, error) {
	index, err := g.sortVertices()
	if err != nil {
		return nil, nil, err
	}
	m := Empty[K]()
	m.index, m.slots = index, g.sortEdges(index)
	m.Graph = g
	net := &flow.Network{SupplyAtMost: o.SupplyAtMost, DemandAtMost: o.DemandAtMost}
	nodes := m.convertVertices(net, o)
	net.Sources, net.Sinks = m.terminals(nodes, "source", o.Sources), m.terminals(nodes, "sink", o.Sinks)
	net.Problem = cmp.Or(o.Problem, net.ImpliedProblem())
	arcs := m.convertEdges(net, o)
	if faults := slices.Concat(nodes.faults, arcs.faults); len(faults) > 0 {
		return nil, nil, &flow.InputError{Faults: faults}
	}
	m.nodeRiders, m.arcRiders = nodes.unused, arcs.unused
	return m, net, nil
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

func (m *Model[K]) convertVertices(net *flow.Network, o Options[K]) *rows {
	items := make([]Item, len(m.Vertices))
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
		m.supply.demand = r.spelling(flow.RoleDemand)
		net.Supply = difference(net.Supply, r.numbers(Attribute(m.supply.demand), flow.RoleDemand, &zero), r)
	}
	net.NodeCapacity = r.numbers(capacity, flow.RoleCapacity, &unlimited)
	m.supply.Quantity, m.nodeCapacity.Quantity = supply, capacity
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

func (m *Model[K]) convertEdges(net *flow.Network, o Options[K]) *rows {
	items := make([]Item, len(m.Edges))
	for a, s := range m.slots {
		net.From, net.To, items[a] = append(net.From, s.from), append(net.To, s.to), m.Edges[a].Item
	}
	net.ArcTable.Columns = []flow.Column{{Name: "from", Role: flow.RoleFrom}, {Name: "to", Role: flow.RoleTo}}
	r := newRows("edge", items, &net.ArcTable, func(a int) string { return edgeName(net, a, m.slots[a].place) })
	for _, name := range []string{flowName, flowFromName, placeColumn} {
		r.drop(name)
	}
	m.convertEdgeNumbers(net, r, o)
	if m.Undirected {
		net.Undirected = slices.Repeat([]bool{true}, len(items))
	} else {
		m.undirectedName = r.spelling(flow.RoleUndirected)
		net.Undirected = r.undirected(m.undirectedName)
	}
	r.carryRest()
	if cells, needed := placeCells(m.slots); needed {
		net.ArcTable.Columns = append(net.ArcTable.Columns, flow.Column{Name: placeColumn, Kind: flow.KindNumber, Cells: cells})
	}
	net.ArcTable.SetLine(0, 1) // of no file; an arc that an edit adds has none, and so is not taken for the one it replaces
	return r
}

func (m *Model[K]) convertEdgeNumbers(net *flow.Network, r *rows, o Options[K]) {
	zero, unlimited := exact.Number{}, exact.Inf()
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
	m.lower.Quantity, m.capacity.Quantity, m.cost.Quantity = lower, capacity, cost
}

func edgeName(net *flow.Network, a, place int) string {
	name := fmt.Sprintf("edge %s → %s", phrase.Quote(net.IDs.At(int(net.From[a]))), phrase.Quote(net.IDs.At(int(net.To[a]))))
	if place > 0 {
		name += fmt.Sprintf(" [%d]", place)
	}
	return name
}

package graphmodel

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Convert makes the network of g, which it takes over. The model keeps no
// part of the network, so the caller is free to change that.
func Convert[K comparable](g *Graph[K], o *Options[K]) (*Model[K], *flow.Network, error) {
	m := Empty[K]()
	m.Graph = g
	net := &flow.Network{
		SupplyAtMost: o.SupplyAtMost, DemandAtMost: o.DemandAtMost, Maximize: o.Maximize, FairShare: o.FairShare,
	}
	if o.Amount != nil {
		net.Amount = new(*o.Amount)
	}
	nodes := m.convertVertices(net, o)
	net.Sources = m.terminals("source", o.Sources, &nodes.faults)
	net.Sinks = m.terminals("sink", o.Sinks, &nodes.faults)
	net.Problem = cmp.Or(o.Problem, net.ImpliedProblem())
	nodes.checkUnreadFields()
	nodes.checkUnreadPriorities()
	arcs := m.convertEdges(net, o)
	if faults := slices.Concat(nodes.faults, arcs.faults); len(faults) > 0 {
		return nil, nil, &flow.InputError{Faults: faults}
	}
	m.Warnings = slices.Concat(nodes.warnings, arcs.warnings)
	return m, net, nil
}

func (m *Model[K]) terminals(noun string, keys []K, faults *faultList) (nodes []int32) {
	for _, key := range keys {
		v, found := m.nodeOfKey[key]
		if !found {
			faults.add(flow.CodeUnknownNode, "the %s %s is no vertex of the graph", noun, phrase.Quote(fmt.Sprint(key)))
		}
		nodes = append(nodes, v)
	}
	return nodes
}

func (m *Model[K]) convertVertices(net *flow.Network, o *Options[K]) *tableBuilder {
	net.IDs = flow.TextsOf(m.ids...)
	net.NodeTable.Columns = []flow.Column{{Name: "id", Role: flow.RoleID}}
	b := &tableBuilder{
		schema: &m.nodes, net: net, table: &net.NodeTable, items: m.vertices, ofNodes: true,
		noun: "vertex", rowName: func(v int) string { return vertexName(net, v) },
	}
	b.findAttributes(o.Columns)
	b.chooseSources(o.Quantities)
	b.addNumberColumns()
	b.addExtraColumns()
	return b
}

func (m *Model[K]) convertEdges(net *flow.Network, o *Options[K]) *tableBuilder {
	net.From, net.To = slices.Grow(net.From, len(m.edges)), slices.Grow(net.To, len(m.edges))
	for _, key := range m.arcKeys {
		net.From, net.To = append(net.From, key.from), append(net.To, key.to)
	}
	net.ArcTable.Columns = []flow.Column{{Name: "from", Role: flow.RoleFrom}, {Name: "to", Role: flow.RoleTo}}
	b := &tableBuilder{
		schema: &m.arcs, net: net, table: &net.ArcTable, items: m.edges,
		noun: "edge", rowName: func(a int) string { return edgeName(net, a, m.arcKeys[a].parallelIndex) },
	}
	b.findAttributes(o.Columns)
	b.chooseSources(o.Quantities)
	cost := b.source(flow.RoleCost)
	weightsAreCosts := cost.isDefault() && m.Weighted && !b.readsWeight()
	if weightsAreCosts {
		cost.Quantity = FromWeight()
	}
	if net.Problem == flow.MaxFlow {
		b.require(flow.RoleCapacity, "set Options.Capacity to Weight(), Constant(1) or another Attribute")
	}
	if net.Problem.HasCost() {
		b.require(flow.RoleCost, "set Options.Cost to Weight(), Constant(0) or another Attribute")
	}
	b.addNumberColumns()
	if m.Undirected {
		net.Undirected = slices.Repeat([]bool{true}, len(m.edges))
	} else {
		m.undirectedName = b.attributeFor(flow.RoleUndirected)
		b.addUndirectedColumn(m.undirectedName)
	}
	b.addExtraColumns()
	m.addParallelIndexColumn(&net.ArcTable)
	m.recordOrigins(&net.ArcTable)

	hasUnreadData := m.OpaqueEdgeData && b.checkUnreadData(weightsAreCosts)
	if !hasUnreadData {
		b.checkUnreadFields()
	}
	return b
}

func (m *Model[K]) addParallelIndexColumn(table *flow.Table) {
	if !slices.ContainsFunc(m.arcKeys, func(key arcKey) bool { return key.parallelIndex > 0 }) {
		return
	}
	var cells flow.Texts
	for _, key := range m.arcKeys {
		cells.Append(strconv.Itoa(int(key.parallelIndex)))
	}
	table.Columns = append(table.Columns, flow.NewColumn(parallelIndexName, flow.TypeNumber, cells))
}

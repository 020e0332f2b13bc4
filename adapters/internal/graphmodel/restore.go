package graphmodel

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Library says how the graphs that an adapter returns hold their items.
type Library struct {
	// NoWeight is the int or the float64 of an item that was given no weight.
	NoWeight any
	// AlwaysWeighted says that the graphs are weighted, whatever the converted one was.
	AlwaysWeighted bool
	// EditedSubject, unless nil, returns the subject of an item whose attributes or weight were edited.
	EditedSubject func(*Item) any
}

// Row is a node or an arc as a vertex or an edge.
type Row struct {
	// Item is that of the origin, with the edits and the flow. The next row reuses its list of attributes.
	Item
	// Origin is the model's vertex or edge that the row came from, or -1.
	Origin int
	// Index is the network's node or arc.
	Index int
	// Flow runs from the first end of the arc's bundle to the second.
	Flow exact.Number
}

// Bundle is the arcs from one node to another, or those between two nodes of an undirected graph.
type Bundle struct {
	From, To int
	Arcs     []Row
}

// Restorer gives the rows of a network in the terms of the graph that it was made from.
type Restorer struct {
	// Undirected says which kind of graph the rows are for.
	Undirected bool

	net            *flow.Network
	sol            *flow.Solution
	nodes, arcs    *rowRestorer
	undirectedName string
}

// Restore matches net, the model's network or one edited from it, with the model's graph. The solution may be nil.
func (m *Model[K]) Restore(net *flow.Network, sol *flow.Solution, library Library) (*Restorer, error) {
	if net == nil {
		return nil, errNilNetwork
	}
	if sol != nil {
		if err := checkSolution(net, sol, "flows"); err != nil {
			return nil, err
		}
	}
	nodes := &rowRestorer{
		schema: &m.nodes, library: library, net: net, items: m.vertices, origins: m.nodeOrigins(net),
		rowName: func(v int) string { return vertexName(net, v) },
	}
	nodes.prepare(&net.NodeTable, flow.NodeFields())
	arcs := &rowRestorer{
		schema: &m.arcs, library: library, net: net, items: m.edges, origins: m.arcOrigins(net, nodes.origins),
		rowName: func(a int) string { return edgeName(net, a, 0) }, staleNames: resultNames,
	}
	arcs.prepare(&net.ArcTable, flow.ArcFields())
	for i := range arcs.numbers {
		n := &arcs.numbers[i]
		isCost, isCapacity := n.field.Role == flow.RoleCost, n.field.Role == flow.RoleCapacity
		n.stateOnAll = n.stateOnAll || isCost && m.mustStateCosts(net, library)
		n.stateOnAdded = (isCost || isCapacity) && n.field.Numbers(net).Len() > 0
	}
	return &Restorer{
		Undirected: m.isUndirected(net), net: net, sol: sol,
		nodes: nodes, arcs: arcs, undirectedName: m.undirectedAttribute(),
	}, nil
}

// isUndirected reports whether net makes an undirected graph. It keeps the kind of the model's graph where it can.
func (m *Model[K]) isUndirected(net *flow.Network) bool {
	hasGraph := m.nodeOfKey != nil
	if net.NumArcs() == 0 || hasGraph && !m.Undirected {
		return m.Undirected
	}
	return len(net.Undirected) > 0 && !slices.Contains(net.Undirected, false)
}

// undirectedAttribute returns the name under which [Convert] will look for the marks of two-way edges.
func (m *Model[K]) undirectedAttribute() string {
	for _, name := range m.arcs.extraNames {
		if strings.EqualFold(name, string(flow.RoleUndirected)) {
			return name
		}
	}
	return cmp.Or(m.undirectedName, string(flow.RoleUndirected))
}

// mustStateCosts reports whether every edge needs a cost, even one of 0. Without it, [Convert]
// would either miss the cost, or take for it a weight that was not the cost before.
func (m *Model[K]) mustStateCosts(net *flow.Network, library Library) bool {
	if net.Problem.HasCost() || net.Problem != flow.MaxFlow && net.Cost.Len() > 0 {
		return true
	}
	hasWeight := func(edge Item) bool { return edge.Weight != nil && edge.Weight != library.NoWeight }
	return library.AlwaysWeighted && m.arcs.source(flow.RoleCost).isDefault() && !m.arcs.readsWeight() &&
		slices.ContainsFunc(m.edges, hasWeight)
}

// EachNode passes the nodes to visit in their order, and stops at the first error.
func (r *Restorer) EachNode(visit func(*Row) error) error {
	var row Row
	for v := range r.net.NumNodes() {
		if err := r.nodes.restore(&row, v); err != nil {
			return err
		}
		r.nodes.finish(&row)
		if err := visit(&row); err != nil {
			return err
		}
	}
	return nil
}

// EachBundle passes the bundles to visit in the order of their first arcs, and stops at the first error.
func (r *Restorer) EachBundle(visit func(*Bundle) error) error {
	sorted := sortArcs(r.net.NumArcs(), func(a int) ends {
		e := ends{r.net.From[a], r.net.To[a]}
		if r.Undirected {
			return e.ascending()
		}
		return e
	})
	positions := make([]int32, len(sorted))
	for position, arc := range sorted {
		positions[arc.index] = int32(position)
	}
	var bundle Bundle
	for _, position := range positions {
		e := sorted[position].ends
		if position > 0 && sorted[position-1].ends == e {
			continue // The arc was in the bundle of an earlier one.
		}
		arcs := sorted.parallelFrom(int(position))
		bundle = Bundle{int(e.from), int(e.to), slices.Grow(bundle.Arcs[:0], len(arcs))[:len(arcs)]}
		for i, arc := range arcs {
			if err := r.restoreArc(&bundle, &bundle.Arcs[i], int(arc.index)); err != nil {
				return err
			}
		}
		if err := visit(&bundle); err != nil {
			return err
		}
	}
	return nil
}

func (r *Restorer) restoreArc(bundle *Bundle, row *Row, a int) error {
	if err := r.arcs.restore(row, a); err != nil {
		return err
	}
	if !r.Undirected {
		twoWay := len(r.net.Undirected) > 0 && r.net.Undirected[a]
		if marked, err := parseMark(row.Attributes.Get(r.undirectedName)); err != nil || marked != twoWay {
			row.Attributes.Set(r.undirectedName, strconv.FormatBool(twoWay))
		}
	}
	r.arcs.finish(row)
	if r.sol != nil {
		row.Flow = r.sol.Flow.At(a)
		if int(r.net.From[a]) != bundle.From {
			row.Flow = row.Flow.Neg()
		}
		r.setFlow(&row.Attributes, bundle, row.Flow)
	}
	return nil
}

// SharedAttributes returns the attributes on which the arcs of a bundle agree, and their total flow.
func (r *Restorer) SharedAttributes(bundle *Bundle) Attributes {
	shared := slices.Clone(bundle.Arcs[0].Attributes)
	var total exact.Number
	for i := range bundle.Arcs {
		arc := &bundle.Arcs[i]
		shared = slices.DeleteFunc(shared, func(a Attribute) bool { return !slices.Contains(arc.Attributes, a) })
		total = total.Add(arc.Flow)
	}
	if r.sol != nil {
		shared.remove(flowFromName)
		r.setFlow(&shared, bundle, total)
	}
	return shared
}

// setFlow writes an amount as attributes. An undirected edge has no first
// end to give a sign its meaning, so it names the end that the flow leaves.
func (r *Restorer) setFlow(attributes *Attributes, bundle *Bundle, amount exact.Number) {
	if amount.IsZero() {
		attributes.Set(flowName, "0") // This is most arcs, and needs no new string.
		return
	}
	if r.Undirected {
		from := bundle.From
		if amount.Sign() < 0 {
			from, amount = bundle.To, amount.Neg()
		}
		attributes.Set(flowFromName, r.net.IDs.At(from))
	}
	attributes.Set(flowName, amount.String())
}

package graphmodel

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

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
	// Item has the edits, and the flow, in a new map of attributes. Its subject is the origin's.
	Item
	// Index is the network's node or arc.
	Index int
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

// Library says how the graphs that an adapter returns hold weights.
type Library struct {
	// NoWeight is the int or the float64 of an item that was given none.
	NoWeight any
	// AlwaysWeighted is set if they are weighted whatever the converted graph was.
	AlwaysWeighted bool
}

// Restore matches net, the model's network or one edited from it, with the model's graph. The solution may be nil.
// The adapter must pass what it makes of each row to [Model.ConfirmNode] or [Model.ConfirmArc].
func (m *Model[K]) Restore(net *flow.Network, sol *flow.Solution, library Library) (*Restored, error) {
	if err := checkPair(net, sol); err != nil {
		return nil, err
	}
	origins := m.nodeOrigins(net)
	r := &Restored{Nodes: m.nodeRows(net, origins, library), Undirected: m.isUndirected(net)}
	arcRiders := riders(&net.ArcTable, m.arcRiders, m.lower.name(), m.capacity.name(), m.cost.name(), string(flow.RoleUndirected))
	arcOrigins := m.arcOrigins(net, origins)
	bundleOf, update, undirectedName := map[ends]int{}, m.arcUpdater(net, arcOrigins, library), m.undirectedAttribute()
	for a, origin := range arcOrigins {
		at, row := ends{net.From[a], net.To[a]}, Row{Origin: origin, Index: a}
		if origin >= 0 {
			row.Item = m.Edges[origin].Item
		}
		row.refresh(arcRiders, library)
		update(&row)
		if sol != nil {
			row.Flow = sol.Flow.At(a)
		}
		if r.Undirected && at.from > at.to {
			at, row.Flow = at.reversed(), row.Flow.Neg()
		}
		if !r.Undirected {
			markUndirected(row.Attributes, undirectedName, net.Arc(a).Undirected)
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

// undirectedAttribute is the name under which Convert will look for the marks of two-way edges.
func (m *Model[K]) undirectedAttribute() string {
	if at := slices.IndexFunc(m.arcRiders, func(name string) bool { return strings.EqualFold(name, string(flow.RoleUndirected)) }); at >= 0 {
		return m.arcRiders[at]
	}
	return cmp.Or(m.undirectedName, string(flow.RoleUndirected))
}

func markUndirected(attributes map[string]string, name string, undirected bool) {
	if was, err := strconv.ParseBool(cmp.Or(attributes[name], "false")); err != nil || was != undirected {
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
			if s.place, err = strconv.Atoi(cell(places, a)); err != nil {
				s.place = -1
			}
		}
		if len(net.ArcTable.Lines) > 0 && net.ArcTable.Place(a).Line == 0 {
			s.place = -1
		}
		origins[a] = unclaimed[s] - 1
		delete(unclaimed, s)
	}
	return origins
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

package table

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Graph is a whole network to be written.
type Graph struct {
	Arcs, Nodes View
	// From and To are the rows in Nodes of the arcs' ends.
	From, To []int32
	// Undirected is by arc, or nil. Arcs has a column for it too, if any is set.
	Undirected []bool
	Settings   []Setting
}

// Setting is an attribute of a whole graph.
type Setting struct {
	Name, Value string
	Type        flow.Type
	// Nodes are set if Value lists their ids, which it does as strings.
	Nodes []int32
}

// IsUndirected reports whether all arcs are, and there is one.
func (g *Graph) IsUndirected() bool {
	return len(g.Undirected) > 0 && !slices.Contains(g.Undirected, false)
}

// NativeAttributes returns the attributes of the arcs for a format whose graphs are directed or undirected as a whole.
func (g *Graph) NativeAttributes() []Column {
	if g.IsUndirected() {
		return g.Arcs.Attributes(flow.RoleUndirected)
	}
	return g.Arcs.Attributes()
}

// HasParallelArcs reports whether a graph without parallel arcs would lose any.
func (g *Graph) HasParallelArcs() bool {
	pairs, unordered := make([]int64, len(g.From)), g.IsUndirected()
	for a, from := range g.From {
		to := g.To[a]
		if unordered && to < from {
			from, to = to, from
		}
		pairs[a] = int64(from)<<32 | int64(to)
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < len(g.From)
}

// CheckNumbers is [View.CheckNumbers] for both tables.
func (g *Graph) CheckNumbers() error { return cmp.Or(g.Arcs.CheckNumbers(), g.Nodes.CheckNumbers()) }

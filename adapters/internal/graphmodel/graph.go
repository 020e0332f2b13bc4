// Package graphmodel holds what the adapters of graph libraries share: the way from
// vertices and edges in any order to a network in one order, and back.
package graphmodel

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Attributes that the adapters write, and never read.
const (
	flowName     = "flow"
	flowFromName = "flow_from"
)

// placeColumn rides along with parallel arcs, so that each is still known after others are removed.
const placeColumn = "parallel_index"

// Item is what a vertex or an edge says of itself.
type Item struct {
	Attributes map[string]string
	// Weight is an int or a float64, or nil where the graph has none.
	Weight any
	// Subject is the library's own value, which the caller's functions take.
	Subject any
	// Original is the caller's value behind a subject that an adapter made, for functions of its type.
	Original any
}

// Vertex is a vertex under the caller's key.
type Vertex[K comparable] struct {
	Key K
	ID  string
	Item
}

// Edge is one arc. Place tells it from others between the same ends.
type Edge[K comparable] struct {
	From, To K
	Place    int
	Item
}

// Graph lists a library's graph in any order. An undirected one lists each edge from both ends.
type Graph[K comparable] struct {
	Vertices   []Vertex[K]
	Edges      []Edge[K]
	Undirected bool
	// Weighted makes the weights the costs, where nothing else gives those.
	Weighted bool
}

// sortVertices puts the vertices in the order of their ids, and returns each key's place.
func (g *Graph[K]) sortVertices() (map[K]int32, error) {
	slices.SortFunc(g.Vertices, func(a, b Vertex[K]) int { return compareIDs(a.ID, b.ID) })
	index := make(map[K]int32, len(g.Vertices))
	for v, vertex := range g.Vertices {
		if v > 0 && vertex.ID == g.Vertices[v-1].ID {
			return nil, Refuse("two vertices have the id %s; give each its own with Options.ID", phrase.Quote(vertex.ID))
		}
		index[vertex.Key] = int32(v)
	}
	return index, nil
}

// compareIDs orders whole numbers by size, ahead of other texts.
func compareIDs(a, b string) int {
	return cmp.Or(cmp.Compare(digitCount(a), digitCount(b)), strings.Compare(a, b))
}

// digitCount is the length of a text of digits, and larger than any length for another text.
func digitCount(text string) uint {
	if strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' }) {
		return ^uint(0)
	}
	return uint(len(text))
}

// ends are the two nodes of an arc.
type ends struct{ from, to int32 }

func (e ends) reversed() ends { return ends{e.to, e.from} }

// slot names an arc whatever its index.
type slot struct {
	ends
	place int
}

// sortEdges orders the edges by their ends, keeping an undirected one only from its first end.
func (g *Graph[K]) sortEdges(index map[K]int32) []slot {
	type entry struct {
		slot
		edge int
	}
	entries := make([]entry, 0, len(g.Edges))
	for i, e := range g.Edges {
		if at := (ends{index[e.From], index[e.To]}); !g.Undirected || at.from <= at.to {
			entries = append(entries, entry{slot{at, e.Place}, i})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to), cmp.Compare(a.place, b.place))
	})
	slots, edges := make([]slot, len(entries)), make([]Edge[K], len(entries))
	for a, e := range entries {
		slots[a], edges[a] = e.slot, g.Edges[e.edge]
	}
	g.Edges = edges
	return slots
}

// placeCells returns the cells of [placeColumn], and whether any arc needs it.
func placeCells(slots []slot) (cells flow.Texts, needed bool) {
	for _, s := range slots {
		cells.Append(strconv.Itoa(s.place))
		needed = needed || s.place > 0
	}
	return cells, needed
}

// Refuse returns an [*flow.InputError] of one fault.
func Refuse(format string, args ...any) error {
	return flow.Place{}.Errorf(format, args...)
}

// Package graphmodel holds what the adapters of graph libraries share: the way from
// vertices and edges in any order to a network in one order, and back.
//
// An adapter copies its library's graph into a [Graph] and passes that to [Convert].
// The resulting [Model] reads solutions by the caller's keys, and [Model.Restore]
// gives the rows from which the adapter builds a new graph.
package graphmodel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Item is what a vertex or an edge says of itself.
type Item struct {
	Attributes Attributes
	// Weight is an int or a float64, or nil where the graph has none.
	Weight any
	// Subject is the value that the library has for the item, and Data is the
	// caller's own value within it. A caller's function may take either.
	Subject, Data any

	// computed counts the attributes at the end of the list that came from a [Column].
	computed int
}

// Vertex is a vertex under the caller's key.
type Vertex[K comparable] struct {
	Key K
	ID  string
	Item
}

// Traits describe a graph as a whole.
type Traits struct {
	Undirected bool
	// Weighted makes the weights the costs, where nothing else gives those.
	Weighted bool
	// OpaqueEdgeData says that only a caller's function can read an edge's Data.
	// Otherwise the data may also speak through its weight and its attributes.
	OpaqueEdgeData bool
}

// Graph is a copy of a library's graph in the order of its network: vertex v becomes node v, and edge a arc a.
type Graph[K comparable] struct {
	Traits
	keys      []K
	ids       []string
	nodeOfKey map[K]int32
	vertices  []Item
	edges     []Item
	// arcKeys has an entry for each edge, in ascending order.
	arcKeys []arcKey
}

// ends are the two nodes of an arc.
type ends struct{ from, to int32 }

func (e ends) reversed() ends { return ends{e.to, e.from} }

// ascending returns the ends with the lower node first, which is how an undirected edge is stored.
func (e ends) ascending() ends { return ends{min(e.from, e.to), max(e.from, e.to)} }

func (e ends) compare(other ends) int {
	if e.from != other.from {
		return cmp.Compare(e.from, other.from)
	}
	return cmp.Compare(e.to, other.to)
}

// arcKey identifies an arc whatever its index: by its ends, and its position among the arcs with those ends.
type arcKey struct {
	ends
	parallelIndex int32
}

func (k arcKey) compare(other arcKey) int {
	return cmp.Or(k.ends.compare(other.ends), cmp.Compare(k.parallelIndex, other.parallelIndex))
}

// NewGraph returns a graph without edges. Its vertices are sorted by id, with
// whole numbers in order of size ahead of all other texts.
func NewGraph[K comparable](traits Traits, vertices []Vertex[K]) (*Graph[K], error) {
	type sortKey struct {
		digits, vertex int32
		id             string
	}
	order := make([]sortKey, len(vertices))
	for i := range vertices {
		order[i] = sortKey{digitCount(vertices[i].ID), int32(i), vertices[i].ID}
	}
	slices.SortFunc(order, func(a, b sortKey) int {
		if a.digits != b.digits {
			return cmp.Compare(a.digits, b.digits)
		}
		return strings.Compare(a.id, b.id)
	})
	n := len(vertices)
	g := &Graph[K]{
		Traits: traits, keys: make([]K, n), ids: make([]string, n),
		nodeOfKey: make(map[K]int32, n), vertices: make([]Item, n),
	}
	for v, next := range order {
		if v > 0 && next.id == order[v-1].id {
			return nil, Refuse(flow.CodeDuplicateNode,
				"two vertices have the id %s; give each its own with Options.ID", phrase.Quote(next.id))
		}
		vertex := &vertices[next.vertex]
		g.keys[v], g.ids[v], g.vertices[v] = vertex.Key, vertex.ID, vertex.Item
		g.nodeOfKey[vertex.Key] = int32(v)
	}
	return g, nil
}

// digitCount is the length of a text of digits. For any other text it is larger than every length.
func digitCount(text string) int32 {
	if strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' }) {
		return math.MaxInt32
	}
	return int32(len(text))
}

// VertexKeys returns the key of each vertex. The list must not be changed.
func (g *Graph[K]) VertexKeys() []K { return g.keys }

// HasKey reports whether a vertex has the key.
func (g *Graph[K]) HasKey(key K) bool {
	_, found := g.nodeOfKey[key]
	return found
}

// Neighbours tells [Graph.AddEdges] of the edges that leave each vertex.
type Neighbours[K comparable] interface {
	// Load returns the keys at the far ends of a vertex's edges, in any order.
	// An undirected edge is listed from both of its ends.
	Load(vertex int) []K
	// AppendArcs appends the parallel arcs of edge i of the list that was loaded last.
	AppendArcs(arcs []Item, i int) ([]Item, error)
}

// AddEdges copies all edges in the order of their ends. Listed is the total length
// of the lists that neighbours will load, and serves only to reserve memory.
func (g *Graph[K]) AddEdges(neighbours Neighbours[K], listed int) (err error) {
	if g.Undirected {
		listed = listed/2 + min(listed, len(g.keys)) // A loop is listed only once.
	}
	g.edges, g.arcKeys = make([]Item, 0, listed), make([]arcKey, 0, listed)
	var order []uint64 // An entry has the far node in its high half, and the edge's position in its low half.
	for from := range int32(len(g.keys)) {
		order = order[:0]
		for i, key := range neighbours.Load(int(from)) {
			to, found := g.nodeOfKey[key]
			if !found {
				return Refuse(flow.CodeUnknownNode, "an edge leads from %s to %s, which is no vertex of the graph",
					phrase.Quote(g.ids[from]), phrase.Quote(fmt.Sprint(key)))
			}
			if !g.Undirected || from <= to {
				order = append(order, uint64(to)<<32|uint64(i))
			}
		}
		slices.Sort(order)
		for _, entry := range order {
			to, i := int32(entry>>32), int(uint32(entry))
			if g.edges, err = neighbours.AppendArcs(g.edges, i); err != nil {
				return err
			}
			for index := range int32(len(g.edges) - len(g.arcKeys)) {
				g.arcKeys = append(g.arcKeys, arcKey{ends{from, to}, index})
			}
		}
	}
	return nil
}

package table

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// EdgeKey is the attribute that names an edge in Graphviz and NetworkX. Both take
// two edges with the same ends and the same key for one.
const EdgeKey = "key"

// keyMergesArcs reports whether Graphviz or NetworkX could lose an arc by taking a column for the [EdgeKey].
func (g *Graph) keyMergesArcs() bool {
	attributes := g.Arcs.Attributes()
	at := slices.IndexFunc(attributes, func(c Column) bool { return c.Name == EdgeKey })
	if at < 0 {
		return false
	}
	type edge struct {
		from, to int32
		key      string
	}
	column, unordered := attributes[at], g.IsUndirected()
	seen, isBlankBetween := map[edge]bool{}, map[edge]bool{}
	var cell []byte
	for a, from := range g.From {
		ends := edge{from: from, to: g.To[a]}
		if unordered && ends.to < ends.from {
			ends.from, ends.to = ends.to, ends.from
		}
		cell = column.Cell(cell[:0], a)
		if x, err := exact.Parse(cell); err == nil && column.Type.Kind() != flow.KindText {
			cell = x.Append(cell[:0]) // Python takes 1 and 1.0 for the same key
		}
		named := edge{ends.from, ends.to, string(cell)}
		// NetworkX numbers an edge that has no key, and a later edge may bring that number.
		if len(cell) > 0 && (seen[named] || isBlankBetween[ends]) {
			return true
		}
		seen[named] = true
		if len(cell) == 0 {
			isBlankBetween[ends] = true
		}
	}
	return false
}

// ReservedForArcs returns the given names, and the [EdgeKey] too if a column of that name would merge arcs.
func (g *Graph) ReservedForArcs(names ...string) []string {
	if g.keyMergesArcs() {
		return append(names, EdgeKey)
	}
	return names
}

package graphmodel

import (
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// noOrigin is the origin of a node or an arc that did not come from the graph.
const noOrigin = -1

// nodeOrigins returns, for each node of net, the vertex that has its id.
func (m *Model[K]) nodeOrigins(net *flow.Network) []int32 {
	origins := make([]int32, net.NumNodes())
	for v := range origins {
		origins[v] = m.nodeOrigin(net, v)
	}
	return origins
}

func (m *Model[K]) nodeOrigin(net *flow.Network, v int) int32 {
	id := net.IDs.At(v)
	if v < len(m.ids) && m.ids[v] == id {
		return int32(v)
	}
	m.buildNodeOfID.Do(func() {
		m.nodeOfID = make(map[string]int32, len(m.ids))
		for u, id := range m.ids {
			m.nodeOfID[id] = int32(u)
		}
	})
	if u, found := m.nodeOfID[id]; found {
		return u
	}
	return noOrigin
}

// placeOfEdge is the provenance of the arc that an edge becomes: the edge's number in the graph, counted
// from 1 as the rows of a file are. It names no file, so that messages name an edge by its ends alone.
func placeOfEdge(edge int) flow.Place { return flow.Place{Line: edge + 1} }

// edgeAt is the inverse of [placeOfEdge].
func (m *Model[K]) edgeAt(place flow.Place) (edge int, found bool) {
	return place.Line - 1, place.File == "" && place.Line >= 1 && place.Line <= len(m.edges)
}

// recordOrigins notes in the table which edge each arc came from. Stages keep a row's place as they move it.
func (m *Model[K]) recordOrigins(table *flow.Table) {
	for edge := range m.edges {
		table.SetPlace(edge, placeOfEdge(edge))
	}
}

// arcOrigins returns, for each arc of net, the edge that it came from. No edge is given twice.
//
// The arc's place names that edge. An arc that was added has no place, or one in another file, and so
// is not taken for an edge that it replaces. The places are of no help in a network that was rebuilt
// or that was read back from a file, and there an arc is the edge with its ends and its parallel index.
func (m *Model[K]) arcOrigins(net *flow.Network, nodeOrigins []int32) []int32 {
	table := &net.ArcTable
	indexCells, hasIndexes := table.Cells(parallelIndexName)
	find := func(a int) (edge int, found bool) {
		place := table.Place(a)
		if len(table.Lines) > 0 && (place.Line == 0 || place.File != table.File) {
			return 0, false
		}
		key := arcKey{ends: ends{nodeOrigins[net.From[a]], nodeOrigins[net.To[a]]}}
		if m.Undirected {
			key.ends = key.ascending()
		}
		if hasIndexes {
			index, err := strconv.ParseInt(cellAt(indexCells, a), 10, 32)
			if err != nil {
				return 0, false
			}
			key.parallelIndex = int32(index)
		}
		edge, found = m.edgeAt(place)
		if found && (m.arcKeys[edge] == key || !hasIndexes && m.arcKeys[edge].ends == key.ends) {
			return edge, true
		}
		return slices.BinarySearchFunc(m.arcKeys, key, arcKey.compare)
	}
	origins, taken := make([]int32, net.NumArcs()), make([]bool, len(m.edges))
	for a := range origins {
		origins[a] = noOrigin
		if edge, found := find(a); found && !taken[edge] {
			origins[a], taken[edge] = int32(edge), true
		}
	}
	return origins
}

// cellAt returns a cell. That is empty for a row that was appended to the network but not to the column.
func cellAt(cells *flow.Texts, row int) string {
	if row >= cells.Len() {
		return ""
	}
	return cells.At(row)
}

package dgraph

import (
	"slices"

	"github.com/dominikbraun/graph"
)

// adjacency has an entry for every vertex, with the edges that leave it in
// any order. An undirected edge is listed from both of its ends.
type adjacency[K comparable] map[K][]graph.Edge[K]

// adjacencyOf lists a graph. For a directed one, the library's Edges takes half the time
// of its AdjacencyMap, but only the latter tells of the vertices that are on no edge.
func adjacencyOf[K comparable, T any](g graph.Graph[K, T]) (adjacency[K], error) {
	if !g.Traits().IsDirected || !isOfLibrary(g) { // A wrapper may override only one of the two methods.
		return fromAdjacencyMap(g)
	}
	order, err := g.Order()
	if err != nil {
		return nil, err
	}
	edges, err := g.Edges()
	if err != nil {
		return nil, err
	}
	lists := groupBySource(edges, order)
	for i := 0; i < len(edges) && len(lists) < order; i++ {
		lists.addVertex(edges[i].Target)
	}
	if len(lists) == order {
		return lists, nil
	}
	all, err := g.AdjacencyMap()
	for key := range all {
		lists.addVertex(key)
	}
	return lists, err
}

func (lists adjacency[K]) addVertex(key K) {
	if _, found := lists[key]; !found {
		lists[key] = nil
	}
}

// groupBySource copies no edge if those of each source stand together, as they do in the library's own store.
func groupBySource[K comparable](edges []graph.Edge[K], vertices int) adjacency[K] {
	lists := make(adjacency[K], vertices)
	for len(edges) > 0 {
		source, count := edges[0].Source, 1
		for count < len(edges) && edges[count].Source == source {
			count++
		}
		if earlier := lists[source]; earlier != nil {
			lists[source] = append(earlier, edges[:count]...)
		} else {
			lists[source] = slices.Clip(edges[:count])
		}
		edges = edges[count:]
	}
	return lists
}

func fromAdjacencyMap[K comparable, T any](g graph.Graph[K, T]) (adjacency[K], error) {
	all, err := g.AdjacencyMap()
	if err != nil {
		return nil, err
	}
	lists := make(adjacency[K], len(all))
	for source, edges := range all {
		list := make([]graph.Edge[K], 0, len(edges))
		for _, edge := range edges {
			list = append(list, edge)
		}
		lists[source] = list
	}
	return lists, nil
}

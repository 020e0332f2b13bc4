package dgraph

import (
	"maps"
	"reflect"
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
	keys, err := vertexKeys(g)
	for _, key := range keys {
		lists.addVertex(key)
	}
	return lists, err
}

// vertexKeys lists the vertices of one of the library's graphs. Its interface offers them only through
// AdjacencyMap, which lists every edge again, so the graph's store is asked if it can be found.
func vertexKeys[K comparable, T any](g graph.Graph[K, T]) ([]K, error) {
	if store, found := storeOf(g); found {
		return store.ListVertices()
	}
	all, err := g.AdjacencyMap()
	return slices.Collect(maps.Keys(all)), err
}

// storeOf reads an unexported field. It checks the field's type first, so a later version of the library only
// costs time.
func storeOf[K comparable, T any](g graph.Graph[K, T]) (store graph.Store[K, T], found bool) {
	value := reflect.ValueOf(g)
	if value.Kind() != reflect.Pointer || value.Elem().Kind() != reflect.Struct {
		return nil, false
	}
	field := value.Elem().FieldByName("store")
	if !field.IsValid() || field.Type() != reflect.TypeFor[graph.Store[K, T]]() {
		return nil, false
	}
	return *(*graph.Store[K, T])(field.Addr().UnsafePointer()), true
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

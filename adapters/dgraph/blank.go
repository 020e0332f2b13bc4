package dgraph

import (
	"reflect"

	"github.com/dominikbraun/graph"
)

// newLike returns an empty graph with the hash and traits of g, and the given direction.
func newLike[K comparable, T any](g graph.Graph[K, T], directed bool) graph.Graph[K, T] {
	like := graph.NewLike(g)
	if like.Traits().IsDirected == directed {
		return like
	}
	// The library does not give out a graph's hash function, so this one adds the value to
	// an empty graph and looks at its key. Neither call can fail on such a graph.
	hash := func(value T) (key K) {
		probe := graph.NewLike(g)
		_ = probe.AddVertex(value)
		adjacency, _ := probe.AdjacencyMap()
		for key = range adjacency {
			break
		}
		return key
	}
	return graph.New(hash, func(t *graph.Traits) {
		*t = *g.Traits()
		t.IsDirected = directed
	})
}

// blankLike returns an empty graph like g, or nil if the library cannot make one.
func blankLike[K comparable, T any](g graph.Graph[K, T]) graph.Graph[K, T] {
	if isOfLibrary(g) {
		return graph.NewLike(g)
	}
	// The clone of a wrapper may be of the library's own type.
	clone, err := g.Clone()
	if err != nil || !isOfLibrary(clone) {
		return nil
	}
	return graph.NewLike(clone)
}

// isOfLibrary reports whether graph.NewLike takes g. It panics on any other type.
func isOfLibrary(g any) bool {
	t := reflect.TypeOf(g)
	return t != nil && t.Kind() == reflect.Pointer && t.Elem().PkgPath() == reflect.TypeFor[graph.Traits]().PkgPath()
}

package dgraph

import (
	"fmt"
	"testing"

	"github.com/dominikbraun/graph"
)

// A store of the caller's may list its edges in any order.
func TestEdgesOfOneSourceNeedNotStandTogether(t *testing.T) {
	edges := []graph.Edge[int]{{Source: 1, Target: 2}, {Source: 2, Target: 3}, {Source: 1, Target: 3}}
	got := fmt.Sprint(groupBySource(edges, 3))
	if want := fmt.Sprint(adjacency[int]{1: {edges[0], edges[2]}, 2: {{Source: 2, Target: 3}}}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheStoreOfTheLibrarysGraphIsFound(t *testing.T) {
	g := graph.New(graph.IntHash, graph.Directed())
	if _, found := storeOf(g); !found {
		t.Error("a vertex on no edge now makes Convert list all edges twice")
	}
	if _, found := storeOf[int, int](struct{ graph.Graph[int, int] }{g}); found {
		t.Error("a wrapper has no store of its own")
	}
}

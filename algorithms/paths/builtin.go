package paths

import "github.com/penstock-flow/penstock/algorithms/internal/support/search"

var builtins = []struct {
	spec      Spec
	newFinder func() search.Finder
}{
	{
		Spec{Name: "bfs", Summary: "A path of fewest arcs, by breadth-first search."},
		func() search.Finder { return new(search.BreadthFirst) },
	},
	{
		Spec{Name: "dfs", Summary: "The first path that a depth-first search finds."},
		func() search.Finder { return new(search.DepthFirst) },
	},
	{
		Spec{Name: "widest", Summary: "A path with the most room."},
		func() search.Finder { return new(search.Widest) },
	},
	{
		Spec{Name: "dijkstra", Summary: "A cheapest path, by Dijkstra's method with potentials.", Cheapest: true},
		func() search.Finder { return new(search.Dijkstra) },
	},
	{
		Spec{Name: "bellman-ford", Summary: "A cheapest path, by the Bellman-Ford method.", Cheapest: true},
		func() search.Finder { return new(search.BellmanFord) },
	},
}

type builtin struct {
	spec   Spec
	finder search.Finder
}

func (b *builtin) Select(g *Residual, q Query) ([]int32, error) {
	return b.finder.Find(g.graph(), q.Sources, q.Targets, q.Threshold)
}

func (b *builtin) Promise() search.Promise { return search.Promise{Cheapest: b.spec.Cheapest} }

// Builtins lists the built-in selectors.
func Builtins() []Spec {
	specs := make([]Spec, len(builtins))
	for i, b := range builtins {
		specs[i] = b.spec
	}
	return specs
}

// Builtin returns a fresh built-in selector, which serves one solve at a time.
// For a name that [Builtins] does not list, the selector is nil.
func Builtin(name string) (Spec, Selector) {
	for _, b := range builtins {
		if b.spec.Name == name {
			return b.spec, &builtin{b.spec, b.newFinder()}
		}
	}
	return Spec{Name: name}, nil
}

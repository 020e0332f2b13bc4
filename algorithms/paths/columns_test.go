package paths_test

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// preferOwner breaks ties between cheapest paths in favour of one owner's arcs.
// It searches with a built-in selector in a mirror, where the others cost a little more.
func preferOwner(t *testing.T, owner string) enginetest.SelectorFunc {
	return func(g *paths.Residual, q paths.Query) ([]int32, error) {
		owners, _ := g.Network().ArcTable.Cells("owner")
		layout := paths.Layout{Nodes: g.NumNodes()}
		for a := int32(0); a < int32(g.NumArcs()); a += 2 {
			cost := 100 * g.Cost(a)
			if original := g.OriginalArc(a); original >= 0 && owners.At(original) != owner {
				cost++
			}
			layout.From = append(layout.From, g.Tail(a))
			layout.To = append(layout.To, g.Head(a))
			layout.Cost = append(layout.Cost, cost)
		}
		mirror := newEditor(t, layout)
		for a := range int32(g.NumArcs()) {
			mirror.SetRoom(a, g.Room(a))
		}
		_, dijkstra := paths.Builtin("dijkstra")
		return dijkstra.Select(mirror.Residual(), q)
	}
}

func TestASelectorReadsTheUsersColumnsAfterReductions(t *testing.T) {
	var b flow.Builder
	b.Node("s", flow.Supply(4))
	b.Node("m", flow.Capacity(16))
	b.Node("t", flow.Supply(-4))
	for _, ends := range [][2]string{{"s", "m"}, {"s", "m"}, {"m", "t"}, {"m", "t"}} {
		b.Arc(ends[0], ends[1], flow.Capacity(8), flow.Cost(3))
	}
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	owners := []string{"north", "south", "south", "north"}
	net.ArcTable.Columns = []flow.Column{{Name: "owner", Cells: flow.TextsOf(owners...)}}
	reduced, err := algorithms.ReduceCapacities(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	for _, algorithm := range cheapestTakers {
		for _, owner := range []string{"north", "south"} {
			for _, posed := range []*flow.Network{net, reduced} {
				solution, err := solveWith(t, posed, algorithm, preferOwner(t, owner))
				if err == nil && posed == reduced {
					solution, err = algorithms.Translate(t.Context(), reduced, solution)
				}
				if err != nil {
					t.Fatalf("%s: %v", algorithm, err)
				}
				for a := range owners {
					if used := !solution.Flow.At(a).IsZero(); used != (owners[a] == owner) {
						t.Errorf("%s preferring %s: arc %d of %s carries %v",
							algorithm, owner, a, owners[a], solution.Flow.At(a))
					}
				}
			}
		}
	}
}

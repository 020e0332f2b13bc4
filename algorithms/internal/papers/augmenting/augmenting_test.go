package augmenting

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func TestContract(t *testing.T) {
	for selector, bits := range map[string]int{"bfs": 50, "widest": 50, "dfs": 10} {
		t.Run("ford-fulkerson/"+selector, func(t *testing.T) {
			enginetest.MaxFlowContract(t, FordFulkerson, selector, bits)
		})
	}
	t.Run("edmonds-karp", func(t *testing.T) { enginetest.MaxFlowContract(t, EdmondsKarp, "", 50) })
	t.Run("dinic", func(t *testing.T) { enginetest.MaxFlowContract(t, Dinic, "", 50) })
}

func TestEdmondsKarpKeepsItsBoundAndItsPathsNeverShrink(t *testing.T) {
	enginetest.ForSeeds(t, 500, func(rng *rand.Rand) {
		p, run := enginetest.MaxFlow(rng, 50), enginetest.NewRun("")
		enginetest.SolveMaxFlow(t, EdmondsKarp, run, p)
		if got, bound := run.Stats["augmentations"], int64(2*p.Nodes*len(p.From)+p.Nodes); got > bound {
			t.Fatalf("%d augmentations, over the bound of %d", got, bound)
		}
		scheme, longest := enginetest.NewRun("bfs"), 0
		enginetest.Watch(scheme, func(_ *paths.Residual, _ paths.Query, path []int32) {
			if path != nil && len(path) < longest {
				t.Fatalf("a path of %d arcs after one of %d", len(path), longest)
			}
			longest = len(path)
		})
		enginetest.SolveMaxFlow(t, FordFulkerson, scheme, p)
		if got, want := run.Stats["augmentations"], scheme.Stats["augmentations"]; got != want {
			t.Fatalf("%d augmentations, but the scheme with bfs takes %d", got, want)
		}
	})
}

// The diamond is where the choice of paths matters: through its thin middle arc, each carries one unit.
func TestTheSelectorDecidesHowLongTheSchemeTakes(t *testing.T) {
	diamond := &engine.MaxFlow{
		Graph:    engine.Graph{Nodes: 4, From: []int32{0, 0, 1, 1, 2}, To: []int32{1, 2, 2, 3, 3}},
		Capacity: []int64{500, 500, 1, 500, 500}, Bound: 1001, Sink: 3,
	}
	wasteful := enginetest.NewRun("")
	wasteful.Selector = enginetest.SelectorFunc(func(g *paths.Residual, _ paths.Query) ([]int32, error) {
		for _, path := range [][]int32{{0, 4, 8}, {2, 5, 6}} {
			if min(g.Room(path[0]), g.Room(path[1]), g.Room(path[2])) > 0 {
				return path, nil
			}
		}
		return nil, nil
	})
	enginetest.SolveMaxFlow(t, FordFulkerson, wasteful, diamond)
	shortest := enginetest.NewRun("")
	enginetest.SolveMaxFlow(t, EdmondsKarp, shortest, diamond)
	if slow, fast := wasteful.Stats["augmentations"], shortest.Stats["augmentations"]; slow != 1000 || fast != 2 {
		t.Errorf("%d and %d augmentations, want 1000 and 2", slow, fast)
	}
}

func TestEachPhaseOfDinicLengthensTheShortestPath(t *testing.T) {
	enginetest.ForSeeds(t, 500, func(rng *rand.Rand) {
		p := enginetest.MaxFlow(rng, 50)
		d, err := newDinic(enginetest.NewRun(""), p)
		for length := int32(0); err == nil; err = d.sendBlockingFlow() {
			if err = d.findLevels(); err != nil || d.level[p.Source] == unreached {
				break
			}
			if d.level[p.Source] <= length {
				t.Fatalf("paths of %d arcs after a phase with %d", d.level[p.Source], length)
			}
			length = d.level[p.Source]
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

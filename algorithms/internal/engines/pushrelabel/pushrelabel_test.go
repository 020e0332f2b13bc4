package pushrelabel

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
)

func TestContract(t *testing.T) { enginetest.MaxFlowContract(t, Solve, "", 40) }

func TestLabelsStayValid(t *testing.T) {
	checks := 0
	watched := func(run *engine.Run, g *maxflownet.Network[int32]) error {
		s := newSolver(g)
		s.onRelabel = func() {
			checks++
			for v := range g.Nodes() {
				if g.Excess[v] < 0 && s.label[v] != 0 {
					t.Fatalf("the deficit %d has label %d", v, s.label[v])
				}
				for _, a := range g.Arcs[g.First[v]:g.First[v+1]] {
					if a.Residual > 0 && s.label[v] > s.label[a.Head]+1 {
						t.Fatalf("an arc with room falls from label %d to %d", s.label[v], s.label[a.Head])
					}
				}
			}
		}
		return s.move(run)
	}
	enginetest.ForSeeds(t, 3000, func(rng *rand.Rand) {
		enginetest.SolveMaxFlow(t, func(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
			return maxflownet.Solve(run, p, watched, MoveExcess[int64])
		}, enginetest.NewRun(""), enginetest.MaxFlow(rng, 6))
	})
	if checks < 1500 {
		t.Errorf("only %d labellings were seen", checks)
	}
}

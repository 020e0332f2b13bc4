package pushrelabel

import (
	"math/rand/v2"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/excess"
	"github.com/penstock-flow/penstock/algorithms/internal/papertest"
)

func TestContract(t *testing.T) { papertest.MaxFlowContract(t, Solve, "", 40) }

func TestLabelsStayValid(t *testing.T) {
	checks := 0
	watched := func(run *engine.Run, g *excess.Network[int32]) error {
		s := newSolver(g)
		s.onRelabel = func() {
			checks++
			for v := range g.Nodes() {
				if g.Excess[v] < 0 && s.label[v] != 0 {
					t.Fatalf("the deficit %d has label %d", v, s.label[v])
				}
				for _, a := range g.Arcs[g.First[v]:g.First[v+1]] {
					if a.Room > 0 && s.label[v] > s.label[a.Head]+1 {
						t.Fatalf("an arc with room falls from label %d to %d", s.label[v], s.label[a.Head])
					}
				}
			}
		}
		return s.move(run)
	}
	papertest.ForSeeds(t, 3000, func(rng *rand.Rand) {
		papertest.SolveMaxFlow(t, func(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
			return excess.Solve(run, p, watched, Move[int64])
		}, papertest.NewRun(""), papertest.MaxFlow(rng, 6))
	})
	if checks < 1500 {
		t.Errorf("only %d labellings were seen", checks)
	}
}

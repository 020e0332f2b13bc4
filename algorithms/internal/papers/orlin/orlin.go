// Package orlin is Orlin's strongly polynomial algorithm: Algorithms 3 to 5 of
// Abdulaziz and Ammer's paper, whose line numbers the comments give.
//
// On integers γ stays a power of two, and the phase with γ = 1 is the last. ε is 1/n.
package orlin

import (
	"math/bits"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/balances"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/selectorcheck"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// state holds the paper's changing variables. Arcs are named by their forward residual arcs.
type state struct {
	run      *engine.Run
	g        *residual.Graph // f, but for the deactivated arcs
	balance  *balances.Balances
	gamma    int64
	forest   forest
	selector *selectorcheck.Checker
}

// Solve reduces finite capacities as in section 8, and runs Algorithm 3.
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	reduced, err := withoutCapacities(p)
	if err != nil {
		return nil, nil, err
	}
	s, err := start(run, reduced)
	if err != nil {
		return nil, nil, err
	}
	for done := false; !done; { // O2
		if done, err = s.phase(); err != nil {
			return nil, nil, err
		}
	}
	s.reactivate()
	if flow, potential, err = convert.FlowAndPotentials(s.g); err != nil {
		return nil, nil, err
	}
	return flow[:len(p.From)], potential[:p.Nodes], nil
}

// start is line O1.
func start(run *engine.Run, p *engine.MinCost) (*state, error) {
	run.Count("augmentations", 0)
	run.Count("contractions", 0)
	g, err := convert.NewGraph(run, p.Graph, p.Capacity, p.Cost, engine.Infinite)
	if err != nil {
		return nil, err
	}
	s := &state{
		run: run, g: g, balance: balances.New(p.Supply),
		forest: newForest(p.Nodes, len(p.From)), selector: selectorcheck.ForCheapestPath(run, g),
	}
	s.gamma = powerOfTwoAtLeast(s.balance.Largest())
	return s, nil
}

// phase is one iteration of the outer loop. Invariants IO-1 to IO-6 hold before each.
func (s *state) phase() (done bool, err error) {
	s.run.Count("phases", 1)
	if err := s.sendFlow(); err != nil { // O3, O5
		return false, err
	}
	if s.balance.Met() { // O4
		return true, nil
	}
	s.lowerGamma()
	return false, s.maintainForest() // O9
}

// lowerGamma is lines O6 to O8. The jump is what frees the number of phases from the size of the supplies.
func (s *state) lowerGamma() {
	s.gamma /= 2
	for e := int32(0); e < s.g.Arcs(); e += 2 {
		if s.forest.status[e/2] == active && s.flow(e) > 0 {
			return
		}
	}
	s.gamma = min(s.gamma, powerOfTwoAtLeast(s.balance.Largest()))
}

// flow returns f(e) for an arc that is active or in the forest.
func (s *state) flow(e int32) int64 { return s.g.Residual[residual.Reverse(e)] }

func powerOfTwoAtLeast(x int64) int64 { return 1 << bits.Len64(uint64(max(x, 1)-1)) }

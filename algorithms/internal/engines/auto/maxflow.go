// Package auto picks an engine from a problem's structure, and hedges against a
// wrong pick. Every decision rests on counted work and none on time, so the
// answer is the same on any machine and any number of cores.
package auto

import (
	"errors"
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/ibfs"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/presolve"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pseudoflow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// MaxFlow is an [engine.MaxFlowFunc]. A network that outlasts the first engine's turn is folded, if that halves it.
func MaxFlow(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	var plan *presolve.Plan
	flow, sourceSide, err := relayUnless(run, p, func() bool {
		plan = presolve.MaxFlowPlan(p)
		return plan != nil
	})
	if plan == nil {
		return flow, sourceSide, err
	}
	run.Choose(folding)
	return plan.MaxFlow(run, p, func(run *engine.Run, core *engine.MaxFlow) ([]int64, []bool, error) {
		return relayUnless(run, core, neverFolds)
	})
}

// folding is the name under which a presolved run is reported.
const folding = "series-parallel"

func neverFolds() bool { return false }

func relayUnless(run *engine.Run, p *engine.MaxFlow, folds func() bool) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, relay[int32](folds).move, relay[int64](folds).move)
}

// relay is asked after the first turn whether to stop.
type relay[T maxflownet.Amount] func() bool

const (
	// firstTurn is the work, for each arc and node, that the first engine gets.
	firstTurn = 150
	// sparseDegree is the most arcs a node may have on average for incremental
	// BFS, which scans them all whenever the node loses its parent.
	sparseDegree = 64
)

var errOutOfWork = errors.New("the engine's turn is over")

type runner[T maxflownet.Amount] struct {
	name string
	move maxflownet.Engine[T]
}

// move gives the engines turns, each twice as long as the last, until one
// finishes. Any of them can go on from where another stopped, so little is lost.
func (folds relay[T]) move(run *engine.Run, g *maxflownet.Network[T]) error {
	runners := []runner[T]{{"pseudoflow", pseudoflow.Move[T]}, {"push-relabel", pushrelabel.Move[T]}}
	turn := firstTurn * int64(len(g.Arcs)+int(g.Nodes()))
	if len(g.Arcs) <= sparseDegree*int(g.Nodes()) && terminalsAreEverywhere(g.Excess) {
		runners = append([]runner[T]{{"incremental-bfs", ibfs.Move[T]}}, runners...)
	}
	defer func() { run.Pace = nil }()
	for i := 0; ; i++ {
		r, end := runners[i%len(runners)], run.Work+turn
		run.Pace = func(work int64) error {
			if work > end {
				return errOutOfWork
			}
			return nil
		}
		if err := r.move(run, g); !errors.Is(err, errOutOfWork) {
			run.Choose(r.name)
			return err
		}
		if i == 0 && folds() {
			return errOutOfWork
		}
		turn = min(turn, math.MaxInt64/8) * 2
	}
}

// terminalsAreEverywhere reports whether the source and the sink each touch a
// good share of the nodes. Augmenting paths are then short.
func terminalsAreEverywhere(balances []int64) bool {
	excesses, deficits := 0, 0
	for _, amount := range balances {
		if amount > 0 {
			excesses++
		} else if amount < 0 {
			deficits++
		}
	}
	return min(excesses, deficits) > len(balances)/8
}

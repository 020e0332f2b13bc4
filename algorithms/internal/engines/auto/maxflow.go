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

// MaxFlow is an [engine.MaxFlowFunc]. If the first engine does not finish within its turn,
// presolve folds the network, provided that this removes at least half of it.
func MaxFlow(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	var plan *presolve.Plan
	flow, sourceSide, err := alternateEngines(run, p, func() bool {
		plan = presolve.MaxFlowPlan(p)
		return plan != nil
	})
	if plan == nil {
		return flow, sourceSide, err
	}
	run.Choose(folding)
	return plan.MaxFlow(run, p, func(run *engine.Run, core *engine.MaxFlow) ([]int64, []bool, error) {
		return alternateEngines(run, core, neverFolds)
	})
}

// folding is the name under which a presolved run is reported.
const folding = "series-parallel"

func neverFolds() bool { return false }

// alternateEngines lets the engines take turns on p. After the first turn it calls shouldFold,
// and gives up with errOutOfWork if that returns true.
func alternateEngines(run *engine.Run, p *engine.MaxFlow, shouldFold func() bool) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, alternation[int32](shouldFold).move, alternation[int64](shouldFold).move)
}

// alternation is the shouldFold function of [alternateEngines], as the receiver of a generic method.
type alternation[T maxflownet.Amount] func() bool

const (
	// firstTurn is the work, for each arc and node, that the first engine gets.
	firstTurn = 150
	// sparseDegree is the most arcs a node may have on average for incremental
	// BFS, which scans them all whenever the node loses its parent.
	sparseDegree = 64
)

var errOutOfWork = errors.New("the engine's turn is over")

type namedEngine[T maxflownet.Amount] struct {
	name string
	move maxflownet.Engine[T]
}

// move gives the engines turns, each twice as long as the last, until one finishes. Each
// engine continues from the pseudoflow that the one before it left, so little work is lost.
func (shouldFold alternation[T]) move(run *engine.Run, g *maxflownet.Network[T]) error {
	engines := []namedEngine[T]{{"pseudoflow", pseudoflow.MoveExcess[T]}, {"push-relabel", pushrelabel.MoveExcess[T]}}
	turn := firstTurn * int64(len(g.Arcs)+int(g.Nodes()))
	if len(g.Arcs) <= sparseDegree*int(g.Nodes()) && hasManyTerminalArcs(g.Excess) {
		engines = append([]namedEngine[T]{{"incremental-bfs", ibfs.MoveExcess[T]}}, engines...)
	}
	defer func() { run.CheckWork = nil }()
	for i := 0; ; i++ {
		r, end := engines[i%len(engines)], run.Work+turn
		run.CheckWork = func(work int64) error {
			if work > end {
				return errOutOfWork
			}
			return nil
		}
		if err := r.move(run, g); !errors.Is(err, errOutOfWork) {
			run.Choose(r.name)
			return err
		}
		if i == 0 && shouldFold() {
			return errOutOfWork
		}
		turn = min(turn, math.MaxInt64/8) * 2
	}
}

// hasManyTerminalArcs reports whether the source and the sink each touch a
// good share of the nodes. Augmenting paths are then short.
func hasManyTerminalArcs(balances []int64) bool {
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

package auto

import (
	"errors"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/ibfs"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/maxflownet"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/presolve"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pseudoflow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// maxFlowHeadStart is the work, for each arc and node, that the first engine does before another
// goes on from a copy of its flow. Incremental BFS gets more, as it seldom needs longer.
const maxFlowHeadStart, incrementalHeadStart = 24, 64

// firstTurn is a multiple of [engine.Graph.TypicalWork], after which the first engine hands its flow on.
const firstTurn = 8

// sparseDegree is the most arcs a node may have on average for incremental
// BFS, which scans them all whenever the node loses its parent.
const sparseDegree = 64

// MaxFlow is an [engine.MaxFlowFunc]. The engine that the structure favours races lowest-label pseudoflow. If
// neither finishes quickly, presolve folds the network, provided that this removes at least half of it.
func MaxFlow(run *engine.Run, p *engine.MaxFlow) ([]int64, []bool, error) {
	var plan *presolve.Plan
	flow, sourceSide, err := raceMaxFlow(run, p, func() bool {
		plan = presolve.MaxFlowPlan(p)
		return plan != nil
	})
	if !errors.Is(err, errFolds) {
		return flow, sourceSide, err
	}
	return plan.MaxFlow(run, p, func(run *engine.Run, core *engine.MaxFlow) ([]int64, []bool, error) {
		return raceMaxFlow(run, core, nil)
	})
}

func raceMaxFlow(run *engine.Run, p *engine.MaxFlow, shouldFold func() bool) ([]int64, []bool, error) {
	return maxflownet.Solve(run, p, racing[int32](&p.Graph, shouldFold), racing[int64](&p.Graph, shouldFold))
}

func racing[T maxflownet.Amount](graph *engine.Graph, shouldFold func() bool) maxflownet.Engine[T] {
	size := graph.Size()
	return func(run *engine.Run, g *maxflownet.Network[T]) error {
		var fork *maxflownet.Network[T]
		r := &race{
			headStart: maxFlowHeadStart * size, onJoin: func() { fork = g.Fork() },
			shouldFold: shouldFold, foldAt: workBeforeFolding * size,
		}
		engines := []namedEngine[T]{{"pseudoflow", pseudoflow.MoveExcess[T]},
			{"push-relabel", pushrelabel.MoveExcess[T]}}
		if len(g.Arcs) <= sparseDegree*int(g.Nodes()) && hasManyTerminalArcs(g.Excess) {
			engines = slices.Insert(engines, 0, namedEngine[T]{"incremental-bfs", ibfs.MoveExcess[T]})
			r.headStart = incrementalHeadStart * size
		}
		r.racers[0].solve = func(run *engine.Run) error {
			return takeTurns(run, g, engines, firstTurn*graph.TypicalWork())
		}
		r.racers[1].solve = func(run *engine.Run) error {
			run.Choose("pseudoflow-lowest")
			return pseudoflow.MoveLowestFirst(run, fork)
		}
		winner, err := r.decide(run)
		if winner == 1 {
			*g = *fork
		}
		return err
	}
}

type namedEngine[T maxflownet.Amount] struct {
	name string
	move maxflownet.Engine[T]
}

// takeTurns gives engines turns, each twice as long as the last, until one finishes. Each
// engine continues from the pseudoflow that the one before it left, so little work is lost.
func takeTurns[T maxflownet.Amount](
	run *engine.Run, g *maxflownet.Network[T], engines []namedEngine[T], turn int64,
) error {
	for i := 0; ; i, turn = i+1, min(turn, math.MaxInt64/8)*2 {
		e := engines[i%len(engines)]
		if hasEnded, err := run.Within(turn, func() error { return e.move(run, g) }); hasEnded {
			run.Choose(e.name)
			return err
		}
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

package auto

import (
	"cmp"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/costscaling"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/presolve"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// workBeforeFolding is the work, for each arc and node, after which folding is tried.
const workBeforeFolding = 150

// MinCost is an [engine.MinCostFunc]. The engine that the structure favours starts alone. If
// it does not finish quickly, presolve folds the network, provided that this removes at least
// half of it. If the engine is still not done after its head start, the other engine joins in
// on another goroutine.
func MinCost(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	var plan *presolve.Plan
	flow, potential, err = race(run, p, func() bool {
		plan = presolve.MinCostPlan(p)
		return plan != nil
	})
	if plan == nil {
		return flow, potential, err
	}
	run.Choose(folding)
	return plan.MinCost(run, p, func(run *engine.Run, core *engine.MinCost) ([]int64, []int64, error) {
		return race(run, core, neverFolds)
	})
}

// race returns the answer of the engine that finishes with less work. It calls shouldFold once
// if the first engine is slow, and gives up with errOutOfWork if that returns true.
func race(run *engine.Run, p *engine.MinCost, shouldFold func() bool) (flow, potential []int64, err error) {
	size := int64(len(p.From) + p.Nodes)
	// Both engines usually take work of the order of size × √nodes, simplex with the smaller factor.
	typicalWork := size * int64(math.Sqrt(float64(p.Nodes)))
	first, second := newRacer(run, "network-simplex", simplex.Solve), newRacer(run, "cost-scaling", costscaling.Solve)
	headStart := 10 * typicalWork
	if favoursCostScaling(p) {
		first, second, headStart = second, first, 40*typicalWork
	}
	foldAt := workBeforeFolding*size + 16*engine.WorkInterval
	joinAt := max(foldAt, headStart)
	first.run.Progress, second.run.Work, second.run.CheckWork = run.Progress, joinAt, first.stopRival
	var joined sync.WaitGroup
	first.run.CheckWork = func(work int64) error {
		if work > foldAt {
			foldAt = never
			if shouldFold() {
				return errOutOfWork
			}
		}
		if work > joinAt {
			joinAt = never
			joined.Go(func() { second.solve(p) })
		}
		return second.stopRival(work)
	}
	first.solve(p)
	if errors.Is(first.err, engine.ErrCostRange) && joinAt != never {
		second.run.Progress = run.Progress
		second.solve(p)
	}
	joined.Wait()

	winner := first
	if second.finish.Load() < first.finish.Load() {
		winner = second
	}
	if winner.finish.Load() == never {
		return nil, nil, cmp.Or(run.Context.Err(), winner.err)
	}
	run.Choose(winner.name)
	run.Work += winner.run.Work
	for name, count := range winner.run.Stats {
		run.Count(name, count)
	}
	return winner.flow, winner.potential, winner.err
}

// racer is one engine in a race, with a run of its own.
type racer struct {
	name   string
	engine engine.MinCostFunc
	run    engine.Run
	// finish is the work that the racer had done when it found its answer. Until then it is never.
	finish          atomic.Int64
	flow, potential []int64
	err             error
}

const never = math.MaxInt64

func newRacer(run *engine.Run, name string, solve engine.MinCostFunc) *racer {
	r := &racer{name: name, engine: solve, run: engine.Run{Context: run.Context}}
	r.finish.Store(never)
	return r
}

func (r *racer) solve(p *engine.MinCost) {
	r.flow, r.potential, r.err = r.engine(&r.run, p)
	if r.err == nil || errors.Is(r.err, engine.ErrInfeasible) {
		r.finish.Store(r.run.Work)
	}
}

// stopRival returns an error if r finished with less work than its rival has now done. The
// moment at which the rival learns this depends on timing, but the winner does not.
func (r *racer) stopRival(work int64) error {
	if work > r.finish.Load() {
		return errOutOfWork
	}
	return nil
}

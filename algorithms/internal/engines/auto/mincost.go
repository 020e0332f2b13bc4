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

// patience is the work, for each arc and node, after which folding is tried.
const patience = 150

// MinCost is an [engine.MinCostFunc]. The engine that the structure favours starts
// alone. A network that does not yield quickly is folded, if that halves it. If
// the engine is still not done after its head start, the other joins in on another goroutine.
func MinCost(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	var plan *presolve.Plan
	flow, potential, err = raceUnless(run, p, func() bool {
		plan = presolve.MinCostPlan(p)
		return plan != nil
	})
	if plan == nil {
		return flow, potential, err
	}
	run.Choose(folding)
	return plan.MinCost(run, p, func(run *engine.Run, core *engine.MinCost) ([]int64, []int64, error) {
		return raceUnless(run, core, neverFolds)
	})
}

// raceUnless returns the answer of the engine that finishes with less work.
func raceUnless(run *engine.Run, p *engine.MinCost, folds func() bool) (flow, potential []int64, err error) {
	size := int64(len(p.From) + p.Nodes)
	// Both engines usually take work of the order of size × √nodes, simplex with the smaller factor.
	usual := size * int64(math.Sqrt(float64(p.Nodes)))
	first, second := newRacer(run, "network-simplex", simplex.Solve), newRacer(run, "cost-scaling", costscaling.Solve)
	headStart := 10 * usual
	if favoursCostScaling(p) {
		first, second, headStart = second, first, 40*usual
	}
	foldAt := patience*size + 16*engine.Stint
	joinAt := max(foldAt, headStart)
	first.run.Progress, second.run.Work, second.run.Pace = run.Progress, joinAt, first.outran
	var joined sync.WaitGroup
	first.run.Pace = func(work int64) error {
		if work > foldAt {
			if foldAt = never; folds() {
				return errOutOfWork
			}
		}
		if work > joinAt {
			joinAt = never
			joined.Go(func() { second.solve(p) })
		}
		return second.outran(work)
	}
	if first.solve(p); errors.Is(first.err, engine.ErrCostRange) && joinAt != never {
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

type racer struct {
	name   string
	engine engine.MinCostFunc
	run    engine.Run
	// finish is the work at which the racer had its answer, and never until then.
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

// outran stops the rival once it can no longer win. When the rival learns of that
// depends on timing, but who wins does not.
func (r *racer) outran(work int64) error {
	if work > r.finish.Load() {
		return errOutOfWork
	}
	return nil
}

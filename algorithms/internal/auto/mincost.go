package auto

import (
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/internal/costscaling"
	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/presolve"
	"github.com/penstock-flow/penstock/algorithms/internal/simplex"
)

// HeadStart is a knob.
var HeadStart = int64(150)

// MinCost is an [engine.MinCostFunc]. Network simplex starts alone, which settles
// small and dense networks. A network that outlasts its head start is folded, if
// that halves it. Otherwise cost scaling joins in, on another goroutine.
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
	first := newRacer(run, "network-simplex", 0)
	second := newRacer(run, "cost-scaling", HeadStart*int64(len(p.From)+p.Nodes)+16*engine.Stint)
	first.run.Progress = run.Progress
	var joined sync.WaitGroup
	started := false
	first.run.Pace = func(work int64) error {
		if !started && work > second.run.Work {
			if folds() {
				return errOutOfWork
			}
			started = true
			joined.Go(func() { second.solve(costscaling.Solve, p) })
		}
		return second.outran(work)
	}
	second.run.Pace = first.outran
	first.solve(simplex.Solve, p)
	joined.Wait()

	winner := first
	if second.finish.Load() < first.finish.Load() {
		winner = second
	}
	if errors.Is(winner.err, errOutOfWork) {
		return nil, nil, winner.err
	}
	run.Choose(winner.name)
	run.Work += winner.run.Work
	for name, count := range winner.run.Stats {
		run.Count(name, count)
	}
	return winner.flow, winner.potential, winner.err
}

type racer struct {
	name string
	run  engine.Run
	// finish is the work at which the racer had its answer, and never until then.
	finish          atomic.Int64
	flow, potential []int64
	err             error
}

const never = math.MaxInt64

func newRacer(run *engine.Run, name string, handicap int64) *racer {
	r := &racer{name: name, run: engine.Run{Context: run.Context, Work: handicap}}
	r.finish.Store(never)
	return r
}

func (r *racer) solve(solve engine.MinCostFunc, p *engine.MinCost) {
	r.flow, r.potential, r.err = solve(&r.run, p)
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

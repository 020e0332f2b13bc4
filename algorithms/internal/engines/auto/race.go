// Package auto picks an engine from a problem's structure, and hedges against a wrong pick by racing
// another on a second core. Every decision rests on counted work and none on time, so the answer
// is the same on any machine and any number of cores.
package auto

import (
	"cmp"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

const (
	// workBeforeFolding is the work, for each arc and node, after which folding is tried.
	workBeforeFolding = 150
	// leastHeadStart takes some milliseconds, so that a small problem never pays for a second engine.
	leastHeadStart = 8 * engine.WorkInterval
	// folding is the name under which a presolved run is reported.
	folding = "series-parallel"

	never = math.MaxInt64
)

var (
	errLost  = errors.New("another engine has finished with less work")
	errFolds = errors.New("the network is to be folded first")
)

// race runs two engines, and takes the one that finishes with less work.
type race struct {
	racers [2]racer
	// headStart is the work that the first does alone. The second counts it as its own.
	headStart int64
	// longerStart, unless nil, is called when the head start is over, and may return a longer one.
	longerStart func() int64
	// onJoin, unless nil, is called before the second starts, while the first waits.
	onJoin func()
	// shouldFold, unless nil, is called once the first has done foldAt. If it agrees, the first finishes with errFolds.
	shouldFold func() bool
	foldAt     int64
}

// racer is one engine in a race, with a run of its own.
type racer struct {
	solve func(*engine.Run) error
	run   engine.Run
	// finish is the work that the racer had done when it found its answer. Until then it is never.
	finish atomic.Int64
	err    error
}

// decide returns the index of the winner, and its error.
func (r *race) decide(run *engine.Run) (index int, err error) {
	first, second, joinAt := &r.racers[0], &r.racers[1], max(r.headStart, leastHeadStart)
	first.run = engine.Run{Context: run.Context, Progress: run.Progress}
	first.finish.Store(never)
	second.finish.Store(never)
	var joined sync.WaitGroup
	join := sync.OnceFunc(func() {
		if r.onJoin != nil {
			r.onJoin()
		}
		second.run = engine.Run{Context: run.Context, Work: joinAt, CheckWork: first.stopRival}
		joined.Go(second.start)
	})
	first.run.CheckWork = func(work int64) error {
		if shouldFold := r.shouldFold; shouldFold != nil && work > r.foldAt {
			r.shouldFold = nil
			if shouldFold() {
				return errFolds
			}
		}
		if longerStart := r.longerStart; longerStart != nil && work > joinAt {
			r.longerStart, joinAt = nil, max(joinAt, longerStart())
		}
		if work > joinAt {
			join()
		}
		return second.stopRival(work)
	}
	first.start()
	if first.finish.Load() == never && run.Context.Err() == nil { // it cannot take this problem, or has lost
		join()
	}
	joined.Wait()

	if second.finish.Load() < first.finish.Load() {
		index = 1
	}
	winner := &r.racers[index]
	if winner.finish.Load() == never {
		return 0, cmp.Or(run.Context.Err(), second.err, first.err)
	}
	run.Choose(winner.run.Chosen)
	run.Work += winner.run.Work
	for name, count := range winner.run.Stats {
		run.Count(name, count)
	}
	return index, winner.err
}

func (r *racer) start() {
	r.err = r.solve(&r.run)
	switch {
	case errors.Is(r.err, errFolds):
		r.run.Chosen, r.run.Stats = folding, nil
		r.finish.Store(r.run.Work)
	case r.err == nil, errors.Is(r.err, engine.ErrInfeasible):
		r.finish.Store(r.run.Work)
	}
}

// stopRival returns an error if r finished with less work than its rival has now done. The
// moment at which the rival learns this depends on timing, but the winner does not.
func (r *racer) stopRival(work int64) error {
	if work > r.finish.Load() {
		return errLost
	}
	return nil
}

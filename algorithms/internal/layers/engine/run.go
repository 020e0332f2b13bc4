package engine

import (
	"context"
	"errors"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// Run is the state that all rounds of one solve share. It belongs to one goroutine.
type Run struct {
	Context context.Context
	// Network is the one being solved. Engines pass it to selectors and read nothing of it.
	Network *flow.Network
	// Selector is set for the algorithms that take one. Unless Trusted is set
	// too, each of its answers must be checked.
	Selector     paths.Selector
	SelectorSpec paths.Spec
	Trusted      bool
	// Chosen names the engine that the automatic choice took; see [Run.Choose].
	Chosen string
	// Stats holds the counters so far.
	Stats map[string]int64
	// Progress, if set, is given the counters from [Run.Poll].
	Progress func(stats map[string]int64)
	// Work is the total that [Run.Spend] has counted. CheckWork, if set, is called with each new
	// total, and can end the run by returning an error.
	Work      int64
	CheckWork func(work int64) error
}

// Use sets the selector. It is trusted only if it is built in, and spec promises just what the selector does.
func (r *Run) Use(spec paths.Spec, selector paths.Selector) {
	builtin, isBuiltin := selector.(search.Builtin)
	r.SelectorSpec, r.Selector = spec, selector
	r.Trusted = isBuiltin && builtin.Promise() == search.Promise{Cheapest: spec.Cheapest}
}

// Count adds to a counter. It is too slow for inner loops, which count in locals.
func (r *Run) Count(name string, amount int64) {
	if r.Stats == nil {
		r.Stats = map[string]int64{}
	}
	r.Stats[name] += amount
}

// Choose records the engine of the first round, which is the one that does the real work.
func (r *Run) Choose(name string) {
	if r.Chosen == "" {
		r.Chosen = name
	}
}

// Poll reports progress and returns the error of a cancelled run. Engines call it every few milliseconds.
func (r *Run) Poll() error {
	if r.Progress != nil {
		r.Progress(r.Stats)
	}
	return r.Context.Err()
}

// WorkInterval is about how much work an engine does between calls of [Run.Spend].
const WorkInterval = 1 << 18

// Spend counts work and polls. A unit takes about the same time, a nanosecond
// or two, in every engine, so that engines can be compared without a clock.
func (r *Run) Spend(work int64) error {
	r.Work += work
	if r.CheckWork != nil {
		if err := r.CheckWork(r.Work); err != nil {
			return err
		}
	}
	return r.Poll()
}

// Within calls job, and has [Run.Spend] stop it once it has counted more than the given work. It reports whether
// job has ended by itself. Being stopped is no error.
func (r *Run) Within(work int64, job func() error) (hasEnded bool, err error) {
	end, outer, errSpent := r.Work+work, r.CheckWork, errors.New("the work that was allowed is spent")
	defer func() { r.CheckWork = outer }()
	r.CheckWork = func(total int64) error {
		if outer != nil {
			if err := outer(total); err != nil {
				return err
			}
		}
		if total > end {
			return errSpent
		}
		return nil
	}
	if err = job(); errors.Is(err, errSpent) {
		return false, nil
	}
	return true, err
}

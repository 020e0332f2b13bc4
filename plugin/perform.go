package plugin

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/plugin/internal/audit"
	"github.com/penstock-flow/penstock/plugin/internal/dispatch"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/protocol"
)

func init() { dispatch.Perform = perform }

// perform does one task. Every call of a stage comes through here, whether the
// host is in this process or in another.
func perform(ctx context.Context, p Plugin, task dispatch.Task, call *Call) (result *Result, err error) {
	call.Progress = throttle(call.Progress)
	err = panics.Catch(func() error {
		result, err = p.dispatch(audit.WithPassed(ctx, task.Passed), task, call)
		return err
	})
	return result, err
}

func (p Plugin) dispatch(ctx context.Context, task dispatch.Task, call *Call) (*Result, error) {
	if task.Kind == protocol.Task_TASK_AUDIT {
		in := call.Input()
		if in.Table != nil {
			return nil, audit.CheckTable(in.Table)
		}
		return nil, audit.Check(task.Audit, task.Passed, in.Network, in.Solution, in.Routes, in.Tables)
	}
	at := slices.IndexFunc(p.Stages, func(s Stage) bool { return s.Name == task.Stage })
	if at < 0 {
		return nil, fmt.Errorf("there is no stage %q", task.Stage)
	}
	stage := &p.Stages[at]
	switch task.Kind {
	case protocol.Task_TASK_VALIDATE:
		return nil, stage.Validate(ctx, call)
	case protocol.Task_TASK_TRANSLATE:
		sol, err := stage.Translate(ctx, call.Input().Network, call.Input().Solution)
		return &Result{Solution: sol}, err
	case protocol.Task_TASK_RUN:
		for i, input := range call.Inputs {
			if !stage.ShapeOf(i).Admits(input.Shape()) { // a later host would have refused this itself
				return nil, errors.New("the stage needs a table, and this Penstock has none to give; upgrade Penstock")
			}
		}
		result, err := stage.Run(ctx, call)
		if err == nil && result != nil && stage.Effect == Reduces {
			err = checkParent(result.Network, call.Input().Network)
		}
		return result, err
	}
	return nil, errors.New("the host asked for a task that this plugin does not know; rebuild it with a newer Penstock")
}

// checkParent refuses a reduction of anything but the stage's input. The host would
// replace the parent anyway, but the translation would then make no sense.
func checkParent(reduced, input *flow.Network) error {
	if reduced == nil || reduced.Reduction == nil {
		return nil
	}
	if r := reduced.Reduction; r == input.Reduction || r.Parent != nil && r.Parent != input {
		return errors.New("a reduction needs a flow.Reduction of its own, whose parent is the stage's input")
	}
	return nil
}

const progressInterval = 100 * time.Millisecond

// throttle returns a function that passes a copy of its counters on to show, at most once in each interval.
func throttle(show func(map[string]int64)) func(map[string]int64) {
	start := time.Now()
	var lastShown atomic.Int64
	return func(counters map[string]int64) {
		now, last := time.Since(start), lastShown.Load()
		if now-time.Duration(last) >= progressInterval && lastShown.CompareAndSwap(last, int64(now)) {
			show(maps.Clone(counters))
		}
	}
}

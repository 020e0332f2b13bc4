package runner

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Events tell of a run while it goes on. Any of the functions may be nil.
type Events struct {
	// Start, Progress and Finish are called concurrently where branches run side by side.
	Start    func(*planning.Step)
	Progress func(*planning.Step, map[string]int64)
	Finish   func(*planning.Step, time.Duration)
	// Warn is called from the goroutine of [Job.Run], in the order of the steps, and once for each warning.
	Warn func(flow.Fault)
}

// run is one execution of a job.
type run struct {
	*Job
	events Events
	shared *Shared
	tasks  []*task
	given  []*client.Value
	// slots bounds the steps that work at once.
	slots chan struct{}
}

// task is one step of a run.
type task struct {
	ctx    context.Context
	cancel context.CancelFunc
	done   chan struct{}
	// early takes the warnings that are not to wait until the step is done.
	early chan []flow.Fault
	// result is set before done is closed. If isShared is set, it belongs to a [Shared] and not to this run.
	result   *stepResult
	isShared bool
	// readers counts the steps, and the outcome, that still need the value.
	readers atomic.Int32
}

// Run executes the job. Steps run as soon as their inputs are ready, yet the result
// is that of running them in order: the same warnings, the same error, and the outputs
// of just the steps before a failure. With shared, which may be nil, steps that
// all runs have in common are done once. Release the outcome after use.
func (j *Job) Run(ctx context.Context, shared *Shared, events Events) (*Outcome, error) {
	const minSlots = 4 // a stage may well be waiting for something other than a core
	r := &run{Job: j, events: events, shared: shared, slots: make(chan struct{}, max(minSlots, runtime.GOMAXPROCS(0)))}
	for _, given := range j.given {
		value := client.NewValue(given.Value)
		defer value.Release()
		r.given = append(r.given, value)
	}
	r.makeTasks(ctx)
	var working sync.WaitGroup
	for i := range r.tasks {
		working.Go(func() { r.perform(i) })
	}
	outcome, err := r.collect(ctx)
	r.cancelFrom(0)
	working.Wait()
	for _, t := range r.tasks {
		if !t.isShared {
			t.result.discardOutputs()
		}
	}
	last := r.tasks[len(r.tasks)-1]
	release := sync.OnceFunc(func() {
		last.releaseReader()
		for _, i := range j.Kept {
			r.tasks[i].releaseReader()
		}
	})
	if err != nil {
		release()
		return nil, err
	}
	outcome.value, outcome.kept, outcome.Release = last.result.value, map[string]*client.Value{}, release
	for id, i := range j.Kept {
		outcome.kept[id] = r.tasks[i].result.value
	}
	return outcome, nil
}

func (r *run) makeTasks(ctx context.Context) {
	for _, step := range r.Steps {
		t := &task{done: make(chan struct{}), early: make(chan []flow.Fault, 1)}
		t.ctx, t.cancel = context.WithCancel(ctx)
		t.readers.Store(1) // held by the task itself; the last task passes it on to the outcome
		r.tasks = append(r.tasks, t)
		for _, from := range step.Sources() {
			r.tasks[from].readers.Add(1)
		}
	}
	for _, i := range r.Kept {
		r.tasks[i].readers.Add(1)
	}
}

func (r *run) cancelFrom(first int) {
	for _, t := range r.tasks[first:] {
		t.cancel()
	}
}

// releaseReader notes that one reader is done with the value, and frees it after the last.
func (t *task) releaseReader() {
	if t.readers.Add(-1) == 0 && !t.isShared && t.result.value != nil {
		t.result.value.Release()
	}
}

func (r *run) perform(i int) {
	t, step := r.tasks[i], r.Steps[i]
	inputs, err := r.awaitInputs(step)
	switch {
	case err != nil:
		t.result = &stepResult{err: err}
	case r.shared.Covers(step):
		t.isShared = true
		t.result = r.shared.get(t.ctx, step.ID, func(ctx context.Context) *stepResult {
			return r.produce(ctx, step, inputs)
		})
	default:
		t.result = r.produce(t.ctx, step, inputs)
	}
	if err == nil && t.result.err != nil && t.ctx.Err() == nil {
		r.cancelFrom(i + 1)
	}
	close(t.done)
	for _, from := range step.Sources() {
		r.tasks[from].releaseReader()
	}
	if i < len(r.tasks)-1 {
		t.releaseReader()
	}
}

// awaitInputs waits for every input, even after one has failed, so that each can be released afterwards.
func (r *run) awaitInputs(step *planning.Step) (inputs []*client.Value, err error) {
	for _, from := range step.From {
		if index, isGiven := planning.GivenAt(from); isGiven {
			inputs = append(inputs, r.given[index])
			continue
		}
		source := r.tasks[from]
		<-source.done
		if source.result.err != nil {
			err = source.result.err
		}
		inputs = append(inputs, source.result.value)
	}
	return inputs, err
}

// collect waits for the steps in order, and publishes their warnings and outputs.
func (r *run) collect(ctx context.Context) (*Outcome, error) {
	outcome, warn := &Outcome{}, onceEach(r.Warnings, r.events.Warn)
	for _, t := range r.tasks {
		t.await(warn)
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		written, err := t.result.publish(ctx, r.host.config.Stdout, warn)
		if err != nil {
			return nil, err
		}
		outcome.Written = append(outcome.Written, written...)
	}
	outcome.Summary, outcome.Others = r.tasks[len(r.tasks)-1].result.summary, r.otherAnswers()
	return outcome, nil
}

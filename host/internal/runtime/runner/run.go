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
	// Warn is called from the goroutine of [Job.Run], in the order of the steps.
	Warn func(flow.Fault)
}

// run is one execution of a job.
type run struct {
	*Job
	events Events
	shared *Shared
	tasks  []*task
	given  *client.Value
	// slots bounds the steps that work at once.
	slots chan struct{}
}

// task is one step of a run.
type task struct {
	ctx    context.Context
	cancel context.CancelFunc
	done   chan struct{}
	// product is set before done is closed. It is borrowed if it belongs to a [Shared].
	product  *product
	borrowed bool
	// readers counts the steps, and the outcome, that have yet to take the value.
	readers atomic.Int32
}

// Run executes the job. Steps run as soon as their inputs are ready, yet the result
// is that of running them in order: the same warnings, the same error, and the outputs
// of just the steps before a failure. With shared, which may be nil, steps that
// all runs have in common are done once. Release the outcome after use.
func (j *Job) Run(ctx context.Context, shared *Shared, events Events) (*Outcome, error) {
	const fewestSlots = 4 // a stage may well be waiting for something other than a core
	r := &run{Job: j, events: events, shared: shared, slots: make(chan struct{}, max(fewestSlots, runtime.GOMAXPROCS(0)))}
	if j.given != nil {
		r.given = client.NewValue(*j.given)
		defer r.given.Release()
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
		if !t.borrowed {
			t.product.discardOutputs()
		}
	}
	last := r.tasks[len(r.tasks)-1]
	if err != nil {
		last.take()
		return nil, err
	}
	outcome.value, outcome.Release = last.product.value, sync.OnceFunc(last.take)
	return outcome, nil
}

func (r *run) makeTasks(ctx context.Context) {
	for _, step := range r.Steps {
		t := &task{done: make(chan struct{})}
		t.ctx, t.cancel = context.WithCancel(ctx)
		t.readers.Store(1) // the task itself, or for the last one the outcome
		r.tasks = append(r.tasks, t)
		for _, from := range step.From {
			if from != planning.Given {
				r.tasks[from].readers.Add(1)
			}
		}
	}
}

func (r *run) cancelFrom(first int) {
	for _, t := range r.tasks[first:] {
		t.cancel()
	}
}

// take counts one reader off, and frees the value after the last.
func (t *task) take() {
	if t.readers.Add(-1) == 0 && !t.borrowed && t.product.value != nil {
		t.product.value.Release()
	}
}

func (r *run) perform(i int) {
	t, step := r.tasks[i], r.Steps[i]
	inputs, err := r.awaitInputs(step)
	switch {
	case err != nil:
		t.product = &product{err: err}
	case r.shared.Covers(step):
		t.borrowed = true
		t.product = r.shared.get(t.ctx, step.ID, func(ctx context.Context) *product { return r.produce(ctx, step, inputs) })
	default:
		t.product = r.produce(t.ctx, step, inputs)
	}
	if err == nil && t.product.err != nil && t.ctx.Err() == nil {
		r.cancelFrom(i + 1)
	}
	close(t.done)
	for _, from := range step.From {
		if from != planning.Given {
			r.tasks[from].take()
		}
	}
	if i < len(r.tasks)-1 {
		t.take()
	}
}

// awaitInputs waits for every input, even after one has failed, so that each can be counted off.
func (r *run) awaitInputs(step *planning.Step) (inputs []*client.Value, err error) {
	for _, from := range step.From {
		if from == planning.Given {
			inputs = append(inputs, r.given)
			continue
		}
		source := r.tasks[from]
		if <-source.done; source.product.err != nil {
			err = source.product.err
		}
		inputs = append(inputs, source.product.value)
	}
	return inputs, err
}

// collect takes the steps in order, and makes their warnings and outputs public.
func (r *run) collect(ctx context.Context) (*Outcome, error) {
	outcome := &Outcome{}
	for _, t := range r.tasks {
		<-t.done
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		written, err := t.product.publish(ctx, r.host.config.Stdout, r.events.Warn)
		if err != nil {
			return nil, err
		}
		outcome.Written = append(outcome.Written, written...)
	}
	outcome.Summary, outcome.Others = r.tasks[len(r.tasks)-1].product.summary, r.otherAnswers()
	return outcome, nil
}

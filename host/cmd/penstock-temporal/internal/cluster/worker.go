package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"
)

// Work serves a task queue until ctx ends. The policy of config must have a root, free of links.
func Work(
	ctx context.Context, server client.Client, taskQueue string, jobs int, config runner.Config, console *cli.Console,
) error {
	const maxPollers = 16
	a := &activities{jobs: jobs, batches: newOpenBatches(config, console)}
	defer a.batches.close()
	fatal := make(chan error, 1)
	w := worker.New(server, taskQueue, worker.Options{
		MaxConcurrentActivityExecutionSize: jobs,
		MaxConcurrentActivityTaskPollers:   min(jobs, maxPollers),
		MaxHeartbeatThrottleInterval:       time.Second / 4, // startHeartbeats sets the pace
		BackgroundActivityContext:          ctx,
		WorkerStopTimeout:                  3 * time.Second,
		DisableEagerActivities:             true,
		OnFatalError:                       func(err error) { fatal <- err },
	})
	registerWorkflows(w)
	w.RegisterActivityWithOptions(a.check, activity.RegisterOptions{Name: checkActivity})
	w.RegisterActivityWithOptions(a.row, activity.RegisterOptions{Name: rowActivity})
	w.RegisterActivityWithOptions(a.giveUp, activity.RegisterOptions{Name: giveUpActivity})
	if err := w.Start(); err != nil {
		return fmt.Errorf("cannot start the worker: %w", err)
	}
	defer w.Stop()
	console.Printf("serving the task queue %q, %d at once, under %s", taskQueue, jobs, config.Policy.Root)
	select {
	case err := <-fatal:
		return err
	case <-ctx.Done():
		return nil
	}
}

func registerWorkflows(r interface {
	RegisterWorkflowWithOptions(any, workflow.RegisterOptions)
},
) {
	r.RegisterWorkflowWithOptions(runBatch, workflow.RegisterOptions{Name: batchWorkflow})
	r.RegisterWorkflowWithOptions(runPart, workflow.RegisterOptions{Name: partWorkflow})
}

type activities struct {
	jobs    int
	batches *openBatches
}

// check refuses a batch before any row runs, or else notes the state of its inputs.
func (a *activities) check(ctx context.Context, t task) error {
	return a.perform(ctx, t, func(b *openBatch) error {
		inputs := map[string]stamp{}
		note := func(path string) {
			if _, noted := inputs[path]; !noted && a.batches.confine(path) == nil {
				inputs[path] = stampOf(path)
			}
		}
		if err := b.session.Check(ctx, batch.CheckOptions{Jobs: a.jobs, Input: note}); err != nil {
			return err
		}
		return b.folder.write(inputsFile, inputs)
	})
}

// row runs one row. The activity succeeds whatever the row's status, so a bad row is not tried again.
func (a *activities) row(ctx context.Context, t task) error {
	return a.record(ctx, t, func(s *batch.Session) batch.Result { return s.Row(ctx, t.Row) })
}

func (a *activities) giveUp(ctx context.Context, t task) error {
	return a.record(ctx, t, func(*batch.Session) batch.Result {
		return batch.Result{
			Status:  batch.StatusError,
			Message: fmt.Sprintf("given up after %d attempts, the last of which lost its worker", maxAttempts),
		}
	})
}

func (a *activities) record(ctx context.Context, t task, find func(*batch.Session) batch.Result) error {
	return a.perform(ctx, t, func(b *openBatch) error {
		if t.Row < 0 || t.Row >= b.session.Len() {
			return batch.Refusef(flow.CodeBadBatch, b.session.Table, "there is no row %d", t.Row+1)
		}
		if b.folder.has(rowFile(t.Row)) {
			return nil // a worker was lost between finishing the row and saying so
		}
		result := find(b.session)
		if err := ctx.Err(); err != nil {
			return err
		}
		return b.folder.write(rowFile(t.Row), result)
	})
}

// perform does work with heartbeats, and tells Temporal which failures another attempt would only repeat.
func (a *activities) perform(ctx context.Context, t task, work func(*openBatch) error) error {
	defer startHeartbeats(ctx)()
	err := a.batches.use(t.Folder, work)
	if err == nil || ctx.Err() != nil {
		return err
	}
	if refusal, ok := errors.AsType[*flow.InputError](err); ok && cli.ExitCode(err) == cli.ExitBadInput {
		return refuse(refusal)
	}
	if isPluginFailure(err) {
		return temporal.NewNonRetryableApplicationError(truncate(err.Error()), "PluginFailure", nil)
	}
	return err
}

func startHeartbeats(ctx context.Context) (stop func()) {
	ctx, stop = context.WithCancel(ctx)
	interval := max(activity.GetInfo(ctx).HeartbeatTimeout, time.Second) / 4
	go func() {
		for {
			select {
			case <-time.After(interval):
				activity.RecordHeartbeat(ctx)
			case <-ctx.Done():
				return
			}
		}
	}()
	return stop
}

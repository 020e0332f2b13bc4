// Package cluster runs batches on Temporal. A batch is a workflow, whose children
// each take a part of the table and make an activity of each row. Payloads hold
// row numbers and the path of the batch's folder; all else is in that folder.
package cluster

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"
)

// Running batches are replayed against this code. A change to the commands that a
// workflow makes, or to these numbers, needs new names or workflow.GetVersion.
const (
	batchWorkflow  = "penstock.v1.batch"
	partWorkflow   = "penstock.v1.part"
	checkActivity  = "penstock.v1.check"
	rowActivity    = "penstock.v1.row"
	giveUpActivity = "penstock.v1.give-up"

	// partRows and runParts bound the history of a part and of one run of a batch.
	partRows = 250
	runParts = 500
	// maxAttempts ends a row that takes down every worker it reaches.
	maxAttempts = 10
	// longestActivity stands in for no limit, which Temporal does not allow. Heartbeats find a lost worker.
	longestActivity = 365 * 24 * time.Hour

	// WidestWindow is the most rows that can be queued or running at once.
	WidestWindow = partRows * runParts
)

// span is the input of the workflows: rows from First up to End.
type span struct {
	Folder    string        `json:"folder"`
	First     int           `json:"first"`
	End       int           `json:"end"`
	Window    int           `json:"window"`
	Heartbeat time.Duration `json:"heartbeat"`
}

// task is the input of the activities.
type task struct {
	Folder string `json:"folder"`
	Row    int    `json:"row"`
}

func (s span) withActivityOptions(ctx workflow.Context) workflow.Context {
	return workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: longestActivity, HeartbeatTimeout: s.Heartbeat,
		RetryPolicy: &temporal.RetryPolicy{MaximumAttempts: maxAttempts, MaximumInterval: time.Minute},
	})
}

func runBatch(ctx workflow.Context, s span) error {
	if s.First == 0 {
		check := workflow.ExecuteActivity(s.withActivityOptions(ctx), checkActivity, task{Folder: s.Folder})
		if err := check.Get(ctx, nil); err != nil {
			return err
		}
	}
	parts := newGroup(ctx)
	for started := 0; started < runParts && s.First < s.End; started++ {
		if err := parts.waitUntil((s.Window - 1) / partRows); err != nil {
			return err
		}
		part := s
		part.End = min(s.First+partRows, s.End)
		id := fmt.Sprintf("%s/rows-%d-%d", workflow.GetInfo(ctx).WorkflowExecution.ID, part.First+1, part.End)
		parts.add(workflow.ExecuteChildWorkflow(workflow.WithWorkflowID(ctx, id), partWorkflow, part), nil)
		s.First = part.End
	}
	if err := parts.waitUntil(0); err != nil || s.First >= s.End {
		return err
	}
	return workflow.NewContinueAsNewError(ctx, batchWorkflow, s)
}

func runPart(ctx workflow.Context, s span) error {
	ctx = s.withActivityOptions(ctx)
	rows := newGroup(ctx)
	for row := s.First; row < s.End; row++ {
		if err := rows.waitUntil(s.Window - 1); err != nil {
			return err
		}
		t := task{s.Folder, row}
		rows.add(workflow.ExecuteActivity(ctx, rowActivity, t), func(err error) error {
			if temporal.IsTimeoutError(err) {
				rows.add(workflow.ExecuteActivity(ctx, giveUpActivity, t), nil)
				return nil
			}
			return err
		})
	}
	return rows.waitUntil(0)
}

// group counts the futures that are still open, and keeps the first failure.
type group struct {
	ctx      workflow.Context
	selector workflow.Selector
	open     int
	err      error
}

func newGroup(ctx workflow.Context) *group {
	return &group{ctx: ctx, selector: workflow.NewSelector(ctx)}
}

// add watches a future. If that fails and onFailure is not nil, the error that onFailure returns counts instead.
func (g *group) add(future workflow.Future, onFailure func(error) error) {
	g.open++
	g.selector.AddFuture(future, func(f workflow.Future) {
		g.open--
		g.err = f.Get(g.ctx, nil)
		if g.err != nil && onFailure != nil {
			g.err = onFailure(g.err)
		}
	})
}

// waitUntil returns when at most the given number of futures are open, or when one has failed.
func (g *group) waitUntil(open int) error {
	for g.err == nil && g.open > max(open, 0) {
		g.selector.Select(g.ctx)
	}
	return g.err
}

package cluster

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/testsuite"
	"go.temporal.io/sdk/workflow"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newEnvironment(activities map[string]func(task) error) *testsuite.TestWorkflowEnvironment {
	suite := &testsuite.WorkflowTestSuite{}
	suite.SetLogger(log.NewStructuredLogger(slog.New(slog.DiscardHandler)))
	env := suite.NewTestWorkflowEnvironment()
	env.SetTestTimeout(time.Minute)
	for name, perform := range activities {
		env.RegisterActivityWithOptions(func(_ context.Context, t task) error {
			return perform(t)
		}, activity.RegisterOptions{Name: name})
	}
	return env
}

// runsOf follows a batch through its runs, and returns the parts that each started.
func runsOf(t *testing.T, s span) (runs [][]span) {
	for {
		var parts []span
		open := 0
		env := newEnvironment(map[string]func(task) error{checkActivity: func(task) error { return nil }})
		env.RegisterWorkflowWithOptions(runBatch, workflow.RegisterOptions{Name: batchWorkflow})
		env.RegisterWorkflowWithOptions(func(ctx workflow.Context, part span) error {
			parts, open = append(parts, part), open+1
			if open*partRows > s.Window {
				t.Errorf("%d parts are open at once", open)
			}
			defer func() { open-- }()
			return workflow.Sleep(ctx, time.Minute)
		}, workflow.RegisterOptions{Name: partWorkflow})
		env.ExecuteWorkflow(batchWorkflow, s)
		runs = append(runs, parts)
		next, continued := errors.AsType[*workflow.ContinueAsNewError](env.GetWorkflowError())
		if !continued {
			must(t, env.GetWorkflowError())
			return runs
		}
		must(t, converter.GetDefaultDataConverter().FromPayloads(next.Input, &s))
	}
}

func TestAnyNumberOfRowsStaysWithinTemporalsLimits(t *testing.T) {
	// These are where the server starts to warn. Its hard limits are 51,200 events, 50 MB and 2 MB.
	const mostEvents, mostHistory, mostPayload, mostPending, mostMessage = 10_240, 10 << 20, 256 << 10, 2000, 4 << 20
	// At worst each event that wakes a workflow gets a workflow task of three events to itself.
	const eventsPerRow, eventsPerPart, otherEvents, bytesPerEvent = 2 * (3 + 3), 3 + 2*3, 20, 1000
	for _, rows := range []int{100_000, partRows*runParts + 1} {
		s := span{Folder: strings.Repeat("x", longestFolder), End: rows, Window: 1000, Heartbeat: time.Minute}
		payload, err := converter.GetDefaultDataConverter().ToPayload(s)
		must(t, err)
		fits := func(what string, commands, eventsEach int) {
			events := otherEvents + commands*eventsEach
			sent := commands * (payload.Size() + bytesPerEvent)
			if events > mostEvents || 2*sent+events*bytesPerEvent > mostHistory || commands > mostPending ||
				sent > mostMessage || payload.Size() > mostPayload {
				t.Fatalf("%s of %d rows has %d events, and sends %d commands in %d bytes",
					what, rows, events, commands, sent)
			}
		}
		covered := map[int]int{}
		for _, parts := range runsOf(t, s) {
			fits("a run", len(parts), eventsPerPart)
			for _, part := range parts {
				fits("a part", part.End-part.First, eventsPerRow)
				for row := part.First; row < part.End; row++ {
					covered[row]++
				}
			}
		}
		for row := range rows {
			if covered[row] != 1 || len(covered) != rows {
				t.Fatalf("row %d of %d is in %d parts", row, len(covered), covered[row])
			}
		}
	}
}

func TestARowThatLosesEveryWorkerIsGivenUpAndTheOthersGoOn(t *testing.T) {
	var attempts, givenUp [3]atomic.Int32
	env := newEnvironment(map[string]func(task) error{
		rowActivity: func(t task) error {
			attempts[t.Row].Add(1)
			if t.Row == 1 {
				return temporal.NewTimeoutError(enums.TIMEOUT_TYPE_HEARTBEAT, nil)
			}
			return nil
		},
		giveUpActivity: func(t task) error { givenUp[t.Row].Add(1); return nil },
	})
	registerWorkflows(env)
	env.ExecuteWorkflow(partWorkflow, span{End: 3, Window: 1, Heartbeat: time.Minute})
	must(t, env.GetWorkflowError())
	for row, want := range [][2]int32{{1, 0}, {maxAttempts, 1}, {1, 0}} {
		if got := [2]int32{attempts[row].Load(), givenUp[row].Load()}; got != want {
			t.Errorf("row %d was tried and given up %v times, want %v", row, got, want)
		}
	}
}

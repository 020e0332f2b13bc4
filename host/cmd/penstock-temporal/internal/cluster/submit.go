package cluster

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/batch"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/converter"
)

const (
	// folderMemo is the key under which a workflow's memo has its folder.
	folderMemo = "folder"
	// longestFolder bounds the one part of a payload that is not a number, as JSON spells it.
	longestFolder = 2000
)

// Submission says how a batch is to be run.
type Submission struct {
	// ID names the workflow. If it is empty, the batch's source does.
	ID, TaskQueue string
	// Scratch is where the batch's folder is made.
	Scratch string
	// Window is about how many rows are queued or running at once.
	Window    int
	Heartbeat time.Duration
}

// submitter is one call of [Submission.Submit].
type submitter struct {
	Submission
	server  client.Client
	batch   *batch.Batch
	console *cli.Console
}

// Submit starts a batch, or attaches to it if it runs or has results that nobody
// has printed. It then reports every row. If ctx ends, the batch goes on.
func (s Submission) Submit(
	ctx context.Context, server client.Client, b *batch.Batch, report *batch.Report, console *cli.Console,
) error {
	if s.ID == "" {
		s.ID = defaultID(b.Source)
	}
	sub := &submitter{s, server, b, console}
	f, err := sub.attach(ctx)
	attached := f.Root != nil
	if err == nil && !attached {
		f, err = sub.start(ctx)
	}
	if err != nil {
		return err
	}
	sub.warnIfUnserved(ctx)
	over, err := sub.follow(ctx, f, report, attached)
	if over {
		sub.remove(f)
		return err
	}
	f.close()
	console.Printf("the batch is still on the cluster: run the same command to attach to it, or end it with: "+
		"temporal workflow cancel --workflow-id %s", s.ID)
	return err
}

// defaultID names a batch by its paths and settings. The text that is hashed must never change,
// or a newer command would not find a batch that an older one has submitted.
func defaultID(s batch.Source) string {
	text := fmt.Appendf(nil, "{%q %q %q %q}", s.Dir, s.Pipeline, s.Table, s.Set)
	return fmt.Sprintf("penstock-%.8x", sha256.Sum256(text))
}

// attach returns the folder of the batch to follow, or none if a new one is to be started.
func (s *submitter) attach(ctx context.Context) (folder, error) {
	described, err := s.server.DescribeWorkflow(ctx, s.ID, "")
	if _, unknown := errors.AsType[*serviceerror.NotFound](err); unknown {
		return folder{}, nil
	} else if err != nil {
		return folder{}, fmt.Errorf("cannot look for the batch: %w", err)
	}
	info := described.RawResponse.GetWorkflowExecutionInfo()
	var path string
	if memo := info.GetMemo().GetFields()[folderMemo]; memo != nil {
		_ = converter.GetDefaultDataConverter().FromPayload(memo, &path) // without a path, it is not a batch
	}
	f, difference := s.reopen(path)
	status := info.GetStatus()
	running := status == enums.WORKFLOW_EXECUTION_STATUS_RUNNING ||
		status == enums.WORKFLOW_EXECUTION_STATUS_CONTINUED_AS_NEW
	switch {
	case difference == "" && (running || status == enums.WORKFLOW_EXECUTION_STATUS_COMPLETED):
		s.console.Printf("attached to the batch %s", s.ID)
		return f, nil
	case running:
		if f.Root != nil {
			f.close()
		}
		return folder{}, batch.Refusef(flow.CodeBadBatch, "", "the batch %s is still running, but %s; "+
			"end it with: temporal workflow cancel --workflow-id %[1]s", s.ID, difference)
	case f.Root != nil:
		s.remove(f)
	}
	return folder{}, nil
}

// reopen returns the folder of an earlier batch, if it is there, and says how that batch differs from this one.
func (s *submitter) reopen(path string) (f folder, difference string) {
	if filepath.Dir(path) != filepath.Clean(s.Scratch) || !strings.HasPrefix(filepath.Base(path), folderPrefix) {
		return f, "it was submitted with other paths"
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return f, "its folder is gone"
	}
	f = folder{root}
	var r request
	if f.read(requestFile, &r) != nil || r.Digest != s.batch.Digest() {
		return f, "the pipeline, the table or a flag such as --set has changed"
	}
	var inputs map[string]stamp
	_ = f.read(inputsFile, &inputs) // before the check there is none, and no row has run
	for input, then := range inputs {
		if input != s.batch.Pipeline && input != s.batch.Table && stampOf(input) != then {
			return f, input + " has changed"
		}
	}
	return f, ""
}

func (s *submitter) start(ctx context.Context) (folder, error) {
	f, err := s.makeFolder()
	if err != nil {
		return f, batch.Refusef(flow.CodeUnwritable, s.Scratch,
			"cannot make the batch's folder here: %v; name another place with --scratch", err)
	}
	options := client.StartWorkflowOptions{
		ID: s.ID, TaskQueue: s.TaskQueue, Memo: map[string]any{folderMemo: f.Name()},
		WorkflowExecutionErrorWhenAlreadyStarted: true,
	}
	// An interrupt must not leave it open whether the workflow exists.
	_, err = s.server.ExecuteWorkflow(context.WithoutCancel(ctx), options, batchWorkflow,
		span{Folder: f.Name(), End: s.batch.Len(), Window: s.Window, Heartbeat: s.Heartbeat})
	if err != nil {
		s.remove(f)
		return f, fmt.Errorf("cannot start the batch: %w", err)
	}
	s.console.Printf("started the batch %s", s.ID)
	return f, nil
}

func (s *submitter) makeFolder() (folder, error) {
	path := filepath.Join(s.Scratch, folderPrefix+rand.Text())
	if encoded, _ := json.Marshal(path); len(encoded) > longestFolder {
		return folder{}, errors.New("the path is too long")
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return folder{}, err
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return folder{}, err
	}
	f := folder{root}
	if err = f.write(requestFile, request{requestVersion, s.batch.Source, s.batch.Digest()}); err != nil {
		s.remove(f)
	}
	return f, err
}

// remove deletes a batch's folder. The request goes first, so that nobody attaches to half a folder.
func (s *submitter) remove(f folder) {
	_ = f.Remove(requestFile) // it goes with the rest otherwise
	f.close()
	if err := os.RemoveAll(f.Name()); err != nil {
		s.console.Printf("warning: could not clean up: %v", err)
	}
}

func (s *submitter) warnIfUnserved(ctx context.Context) {
	queue, err := s.server.DescribeTaskQueue(ctx, s.TaskQueue, enums.TASK_QUEUE_TYPE_WORKFLOW)
	if err == nil && len(queue.GetPollers()) == 0 {
		s.console.Printf("waiting for a worker on the task queue %q", s.TaskQueue)
	}
}

package batch

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

// The statuses that a row can have beside those of a solution.
const (
	// StatusError is that of a row that could not be run to its end.
	StatusError = "error"
	// StatusDone is that of a pipeline that ends without a solution.
	StatusDone = "done"
)

// Result is what became of one row.
type Result struct {
	Status string      `json:"status"`
	Value  json.Number `json:"value,omitempty"`
	Cost   json.Number `json:"cost,omitempty"`
	Changes
	Message string `json:"message,omitempty"`
	// Warnings are for standard error.
	Warnings []string `json:"warnings,omitempty"`
	// FailedOnWarning marks an error that is only a warning, in a batch that is to have none.
	FailedOnWarning bool `json:"failed_on_warning,omitempty"`
}

// Session runs the rows of a batch in this process. They share its plugins, and
// the stages that depend on no column. It is safe for concurrent use.
type Session struct {
	*Batch
	host   *runner.Host
	shared *runner.Shared
}

// Open returns a session, which starts nothing until it is needed. Close it after use.
func (b *Batch) Open(config runner.Config) (*Session, error) {
	if err := CheckTemporaryFolder(); err != nil {
		return nil, err
	}
	if b.tookStdin() {
		config.Stdin = nil
	}
	host, err := runner.New(config)
	if err != nil {
		return nil, err
	}
	return &Session{b, host, runner.NewShared(b.Columns())}, nil
}

// CheckTemporaryFolder fails where every row would, for want of a place for temporary files.
func CheckTemporaryFolder() error { return inPrivateFolder(func(string) error { return nil }) }

// Close ends the plugins and removes the temporary files.
func (s *Session) Close() error {
	s.shared.Close()
	return s.host.Close()
}

func (s *Session) prepare(ctx context.Context, row int, draft bool) (*runner.Job, error) {
	return s.host.Prepare(ctx, s.pipeline,
		runner.Setup{Arguments: s.arguments(row), Protected: []string{s.Table}, Draft: draft})
}

// Row runs one row, counted from 0. Whatever goes wrong with it is in the result, which means nothing if ctx has ended.
func (s *Session) Row(ctx context.Context, row int) Result {
	job, err := s.prepare(ctx, row, false)
	if err != nil {
		return s.failure(err)
	}
	result, _ := s.run(ctx, job)
	return result
}

func (s *Session) failure(err error) Result {
	result := Result{Status: StatusError, Message: s.oneLine(err.Error())}
	if faults := faultsOf(err); endsOnWarning(faults) {
		result.FailedOnWarning = true
		for _, warning := range faults[:len(faults)-1] {
			result.Warnings = append(result.Warnings, s.shorten(warning.String()))
		}
	}
	return result
}

// run also returns the paths that the job wrote.
func (s *Session) run(ctx context.Context, job *runner.Job) (result Result, written []string) {
	var warnings []string
	warn := func(fault flow.Fault) { warnings = append(warnings, s.shorten(fault.String())) }
	for _, fault := range job.Warnings {
		warn(fault)
	}
	outcome, err := job.Run(ctx, s.shared, runner.Events{Warn: warn})
	var changes Changes
	if err == nil {
		defer outcome.Release()
		if s.Changes {
			changes, err = s.changesOf(job, outcome)
		}
	}
	if err != nil {
		result = s.failure(err)
		result.Warnings = append(warnings, result.Warnings...)
		return result, nil
	}
	result = Result{Status: StatusDone, Changes: changes, Message: s.oneLine(outcome.Explanation), Warnings: warnings}
	if outcome.Solution != nil {
		result.Status = string(outcome.Solution.Status)
	}
	value, cost := cli.Objective(outcome.Solution)
	result.Value, result.Cost = numberOf(value), numberOf(cost)
	for _, file := range outcome.Written {
		written = append(written, file.Path)
	}
	return result, written
}

// faultsOf returns nil for an error that is not bad input.
func faultsOf(err error) []flow.Fault {
	if refusal, ok := errors.AsType[*flow.InputError](err); ok && cli.ExitCode(err) == cli.ExitBadInput {
		return refusal.Faults
	}
	return nil
}

// endsOnWarning reports whether faults are those of [runner.RefuseWarnings].
func endsOnWarning(faults []flow.Fault) bool {
	return len(faults) > 0 && faults[len(faults)-1].Code == flow.CodeFailOnWarning
}

// Package host runs pipelines from a Go program. The built-in stages run in the
// program's own process, so it needs no penstock binary; a plugin that the pipeline
// names is started, supervised and ended as by the command.
package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
)

// Result is the value of a pipeline's last stage. It depends on no file or process.
type Result struct {
	// Value has the network and, if a stage solved it, the verified solution. If the last stage gave
	// a table, it has that, along with any solution that the table was made from and its network.
	plugin.Value
	// Kept has the values that [WithKept] asked for, by the ids of their stages.
	Kept map[string]*plugin.Value
	// Warnings are in the order of the stages, each once.
	Warnings []flow.Fault
}

// Run validates a pipeline, runs it until it is done or ctx ends, and cleans up.
//
// Like [algorithms.Solve], it returns an infeasible or unbounded result together with
// a [*flow.InfeasibleError] or [*flow.UnboundedError]. After any other error the result
// is nil; a [*flow.InputError] then lists the faults of the pipeline or of its data,
// and a [github.com/penstock-flow/penstock/plugin/client.Error] names a plugin that failed.
//
// If [pipelines.Pipeline.FailOnWarning] is set, the first stage that warns ends the run. The
// [*flow.InputError] lists its warnings, and then a fault with [flow.CodeFailOnWarning].
func Run(ctx context.Context, p *pipelines.Pipeline, options ...Option) (result *Result, err error) {
	s := settingsOf(options)
	var explanation error
	err = s.withJob(ctx, p, func(job *runner.Job) (err error) {
		if result, err = s.run(ctx, job); err == nil {
			explanation = explain(job, result)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return result, explanation
}

// Validate makes the checks with which [Run] begins, and runs no stage. It starts
// the plugins that the pipeline names, to ask for their specs.
func Validate(ctx context.Context, p *pipelines.Pipeline, options ...Option) (warnings []flow.Fault, err error) {
	err = settingsOf(options).withJob(ctx, p, func(job *runner.Job) error {
		warnings = job.Warnings
		return nil
	})
	return warnings, err
}

// withJob validates a pipeline, calls use with it, and ends its plugins afterwards.
func (s *settings) withJob(ctx context.Context, p *pipelines.Pipeline, use func(*runner.Job) error) error {
	for _, given := range s.setup.Given {
		if err := checkGiven(given); err != nil {
			return err
		}
		if given.Value.Network != nil && !usesRead(p) {
			s.config.Spell = spellReadAsGo
		}
	}
	h, err := runner.New(s.config)
	if err != nil {
		return err
	}
	job, err := h.Prepare(ctx, p, s.setup)
	if err == nil {
		err = use(job)
	}
	return cmp.Or(err, h.Close())
}

// explain returns the error that stands beside an infeasible or unbounded result, and nil for any other.
func explain(job *runner.Job, result *Result) error {
	if result.Solution == nil {
		return nil
	}
	err := periods.Reword(result.Network, algorithms.Explain(result.Network, result.Solution))
	if infeasible, ok := errors.AsType[*flow.InfeasibleError](err); ok {
		infeasible.Message = job.Word(infeasible.Message, infeasible.Advice)
	}
	return err
}

const readStage = "read"

func usesRead(p *pipelines.Pipeline) bool {
	return slices.ContainsFunc(p.Stages, func(s pipelines.Stage) bool { return s.Use.Text == readStage })
}

// spellReadAsGo serves a program that builds the network itself, and so has no stage read to give options to.
func spellReadAsGo(option flow.Option) string {
	if option.Stage == readStage {
		return option.Go
	}
	return ""
}

// checkGiven refuses an unsound value from the program, which no reader has checked.
func checkGiven(given runner.Given) error {
	t, net := given.Value.Table, given.Value.Network
	switch {
	case net != nil:
		_, err := algorithms.Check(net)
		return err
	case t == nil && given.Value.History == nil:
		return errors.New("host: WithNetwork was given no network")
	case t == nil:
		return fmt.Errorf("host: WithTable was given no table for %q", given.ID)
	}
	for _, c := range t.Columns {
		if c.Role != "" || c.Cells.Len() != t.NumRows() {
			return fmt.Errorf("host: the column %q of the table %q does not have a cell for each row", c.Name, given.ID)
		}
	}
	return nil
}

func (s *settings) run(ctx context.Context, job *runner.Job) (*Result, error) {
	result := &Result{Warnings: job.Warnings}
	s.events.Warn = func(fault flow.Fault) { result.Warnings = append(result.Warnings, fault) }
	outcome, err := job.Run(ctx, nil, s.events)
	if err != nil {
		return nil, err
	}
	defer outcome.Release()
	value, err := outcome.LoadWithRoutes()
	if err != nil {
		return nil, err
	}
	result.Value = *value
	if len(s.setup.Kept) > 0 {
		result.Kept, err = outcome.LoadKept()
	}
	return result, err
}

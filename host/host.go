// Package host runs pipelines from a Go program. The built-in stages run in the
// program's own process, so it needs no penstock binary; a plugin that the pipeline
// names is started, supervised and ended as by the command.
package host

import (
	"context"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/planning"
	"github.com/penstock-flow/penstock/host/internal/runner"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
)

// Result is the value of a pipeline's last stage. It depends on no file or process.
type Result struct {
	// Value has the network and, if a stage solved it, the verified solution.
	plugin.Value
	// Warnings are in the order of the stages.
	Warnings []flow.Fault
}

// Option changes how [Run] runs a pipeline.
type Option func(*settings)

type settings struct {
	config runner.Config
	setup  runner.Setup
	events runner.Events
}

// WithNetwork hands net to the first stage, and to any stage that has "from: input".
// The pipeline then needs no read stage. The network is not changed.
func WithNetwork(net *flow.Network) Option {
	return func(s *settings) { s.setup.Given = &plugin.Value{Network: net} }
}

// WithParam sets a parameter as --set does: a path in it is relative to the working directory.
func WithParam(name, value string) Option {
	return func(s *settings) { s.setup.Arguments[name] = planning.Argument{Value: value} }
}

// WithPlugin offers the stages and selectors of p as NAME/…, in this process.
// It takes the place of a plugin of that name which the pipeline declares.
func WithPlugin(name string, p plugin.Plugin) Option {
	return func(s *settings) { s.config.Plugins[name] = p }
}

// WithStreams says what the path "-" reads and writes. Without a stream, that use of the path is a fault.
func WithStreams(in io.Reader, out io.Writer) Option {
	return func(s *settings) { s.config.Stdin, s.config.Stdout = in, out }
}

// WithProgress has report called with the counters of a stage at work. It must be
// quick, safe for concurrent use, and not keep the map.
func WithProgress(report func(stageID string, counters map[string]int64)) Option {
	return func(s *settings) {
		s.events.Progress = func(step *planning.Step, counters map[string]int64) { report(step.ID, counters) }
	}
}

// Run validates a pipeline, runs it until it is done or ctx ends, and cleans up.
//
// Like [algorithms.Solve], it returns an infeasible or unbounded result together with
// a [*flow.InfeasibleError] or [*flow.UnboundedError]. After any other error the result
// is nil; a [*flow.InputError] then lists the faults of the pipeline or of its data.
func Run(ctx context.Context, p *pipelines.Pipeline, options ...Option) (*Result, error) {
	s := settings{
		config: runner.Config{Plugins: map[string]plugin.Plugin{}},
		setup:  runner.Setup{Arguments: map[string]planning.Argument{}},
	}
	for _, option := range options {
		option(&s)
	}
	if err := checkGiven(s.setup.Given); err != nil {
		return nil, err
	}
	h, err := runner.New(s.config)
	if err != nil {
		return nil, err
	}
	result, err := s.run(ctx, h, p)
	if closeErr := h.Close(); err == nil {
		err = closeErr
	}
	switch {
	case err != nil:
		return nil, err
	case result.Solution == nil:
		return result, nil
	}
	return result, algorithms.Explain(result.Network, result.Solution)
}

// checkGiven does for a program's network what a reader does for a file's.
func checkGiven(given *plugin.Value) error {
	switch {
	case given == nil:
		return nil
	case given.Network == nil:
		return errors.New("host: WithNetwork was given no network")
	}
	_, err := algorithms.Check(given.Network)
	return err
}

func (s *settings) run(ctx context.Context, h *runner.Host, p *pipelines.Pipeline) (*Result, error) {
	job, err := h.Prepare(ctx, p, s.setup)
	if err != nil {
		return nil, err
	}
	result := &Result{Warnings: job.Warnings}
	s.events.Warn = func(fault flow.Fault) { result.Warnings = append(result.Warnings, fault) }
	outcome, err := job.Run(ctx, nil, s.events)
	if err != nil {
		return nil, err
	}
	defer outcome.Release()
	value, err := outcome.Load()
	if err != nil {
		return nil, err
	}
	result.Value = *value
	return result, nil
}

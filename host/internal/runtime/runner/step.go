package runner

import (
	"context"
	"errors"
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

// produce runs one step, and runs it again alone if its process died while others were using it.
func (r *run) produce(ctx context.Context, step *planning.Step, inputs []*client.Value) *stepResult {
	select {
	case r.slots <- struct{}{}:
		defer func() { <-r.slots }()
	case <-ctx.Done():
		return &stepResult{err: context.Cause(ctx)}
	}
	var p *stepResult
	attempt := func() { p = r.attempt(ctx, step, inputs) }
	overlapped, err := r.host.gate.together(ctx, attempt)
	if err == nil && crashed(p.err) && (overlapped || r.shared != nil) {
		p.discardOutputs()
		err = r.host.gate.alone(ctx, attempt)
	}
	if err != nil {
		return &stepResult{err: err}
	}
	return p
}

func crashed(err error) bool {
	failure, ok := errors.AsType[*client.Error](err)
	return ok && failure.Crashed
}

func (r *run) attempt(ctx context.Context, step *planning.Step, inputs []*client.Value) *stepResult {
	p := &stepResult{}
	paths, err := r.openFiles(ctx, step, p)
	if err != nil {
		return &stepResult{err: err}
	}
	c, err := r.plugin(ctx, step.Plugin)
	if err != nil {
		return &stepResult{err: err}
	}
	words := wording{spell: r.host.config.Spell, speaker: step, steps: r.Steps}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	request := client.Request{
		Step: step.ID, Stage: step.Spec.Name, Options: step.Options(paths), Inputs: inputs, Plugin: r.plugin,
		Warn: func(fault flow.Fault) {
			p.warn(words.fault(r.locate(fault)))
			if fault.Code == flow.CodeLargeOutput {
				r.warnEarly(step, p, stop)
			}
		},
	}
	if progress := r.events.Progress; progress != nil {
		request.Progress = func(counters map[string]int64) {
			if ctx.Err() == nil { // a stage that was left behind may go on reporting
				progress(step, counters)
			}
		}
	}
	if r.events.Start != nil {
		r.events.Start(step)
	}
	start := time.Now()
	if p.value, err = r.host.callWithin(ctx, step, c, request); err != nil {
		p.err = words.err(r.locateAll(blameTemporaryFolder(err)))
		if errors.Is(context.Cause(ctx), errWarned) {
			r.failAtWarnings(p)
		}
	} else {
		p.summary = p.value.Summary()
		p.summary.Explanation = r.Word(p.summary.Explanation, p.summary.Advice)
		if r.failsOnWarning {
			r.failIfWarned(step, p)
		}
	}
	if r.events.Finish != nil {
		r.events.Finish(step, time.Since(start))
	}
	return p
}

// blameTemporaryFolder says which disk is full if a built-in stage ran out of space. Whatever the
// name of their output, those stages write only in the run's private folder.
func blameTemporaryFolder(err error) error {
	failure, ok := errors.AsType[*client.Error](err)
	if !ok || failure.Plugin != "" {
		return err
	}
	for _, full := range []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG} {
		if errors.Is(failure, full) {
			blamed := *failure
			blamed.Message = fileio.TemporaryError(os.TempDir(), full).Error()
			return &blamed
		}
	}
	return err
}

// openFiles returns the path that the stage is to open for each of its files.
func (r *run) openFiles(ctx context.Context, step *planning.Step, p *stepResult) ([]string, error) {
	paths := make([]string, len(step.Files))
	for i, file := range step.Files {
		var err error
		switch {
		case file.Output:
			paths[i], err = r.host.standIn(file.Name)
			p.outputs = append(p.outputs, output{file, paths[i]})
		case fileio.NeedsSpool(file.Path):
			paths[i], err = r.host.spool(ctx, file.Path)
		default:
			paths[i], err = fileio.Resolve(file.Path)
		}
		if err != nil {
			return nil, err
		}
	}
	return paths, nil
}

// locate names a fault's file as seen from the working directory, not from the pipeline. It
// leaves the name alone if the plan has several files of that name.
func (r *run) locate(fault flow.Fault) flow.Fault {
	path := ""
	for _, step := range r.Steps {
		for _, file := range step.Files {
			if file.Name != fault.Place.File {
				continue
			}
			if path != "" && path != file.Path {
				return fault
			}
			path = file.Path
		}
	}
	if path != "" {
		fault.Place.File = path
	}
	return fault
}

func (r *run) locateAll(err error) error {
	refusal, ok := errors.AsType[*flow.InputError](err)
	if _, failed := errors.AsType[*client.Error](err); !ok || failed {
		return err
	}
	faults := slices.Clone(refusal.Faults)
	for i := range faults {
		faults[i] = r.locate(faults[i])
	}
	return &flow.InputError{Faults: faults}
}

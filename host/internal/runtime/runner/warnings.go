package runner

import (
	"context"
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin"
)

// FailOnWarning is the option of a run that turns its warnings into bad input.
var FailOnWarning = flow.Option{Name: "fail-on-warning", Go: "Pipeline.FailOnWarning"}

// RefuseWarnings returns the bad input that ends a run at the given warnings, or nil if there are none.
// It lists them under their own codes, and then says why they count.
func RefuseWarnings(warnings []flow.Fault, spell Spelling) error {
	if len(warnings) == 0 {
		return nil
	}
	var faults []flow.Fault
	keep := onceEach(nil, func(warning flow.Fault) { faults = append(faults, warning) })
	for _, warning := range warnings {
		keep(warning)
	}
	these := "this warning"
	if len(faults) > 1 {
		these = "these warnings"
	}
	reason := flow.Place{}.Fault(flow.CodeFailOnWarning, "stopped at %s, as %s asks", these, FailOnWarning)
	return &flow.InputError{Faults: append(faults, wording{spell: spell}.fault(reason))}
}

// onceEach returns a function that passes a warning on to warn, which may be nil, unless
// it has done so before or the warning is among those already given.
func onceEach(given []flow.Fault, warn func(flow.Fault)) func(flow.Fault) {
	type identity struct {
		place   flow.Place
		message string
	}
	seen := map[identity]bool{}
	for _, warning := range given {
		seen[identity{warning.Place, warning.Message}] = true
	}
	return func(warning flow.Fault) {
		if id := (identity{warning.Place, warning.Message}); warn != nil && !seen[id] {
			seen[id] = true
			warn(warning)
		}
	}
}

// failIfWarned turns a step that succeeded with warnings into one that failed. The run then ends as
// after any failure: no stage takes the step's value, and no output from this step on is delivered.
func (r *run) failIfWarned(step *planning.Step, p *stepResult) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	counts := func(warning flow.Fault) bool { return !r.repeatsStatus(step, p, warning) }
	if slices.ContainsFunc(p.warnings, counts) {
		p.value.Release()
		p.value, p.warnings, p.err = nil, nil, RefuseWarnings(p.warnings, r.host.config.Spell)
	}
}

// errWarned is the cause with which a step is stopped at a warning.
var errWarned = errors.New("stopped at a warning")

// warnEarly deals with a step's warnings so far while it is still running, since the last of them announces long
// work. It shows them or, if the run is to have none, stops the step.
func (r *run) warnEarly(step *planning.Step, p *stepResult, stop context.CancelCauseFunc) {
	if r.failsOnWarning {
		stop(errWarned)
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	select {
	case r.tasks[slices.Index(r.Steps, step)].early <- slices.Clone(p.warnings):
	default: // they are published with the step's result in any case
	}
}

// failAtWarnings gives a step that [run.warnEarly] has stopped its warnings as its error.
func (r *run) failAtWarnings(p *stepResult) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.warnings, p.err = nil, RefuseWarnings(p.warnings, r.host.config.Spell)
}

// await waits until the task is done, and meanwhile passes its early warnings on.
func (t *task) await(warn func(flow.Fault)) {
	for {
		select {
		case <-t.done:
			return
		case warnings := <-t.early:
			for _, warning := range warnings {
				warn(warning)
			}
		}
	}
}

// repeatsStatus reports whether a warning only says that the run's own result, being infeasible
// or unbounded, has no flows to write. The status tells the caller that, and more exactly.
func (r *run) repeatsStatus(step *planning.Step, p *stepResult, warning flow.Fault) bool {
	sol := p.summary.Solution
	return warning.Code == flow.CodeNotWritten && step.Plugin == "" && sol != nil && sol.Status != flow.Optimal &&
		r.origin(step) == r.origin(r.Steps[len(r.Steps)-1])
}

// origin follows a step's value back to the step that solved it, or else made its network. A table is
// followed to its first input.
func (r *run) origin(step *planning.Step) *planning.Step {
	makesNetwork := []plugin.Effect{plugin.Reads, plugin.Transforms, plugin.Reduces}
	for sources := step.Sources(); len(sources) > 0 && !step.Solves(); sources = step.Sources() {
		switch {
		case step.Spec.Gives != plugin.NetworkShape || step.Spec.ExtraInputs > 0 && step.Spec.Effect == plugin.Writes:
			step = r.Steps[sources[0]]
		case slices.Contains(makesNetwork, step.Spec.Effect):
			return step
		default:
			step = r.Steps[sources[len(sources)-1]]
		}
	}
	return step
}

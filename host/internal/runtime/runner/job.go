package runner

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Setup is what a pipeline is prepared with.
type Setup struct {
	Arguments map[string]planning.Argument
	// Given are the values before the first stage.
	Given []Given
	// Kept are the ids of the stages whose values [Outcome.LoadKept] is to have.
	Kept []string
	// Protected are further files that no output may replace.
	Protected []string
	// Draft prepares a job that is only to be looked at: a parameter without a
	// value, a missing input and an unwritable output are then warnings, and no warning is an error.
	Draft bool
}

// Given is a value from the host's caller, under the id by which stages take it.
type Given struct {
	ID    string
	Value plugin.Value
}

// Job is a valid pipeline with its arguments. Its plan lists its files and warnings.
type Job struct {
	*planning.Plan
	host  *Host
	given []Given
	// failsOnWarning is the pipeline's FailOnWarning.
	failsOnWarning bool
}

// Prepare validates a pipeline and its files. It starts the plugins that the pipeline
// uses and runs no stage. Faults come as one [*flow.InputError].
func (h *Host) Prepare(ctx context.Context, p *pipelines.Pipeline, setup Setup) (*Job, error) {
	var given []planning.Given
	for _, g := range setup.Given {
		given = append(given, planning.Given{ID: g.ID, Shape: g.Value.Shape()})
	}
	guard := fileio.Guard{Stdin: h.config.Stdin, Stdout: h.config.Stdout, Root: h.config.Policy.Root}
	plan, err := planning.Make(ctx, p, planning.Environment{
		Catalog: h, Arguments: setup.Arguments, Given: given, Kept: setup.Kept, Draft: setup.Draft,
		FindParts: guard.FindParts,
		CheckFiles: func(plan *planning.Plan) (faults, warnings []flow.Fault) {
			guard.Protected = slices.Concat([]string{p.File}, setup.Protected, Programs(plan))
			faults, accessFaults := guard.Check(plan.Files())
			if setup.Draft {
				return faults, accessFaults
			}
			return append(faults, accessFaults...), nil
		},
	})
	words := wording{spell: h.config.Spell}
	if err != nil {
		return nil, words.err(err)
	}
	plan.Warnings = words.faults(plan.Warnings)
	if p.FailOnWarning && !setup.Draft && len(plan.Warnings) > 0 {
		return nil, RefuseWarnings(plan.Warnings, h.config.Spell)
	}
	return &Job{plan, h, setup.Given, p.FailOnWarning}, nil
}

// Programs lists the words of a plan's plugin commands that name files: programs and their scripts.
func Programs(plan *planning.Plan) []string {
	var paths []string
	for _, p := range plan.Plugins {
		for _, word := range p.Command {
			if !filepath.IsAbs(word) {
				word = filepath.Join(p.Dir, word)
			}
			if fileio.IsRegular(word) {
				paths = append(paths, word)
			}
		}
	}
	slices.Sort(paths)
	return paths
}

// plugin returns the client that runs the stages of a plugin of the plan.
func (j *Job) plugin(ctx context.Context, name string) (*client.Client, error) {
	if name == "" {
		return j.host.supervisor.Builtin(ctx)
	}
	p, planned := j.Plugins[name]
	if !planned {
		return nil, planning.ErrUnknownPlugin
	}
	return j.host.Open(ctx, p)
}

// Package planning checks a pipeline against the specs of its stages, and turns it into
// the steps to run. It starts no process: its caller supplies the plugins.
package planning

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/pipelines"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Stream is the path that stands for standard input or standard output.
const Stream = "-"

// GivenNetwork is the id of the network that a program hands to the host.
const GivenNetwork = "input"

// Given describes a value that a program hands to the host.
type Given struct {
	ID    string
	Shape plugin.Shape
}

// GivenAt reports whether an entry of [Step.From] stands for a given value, and returns its index among those.
func GivenAt(from int) (index int, isGiven bool) { return ^from, from < 0 }

// Environment is what a pipeline is planned against.
type Environment struct {
	Catalog   Catalog
	Arguments map[string]Argument
	// Given are the values that precede the first stage. Unless that says otherwise, it takes the first of them.
	Given []Given
	// Kept are the ids of stages whose values are wanted after the run.
	Kept []string
	// FindParts, unless nil, lists the files that a pattern or a folder stands for, relative to dir as the name is.
	// It returns none for the name of one file.
	FindParts func(dir, name string) ([]string, error)
	// Draft makes a parameter without a value a warning. The plan cannot be run.
	Draft bool
	// CheckFiles, unless nil, adds the faults and warnings that only the file system can show.
	// The plan that it gets lacks the stages that are too faulty to have files.
	CheckFiles func(*Plan) (faults, warnings []flow.Fault)
}

// Catalog finds the plugins that a pipeline names.
type Catalog interface {
	// Open returns a plugin, or the built-in one for an empty name. A [*flow.InputError]
	// or [ErrUnknownPlugin] is a fault of the pipeline; any other error ends the planning.
	Open(ctx context.Context, p Plugin) (*client.Client, error)
	// Names lists the plugins that need no declaration, for suggestions.
	Names() []string
}

// ErrUnknownPlugin is a [Catalog]'s answer for an undeclared plugin that it does not have.
var ErrUnknownPlugin = errors.New("unknown plugin")

// PluginFailure is the error of a plugin that failed to start, or failed while it validated a stage.
type PluginFailure struct {
	Plugin Plugin
	// Place is the plugin's declaration, if it has one and failed to start.
	Place flow.Place
	Err   error
}

func (f *PluginFailure) Error() string {
	if f.Place == (flow.Place{}) {
		return f.Err.Error()
	}
	return f.Place.String() + ": " + f.Err.Error()
}

func (f *PluginFailure) Unwrap() error { return f.Err }

// Plan is a valid pipeline with its parameters filled in.
type Plan struct {
	// Steps are in the file's order, which puts each after its inputs. The last gives the result.
	Steps []*Step
	// Plugins are those that the steps use, by name.
	Plugins  map[string]Plugin
	Warnings []flow.Fault
	// Kept has the index of the step that gives the value of each of [Environment.Kept].
	Kept map[string]int
}

// Step is one stage of a plan.
type Step struct {
	// ID is unique in the plan, and the same for any arguments.
	ID    string
	Place flow.Place
	// Plugin is empty for a built-in stage.
	Plugin string
	Spec   plugin.Spec
	// From holds the index of each input's step, or what [GivenAt] knows for a given value.
	From []int
	// Timeout is 0 for none.
	Timeout time.Duration
	// Params are the parameters that the step's value depends on, through its inputs too.
	Params []string
	Files  []File
	// Added marks a verification that the pipeline did not spell out.
	Added bool

	options plugin.Setting
}

// File is a file that a step reads or writes.
type File struct {
	// Name is as the pipeline has it. Path leads there from the working directory, or is [Stream].
	Name, Path string
	Output     bool
	// Part is the name within a pattern or a folder, or empty for a file that is named on its own.
	Part string
	// NoParts says why a pattern or a folder, for which this file stands, has no files to read.
	NoParts error
	// Step is the id of the step, and Place is where it names the file.
	Step  string
	Place flow.Place

	setting *plugin.Setting
}

// Use returns the stage as a pipeline names it: NAME, or PLUGIN/NAME.
func (s *Step) Use() string {
	if s.Plugin == "" {
		return s.Spec.Name
	}
	return s.Plugin + "/" + s.Spec.Name
}

// Sources returns the indices of the steps that the inputs come from, without the values that are given.
func (s *Step) Sources() []int {
	return slices.DeleteFunc(slices.Clone(s.From), func(from int) bool { return from < 0 })
}

// Solves reports whether the step finds a solution, and does not just check or rework one.
func (s *Step) Solves() bool { return s.Spec.Effect == plugin.Solves && !s.needsSolution() }

// Options returns the step's options, with paths[i] as the file to open for Files[i].
func (s *Step) Options(paths []string) plugin.Setting {
	pathOf := make(map[*plugin.Setting]string, len(s.Files))
	for i, file := range s.Files {
		pathOf[file.setting] = paths[i]
	}
	var clone func(*plugin.Setting) plugin.Setting
	clone = func(original *plugin.Setting) plugin.Setting {
		c := *original
		c.Path = pathOf[original]
		c.Items = slices.Clone(c.Items)
		for i := range c.Items {
			c.Items[i] = clone(&original.Items[i])
		}
		return c
	}
	return clone(&s.options)
}

// Files returns the files of all the steps, in order.
func (p *Plan) Files() []File {
	var files []File
	for _, step := range p.Steps {
		files = append(files, step.Files...)
	}
	return files
}

// planner holds the state of one call of [Make].
type planner struct {
	*scope
	pipeline *pipelines.Pipeline
	env      Environment
	plan     *Plan
	warnings *faults
	opened   map[string]openResult
	// failure is the first error that is not the pipeline's fault.
	failure *PluginFailure
	// results has what each stage of the file gives, for the stages planned so far.
	results []valueFacts
	ids     []string
	byID    map[string]int
}

// Make checks all of a pipeline and runs none of it. The error is a
// [*flow.InputError] with every fault, by line, or else the failure of a plugin.
func Make(ctx context.Context, p *pipelines.Pipeline, env Environment) (*Plan, error) {
	found, warnings := &faults{file: p.File}, &faults{file: p.File}
	found.addAll(p.Faults...)
	unset := found
	if env.Draft {
		unset = warnings
	}
	pl := &planner{
		scope: newScope(p, found, unset, env.Arguments), pipeline: p, env: env, warnings: warnings,
		plan: &Plan{Plugins: map[string]Plugin{}}, opened: map[string]openResult{},
	}
	// Parse reports these faults itself, so only a pipeline that a program has put together can have them unreported.
	lacksUse := func(s pipelines.Stage) bool { return !s.Use.IsSet() }
	if len(p.Faults) == 0 && (len(p.Stages) == 0 || slices.ContainsFunc(p.Stages, lacksUse)) {
		pl.add(flow.Place{File: p.File}, `a pipeline needs stages, and each of them a "use"`)
	}
	pl.checkPluginNames()
	pl.nameStages()
	for i := range p.Stages {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		pl.planStage(ctx, i)
	}
	pl.checkGivenIsUsed()
	pl.findKept()
	if env.CheckFiles != nil {
		fileFaults, fileWarnings := env.CheckFiles(pl.plan)
		found.addAll(fileFaults...)
		warnings.addAll(fileWarnings...)
	}
	if pl.failure != nil {
		return nil, errors.Join(found.err(), pl.failure)
	}
	if err := found.err(); err != nil {
		return nil, err
	}
	pl.plan.Warnings = warnings.sorted()
	return pl.plan, nil
}

// SameFault reports whether two faults say the same of the same place.
// The operator == does not serve, as it compares their advice by address.
func SameFault(a, b flow.Fault) bool { return a.Place == b.Place && a.Message == b.Message }

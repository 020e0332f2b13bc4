package runner

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Spelling returns an option as the host's caller would type it: as a flag, or as Go. It returns
// the empty string for an option that the caller can set only in a pipeline, which is then shown as YAML.
type Spelling func(flow.Option) string

// Word returns a message with its options spelt for the host's caller. The advice may be nil.
func (j *Job) Word(message string, advice *flow.Advice) string {
	return wording{spell: j.host.config.Spell, steps: j.Steps}.text(message, advice)
}

// wording words the messages of one stage for the host's caller.
type wording struct {
	spell Spelling
	// speaker, unless it is nil, is the step that speaks. Its own options need no word on where they belong.
	speaker *planning.Step
	steps   []*planning.Step
}

// readers are the stages that share the options of reading, for which messages name the first.
var readers = []string{"read", "read-table", "build"}

// stageOf returns the stage in which the user would set an option.
func (w wording) stageOf(option flow.Option) string {
	offers := func(step *planning.Step) bool {
		return step != nil && slices.Contains(readers, step.Use()) &&
			slices.ContainsFunc(step.Spec.Options, func(o plugin.Option) bool { return o.Name == option.Name })
	}
	if option.Stage != readers[0] {
		return option.Stage
	}
	if offers(w.speaker) {
		return w.speaker.Use()
	}
	for _, step := range slices.Backward(w.steps) {
		if offers(step) {
			return step.Use()
		}
	}
	return option.Stage
}

// text returns a message with its options spelt for the caller. The advice may be nil.
func (w wording) text(message string, advice *flow.Advice) string {
	return w.fault(flow.Fault{Message: message, Advice: advice}).Message
}

func (w wording) fault(f flow.Fault) flow.Fault {
	spelt := 0
	return f.Reword(func(option flow.Option) string {
		spelt++
		return w.option(option, f.Advice.Options[spelt:])
	})
}

// option spells one option of a message. Of several options of one stage, only the last names that stage.
func (w wording) option(option flow.Option, later []flow.Option) string {
	option.Stage = w.stageOf(option)
	if w.spell != nil {
		if own := w.spell(option); own != "" {
			return own
		}
	}
	if option.Stage == "" {
		return option.Go
	}
	yaml := `"` + option.YAML() + `"`
	if w.speaker != nil && option.Stage == w.speaker.Use() || len(later) > 0 && w.stageOf(later[0]) == option.Stage {
		return yaml
	}
	return yaml + " in the stage " + option.Stage
}

func (w wording) faults(faults []flow.Fault) []flow.Fault {
	faults = slices.Clone(faults)
	for i := range faults {
		faults[i] = w.fault(faults[i])
	}
	return faults
}

// err words bad input, a plugin's failure, or a list of those. It returns any other error as it is.
func (w wording) err(err error) error {
	switch e := err.(type) { //nolint:errorlint // to look inside a wrapper would lose the wrapper's words
	case *flow.InputError:
		return &flow.InputError{Faults: w.faults(e.Faults), Cause: e.Cause}
	case *client.Error:
		worded := *e
		worded.Message = w.text(e.Message, e.Advice)
		return &worded
	case *planning.PluginFailure:
		return &planning.PluginFailure{Plugin: e.Plugin, Place: e.Place, Err: w.err(e.Err)}
	case interface{ Unwrap() []error }:
		var parts []error
		for _, part := range e.Unwrap() {
			parts = append(parts, w.err(part))
		}
		return errors.Join(parts...)
	}
	return err
}

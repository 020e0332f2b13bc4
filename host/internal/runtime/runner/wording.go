package runner

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin/client"
)

// Spelling returns an option as the host's caller would type it: as a flag, or as Go. It returns
// the empty string for an option that the caller can set only in a pipeline, which is then shown as YAML.
type Spelling func(flow.Option) string

// Word returns a message with its options spelt for the host's caller. The advice may be nil.
func (j *Job) Word(message string, advice *flow.Advice) string {
	return wording{spell: j.host.config.Spell}.text(message, advice)
}

// wording words the messages of one stage for the host's caller.
type wording struct {
	spell Spelling
	// stage is the stage that speaks. Its own options need no word on where they belong.
	stage string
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
	if w.spell != nil {
		if own := w.spell(option); own != "" {
			return own
		}
	}
	if option.Stage == "" {
		return option.Go
	}
	yaml := `"` + option.YAML() + `"`
	if option.Stage == w.stage || len(later) > 0 && later[0].Stage == option.Stage {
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

package client

import (
	"context"
	"errors"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/internal/panics"
	"github.com/penstock-flow/penstock/plugin/internal/wire"
)

// Error is a plugin's failure, or its breach of a rule.
type Error struct {
	// Plugin is empty for the built-in one, and Step if no stage was running.
	Plugin, Step string
	Message      string
	// Advice is Message with its options as data. It is nil if Message names none.
	Advice *flow.Advice
	// Stderr is the end of what the plugin's process printed, up to any stack trace.
	Stderr string
	// Trace is the stack trace of a panic. [Error.Error] leaves it out.
	Trace string
	// Crashed says that the process died, which may have been another call's doing.
	Crashed bool
	// Cause is the error behind Message, if there is one in this process.
	Cause error
}

// Error names the plugin and the step. It is harmless on a terminal.
func (e *Error) Error() string {
	var parts []string
	if e.Step != "" {
		parts = append(parts, "step "+phrase.Quote(e.Step))
	}
	if e.Plugin != "" {
		parts = append(parts, "plugin "+phrase.Quote(e.Plugin))
	} else if e.Crashed || e.Step == "" {
		parts = append(parts, "the built-in plugin")
	}
	text := strings.Join(append(parts, printableLines(e.Message, "  ")), ": ")
	if e.Stderr != "" {
		text += "\n  its last output:\n    " + printableLines(e.Stderr, "    ")
	}
	return text
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

func printableLines(text, indent string) string {
	lines := strings.Split(strings.ReplaceAll(strings.TrimRight(text, "\r\n"), "\t", "    "), "\n")
	for i, line := range lines {
		lines[i] = phrase.Printable(strings.TrimSuffix(line, "\r"))
	}
	return strings.Join(lines, "\n"+indent)
}

// failure returns the [*Error] within err, or makes one that describes err.
func failure(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	e := &Error{Message: err.Error(), Advice: wire.AdviceOf(err), Cause: err}
	if p, ok := errors.AsType[*panics.Error](err); ok {
		e.Trace = printableLines(p.Trace, "")
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		e.Message = "timed out"
	case errors.Is(err, context.Canceled):
		e.Message = "interrupted"
	}
	return e
}

// blame attributes err to this plugin and a step. It leaves the attribution alone if err has
// one already, and passes bad input on with a code for each fault.
func (c *Client) blame(step string, err error) error {
	if err == nil {
		return nil
	}
	if input, ok := errors.AsType[*flow.InputError](err); ok {
		coded := &flow.InputError{Cause: input.Cause}
		for _, fault := range input.Faults {
			coded.Faults = append(coded.Faults, withCode(fault))
		}
		return coded
	}
	e := *failure(err)
	if e.Step == "" {
		e.Plugin, e.Step = c.name, step
	}
	return &e
}

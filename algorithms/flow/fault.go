package flow

import (
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Fault is one thing wrong with the user's input, or one warning about it.
type Fault struct {
	Place Place
	// Message gives the cause and, where there is one, the fix. Any option in it is spelt as Go.
	Message string
	// Code is the kind of the fault.
	Code Code
	// Advice is Message with its options as data. It is nil if Message names none.
	Advice *Advice
}

// Reword returns the fault with the options in its message as spell words them.
// A message that was changed since the fault was made is left as it is.
func (f Fault) Reword(spell func(Option) string) Fault {
	if f.Advice != nil && f.Advice.String() == f.Message {
		f.Message = f.Advice.Spell(spell)
	}
	return f
}

// Err returns the [*InputError] of this one fault.
func (f Fault) Err() error { return &InputError{Faults: []Fault{f}} }

// String returns "file:line: message", harmless on a terminal.
func (f Fault) String() string {
	if place := f.Place.String(); place != "" {
		return phrase.Printable(place + ": " + f.Message)
	}
	return phrase.Printable(f.Message)
}

// Place is a file, and a line in it counted from 1. Either may be unknown, and is then zero.
type Place struct {
	File string
	Line int
}

// String returns "file:line", or as much of it as is known.
func (p Place) String() string {
	if p.File == "" || p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// Fault returns a fault at this place, with a message as [Advise] formats it.
func (p Place) Fault(code Code, format string, args ...any) Fault {
	advice := Advise(format, args...)
	f := Fault{Place: p, Code: code, Message: advice.String()}
	if len(advice.Options) > 0 {
		f.Advice = advice
	}
	return f
}

// Errorf returns the [*InputError] of one fault at this place, with [CodeInvalidInput].
func (p Place) Errorf(format string, args ...any) error {
	return p.Fault(CodeInvalidInput, format, args...).Err()
}

// InputError reports bad input, with every fault that was found.
type InputError struct {
	Faults []Fault
	// Cause, unless nil, is the system's error behind a file that cannot be read.
	Cause error
}

// Unwrap returns the cause, so that errors.Is finds fs.ErrNotExist.
func (e *InputError) Unwrap() error { return e.Cause }

// Error returns one line for each fault.
func (e *InputError) Error() string {
	lines := make([]string, len(e.Faults))
	for i, f := range e.Faults {
		lines[i] = f.String()
	}
	return strings.Join(lines, "\n")
}

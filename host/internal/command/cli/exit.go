package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/client"
	"github.com/spf13/cobra"
)

// The exit codes.
const (
	ExitOptimal     = 0
	ExitFailure     = 1
	ExitBadInput    = 2
	ExitInfeasible  = 3
	ExitUnbounded   = 4
	ExitInterrupted = 130
)

// Exit is an error that ends a command with its code, and has nothing more to say.
type Exit int

func (e Exit) Error() string { return fmt.Sprintf("exit code %d", int(e)) }

// UsageError is a fault of the command line.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError(fmt.Sprintf(format, args...)) }

type internalError struct {
	cause any
	trace string
}

func (e internalError) Error() string { return fmt.Sprint("internal error: ", e.cause) }

// ExitFor returns the error that ends a command whose result is sol, which may be nil.
func ExitFor(sol *flow.Solution) error {
	switch {
	case sol == nil || sol.Status == flow.Optimal:
		return nil
	case sol.Status == flow.Infeasible:
		return Exit(ExitInfeasible)
	}
	return Exit(ExitUnbounded)
}

// ExitCode returns the code for a command's error.
func ExitCode(err error) int {
	if exit, ok := errors.AsType[Exit](err); ok {
		return int(exit)
	}
	switch {
	case err == nil:
		return ExitOptimal
	case is[*client.Error](err):
		return ExitFailure
	case is[*flow.InputError](err), is[UsageError](err):
		return ExitBadInput
	}
	return ExitFailure
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// report prints a command's error. It says nothing of a closed pipe, since a reader such as head closes one on purpose.
func report(cmd *cobra.Command, err error) {
	if err == nil || is[Exit](err) || errors.Is(err, syscall.EPIPE) && !is[*client.Error](err) {
		return
	}
	var b strings.Builder
	describe(&b, err)
	if trace := traceOf(err); trace != "" && Verbose(cmd) {
		b.WriteString(PrintableLines(trace) + "\n")
	} else if trace != "" {
		b.WriteString("Run again with --verbose for the trace.\n")
	}
	_, _ = io.WriteString(cmd.ErrOrStderr(), b.String()) // nowhere else to say it
}

// describe writes an error. A fault's line starts with its place, which editors and terminals can follow.
func describe(b *strings.Builder, err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && is[*flow.InputError](err) {
		for _, part := range joined.Unwrap() {
			describe(b, part)
		}
		return
	}
	refusal, ok := err.(*flow.InputError) //nolint:errorlint // a wrapper has words of its own, which must be shown
	if !ok {
		b.WriteString("error: " + PrintableLines(err.Error()) + "\n")
		return
	}
	for _, fault := range refusal.Faults {
		if fault.Place.File == "" {
			b.WriteString("error: ")
		}
		b.WriteString(fault.String() + "\n")
	}
}

func traceOf(err error) string {
	if failure, ok := errors.AsType[*client.Error](err); ok {
		return failure.Trace
	}
	internal, _ := errors.AsType[internalError](err)
	return internal.trace
}

// PrintableLines is [phrase.Printable] for text whose line breaks and indents are meant.
func PrintableLines(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		lines[i] = phrase.Printable(strings.ReplaceAll(line, "\t", "    "))
	}
	return strings.Join(lines, "\n")
}

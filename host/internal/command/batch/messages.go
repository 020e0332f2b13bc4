package batch

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// maxFaults bounds a list of faults that could grow with the table.
const maxFaults = 10

// Refusef returns bad input that concerns a whole file, or no file if that is empty.
func Refusef(code flow.Code, file, format string, args ...any) error {
	return flow.Place{File: file}.Fault(code, format, args...).Err()
}

// reason strips the path from an error.
func reason(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// shorten makes the paths in a text relative to the user's working directory.
func (b *Batch) shorten(text string) string { return b.inDir.ReplaceAllString(text, "$1") }

func (b *Batch) shortenAll(err error) error {
	refusal, ok := err.(*flow.InputError) //nolint:errorlint // whatever wraps it would be lost
	if !ok {
		return err
	}
	short := &flow.InputError{}
	for _, fault := range refusal.Faults {
		fault.Place.File, fault.Message = b.shorten(fault.Place.File), b.shorten(fault.Message)
		short.Faults = append(short.Faults, fault)
	}
	return short
}

// oneLine fits a message into a cell.
func (b *Batch) oneLine(text string) string {
	var line strings.Builder
	for part := range strings.Lines(text) {
		part = strings.TrimSpace(part)
		if part == "" {
			continue
		}
		if soFar := line.String(); strings.HasSuffix(soFar, ":") || strings.HasSuffix(soFar, ".") {
			line.WriteString(" ")
		} else if soFar != "" {
			line.WriteString("; ")
		}
		line.WriteString(phrase.Printable(part))
	}
	return b.shorten(line.String())
}

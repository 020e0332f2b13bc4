// Package fault makes the errors and warnings of the file formats.
package fault

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Most is how many faults a reader lists before it gives up on a file.
const Most = 20

// New returns a fault at a line of a file. Either may be unknown.
func New(file string, line int, format string, args ...any) flow.Fault {
	return flow.Fault{Place: flow.Place{File: file, Line: line}, Message: fmt.Sprintf(format, args...)}
}

// Error returns the input error of one fault.
func Error(file string, line int, format string, args ...any) error {
	return Join([]flow.Fault{New(file, line, format, args...)})
}

// Join returns the input error of the first [Most] faults, or nil if there are none.
func Join(faults []flow.Fault) error {
	if len(faults) == 0 {
		return nil
	}
	if len(faults) > Most {
		faults = append(faults[:Most:Most], New(faults[Most].Place.File, 0, "more faults follow"))
	}
	return &flow.InputError{Faults: faults}
}

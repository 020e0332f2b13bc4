// Package fault makes the errors and warnings of the file formats.
package fault

import "github.com/penstock-flow/penstock/algorithms/flow"

// Most is how many faults a reader lists before it gives up on a file.
const Most = 20

// New returns a fault at a line of a file. Either may be unknown.
// An argument that is a [flow.Option] is kept as data.
func New(code flow.Code, file string, line int, format string, args ...any) flow.Fault {
	return flow.Place{File: file, Line: line}.Fault(code, format, args...)
}

// Error returns the input error of one fault.
func Error(code flow.Code, file string, line int, format string, args ...any) error {
	return New(code, file, line, format, args...).Err()
}

// Join returns the input error of the first [Most] faults, or nil if there are none.
func Join(faults []flow.Fault) error {
	if len(faults) == 0 {
		return nil
	}
	if len(faults) > Most {
		next := faults[Most]
		faults = append(faults[:Most:Most], New(next.Code, next.Place.File, 0, "more faults follow"))
	}
	return &flow.InputError{Faults: faults}
}

// AppendFew adds warnings about rows to a list, until that has as many as anyone would read.
func AppendFew(list, warnings []flow.Fault) []flow.Fault {
	const few = 5
	return append(list, warnings[:min(len(warnings), max(0, few-len(list)))]...)
}

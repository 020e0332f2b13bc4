// Package panics turns a panic in a plugin author's code into an error.
package panics

import (
	"fmt"
	"runtime/debug"
)

// Error is the error of code that panicked.
type Error struct{ Message, Trace string }

func (e *Error) Error() string { return e.Message }

// Catch returns the error of f. That is an [*Error] if f panics, or if it touches
// a mapped file in a way that the system forbids.
func Catch(f func() error) (err error) {
	previous := debug.SetPanicOnFault(true)
	defer debug.SetPanicOnFault(previous)
	defer func() {
		cause := recover()
		if _, isMemoryFault := cause.(interface{ Addr() uintptr }); isMemoryFault {
			cause = "memory fault: an input's columns are read-only, and last only as long as the call"
		}
		if cause != nil {
			err = &Error{fmt.Sprint("panic: ", cause), string(debug.Stack())}
		}
	}()
	return f()
}

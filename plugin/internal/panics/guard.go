// Package panics stands between the host and a plugin author's code, in process or not.
package panics

import (
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Panic is the error of code that panicked.
type Panic struct{ Message, Trace string }

func (p *Panic) Error() string { return p.Message }

// Call returns the error of f, which is a [*Panic] if f panics or touches a
// mapped file in a way that the system forbids.
func Call(f func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, fault := cause.(interface{ Addr() uintptr }); fault {
			cause = "memory fault: an input's columns are read-only, and last only as long as the call"
		}
		if cause != nil {
			err = &Panic{fmt.Sprint("panic: ", cause), string(debug.Stack())}
		}
	}()
	return f()
}

const progressInterval = 100 * time.Millisecond

// Throttle returns a function that hands show a copy of its counters now and then.
func Throttle(show func(map[string]int64)) func(map[string]int64) {
	start := time.Now()
	var shown atomic.Int64
	return func(counters map[string]int64) {
		now, last := time.Since(start), shown.Load()
		if now-time.Duration(last) >= progressInterval && shown.CompareAndSwap(last, int64(now)) {
			show(maps.Clone(counters))
		}
	}
}

// Parent refuses a reduction of anything but the stage's input. The host would
// replace the parent anyway, but the translation would then make no sense.
func Parent(reduced, input *flow.Network) error {
	if reduced == nil || reduced.Reduction == nil {
		return nil
	}
	if r := reduced.Reduction; r == input.Reduction || r.Parent != nil && r.Parent != input {
		return errors.New("a reduction needs a flow.Reduction of its own, whose parent is the stage's input")
	}
	return nil
}

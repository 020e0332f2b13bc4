// Package earlystart starts the built-in plugin's process before the command's
// other packages initialise, so that the two processes initialise side by side.
// That saves about a seventh of a tiny solve, against a build in which init is empty.
//
// Go initialises a package once its imports are done, so this one must import
// nothing but syscall. It works on Linux, and elsewhere does nothing.
package earlystart

// Word is the argument with which the early process is started. It then reads its
// environment from [EnvironmentFD], entry by entry, each ended by a zero byte.
const (
	Word          = "await-builtin"
	EnvironmentFD = 3
)

// Process is the early process, in a process group of its own, and the command's ends of its pipes.
type Process struct {
	PID                         int
	Stdout, Stderr, Environment int
}

var waiting = make(chan Process, 1)

// Claim hands over the early process, if there is one and it is not yet claimed.
func Claim() (Process, bool) {
	select {
	case p := <-waiting:
		return p, true
	default:
		return Process{}, false
	}
}

package supervise

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
)

// What is kept of a plugin's output, however much it prints.
const (
	maxLineBytes  = 400
	maxTailLines  = 12
	maxTraceLines = 400
)

// output keeps the last lines that a plugin printed, and the start of its latest stack trace.
type output struct {
	mu      sync.Mutex
	partial []byte
	tail    []string
	trace   []string
	inTrace func(line string) bool // nil outside a trace
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for line := range bytes.Lines(data) {
		text, complete := bytes.CutSuffix(line, []byte("\n"))
		o.partial = append(o.partial, text[:min(len(text), maxLineBytes-len(o.partial))]...)
		if complete {
			o.add(strings.TrimSuffix(string(o.partial), "\r"))
			o.partial = o.partial[:0]
		}
	}
	return len(data), nil
}

func (o *output) add(line string) {
	switch {
	case o.inTrace != nil && o.inTrace(line):
	case line == "runtime stack:", strings.HasPrefix(line, "goroutine ") && strings.HasSuffix(line, "]:"):
		o.trace, o.inTrace = nil, inGoTrace
	case line == "Traceback (most recent call last):":
		o.trace, o.inTrace = nil, inPythonTrace
	default:
		o.inTrace = nil
		if line != "" {
			o.tail = append(o.tail[max(0, len(o.tail)+1-maxTailLines):], line)
		}
		return
	}
	if len(o.trace) < maxTraceLines {
		o.trace = append(o.trace, line)
	}
}

func inGoTrace(line string) bool {
	return line == "" || line[0] == '\t' || len(line) == maxLineBytes ||
		strings.HasSuffix(line, ")") || goTraceLine().MatchString(line)
}

// goTraceLine matches a line of a Go trace, including the dumps of the stack and the registers after a fatal signal.
var goTraceLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(goroutine |created by |\.\.\.|-----|[0-9a-f]{16}: | {8})|[ :=]0x`)
})

func inPythonTrace(line string) bool { return strings.HasPrefix(line, " ") }

func (o *output) read() (text, trace string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return strings.Trim(strings.Join(o.tail, "\n")+"\n"+string(o.partial), "\n"), strings.Join(o.trace, "\n")
}

// exhaustedResource returns what Go's or Python's runtime ran out of, if the last lines say so.
// A runtime that dies in this way leaves no other sign than what it prints.
func (o *output) exhaustedResource() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, line := range o.tail {
		reason, isFatal := strings.CutPrefix(line, "fatal error: ")
		switch {
		case line == "MemoryError",
			isFatal && strings.Contains(reason, "out of memory"),
			isFatal && strings.Contains(reason, "cannot allocate memory"):
			return "memory"
		case strings.HasPrefix(line, "runtime/cgo: pthread_create failed"),
			strings.HasPrefix(line, "runtime: failed to create new OS thread"):
			return "memory or threads"
		}
	}
	return ""
}

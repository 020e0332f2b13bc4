package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/fileio"
	"golang.org/x/term"
)

// interruptWidth is the width of the ^C that a terminal shows after the line of progress.
const interruptWidth = 2

// Console writes to standard error, and on a terminal keeps a line of progress
// below what it writes. It is safe for concurrent use.
type Console struct {
	out io.Writer
	// terminal is nil unless out is one.
	terminal *os.File

	mutex sync.Mutex
	// shown is the width of the line of progress now on the screen.
	shown int
}

// NewConsole returns the console on stderr.
func NewConsole(stderr io.Writer) *Console {
	c := &Console{out: stderr}
	if fileio.IsTerminal(stderr) && os.Getenv("TERM") != "dumb" {
		c.terminal = stderr.(*os.File)
	}
	return c
}

// Printf writes one or more whole lines.
func (c *Console) Printf(format string, args ...any) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.erase()
	c.write(PrintableLines(fmt.Sprintf(format, args...)) + "\n")
}

// Warn writes warnings.
func (c *Console) Warn(warnings ...flow.Fault) {
	for _, warning := range warnings {
		c.Printf("warning: %s", warning)
	}
}

// WrapStdout returns the writer for users' data. On a terminal, it escapes control
// characters and first erases the line of progress.
func (c *Console) WrapStdout(stdout io.Writer) io.Writer {
	if !fileio.IsTerminal(stdout) {
		return stdout
	}
	return terminalWriter{c, fileio.EscapeForTerminal(stdout)}
}

type terminalWriter struct {
	console *Console
	out     io.Writer
}

func (b terminalWriter) Write(data []byte) (int, error) {
	b.console.mutex.Lock()
	defer b.console.mutex.Unlock()
	b.console.erase()
	return b.out.Write(data)
}

// Show keeps the text of line on the terminal until stop is called. It shows nothing
// of work that ends quickly, while line returns nothing, or if there is no terminal.
func (c *Console) Show(line func() string) (stop func()) {
	if c.terminal == nil {
		return func() {}
	}
	const delay, interval = 300 * time.Millisecond, 100 * time.Millisecond
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for wait := delay; ; wait = interval {
			select {
			case <-time.After(wait):
				c.draw(line())
			case <-stopping:
				c.draw("")
				return
			}
		}
	}()
	return sync.OnceFunc(func() {
		close(stopping)
		<-stopped
	})
}

func (c *Console) draw(line string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if line == "" {
		c.erase()
		return
	}
	width, _, err := term.GetSize(int(c.terminal.Fd()))
	if err != nil || width < 2+interruptWidth {
		width = 80
	}
	line, used := fit(line, width-1-interruptWidth)
	c.write("\r" + line + strings.Repeat(" ", max(0, min(c.shown, width-1)-used)))
	c.shown = used
}

// fit cuts a line so that it cannot wrap. It counts every character from the East Asian ranges on as two cells wide.
func fit(line string, width int) (fitted string, used int) {
	const firstWide = 0x2E80
	for at, r := range line {
		cells := 1
		if r >= firstWide {
			cells = 2
		}
		if used+cells > width {
			return line[:at], used
		}
		used += cells
	}
	return line, used
}

// erase overwrites the line of progress with spaces, since not every console knows the escape sequences.
func (c *Console) erase() {
	if c.shown > 0 {
		c.write("\r" + strings.Repeat(" ", c.shown+interruptWidth) + "\r")
		c.shown = 0
	}
}

func (c *Console) write(text string) { _, _ = io.WriteString(c.out, text) } // nowhere else to say it

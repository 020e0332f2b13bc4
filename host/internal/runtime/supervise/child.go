package supervise

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const (
	// maxHandshake has room for a certificate.
	maxHandshake = 8 << 10
	// pipeGrace is how long the output of a dead plugin may stay open, held by a process that left its family.
	pipeGrace = 100 * time.Millisecond
)

// child is a plugin's operating-system process, as a go-plugin runner.
//
// go-plugin sees only the first line of its output. That keeps floods, long
// lines and odd JSON from a reader that they would block or crash.
type child struct {
	cmd     *exec.Cmd
	builtin bool
	sockets string // the only folder whose sockets the host dials
	output  output

	killed   context.Context // ends when the process is to be killed
	kill     context.CancelFunc
	greeted  chan struct{} // closed once greeting is set
	greeting string        // the first line of standard output
	gone     chan struct{} // closed once the family is dead and its output read
}

func newChild(cmd *exec.Cmd, builtin bool) *child {
	c := &child{cmd: cmd, builtin: builtin, greeted: make(chan struct{}), gone: make(chan struct{})}
	c.killed, c.kill = context.WithCancel(context.Background())
	return c
}

func (c *child) Start(context.Context) error {
	started := make(chan error)
	go func() {
		// Linux sends its signal for a dead parent when the thread that started a process ends.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(c.gone)
		if err := c.run(started); err != nil {
			started <- err
		}
	}()
	return <-started
}

// launch starts the process, and returns it with the reading ends of its output.
func (c *child) launch() (f *family, stdout, stderr *os.File, err error) {
	if c.builtin {
		if f, stdout, stderr = adoptEarlyProcess(c.cmd); f != nil {
			return f, stdout, stderr, nil
		}
	}
	stdout, stdoutEnd, err := os.Pipe()
	if err != nil {
		return nil, nil, nil, err
	}
	stderr, stderrEnd, err := os.Pipe()
	if err == nil {
		c.cmd.Stdout, c.cmd.Stderr = stdoutEnd, stderrEnd
		f, err = startFamily(c.cmd, c.builtin)
	}
	if _, _ = stdoutEnd.Close(), stderrEnd.Close(); err != nil {
		_, _ = stdout.Close(), stderr.Close()
	}
	return f, stdout, stderr, err
}

// run sees the process through its life. It returns an error only if there was none.
func (c *child) run(started chan<- error) error {
	family, stdout, stderr, err := c.launch()
	if err != nil {
		return err
	}
	defer func() { _, _ = stdout.Close(), stderr.Close() }()
	started <- nil

	drained := c.read(stdout, stderr)
	stop := context.AfterFunc(c.killed, func() { _ = c.cmd.Process.Kill() })
	_ = c.cmd.Wait()
	stop()
	family.close()
	select {
	case <-drained:
	case <-time.After(pipeGrace):
	}
	return nil
}

// read takes in both streams, and closes the channel when they have ended.
func (c *child) read(stdout, stderr io.Reader) <-chan struct{} {
	var readers sync.WaitGroup
	readers.Go(func() { _, _ = io.Copy(&c.output, stderr) })
	readers.Go(func() {
		lines := bufio.NewReaderSize(stdout, maxHandshake)
		line, _ := lines.ReadSlice('\n')
		c.greeting = string(line)
		close(c.greeted)
		_, _ = lines.WriteTo(&c.output)
	})
	drained := make(chan struct{})
	go func() {
		readers.Wait()
		close(drained)
	}()
	return drained
}

func (c *child) Stdout() io.ReadCloser {
	r, w := io.Pipe()
	go func() {
		<-c.greeted
		_, _ = io.WriteString(w, c.greeting)
		_ = w.Close()
	}()
	return r
}

func (*child) Stderr() io.ReadCloser { return io.NopCloser(strings.NewReader("")) }

func (c *child) Wait(context.Context) error {
	<-c.gone
	return nil
}

// Kill leaves the process for now: go-plugin calls it on a failed handshake,
// when a plugin that is about to exit has yet to say why.
func (*child) Kill(context.Context) error { return nil }

func (c *child) Name() string { return c.cmd.Path }

func (c *child) ID() string {
	if c.cmd.Process == nil {
		return ""
	}
	return strconv.Itoa(c.cmd.Process.Pid)
}

func (*child) Diagnose(context.Context) string { return "" }

func (*child) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}

// PluginToHost refuses every address but the plugin's own, which go-plugin would dial too.
func (c *child) PluginToHost(network, address string) (string, string, error) {
	if runtime.GOOS == "windows" {
		if at, err := netip.ParseAddrPort(address); network != "tcp" || err != nil || !at.Addr().IsLoopback() {
			return "", "", fmt.Errorf("it announced %s, which is not a loopback address", phrase.Quote(address))
		}
		return network, address, nil
	}
	if address = filepath.Clean(address); network == "unix" && filepath.Dir(address) == c.sockets {
		if info, err := os.Lstat(address); err == nil && info.Mode().Type() == os.ModeSocket {
			return network, address, nil
		}
	}
	return "", "", fmt.Errorf("it announced %s, which is not a socket in its private folder", phrase.Quote(address))
}

// endsWithin waits for the process to be gone.
func (c *child) endsWithin(patience time.Duration) bool {
	select {
	case <-c.gone:
		return true
	case <-time.After(patience):
		return false
	}
}

func (c *child) isGone() bool {
	select {
	case <-c.gone:
		return true
	default:
		return false
	}
}

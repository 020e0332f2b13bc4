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
	// pipeGrace is how long the output of a dead plugin may stay open, held by a process that left its group.
	pipeGrace = 100 * time.Millisecond
)

// child is a plugin's operating-system process, as a go-plugin runner.
//
// go-plugin is shown only the first line of the output. Floods, long lines and odd JSON
// would block or crash its reader.
type child struct {
	cmd     *exec.Cmd
	builtin bool
	sockets string // the only folder whose sockets the host dials
	output  output

	killed        context.Context // ends when the process is to be killed
	kill          context.CancelFunc
	handshakeRead chan struct{} // closed once handshake is set
	handshake     string        // the first line of standard output
	exited        chan struct{} // closed once the whole group is dead and its output is read
}

func newChild(cmd *exec.Cmd, builtin bool) *child {
	c := &child{cmd: cmd, builtin: builtin, handshakeRead: make(chan struct{}), exited: make(chan struct{})}
	c.killed, c.kill = context.WithCancel(context.Background())
	return c
}

func (c *child) Start(context.Context) error {
	started := make(chan error)
	go func() {
		// Linux sends its signal for a dead parent when the thread that started a process ends.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(c.exited)
		if err := c.run(started); err != nil {
			started <- err
		}
	}()
	return <-started
}

// launch starts the process, and returns it with the reading ends of its output.
func (c *child) launch() (g *processGroup, stdout, stderr *os.File, err error) {
	if c.builtin {
		if g, stdout, stderr := adoptEarlyProcess(c.cmd); g != nil {
			return g, stdout, stderr, nil
		}
	}
	stdout, stdoutEnd, err := os.Pipe()
	if err != nil {
		return nil, nil, nil, err
	}
	stderr, stderrEnd, err := os.Pipe()
	if err == nil {
		c.cmd.Stdout, c.cmd.Stderr = stdoutEnd, stderrEnd
		g, err = startInGroup(c.cmd, c.builtin)
	}
	_, _ = stdoutEnd.Close(), stderrEnd.Close()
	if err != nil {
		_, _ = stdout.Close(), stderr.Close()
	}
	return g, stdout, stderr, err
}

// run starts the process and waits for its end. It returns an error only if the process could not be started.
func (c *child) run(started chan<- error) error {
	group, stdout, stderr, err := c.launch()
	if err != nil {
		return err
	}
	defer func() { _, _ = stdout.Close(), stderr.Close() }()
	started <- nil

	drained := c.read(stdout, stderr)
	stop := context.AfterFunc(c.killed, func() { _ = c.cmd.Process.Kill() })
	_ = c.cmd.Wait()
	stop()
	group.close()
	select {
	case <-drained:
	case <-time.After(pipeGrace):
	}
	return nil
}

// read collects both streams, and closes the channel that it returns when they have ended.
func (c *child) read(stdout, stderr io.Reader) <-chan struct{} {
	var readers sync.WaitGroup
	readers.Go(func() { _, _ = io.Copy(&c.output, stderr) })
	readers.Go(func() {
		lines := bufio.NewReaderSize(stdout, maxHandshake)
		line, _ := lines.ReadSlice('\n')
		c.handshake = string(line)
		close(c.handshakeRead)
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
		<-c.handshakeRead
		_, _ = io.WriteString(w, c.handshake)
		_ = w.Close()
	}()
	return r
}

func (*child) Stderr() io.ReadCloser { return io.NopCloser(strings.NewReader("")) }

func (c *child) Wait(context.Context) error {
	<-c.exited
	return nil
}

// Kill does nothing. go-plugin calls it after a failed handshake, when a plugin that is
// about to exit may not yet have printed the reason.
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

// PluginToHost refuses every address but the plugin's own, since go-plugin would dial whatever is announced.
func (c *child) PluginToHost(network, address string) (string, string, error) {
	if runtime.GOOS == "windows" {
		if at, err := netip.ParseAddrPort(address); network != "tcp" || err != nil || !at.Addr().IsLoopback() {
			return "", "", fmt.Errorf("it announced %s, which is not a loopback address", phrase.Quote(address))
		}
		return network, address, nil
	}
	address = filepath.Clean(address)
	if network == "unix" && filepath.Dir(address) == c.sockets {
		if info, err := os.Lstat(address); err == nil && info.Mode().Type() == os.ModeSocket {
			return network, address, nil
		}
	}
	return "", "", fmt.Errorf("it announced %s, which is not a socket in its private folder", phrase.Quote(address))
}

// endsWithin waits for the process to be gone.
func (c *child) endsWithin(limit time.Duration) bool {
	select {
	case <-c.exited:
		return true
	case <-time.After(limit):
		return false
	}
}

func (c *child) hasExited() bool {
	select {
	case <-c.exited:
		return true
	default:
		return false
	}
}

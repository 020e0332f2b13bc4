package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/log"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked()
	os.Exit(m.Run())
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// patience only ends a test that would otherwise hang.
const patience = 3 * time.Minute

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// server is a real Temporal server on a free loopback port, with the commands built to use it.
type server struct {
	client.Client
	address, bin string
}

func startServer(t testing.TB) *server {
	if _, err := exec.LookPath("temporal"); err != nil && os.Getenv("PENSTOCK_TEST_ALL") == "1" {
		t.Fatal("needs temporal on PATH")
	} else if err != nil {
		t.Skip("needs temporal on PATH")
	}
	s := &server{bin: t.TempDir()}
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", s.bin, ".", "../penstock")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	s.address = listener.Addr().String()
	must(t, listener.Close())
	port := strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
	p := s.site(t).start("temporal", "server", "start-dev", "--headless", "--ip", "127.0.0.1", "-p", port)
	eventually(t, "the server to announce its port", func() bool {
		return strings.Contains(p.stdout.String(), ":"+port)
	})
	s.Client, err = client.Dial(client.Options{
		HostPort: s.address, Logger: log.NewStructuredLogger(slog.New(slog.DiscardHandler)),
	})
	must(t, err)
	t.Cleanup(s.Close)
	return s
}

// site is a shared folder with a small network in it, and a task queue of its own.
type site struct {
	testing.TB
	*server
	root string
	env  []string
}

func (s *server) site(t testing.TB) *site {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	// None of the user's own settings may lead a test to another server.
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "TEMPORAL_") })
	env = append(env, "TEMPORAL_VERSION_CHECK_DISABLED=1", "TEMPORAL_CONFIG_FILE="+filepath.Join(root, "none.toml"),
		"TEMPORAL_ADDRESS="+s.address, "TEMPORAL_TASK_QUEUE="+root, "TMPDIR="+t.TempDir())
	at := &site{t, s, root, env}
	at.write("roads.csv", "from,to,capacity,cost\nmill,hub,8,1\nhub,shop,8,2\nmill,shop,3,2\n")
	at.write("depots.csv", "id,supply\nmill,10\nshop,-10\n")
	return at
}

func (s *site) path(name string) string { return filepath.Join(s.root, name) }

func (s *site) write(name, text string) {
	s.Helper()
	must(s, os.WriteFile(s.path(name), []byte(text), 0o666))
}

func (s *site) lines(name string) int {
	text, _ := os.ReadFile(s.path(name)) // a missing file has none
	return bytes.Count(text, []byte("\n"))
}

// files returns the contents of a folder, by name.
func (s *site) files(folder string) map[string]string {
	contents := map[string]string{}
	must(s, filepath.WalkDir(s.path(folder), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(path)
		contents[path] = string(text)
		return err
	}))
	return contents
}

// output is a buffer that may be read while a process writes to it.
type output struct {
	mutex sync.Mutex
	text  []byte
}

func (o *output) Write(data []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.text = append(o.text, data...)
	return len(data), nil
}

func (o *output) String() string {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return string(o.text)
}

type process struct {
	testing.TB
	cmd            *exec.Cmd
	stdout, stderr output
	wait           func() error
}

// start runs a program until the test ends.
func (s *site) start(program string, args ...string) *process {
	p := &process{TB: s.TB, cmd: exec.Command(program, args...)}
	p.cmd.Dir, p.cmd.Env, p.cmd.Stdout, p.cmd.Stderr, p.cmd.WaitDelay = s.root, s.env, &p.stdout, &p.stderr, time.Second
	must(s, p.cmd.Start())
	p.wait = sync.OnceValue(p.cmd.Wait)
	s.Cleanup(func() {
		if p.cmd.Process.Signal(os.Interrupt) == nil {
			defer time.AfterFunc(15*time.Second, p.kill).Stop()
			_ = p.wait() // interrupted
		}
		p.kill()
		if s.Failed() {
			s.Logf("%s %v:\n%s", filepath.Base(program), args, &p.stderr)
		}
	})
	return p
}

func (s *site) worker(flags ...string) *process {
	return s.start(filepath.Join(s.bin, "penstock-temporal"), append([]string{"worker", "--root", s.root}, flags...)...)
}

func (s *site) submit(flags ...string) *process {
	return s.start(filepath.Join(s.bin, "penstock-temporal"),
		append([]string{"submit", "p.yaml", "--each", "rows.csv"}, flags...)...)
}

func (s *site) runLocally(flags ...string) *process {
	return s.start(filepath.Join(s.bin, "penstock"),
		append([]string{"run", "p.yaml", "--each", "rows.csv"}, flags...)...)
}

func (s *site) awaitEnd(id string) error {
	ctx, cancel := context.WithTimeout(s.Context(), patience)
	defer cancel()
	return s.GetWorkflow(ctx, id, "").Get(ctx, nil)
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // it may have ended
	_ = p.wait()
}

// exits waits for the process, checks its code and its standard error, and returns its standard output.
func (p *process) exits(code int, says ...string) string {
	p.Helper()
	defer time.AfterFunc(patience, p.kill).Stop()
	if _, exited := errors.AsType[*exec.ExitError](p.wait()); !exited {
		must(p, p.wait())
	}
	if got := p.cmd.ProcessState.ExitCode(); got != code {
		p.Fatalf("exit code %d, want %d\n%s%s", got, code, &p.stdout, &p.stderr)
	}
	for _, text := range says {
		if !strings.Contains(p.stderr.String(), text) {
			p.Errorf("standard error lacks %q:\n%s", text, &p.stderr)
		}
	}
	return p.stdout.String()
}

func allowTestPlugin() string {
	return fmt.Sprintf("--allow-plugin=test=[%q, %q]", testplugin.Command()[0], testplugin.Command()[1])
}

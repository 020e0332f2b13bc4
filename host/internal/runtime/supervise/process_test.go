package supervise

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/plugin/client"
)

func (r rig) pid() string { return note(r.run(roads(0), "bad/looks-around"), "pid") }

func (r rig) timeOut(step string) {
	r.Helper()
	ctx, cancel := context.WithTimeout(r.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := r.try(ctx, roads(0), step)
	_ = r.fails(err, "bad", "timed out")
	if !errors.Is(err, context.DeadlineExceeded) {
		r.Errorf("%v is not a deadline's error", err)
	}
}

func TestAProcessIsReplacedOnlyIfDeadOrStuck(t *testing.T) {
	t.Parallel()
	r := newRig(t, true)
	first := r.pid()
	_, err := r.chain(roads(0), "bad/panics")
	if failure := r.fails(err, "bad", "out of cheese"); failure.Crashed ||
		!strings.Contains(failure.Trace, "faults.go") {
		t.Errorf("got %+v", failure)
	}
	r.timeOut("bad/waits")
	if r.pid() != first {
		t.Error("a process that recovered, and obeyed its context, was replaced")
	}
	r.timeOut("bad/hangs")
	second := r.pid()
	_, err = r.chain(roads(0), "bad/exits")
	if !r.fails(err, "bad", "exited").Crashed || second == first || r.pid() == second {
		t.Error("a stuck or dead process was not replaced")
	}
}

func TestAStuckCallDoesNotEndTheOthers(t *testing.T) {
	t.Parallel()
	r := newRig(t, true)
	c, err := r.find(t.Context(), "bad")
	r.must(err)
	ctx, cancel := context.WithCancel(t.Context())
	progress, result := make(chan struct{}), make(chan error, 1)
	go func() {
		_, err := c.Run(ctx,
			client.Request{Stage: "waits", Inputs: []*client.Value{roads(0)}, Progress: func(map[string]int64) {
				select {
				case progress <- struct{}{}:
				default:
				}
			}})
		result <- err
	}()
	<-progress
	r.timeOut("bad/hangs")
	select {
	case <-progress:
	case err := <-result:
		t.Fatal(err)
	}
	cancel()
	if !errors.Is(<-result, context.Canceled) {
		t.Error("the other call did not end with its own context")
	}
}

func TestAPluginThatNeverShakesHands(t *testing.T) {
	defer func(limit time.Duration) { handshakeTimeout = limit }(handshakeTimeout)
	handshakeTimeout = 300 * time.Millisecond
	r := newRig(t, true)
	_, err := r.find(t.Context(), "mute")
	_ = r.fails(err, "mute", "did not shake hands within 300ms")
}

func TestOnlyTheLatestIdleProcessesOfANameAreKept(t *testing.T) {
	defer func(most int) { maxIdle = most }(maxIdle)
	maxIdle = 1
	r := newRig(t, true)
	use := func(name, value string) *process {
		d := Declaration{Name: name, Command: []string{faulty}, Env: map[string]string{"GIVEN": value}}
		c, err := r.Plugin(t.Context(), d)
		r.must(err)
		seen, err := c.Run(t.Context(), client.Request{Stage: "looks-around", Inputs: []*client.Value{roads(0)}})
		r.must(err)
		if note(seen, "GIVEN") != value {
			t.Errorf("the process of %s served %s", note(seen, "GIVEN"), value)
		}
		return r.slot(d).current.Load()
	}
	other, a, b := use("other", "a"), use("bad", "a"), use("bad", "b")
	use("bad", "a")
	use("bad", "c")
	<-b.exited
	if use("other", "a") != other || use("bad", "a") != a || use("bad", "b") == b {
		t.Error("another process was retired than the one that was idle longest")
	}
}

func TestAPluginIsContained(t *testing.T) {
	long := filepath.Join(t.TempDir(), strings.Repeat("long", 40))
	t.Setenv("TMPDIR", long)
	t.Setenv("SECRET_TOKEN", "hunter2")
	r := newRig(t, false)
	r.must(os.Mkdir(long, 0o700))
	input, err := os.Open("process_test.go")
	r.must(err)
	defer func(stdin *os.File) { os.Stdin = stdin }(os.Stdin)
	os.Stdin = input

	seen := r.run(roads(0), "bad/looks-around")
	for label, want := range map[string]string{
		"stdin": "empty", "SECRET_TOKEN": "empty", "GIVEN": "yes", "PATH": os.Getenv("PATH"),
	} {
		if got := note(seen, label); got != want {
			t.Errorf("the plugin's %s is %q, want %q", label, got, want)
		}
	}
	sockets := filepath.Dir(note(seen, "PLUGIN_UNIX_SOCKET_DIR"))
	info, err := os.Stat(sockets)
	r.must(err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o700 {
		t.Errorf("the sockets' folder has mode %v", info.Mode())
	}
	r.must(errors.Join(r.Close(), input.Close(), os.Remove(long)))
	if _, err := os.Stat(sockets); err == nil {
		t.Errorf("%s is left", sockets)
	}
	if _, err := r.chain(roads(0), "bad/passes"); !errors.Is(err, errClosed) {
		t.Errorf("after Close a call gives %v", err)
	}
}

func TestOnlyThePluginsOwnSocketIsDialled(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("plugins listen on loopback TCP here")
	}
	r := newRig(t, true)
	folder, err := r.Folder()
	r.must(err)
	for network, address := range map[string]string{"tcp": "127.0.0.1:0", "unix": filepath.Join(folder, "other")} {
		listener, err := net.Listen(network, address)
		r.must(err)
		_, err = r.Plugin(t.Context(), Declaration{
			Name: "bad", Command: []string{faulty, "announces", network, listener.Addr().String()},
		})
		_ = r.fails(err, "bad", "not a socket in its private folder")
		r.must(listener.(interface{ SetDeadline(time.Time) error }).SetDeadline(time.Now().Add(50 * time.Millisecond)))
		if _, err := listener.Accept(); err == nil {
			t.Errorf("the host dialled %v", listener.Addr())
		}
		r.must(listener.Close())
	}
}

func TestFindingAndPinning(t *testing.T) {
	r := newRig(t, true)
	program, err := os.ReadFile(faulty)
	r.must(err)
	dir, name := t.TempDir(), "penstock-plugin-mine"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	r.must(os.WriteFile(filepath.Join(dir, name), program, 0o700))
	t.Chdir(dir)
	t.Setenv("PATH", "."+string(os.PathListSeparator))
	for _, d := range []Declaration{
		{Name: "mine"}, {Name: "mine", Command: []string{name}, Dir: dir}, {Name: "../mine"},
	} {
		if _, err := r.Plugin(t.Context(), d); !errors.Is(err, ErrNotFound) || len(OnPath()) > 0 {
			t.Errorf("%v was found in the working directory: %v", d, err)
		}
	}
	t.Setenv("PATH", dir)
	sum := fmt.Sprintf("%X", sha256.Sum256(program))
	_, err = r.Plugin(t.Context(), Declaration{Name: "mine", SHA256: sum})
	r.must(err)
	if !slices.Equal(OnPath(), []string{"mine"}) {
		t.Errorf("PATH has %v", OnPath())
	}
	_, err = r.Plugin(t.Context(), Declaration{Name: "mine", SHA256: strings.Repeat("0", 64)})
	_ = r.fails(err, "mine", strings.ToLower(sum))
}

func TestOnlyAbandonedFoldersAreCleared(t *testing.T) {
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("TMP", temp)
	living, dead, later := newRig(t, true), newRig(t, true), newRig(t, true)
	kept, err := living.Folder()
	living.must(err)
	abandoned, err := dead.Folder()
	dead.must(err)
	// A sweep that is still under way could hold the folder while the later one passes.
	living.workspace.sweeping.Wait()
	dead.workspace.sweeping.Wait()
	dead.must(dead.workspace.run.lock.Close())
	users := filepath.Join(temp, folderPrefix+"notes")
	_, err = later.Folder()
	later.must(errors.Join(err, os.Mkdir(users, 0o700), later.Close()))
	sweep(temp)
	for path, want := range map[string]bool{kept: true, users: true, abandoned: false} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestOutputSetsTracesApart(t *testing.T) {
	for _, c := range [][2]string{
		{
			"one\npanic: two\n\ngoroutine 1 [running]:\nmain.main()\n\t/a.go:1 +0x1\n" +
				"created by main.f in goroutine 1\nexit status 2\n", "one\npanic: two\nexit status 2",
		},
		{"SIGABRT: abort\n\ngoroutine 0 gp=0x1 [idle]:\nstack: frame={sp:0x7f, fp:0x0} stack=[0x7e,0x7f]\n" +
			"                   7 6 5 4\n00007ffc64e395a0: 00000000 00000000  ....\n\n-----\nrax    0x0\n",
			"SIGABRT: abort"},
		{
			"Traceback (most recent call last):\n  File \"a.py\"\n    f()\nKeyError: 3\nunfinished",
			"KeyError: 3\nunfinished",
		},
	} {
		printed, want := c[0], c[1]
		var o output
		for i := range len(printed) {
			_, _ = o.Write([]byte{printed[i]})
		}
		if text, trace := o.read(); text != want || strings.Count(trace, "\n") < 2 {
			t.Errorf("got %q and the trace %q, want %q", text, trace, want)
		}
	}
}

func TestOutputTellsWhatARuntimeLacked(t *testing.T) {
	for printed, want := range map[string]string{
		"fatal error: out of memory allocating heap arena metadata":            "memory",
		"fatal error: runtime: cannot allocate memory":                         "memory",
		"Traceback (most recent call last):\n  File \"a.py\"\nMemoryError":     "memory",
		"runtime/cgo: pthread_create failed: Resource temporarily unavailable": "memory or threads",
		"the cache is out of memory\nfatal error: concurrent map writes":       "",
	} {
		var o output
		_, _ = o.Write([]byte(printed + "\n"))
		if o.exhaustedResource() != want {
			t.Errorf("%q tells of a lack of %q", printed, o.exhaustedResource())
		}
	}
}

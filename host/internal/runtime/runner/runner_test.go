package runner

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/adapters/atomicfile"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
	"github.com/penstock-flow/penstock/pipelines"
)

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked()
	os.Exit(m.Run())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newHost(t *testing.T, config Config) *Host {
	h, err := New(config)
	must(t, err)
	t.Cleanup(func() { must(t, h.Close()) })
	return h
}

// parse returns a pipeline in dir that starts with a network of one arc, of capacity 5.
func parse(t *testing.T, dir, rest string) *pipelines.Pipeline {
	const start = "version: 1\nstages:\n- {use: read, with: {network: {arcs: [{from: s, to: t, capacity: 5}]}, " +
		"source: s, sink: t}}\n"
	p, err := pipelines.Parse(filepath.Join(dir, "p.yaml"), strings.NewReader(start+rest+"\n"+testplugin.Declaration()))
	must(t, err)
	return p
}

func runWith(
	t *testing.T, h *Host, p *pipelines.Pipeline, shared *Shared, name, value string, events Events,
) (*Outcome, error) {
	job, err := h.Prepare(t.Context(), p, Setup{Arguments: map[string]planning.Argument{name: {Value: value}}})
	if err != nil {
		return nil, err
	}
	return job.Run(t.Context(), shared, events)
}

func linesOf(t *testing.T, path string) []string {
	text, err := os.ReadFile(path)
	must(t, err)
	return strings.Fields(string(text))
}

func TestRunsShareStepsAndProcessesAndLeaveNothing(t *testing.T) {
	const runs = 20
	dir, h, shared := t.TempDir(), newHost(t, Config{}), NewShared([]string{"n"})
	once, each := filepath.Join(dir, "once"), filepath.Join(dir, "each")
	p := parse(t, dir, fmt.Sprintf(`- {use: test/say, with: {text: hello, file: %q}}
- {use: write, with: {path: common.dot}}
- {use: edit, with: {arcs: {from: s}, scale: {capacity: "${n}"}}}
- use: max-flow
- {use: test/say, with: {file: %q}}
- {use: write, with: {path: "${n}/flow.csv"}}
params: {n: }`, once, each))
	t.Chdir(dir)
	var warnings, written atomic.Int64
	var working sync.WaitGroup
	for n := 1; n <= runs; n++ {
		working.Go(func() {
			outcome, err := runWith(t, h, p, shared, "n", fmt.Sprint(n),
				Events{Warn: func(flow.Fault) { warnings.Add(1) }})
			if err != nil || outcome.Solution.Value.String() != fmt.Sprint(5*n) {
				t.Errorf("run %d: %+v, %v", n, outcome, err)
				return
			}
			written.Add(int64(len(outcome.Written)))
			outcome.Release()
		})
	}
	working.Wait()
	shared.Close()
	processes := append(linesOf(t, once), linesOf(t, each)...)
	if len(processes) != runs+1 || len(slices.Compact(processes)) != 1 ||
		warnings.Load() != 1 || written.Load() != runs+1 {
		t.Errorf("processes %v, %d warnings, %d files", processes, warnings.Load(), written.Load())
	}
	folder, err := h.supervisor.Folder()
	must(t, err)
	for _, pattern := range []string{"value-*", atomicfile.ScratchPrefix + "*"} {
		if left, _ := filepath.Glob(filepath.Join(folder, pattern)); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	}
}

func TestACrashFailsOnlyTheRunThatCausedIt(t *testing.T) {
	dir, h := t.TempDir(), newHost(t, Config{})
	signal := filepath.Join(dir, "signal")
	waiting := parse(t, dir, "- {use: test/await, with: {file: '${x}'}}\nparams: {x: }")
	crashing := parse(t, dir, "- {use: test/crash, with: {if: '${x}'}}\nparams: {x: }")
	inFlight, innocent := make(chan struct{}), make(chan error)
	arrive := sync.OnceFunc(func() { close(inFlight) })
	go func() {
		_, err := runWith(t, h, waiting, nil, "x", signal, Events{
			Progress: func(*planning.Step, map[string]int64) { arrive() },
			Finish: func(step *planning.Step, _ time.Duration) {
				if step.Plugin != "" && os.WriteFile(signal, nil, 0o666) != nil {
					t.Error("cannot let the second attempt through")
				}
			},
		})
		innocent <- err
	}()
	<-inFlight
	if _, err := runWith(t, h, crashing, nil, "x", "true", Events{}); !crashed(err) {
		t.Errorf("the guilty run got %v", err)
	}
	must(t, <-innocent)
	_, err := runWith(t, h, crashing, nil, "x", "false", Events{})
	must(t, err)
}

func TestPolicy(t *testing.T) {
	root, outside := t.TempDir(), t.TempDir()
	h := newHost(t, Config{Policy: Policy{Root: root, Allow: func(p planning.Plugin) (planning.Plugin, error) {
		return p, errors.New("not on the list")
	}}})
	escapes := []string{"../x.csv", filepath.Join(outside, "x.csv"), "new/../../x.csv", "-"}
	if os.Symlink(outside, filepath.Join(root, "door")) == nil &&
		os.Symlink(filepath.Join(outside, "y.csv"), filepath.Join(root, "y.csv")) == nil {
		escapes = append(escapes, "door/x.csv", "y.csv", "new/../door/x.csv", "door/../x.csv")
	}
	prepare := func(stage string) error {
		_, err := h.Prepare(t.Context(), parse(t, root, stage), Setup{})
		return err
	}
	for _, path := range escapes {
		if _, refused := errors.AsType[*flow.InputError](
			prepare(fmt.Sprintf("- {use: write, with: {path: %q}}", path))); !refused {
			t.Errorf("%s is allowed", path)
		}
	}
	must(t, prepare("- {use: write, with: {path: new/../inside/x.csv}}"))
	if err := prepare("- use: test/hang"); err == nil || !strings.Contains(err.Error(), "p.yaml:4: not on the list") {
		t.Errorf("got %v", err)
	}
}

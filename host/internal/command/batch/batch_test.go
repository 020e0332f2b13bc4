package batch

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host/internal/command/cli"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
	"github.com/penstock-flow/penstock/plugin"
	"github.com/penstock-flow/penstock/plugin/builtin"
)

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == cli.HostConfig(nil, nil).BuiltinArgs[0] {
		plugin.Serve(builtin.Plugin())
		return
	}
	os.Exit(m.Run())
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// version1 returns a copy of a finished batch, with the journal that the first release wrote for
// it. Never regenerate it.
func version1(t *testing.T) (dir string) {
	dir = t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	return dir
}

// run runs the batch in dir, and returns how many rows came from the journal.
func run(
	t *testing.T, dir string, set map[string]string, config runner.Config, journal string, out io.Writer,
) (reused int) {
	t.Helper()
	b, err := Load(t.Context(), Source{
		Dir: dir, Set: set, Pipeline: filepath.Join(dir, "pipeline.yaml"), Table: filepath.Join(dir, "rows.csv"),
	}, nil)
	must(t, err)
	session, err := b.Open(config)
	must(t, err)
	defer func() { must(t, session.Close()) }()
	report := NewReport(b, out, cli.NewConsole(io.Discard), false)
	must(t, report.End(session.Run(t.Context(), 2, journal, report)))
	return report.progress.reused
}

func TestAVersion1JournalStillResumes(t *testing.T) {
	dir := version1(t)
	var out strings.Builder
	if reused := run(t, dir, nil, runner.Config{}, filepath.Join(dir, "journal"), &out); reused != 2 ||
		!strings.Contains(out.String(), "wide,8,optimal,,27,\nnarrow,2,infeasible,,,") {
		t.Errorf("%d rows were reused, for the summary\n%s", reused, &out)
	}
}

// The key is worked out here as docs/batches.md tells, with all that the stored journal lacks.
func TestAKeyIsMadeAsDocumented(t *testing.T) {
	dir := version1(t)
	const pipeline = `version: 1
params: {name: , cap: , Zone: , unset: 1}
plugins: {b: {command: [./b, --fast, a.py]}, a: {command: [./a, gone]}}
stages:
- {use: read, with: {nodes: depots.csv, path: roads.csv}}
- use: b/say
- use: a/say
- {use: read, with: {path: roads.csv, nodes: depots.csv}}
`
	for name, text := range map[string]string{
		"pipeline.yaml": pipeline, "a": "first", "b": "second", "a.py": "script",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	digest := func(name string) string {
		text, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		return fmt.Sprintf("64:%x,", sha256.Sum256(text))
	}
	text := digest("pipeline.yaml") + "7:Zone=é,5:cap=8,9:name=wide,"
	for _, name := range strings.Fields("depots.csv roads.csv roads.csv depots.csv a b a.py") {
		text += digest(name)
	}
	config := runner.Config{Plugins: map[string]plugin.Plugin{"a": testplugin.Plugin(), "b": testplugin.Plugin()}}
	run(t, dir, map[string]string{"Zone": "é"}, config, filepath.Join(dir, "new"), io.Discard)
	journal, err := os.ReadFile(filepath.Join(dir, "new"))
	must(t, err)
	if !bytes.Contains(journal, fmt.Appendf(nil, `{"row":1,"key":"%x"`, sha256.Sum256([]byte(text)))) {
		t.Errorf("the first row's key is not that of %s:\n%s", text, journal)
	}
}

func TestAJournalCutAnywhereKeepsItsWholeRecordsAndTakesMore(t *testing.T) {
	whole, err := os.ReadFile("testdata/version1/journal")
	must(t, err)
	dir := t.TempDir()
	for length := range len(whole) {
		path := filepath.Join(dir, strconv.Itoa(length))
		must(t, os.WriteFile(path, whole[:length], 0o666))
		j, err := openJournal(path)
		must(t, err)
		must(t, j.add(record{Row: 9, Key: "new", Result: Result{Status: "optimal"}}))
		must(t, j.close())
		j, err = openJournal(path)
		must(t, err)
		must(t, j.close())
		// A record that lacks only its line break is whole.
		want := max(bytes.Count(whole[:length+1], []byte("\n"))-1, 0) + 1
		if len(j.byKey) != want || !j.rows[9] {
			t.Fatalf("cut after %d bytes, the journal has %v, want %d records", length, j.byKey, want)
		}
	}
}

func TestTimeLeftGoesByTheRowsThatTookWork(t *testing.T) {
	p := &progress{total: 12}
	p.begin("")
	for _, reused := range []bool{true, true, true, true, false, false} {
		p.advance(reused)
	}
	if got, want := p.line(p.start.Add(time.Minute)), "[############------------] 6/12 rows, 3m0s left"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Whatever a file holds, it is refused and left alone, or it keeps its bytes and takes another record.
func FuzzJournal(f *testing.F) {
	whole, err := os.ReadFile("testdata/version1/journal")
	must(f, err)
	f.Add(whole)
	f.Add([]byte(`{"format":"penstock-journal","version":2}`))
	path := filepath.Join(f.TempDir(), "journal")
	f.Fuzz(func(t *testing.T, text []byte) {
		must(t, os.WriteFile(path, text, 0o666))
		j, refusal := openJournal(path)
		if refusal == nil {
			must(t, j.add(record{Row: 9, Key: "new", Result: Result{Status: "optimal"}}))
			must(t, j.close())
			j, err := openJournal(path)
			must(t, err)
			must(t, j.close())
			if j.byKey["new"].Row != 9 {
				t.Error("the new record is lost")
			}
		} else if _, isBadInput := errors.AsType[*flow.InputError](refusal); !isBadInput {
			t.Fatal(refusal)
		}
		after, err := os.ReadFile(path)
		must(t, err)
		if !bytes.HasPrefix(after, text) || refusal != nil && len(after) > len(text) {
			t.Errorf("the file became %q", after)
		}
	})
}

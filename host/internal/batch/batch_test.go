package batch

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/host/internal/cli"
	"github.com/penstock-flow/penstock/host/internal/runner"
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

// version1 returns a copy of a finished batch, with the journal that the first release wrote for it. Never regenerate it.
func version1(t *testing.T) (dir string) {
	dir = t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	return dir
}

// run runs the batch in dir, and returns how many rows came from the journal.
func run(t *testing.T, dir string, config runner.Config, journal string, out io.Writer) (reused int) {
	t.Helper()
	b, err := Load(Source{Dir: dir, Pipeline: filepath.Join(dir, "pipeline.yaml"), Table: filepath.Join(dir, "rows.csv")}, nil)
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
	if reused := run(t, dir, runner.Config{}, filepath.Join(dir, "journal"), &out); reused != 2 || !strings.Contains(out.String(), "wide,8,optimal,,27,\nnarrow,2,infeasible,,,") {
		t.Errorf("%d rows were reused, for the summary\n%s", reused, &out)
	}
}

func TestAJournalCutAnywhereKeepsItsWholeRecordsAndTakesMore(t *testing.T) {
	whole, err := os.ReadFile("testdata/version1/journal")
	must(t, err)
	path := filepath.Join(t.TempDir(), "journal")
	for length := range len(whole) {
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

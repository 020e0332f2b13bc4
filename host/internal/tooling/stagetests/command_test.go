package stagetests

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/command/cli"
)

var penstock string

func TestMain(m *testing.M) { os.Exit(buildAndRun(m)) }

func buildAndRun(m *testing.M) int {
	runtime.KeepAlive(cli.Main) // links the stages in, so that a change to them voids a cached pass
	dir, err := os.MkdirTemp("", "penstock-stagetests")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer func() { _ = os.RemoveAll(dir) }()
	penstock = filepath.Join(dir, "penstock.exe")
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o",
		penstock, "../../../cmd/penstock")
	if out, err := build.CombinedOutput(); err != nil {
		fmt.Fprintf(os.Stderr, "building the command: %v\n%s", err, out)
		return 1
	}
	return m.Run()
}

// folder is a scratch folder in which a test runs the command.
type folder struct {
	*testing.T
	dir string
}

func newFolder(t *testing.T, contents map[string]string) folder {
	f := folder{t, t.TempDir()}
	for name, content := range contents {
		f.write(name, content)
	}
	return f
}

func (f folder) write(name, content string) {
	f.Helper()
	path := filepath.Join(f.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700),
		os.WriteFile(path, []byte(content), 0o600)); err != nil {
		f.Fatal(err)
	}
}

func (f folder) read(name string) string {
	f.Helper()
	content, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.Fatal(err)
	}
	return string(content)
}

var markup = regexp.MustCompile(`(?s)(<style>.*?</style>|<[^>]*>|\s)+`)

// words returns what a reader sees of a page.
func (f folder) words(name string) string {
	f.Helper()
	return html.UnescapeString(markup.ReplaceAllString(f.read(name), " "))
}

func (f folder) has(name string) bool {
	_, err := os.Stat(filepath.Join(f.dir, name))
	return err == nil
}

// penstock runs the command, which must end with the given exit code.
func (f folder) penstock(code int, args ...string) (stdout, stderr string) {
	f.Helper()
	var out, errs bytes.Buffer
	cmd := exec.Command(penstock, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = f.dir, &out, &errs
	err := cmd.Run()
	if cmd.ProcessState.ExitCode() != code {
		f.Fatalf("penstock %s: %v, want exit code %d\n%s%s", strings.Join(args, " "), err, code, &out, &errs)
	}
	return out.String(), errs.String()
}

// pipeline writes a pipeline whose stages stand on lines 3, 4 and so on, and returns its name.
func (f folder) pipeline(stages ...string) string { return f.named("pipeline.yaml", stages...) }

func (f folder) named(name string, stages ...string) string {
	f.write(name, "version: 1\nstages:\n  - {"+strings.Join(stages, "}\n  - {")+"}\n")
	return name
}

func (f folder) run(code int, stages ...string) (stdout, stderr string) {
	f.Helper()
	return f.penstock(code, "run", f.pipeline(stages...))
}

func (f folder) says(text string, parts ...string) {
	f.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			f.Errorf("want %q in:\n%s", part, text)
		}
	}
}

// result words a JSON summary or a solution file: "optimal value=3 cost=5".
func (f folder) result(text string) string {
	f.Helper()
	var r struct {
		Status      string
		Value, Cost json.Number
	}
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		f.Fatalf("%v in:\n%s", err, text)
	}
	if r.Value != "" {
		r.Status += " value=" + string(r.Value)
	}
	if r.Cost != "" {
		r.Status += " cost=" + string(r.Cost)
	}
	return r.Status
}

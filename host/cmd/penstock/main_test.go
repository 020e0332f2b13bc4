package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
)

// binary is the command, built once for all the tests.
var binary string

func TestMain(m *testing.M) {
	testplugin.ServeIfAsked()
	folder, err := os.MkdirTemp("", "penstock-test")
	if err != nil {
		log.Fatal(err)
	}
	binary = filepath.Join(folder, "penstock")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	code := 1
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", binary, ".")
	if out, err := build.CombinedOutput(); err != nil {
		log.Printf("%v: %s", err, out)
	} else {
		code = m.Run()
	}
	if err := os.RemoveAll(folder); err != nil {
		log.Fatal(err)
	}
	os.Exit(code)
}

const (
	roads  = "from,to,capacity,cost\nmill,hub,8,1\nhub,shop,8,2\nmill,shop,3,2\n"
	depots = "id,supply\nmill,10\nshop,-10\n"
	// reading is the start of a pipeline whose optimum costs 27.
	reading = "version: 1\nstages:\n- {use: read, with: {path: roads.csv, nodes: depots.csv}}\n"
)

// desk is a working directory with a small network in it, and a TMPDIR that every command must leave empty.
type desk struct {
	testing.TB
	dir, tmp string
	env      []string
	stdin    io.Reader
}

func newDesk(t testing.TB) *desk {
	if test, ok := t.(*testing.T); ok {
		test.Parallel()
	}
	d := &desk{TB: t, dir: t.TempDir(), tmp: t.TempDir()}
	d.write("roads.csv", roads)
	d.write("depots.csv", depots)
	return d
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) path(name string) string { return filepath.Join(d.dir, name) }

func (d *desk) write(name, text string) {
	d.Helper()
	d.must(os.MkdirAll(filepath.Dir(d.path(name)), 0o777))
	d.must(os.WriteFile(d.path(name), []byte(text), 0o666))
}

func (d *desk) read(name string) string {
	d.Helper()
	text, err := os.ReadFile(d.path(name))
	d.must(err)
	return string(text)
}

func (d *desk) names(folder string) string {
	d.Helper()
	entries, err := os.ReadDir(folder)
	d.must(err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

// pipeline writes p.yaml, which reads the network, goes on with stages and has the plugin "test".
func (d *desk) pipeline(stages string) {
	d.write("p.yaml", reading+stages+"\n"+testplugin.Declaration())
}

type result struct {
	testing.TB
	code           int
	stdout, stderr string
}

type started struct {
	*exec.Cmd
	desk           *desk
	stdout, stderr bytes.Buffer
}

func (d *desk) command(args ...string) *started {
	s := &started{Cmd: exec.CommandContext(d.Context(), binary, args...), desk: d}
	s.Dir, s.Env = d.dir, append(append(os.Environ(), "TMPDIR="+d.tmp), d.env...)
	s.Stdin, s.Stdout, s.Stderr = d.stdin, &s.stdout, &s.stderr
	return s
}

func (s *started) result(err error) result {
	d := s.desk
	d.Helper()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		d.must(err)
	}
	if left := d.names(d.tmp); left != "" {
		d.Errorf("%v left %s behind", s.Args[1:], left)
	}
	return result{d.TB, s.ProcessState.ExitCode(), s.stdout.String(), s.stderr.String()}
}

func (d *desk) penstock(args ...string) result {
	d.Helper()
	s := d.command(args...)
	return s.result(s.Run())
}

// run takes a command line whose arguments hold no spaces.
func (d *desk) run(line string) result {
	d.Helper()
	return d.penstock(strings.Fields(line)...)
}

// exits checks the exit code, and that standard error has each of the texts and no trace.
func (r result) exits(code int, says ...string) result {
	r.Helper()
	if r.code != code || strings.Contains(r.stderr, "goroutine ") {
		r.Fatalf("exit code %d, want %d and no trace\n%s%s", r.code, code, r.stdout, r.stderr)
	}
	for _, text := range says {
		if !strings.Contains(strings.ToLower(r.stderr), strings.ToLower(text)) {
			r.Errorf("standard error lacks %q:\n%s", text, r.stderr)
		}
	}
	return r
}

func (r result) prints(texts ...string) result {
	r.Helper()
	for _, text := range texts {
		if !strings.Contains(r.stdout, text) {
			r.Errorf("standard output lacks %q:\n%s", text, r.stdout)
		}
	}
	return r
}

func (r result) object() map[string]json.RawMessage {
	r.Helper()
	var object map[string]json.RawMessage
	if err := json.Unmarshal([]byte(r.stdout), &object); err != nil {
		r.Fatalf("%v in %q", err, r.stdout)
	}
	return object
}

func BenchmarkTinySolve(b *testing.B) {
	d := newDesk(b)
	for b.Loop() {
		d.run("solve roads.csv --nodes depots.csv --json").exits(0)
	}
}

//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

var faultyProgram = sync.OnceValues(func() (string, error) {
	path := filepath.Join(filepath.Dir(binary), "faulty")
	build := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", path,
		"../../../plugin/internal/faulty")
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	return path, nil
})

// withFaulty writes p.yaml, which reads the network, runs a stage and writes
// plan.csv, and whose plugin "bad" is started in the given mode.
func (d *desk) withFaulty(mode, stage string) {
	program, err := faultyProgram()
	d.must(err)
	d.write("p.yaml", fmt.Sprintf("%s- %s\n- {use: write, with: {path: plan.csv}}\nplugins:\n  bad: {command: "+
		"[%q, %s], env: {PIDS: pids}}\n", reading, stage, program, mode))
	d.write("pids", "")
}

// eventually waits far longer than anything should take.
func (d *desk) eventually(what string, done func() bool) {
	d.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.Fatalf("waited in vain for %s", what)
		}
	}
}

// dead counts a zombie too: whoever adopts orphans may be slow to reap them.
func dead(pid int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return syscall.Kill(pid, 0) != nil || strings.Contains(string(stat), ") Z ")
}

func (d *desk) awaitDeath(pids string) {
	d.Helper()
	for _, field := range strings.Fields(pids) {
		pid, err := strconv.Atoi(field)
		d.must(err)
		d.eventually("the end of process "+field, func() bool { return dead(pid) })
	}
}

// leftNothing looks for processes and outputs; result has looked in TMPDIR.
func (d *desk) leftNothing() {
	d.Helper()
	d.awaitDeath(d.read("pids"))
	if got := d.names(d.dir); got != "depots.csv p.yaml pids roads.csv" {
		d.Errorf("the folder holds %s", got)
	}
}

func TestAPluginThatFailsToStart(t *testing.T) {
	for mode, says := range map[string]string{
		"exits":        "exited with status 7 before its handshake",
		"panics":       "panic: no licence file",
		"rubbish":      `frobnicate [options]" instead of its handshake`,
		"endless-line": "instead of its handshake",
		"newer":        `protocol version "99"`,
		"mute":         "did not shake hands within 10s",
	} {
		t.Run(mode, func(t *testing.T) {
			if mode == "mute" && os.Getenv("PENSTOCK_TEST_ALL") != "1" {
				t.Skip("takes ten seconds; package supervise tests it with a shorter limit")
			}
			d := newDesk(t)
			d.withFaulty(mode, "use: bad/passes")
			if r := d.run("run p.yaml").exits(1, `plugin "bad"`, says,
				"faulty is starting"); strings.Contains(r.stderr, "\x1b") || len(r.stderr) > 4000 {
				t.Errorf("the message is not fit for a terminal: %q", r.stderr)
			}
			d.leftNothing()
		})
	}
}

func TestAPluginThatFailsMidStage(t *testing.T) {
	for stage, says := range map[string][]string{
		"fails":             {"database is down", "working on fails"},
		"panics":            {"panic: out of cheese", "--verbose"},
		"panics-aside":      {"panic: out of cheese", "--verbose"},
		"exits":             {"exited with status 0", "working on exits"},
		"killed":            {"was killed", "working on killed"},
		"floods":            {"exited with status 3", "the last line"},
		"dies-before-child": {"exited with status 3", "working on dies-before-child"},
		"hangs":             {"timed out", "faulty is starting"},
		"stopped":           {"timed out", "faulty is starting"},
	} {
		t.Run(stage, func(t *testing.T) {
			d := newDesk(t)
			timeout := "1m"
			if says[0] == "timed out" {
				timeout = "300ms"
			}
			d.withFaulty("sound",
				fmt.Sprintf("{id: mine, use: bad/%s, with: {path: half.txt}, timeout: %s}", stage, timeout))
			if r := d.run("run p.yaml").exits(1, append(says, `"bad"`, "mine")...); strings.Contains(r.stderr,
				"\x1b") || len(r.stderr) > 8000 {
				t.Errorf("the message is not fit for a terminal: %q", r.stderr)
			}
			d.leftNothing()
		})
	}
}

func TestVerboseShowsThePanicsTrace(t *testing.T) {
	d := newDesk(t)
	for _, stage := range []string{"panics", "panics-aside"} {
		d.withFaulty("sound", "use: bad/"+stage)
		if r := d.run("run p.yaml --verbose"); r.code != 1 || !strings.Contains(r.stderr, "faults.go:") {
			t.Errorf("%s: exit code %d, and no trace in %s", stage, r.code, r.stderr)
		}
	}
}

func TestAnUntidyPluginDoesNotSpoilARun(t *testing.T) {
	d := newDesk(t)
	for _, stage := range []string{"chatters", "leaves-child"} {
		d.withFaulty("sound", "use: min-cost-flow\n- use: bad/"+stage)
		d.run("run p.yaml --json").exits(0).prints(`"cost":27`)
		d.awaitDeath(d.read("pids"))
	}
}

func TestAPluginThatGivesABadValue(t *testing.T) {
	for _, c := range []struct{ mode, stage, says string }{
		{"raw", "truncated", "too few for a column"},
		{"raw", "outside", "neither its output nor one of its inputs"},
		{"sound", "solves-another", "its solution is wrong"},
	} {
		t.Run(c.stage, func(t *testing.T) {
			d := newDesk(t)
			d.write("roads.csv", roads+strings.Repeat("shop,mill,1,1\n", 5000))
			d.withFaulty(c.mode, "{id: mine, use: bad/"+c.stage+"}")
			d.run("run p.yaml").exits(1, `plugin "bad"`, "mine", c.says, "faulty is starting")
			d.leftNothing()
		})
	}
}

func TestASelectorThatMisbehaves(t *testing.T) {
	for selector, says := range map[string]string{
		"none": "no path withheld", "wild": "valid arcs", "dear": "cheapest",
		"fails": "lost the map", "panics": "out of cheese", "exits": "exited with status 3", "hangs": "timed out",
	} {
		t.Run(selector, func(t *testing.T) {
			d := newDesk(t)
			d.write("roads.csv", roads+"mill,shop,20,9\n")
			timeout := "1m"
			if selector == "hangs" {
				timeout = "1s"
			}
			d.withFaulty("sound",
				fmt.Sprintf("{id: plan, use: min-cost-flow, with: {selector: bad/%s}, timeout: %s}", selector, timeout))
			d.run("run p.yaml").exits(1, `"bad`, "plan", says, "faulty is starting")
			d.leftNothing()
		})
	}
}

func TestAMissingOrAlteredPlugin(t *testing.T) {
	d := newDesk(t)
	program, err := faultyProgram()
	d.must(err)
	d.write("p.yaml", reading+"- use: bad/passes\nplugins:\n  bad: {command: [./nowhere]}\n")
	d.run("run p.yaml").exits(1, `"bad"`, "nowhere")
	d.write("p.yaml", fmt.Sprintf("%s- use: bad/passes\nplugins:\n  bad: {command: [%q], sha256: %s}\n",
		reading, program, strings.Repeat("ab", 32)))
	d.run("run p.yaml").exits(1, `"bad"`, "sha256")
}

// startHanging returns once the plugin ignores its context, and has a child.
func (d *desk) startHanging() *started {
	d.withFaulty("sound", "{use: bad/hangs, with: {path: half.txt}}")
	s := d.command("run", "p.yaml")
	d.must(s.Start())
	d.eventually("the plugin's child", func() bool { return len(strings.Fields(d.read("pids"))) == 2 })
	return s
}

func TestAnInterruptEndsAHangingPlugin(t *testing.T) {
	d := newDesk(t)
	s := d.startHanging()
	d.must(s.Process.Signal(os.Interrupt))
	s.result(s.Wait()).exits(130)
	d.leftNothing()
}

func TestAKilledHostLeavesNoProcessAndTheNextRunClearsUp(t *testing.T) {
	d := newDesk(t)
	s := d.startHanging()
	family := d.read("pids")
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", s.Process.Pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list) // the built-in plugin, where the system tells
		family += " " + string(children)
	}
	d.must(s.Process.Kill())
	if s.Wait() == nil || d.names(d.tmp) == "" {
		t.Fatal("the host was not killed in time to leave a folder")
	}
	d.awaitDeath(family)
	d.run("solve roads.csv --nodes depots.csv").exits(0)
	if _, err := os.Stat(d.path("half.txt")); err == nil {
		t.Error("a partial output has its final name")
	}
}

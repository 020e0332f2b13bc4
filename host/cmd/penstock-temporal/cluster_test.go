package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/tooling/testplugin"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/history/v1"
)

const (
	reading = `version: 1
params: {name: x, cap: 8, gate: roads.csv, crash: false, roads: roads.csv, out: out}
stages:
- {use: read, with: {path: "${roads}", nodes: depots.csv}}
`
	solving = `- {use: edit, with: {arcs: {from: hub}, set: {capacity: "${cap}"}}}
- use: min-cost-flow
`
	writing = `- {use: write, with: {path: "${out}/${name}.json"}}` + "\n"
)

// gated writes a pipeline whose rows add a line to the file ran-NAME, and then wait for the file of their gate.
func (s *site) gated() {
	s.write("p.yaml", reading+fmt.Sprintf(`- {use: test/say, with: {file: '%[1]s/ran-${name}'}}
- {use: test/await, with: {file: '%[1]s/${gate}'}}
- {use: test/crash, with: {if: "${crash}"}}
`, s.root)+solving+writing+testplugin.Declaration())
}

func (s *site) history(id string) (events []*history.HistoryEvent) {
	for it := s.GetWorkflowHistory(s.Context(), id, "", false,
		enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); it.HasNext(); {
		event, err := it.Next()
		must(s, err)
		events = append(events, event)
	}
	return events
}

// retried counts the activities of a workflow that took more than one attempt.
func (s *site) retried(id string) (count int) {
	for _, event := range s.history(id) {
		if event.GetActivityTaskStartedEventAttributes().GetAttempt() > 1 {
			count++
		}
	}
	return count
}

func TestOnARealServer(t *testing.T) {
	if os.Getenv("PENSTOCK_TEST_ALL") != "1" {
		t.Skip("starts a server; run it with: task test-temporal")
	}
	server := startServer(t)
	for name, test := range map[string]func(*site){
		"a killed worker": killedWorker, "a stopped worker": stoppedWorker,
		"a killed submitter": killedSubmitter, "a cancelled batch": cancelledBatch,
		"bad input": badInput, "plugins": allowedPlugins, "the root": confinement, "warnings": warnings,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(server.site(t))
		})
	}
}

func killedWorker(s *site) {
	const rows = 260 // more than one part
	s.gated()
	table := "name,cap,gate,crash\nbad,wide,roads.csv,false\ncrash,8,roads.csv,true\nunfit,8,roads.csv,perhaps\n"
	for row := 3; row < rows; row++ {
		if row == 20 {
			table += "held,8,gate,false\n"
		} else {
			table += fmt.Sprintf("%d,%d,roads.csv,false\n", row, row%12)
		}
	}
	s.write("rows.csv", table)
	doomed := s.worker(allowTestPlugin(), "--jobs", "1")
	submitter := s.submit("--id", "killed", "--heartbeat-timeout", "4s")
	eventually(s, "the held row", func() bool { return s.lines("ran-held") == 1 })
	s.worker(allowTestPlugin(), "--jobs", "3")
	eventually(s, "the second worker's rows", func() bool { return s.lines("ran-100") == 1 })
	doomed.kill()
	s.write("gate", "")
	summary, files := submitter.exits(1, "3 error"), s.files("out")
	if s.lines("ran-held") != 2 || s.lines("ran-bad") != 1 || s.retried("killed/rows-1-250") == 0 {
		s.Errorf("the lost row ran %d times and the bad one %d", s.lines("ran-held"), s.lines("ran-bad"))
	}
	// The limits are worked out from 12 events and 12 kB a row.
	events, size := s.history("killed/rows-1-250"), 0
	for _, event := range events {
		size += event.Size()
		if strings.Contains(event.String(), "optimal") || strings.Contains(event.String(), "mill") {
			s.Errorf("a payload holds data: %v", event)
		}
	}
	s.Logf("250 rows took %d events and %d bytes", len(events), size)
	if len(events) > 250*12 || size > 250*12_000 {
		s.Error("that is too much")
	}
	must(s, os.RemoveAll(s.path("out")))
	if local := s.runLocally().exits(1); summary != local {
		s.Errorf("the cluster gives\n%s\nand one machine\n%s", summary, local)
	}
	if local := s.files("out"); len(files) != rows-3 || !maps.Equal(files, local) {
		s.Errorf("the cluster's %d files differ from the %d of one machine", len(files), len(local))
	}
}

func stoppedWorker(s *site) {
	if runtime.GOOS == "windows" {
		s.Skip("needs signals")
	}
	s.gated()
	s.write("rows.csv", "name,gate\nheld,gate\n")
	first, submitter := s.worker(allowTestPlugin()), s.submit()
	eventually(s, "the held row", func() bool { return s.lines("ran-held") == 1 })
	must(s, first.cmd.Process.Signal(os.Interrupt))
	first.exits(0)
	s.write("gate", "")
	s.worker(allowTestPlugin())
	submitter.exits(0, "1 optimal")
}

func killedSubmitter(s *site) {
	s.gated()
	s.write("rows.csv", "name,gate\na,roads.csv\nheld,gate\nc,roads.csv\n")
	s.worker(allowTestPlugin(), "--jobs", "2")
	first := s.submit("--json")
	eventually(s, "the first row", func() bool { return strings.Contains(first.stdout.String(), "optimal") })
	first.kill()
	id := strings.Fields(first.stderr.String())[3]

	second := s.submit("--json")
	eventually(s, "the first row again", func() bool { return strings.Contains(second.stdout.String(), "optimal") })
	second.kill()
	s.submit("--id", id, "--set", "cap=9").exits(2, "still running", "has changed")

	s.write("gate", "")
	must(s, s.awaitEnd(id))
	summary := s.submit("--json").exits(0, "attached", "3 optimal")
	if runs := s.lines("ran-a") + s.lines("ran-held") + s.lines("ran-c"); runs != 3 ||
		summary != s.runLocally("--json").exits(0) {
		s.Errorf("three rows took %d runs, and gave\n%s", runs, summary)
	}
	if left, _ := filepath.Glob(s.path(".penstock*")); left != nil {
		s.Errorf("%v is left", left)
	}
	s.submit().exits(0, "started")
}

func cancelledBatch(s *site) {
	s.gated()
	s.write("rows.csv", "name,gate\nheld,gate\n")
	s.worker(allowTestPlugin())
	submitter := s.submit("--id", "cancelled")
	eventually(s, "the held row", func() bool { return s.lines("ran-held") == 1 })
	s.write("depots.csv", "id,supply\nmill,9\nshop,-9\n")
	s.submit("--id", "cancelled").exits(2, "depots.csv has changed")
	must(s, s.CancelWorkflow(s.Context(), "cancelled", ""))
	submitter.exits(1, "cancelled")
}

func badInput(s *site) {
	s.worker()
	s.write("p.yaml", reading+solving+writing)
	s.write("rows.csv", "name\na\nb\na\n")
	s.submit("--id", "clash").exits(2, "rows.csv:4: rows 1 and 3 would both write")
	if _, err := os.Stat(s.path("out")); err == nil || s.retried("clash") > 0 {
		s.Error("a refused batch wrote a file, or was tried again")
	}
	s.write("rows.csv", "name,cap,roads\na,wide,roads.csv\nb,8,gone.csv\nc,8,roads.csv\n")
	if summary := s.submit("--id", "bad").exits(1, "2 error, 1 optimal"); s.retried("bad/rows-1-3") > 0 ||
		summary != s.runLocally().exits(1) {
		s.Errorf("bad rows were tried again, or gave another summary:\n%s", summary)
	}
	s.write("rows.csv", "name\n")
	s.submit().exits(0, "0 rows")
}

func warnings(s *site) {
	s.worker(allowTestPlugin())
	const saying = `- {use: test/say, with: {text: "${gate}"}}` + "\n"
	s.write("p.yaml", reading+saying+solving+writing+testplugin.Declaration())
	s.write("rows.csv", "Plans\nName;Cap;Gate;Notes\na;7,5;;calm\nb;8;doubtful;loud\n")
	flags := []string{"--fail-on-warning", "--each-decimal", "comma"}
	summary := s.submit(flags...).exits(2, "warning: row 2: doubtful", "1 error, 1 optimal")
	if files := s.files("out"); len(files) != 1 || summary != s.runLocally(flags...).exits(2) {
		s.Errorf("%d files were written, for the summary\n%s", len(files), summary)
	}
	s.submit("--each-decimal", "comma").exits(0, "2 optimal")
	s.submit("--fail-on-warning").exits(2, "rows.csv:3", "--each-decimal comma")
}

func allowedPlugins(s *site) {
	s.worker(allowTestPlugin(), "--allow-env", "COLOUR")
	s.write("rows.csv", "name\na\n")
	use := func(name, declaration string) *process {
		s.write("p.yaml", reading+fmt.Sprintf("- {use: %s/say, with: {file: '%s'}}\nplugins: {%[1]s: %[3]s}\n",
			name, s.path("ran"), declaration))
		return s.submit()
	}
	use("other", fmt.Sprintf("{command: [%q, %s]}", testplugin.Command()[0], testplugin.Command()[1])).exits(2,
		`"other" is not allowed`)
	use("test", "{command: [x], env: {SHAPE: round}}").exits(2, `"SHAPE" for a plugin is not allowed`)
	if s.lines("ran") != 0 {
		s.Error("a refused plugin ran")
	}
	use("test", "{command: [./not-the-operators], env: {COLOUR: red}}").exits(0)
	if s.lines("ran") != 1 {
		s.Error("the operator's plugin did not run")
	}
}

func confinement(s *site) {
	outside := s.site(s.TB)
	s.worker()
	s.write("p.yaml", reading+solving+writing)
	relative, err := filepath.Rel(s.root, outside.root)
	must(s, err)
	ways := []string{outside.root, relative}
	if os.Symlink(outside.root, s.path("link")) == nil {
		ways = append(ways, "link")
	}
	table := "roads,out\nroads.csv,out\n"
	for _, way := range ways {
		table += fmt.Sprintf("%s/roads.csv,out\nroads.csv,%[1]s\n", way)
	}
	s.write("rows.csv", table)
	if summary := s.submit().exits(1, "1 optimal"); strings.Count(summary, "is outside") != 2*len(ways) {
		s.Errorf("not every way out was refused:\n%s", summary)
	}
	s.write("rows.csv", "name\na\n")
	s.submit("--scratch", outside.root).exits(2, "is outside")
	outside.write("p.yaml", reading+solving)
	outside.write("rows.csv", "name\na\n")
	outside.submit("--task-queue", s.root, "--scratch", s.root).exits(2, `p.yaml" is outside`)
	if files := outside.files("."); len(files) != 4 {
		s.Errorf("outside the root there is now %v", files)
	}
}

// BenchmarkClusterRow gives the cost of a tiny row, with the server and one worker on this machine.
func BenchmarkClusterRow(b *testing.B) {
	server := startServer(b)
	b.Run("one-worker", func(b *testing.B) {
		s := server.site(b)
		s.worker()
		s.write("p.yaml", reading+solving)
		s.write("rows.csv", "cap\n"+strings.Repeat("9\n", b.N))
		b.ResetTimer()
		s.submit().exits(0)
	})
}

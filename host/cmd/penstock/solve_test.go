package main

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/host/internal/runtime/runner"
)

const solving = "solve roads.csv --nodes depots.csv "

func TestSummary(t *testing.T) {
	d := newDesk(t)
	r := d.run(solving+"-o plan.csv").exits(0).prints("optimal, certificate checked", " 27\n",
		"3 nodes, 3 arcs", "capacity, cost", "algorithm", "in all", "plan.csv")
	if r.stderr != "" {
		t.Errorf("standard error is no terminal, and has %q", r.stderr)
	}
	d.run(solving+"--verbose").exits(0, "read roads.csv", "check", "min-cost-flow", "verify")
}

func TestJSONHasTheFieldsThatApply(t *testing.T) {
	d := newDesk(t)
	d.write("much.csv", "id,supply\nmill,20\nshop,-20\n")
	d.write("spiral.csv", "from,to,cost\na,b,-1\nb,a,0\n")
	for _, c := range []struct {
		args, objective string
		code            int
	}{
		{solving, "cost", 0},
		{"solve roads.csv --source mill --sink shop", "value", 0},
		{solving + "--problem min-cost-max-flow", "cost value", 0},
		{"solve roads.csv --nodes much.csv", "shortfall shortages", 3},
		{"solve spiral.csv --problem min-cost", "", 4},
	} {
		want := strings.Fields("algorithm problem solve_seconds stats status " + c.objective)
		slices.Sort(want)
		if got := slices.Sorted(maps.Keys(d.run(c.args + " --json").exits(c.code).object())); !slices.Equal(got, want) {
			t.Errorf("%s: the fields are %v, want %v", c.args, got, want)
		}
	}
}

func TestInfeasibleIsExplainedAndWrittenAsJSONOnly(t *testing.T) {
	d := newDesk(t)
	d.write("depots.csv", "id,supply\nmill,20\nshop,-20\n")
	d.run(solving+"-o plan.csv -o solution.json").exits(3, "min-cost-max-flow", "plan.csv is not written").
		prints("infeasible")
	if got := d.names(d.dir); got != "depots.csv roads.csv solution.json" {
		t.Errorf("the folder has %s", got)
	}
	d.run("verify solution.json roads.csv --nodes depots.csv").exits(3)
}

func TestVerifyRefusesAForgery(t *testing.T) {
	d := newDesk(t)
	d.run(solving + "-o solution.json").exits(0)
	d.run("verify solution.json roads.csv --nodes depots.csv").exits(0).prints("certificate checked")
	d.write("forged.json", strings.Replace(d.read("solution.json"), "27", "26", 1))
	d.run("verify forged.json roads.csv --nodes depots.csv").exits(1, "forged.json", "26", "27")
}

func TestStandardStreams(t *testing.T) {
	d := newDesk(t)
	d.run(solving + "-o plan.csv").exits(0)
	d.stdin = strings.NewReader(roads)
	if r := d.run("solve - --nodes depots.csv -o -").exits(0, "optimal"); r.stdout != d.read("plan.csv") {
		t.Errorf("standard output has %q, and the file %q", r.stdout, d.read("plan.csv"))
	}
	d.stdin = strings.NewReader("from,to,capacity\na,b,four\n")
	d.run("solve - --source a --sink b").exits(2, "standard input:2")
	d.run(solving + "-o - --output-format json").exits(0).prints(`"potentials"`)
}

func TestUsage(t *testing.T) {
	d := newDesk(t)
	d.must(os.Mkdir(d.path("folder"), 0o777))
	for args, says := range map[string]string{
		"slove":                                   "solve",
		"solve":                                   "needs FILE",
		"solve roads.csv depots.csv":              "one argument too many",
		solving + "--algoritm orlin":              `did you mean "--algorithm"`,
		solving + "--algorithm orlni":             `did you mean "orlin"`,
		solving + "--algorithm dinic":             "min-cost",
		solving + "--problem min-cots":            `did you mean "min-cost"`,
		solving + "--selector nobody/knows":       "penstock-plugin-nobody",
		solving + "--column capacity":             "ROLE=NAME",
		solving + "--nodes roads.csv":             "twice",
		solving + "--timeout soon":                "soon",
		solving + "--table nodes":                 "-o",
		solving + "-o - --json":                   "standard output",
		solving + "-o plan.docx":                  "format",
		solving + "-o a.csv -o ./a.csv":           "written twice",
		solving + "-o folder/../depots.csv":       "overwrite",
		solving + "-o nowhere/a.csv":              "no folder",
		solving + "-o roads.csv/a.csv":            "cannot write",
		solving + "-o plan.cvs":                   "name the format with --output-format",
		solving + "-o folder --output-format csv": "it is a folder",
		"solve folder":                            "it is a folder",
		"solve raods.csv":                         `did you mean "roads.csv"`,
		"solve roads.csv":                         "--problem",
		"solve - --nodes -":                       "standard input",
		"run folder":                              "cannot read the pipeline",
		"run roads.csv --set x":                   "NAME=VALUE",
		"stages wirte":                            `did you mean "write"`,
		"completion ksh":                          "ksh",
	} {
		if r := d.run(args).exits(2, says); r.stdout != "" {
			t.Errorf("%s printed %q", args, r.stdout)
		}
	}
	if got := d.names(d.dir); got != "depots.csv folder roads.csv" || d.read("depots.csv") != depots {
		t.Errorf("the folder has changed: %s", got)
	}
}

func TestPrintedPipelineRunsFromAnywhere(t *testing.T) {
	d := newDesk(t)
	const file = "${a} #b, 'ü'.csv"
	d.write(file, "from,to,a: b\n007,null,4\n${x},null,2\n007,\"~, [z]\",3\n")
	args := []string{
		"solve", file, "--source", "007", "--source", "${x}", "--sink", "null", "--sink", "~, [z]",
		"--column", "capacity=a: b", "--timeout", "1m", "-o", "$${o}.json",
	}
	d.penstock(args...).exits(0).prints(" 9\n")
	want := d.read("$${o}.json")
	d.must(os.Remove(d.path("$${o}.json")))
	d.write("far/away.yaml", d.penstock(append(args, "--print-pipeline")...).exits(0).stdout)
	elsewhere := *d
	elsewhere.dir = t.TempDir()
	elsewhere.penstock("run", d.path("far/away.yaml")).exits(0)
	if got := d.read("$${o}.json"); got != want {
		t.Errorf("the pipeline wrote %s, and solve %s", got, want)
	}
}

func TestHelpAndCompletion(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml", reading+"params: {region: north}")
	for args, prints := range map[string]string{
		"version":                            "penstock version",
		"solve --help":                       "Examples:",
		"stages":                             "translate-flow",
		"stages write":                       "path (file to write; required)",
		"schema":                             `"$schema"`,
		"completion bash":                    "__start_penstock",
		"__complete solve a --algorithm or":  "orlin",
		"__complete solve a --selector wi":   "widest",
		"__complete solve a --problem min":   "min-cost-max-flow",
		"__complete verify a b --column cap": "capacity=",
		"__complete run p.yaml --set r":      "region=",
		"__complete stages re":               "reduce-capacities",
	} {
		d.run(args).exits(0).prints(prints)
	}
}

// FuzzDraft checks that any text on a command line reaches the stage unchanged.
func FuzzDraft(f *testing.F) {
	for _, seed := range []string{
		"007", "null", "~", "", " a\n\tb ", "${a}", "$${", "$$", "- x: [", "<<", "1e3",
		"\xff${", "\u2028\u0085\ufeff\x00", "2001-01-01", "_",
	} {
		f.Add(seed)
	}
	h, err := runner.New(runner.Config{})
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, id string) {
		d := &draft{}
		d.add("read", mapping(entry{"path", text("a.csv")}, entry{"source", text(id)}))
		p, err := d.parse()
		if err != nil {
			t.Fatal(err)
		}
		plan, err := planning.Make(t.Context(), p, planning.Environment{Catalog: h})
		if err != nil {
			t.Fatal(err)
		}
		if got := plan.Steps[0].Options([]string{""}).Get("source").Texts(); !slices.Equal(got, []string{id}) {
			t.Errorf("%q became %q", id, got)
		}
	})
}

func TestRemaindersAreNamed(t *testing.T) {
	d := newDesk(t)
	d.write("depots.csv", "id,supply\nmill,20\nshop,-12\n")
	d.run(solving + "--problem min-cost-max-flow --table nodes -o nodes.csv -o report.html").exits(0).
		prints(`1 of 12 demand unmet, at "shop"; 9 of 20 supply unused, at "mill"`)
	if got := d.read("nodes.csv"); !strings.Contains(got, "id,supply,node_remainder,") ||
		!strings.Contains(got, "\nshop,-12,1,") {
		t.Errorf("the nodes are %q", got)
	}
	d.run(solving+"--supply at-most --demand at-most").exits(0, "cheapest to deliver nothing")
}

func TestVerifyNamesAForgottenFlag(t *testing.T) {
	d := newDesk(t)
	d.write("depots.csv", "id,supply\nmill,20\nshop,-10\n")
	d.run(solving + "--supply at-most -o solution.json").exits(0)
	d.run("verify solution.json roads.csv --nodes depots.csv").exits(1, "does not hold",
		"It does hold with --supply at-most;")
}

func TestSlipsGetAdviceInTheCommandsOwnTerms(t *testing.T) {
	d := newDesk(t)
	for args, says := range map[string]string{
		"solve roads.csv depots.csv":                          "after --nodes",
		"solve roads.csv --from mill":                         `did you mean "--source"`,
		solving + "--algorithm dinic":                         "dinic solves only max-flow",
		solving + "--selector bfs":                            "min-cost needs cheapest paths",
		solving + "--column max=cap":                          `no role "max" for a column`,
		solving + "--selector-option a=b":                     "needs a --selector",
		solving + "--selector dijkstra --selector-option a=b": `unknown option "a"`,
		"stages min-cost":                                     `did you mean "min-cost-flow"`,
	} {
		d.run(args).exits(2, says)
	}
}

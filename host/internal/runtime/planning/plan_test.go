package planning_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/plugin"
)

func optionsOf(step *planning.Step) plugin.Setting {
	var paths []string
	for _, file := range step.Files {
		paths = append(paths, file.Path)
	}
	return step.Options(paths)
}

func pathsOf(p *planning.Plan) string {
	var paths []string
	for _, file := range p.Files() {
		paths = append(paths, filepath.ToSlash(file.Path))
	}
	return strings.Join(paths, " ")
}

func TestVersion1Loads(t *testing.T) {
	text, err := os.ReadFile("../../../../pipelines/testdata/version1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	p := mustPlan(t, string(text), planning.Environment{})
	read := optionsOf(p.Steps[0])
	got := fmt.Sprintf("%v %s %s",
		read.Get("source").Texts(), read.Get("columns").Get("capacity").Text, read.Get("defaults").Get("cost").Text)
	if want := "[007] lanes ${open} 0.1"; got != want {
		t.Errorf("read has %q, want %q", got, want)
	}
	if got, want := pathsOf(p), "dir/roads.csv dir/depots.csv dir/own.csv dir/report.html -"; got != want {
		t.Errorf("the files are %q, want %q", got, want)
	}
	after := p.Steps[slices.IndexFunc(p.Steps, func(s *planning.Step) bool { return s.ID == "after" })]
	if got := optionsOf(after); got.Get("algorithm").Text != "orlin" ||
		got.Get("selector").Get("with").Get("prefer").Path != filepath.FromSlash("dir/own.csv") {
		t.Errorf("the merged options are %+v", got)
	}
	if mine := p.Plugins["mine"]; p.Steps[3].Timeout != 10*time.Minute ||
		fmt.Sprint(mine.Command, mine.Env) != "[./bin/mine --quiet] map[LEVEL:3]" || len(p.Warnings) > 0 {
		t.Errorf("timeout %v, plugin %+v, warnings %v", p.Steps[3].Timeout, mine, p.Warnings)
	}
}

func TestEverySolutionIsVerifiedOnce(t *testing.T) {
	for _, c := range [][2]string{
		{"- use: max-flow", "read[] max-flow[0] verify[1]"},
		{"- use: max-flow\n- use: verify", "read[] max-flow[0] verify[1]"},
		{"- use: max-flow\n- use: verify\n- {use: check, from: max-flow}", "read[] max-flow[0] verify[1] check[2]"},
		{"- use: max-flow\n- use: check\n- use: verify", "read[] max-flow[0] verify[1] check[2] verify[3]"},
		{"- use: max-flow\n- {use: verify, with: {solution: s.json}}", "read[] max-flow[0] verify[1] verify[2]"},
		{
			"- use: normalize\n- use: max-flow\n- use: translate-flow",
			"read[] normalize[0] max-flow[1] verify[2] translate-flow[3] verify[4]",
		},
		{
			"- use: max-flow\n- {use: min-cost-flow, from: read}\n- {use: verify, from: max-flow}",
			"read[] max-flow[0] verify[1] min-cost-flow[0] verify[3] verify[2]",
		},
	} {
		stages, want := c[0], c[1]
		var got []string
		for _, step := range mustPlan(t, reading+stages, planning.Environment{}).Steps {
			got = append(got, step.Spec.Name+fmt.Sprint(step.From))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q gives %v, want %s", stages, got, want)
		}
	}
}

func TestWritingAnUntranslatedFlowWarns(t *testing.T) {
	for between, want := range map[string]int{
		"": 0, "- use: max-flow\n": 1, "- use: max-flow\n- use: translate-flow\n": 0,
	} {
		p := mustPlan(t, reading+"- use: normalize\n"+between+"- {use: write, with: {path: b.csv}}",
			planning.Environment{})
		if len(p.Warnings) != want {
			t.Errorf("with %q: warnings %q, want %d", between, p.Warnings, want)
		}
	}
}

const parameterized = `version: 1
params: {in: a.csv, nodes: "", name: x, folder: out, source: s}
stages:
  - {use: read, with: {path: "${in}", nodes: "${nodes}", source: "${source}"}}
  - {use: write, with: {path: "out/${name}.csv"}}
  - {use: write, from: read, with: {path: "${folder}/b.csv"}}
`

func TestAPathIsRelativeToWhereItsStartCameFrom(t *testing.T) {
	if got, want := pathsOf(mustPlan(t, parameterized,
		planning.Environment{})), "dir/a.csv dir/out/x.csv dir/out/b.csv"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	p := mustPlan(t, parameterized, planning.Environment{Arguments: map[string]planning.Argument{
		"in": {Value: "w.csv"}, "nodes": {Value: "n.csv", Dir: "table"},
		"name": {Value: "y"}, "folder": {Value: "here"},
	}})
	if got, want := pathsOf(p), "w.csv table/n.csv dir/out/y.csv here/b.csv"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := fmt.Sprint(p.Steps[1].Params,
		p.Steps[2].Params), "[in name nodes source] [folder in nodes source]"; got != want {
		t.Errorf("the steps depend on %s, want %s", got, want)
	}
}

func TestAValueCannotChangeTheStructure(t *testing.T) {
	const sly = "a, sink: [b]}\n- use: ${in} $${x} # *y"
	p := mustPlan(t, parameterized, planning.Environment{
		Arguments: map[string]planning.Argument{"source": {Value: sly}},
	})
	if got := optionsOf(p.Steps[0]).Get("source"); !slices.Equal(got.Texts(), []string{sly}) ||
		got.Items[0].Path != "" {
		t.Errorf("the source is %+v", got)
	}
}

func TestADraftMayLackArguments(t *testing.T) {
	p := mustPlan(t, reading+"- {use: check, with: {strict: '${a}'}}\n- {use: write, with: {path: '${a}'}}\n"+
		"params: {a: }", planning.Environment{Draft: true})
	if len(p.Warnings) != 1 || pathsOf(p) != "dir/a.csv" {
		t.Errorf("warnings %q, files %q", p.Warnings, pathsOf(p))
	}
}

func TestAGivenNetworkMustBeUsed(t *testing.T) {
	given := planning.Environment{Given: []planning.Given{{ID: planning.GivenNetwork}}}
	p := mustPlan(t, "version: 1\nstages: [{use: check}, {use: check, from: input}]", given)
	if index, isGiven := planning.GivenAt(p.Steps[0].From[0]); !isGiven || index != 0 ||
		p.Steps[1].From[0] != p.Steps[0].From[0] {
		t.Errorf("the steps take %v and %v", p.Steps[0].From, p.Steps[1].From)
	}
	if faults := faultsOf(t, reading, given); !strings.Contains(faults[0].Message, "from: input") {
		t.Errorf("got %q", faults)
	}
}

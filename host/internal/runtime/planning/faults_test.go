package planning_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/host/internal/runtime/planning"
	"github.com/penstock-flow/penstock/pipelines"
)

func TestEachMistakeGivesOneFault(t *testing.T) {
	laughs := "version: 1\nstages:\n- &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf("- &a%d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	long := strings.Repeat("x", 200_000)
	for _, c := range []struct {
		name, text string
		line       int
		says       string
	}{
		{"empty", "# nothing\n", 0, "empty"},
		{"a table", "from,to\na,b\n", 1, "penstock solve"},
		{"no version", "stages: [{use: read, with: {path: a}}]", 1, "version: 1"},
		{"fractional version", strings.Replace(reading, "1", "1.5", 1), 1, "must be 1"},
		{"newer version", "version: 2\nsteps: {}\nsteps: {}", 1, "newer"},
		{"misspelt stages", "version: 1\nstage: []", 2, `did you mean "stages"`},
		{"no stages", "version: 1\nstages: []", 2, "at least one"},
		{"null stage", reading + "- \n", 4, "not nothing"},
		{"bare stage", reading + "- check\n", 4, "use:"},
		{"misspelt use", reading + "- uses: check\n", 4, `did you mean "use"`},
		{"option outside with", reading + "- {use: check, strict: true}", 4, `under "with"`},
		{"repeated key", reading + "- use: check\n  use: check\n", 5, "first is on line 4"},
		{"list as key", reading + "- {use: check, with: {<<: {}, [x]: 1}}", 4, "key must be text"},
		{"merged scalar", reading + "- {use: check, <<: 3}", 4, "merges maps"},
		{"second document", reading + "---\nversion: 1\n", 4, "second YAML document"},
		{"cyclic alias", reading + "- &a [*a]", 4, "itself"},
		{"alias bomb", laughs, 3, "100,000"},
		{"text bomb", reading + "- &a " + long + strings.Repeat("\n- *a", 100), 4, "16 MiB"},
		{
			"parameter bomb", reading + "- {use: max-flow, with: {algorithm: '" + strings.Repeat("${a}",
				100) + "'}}\nparams: {a: " + long + "}", 4, "16 MiB",
		},
		{"deep", reading + "- " + strings.Repeat("[", 70) + strings.Repeat("]", 70), 4, "64 levels"},
		{"large", reading + strings.Repeat("#", 1<<20), 0, "1 MiB"},
		{"tab", reading + "- use: check\n\twith: {}\n", 5, "tab"},
		{"bare reference", reading + "- use: write\n  with: {path: ${out}}\n", 5, "needs quotes"},
		{"backslash", reading + "- use: write\n  with: {path: \"C:\\data\\x.csv\"}\n", 5, "Windows path"},
		{"code page", reading + "# caf\xe9 au lait\n", 4, "UTF-8"},
		{"fence", "```yaml\n" + reading + "```\n", 1, "Markdown"},
		{"no-break space", strings.Replace(reading, " ", "\u00a0", 1), 1, "no-break space"},
		{"tag", reading + "- {use: check, id: !env X}", 4, "tag"},
		{"stage", reading + "- use: min-cots-flow\n- use: decompose\n", 4, `did you mean "min-cost-flow"`},
		{"stage by parameter", reading + "- use: ${a}\nparams: {a: check}", 4, "cannot choose the stage"},
		{"option", reading + "- use: check\n  with:\n    strcit: true", 6, `did you mean "strict"`},
		{"option of read", "version: 1\nstages:\n- use: read\n  with:\n    pth: a.csv", 5, `did you mean "path"`},
		{"type", reading + "- use: check\n  with:\n    strict: ${a}\nparams: {a: maybe}", 6, "true or false"},
		{"null item", "version: 1\nstages:\n- use: read\n  with: {path: a, sink: [x, ~]}", 4, "nothing"},
		{"algorithm", reading + "- {use: max-flow, with: {algorithm: dinc}}", 4, `did you mean "dinic"`},
		{"selector", reading + "- {use: max-flow, with: {selector: wides}}", 4, `did you mean "widest"`},
		{"unsuitable selector", reading + "- {use: min-cost-flow, with: {algorithm: orlin, selector: dfs}}", 4, "dfs"},
		{"plugin", reading + "- {use: min-cost-flow, with: {selector: mien/cheapest}}", 4, `did you mean "mine"`},
		{"plugin as a path", reading + "- {use: ../stamp}", 4, "unknown plugin"},
		{"plugin with a space", reading + "- {use: my own/stamp}", 4, "unknown plugin"},
		{"plugin's name", reading + "- use: my own/stamp\nplugins: {my own: {command: x}}", 5, "a plugin's name"},
		{"unused plugin's name", reading + "plugins: {.mine: }", 4, "no dot"},
		{"plugin's stage", reading + "- use: mine/stmap", 4, `did you mean "stamp"`},
		{
			"selector's option", reading + "- {use: min-cost-flow, with: {selector: {use: mine/cheapest, with: " +
				"{prefre: a}}}}", 4, `did you mean "prefer"`,
		},
		{"plugin's key", reading + "- use: mine/stamp\nplugins: {mine: {comand: x}}", 5, `did you mean "command"`},
		{"checksum", reading + "- use: mine/stamp\nplugins: {mine: {sha256: abc}}", 5, "64 hexadecimal"},
		{
			"parameter", reading + "- {use: check, with: {strict: '${stirct}'}}\nparams: {strict: true}",
			4, `did you mean "strict"`,
		},
		{"open parameter", reading + "- {use: write, with: {path: '${a.csv'}}", 4, "does not close"},
		{
			"parameter without value", reading + "- {use: write, with: {path: '${a}'}}\nparams: {a: }",
			5, `host.WithParam("a", VALUE)`,
		},
		{"timeout", reading + "- {use: check, timeout: 10}", 4, "30s"},
		{"id", reading + "- {id: checked, use: check}\n- {use: max-flow, from: chekced}", 5, `did you mean "checked"`},
		{"id twice", reading + "- {id: a, use: check}\n- {id: a, use: check}", 5, "line 4"},
		{"later stage", reading + "- {use: check, from: z}\n- {id: z, use: check}", 4, "comes later"},
		{"own value", reading + "- {id: z, use: check, from: z}", 4, "its own"},
		{"no input", "version: 1\nstages:\n- use: check", 3, "use: read"},
		{"too few inputs", reading + "- use: max-flow\n- use: compare", 5, "from: [A, B]"},
		{"too many inputs", reading + "- {use: check, from: [read, read]}", 4, "gives 2"},
		{"unsolved", reading + "- use: decompose", 4, "needs a solution"},
		{"unsolved verify", reading + "- use: verify", 4, "needs a solution"},
		{
			"nothing to undo", reading +
				"- use: normalize\n- use: max-flow\n- use: translate-flow\n- use: translate-flow", 7, "nothing to undo",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			faults := faultsOf(t, c.text, planning.Environment{})
			if len(faults) != 1 || faults[0].Place.File != "dir/p.yaml" || faults[0].Place.Line != c.line ||
				!strings.Contains(faults[0].Message, c.says) {
				t.Errorf("got %q, want one fault on line %d with %q", faults, c.line, c.says)
			}
		})
	}
}

func TestFaultsAreListedTogetherByLine(t *testing.T) {
	faults := faultsOf(t, `version: 1
stages:
  - use: raed
    with: {path: "${raods}"}
  - use: max-flow
    with:
      selector: wides
      algorithm: dinc
      colour: red
    from: nowhere
params: {roads: a.csv}
plugin: {}
`, planning.Environment{Arguments: map[string]planning.Argument{"road": {}}})
	var got []string
	for _, fault := range faults {
		got = append(got, fmt.Sprintf("%d %s", fault.Place.Line, strings.Split(fault.Message, `"`)[1]))
	}
	if want := "[0 road 3 raed 4 raods 7 wides 8 dinc 9 colour 10 nowhere 12 plugin]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestAFloodOfFaultsIsCutShort(t *testing.T) {
	faults := faultsOf(t, reading+strings.Repeat("- use: chekc\n", 5000), planning.Environment{})
	if len(faults) != 201 || faults[200].Message != "and 4800 more" {
		t.Errorf("got %d faults, the last being %q", len(faults), faults[len(faults)-1])
	}
}

func TestAFloodOfFaultsKeepsTheOneThatEndedTheReading(t *testing.T) {
	faults := faultsOf(t, "version: 1\nstages:\n"+strings.Repeat("- !odd x\n", 500)+"- "+
		strings.Repeat("[", 99)+strings.Repeat("]", 99), planning.Environment{})
	if len(faults) != 202 || faults[0].Place.Line != 3 || faults[200].Message != "and 300 more" ||
		faults[201].Place.Line != 503 {
		t.Errorf("got %d faults, from %q to %q", len(faults), faults[0], faults[len(faults)-2:])
	}
}

func FuzzPlan(f *testing.F) {
	text, err := os.ReadFile("../../../../pipelines/testdata/version1.yaml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(text))
	f.Add(reading +
		"- &a {use: max-flow, id: a, with: {selector: {use: bfs}}}\n- {<<: [*a], id: b, from: [a]}\n- use: verify\n")
	f.Add("version: 1\nparams: {a: ''}\nstages:\n- use: read\n  with: {network: {arcs: [{from: '${a}', to: " +
		"!!binary Yg==}]}}\n")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := plan(text, planning.Environment{})
		if err != nil {
			faultsOf(t, text, planning.Environment{})
			return
		}
		ids := map[string]bool{}
		for i, step := range p.Steps {
			if ids[step.ID] || len(step.From) != step.Spec.Inputs {
				t.Fatalf("step %q is repeated, or has %d inputs", step.ID, len(step.From))
			}
			ids[step.ID] = true
			for _, from := range step.From {
				if from < 0 || from >= i {
					t.Fatalf("step %d takes the value of step %d", i, from)
				}
			}
			step.Options(make([]string, len(step.Files)))
		}
	})
}

func TestAPipelineBuiltByHandIsChecked(t *testing.T) {
	for _, p := range []*pipelines.Pipeline{{}, {Stages: []pipelines.Stage{{}}}} {
		if _, err := planning.Make(t.Context(), p, planning.Environment{Catalog: catalog{}}); err == nil {
			t.Errorf("%+v was accepted", p)
		}
	}
}

package main

import (
	"strings"
	"testing"
)

func TestOutputTypes(t *testing.T) {
	d := newDesk(t)
	const solve = "solve roads.csv --nodes depots.csv "
	d.run(solve + "-o - --output-type flow=float").exits(0).prints("mill,hub,8,1,7.0,")
	d.run(solve+"-o - --output-type flwo=float").exits(2, "--output-type", `did you mean "flow"?`)
	d.run(solve+"-o - --output-type flow=bool").exits(2, "roads.csv:2", `"flow"`, "--output-type flow=TYPE")
	d.run(solve+"-o plan.html --output-type flow=float").exits(0, "--output-type has no effect")
	beside := d.run(solve + "-o plan.csv -o plan.json --output-type flow=float").exits(0)
	if strings.Contains(beside.stderr, "warning") {
		t.Errorf("a solution file beside a table gets a warning: %s", beside.stderr)
	}

	d.write("p.yaml", reading+"- use: write\n  with:\n    path: out.csv\n    types:\n      cost: flaot\n")
	d.run("validate p.yaml").exits(2, "p.yaml:8", `did you mean "float"?`)
}

func TestBlanksSurviveAnEdit(t *testing.T) {
	d := newDesk(t)
	d.write("roads.csv", "from,to,capacity,cost\nmill,hub,1,1\nhub,shop,,2\nmill,shop,,2\n")
	d.write("p.yaml", reading+`- use: edit
  with:
    changes:
    - {arcs: {to: hub}, remove: true}
    - {arcs: {from: hub}, set: {capacity: inf}}
- {use: write, with: {path: out.csv, table: arcs}}
`)
	d.run("run p.yaml").exits(0)
	if got := d.read("out.csv"); !strings.HasSuffix(got, "hub,shop,inf,2\nmill,shop,,2\n") {
		t.Errorf("the arcs are %q", got)
	}
}

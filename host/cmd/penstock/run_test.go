package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestPathsFollowThePipelineOrTheCommandLine(t *testing.T) {
	d := newDesk(t)
	d.write("plans/roads.csv", strings.Replace(roads, "8,1", "8,5", 1))
	d.write("plans/p.yaml", `version: 1
params: {roads: roads.csv, name: plan}
stages:
  - {use: read, with: {path: "${roads}", nodes: ../depots.csv}}
  - use: min-cost-flow
  - {use: write, with: {path: "out/${name}.csv"}}
`)
	d.run("run plans/p.yaml --json").exits(0).prints(`"cost":55`)
	d.run("run plans/p.yaml --json --set roads=roads.csv --set name=other").exits(0).prints(`"cost":27`)
	if got := d.names(d.path("plans/out")); got != "other.csv plan.csv" {
		t.Errorf("the outputs are %s", got)
	}
	d.write("plans/roads.csv", "from,to,cost\nmill,shop,much\n")
	d.run("run plans/p.yaml").exits(2, "plans/roads.csv:2")
	d.run("run plans/p.yaml --set raods=x").exits(2, `did you mean "roads"`)
	d.stdin = strings.NewReader(reading + "- use: min-cost-flow")
	d.run("run - --json").exits(0).prints(`"cost":27`)
}

func TestNothingRunsBeforeEveryFaultIsListed(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- {use: write, with: {path: copy.csv}}\n- use: test/hnag\n- {use: write, with: {path: p.yaml, " +
		"format: csv}}\n- {use: read, with: {path: lost.csv}}")
	d.run("run p.yaml").exits(2, `p.yaml:5: the plugin "test" has no stage "hnag"; did you mean "hang"`,
		"p.yaml:6: the output", "p.yaml:7: cannot read")
	if got := d.names(d.dir); got != "depots.csv p.yaml roads.csv" {
		t.Errorf("the folder has %s", got)
	}
}

func TestValidateRunsNoStage(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- use: test/crash\n- {use: read, with: {path: lost.csv}}\n- use: normalize\n- use: max-flow\n" +
		"- {use: write, with: {path: '${out}.csv'}}\nparams: {out: }")
	d.run("validate p.yaml").exits(0, "warning: p.yaml:5: cannot read", "warning: p.yaml:8",
		"translate-flow", "warning: p.yaml:9").prints("valid: 6 stages")
	d.write("p.yaml", "version: 1\nstages: [{use: max-flow}]")
	d.run("validate p.yaml").exits(2, "use: read")
	d.run("validate p.yaml --embedded").exits(0)
}

func TestBranchesRunSideBySideAndShowInOrder(t *testing.T) {
	d := newDesk(t)
	// The first branch cannot go on until the second has done all its work.
	d.pipeline(fmt.Sprintf(`- {use: test/await, with: {file: %[1]q}}
- {use: test/say, with: {text: first}}
- {id: cheap, use: min-cost-flow}
- {use: write, with: {path: "-"}}
- {use: test/say, from: read, with: {text: second}}
- {use: write, with: {path: "-", table: nodes}}
- {use: test/say, with: {text: third, file: %[1]q}}`, d.path("signal")))
	r := d.run("run p.yaml").exits(0, "warning: first\n",
		"warning: second\nwarning: third\n", "cheap: optimal, cost 27")
	if !strings.HasPrefix(r.stderr, "warning: first") || !strings.HasPrefix(r.stdout, "from,to") ||
		!strings.Contains(r.stdout, "\nid,supply") {
		t.Errorf("out of order:\n%s%s", r.stdout, r.stderr)
	}
}

func TestAFailureKeepsJustTheOutputsBeforeIt(t *testing.T) {
	d := newDesk(t)
	d.write("kept.txt", "old")
	d.pipeline(`- {use: write, with: {path: before.csv}}
- {use: test/crash, with: {path: kept.txt}}
- {use: write, from: read, with: {path: after.csv}}`)
	d.run("run p.yaml").exits(1, `"test"`, "last words")
	if got := d.names(d.dir); got != "before.csv depots.csv kept.txt p.yaml roads.csv" || d.read("kept.txt") != "old" {
		t.Errorf("the folder has %s, and kept.txt %q", got, d.read("kept.txt"))
	}
}

func TestATimeoutHoldsAStageThatIgnoresIt(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- {id: slow, use: test/hang, timeout: 200ms}")
	d.run("run p.yaml").exits(1, `"slow"`, `"test"`, "timed out after 200ms")
}

func TestAPluginCannotForgeASolution(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- use: test/forge\n- {use: write, with: {path: plan.json}}")
	d.run("run p.yaml").exits(1, `plugin "test"`)
	if got := d.names(d.dir); strings.Contains(got, "plan.json") {
		t.Errorf("the folder has %s", got)
	}
}

func TestATraceNeedsVerbose(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- use: test/panic")
	d.run("run p.yaml").exits(1, "out of ideas", "--verbose")
	if r := d.run("run p.yaml --verbose"); !strings.Contains(r.stderr, "testplugin.go") {
		t.Errorf("no trace in %s", r.stderr)
	}
}

func TestEachInfeasibleBranchIsExplained(t *testing.T) {
	d := newDesk(t)
	d.pipeline(`- {use: edit, with: {arcs: {from: hub}, remove: true}}
- use: reduce-capacities
- {id: closed, use: min-cost-flow}
- use: translate-flow
- {use: min-cost-flow, from: read}`)
	d.run("run p.yaml").exits(0, `stage "closed": `, "shop").prints("closed: infeasible")
}

func TestAdviceIsSpeltForAPipeline(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml", reading+"- use: min-cost-flow")
	d.write("depots.csv", "id,supply\nmill,20\nshop,-10\n")
	d.run("run p.yaml").exits(3, `"supply: at-most"`, `"problem: min-cost-max-flow" in the stage read`)
	if r := d.run(solving).exits(3, "--supply at-most"); strings.Contains(r.stderr, "pipeline") {
		t.Errorf("solve says %q", r.stderr)
	}
	d.write("roads.csv", "from,to,capacity\nmill,shop,3\n")
	d.run("run p.yaml").exits(2, "roads.csv:1: ", `"columns: {cost: NAME}"`, `"defaults: {cost: 0}"`)
}

func TestNotesOnASolutionGoWithIt(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml", reading+`- {use: edit, with: {arcs: {index: 0}, set: {cost: 0}}}
- {use: min-cost-flow, id: a}
- {use: compare, from: [a, a]}
- use: decompose
- {use: edit, with: {arcs: {}, scale: {cost: 2}}}`)
	r := d.run("run p.yaml").exits(0).prints("columns", "cost = 0", "cost × 2")
	if strings.Contains(r.stdout, "unchanged") || strings.Contains(r.stdout, "routes") {
		t.Errorf("the summary is %s", r.stdout)
	}
}

func TestMinCostFlowSaysWhenItIgnoresCosts(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml",
		"version: 1\nstages:\n- {use: read, with: {path: roads.csv, source: mill, sink: shop}}\n- use: min-cost-flow")
	d.run("run p.yaml").exits(0, "p.yaml:4: the costs are not used", `"problem: min-cost-max-flow"`)
}

func TestASolverChecksWhatNoStageHas(t *testing.T) {
	d := newDesk(t)
	d.write("crossed.csv", "from,to,lower,capacity,cost\nmill,shop,11,10,1\n")
	d.pipeline("- use: check\n- {use: read, with: {path: crossed.csv, nodes: depots.csv}}\n" +
		d.counting("read") + "- use: min-cost-flow")
	d.run("run p.yaml").exits(2, "crossed.csv:2", "lower bound")
	d.read("read") // so it was the solver that refused
}

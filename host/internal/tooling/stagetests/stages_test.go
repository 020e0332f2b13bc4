package stagetests

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const readRoads = "id: roads, use: read, with: {path: roads.csv, nodes: places.csv}"

// roads has one optimum, of cost 14: three units on the first of the parallel roads, one on the second.
func roads(t *testing.T) folder {
	t.Parallel()
	return newFolder(t, map[string]string{
		"roads.csv":  "name,from,to,capacity,cost\nold,mill,hub,3,1\nnew,mill,hub,5,3\nring,hub,shop,9,2\n",
		"places.csv": "id,supply\nmill,4\nhub,0\nshop,-4\n",
	})
}

func TestConversionKeepsTheNetwork(t *testing.T) {
	f := roads(t)
	targets := []string{"path: n.graphml", "path: n.json, format: node-link", "path: n.xlsx", "path: n.dot.gz"}
	stages := []string{readRoads}
	for _, to := range targets {
		stages = append(stages, "use: write, with: {"+to+"}")
	}
	f.run(0, stages...)
	for _, to := range targets {
		name, _, _ := strings.Cut(to, ",")
		plan, _ := f.run(0, "use: read, with: {"+name+"}", "use: min-cost-flow",
			`use: write, with: {path: "-"}`, "use: write, with: {path: solution.json}")
		f.says(plan, "old", "new", "ring")
		if got := f.result(f.read("solution.json")); got != "optimal cost=14" {
			t.Errorf("%s: %s", to, got)
		}
	}
	f.run(0, "use: read, with: {path: roads.csv}", "use: write, with: {path: undecided.tsv}")
	if got, want := f.read("undecided.tsv"), strings.ReplaceAll(f.read("roads.csv"), ",", "\t"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestValidationRefuses(t *testing.T) {
	f := roads(t)
	stages, wants := []string{readRoads}, []string{}
	for stage, want := range map[string]string{
		"use: min-cost-flow, with: {algorithm: orlin, selector: bfs}": "bfs",
		"use: min-cost-flow, with: {algorithm: dinic}":                "dinic",
		"use: max-flow, with: {algorithm: dinic, selector: widest}":   "dinic",
		"use: max-flow, with: {algorithm: push-relable}":              `"push-relabel"`,
		"use: write, with: {path: plan.cvs}":                          `with "format" in the stage write`,
		`use: write, with: {path: p.csv, table: ""}`:                  "choose from arcs",
		"use: write, with: {path: p.html, table: mine/emissions}":     "cannot hold",
		"use: write, with: {path: c.csv, table: pahts}":               `did you mean "paths"?`,
		"use: write, with: {path: c.csv, table: flows}":               "PLUGIN/NAME",
		"use: write, with: {path: plan.dot, table: paths}":            "cannot hold",
		"use: edit, with: {arcs: {name: old}}":                        "say what to do",
		"use: read, with: {path: roads.csv, columns: {capacty: c}}":   `did you mean "capacity"`,
		"use: read": `needs a "path"`,
	} {
		if !strings.HasPrefix(stage, "use: read") {
			stage += ", from: roads"
		}
		stages, wants = append(stages, stage), append(wants, want)
	}
	_, stderr := f.penstock(2, "validate", f.pipeline(stages...))
	for i, want := range wants {
		if !regexp.MustCompile(fmt.Sprintf(`pipeline\.yaml:%d: .*%s`, 4+i, regexp.QuoteMeta(want))).
			MatchString(stderr) {
			t.Errorf("want %q for {%s} on line %d in:\n%s", want, stages[1+i], 4+i, stderr)
		}
	}
}

func TestRunningRefuses(t *testing.T) {
	f := roads(t)
	for want, stages := range map[string][]string{
		"use the stage min-cost-flow": {"use: max-flow"},
		`did you mean "ring"`:         {"use: edit, with: {arcs: {name: rign}, remove: true}"},
		"edit before":                 {"use: reduce-capacities", "use: edit, with: {arcs: {}, scale: {cost: 2}}"},
		"comes from compare":          {"use: write, with: {path: c.csv, table: changes}"},
		"no stage gave a table":       {"use: write, with: {path: c.csv, table: mine/emissions}"},
	} {
		_, stderr := f.run(2, append([]string{readRoads}, stages...)...)
		f.says(stderr, "pipeline.yaml:", want)
	}
}

func TestSolveOffersOnlyTheTablesThatItHas(t *testing.T) {
	f := roads(t)
	for table, want := range map[string]string{
		"ars": `did you mean "arcs"?`, "changes": "choose from arcs, nodes, cut, paths, costs\n",
	} {
		_, stderr := f.penstock(2, "solve", "roads.csv", "--nodes", "places.csv", "-o", "plan.csv", "--table", table)
		f.says(stderr, "--table", want)
	}
	if choices, _ := f.penstock(0, "__complete", "solve", "--table", ""); !strings.HasPrefix(choices,
		"arcs\nnodes\ncut\npaths\ncosts\n:") {
		t.Errorf("--table completes to\n%s", choices)
	}
}

func TestInlineNetworkHasTheLinesOfThePipeline(t *testing.T) {
	f := roads(t)
	_, stderr := f.run(2, "use: read, with: {source: a, sink: c, network: {arcs: [\n    {from: a, to: b, "+
		"capacity: 1.250},\n    {from: b, to: c, capacity: four}]}}")
	f.says(stderr, "pipeline.yaml:5", "four")
	summary, _ := f.penstock(0, "run", "--json",
		f.pipeline("use: read, with: {source: 007, sink: b, network: {arcs: {from: 007, to: b, capacity: 1.250}}}",
			"use: max-flow"))
	if got := f.result(summary); got != "optimal value=1.25" {
		t.Errorf("got %s", got)
	}
}

func whatIf(change string, writes ...string) []string {
	stages := []string{
		readRoads, "id: before, use: min-cost-flow", "use: edit, with: " + change,
		"id: after, use: min-cost-flow", "use: compare, from: [before, after]",
	}
	for _, options := range writes {
		stages = append(stages, "use: write, with: {"+options+"}")
	}
	return stages
}

func TestCompare(t *testing.T) {
	f := roads(t)
	summary, _ := f.run(0, whatIf("{arcs: {index: 0}, remove: true}", "path: changes.csv", "path: changes.json",
		"path: plan.csv, table: arcs", "path: plan.json, format: solution", "path: plan.html")...)
	f.says(summary, "cost 14 → 20 (+6)", `removed the arc "mill" → "hub" (roads.csv:2)`,
		`"mill" → "hub" (+3, roads.csv:3), "mill" → "hub" (-3, removed, roads.csv:2)`)
	f.says(f.words("plan.html"), `Edited removed the arc "mill" → "hub" (roads.csv:2) Cost before 14 Cost after `+
		`20 Cost change +6 Arcs whose flow moved 2 The cheapest`,
		"4 (+3)", "From To name Arc Before After Change mill hub new kept 1 4 +3 mill hub old removed 3 0 −3",
		"Notes columns")
	if got, want := f.read("changes.csv"), "from,to,name,arc,flow_before,flow_after,flow_change,arc_index\n"+
		"mill,hub,new,kept,1,4,3,0\nmill,hub,old,removed,3,0,-3,\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	var comparison struct{ Totals, Changes []map[string]any }
	if err := json.Unmarshal([]byte(f.read("changes.json")), &comparison); err != nil {
		t.Fatal(err)
	}
	if len(comparison.Totals) != 3 || comparison.Totals[2]["cost"] != 6.0 || len(comparison.Changes) != 2 ||
		comparison.Changes[1]["flow_change"] != -3.0 {
		t.Errorf("got %v", comparison)
	}
	f.says(f.read("plan.csv"), "new,mill,hub,5,3,4")
	if got := f.result(f.read("plan.json")); got != "optimal cost=20" {
		t.Errorf("got %s", got)
	}
}

func TestCompareMatchesTwoNetworksOfOneFile(t *testing.T) {
	f := roads(t)
	const read = "use: read, with: {source: a, sink: b, network: {arcs: {from: a, to: b, capacity: %d}}}"
	f.run(0, fmt.Sprintf(read, 2), "id: narrow, use: max-flow", fmt.Sprintf(read, 5), "id: wide, use: max-flow",
		"use: compare, from: [narrow, wide]", "use: write, with: {path: changes.csv}")
	f.says(f.read("changes.csv"), "a,b,kept,2,5,3")
}

func TestInfeasibleIsAValue(t *testing.T) {
	f := roads(t)
	summary, stderr := f.run(3, whatIf("{arcs: {name: new}, remove: true}",
		"path: changes.csv", "path: changes.json", "path: plan.csv, table: arcs", "path: paths.csv, table: paths",
		"path: plan.json, format: solution", "path: plan.html")...)
	f.says(summary, "optimal → infeasible")
	for _, name := range []string{"changes.csv", "plan.csv", "paths.csv"} {
		f.says(stderr, name+" is not written")
		if f.has(name) {
			t.Errorf("%s was written", name)
		}
	}
	if strings.Count(stderr, `"mill" must send 4`) != 1 || strings.Count(stderr, "To deliver as much") != 1 {
		t.Errorf("want the explanation once:\n%s", stderr)
	}
	f.says(f.read("changes.json"), `"infeasible"`)
	f.says(f.read("plan.json"), `"explanation"`, `"cut"`)
	if strings.Count(stderr, "; any file of that name is from an earlier run") != 3 {
		t.Errorf("want each warning to speak of an older file:\n%s", stderr)
	}
	f.says(f.words("plan.html"), "Result optimal → infeasible Cost before 14 No plan exists", "mill")
}

func TestEditTakesParameters(t *testing.T) {
	f := roads(t)
	f.write("failure.yaml", "version: 1\nparams: {row: 1}\nstages:\n  - {"+readRoads+
		"}\n  - {use: edit, with: {arcs: {index: '${row}'}, remove: true}}\n  - {use: min-cost-flow}\n")
	for row, code := range map[string]int{"0": 0, "1": 3, "3": 2} {
		f.penstock(code, "run", "failure.yaml", "--set", "row="+row)
	}
}

func TestForgedSolutionsFail(t *testing.T) {
	f := roads(t)
	f.run(0, readRoads, "use: min-cost-flow", "use: write, with: {path: solution.json}")
	verify := []string{"verify", "solution.json", "roads.csv", "--nodes", "places.csv"}
	f.penstock(0, verify...)
	var compact strings.Builder
	for _, word := range strings.Fields(f.read("solution.json")) {
		compact.WriteString(word)
	}
	for _, forgery := range [][3]string{
		{`"cost":14`, `"cost":13`, "13"}, {`"flow":3`, `"flow":4`, "mill"}, {`"to":"shop"`, `"to":"mill"`, "mill"},
	} {
		f.write("solution.json", strings.Replace(compact.String(), forgery[0], forgery[1], 1))
		_, stderr := f.penstock(1, verify...)
		f.says(stderr, "solution.json", forgery[2])
	}
}

func TestPathsAndPointlessCycles(t *testing.T) {
	f := roads(t)
	f.write("roads.csv", "from,to,capacity,cost\nmill,hub,9,0\nhub,shop,9,0\nhub,mill,9,0\n")
	f.write("idle.json", `{"version": 1, "problem": "min-cost", "status": "optimal", "cost": 0,
		"arcs": [{"from": "mill", "to": "hub", "flow": 6}, {"from": "hub", "to": "shop", "flow": 4},
			{"from": "hub", "to": "mill", "flow": 2}],
		"certificate": {"potentials": {"mill": 0, "hub": 0, "shop": 0}}}`)
	const load, write = "use: verify, with: {solution: idle.json}", "use: write, with: {path: paths.csv, table: paths}"
	for between, routes := range map[string]int{
		"use: check": 2, "use: decompose": 2, "use: decompose, with: {cancel-cycles: true}": 1,
	} {
		f.run(0, readRoads, load, between, write)
		if rows := f.table("paths.csv")[1:]; len(rows) != routes {
			t.Errorf("after %s: got %q, want %d routes", between, rows, routes)
		}
	}
}

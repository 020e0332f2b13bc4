package stagetests

import (
	"strings"
	"testing"
)

// Either crew can do either job at the same cost, so every way to share the work is optimal.
var crews = map[string]string{
	"shifts.csv": "from,to,cost,km\nann,pour,1,9\nann,weld,1,2\nbob,pour,1,1\nbob,weld,1,3\n",
	"hours.csv":  "id,supply\nann,6\nbob,4\npour,-5\nweld,-5\n",
	"plan.csv":   "from,to,flow\nbob,weld,2\nbob,pour,2\nann,weld,3\nann,pour,3\n",
}

const readCrews = "id: base, use: read, with: {path: shifts.csv, nodes: hours.csv}"

func (f folder) solveCrews(code int, flags ...string) (stdout, stderr string) {
	f.Helper()
	return f.penstock(code, append([]string{"solve", "shifts.csv", "--nodes", "hours.csv"}, flags...)...)
}

func TestAChangeKeepsThePlanAsAStart(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ change, want string }{
		"edit":    {"use: edit, with: {arcs: {from: ann}, add: {cost: 1}}", `"cost":16,"moved":0,`},
		"derive":  {"use: derive, with: {set: {cost: cost * 2}}", `"cost":20,"moved":0,`},
		"join":    {"use: join, from: [plan, flows], with: {keys: [from, to], prefix: old_}", `"cost":10,"moved":0,`},
		"limit":   {"use: edit, with: {arcs: {from: ann, to: pour}, set: {capacity: 2}}", `"cost":10,"moved":4,`},
		"filter":  {"use: filter, with: {where: km != 3}", `"cost":10,"moved":8,`},
		"removal": {"use: edit, with: {arcs: {from: bob, to: weld}, remove: true}", `"cost":10,"moved":8,`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFolder(t, crews)
			stages := []string{readCrews, "id: plan, use: min-cost-flow, with: {near: plan.csv}"}
			if name == "join" {
				stages = append(stages, "id: flows, use: read-table, with: {path: plan.csv}")
			}
			stages = append(stages, c.change, "use: min-cost-flow, with: {nearest: true}")
			stdout, _ := f.penstock(0, "run", f.pipeline(stages...), "--json")
			f.says(stdout, c.want, `"algorithm":"warm-start"`)
		})
	}
}

func TestAStartOutlastsEditsAndAnInfeasibleSolve(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	summary, _ := f.run(0, readCrews, "use: min-cost-flow, with: {near: plan.csv}",
		"use: edit, with: {nodes: {id: ann}, add: {supply: 1}}", "use: min-cost-flow",
		"use: edit, with: {nodes: {id: weld}, add: {demand: 1}}", "use: check",
		"use: min-cost-flow, with: {nearest: true}")
	f.says(summary, "1 in all, from the earlier plan; no plan as good moves less")
}

func TestNearReadsEveryKindOfStoredPlan(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	plans := []string{"p.csv", "p.xlsx", "p.parquet", "p.json", "p.graphml"}
	for _, plan := range plans {
		f.solveCrews(0, "--near", "plan.csv", "-o", plan)
	}
	f.solveCrews(0, "--near", "plan.csv", "-o", "matrix.csv", "--output-layout", "matrix")
	for _, plan := range append(plans, "matrix.csv") {
		stdout, stderr := f.solveCrews(0, "--near", plan, "--json")
		f.says(stdout, `"moved":0,`)
		if stderr != "" || strings.Contains(stdout, "warm-start") != (plan == "p.json") {
			t.Errorf("%s: %s%s", plan, stdout, stderr)
		}
	}
}

func TestAStoredPlanMayHaveTheHeadersOfTheNetwork(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	f.write("shifts.csv", "who,task,wage\nann,pour,1\nann,weld,1\nbob,pour,1\nbob,weld,1\n")
	f.write("ends.csv", "who,task,flow\nbob,weld,2\nbob,pour,2\nann,weld,3\nann,pour,3\n")
	solve := func(flags ...string) (stdout, stderr string) {
		return f.solveCrews(0, append(flags, "--column", "from=who", "--column", "to=task", "--column", "cost=wage")...)
	}
	solve("--near", "plan.csv", "-o", "p.csv", "-o", "p.xlsx", "-o", "p.json", "-o", "p.graphml")
	solve("--near", "plan.csv", "-o", "matrix.csv", "--output-layout", "matrix")
	for _, plan := range []string{"plan.csv", "ends.csv", "p.csv", "p.xlsx", "p.json", "p.graphml", "matrix.csv"} {
		stdout, _ := solve("--near", plan, "--json", "--fail-on-warning")
		f.says(stdout, `"moved":0,`)
	}
	summary, _ := f.run(0, "id: old, use: read-table, with: {path: p.csv}",
		"use: read, with: {path: shifts.csv, nodes: hours.csv, columns: {from: who, to: task, cost: wage}}",
		"id: new, use: min-cost-flow, with: {near: plan.csv}", "use: compare, from: [old, new]")
	f.says(summary, "no arc's flow")
}

func TestZerosInAMatrixOfFlowsGetNoWarning(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"costs.csv": ",x,y,z\na,1,1,1\nb,1,1,1\nc,1,1,1\n",
		"flows.csv": ",x,y,z\na,0,0,1\nb,1,0,0\nc,0,1,0\n",
	})
	stdout, _ := f.penstock(0, "solve", "costs.csv", "--assign", "--near", "flows.csv", "--json", "--fail-on-warning")
	f.says(stdout, `"moved":0,`)
}

// The file has no bounds or costs, so each of its arcs looks like the one that is free and unlimited.
func TestParallelArcsOfASolutionFileMatchInOrder(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{"pipes.csv": "from,to,capacity,cost\ns,a,4,2\ns,a,inf,0\ns,a,4,1\na,t,6,1\n"})
	solve := []string{"solve", "pipes.csv", "--source", "s", "--sink", "t", "--amount", "5"}
	f.penstock(0, append(solve, "-o", "plan.json")...)
	stdout, _ := f.penstock(0, append(solve, "--near", "plan.json", "--json")...)
	f.says(stdout, `"moved":0,`)
}

func TestNearMatchesParallelArcsEdgesAndAssignments(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"pipes.csv": "from,to,capacity,owner\ns,a,4,us\ns,a,4,them\na,t,5,us\n",
		"flows.csv": "from,to,owner,flow\na,s,them,-2\ns,a,us,3\nt,a,us,-5\na,x,us,7\n",
		"pairs.csv": "from,to,cost\na,a,1\na,b,1\nb,a,1\nb,b,1\n",
		"same.csv":  "from,to,flow\na,a,1\nb,b,1\n",
		"cross.csv": "from,to,flow\na,b,1\nb,a,1\n",
	})
	summary, _ := f.penstock(0, "solve", "pipes.csv", "--undirected", "--source", "s", "--sink", "t", "--near",
		"flows.csv")
	f.says(summary, "7 in all", `1 arc of flows.csv, such as "a" → "x", matched to no arc`)
	for _, plan := range []string{"same.csv", "cross.csv"} {
		stdout, _ := f.penstock(0, "solve", "pairs.csv", "--assign", "--near", plan, "--json")
		f.says(stdout, `"moved":0,`)
	}
}

func TestTheTieBreakCountsBeforeNearness(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	summary, _ := f.solveCrews(0, "--near", "plan.csv", "--tie-break", "KM")
	f.says(summary, `23 of "KM", the least of any optimal plan`, "8 in all")
	if strings.Contains(summary, "not used") {
		t.Errorf("the tie-break's column is listed as unused:\n%s", summary)
	}
}

func TestASecondSolverDoesNotRepeatTheClaimsOfTheFirst(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	f.write("plan.csv", crews["plan.csv"]+"cat,weld,1\n")
	first := "use: min-cost-flow, with: {near: plan.csv, tie-break: km}"
	summary, _ := f.run(0, readCrews, first, "use: min-cost-flow")
	for _, claim := range []string{"gone", "tie-break", "moved flow"} {
		if strings.Contains(summary, claim) {
			t.Errorf("the summary still has %q:\n%s", claim, summary)
		}
	}
	summary, _ = f.run(0, readCrews, first, "use: min-cost-flow, with: {nearest: true}")
	f.says(summary, "0 in all")
}

func TestCompareTakesAStoredPlan(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	summary, _ := f.run(0, "id: old, use: read-table, with: {path: plan.csv}", readCrews,
		"id: new, use: min-cost-flow, with: {tie-break: km}", "use: compare, from: [old, new]",
		"use: write, with: {path: moves.csv, table: changes}", "use: write, with: {path: totals.csv, table: totals}",
		"use: report, with: {path: report.html}")
	f.says(summary, "the flow on 4 arcs")
	f.solveCrews(0, "--near", "plan.csv", "-o", "plan.json")
	summary, _ = f.run(0, "id: old, use: read-table, with: {path: plan.json}", readCrews,
		"id: new, use: min-cost-flow, with: {near: plan.csv}", "use: compare, from: [old, new]")
	f.says(summary, "no arc's flow")
	f.says(f.read("moves.csv"), "ann,pour,9,kept,3,1,-2,0")
	f.holdsExactly("totals.csv", "scenario,status,cost", "before,stored,", "after,optimal,10", "change,,")
	if page := f.words("report.html"); strings.Contains(page, "Cost change") {
		t.Errorf("the report gives a change from a cost that is not known:\n%s", page)
	}
}

func TestBadPreferencesNameTheirPlace(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	f.write("typo.csv", "from,to,flow\nann,pour,3\nann,weld,lots\n")
	f.write("other.csv", "from,to,flow\nx,y,3\n")
	for want, flags := range map[string][]string{
		`typo.csv:3: the cell "lots" in the column "flow"`: {"--near", "typo.csv"},
		`shifts.csv: is no plan: it has no column "flow"`:  {"--near", "shifts.csv"},
		`no column "kms"; did you mean "km"?`:              {"--tie-break", "kms"},
		`the column "from" holds no amounts`:               {"--tie-break", "from"},
		"is it the plan of another?":                       {"--near", "other.csv", "--fail-on-warning"},
	} {
		_, stderr := f.solveCrews(2, flags...)
		f.says(stderr, want)
	}
	_, stderr := f.run(2, readCrews, "use: reduce-capacities", "use: min-cost-flow, with: {near: plan.csv}")
	f.says(stderr, "pipeline.yaml:5", "is about your own arcs")
	_, stderr = f.run(0, readCrews, "use: min-cost-flow, with: {nearest: true}")
	f.says(stderr, `"nearest" has no effect`)
}

func TestCancellingACycleTakesBackTheClaimOfNearness(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"arcs.csv": "from,to,capacity\ns,t,2\na,b,3\nb,a,3\n",
		"plan.csv": "from,to,flow\ns,t,2\na,b,1\nb,a,1\n",
	})
	stages := []string{"use: read, with: {path: arcs.csv, source: s, sink: t}", "use: max-flow, with: {near: plan.csv}"}
	summary, _ := f.run(0, stages...)
	f.says(summary, "0 in all")
	if summary, _ = f.run(0, append(stages, "use: decompose, with: {cancel-cycles: "+
		"true}")...); strings.Contains(summary, "moved") {
		t.Errorf("the plan has moved since:\n%s", summary)
	}
}

func TestATableThatASolverDroppedIsSaidToBeGone(t *testing.T) {
	t.Parallel()
	f := newFolder(t, crews)
	_, stderr := f.run(2, readCrews, "use: curve", "use: min-cost-flow",
		"use: write, with: {path: c.csv, table: curve}")
	f.says(stderr, "pipeline.yaml:6", `the table "curve" is gone`)
}

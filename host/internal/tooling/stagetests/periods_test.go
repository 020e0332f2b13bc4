package stagetests

import (
	"slices"
	"strings"
	"testing"
)

// Rail is cheaper and takes a month. The months are not in the order of the alphabet, and the mill is idle in May.
var months = map[string]string{
	"lanes.csv": "from,to,mode,capacity,cost,lead time\nmill,shop,road,inf,5,0\nmill,shop,rail,6,2,1\n",
	"sites.csv": "id,holding cost,supply cost,shortage cost\nmill,1,3,\nshop,,,40\n",
	"calendar.csv": "period,id,supply,demand\nMar,mill,20,\nMar,shop,,4\nApr,mill,5,\nApr,shop,,8\n" +
		"May,shop,,7\n",
}

const monthsResult = "optimal cost=121"

func overMonths(more ...string) []string {
	return append([]string{
		"id: net, use: read, with: {path: lanes.csv, nodes: sites.csv}",
		"id: calendar, use: read-table, with: {path: calendar.csv}",
		"id: months, use: periods, from: [net, calendar]",
	}, more...)
}

const solveMonths = "id: plan, use: min-cost-flow"

// quietly runs a pipeline that must give no warning, and returns its summary as JSON.
func (f folder) quietly(stages ...string) string {
	f.Helper()
	summary, _ := f.penstock(0, "run", f.pipeline(stages...), "--json", "--fail-on-warning")
	return summary
}

func TestAPlanOverTimeGivesTablesByTheUsersIDs(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	summary := f.quietly(overMonths(solveMonths,
		"use: write, with: {path: nodes.csv, table: nodes}", "id: arcs, use: take",
		`use: filter, with: {where: kind == "move"}`,
		"use: pivot, with: {by: [from, to, mode], names: period, values: sum(flow)}",
		"use: write, with: {path: moves.csv}",
		"use: group, from: arcs, with: {by: kind, totals: {cost: sum(flow * cost)}}",
		"use: write, with: {path: kinds.csv}",
	)...)
	if got := f.result(summary); got != monthsResult {
		t.Errorf("got %s", got)
	}
	f.says(f.read("moves.csv"), "from,to,mode,Mar,Apr,May\nmill,shop,road,4,2,1\nmill,shop,rail,6,6,\n")
	f.says(f.read("kinds.csv"), "make,57\nmove,59\nhold,5\n", "serve,0\n")
	f.says(f.read("nodes.csv"), "\nshop,shop,Apr,demand,")
}

func TestAFormulaOnANetworkOverTimeSeesTheUsersIDs(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	summary := f.quietly(overMonths(
		`use: filter, with: {where: 'not (from == "mill" and to == "shop" and period == "Mar")'}`, solveMonths,
		"use: take, with: {table: nodes}", "use: filter, with: {where: node_short > 0}",
		"use: select, with: {columns: [id, period, node_short]}", "use: write, with: {path: short.csv}")...)
	f.says(summary, `"status":"optimal"`)
	if got := f.read("short.csv"); got != "id,period,node_short\nshop,Mar,4\n" {
		t.Errorf("got %s", got)
	}
}

func TestGraphsAndSolutionFilesOverTimeKeepTheirUniqueIDs(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	f.quietly(overMonths("use: write, with: {path: net.graphml}", "use: write, with: {path: net.xlsx}", solveMonths,
		"use: write, with: {path: solution.json}")...)
	f.says(f.read("solution.json"), `"from": "mill in Mar", "to": "shop in Apr"`)
	f.quietly(overMonths("use: verify, with: {solution: solution.json}")...)
	for _, network := range []string{"net.graphml", "net.xlsx"} {
		f.penstock(0, "verify", "solution.json", network)
		if summary, _ := f.penstock(0, "solve", network, "--json"); f.result(summary) != monthsResult {
			t.Errorf("%s: %s", network, summary)
		}
	}
}

func TestNearReadsEveryKindOfStoredPlanOverTime(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	for _, plan := range []string{"p.csv", "p.xlsx", "p.parquet", "p.json", "p.graphml"} {
		f.run(0, overMonths(solveMonths, "use: write, with: {path: "+plan+"}")...)
		f.says(f.quietly(overMonths("use: min-cost-flow, with: {near: "+plan+"}")...), `"moved":0,`)
	}
	near := overMonths("use: min-cost-flow, with: {near: plan.csv}")
	f.write("plan.csv", "from,to,flow\nmill,shop,4\n")
	_, refusal := f.run(2, near...)
	f.says(refusal, `plan.csv: is no plan over time: it has no column "period"`)
	f.write("plan.csv", "from,to,period,mode,flow\nmill,shop,Mar,rail,6\n")
	summary, warning := f.run(0, near...)
	f.says(warning, "the plan has only moves")
	if strings.Contains(summary, "gone") {
		t.Errorf("a move was not matched:\n%s", summary)
	}
}

func TestEditAndCompareOverTime(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	const changes = "use: write, with: {path: changes.csv}"
	f.quietly(overMonths(solveMonths, "use: write, with: {path: before.csv}",
		"use: edit, with: {arcs: {from: mill, to: shop, mode: rail, period: Mar}, set: {capacity: 5}}",
		"id: after, use: min-cost-flow, with: {nearest: true}", "use: compare, from: [plan, after]", changes)...)
	f.says(f.read("changes.csv"), "\nmill,shop,Mar,move,rail,1,kept,6,5,-1,")

	// A handling cost gives the lanes other tails, and they are still the same lanes.
	f.quietly(slices.Concat(overMonths()[:2], []string{
		"id: dearer, use: edit, from: net, with: {nodes: {id: mill}, set: {handling cost: 1}}",
		"use: periods, from: [dearer, calendar]", solveMonths, "id: stored, use: read-table, with: {path: before.csv}",
		"use: compare, from: [stored, plan]", changes,
	})...)
	if got := f.read("changes.csv"); strings.Contains(got, ",move,") || !strings.Contains(got, "mill,mill,Mar,handle") {
		t.Errorf("only the handling is new:\n%s", got)
	}

	summary := f.quietly(overMonths(
		"use: edit, with: {nodes: {id: shop, period: May, kind: demand}, set: {demand: 6}}", solveMonths)...)
	if got := f.result(summary); got == monthsResult {
		t.Errorf("the edit had no effect: %s", got)
	}
}

func TestAnEditOverTimeIsRefusedWhereItWouldMislead(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	for change, want := range map[string]string{
		"arcs: {from: mill}, set: {capacity: 0}":           `picks arcs of the kind "make", "move", "hold"`,
		"nodes: {id: shop, period: May}, set: {demand: 1}": `picks nodes of the kind "site", "demand"`,
		"arcs: {mode: rail}, set: {lead time: 0}":          "change it before periods",
		"add-arcs: {from: shop, to: mill, cost: 1}":        "add it before periods",
	} {
		_, refusal := f.run(2, overMonths("use: edit, with: {"+change+"}", solveMonths)...)
		f.says(refusal, want)
	}
}

func TestAnInfeasiblePlanOverTimeIsExplainedAndHasABestEffort(t *testing.T) {
	t.Parallel()
	f := newFolder(t, months)
	f.write("sites.csv", "id,holding cost\nmill,1\nshop,\n")
	f.write("tariffs.csv", "from,to,mode,Mar,Apr,May\nmill,shop,road,1,,\n")
	stages := slices.Concat(overMonths()[:2], []string{
		"id: tariffs, use: read-table, with: {path: tariffs.csv}",
		"use: periods, from: [net, calendar, tariffs], with: {lane-values: capacity}", solveMonths,
	})
	_, explanation := f.run(3, stages...)
	f.says(explanation, `the demand of "shop" in Mar is 4, but only 1 can be there in time: a shortfall of 3`,
		`1, the capacity of the lane "mill" → "shop" in Mar (tariffs.csv:2)`,
		`"problem: min-cost-max-flow" in the stage read`)
	stages[0] = "id: net, use: read, with: {path: lanes.csv, nodes: sites.csv, problem: min-cost-max-flow}"
	f.says(f.result(f.quietly(stages...)), "optimal value=16 ")
}

package stagetests

import (
	"strings"
	"testing"
)

// A mill of 10 serves two shops that want 14, through a hub. Each unit costs 2 to make, 1 to
// handle and 1 to reach the hub, and then 1 to reach the near shop or 3 to reach the far one.
const (
	shopLanes   = "from,to,cost\nmill,hub,1\nhub,near,1\nhub,far,3\n"
	pricedSites = "id,supply,demand,Supply Cost (€),handling_cost,shortage cost\n" +
		"mill,10,,2,,\nhub,,,,1,\nnear,,6,,,20\nfar,,8,,,\n"
	rankedSites = "id,supply,priority\nmill,10,\nnear,-6,2\nfar,-8,1\n"

	readPriced = "use: read, with: {path: lanes.csv, nodes: priced.csv}"
	readRanked = "use: read, with: {path: lanes.csv, nodes: ranked.csv, problem: min-cost-max-flow"
	byPriority = ", columns: {priority: priority}}"
	solver     = "use: min-cost-flow"
)

func shops(t *testing.T) folder {
	t.Parallel()
	return newFolder(t, map[string]string{"lanes.csv": shopLanes, "priced.csv": pricedSites, "ranked.csv": rankedSites})
}

// command runs a command line whose arguments have no spaces.
func (f folder) command(code int, line string) (stdout, stderr string) {
	f.Helper()
	return f.penstock(code, strings.Fields(line)...)
}

// answers runs a pipeline, and checks its result as [folder.result] words it.
func (f folder) answers(want string, stages ...string) {
	f.Helper()
	stdout, _ := f.penstock(0, "run", f.pipeline(stages...), "--json")
	if got := f.result(stdout); got != want {
		f.Errorf("%v gives %s, want %s", stages, got, want)
	}
}

func TestCostsOnNodesAreToldByKind(t *testing.T) {
	f := shops(t)
	const solve = "solve lanes.csv --nodes priced.csv --fail-on-warning "
	stdout, _ := f.command(0, solve+"--table costs -o costs.csv")
	f.says(stdout, "arcs 36, supply 20, handling 10, shortage 80", `4 of 14 unmet ("near" by 4)`)
	f.holds("costs.csv", "kind,cost\narcs,36\nsupply,20\nhandling,10\nshortage,80\n")
	stdout, _ = f.command(0, solve+"--json")
	f.says(stdout, `"cost":146,"costs":{"arcs":36,"handling":10,"shortage":80,"supply":20},"unmet":4,`+
		`"short":[{"id":"near","demand":6,"short":4}]`)

	f.run(0, readPriced, solver, "use: take, with: {table: nodes}",
		"use: select, with: {columns: [id, shortage cost, node_supplied, node_served, node_short, node_share_met]}",
		"use: write, with: {path: nodes.csv}")
	f.holds("nodes.csv", "id,shortage cost,node_supplied,node_served,node_short,node_share_met\n"+
		"mill,,10,0,0,\nhub,,0,0,0,\nnear,20,0,2,4,0.3333\nfar,,0,8,0,1\n")

	f.command(0, solve+"--maximize --table costs -o gains.csv")
	f.holds("gains.csv", "kind,cost\narcs,36\nsupply,-20\nhandling,-10\nshortage,-80\n")
	_, stderr := f.command(2, "solve lanes.csv --source mill --sink far --default capacity=1 --table costs -o no.csv")
	f.says(stderr, "has no costs", "--problem min-cost-max-flow")
}

func TestAShareIsOneOnlyIfAllIsMet(t *testing.T) {
	f := shops(t)
	f.write("big.csv", "id,supply,shortage cost\nmill,999999,\nfar,-1000000,9\n")
	stdout, _ := f.command(0, "solve lanes.csv --nodes big.csv --table nodes -o -")
	f.says(stdout, "far,-1000000,9,0,999999,1,0.9999,")
}

func TestAPriorityCountsOnlyWhenNamed(t *testing.T) {
	f := shops(t)
	const solve = "solve lanes.csv --nodes ranked.csv --problem min-cost-max-flow "
	stdout, stderr := f.command(0, solve+"--table nodes -o nodes.csv --json")
	f.says(stdout, `"cost":28,"algorithm"`)
	f.says(stderr, "ranked.csv:4", "--column priority=priority")
	f.says(f.read("nodes.csv"), "id,supply,priority,node_remainder,potential,source_side\n")
	f.command(0, solve+"--column priority= --fail-on-warning")

	stdout, _ = f.command(0, solve+"--column priority=priority --fail-on-warning")
	f.says(stdout, `priority 1: all 8 met; priority 2: 4 of 6 unmet ("near" by 4)`)
	stdout, _ = f.command(0, solve+"--column priority=priority --json")
	f.says(stdout, `"cost":36,"unmet":4,"priorities":[{"priority":1,"demand":8,"short":0},`)

	// Formulas and edits see the user's own column as well, until it is named.
	f.answers("optimal value=10 cost=28", readRanked+"}", "use: derive, with: {table: nodes, set: {priority: -supply}}",
		"use: edit, with: {nodes: {id: far}, set: {priority: urgent}}", solver)
	f.answers("optimal cost=146", readPriced, "use: derive, with: {table: nodes, set: {priority: id}}", solver)
	f.answers("optimal value=10 cost=28", readRanked+byPriority,
		"use: derive, with: {table: nodes, set: {priority: -priority}}", solver)
}

func TestFairSharesComeBeforeCost(t *testing.T) {
	f := shops(t)
	f.write("even.csv", "id,supply\nmill,7\nnear,-6\nfar,-8\n")
	stdout, _ := f.command(0, "solve lanes.csv --nodes even.csv --problem min-cost-max-flow --share fair --json")
	f.says(stdout, `"cost":22,"share":"fair","unmet":7`, `{"id":"far","demand":8,"short":4}`)
	f.answers("optimal value=7 cost=22", "id: a, use: read-table, with: {path: lanes.csv}",
		"id: n, use: read-table, with: {path: even.csv}",
		"use: build, from: [a, n], with: {problem: min-cost-max-flow, share: fair}", solver,
		"use: write, with: {path: fair.graphml}")
	stdout, _ = f.command(0, "solve fair.graphml --share cheapest --json")
	f.says(stdout, `"cost":16,"algorithm"`)
}

func TestSurplusIsNotUnusedSupply(t *testing.T) {
	f := shops(t)
	f.write("glut.csv", "id,supply,dump\nmill,10,\nhub,,0.5\nnear,-6,\n")
	stdout, _ := f.command(0, "solve lanes.csv --nodes glut.csv --column surplus-cost=dump")
	f.says(stdout, "arcs 16, surplus 2", `4 left as surplus, at "hub"`)
	if strings.Contains(stdout, "unused") {
		t.Errorf("a surplus is told as unused supply:\n%s", stdout)
	}
}

func TestEconomicsCanBeChanged(t *testing.T) {
	f := shops(t)
	for stage, want := range map[string]string{
		// The far shop, which has no shortage cost, gets none from a scale of 0.
		"use: edit, with: {nodes: {}, scale: {shortage cost: 0, supply-cost: 2}}":               "optimal cost=86",
		"use: edit, with: {nodes: {id: far}, set: {shortage cost: 8}}":                          "optimal cost=90",
		"use: edit, with: {nodes: {id: hub}, set: {surplus-cost: 0, handling cost: 0}}":         "optimal cost=136",
		"use: edit, with: {add-nodes: [{id: isle, demand: 2, shortage cost: 5}]}":               "optimal cost=156",
		"use: edit, with: {nodes: {id: near}, set: {priority: 1}}":                              "optimal cost=146",
		"use: derive, with: {table: nodes, set: {shortage cost: 'coalesce(shortage_cost, 8)'}}": "optimal cost=90",
		"use: derive, with: {set: {cost: cost + from_handling_cost}}":                           "optimal cost=156",
	} {
		f.answers(want, readPriced, stage, solver)
	}
	for _, stage := range []string{
		"use: edit, with: {nodes: {id: far}, remove: true}", `use: filter, with: {table: nodes, where: id != "far"}`,
	} {
		f.answers("optimal cost=30", strings.TrimSuffix(readPriced, "}")+", supply: at-most}", stage, solver)
	}
	f.run(3, readPriced, `use: edit, with: {nodes: {id: near}, set: {shortage cost: ""}}`, solver)

	f.write("fees.csv", "id,supply cost\nmill,3\nhub,\nnear,\nfar,\n")
	f.answers("optimal value=10 cost=66", "id: net, "+readRanked+byPriority,
		"id: fees, use: read-table, with: {path: fees.csv}",
		"use: join, from: [net, fees], with: {table: nodes, keys: id}", solver)
}

func TestCompareTellsTheChangeInUnmetDemand(t *testing.T) {
	f := shops(t)
	stdout, _ := f.run(0, readPriced, "id: before, "+solver, "use: edit, with: {nodes: {id: mill}, add: {supply: 3}}",
		"id: after, "+solver, "use: compare, from: [before, after]", "use: write, with: {path: t.csv, table: totals}")
	f.says(stdout, "cost 146 → 101 (-45); unmet 4 → 1 (-3)")
	f.holds("t.csv", "scenario,status,cost,unmet\nbefore,optimal,146,4\nafter,optimal,101,1\nchange,,-45,-3\n")
}

func TestABatchVariesAShortageCost(t *testing.T) {
	f := shops(t)
	f.pipeline(readPriced, `use: edit, with: {nodes: {id: far}, set: {shortage cost: "${fine}"}}`, solver)
	f.write("pipeline.yaml", f.read("pipeline.yaml")+"params: {fine: 0}\n")
	f.write("fines.csv", "fine\n8\n100\n")
	stdout, _ := f.command(0, "run pipeline.yaml --each fines.csv")
	f.says(stdout, "8,optimal,,90,", "100,optimal,,146,")
}

func TestSolutionFilesStateTheirEconomics(t *testing.T) {
	f := shops(t)
	const ranked = " lanes.csv --nodes ranked.csv --problem min-cost-max-flow"
	f.command(0, "solve"+ranked+" --column priority=priority --share fair -o ranked.json")
	f.says(f.read("ranked.json"), `{"version": 3, "problem": "min-cost-max-flow", "priorities": true, "share": "fair",`)
	f.command(0, "verify ranked.json"+ranked+" --column priority=priority --share fair")
	_, stderr := f.command(1, "verify ranked.json"+ranked)
	f.says(stderr, "--column priority=NAME")
	_, stderr = f.command(1, "verify ranked.json"+ranked+" --column priority=priority")
	f.says(stderr, "--share fair")

	f.command(0, "solve"+ranked+" -o cheapest.json")
	f.write("forged.json",
		strings.Replace(f.read("cheapest.json"), `1, "problem"`, `3, "priorities": true, "problem"`, 1))
	f.command(1, "verify forged.json"+ranked+" --column priority=priority")

	f.command(0, "solve lanes.csv --nodes priced.csv -o priced.json")
	f.says(f.read("priced.json"), `{"version": 3, "problem": "min-cost", "node_costs": true,`)
	f.command(0, "verify priced.json lanes.csv --nodes priced.csv")
	_, stderr = f.command(1, "verify priced.json lanes.csv --nodes ranked.csv")
	f.says(stderr, "it counts costs on nodes")
}

// firstRelease is what the first release wrote for the priced sites with --demand at-most. It passed over their costs.
const firstRelease = `{"version": 1, "problem": "min-cost", "status": "optimal", "cost": 28,
 "arcs": [
  {"from": "mill", "to": "hub", "flow": 10},
  {"from": "hub", "to": "near", "flow": 6},
  {"from": "hub", "to": "far", "flow": 4}],
 "certificate": {
  "potentials": {
   "mill": -4,
   "hub": -3,
   "near": -2,
   "far": 0}}}
`

func TestVerifyNamesTheColumnsThatTheFirstReleasePassedOver(t *testing.T) {
	f := shops(t)
	f.write("old.json", firstRelease)
	const verify, setAside = "verify old.json lanes.csv --nodes priced.csv --demand at-most ",
		"--column supply-cost= --column handling-cost= --column shortage-cost="
	_, stderr := f.command(1, verify)
	f.says(stderr, setAside)
	f.command(0, verify+setAside+" --fail-on-warning")
}

package stagetests

import (
	"strings"
	"testing"
)

// The near depot is sold out, and the two full arcs to the hub and beyond lie in series.
var depots = map[string]string{
	"lanes.csv": "from,to,capacity,cost,owner\nnear,hub,10,1,us\nhub,shop,10,1,us\n" +
		"near,shop,5,3,them\nfar,shop,9,9,them\n",
	"sites.csv": "id,supply\nnear,12\nfar,20\nshop,-20\n",
}

// studied solves the depots with the given options of read, and writes both tables of the given stage.
func studied(read, stage string) []string {
	return []string{
		"use: read, with: {path: lanes.csv, nodes: sites.csv, " + read + "}", "use: min-cost-flow", stage,
		"use: write, with: {path: arcs.csv, table: sensitivity}",
		"use: write, with: {path: nodes.csv, table: node-sensitivity}",
	}
}

func (f folder) holdsExactly(name string, lines ...string) {
	f.Helper()
	if got, want := f.read(name), strings.Join(lines, "\n")+"\n"; got != want {
		f.Errorf("%s holds\n%swant\n%s", name, got, want)
	}
}

const (
	arcFigures = "from,to,capacity,cost,owner,flow,capacity_value,capacity_range,cost_low,cost_high," +
		"if_closed,short_if_closed"
	nodeFigures = "id,supply,node_remainder,supply_value,supply_range,demand_value,demand_range," +
		"capacity_value,capacity_range,if_closed,short_if_closed"
)

func TestSensitivityGivesTrueFigures(t *testing.T) {
	t.Parallel()
	f := newFolder(t, depots)
	summary, _ := f.run(0, studied("supply: at-most", "use: sensitivity")...)
	f.says(summary, "4 arcs; more capacity pays on none; 4 cannot be closed")
	f.holdsExactly("arcs.csv", arcFigures,
		"near,hub,10,1,us,10,0,inf,-inf,2,,6",
		"hub,shop,10,1,us,10,0,inf,-inf,2,,6",
		"near,shop,5,3,them,2,0,inf,2,9,,1",
		"far,shop,9,9,them,8,0,inf,3,inf,,8")
	f.holdsExactly("nodes.csv", nodeFigures,
		"near,12,0,6,3,,,,,,11",
		"far,20,12,0,inf,,,,,,8",
		"shop,-20,0,,,-9,1,,,,",
		"hub,0,0,,,,,,,,")
}

func TestSensitivityGivesAmountAndCostWhereTheAmountComesFirst(t *testing.T) {
	t.Parallel()
	f := newFolder(t, depots)
	f.write("sites.csv", "id,supply\nnear,12\nfar,20\nshop,-30\n")
	summary, _ := f.run(0, studied("problem: min-cost-max-flow", "use: sensitivity")...)
	f.says(summary, `more capacity pays on 1, most on "far" → "shop"`)
	f.says(f.read("arcs.csv"),
		"flow,capacity_amount,capacity_value,capacity_range,cost_low,cost_high,amount_if_closed,if_closed,",
		"far,shop,9,9,them,9,1,-9,9,-inf,inf,9,-81,\n")

	f.run(0, "use: read, with: {path: lanes.csv, source: near, sink: shop}", "use: max-flow", "use: sensitivity",
		"use: write, with: {path: arcs.csv, table: sensitivity}")
	f.says(f.read("arcs.csv"), "flow,capacity_value,capacity_range,if_closed,", "near,shop,5,3,them,5,1,inf,5,\n")
}

func TestSensitivityStudiesTheChosenArcs(t *testing.T) {
	t.Parallel()
	f := newFolder(t, depots)
	summary, _ := f.run(0, studied("supply: at-most", `use: sensitivity, with: {where: 'owner == "them"', top: 1}`)...)
	f.says(summary, "1 of 4 arcs")
	f.holdsExactly("arcs.csv", arcFigures, "far,shop,9,9,them,8,0,inf,3,inf,,8")
	f.holdsExactly("nodes.csv", nodeFigures, "far,20,12,0,inf,,,,,,8", "shop,-20,0,,,-9,1,,,,")

	f.run(0, studied("supply: at-most", "use: sensitivity, with: {where: flow > 99}")...)
	f.holdsExactly("arcs.csv", arcFigures)

	// The figures are numbers to a formula, and a row keeps its line.
	_, stderr := f.run(0, append(studied("supply: at-most", "use: sensitivity, with: {where: flow == 8}"),
		"use: take, with: {table: sensitivity}", "use: filter, with: {where: if_closed > cost_low}")...)
	f.says(stderr, "lanes.csv:5", "a missing value")

	_, stderr = f.run(2, studied("supply: at-most", "use: sensitivity, with: {top: 0, where: flow >}")...)
	f.says(stderr, `"top" must be at least 1`, "flow >")
}

func TestSensitivityKeepsEarlierTables(t *testing.T) {
	t.Parallel()
	f := newFolder(t, depots)
	f.run(0, "use: read, with: {path: lanes.csv, nodes: sites.csv, supply: at-most}", "id: plan, use: min-cost-flow",
		"use: compare, from: [plan, plan]", "use: sensitivity", "use: write, with: {path: totals.csv, table: totals}")
	f.says(f.read("totals.csv"), "98")
}

func TestSensitivityWithoutAPlanOfTheUsersNetwork(t *testing.T) {
	t.Parallel()
	f := newFolder(t, depots)
	_, stderr := f.run(3, append(studied("problem: min-cost", "use: sensitivity"),
		"use: take, with: {table: sensitivity}", "use: write, with: {path: taken.csv}")...)
	f.says(stderr, "arcs.csv is not written", "nodes.csv is not written", "taken.csv is not written")

	read := "use: read, with: {path: lanes.csv, nodes: sites.csv, supply: at-most}"
	_, stderr = f.run(2, read,
		"use: reduce-capacities", "use: min-cost-flow", "use: sensitivity", "use: translate-flow")
	f.says(stderr, "put translate-flow after the solver")

	_, stderr = f.run(2, read, "use: min-cost-flow", "use: write, with: {path: arcs.csv, table: node-sensitivity}")
	f.says(stderr, "comes from sensitivity, which must stand before this stage")
}

func TestSensitivityOfALargeNetworkNeedsAChoice(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"lanes.csv": "from,to,capacity,cost\n" + strings.Repeat("a,b,1,1\n", 200_001),
		"sites.csv": "id,supply\na,1\nb,-1\n",
	})
	_, stderr := f.run(2, studied("problem: min-cost", "use: sensitivity")...)
	f.says(stderr, "could take hours", `"top" or "where"`)
	f.run(0, studied("problem: min-cost", "use: sensitivity, with: {top: 1}")...)
	f.says(f.read("arcs.csv"), "\na,b,1,1,1,0,inf,-inf,1,0,\n")
}

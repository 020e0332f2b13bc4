package stagetests

import (
	"fmt"
	"strings"
	"testing"
)

const writeReport = "use: report, with: {path: report.html}"

func (f folder) page() string { return strings.Join(strings.Fields(f.words("report.html")), " ") }

func TestReportRecommendsOnlyWhatPays(t *testing.T) {
	const series = "Plant,Hub,10,1\nHub,Shop,10,1\nPlant,Shop,100,9\n"
	for name, c := range map[string]struct {
		arcs, nodes, options string
		says                 []string
	}{
		"full arcs in series": {series, "Plant,20,\nShop,-20,\n", "", []string{
			"No capacity or limited supply is worth raising",
			"Added cost Plant → Shop 10 10 Plant → Hub 10 70 Hub → Shop 10 70",
		}},
		"closed arc": {"a,b,3,1\na,b,9,4\na,b,0,0\n", "a,5,\nb,-5,\n", "", []string{
			"capacity on a → b would save 4, for up to 2 more.", "arc capacity 0 4 2 a → b arc capacity 3 3 2",
		}},
		"gains": {"a,b,2,9\na,b,9,4\n", "a,5,\nb,-5,\n", "maximize: true", []string{
			"capacity on a → b would gain 5, for up to 3 more.",
		}},
		"sold out": {"near,shop,7,1\nfar,shop,99,6\n", "near,4,\nfar,50,\nshop,-10,\n", "supply: at-most", []string{
			"supply at near would save 5, for up to 3 more.",
		}},
		"full node": {series, "Plant,20,\nHub,0,6\nShop,-20,\n", "", []string{
			"capacity at Hub would save 7, for up to 4 more.",
		}},
		"two minimum cuts": {series, "", "source: Plant, sink: Shop, problem: max-flow", []string{
			"capacity on Plant → Shop would deliver 1 more, however many are added.",
			"units Plant → Shop arc capacity 100 1 ∞ Links", "Less delivered Plant → Shop 100 100 Plant → Hub 10 10",
		}},
		"amount before cost": {"a,b,4,2\n", "a,5,\nb,-9,\n", "problem: min-cost-max-flow", []string{
			"capacity on a → b would deliver 1 more and cost 2, for up to 1 more.", "a → b 4 4 −8",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFolder(t, map[string]string{
				"arcs.csv": "from,to,capacity,cost\n" + c.arcs, "nodes.csv": "id,supply,capacity\n" + c.nodes,
			})
			read := "use: read, with: {path: arcs.csv, " + c.options + "}"
			if c.nodes != "" {
				read = "use: read, with: {path: arcs.csv, nodes: nodes.csv, " + c.options + "}"
			}
			f.run(0, read, "use: min-cost-flow", writeReport)
			f.says(f.page(), c.says...)
			f.run(0, read, "use: min-cost-flow", "use: sensitivity", writeReport)
			f.says(f.page(), c.says...)
		})
	}
}

func TestReportRanksAllThatSensitivityStudied(t *testing.T) {
	t.Parallel()
	arcs := "from,to,capacity,cost\ns,t,9999,50\n"
	for i := range 600 {
		arcs += fmt.Sprintf("s,t,%d,49\n", 2+i%3)
	}
	f := newFolder(t, map[string]string{"arcs.csv": arcs + "s,t,1,0\n"})
	const read = "use: read, with: {path: arcs.csv, source: s, sink: t, amount: 5000}"
	f.run(0, read, "use: min-cost-flow", writeReport)
	f.says(f.page(), "500 of the 602 links in use", "Added cost s → t 3,199 3,199 s → t 4 4")
	f.run(0, read, "use: min-cost-flow", `use: sensitivity, with: {where: "cost == 0"}`, writeReport)
	f.says(f.page(), "501 of the 602 links in use", "Added cost s → t 3,199 3,199 s → t 1 50 s → t 4 4")
}

func TestReportShowsTheCurveAndTheTreeWithoutASolution(t *testing.T) {
	f := pipes(t, "s,t,2,5,0\ns,t,3,8,0\n")
	f.run(0, "use: read, with: {path: pipes.csv, source: s, sink: t, undirected: true}",
		"use: curve", "use: cut-tree", writeReport)
	f.says(f.read("report.html"), "<polyline")
	f.says(f.page(), "up to here 0 0 2 10 5 5 34 8", "Cut tree", "The smallest of all is 5", "value t s 5")
}

func TestReportStudiesNothingUnderPriorities(t *testing.T) {
	f := newFolder(t, map[string]string{
		"arcs.csv":  "from,to,capacity,cost\nmill,a,3,1\nmill,b,9,1\n",
		"nodes.csv": "id,supply,tier\nmill,5,\na,-4,1\nb,-4,2\n",
	})
	const options = "problem: min-cost-max-flow, columns: {priority: tier}"
	f.run(0, "use: read, with: {path: arcs.csv, nodes: nodes.csv, "+options+"}", "use: min-cost-flow", writeReport)
	f.says(f.page(), "No limit or link was studied", "b 2 4 2 2 50.0% a 1 4 3 1 75.0%")
}

func TestReportOverTimeStudiesOnlyLanesAndLimits(t *testing.T) {
	f := newFolder(t, map[string]string{
		"arcs.csv":  "from,to,capacity,cost\nmill,shop,99,1\n",
		"nodes.csv": "id,holding cost,storage,opening stock,supply cost,shortage cost\nmill,1,4,2,3,\nshop,,,,,20\n",
		"weeks.csv": "period,id,supply,demand\nW1,mill,50,\nW2,mill,1,\nW2,shop,,9\n",
	})
	f.run(0, "id: net, use: read, with: {path: arcs.csv, nodes: nodes.csv}",
		"id: weeks, use: read-table, with: {path: weeks.csv}", "use: periods, from: [net, weeks]",
		"use: min-cost-flow", writeReport)
	f.says(f.page(), "Each added unit of supply at mill in W2 would save 16, for up to 4 more.",
		"units mill in W2 supply 1 16 4 mill in W1 storage 4 15 4 Links", "Added cost mill → shop in W2 5 86 Details")
}

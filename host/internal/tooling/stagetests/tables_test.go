package stagetests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var business = map[string]string{
	"lanes.csv": "from,to,mode,km,capacity\nmill,shop,air,900,99\nmill,shop,road,120,40\nmill,shop,rail,150,30\n",
	"rates.csv": "mode,rate\nroad,0.11\nrail,0.07\nair,2\n",
	"sites.csv": "id,supply\nmill,50\nshop,-50\n",
}

// priced goes on to a network on lines 3 to 9, and then has the given stages.
func priced(more ...string) []string {
	return append([]string{
		"id: sites, use: read-table, with: {path: sites.csv}",
		"id: rates, use: read-table, with: {path: rates.csv}",
		"id: lanes, use: read-table, with: {path: lanes.csv}",
		"use: join, from: [lanes, rates], with: {keys: mode}",
		"id: near, use: filter, with: {where: km < 500}",
		"id: priced, use: derive, with: {set: {cost: km * rate}}",
		"id: net, use: build, from: [priced, sites]",
	}, more...)
}

func TestATableKeepsTheOutcomeOfItsPlan(t *testing.T) {
	t.Parallel()
	f := newFolder(t, business)
	stages := priced("use: min-cost-flow", "use: take", "use: filter, with: {where: flow > 25}",
		"use: select, with: {columns: [mode, flow]}", "use: write, with: {path: plan.json}",
		"use: report, with: {path: plan.html}")
	summary, stderr := f.run(0, stages...)
	f.says(strings.Join(strings.Fields(summary), " "), "cost 579", "table 1 row, 2 columns", "near kept 2 of 3 rows")
	f.says(f.read("plan.json"), `"mode": "rail", "flow": 30`)
	f.says(f.words("plan.html"), "mode flow rail 30")
	if strings.Contains(summary, "not used") || strings.Contains(summary, "also") || stderr != "" {
		t.Errorf("every column was used, and there is one plan:\n%s%s", summary, stderr)
	}
	summary, _ = f.penstock(0, "run", "pipeline.yaml", "--json")
	f.says(summary, `"cost":579,"rows":1`)

	f.write("sites.csv", "id,supply\nmill,80\nshop,-80\n")
	summary, stderr = f.penstock(3, "run", "pipeline.yaml", "--json")
	f.says(summary, `"shortfall":10`)
	f.says(stderr, "plan.json is not written", "plan.html is not written", "(capacity 30, lanes.csv:4)")
	cut, _ := f.run(3, priced("use: min-cost-flow", "use: take, with: {table: cut}",
		"use: select, with: {columns: mode}", `use: write, with: {path: "-"}`)...)
	f.says(cut, "mode\nroad\nrail\n")
}

func TestABadNumberNamesItsCellAfterEveryStage(t *testing.T) {
	t.Parallel()
	f := newFolder(t, business)
	f.write("lanes.csv", strings.Replace(business["lanes.csv"], ",30\n", ",thirty\n", 1))
	f.run(0, "use: read-table, with: {path: lanes.csv}", "use: write, with: {path: lanes.xlsx}")
	_, stderr := f.run(2,
		"id: rates, use: read-table, with: {path: rates.csv}",
		"id: first, use: read-table, with: {rows: [{from: a, to: b, mode: road, km: 1, capacity: 1}]}",
		"id: lanes, use: read-table, with: {path: lanes.xlsx}",
		"id: all, use: stack, from: [first, lanes]",
		"use: join, from: [all, rates], with: {keys: mode}",
		"use: select, with: {sort: -mode}",
		"use: filter, with: {where: km < 500}",
		"use: unpivot, with: {columns: [km, rate]}",
		"use: pivot, with: {by: [from, to, capacity], names: name, values: value}",
		"use: group, with: {by: [from, to, capacity], totals: {cost: sum(km * rate)}}",
		"use: build")
	f.says(stderr, `:4: the capacity is "thirty", which is not a number`, "lanes.xlsx")
}

func TestValidationFindsTheFaultsOfTableStages(t *testing.T) {
	t.Parallel()
	f := newFolder(t, business)
	_, stderr := f.penstock(2, "validate", f.pipeline(
		"id: lanes, use: read-table, with: {path: lanes.csv}",
		"use: min-cost-flow",
		"id: net, use: read, with: {path: lanes.csv}",
		"use: group, with: {totals: {n: sum(km}}",
		"use: join, from: [lanes, net]",
		"use: filter, with: {where: km + 1}",
		"use: derive, with: {set: {a: 1 +, b: 'rond(km)'}}",
		"use: stack, from: lanes",
		"use: build, from: [lanes, lanes, lanes], with: {columns: {kost: km}}",
		"use: connect, from: [lanes, lanes], with: {per: to}",
		"use: read-table"))
	f.says(stderr,
		`pipeline.yaml:4: "min-cost-flow" needs a network, and its input is a table; add "use: build" between them`,
		`pipeline.yaml:6: "group" needs a table, and its input is a network; add "use: take" between them`,
		`pipeline.yaml:6: at column 7 of the formula "sum(km"`,
		`pipeline.yaml:7: "join" needs a table, and "net" is a network`, `pipeline.yaml:7: a join needs "keys"`,
		"pipeline.yaml:8: at column 4", "a condition is needed",
		"pipeline.yaml:9: at column 4", `did you mean "round"?`,
		"takes at least 2 values", "takes from 1 to 2 values", `did you mean "cost"?`, `goes with "nearest"`,
		`either a "path" or "rows"`)

	_, stderr = f.run(0, priced("use: min-cost-flow", "use: filter, with: {where: flow > 0}",
		"use: write, with: {path: out.csv}")...)
	f.says(stderr, `pipeline.yaml:12: "write" gets no flows, since "filter" makes a new network of a solved one`)
}

func TestAParameterIsNeverFormulaText(t *testing.T) {
	t.Parallel()
	f := newFolder(t, business)
	f.write("pipeline.yaml", `version: 1
params: {longest: 500, mode: road}
stages:
  - {use: read-table, with: {path: lanes.csv}}
  - {use: filter, with: {where: 'km < ${longest} and mode != "${mode}"'}}
`)
	for argument, want := range map[string]string{"longest=1e3": `{"rows":2}`, `mode=x" or "" == "`: `{"rows":2}`,
		"longest=0": `{"rows":0}`} {
		summary, _ := f.penstock(0, "run", "pipeline.yaml", "--json", "--set", argument)
		f.says(summary, want)
	}
	_, stderr := f.penstock(2, "run", "pipeline.yaml", "--set", "longest=0 or true")
	f.says(stderr, "pipeline.yaml:5: at column 6", `the text "0 or true"`)
}

func TestPatternsAndFoldersOfParts(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"[old]/set/week=10/part-0.csv": "id,n\nc,3\n", "[old]/set/week=9/part-0.csv": "id,n\na,1\n",
		"[old]/set/week=9/part-1.csv": "id\nb\n", "[old]/set/_SUCCESS": "", "[old]/set/week=9/.part-0.csv.crc": "?",
		"[old]/empty/.keep": "",
	})
	read := func(code int, with string, more ...string) (stdout, stderr string) {
		stages := append([]string{"use: read-table, with: {" + with + "}"}, more...)
		return f.penstock(code, "run", f.named(filepath.Join("[old]", "p.yaml"), stages...))
	}
	const shown = `use: write, with: {path: "-"}`
	table, stderr := read(0, "path: set", "use: select, with: {sort: week}", shown)
	f.says(table, "id,n,week\na,1,9\nb,,9\nc,3,10\n")
	f.says(stderr, `part-1.csv: there is no column "n" here`, "3 rows from 3 files")
	table, _ = read(0, "path: set/week=9/*-0.csv, file-column: file", shown)
	f.says(table, "id,n,file\na,1,set/week=9/part-0.csv\n")
	_, stderr = read(2, "path: s*/*/part-0.csv", "use: derive, with: {set: {x: 1 / (n - 1)}}")
	f.says(stderr, filepath.Join("[old]", "set", "week=9", "part-0.csv")+":2: ")
	for with, says := range map[string]string{"path: set/*.parquet": "no file matches",
		"path: empty/": "holds no files"} {
		_, stderr = read(2, with)
		f.says(stderr, says)
	}
	_, stderr = read(2, "path: set", "use: write, with: {path: set/week=9/part-1.csv}")
	f.says(stderr, "would overwrite the input")
}

func TestABatchSeesTheFilesOfAFolder(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{
		"parts/a.csv": "n\n1\n", "rows.csv": "times\n2\n",
		"pipeline.yaml": `version: 1
params: {times: 1}
stages:
  - {use: read-table, with: {path: parts, file-column: file}}
  - {use: derive, with: {set: {n: "n * ${times}"}}}
  - {use: write, with: {path: "out-${times}.csv"}}`,
	})
	batch := []string{"run", "pipeline.yaml", "--each", "rows.csv", "--resume", "journal"}
	f.penstock(0, batch...)
	if err := os.Rename(filepath.Join(f.dir, "parts", "a.csv"), filepath.Join(f.dir, "parts", "b.csv")); err != nil {
		t.Fatal(err)
	}
	f.penstock(0, batch...)
	f.says(f.read("out-2.csv"), "2,parts/b.csv")
}

func TestSeveralValuesMakeAWorkbook(t *testing.T) {
	t.Parallel()
	f := newFolder(t, business)
	f.run(0, priced("id: plan, use: min-cost-flow", "use: write, from: [plan, rates], with: {path: a.xlsx}",
		"use: write, from: [plan, rates], with: {path: b.xlsx, table: nodes, sheets: [Sites, Rate card]}")...)
	for with, want := range map[string]string{
		"a.xlsx, sheet: plan": "cost,flow", "a.xlsx, sheet: rates": "air,2", "b.xlsx, sheet: Sites": "potential",
		"b.xlsx, sheet: Rate card": "air,2",
	} {
		table, _ := f.run(0, "use: read-table, with: {path: "+with+"}", `use: write, with: {path: "-"}`)
		f.says(table, want)
	}
	for stage, says := range map[string]string{
		"from: [net, rates], with: {path: c.csv}":               "CSV holds one table",
		"from: [net, rates], with: {path: c.xlsx, sheets: One}": `give "sheets" a name for each`,
		"from: rates, with: {path: c.graphml}":                  "a table can be written as",
		"from: rates, with: {path: c.csv, layout: matrix}":      "use the stage pivot",
	} {
		_, stderr := f.run(2, priced("use: write, "+stage)...)
		f.says(stderr, says)
	}
}

func TestAdviceNamesTheStageThatHasTheOption(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{"lanes.csv": "from;to;km\na;b;1.250\n"})
	_, stderr := f.run(2, "use: read-table, with: {path: lanes.csv}", "use: build, with: {columns: {cost: km}}")
	f.says(stderr, "lanes.csv:2: ", `"decimal: comma" in the stage read-table`)
	table, _ := f.run(0, "use: read-table, with: {path: lanes.csv, decimal: comma}",
		"use: derive, with: {set: {km: km + 1}}", `use: write, with: {path: "-"}`)
	f.says(table, "a,b,1251")
}

func TestADecimalCommaHoldsFromInputToOutput(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{"lanes.csv": "id;capacity;cost;load\na;1.200;0,5;1.300 kg\n"})
	const read, shown = "use: read-table, with: {path: lanes.csv}", `use: write, with: {path: "-"`
	table, stderr := f.run(0, read, `use: derive, with: {set: {load: 'number(replace(load, " kg", ""))'}}`,
		shown+", types: {capacity: integer, cost: number}}")
	f.says(table, "a,1200,0.5,1300")
	if strings.Contains(stderr, "warning") {
		t.Error(stderr)
	}
	_, stderr = f.run(0, read, "use: write, with: {path: out.parquet}")
	f.says(stderr, `the column "capacity" is text, and keeps "1.200"`, `"types: {capacity: number}"`)
}

func TestTheSheetsOfAWorkbookAreToldApart(t *testing.T) {
	t.Parallel()
	f := newFolder(t, map[string]string{"sites.csv": "id,x,y\nBern,0,0\n"})
	f.run(0, "id: a, use: read-table, with: {path: sites.csv}",
		"use: write, from: [a, a], with: {path: w.xlsx, sheets: [Depots, Shops]}")
	table, stderr := f.run(0, "id: depots, use: read-table, with: {path: w.xlsx}",
		"id: shops, use: read-table, with: {path: w.xlsx, sheet: Shops}",
		"use: connect, from: [depots, shops], with: {nearest: 1}", `use: write, with: {path: "-"}`)
	f.says(table, "Bern,Bern,0")
	f.says(stderr, `the first sheet is read, and not "Shops"`, "for each row of w.xlsx (sheet Shops)")
}

package stagetests

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const examples = "../../../../pipelines/examples"

// expectations hold each example's optimum, as NetworkX finds it, and what else its story claims.
var expectations = map[string]struct {
	result string
	story  func(f folder)
}{
	"supply-planning": {"optimal cost=2887.5", func(f folder) {
		f.says(f.read("changes.csv"), "Huddersfield,Manchester,M62 summit,kept,80,0,-80")
		f.says(f.words("report.html"), "Flour deliveries with the M62 summit closed",
			"Cost before 2,592.5 Cost after 2,887.5 Cost change +295", "closed (−80)")
		summary, _ := f.penstock(0, "run", "pipeline.yaml", "--set", "closed=M58")
		f.says(summary, "2592.5 → 2672.5 (+80)", `capacity = 0 on the arc "Liverpool" → "Preston"`)
		_, explanation := f.penstock(3, "run", "pipeline.yaml", "--set", "closed=A64")
		f.says(explanation,
			`must receive 240, but "Hull", "Liverpool" can supply only 180, and only 45 more can arrive`)
	}},
	"rate-card": {"optimal cost=27614.6", func(f folder) {
		f.says(f.words("report.html"), "Beer by carrier", "Südtrans 290 11,639.5 40.14")
		sheet, _ := f.penstock(0, "run", f.named("sheet.yaml",
			"use: read-table, with: {path: plan.xlsx, sheet: carriers}", `use: write, with: {path: "-"}`))
		f.says(sheet, "carrier,pallets,spend,per pallet\nSüdtrans,290,11639.5,40.14\nKombirail,230,9584.2,41.67\n")
		_, explanation := f.penstock(3, "run", "pipeline.yaml", "--set", "longest=400")
		f.says(explanation, "plan.xlsx is not written", "(capacity 60, lanes.csv:3)", "in the stage build")
		f.says(f.words("report.html"), "infeasible")
	}},
	"nearest-depots": {"optimal cost=1768.1", func(f folder) {
		f.says(f.read("crates.csv"), "shop,Zaandam,Waddinxveen,Zwolle,Tilburg\n", "\nRotterdam,0,50,0,60\n")
		_, explanation := f.penstock(3, "run", "pipeline.yaml", "--set", "nearest=1", "--fail-on-warning")
		f.says(explanation, `"Waddinxveen" can supply only 180`)
	}},
	"twelve-weeks": {"optimal cost=246590", func(f folder) {
		sheet := func(name string) string {
			text, _ := f.penstock(0, "run", f.named("sheet.yaml",
				"use: read-table, with: {path: plan.xlsx, sheet: "+name+"}", `use: write, with: {path: "-"}`))
			return text
		}
		f.says(sheet("moves"), "from,to,mode,W23,W24,W25,W26,W27,W28,W29,W30,W31,W32,W33,W34\n",
			"\nTaunton,Rugby,rail,")
		f.says(sheet("sites"), "\nmake,Hereford,220,220,220,220,220,220,0,0,")
		f.says(sheet("short"), "id,period,demand,short\nLeeds,W")
		f.says(f.words("report.html"), "Twelve weeks of cider", "145")
		if lines := strings.Count(f.read("pipeline.yaml"), "\n"); lines >= 25 {
			f.Errorf("the pipeline has %d lines", lines)
		}
	}},
	"staff-assignment": {"optimal cost=85", func(f folder) {
		f.marks("rota.csv", "flow", "Amara", "Ben", "Chen", "Dara", "Emil")
	}},
	"steady-scheduler": {"optimal cost=384", func(f folder) {
		moved := func() [3]int {
			return [3]int{f.moved("failure.csv"), f.moved("arrivals.csv"), f.moved("repricing.csv")}
		}
		if got, least := moved(), [3]int{36, 16, 0}; got != least {
			f.Errorf("the three events move %v, want %v", got, least)
		}
		summary, _ := f.penstock(0, "run", "pipeline.yaml",
			"--set", "nearest=false", "--set", "algorithm=network-simplex")
		f.says(summary, "morning: optimal, cost 278", "failure: optimal, cost 302", "cost 342 → 384")
		if afresh := moved(); afresh[0]+afresh[1]+afresh[2] <= 2*52 {
			f.Errorf("fresh solves move %v, and the manual says over twice 52", afresh)
		}
	}},
	"project-selection": {"optimal value=320", func(f folder) {
		f.marks("choice.csv", "source_side", "gain", "Online shop", "Same-day delivery", "Loyalty scheme",
			"Website", "Stock system", "Vans", "Customer records")
	}},
	"baseball-elimination": {"optimal value=15", func(f folder) {
		f.marks("reason.csv", "source_side", "games", "Herons v Foxes", "Herons", "Foxes")
	}},
	"airline-scheduling": {"optimal cost=4", func(f folder) { f.says(f.read("aircraft.csv"), "flight 112,1") }},
	"edge-disjoint-paths": {"optimal value=3", func(f folder) {
		if routes, links := f.table("routes.csv")[1:], f.table("weak-links.csv")[1:]; len(routes) != 3 ||
			len(links) != 3 {
			f.Errorf("want three of each: routes %q, weak links %q", routes, links)
		}
	}},
	"image-smoothing": {"optimal value=68", func(f folder) {
		f.marks("clean.csv", "source_side", strings.Fields(`ink r2c2 r2c3 r2c4 r3c2 r3c3 r3c4 r4c2 r4c3 r4c4
			r5c2 r5c3 r5c4 r5c5 r5c6 r5c7 r6c2 r6c3 r6c4 r6c5 r6c6 r6c7 r7c2 r7c3 r7c4 r7c5 r7c6 r7c7`)...)
	}},
	"orlin": {"optimal cost=622.5", func(f folder) { f.says(f.read("solution.json"), `"potentials"`, "North quarry") }},
}

// testedElsewhere are the examples of plugins and batches, which their own packages run.
var testedElsewhere = []string{"go-selector", "go-stage", "python-selector", "worst-link"}

func TestExamples(t *testing.T) {
	for name, want := range expectations {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := copyExample(t, name)
			summary, stderr := f.penstock(0, "run", "pipeline.yaml", "--json")
			if got := f.result(summary); got != want.result || stderr != "" {
				t.Errorf("got %s, want %s and no warning\n%s", got, want.result, stderr)
			}
			for _, output := range ignored(f) {
				if !f.has(output) {
					t.Errorf("%s was not written", output)
				}
			}
			want.story(f)
		})
	}
}

func TestEveryExampleHasAnExpectation(t *testing.T) {
	pipelines, err := filepath.Glob(examples + "/*/pipeline.yaml")
	if err != nil || len(pipelines) == 0 {
		t.Fatal("no examples found", err)
	}
	for _, path := range pipelines {
		if name := filepath.Base(filepath.Dir(path)); expectations[name].result == "" &&
			!slices.Contains(testedElsewhere, name) {
			t.Errorf("the example %s has no expected optimum", name)
		}
	}
}

// copyExample leaves out what an earlier run in the checkout wrote.
func copyExample(t *testing.T, name string) folder {
	f := newFolder(t, nil)
	if err := os.CopyFS(f.dir, os.DirFS(filepath.Join(examples, name))); err != nil {
		t.Fatal(err)
	}
	for _, output := range ignored(f) {
		if err := os.RemoveAll(filepath.Join(f.dir, output)); err != nil {
			t.Fatal(err)
		}
	}
	return f
}

func ignored(f folder) []string { return strings.Fields(f.read(".gitignore")) }

func (f folder) table(name string) [][]string {
	f.Helper()
	rows, err := csv.NewReader(strings.NewReader(f.read(name))).ReadAll()
	if err != nil || len(rows) == 0 {
		f.Fatalf("%s is no table: %v", name, err)
	}
	return rows
}

// moved totals the |flow_change| of a table that compare gave.
func (f folder) moved(name string) (total int) {
	f.Helper()
	rows := f.table(name)
	at := slices.Index(rows[0], "flow_change")
	for _, row := range rows[1:] {
		change, err := strconv.Atoi(row[at])
		if err != nil {
			f.Fatalf("%s: %v", name, err)
		}
		total += max(change, -change)
	}
	return total
}

// marks checks the first cells of the rows in which a column is true or 1.
func (f folder) marks(name, column string, want ...string) {
	f.Helper()
	rows := f.table(name)
	at := slices.Index(rows[0], column)
	if at < 0 {
		f.Fatalf("%s has no column %s: %q", name, column, rows[0])
	}
	var got []string
	for _, row := range rows[1:] {
		if row[at] == "true" || row[at] == "1" {
			got = append(got, row[0])
		}
	}
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		f.Errorf("%s marks %q under %s, want %q", name, got, column, want)
	}
}

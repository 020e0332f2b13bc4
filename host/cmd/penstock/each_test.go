package main

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	// narrowing gives the road from the hub the capacity of a parameter. At 8 the optimum is 27,
	// and under 7 there is none.
	narrowing = `- {use: edit, with: {arcs: {from: hub}, set: {capacity: "${cap}"}}}` + "\n- use: min-cost-flow\n"
	writing   = `- {use: write, with: {path: "out/${name}.json"}}` + "\n"
	each      = "run p.yaml --each rows.csv "
)

func (d *desk) batch(stages, table string) {
	d.pipeline(stages + "params: {cap: 8, name: x, crash: false, gate: none}")
	d.write("rows.csv", table)
}

// counting is a stage that adds a line to a file each time it runs.
func (d *desk) counting(name string) string {
	return fmt.Sprintf("- {use: test/say, with: {file: %q}}\n", d.path(name))
}

func (d *desk) count(name string) int { return strings.Count(d.read(name), "\n") }

// column returns the cells of a summary's column, with spaces between them.
func (r result) column(c int) string {
	r.Helper()
	rows, err := csv.NewReader(strings.NewReader(r.stdout)).ReadAll()
	if err != nil {
		r.Fatal(err)
	}
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[c])
	}
	return strings.Join(cells, " ")
}

func TestEachPrintsRowsInOrderAndInfeasibleIsAResult(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing+writing, "name,cap\n007,8\n=1+1,2\n\"a,b\",7.5\n")
	r := d.run(each).exits(0, "1 infeasible, 2 optimal").prints("name,cap,status,value,cost,message\n"+
		"007,8,optimal,,27,\n'=1+1,2,infeasible,,,", "\n\"a,b\",7.5,optimal,,27,\n", "shop")
	if one := d.run(each + "--jobs 1").exits(0); one.stdout != r.stdout {
		t.Errorf("one job prints\n%s\nand many\n%s", one.stdout, r.stdout)
	}
	inBatch := d.read("out/007.json")
	d.run("run p.yaml --set name=007").exits(0)
	if d.read("out/007.json") != inBatch {
		t.Error("a lone run writes another file than its row")
	}
	d.run(each+"--json").exits(0).prints(`{"name":"007","cap":"8","status":"optimal","cost":27}`+"\n",
		`"status":"infeasible","message":"`)
}

func TestEachReusesPluginsAndRunsCommonStagesOnce(t *testing.T) {
	d := newDesk(t)
	d.batch(d.counting("common")+"- {use: write, with: {path: all.csv}}\n"+narrowing+d.counting("own"),
		"cap\n7\n8\n9\n10\n")
	d.run(each + "--jobs 3").exits(0)
	if pid := d.read("common"); d.count("common") != 1 || d.read("own") != strings.Repeat(pid, 4) {
		t.Errorf("the common stage ran in %q and the rows' own in %q", pid, d.read("own"))
	}
}

func TestEachGoesOnAfterABadRowAndACrash(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing+`- {use: test/crash, with: {if: "${crash}"}}`+"\n",
		"cap,crash\n8,false\nwide,false\n8,true\n8,perhaps\n9,false\n10,false\n")
	r := d.run(each+"--jobs 4").exits(1, "3 error").prints("wide", "last words", "perhaps")
	if got := r.column(2); got != "optimal error error error optimal optimal" {
		t.Errorf("the statuses are %s", got)
	}
}

func TestEachTakesPathsFromTheTablesFolder(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml", "version: 1\nparams: {cost: , nodes: }\nstages:\n- {use: read, with: {path: "+
		"\"${cost}.csv\", nodes: \"${nodes}\"}}\n- use: min-cost-flow\n")
	d.write("days/roads.csv", strings.ReplaceAll(roads, ",2\n", ",4\n"))
	d.write("days/rows.csv", "cost\nroads\n../roads\ngone\n")
	r := d.run("run p.yaml --each days/rows.csv --set nodes=depots.csv").exits(1).prints("params.cost,status,",
		`""`+filepath.Join("days", "gone.csv"))
	if got := r.column(3); got != "47 27 " {
		t.Errorf("the costs are %q", got)
	}
	d.stdin = strings.NewReader("cost\nroads\n")
	d.run("run p.yaml --each - --set nodes=depots.csv").exits(0).prints("roads,optimal,,27,")
	d.stdin = strings.NewReader("cost\nroads\n")
	d.run("run p.yaml --each - --set nodes=-").exits(2, "is standard input")
}

func TestEachRefusesBeforeAnythingRuns(t *testing.T) {
	for name, c := range map[string]struct{ stages, table, flags, says string }{
		"one file": {writing, "name,cap\na,8\nb,8\n./a,9\n", "", "rows.csv:4: rows 1 and 3 would both write"},
		"a fixed file": {
			"- {use: write, with: {path: plan.csv}}\n", "cap\n8\n9\n", "", "rows 1 and 2 would both write",
		},
		"the journal":    {writing, "name\na\n", "--resume out/a.json", "the journal"},
		"not a journal":  {"", "cap\n8\n", "--resume notes.txt", "not the journal"},
		"an input":       {"", "cap\n8\n", "--resume roads.csv", "the journal"},
		"a newer one":    {"", "cap\n8\n", "--resume newer", "newer Penstock"},
		"unknown column": {"", "capp\n8\n", "", `did you mean "cap"`},
		"set twice":      {"", "cap\n8\n", "--set cap=9", "also given by --set"},
		"unknown stage":  {"- use: wirte\n", "cap\n8\n9\n", "", "unknown stage"},
		"stdout":         {"- {use: write, with: {path: \"-\"}}\n", "cap\n8\n", "", "standard output"},
		"no jobs":        {"", "cap\n8\n", "--jobs 0", "at least 1"},
		"another's file": {
			"- {use: write, with: {path: \"${name}.csv\"}}\n- {use: read, with: {path: \"${crash}.csv\", nodes: " +
				"depots.csv}}\n",
			"name,crash\na,roads\nb,a\n", "", `row 1 would write "a.csv", which row 2 reads`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.write("notes.txt", "keep me")
			d.write("newer", `{"format":"penstock-journal","version":2}`+"\n")
			d.batch(d.counting("ran")+narrowing+c.stages, c.table)
			r := d.run(each+c.flags).exits(2, c.says)
			if _, err := os.Stat(d.path("ran")); err == nil || r.stdout != "" ||
				d.read("notes.txt") != "keep me" || d.read("roads.csv") != roads {
				t.Errorf("something ran, or a file changed; the output is %q", r.stdout)
			}
		})
	}
}

func TestResumeGoesOnAfterAKill(t *testing.T) {
	d := newDesk(t)
	open, shut := d.path("roads.csv"), d.path("gate")
	d.batch(narrowing+`- {use: test/await, with: {file: "${gate}"}}`+"\n"+d.counting("ran")+writing,
		fmt.Sprintf("name,cap,gate\na,8,%s\nb,2,%[1]s\nc,9,%s\nd,7,%[1]s\n", open, shut))
	const resume = each + "--jobs 1 --resume journal"
	killed := d.command(strings.Fields(resume)...)
	killed.Env, killed.Stdout = append(killed.Env, "TMPDIR="+t.TempDir()), nil
	out, err := killed.StdoutPipe()
	d.must(err)
	d.must(killed.Start())
	for lines := bufio.NewScanner(out); lines.Scan() && !strings.HasPrefix(lines.Text(), "b,"); {
	}
	d.must(killed.Process.Kill())
	killed.result(killed.Wait())
	d.write("journal", d.read("journal")+`{"row":3,"key":"ab`)
	d.write("gate", "")

	r := d.run(resume).exits(0, "2 of them finished earlier")
	if d.count("ran") != 4 {
		t.Errorf("four rows took %d runs", d.count("ran"))
	}
	if again := d.run(resume).exits(0, "4 of them"); again.stdout != r.stdout || d.run(each).stdout != r.stdout {
		t.Errorf("the summaries differ:\n%s\n%s", r.stdout, again.stdout)
	}
}

func TestResumeNoticesChanges(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing+d.counting("ran")+writing, "name,cap\na,8\nb,9\n")
	expect := func(change string, runs int, costs string, says ...string) {
		t.Helper()
		d.write("ran", "")
		if got := d.run(each+"--resume journal").exits(0, says...).column(4); d.count("ran") != runs || got != costs {
			t.Errorf("after %s: %d runs and the costs %s, want %d and %s", change, d.count("ran"), got, runs, costs)
		}
	}
	expect("the start", 2, "27 27")
	d.write("roads.csv", roads)
	expect("saving an input unchanged", 0, "27 27")
	d.write("roads.csv", strings.Replace(roads, "8,1", "8,2", 1))
	expect("changing an input", 2, "34 34", "changed")
	d.write("p.yaml", strings.Replace(d.read("p.yaml"), "set: {", "set: {cost: 3, ", 1))
	expect("changing the pipeline", 2, "41 41", "changed")
	d.write("rows.csv", "name,cap\nc,8\na,8\nb,9\n")
	expect("adding a row", 1, "41 41 41")
	d.must(os.Remove(d.path("out/a.json")))
	expect("losing an output", 1, "41 41 41", "changed")
}

func TestResumeKeepsTheFileOfACommonStageRight(t *testing.T) {
	// The first row delivers the file. It is then dropped from the table, or has failed.
	for first, code := range map[string]int{"7": 0, "-1": 1} {
		t.Run(first, func(t *testing.T) {
			d := newDesk(t)
			const resume = each + "--resume journal --jobs "
			d.batch("- use: min-cost-flow\n- {use: write, with: {path: base.csv}}\n"+narrowing,
				"cap\n"+first+"\n8\n9\n10\n")
			d.run(resume + "1").exits(code)
			right := d.read("base.csv")
			d.write("roads.csv", strings.Replace(roads, "8,1", "8,2", 1))
			d.run(resume + "1").exits(code)
			if d.read("base.csv") == right {
				t.Fatal("another input gave the same file")
			}
			d.write("roads.csv", roads)
			d.write("rows.csv", "cap\n8\n9\n10\n")
			mends := func(fault string) {
				t.Helper()
				d.run(resume+"3").exits(0, "changed", "2 of them finished earlier")
				if d.read("base.csv") != right {
					t.Errorf("the %s file became\n%s", fault, d.read("base.csv"))
				}
			}
			mends("stale")
			d.must(os.Remove(d.path("base.csv")))
			mends("missing")
			d.run(resume+"3").exits(0, "3 of them finished earlier")
		})
	}
}

func TestWorstLinkExample(t *testing.T) {
	d := newDesk(t)
	d.must(os.CopyFS(d.path("water"), os.DirFS("../../../pipelines/examples/worst-link")))
	r := d.run("run water/pipeline.yaml --each water/failures.csv").exits(0).prints("fell trunk,optimal,75,")
	if got := r.column(2); got != "95 110 100 125 75 115 85 105 80 80 90 120" ||
		d.count("water/failures.csv") != d.count("water/mains.csv") {
		t.Errorf("the values are %s", got)
	}
}

// BenchmarkBatchRow and BenchmarkLoneRun give the cost of one scenario in a batch, and by itself.
func BenchmarkBatchRow(b *testing.B) {
	for name, flags := range map[string]string{"one-job": "--jobs 1", "all-cores": "", "resume": "--resume journal"} {
		b.Run(name, func(b *testing.B) {
			d := newDesk(b)
			table := &strings.Builder{}
			for row := range b.N {
				_, _ = fmt.Fprintln(table, 8+row)
			}
			d.batch(narrowing, "cap\n"+table.String())
			b.ResetTimer()
			d.run(each + flags).exits(0)
		})
	}
}

func BenchmarkLoneRun(b *testing.B) {
	d := newDesk(b)
	d.batch(narrowing, "")
	for b.Loop() {
		d.run("run p.yaml --set cap=9").exits(0)
	}
}

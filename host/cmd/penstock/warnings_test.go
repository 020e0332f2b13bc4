package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

const (
	insist   = " --fail-on-warning"
	doubting = "- {use: test/say, with: {text: doubtful}}\n"
)

func (d *desk) lacks(names ...string) {
	d.Helper()
	for _, name := range names {
		if _, err := os.Stat(d.path(name)); err == nil {
			d.Errorf("%s was written", name)
		}
	}
}

func TestFailOnWarningKeepsJustTheOutputsBeforeIt(t *testing.T) {
	for _, cores := range []string{"1", "8"} {
		t.Run(cores, func(t *testing.T) {
			d := newDesk(t)
			d.env = []string{"GOMAXPROCS=" + cores}
			// The stage that warns waits until a later branch has got past its write.
			d.pipeline("- {id: plan, use: min-cost-flow}\n- {use: write, with: {path: before.csv}}\n" +
				fmt.Sprintf("- {use: test/await, with: {file: %q}}\n", d.path("branch")) +
				doubting + d.counting("below") +
				"- {use: write, from: plan, with: {path: after.csv}}\n" + d.counting("branch"))
			d.run("run p.yaml"+insist).exits(2, "doubtful", "as --fail-on-warning asks")
			d.read("before.csv")
			d.lacks("after.csv", "below")
			d.run("run p.yaml").exits(0, "warning: doubtful")
		})
	}
}

func TestAnOutputWhoseStageWarnsDoesNotAppear(t *testing.T) {
	d := newDesk(t)
	d.pipeline("- {use: write, with: {path: arcs.csv}}")
	d.run("run p.yaml"+insist).exits(2, "could not carry")
	d.lacks("arcs.csv")
}

func TestFailOnWarningInEveryCommand(t *testing.T) {
	d := newDesk(t)
	d.run("solve roads.csv --nodes depots.csv -o solution.json" + insist).exits(0)
	d.write("roads.csv", "from,to,capacity,cost,gain\nmill,hub,8,1,0.9\nhub,shop,8,2,0.8\nmill,shop,3,2,1\n")
	const line = "solve roads.csv --nodes depots.csv -o plan.csv --json" + insist
	if r := d.run(line).exits(2, "gain", "as --fail-on-warning asks"); r.stdout != "" {
		t.Errorf("a result was printed: %s", r.stdout)
	}
	d.write("printed.yaml", d.run(line+" --print-pipeline").exits(0).prints("fail-on-warning: true").stdout)
	d.run("run printed.yaml").exits(2, "gain")
	d.lacks("plan.csv")
	d.write("depots.csv", "id,supply,label\nmill,10,M\xfchle\nshop,-10,Laden\n")
	d.run("verify solution.json roads.csv --nodes depots.csv"+insist).exits(2, "--encoding", "--fail-on-warning asks")

	d.write("p.yaml", "version: 1\nfail-on-warning: true\nstages:\n- {use: read, with: {path: gone.csv}}\n")
	d.run("validate p.yaml").exits(0, "warning: p.yaml:4")
	d.run("validate p.yaml"+insist).exits(2, "gone.csv", "as --fail-on-warning asks")
	d.write("p.yaml", reading+"fail-on-warning: maybe\n")
	d.run("run p.yaml").exits(2, "p.yaml:4", "true or false")
}

func TestAWarningOfThePlanEndsTheRunBeforeAnyStage(t *testing.T) {
	d := newDesk(t)
	d.batch(d.counting("ran")+narrowing+"- use: reduce-capacities\n- use: min-cost-flow\n"+writing, "name\na\nb\n")
	d.run("run p.yaml"+insist).exits(2, "translate-flow", "as --fail-on-warning asks")
	d.run(each+insist).exits(2, "translate-flow", "as --fail-on-warning asks")
	d.lacks("ran", "out")
}

func TestFailOnWarningAndAnInfeasibleResult(t *testing.T) {
	d := newDesk(t)
	d.write("depots.csv", "id,supply\nmill,20\nshop,-20\n")
	d.run("solve roads.csv --nodes depots.csv -o plan.csv -o why.json"+insist).exits(3, "not written", "infeasible:")
	d.read("why.json")
	d.pipeline(doubting + "- use: min-cost-flow")
	d.run("run p.yaml"+insist).exits(2, "doubtful")
	// Here the exit code would be 0, and so would not tell that the file is missing.
	d.pipeline("- use: min-cost-flow\n- {use: write, with: {path: plan.csv}}\n" +
		"- {use: edit, with: {arcs: {}, set: {capacity: 20}}}\n- use: min-cost-flow")
	d.run("run p.yaml"+insist).exits(2, "not written")
}

func TestTheSameWarningOfTwoStagesIsGivenOnce(t *testing.T) {
	d := newDesk(t)
	d.pipeline(doubting + doubting + "- {use: test/say, with: {text: another}}")
	if r := d.run("run p.yaml").exits(0); r.stderr != "warning: doubtful\nwarning: another\n" {
		t.Errorf("standard error has\n%s", r.stderr)
	}
}

func TestFailOnWarningEndsTheRowsThatWarn(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing+`- {use: test/say, with: {text: "${gate}"}}`+"\n"+writing, "name,gate\na,\nb,doubtful\nc,\n")
	r := d.run(each+insist).exits(2, "warning: row 2: doubtful", "1 error, 2 optimal").prints("error,,,\"doubtful;")
	if files := d.names(d.path("out")); files != "a.json c.json" || r.column(2) != "optimal error optimal" {
		t.Errorf("the files are %s, for\n%s", files, r.stdout)
	}
	if r := d.run(each + "--json" + insist).exits(2); strings.Contains(r.stdout, "failed_on") {
		t.Errorf("the summary has an undocumented field: %s", r.stdout)
	}
}

func TestAWarningOfACommonStageEndsEveryRow(t *testing.T) {
	d := newDesk(t)
	d.batch(doubting+narrowing, "cap\n8\n9\n10\n")
	d.run(each+"--resume journal").exits(0, "3 optimal")
	one := d.run(each+"--jobs 1"+insist).exits(2, "3 error")
	if many := d.run(each+"--jobs 3 --resume journal"+insist).exits(2, "3 error"); many.stdout != one.stdout {
		t.Errorf("the summaries differ:\n%s\n%s", one.stdout, many.stdout)
	}
	d.run(each+"--resume journal").exits(0, "3 of them finished earlier")
}

func TestResumeTrustsRowsThatPassedFailOnWarning(t *testing.T) {
	d := newDesk(t)
	d.batch(narrowing, "cap\n8\n9\n")
	d.run(each + "--resume journal").exits(0)
	d.run(each+"--resume journal"+insist).exits(0, "finished without --fail-on-warning are run again")
	d.run(each+"--resume journal"+insist).exits(0, "2 of them finished earlier")
	d.run(each+"--resume journal").exits(0, "2 of them finished earlier")
}

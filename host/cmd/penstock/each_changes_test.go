package main

import (
	"strings"
	"testing"
)

const (
	solvingFirst = "- use: min-cost-flow\n"
	withChanges  = each + "--each-changes "
)

func TestEachTellsTheChangeFromTheSharedPlan(t *testing.T) {
	d := newDesk(t)
	d.batch(solvingFirst+strings.Replace(narrowing, "from: hub", "from: mill, to: shop", 1), "cap\n3\n5\n2\n1\n")
	r := d.run(withChanges).exits(0).prints("cap,status,value,cost,value_change,cost_change,moved,shortfall,message\n")
	for c, want := range map[int]string{5: "0 -2 1 ", 6: "0 6 3 ", 7: "   1"} {
		if got := r.column(c); got != want {
			t.Errorf("column %d holds %q, want %q", c, got, want)
		}
	}
	d.run(withChanges + "--json").exits(0).prints(`"status":"infeasible","shortfall":1,"message":`)

	d.batch(narrowing, "cap\n8\n2\n")
	d.run(withChanges).exits(0, "row 1: there is no shared plan").prints("8,optimal,,27,,,,,\n2,infeasible,,,,,,5,")
	d.run("run p.yaml --each-changes").exits(2, "a batch needs --each")
}

func TestAJournalServesWithAndWithoutChanges(t *testing.T) {
	const resume = "--resume journal --json"
	d := newDesk(t)
	d.batch(solvingFirst+narrowing, "cap\n8\n2\n")
	plain := d.run(each + resume).exits(0)
	first := d.run(withChanges+resume).exits(0, "finished without --each-changes are run again").
		prints(`"cost_change":`, `"shortfall":5`)
	d.run(withChanges+resume).exits(0, "2 of them finished earlier").prints(first.stdout)
	d.run(each+resume).exits(0, "2 of them finished earlier").prints(plain.stdout)
}

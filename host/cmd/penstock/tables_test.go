package main

import (
	"html"
	"strings"
	"testing"
)

func TestColumnsThatPlayedNoPartAreListed(t *testing.T) {
	d := newDesk(t)
	d.write("lanes.csv", "from,to,cost,carrier,lead time\nmill,shop,1,Acme,2\nmill,shop,2,Bolt,5\n")
	r := d.run("solve lanes.csv --nodes depots.csv -o report.html").exits(0,
		`lanes.csv:2: the column "lead time"`, `--ignore "lead time"`)
	for _, text := range []string{r.stdout, html.UnescapeString(d.read("report.html"))} {
		if !strings.Contains(text, `"carrier", "lead time"`) {
			t.Errorf("the columns are not listed in %.2000s", text)
		}
	}
	r = d.penstock("solve", "lanes.csv", "--nodes", "depots.csv", "--ignore", "lead time").exits(0)
	if r.stderr != "" {
		t.Errorf("an ignored column still warns: %s", r.stderr)
	}
}

func TestAColumnThatAStageUsedIsNotListed(t *testing.T) {
	d := newDesk(t)
	d.write("roads.csv", "from,to,cost,carrier,lead time\nmill,shop,1,Acme,9\nmill,shop,2,Bolt,5\n")
	d.write("p.yaml", reading+"- {use: edit, with: {arcs: {lead time: 9}, remove: true}}\n- {use: min-cost-flow}\n")
	if r := d.run("run p.yaml").exits(0); r.stderr != "" || !strings.Contains(r.stdout, `"carrier"`+"\n") {
		t.Errorf("got %s%s", r.stderr, r.stdout)
	}
}

func TestAMatrixKeepsItsShapeThroughAnEdit(t *testing.T) {
	d := newDesk(t)
	d.write("m.csv", "Crew,b,a,c\na,5,1,9\nb,2,8,9\n")
	d.write("p.yaml", `version: 1
stages:
- {use: read, with: {path: m.csv, assign: true}}
- {use: edit, with: {arcs: {line: 2, cost: 1}, remove: true}}
- {use: min-cost-flow}
- {use: write, with: {path: "-", layout: matrix}}
`)
	if got, want := d.run("run p.yaml").exits(0).stdout, "Crew,b,a,c\na,0,,1\nb,1,0,0\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASolutionOfOneDirectionStillVerifies(t *testing.T) {
	d := newDesk(t)
	for column, key := range map[string]string{"reverse_capacity": "reverse-capacity", "directed": "directed"} {
		d.write("both.csv", "from,to,capacity,"+column+"\ns,t,5,1\nt,s,4,0\n")
		input, aside := " both.csv --source s --sink t ", "--column "+key+"="
		d.run("solve" + input + aside + " -o earlier.json").exits(0)
		d.run("verify earlier.json"+input).exits(1, aside)
		d.run("verify earlier.json" + input + aside).exits(0)
	}
}

package compare

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// side builds a solved network from arcs written "FROM >|- TO CAPACITY COST LABEL LINE FLOW".
func side(t *testing.T, file string, arcs ...string) Side {
	var b flow.Builder
	table := flow.Table{File: file, Columns: []flow.Column{{Name: "label"}}}
	sol := &flow.Solution{Problem: flow.MinCost, Status: flow.Optimal}
	for a, text := range arcs {
		var from, way, to, label string
		var capacity, cost, line, amount int
		if _, err := fmt.Sscan(text, &from, &way, &to, &capacity, &cost, &label, &line, &amount); err != nil {
			t.Fatal(err)
		}
		attributes := []flow.Attribute{flow.Capacity(capacity), flow.Cost(cost)}
		if way == "-" {
			attributes = append(attributes, flow.Undirected())
		}
		b.Arc(from, to, attributes...)
		table.SetLine(a, line)
		table.Columns[0].Cells.Append(label)
		sol.Flow.Append(exact.Must(amount))
		sol.Cost = sol.Cost.Add(exact.Must(cost * max(amount, -amount)))
	}
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	net.ArcTable = table
	return Side{net, sol, file}
}

func rows(table flow.Table) string {
	var lines []string
	for row := range table.Columns[0].Cells.Len() {
		var cells []string
		for i := range table.Columns {
			cells = append(cells, table.Columns[i].Cells.At(row))
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "; ")
}

func TestMatching(t *testing.T) {
	for _, c := range []struct {
		name          string
		before, after Side
		want          string
	}{
		{
			"the line tells which of two twins went",
			side(t, "f", "a > b 5 1 x 2 5", "a > b 5 1 x 3 1"), side(t, "f", "a > b 5 1 x 3 4"),
			"a b x kept 1 4 3 0; a b x removed 5 0 -5 ",
		},
		{
			"twins on one line keep their order, though one now costs what the other did",
			side(t, "f", "a > b 5 1 x 2 5", "a > b 5 2 x 2 1"), side(t, "f", "a > b 5 2 x 2 5", "a > b 5 3 x 2 1"),
			"",
		},
		{
			"an added arc is not the removed one",
			side(t, "f", "a > b 5 1 x 2 3"), side(t, "f", "a > b 5 1 x 0 3"),
			"a b x added 0 3 3 0; a b x removed 3 0 -3 ",
		},
		{
			"without lines, labels tell although every number changed",
			side(t, "f", "a > b 5 1 x 0 5", "a > b 6 2 y 0 1"), side(t, "f", "a > b 5 1 y 0 2"),
			"a b y kept 1 2 1 0; a b x removed 5 0 -5 ",
		},
		{
			"without lines or labels, the unchanged numbers tell",
			side(t, "f", "a > b 5 1 x 1 5", "a > b 6 2 x 1 1"), side(t, "f", "a > b 6 9 x 1 2"),
			"a b x kept 1 2 1 0; a b x removed 5 0 -5 ",
		},
		{
			"with nothing to tell by, nothing is guessed",
			side(t, "f", "a > b 5 1 x 0 5", "a > b 6 2 x 0 1"), side(t, "f", "a > b 7 9 x 0 2"),
			"a b x added 0 2 2 0; a b x removed 5 0 -5 ; a b x removed 1 0 -1 ",
		},
		{
			"another file may have another order, and an edge the other way round",
			side(t, "f", "a > b 5 1 x 2 5", "b - c 5 1 y 3 5", "b > a 5 1 x 4 0"),
			side(t, "g", "c - b 5 1 y 2 -4", "b > a 5 1 x 3 0", "a > b 5 1 x 4 5"),
			"c b y kept -5 -4 1 0",
		},
		{
			"an arc is not its opposite",
			side(t, "f", "a > b 5 1 x 2 1"), side(t, "g", "b > a 5 1 x 2 1"),
			"b a x added 0 1 1 0; a b x removed 1 0 -1 ",
		},
		{
			"a removed node takes its arcs, and idle ones are not listed",
			side(t, "f", "a > b 5 1 x 2 1", "a > c 5 1 y 3 0", "b > c 5 1 z 4 1"), side(t, "f", "b > c 5 1 z 4 1"),
			"a b x removed 1 0 -1 ",
		},
	} {
		d, err := Sides(c.before, c.after)
		if err != nil {
			t.Fatal(err)
		}
		if got := rows(d.Changes()); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestWords(t *testing.T) {
	before := side(t, "f", "a > b 9 1 x 2 1", "b > c 9 1 x 3 9", "c > d 9 1 x 4 0", "d > e 9 1 x 5 0")
	after := side(t, "f", "a > b 9 1 x 2 2", "b > c 9 1 x 3 5", "c > d 9 1 x 4 2", "d > e 9 1 x 5 7")
	check := func(got, want string) {
		t.Helper()
		if got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
	d, _ := Sides(before, after)
	check(d.Outcome(), "cost 10 → 16 (+6)")
	check(d.Movement(), `the flow on 4 arcs, most on "d" → "e" (+7), "b" → "c" (-4)`)
	check(rows(d.Totals()), "before optimal 10; after optimal 16; change  6")

	after.Solution = &flow.Solution{Problem: flow.MinCost, Status: flow.Infeasible}
	d, _ = Sides(before, after)
	check(d.Outcome(), "optimal → infeasible")
	check(rows(d.Totals()), "before optimal 10; after infeasible ; change  ")

	after.Solution.Problem = flow.MaxFlow
	if _, err := Sides(before, after); err == nil {
		t.Error("solutions of different problems were compared")
	}
}

func TestMovementTellsParallelArcsApart(t *testing.T) {
	for want, sides := range map[string][2]Side{
		`"a" → "b" (-5, removed, f:2), "a" → "b" (+3, f:3)`: {
			side(t, "f", "a > b 5 1 x 2 5", "a > b 5 1 x 3 1"), side(t, "f", "a > b 5 1 x 3 4"),
		},
		`"a" → "b" (+4, added, index 1), "a" → "b" (-3, f:2)`: {
			side(t, "f", "a > b 5 1 x 2 5"), side(t, "f", "a > b 5 1 x 2 2", "a > b 5 1 x 0 4"),
		},
		`"a" → "b" (-2, index 0), "a" → "b" (+1, index 1)`: {
			side(t, "f", "a > b 5 1 x 1 5", "a > b 5 1 y 1 1"), side(t, "f", "a > b 5 1 x 1 3", "a > b 5 1 y 1 2"),
		},
		`"a" → "b" (-2), "b" → "a" (+1)`: {
			side(t, "f", "a > b 5 1 x 2 5", "b > a 5 1 y 3 1"), side(t, "f", "a > b 5 1 x 2 3", "b > a 5 1 y 3 2"),
		},
	} {
		d, _ := Sides(sides[0], sides[1])
		if got := d.Movement(); got != "the flow on 2 arcs: "+want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestReportLeadsWithTheChangeAndRanksTheMoves(t *testing.T) {
	before := side(t, "f", "a > b 9 1 x 2 1", "b - c 9 1 y 3 -2", "c - d 9 1 z 4 -3", "d > e 9 1 w 5 4")
	after := side(t, "f", "a > b 9 1 x 2 2", "b - c 9 1 y 3 -9", "c - d 9 1 z 4 0", "d > e 9 1 w 5 4")
	d, _ := Sides(before, after)
	tables := map[string]flow.Table{TotalsTable: d.Totals(), ChangesTable: d.Changes()}
	lead, moves := ForReport(tables, false)
	got := fmt.Sprintln(In(tables), lead, rows(moves[0].Rows), moves[0].Highlights)
	const want = "true [{Cost before 10 true} {Cost after 15 true} {Cost change +5 true} {Arcs whose flow moved " +
		"3 true}] " +
		"b c y -2 -9 -7; c d z -3 0 +3; a b x 1 2 +1 map[0:+1 1:+7 2:-3]\n"
	if got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestAnotherStagesTotalsAreNoComparison(t *testing.T) {
	for _, totals := range []flow.Table{
		{}, {
			Columns: []flow.Column{
				{Name: "scenario", Cells: flow.TextsOf("wet")}, {Name: "status", Cells: flow.TextsOf("ok")},
			},
		},
	} {
		if In(map[string]flow.Table{TotalsTable: totals}) {
			t.Errorf("took %v for a comparison", totals)
		}
	}
}

func BenchmarkAMillionArcs(b *testing.B) {
	const size = 1_000_000
	net := &flow.Network{IDs: flow.Numbered(size)}
	for a := range size {
		net.From, net.To = append(net.From, int32(a*7919%size)), append(net.To, int32(a))
	}
	solved := Side{Network: net, Solution: &flow.Solution{Status: flow.Optimal, Flow: exact.Repeat(exact.Int(1), size)}}
	for b.Loop() {
		if d, err := Sides(solved, solved); err != nil || len(d.Moves) > 0 {
			b.Fatal("a solution differs from itself", err)
		}
	}
}

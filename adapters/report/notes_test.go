package report_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func tableOf(title string, columns ...flow.Column) report.Table {
	return report.Table{Title: title, Rows: flow.Table{Columns: columns}}
}

func TestNotesAndTablesStandInTheirPlaces(t *testing.T) {
	r := solved(t, parse(flow.MinCost, "a 5; b -5; a > b 3 1; a > b 9 4; a > b 9 6"))
	r.Notes = []report.Note{
		{Label: "year", Text: "2030"}, {Label: "Change", Text: "+1234.5", Lead: true}, {Label: "Edited",
			Text: "a toll", Lead: true},
	}
	moves := tableOf("Moves", flow.Column{Name: "code", Cells: flow.TextsOf("0070", "1000")},
		flow.Column{Name: "by", Kind: flow.KindNumber, Cells: flow.TextsOf("-2000", "")})
	moves.Highlights = map[int]string{1: "+2", 2: "-2"}
	r.Tables = []report.Table{tableOf("Spend", flow.Column{Name: "by", Cells: flow.TextsOf("rail")}), moves,
		tableOf("Nothing")}
	page := render(t, r)
	expect(t, page, "Edited a toll Change +1,234.5 The cheapest plan", "0 (−2) 2 (+2)", "demand Moves",
		"Moves code by 0070 −2,000 1000 The plan", "a b 2 9 4 8 Spend by rail", "Notes year 2030")
	if halos := strings.Count(page, `<g class="halo">`); halos != 2 || strings.Contains(page, "Nothing") {
		t.Errorf("want two highlights, not %d, and no empty table", halos)
	}
}

func TestMisshapenTablesAreRefused(t *testing.T) {
	for _, table := range []report.Table{
		tableOf("ragged", flow.Column{Cells: flow.TextsOf("a", "b")}, flow.Column{Cells: flow.TextsOf("a")}),
		tableOf("role", flow.Column{Role: flow.RoleCost}),
		{Highlights: map[int]string{1: ""}},
		{Highlights: map[int]string{-1: ""}},
	} {
		if report.Write(io.Discard, report.Report{
			Network: parse("", "a > b 3 1"), Tables: []report.Table{table},
		}) == nil {
			t.Errorf("wrote a page with %+v", table)
		}
	}
}

func TestUnmetDemandLeadsThePage(t *testing.T) {
	const towns = "mill 170; Metz -70; Rouen -95; mill > Metz 65 1; mill > Rouen 99 2"
	atMost := parse(flow.MinCost, "mill 4; a -3; b -3; c -5; mill > a 9 1; mill > b 9 2")
	atMost.DemandAtMost = true
	for net, says := range map[*flow.Network][]string{
		parse(flow.MinCostMaxFlow, towns): {
			"demand unmet", "160 of 165 delivered. Metz goes short by 5.",
			"Delivered 160 of 165 Unmet demand 5 Total cost 255",
			"Metz gets 65 of 70", "mill sends 160 of 170", "Demand Served Short Share met Metz 70 65 5 92.9% The plan",
			"Supply Sent Unused mill 170 160 10",
		},
		atMost: {"4 of 11 delivered. 2 nodes go short: c by 5, b by 2.", "ships every supply costs 5.",
			"c 5 0 5 0.0% b 3 1 2 33.3%"},
		parse(flow.MinCostMaxFlow, "a -1; b -2; c -3; d -4; e 1; e > a 0 1"): {"0 of 10 delivered. 4 nodes go " +
			"short, most of all d by 4, c by 3, b by 2."},
	} {
		page := render(t, solved(t, net))
		expect(t, page, says...)
		if !strings.Contains(page, `<main class="optimal short">`) || !strings.Contains(page, `lacking"><title>`) {
			t.Errorf("the page that says %q does not colour the shortfall", says[1])
		}
	}
	if text := words(render(t, solved(t, parse(flow.MinCostMaxFlow,
		strings.Replace(towns, "65", "70", 1))))); strings.Contains(text, "short") || strings.Contains(text, "unmet") {
		t.Errorf("every demand is met, but the page says\n%s", text)
	}
}

func TestTheLargestShortfallIsDrawnFirst(t *testing.T) {
	rows := "mill 9999; isle -3"
	for i := range 120 {
		rows += fmt.Sprintf("; shop%d -9; mill > shop%[1]d 8 1", i)
	}
	expect(t, render(t, solved(t, parse(flow.MinCostMaxFlow, rows))), "too large to draw whole", "isle gets 0 of 3")
}

func TestLargeNetworkShowsHighlightsAndWhoGoesShort(t *testing.T) {
	for _, width := range []int{20, 150} { // the arcs in use fit, and do not
		rows := fmt.Sprint("mill ", width, "; isle -1; reef 0; reef > isle 1 1")
		for i := range 150 {
			rows += fmt.Sprintf("; shop%d %d; mill > shop%[1]d 9 1", i, -min(max(width-i, 0), 1))
		}
		r := solved(t, parse(flow.MinCostMaxFlow, rows+"; spare > mill 1 1"))
		r.Tables = []report.Table{{Highlights: map[int]string{151: "-1"}}}
		expect(t, render(t, r), "too large to draw whole", "isle gets 0 of 1",
			"spare → mill: flow 0, capacity 1, cost 1 (−1)")
	}
}

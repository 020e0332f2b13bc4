package report_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func curveOf(amounts, costs []string) []report.Table {
	return []report.Table{{Title: "Curve", IsCurve: true, Rows: flow.Table{Columns: []flow.Column{
		{Name: "amount", Cells: flow.TextsOf(amounts...)}, {Name: "cost", Cells: flow.TextsOf(costs...)},
	}}}}
}

func TestACurveIsDrawnToScale(t *testing.T) {
	r := solved(t, parse(flow.MinCost, "a 15; b -15; a > b 10 -1; a > b 10 4"))
	r.Tables = curveOf([]string{"0", "10", "20"}, []string{"0", "-10", "30"})
	page := render(t, r)
	expect(t, page, "This plan: amount 15 at cost 10", "up to here 0 0 10 −10 −1 20 30 4", "0 5 10 15 20 Total cost")
	for _, part := range []string{
		`<polyline points="110,226 475,290 840,34"/>`, `<circle cx="657.5" cy="162" r="7">`,
		`role="img" aria-label="The total cost against the amount delivered, from amount 0 at cost 0 to amount 20`,
	} {
		if !strings.Contains(page, part) {
			t.Errorf("the page lacks %s", part)
		}
	}
}

func TestOddCurvesMakeASoundPage(t *testing.T) {
	var many []string
	for i := range 50_000 {
		many = append(many, strconv.Itoa(i))
	}
	for _, c := range []struct {
		amounts, costs []string
		isDrawn        bool
	}{
		{[]string{"3"}, []string{"7"}, true},
		{[]string{"0", "1e-300", "1e300"}, []string{"5", "5", "5"}, true},
		{many, many, true},
		{[]string{"1", "1"}, []string{"0", "2"}, false},
		{[]string{"0", "inf"}, []string{"0", "2"}, false},
		{[]string{"0", "1"}, []string{"0", "<b>"}, false},
	} {
		page := render(t, report.Report{Tables: curveOf(c.amounts, c.costs)})
		_, line, isDrawn := strings.Cut(page, "<polyline")
		line, _, _ = strings.Cut(line, ">")
		if isDrawn != c.isDrawn || len(line) > 20_000 || strings.Contains(page, "NaN") ||
			strings.Contains(page, "<b>") {
			t.Errorf("%.40s is drawn as %.200s", strings.Join(c.amounts, " "), line)
		}
	}
}

package report_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// expand takes rows of period, site, supply and demand.
func expand(t *testing.T, net *flow.Network, rows [][4]string) *flow.Network {
	t.Helper()
	calendar := flow.Table{Columns: []flow.Column{{Name: "period"}, {Name: "id"}, {Name: "supply"}, {Name: "demand"}}}
	for _, row := range rows {
		for i, cell := range row {
			calendar.Columns[i].Cells.Append(cell)
		}
	}
	result, err := periods.Expand(t.Context(), net, &calendar, periods.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Network
}

// threeWeeks has a mill that makes 30 in the first week, and a lane for 10 a week to a shop that wants 14, 4 and 13.
// If the shop may wait and go short, 4 of the first week come late and 3 are lost. The mill must keep 2 of its own.
func threeWeeks(t *testing.T, mill, shop, week string, mayWait bool) *flow.Network {
	var b flow.Builder
	b.Arc(mill, shop, flow.Capacity(10), flow.Cost(1))
	net := must(b.Network())
	addNodeColumn(net, "holding cost", func(v int) string { return []string{"0.5", ""}[v] })
	addNodeColumn(net, "opening stock", func(v int) string { return []string{"2", ""}[v] })
	addNodeColumn(net, "safety stock", func(v int) string { return []string{"2", ""}[v] })
	if mayWait {
		net.ShortageCost = numbers("inf 50")
		addNodeColumn(net, "backlog cost", func(v int) string { return []string{"", "2"}[v] })
	}
	return expand(t, net, [][4]string{
		{week + "1", mill, "30", ""}, {week + "1", shop, "", "14"}, {week + "2", shop, "", "4"},
		{week + "3", shop, "", "13"},
	})
}

// manyDays has a mill that offers each shop 9 a day, of the 10 that it wants.
func manyDays(t *testing.T, sites, days int) *flow.Network {
	var b flow.Builder
	var rows [][4]string
	for shop := 1; shop < sites; shop++ {
		b.Arc("mill", fmt.Sprint("shop ", shop), flow.Capacity(9), flow.Cost(1))
	}
	net := must(b.Network())
	net.ShortageCost = exact.Repeat(exact.Int(5), sites)
	for day := range days {
		date := time.Date(2030, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		rows = append(rows, [4]string{date, "mill", "9999", ""})
		for shop := 1; shop < sites; shop++ {
			rows = append(rows, [4]string{date, fmt.Sprint("shop ", shop), "", "10"})
		}
	}
	return expand(t, net, rows)
}

var innerNames = []string{"(supply)", "(demand)", "(opening)", "(closing)"}

func TestAPlanOverTimeIsToldBySiteAndPeriod(t *testing.T) {
	r := solved(t, threeWeeks(t, "mill", "shop", "W", true))
	page := render(t, r)
	expect(t, page, "2 sites over 3 periods, W1 to W3", "28 of 31 delivered, 4 of that late. shop goes short by 3.",
		"Unmet demand 3 Delivered late 4 Total cost 203 Demand 31 Met on time 77.4% Closing stock 2",
		"W1: 10 on time, 4 late W2: 4 on time W3: 10 on time, 3 not met",
		"shop 31 28 4 3 90.3% 150 77.4% W1, W3",
		"Shortage 150 73.9% Transport 28 13.8% Holding stock 17 8.4% Late delivery 8 3.9% Total 203",
		"mill 28 · · 28", "mill → shop 10 8 10 28", "Peak mill 20 12 2 20", "shop 4 · · 4", "shop · · 3 3",
		"mill shop 28 28 W1, W3", "mill sends 28 of 30", "shop gets 28 of 31")
	expectNone(t, page, append(innerNames, "every demand", "Unused supply", "Surplus")...)
	_, drawing, _ := strings.Cut(page, `class="drawing"`)
	drawing, _, _ = strings.Cut(drawing, "</svg>")
	if strings.Count(drawing, `class="node `) != 2 || strings.Count(drawing, `class="arc `) != 1 {
		t.Errorf("want each site and lane drawn once:\n%s", drawing)
	}
	if render(t, r) != page {
		t.Error("the same report gave other bytes")
	}
}

func TestLateDemandAloneIsTheHeadline(t *testing.T) {
	net := parse("", "mill > shop 10 1")
	addNodeColumn(net, "backlog cost", func(v int) string { return []string{"", "2"}[v] })
	net = expand(t, net, [][4]string{{"1", "mill", "10", ""}, {"2", "mill", "10", ""}, {"1", "shop", "", "14"}})
	expect(t, render(t, solved(t, net)), "demand late", "4 of 14 delivered late. No demand is lost.")
}

func TestAnInfeasiblePlanOverTimeNamesSiteAndPeriod(t *testing.T) {
	page := render(t, solved(t, threeWeeks(t, "mill", "shop", "W", false)))
	expect(t, page, "14 must reach shop in W1, but only 10 can", "mill → shop in W3", "mill → shop lane W1",
		"The demands in red")
	expectNone(t, page, innerNames...)

	net := expand(t, parse("", "mill > shop inf 1"), [][4]string{{"1", "mill", "5", ""}, {"1", "shop", "", "8"}})
	expect(t, render(t, solved(t, net)), "8 must reach shop in period 1, but only 5 can")
}

func TestAPlanOverTimeThatIsUnsolvedOrUnboundedShowsItsSites(t *testing.T) {
	net := expand(t, parse("", "mill > shop inf 1; shop > mill inf -2"),
		[][4]string{{"W1", "mill", "5", ""}, {"W1", "shop", "", "4"}})
	expect(t, render(t, report.Report{Network: net}), "has not been solved", "Site W1 Total shop 4 4")
	expect(t, render(t, solved(t, net)), "no lower limit", "mill in W1 → shop in W1", "on the negative cycle")
}

func TestRecommendationsOverTimeNameWhatToRaise(t *testing.T) {
	r := solved(t, threeWeeks(t, "mill", "shop", "W", true))
	kinds, _ := r.Network.ArcTable.Cells("kind")
	gain := func(kind string, saving int64) report.Gain {
		return report.Gain{Index: kinds.Index(kind), Saving: exact.Int(saving), Range: exact.Int(1)}
	}
	r.Study = &report.Study{Gains: []report.Gain{gain("hold", 3), gain("move", 2)}}
	expect(t, render(t, r), "Each added unit of storage at mill in W1 would save 3", "mill → shop in W1 lane 10 2 1")
}

func TestAYearOfManySitesStaysSmall(t *testing.T) {
	t.Parallel()
	page := render(t, solved(t, manyDays(t, 200, 365)))
	expect(t, page, "653,715 of 726,350 delivered. 199 sites go short", "2030-01-01 to 2030-02-22",
		"Each column totals up to 53 periods. Shown are the 40 largest of 199",
		"2030-12-31: 1,791 on time, 199 not met")
	expectNone(t, page, "continued")
	if len(page) > 1_000_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

package report_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func numbers(list string) (column exact.Column) {
	for text := range strings.FieldsSeq(list) {
		column.Append(exact.Must(text))
	}
	return column
}

// pricedTowns has a mill that cannot serve both towns, of which Metz is the cheaper to leave short.
func pricedTowns() *flow.Network {
	net := parse(flow.MinCost, "mill 100; Metz -70; Rouen -80; mill > Metz 99 1; mill > Rouen 99 1")
	net.SupplyCost, net.ShortageCost = numbers("2 0 0"), numbers("inf 10 30")
	return net
}

// transport is a matrix with one row, of whose columns all but the last want 1,000 times their number.
func transport(columns int) *flow.Network {
	rows, layout := "mill 9999999", &flow.Layout{Rows: flow.TextsOf("mill"), Corner: "plant"}
	for i := 1; i <= columns; i++ {
		rows += fmt.Sprintf("; shop%d %d; mill > shop%[1]d inf 2", i, -1000*(i%columns))
		layout.Columns.Append(fmt.Sprint("shop", i))
	}
	net := parse(flow.MinCost, rows)
	net.Layout, net.SupplyAtMost = layout, true
	return net
}

// shifts is an assignment with one label on both sides.
func shifts() *flow.Network {
	net := parse(flow.MinCostMaxFlow, "Ann 1; Bo 1; Cy 1; day -1; Ann' -1; "+
		"Ann > day inf 4; Bo > day inf 5; Bo > Ann' inf 3; Cy > Ann' inf 9")
	net.Layout = &flow.Layout{ToSuffix: "'"}
	return net
}

func TestCostIsSplitByKindAndShortageIsPriced(t *testing.T) {
	page := render(t, solved(t, pricedTowns()))
	expect(t, page, "100 of 150 delivered. Metz goes short by 50.", "shortage included, costs 800.",
		"Cost per unit short Shortage cost Metz 70 20 50 28.6% 10 500",
		"Shortage 500 62.5% Supply 200 25.0% Transport 100 12.5% Total 800 100.0%")
	expectNone(t, page, "every demand")
}

func TestPrioritiesAreShownAndNothingIsStudied(t *testing.T) {
	net := pricedTowns()
	net.Priority = numbers("inf 1 2")
	expect(t, render(t, solved(t, net)), "Rouen goes short by 50.", "plan that keeps to the priorities costs 1,800.",
		"Rouen 2 80 30 50 37.5% 30 1,500", "No limit or link was studied, because the priorities come before cost.")
}

func TestSurplusIsNoUnusedSupply(t *testing.T) {
	net := parse(flow.MinCost, "mill 9; shop -5; tip 0; mill > shop 9 1; mill > tip 9 1")
	net.SurplusCost = numbers("inf inf 2")
	page := render(t, solved(t, net))
	expect(t, page, "tip keeps 4", "Node Kept Surplus cost tip 4 8")
	expectNone(t, page, "Unused supply")
}

func TestFiguresAreRoundedWithTheExactValueAtHand(t *testing.T) {
	page := render(t, solved(t, parse(flow.MinCost, "a 3; b -3; a > b 1 16013.613355428513735; a > b 2 1")))
	expect(t, page, "every demand costs 16,015.61. ", "a b 2 2 1.00 2.00 a b 1 1 16,013.61 16,013.61",
		"exactly 16,015.613355428513735.")
	for _, part := range []string{`title="16,015.613355428513735">16,015.61<`, `title="16,013.613355428513735">`} {
		if !strings.Contains(page, part) {
			t.Errorf("the page lacks %s", part)
		}
	}
}

func TestRoundingHidesNoShortfall(t *testing.T) {
	const rows = "mill 1100; a -1000; b -100; mill > a 999.9999 1; mill > b 50 1"
	expect(t, render(t, solved(t, parse(flow.MinCostMaxFlow, rows))),
		"a by 0.0001.", "a gets 999.9999 of 1,000", "a 1,000 1,000.00 <0.01 >99.9%")
	expect(t, render(t, solved(t, parse(flow.MinCost, "a 1000; b -1000; a > b 999.9999 1"))), "but only 999.9999 can")
}

func TestAMatrixIsShownAsAGrid(t *testing.T) {
	expect(t, render(t, solved(t, transport(3))), "plant shop1 shop2 shop3 Sent Supply "+
		"mill 1,000 2,000 · 3,000 9,999,999 Received 1,000 2,000 0 Demand 1,000 2,000 0")
	page := render(t, solved(t, transport(90)))
	expect(t, page, "Numbers and widths show the flow")
	expectNone(t, page, "as a grid")
}

func TestAnAssignmentIsToldInPairs(t *testing.T) {
	page := render(t, solved(t, shifts()))
	expect(t, page, "The cheapest way to make 2 pairs costs 7. Without a partner: Cy.",
		"From day Ann Ann 4 Bo 5 3 Cy 9", "From To Cost Ann day 4 Bo Ann 3")
	if chosen := strings.Count(page, `class="chosen `); chosen != 2 {
		t.Errorf("%d cells are marked as chosen", chosen)
	}
}

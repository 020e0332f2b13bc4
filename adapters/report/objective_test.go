package report_test

import (
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestGainsAreToldAsGains(t *testing.T) {
	for rows, says := range map[string][]string{
		"a 5; b -5; a > b 2 9; a > b 9 4": {
			"Maximum-gain flow", "The best plan that meets every demand gains 30.", "Unit gain",
		},
		"a 5; b -5; m 0 2; a > m 9 9; m > b 9 0; a > b 9 4": {"gains 30.", "at capacity"},
		"a > b inf 3; b > a inf -1": {
			"The gain has no upper limit", "gains 2.", "on the positive cycle",
		},
	} {
		net := parse(flow.MinCost, rows)
		net.Maximize = true
		page := render(t, solved(t, net))
		expect(t, page, says...)
		expectNone(t, page, "cheap", "cost", "save")
	}
}

func TestAnAmountIsTold(t *testing.T) {
	for amount, says := range map[int64]string{
		3: "The cheapest plan that sends 3 from s to t costs 9.",
		7: "No plan sends 7 from s to t: at most 4 fits.",
		1: "No plan sends 1 from s to t: lower bounds force at least 2.",
	} {
		net := parse(flow.MinCost, "s > a 9 1 2; a > t 4 2")
		net.Amount = new(exact.Int(amount))
		page := render(t, solved(t, net))
		expect(t, page, says)
		expectNone(t, page, "min-cost-max-flow")
	}
}

func TestShortagesAreListedOneByOne(t *testing.T) {
	net := parse(flow.MinCost, "mine 4; smelter -9; farm 1; town -30; well 99; mine > smelter inf 1; farm > town inf 1")
	net.SupplyAtMost = true
	page := render(t, solved(t, net))
	expect(t, page, "2 separate shortages. In the largest, 30 must reach town, but only 1 can.",
		"town get enough 30 1 0 29", "smelter get enough 9 4 0 5", "town demand, cannot get enough")
	expectNone(t, page, "supply, cannot get enough")
}

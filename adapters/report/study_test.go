package report_test

import (
	"io"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const inSeries = "a 20; c -20; a > b 10 1; b > c 10 1; a > c 100 9"

func TestAReducedCostAloneRecommendsNothing(t *testing.T) {
	expectNone(t, render(t, solved(t, parse(flow.MinCost, inSeries))), "added unit", "worth raising")
}

func TestAStudyIsRankedAndSaysWhatItSkipped(t *testing.T) {
	n := exact.Int
	r := solved(t, parse(flow.MinCost, inSeries))
	r.Study = &report.Study{
		Gains: []report.Gain{
			{Index: 0, Saving: n(2), Range: exact.Inf()}, {Index: 1, Range: exact.Inf()},
			{Limit: report.NodeSupply, Index: 0, Saving: n(3), Range: n(4)},
		},
		Losses:       []report.Loss{{Arc: 0, Cost: n(70)}, {Arc: 1}, {Arc: 2, Shortfall: n(10)}},
		SkippedGains: 7, SkippedLosses: 1,
	}
	expect(t, render(t, r), "Each added unit of supply at a would save 3, for up to 4 more.",
		"units a supply 20 3 4 a → b arc capacity 10 2 ∞ Links", "3 of the 10 limits", "3 of the 4 links",
		"Added cost a → c 10 10 a → b 10 70 Details")

	r.Study = &report.Study{SkippedGains: 2, SkippedLosses: 3}
	expect(t, render(t, r), "use the stage sensitivity", "0 of the 3 links")
	r.Study = &report.Study{Losses: []report.Loss{{Arc: 3}}}
	if report.Write(io.Discard, r) == nil {
		t.Error("wrote a page with the loss of an arc that does not exist")
	}
}

package report

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/costsplit"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// costNames are the headings of the kinds of cost. A kind that the user has made up keeps its own name.
var costNames = map[string]string{
	costsplit.Arcs: "Transport", costsplit.Supply: "Supply", costsplit.Handling: "Handling",
	costsplit.Shortage: "Shortage", costsplit.Surplus: "Surplus",
	string(timeline.Make): "Supply", string(timeline.Move): "Transport", string(timeline.Hold): "Holding stock",
	string(timeline.Backlog): "Late delivery", string(timeline.Handle): "Handling", string(timeline.Discard): "Surplus",
}

// costTable returns nil unless the cost has several kinds.
func (f *analysis) costTable(rows int) *tableBuilder {
	if !f.hasPrices() || !costsplit.Applies(f.net) {
		return nil
	}
	const totalRow = -1
	parts, noun := costsplit.Of(f.net, f.sol), capitalized(f.words().noun)
	kinds, count := topK(len(parts), rows, func(i int) (score, bool) { return score{size: parts[i].Cost.Abs()}, true })
	t := newTable("costs", noun+" by kind", "", kinds, count)
	t.addTotal(totalRow)
	cost := func(i int) exact.Number {
		if i == totalRow {
			return f.sol.Cost
		}
		return parts[i].Cost
	}
	t.texts("Kind", func(i int) string {
		if i == totalRow {
			return "Total"
		}
		return cmp.Or(costNames[parts[i].Kind], truncate(parts[i].Kind, longestText))
	})
	t.numbers(noun, cost)
	// Shares of a total say nothing where some parts take from it.
	if f.sol.Cost.Sign() > 0 && !slices.ContainsFunc(parts, func(p costsplit.Part) bool { return p.Cost.Sign() < 0 }) {
		t.shares("Share", func(i int) (part, whole exact.Number) { return cost(i), f.sol.Cost })
	}
	return t
}

package report

import "github.com/penstock-flow/penstock/algorithms/exact"

// objective has the words that differ between costs to minimize and gains to maximize.
type objective struct {
	noun, best, better, totals string
	// improvement heads a column of changes for the better, and improve is their verb. The next two are the opposite.
	improvement, improve string
	worsening, worsen    string
	// paying is the sign of a cost that pays, and losing the opposite.
	paying, losing string
	// bound is the limit that an unbounded objective lacks.
	bound string
}

var (
	leastCost = objective{
		noun: "cost", best: "cheapest", better: "cheaper", totals: "costs",
		improvement: "Saving", improve: "save", worsening: "Added cost", worsen: "cost",
		paying: "negative", losing: "positive", bound: "lower",
	}
	greatestGain = objective{
		noun: "gain", best: "best", better: "better", totals: "gains",
		improvement: "Gain", improve: "gain", worsening: "Lost gain", worsen: "lose",
		paying: "positive", losing: "negative", bound: "upper",
	}
)

func (f *analysis) words() *objective {
	if f.net.Maximize {
		return &greatestGain
	}
	return &leastCost
}

// improvement returns by how much a change in cost makes a plan better.
func (f *analysis) improvement(cost exact.Number) exact.Number {
	if f.net.Maximize {
		return cost
	}
	return cost.Neg()
}

// unitImprovement is what one more unit on an arc is worth at the solution's prices.
func (f *analysis) unitImprovement(a int) exact.Number {
	return f.improvement(f.sol.ReducedCost(f.net, a))
}

func (f *analysis) totalCard() card { return numberCard("Total "+f.words().noun, f.sol.Cost) }

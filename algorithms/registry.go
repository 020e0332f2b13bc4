package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/simplex"
)

// entry is an algorithm. It has one of maxFlow and minCost.
type entry struct {
	name    string
	alias   string
	maxFlow engine.MaxFlowFunc
	minCost engine.MinCostFunc
	// selector is the default of an algorithm that takes one.
	selector string
	summary  string
}

// registry has one line for each algorithm. The first of each problem to take a
// selector is what "auto" means when it is given one.
var registry = []entry{
	{name: "push-relabel", maxFlow: pushrelabel.Solve, summary: "Highest-label push-relabel with gap and global relabelling."},

	{name: "network-simplex", minCost: simplex.Solve, summary: "Primal network simplex with block pricing."},
}

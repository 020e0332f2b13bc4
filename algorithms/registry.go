package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engines/assignment"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/costscaling"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/ibfs"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/primaldual"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pseudoflow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/pushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/augmenting"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/cancelling"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/genericpushrelabel"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/orlin"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/successive"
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

// registry has one entry for each algorithm. When "auto" is given a selector, it means the
// first algorithm for the problem that takes one.
var registry = []entry{
	{
		name: "push-relabel", maxFlow: pushrelabel.Solve,
		summary: "Highest-label push-relabel with gap and global relabelling.",
	},
	{
		name: "pseudoflow", maxFlow: pseudoflow.Solve,
		summary: "Hochbaum's highest-label pseudoflow.",
	},
	{
		name: "pseudoflow-lowest", maxFlow: pseudoflow.SolveLowestFirst,
		summary: "Pseudoflow that takes the lowest label first.",
	},
	{
		name: "incremental-bfs", maxFlow: ibfs.Solve,
		summary: "Two forests of shortest paths, mended after each augmentation.",
	},
	{
		name: "push-relabel-fifo", maxFlow: genericpushrelabel.FIFO,
		summary: "First-in, first-out push-relabel with the gap heuristic.",
	},
	{
		name: "relabel-to-front", maxFlow: genericpushrelabel.RelabelToFront,
		summary: "Push-relabel that moves each relabelled node to the front of a list.",
	},
	{
		name: "dinic", maxFlow: augmenting.Dinic,
		summary: "Blocking flows along shortest paths.",
	},
	{
		name: "edmonds-karp", maxFlow: augmenting.EdmondsKarp,
		summary: "Augmenting paths of fewest arcs.",
	},
	{
		name: "ford-fulkerson", maxFlow: augmenting.FordFulkerson, selector: "bfs",
		summary: "Augmenting paths from any selector.",
	},

	{
		name: "network-simplex", minCost: simplex.Solve,
		summary: "Primal network simplex with block pricing.",
	},
	{
		name: "cost-scaling", minCost: costscaling.Solve,
		summary: "Push-relabel on ever finer prices, until the simplex method can finish.",
	},
	{
		name: "assignment", minCost: assignment.Solve,
		summary: "An auction with ever smaller bids. It leaves other shapes to the simplex method.",
	},
	{
		name: "primal-dual", minCost: primaldual.Solve,
		summary: "Sends each excess to the nearest deficits, the short searches first.",
	},
	{
		name: "successive-shortest-paths", minCost: successive.ShortestPaths, selector: "dijkstra",
		summary: "Sends the supplies along cheapest paths.",
	},
	{
		name: "capacity-scaling", minCost: successive.CapacityScaling, selector: "dijkstra",
		summary: "Cheapest paths, in amounts that halve from phase to phase.",
	},
	{
		name: "orlin", minCost: orlin.Solve, selector: "dijkstra",
		summary: "Orlin's strongly polynomial scaling, which contracts arcs of abundant flow.",
	},
	{
		name: "cycle-cancelling", alias: "cycle-canceling", minCost: cancelling.Solve,
		summary: "Cancels cycles of least mean cost.",
	},
}

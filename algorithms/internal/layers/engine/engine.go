// Package engine is the contract between the algorithms and the exact layer
// above them: plain problems in int64, within ranges that cannot overflow.
package engine

import (
	"errors"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// Infinite is the capacity of an arc without one.
const Infinite = exact.InfiniteUnits

// FlowLimit bounds the sums named in [MaxFlow] and [MinCost].
const FlowLimit = 1 << 61

// CostLimit returns the largest |cost| that a [MinCost] with this many nodes may have. It
// keeps sums of a few path costs within an int64.
func CostLimit(nodes int) int64 { return 1 << 58 / int64(nodes+1) }

var (
	// ErrInfeasible says that the supplies cannot be met. The exact layer finds the cut.
	ErrInfeasible = errors.New("infeasible")
	// ErrCostRange asks for smaller costs. The exact layer rounds them more coarsely and asks again.
	ErrCostRange = errors.New("the costs are too large for this algorithm on so many nodes")
)

// Graph is a directed multigraph, loops included. Engines never change a problem's slices.
type Graph struct {
	Nodes    int
	From, To []int32
	// Origin gives the arc of [Run.Network] that an arc stands for, or -1.
	Origin Origin
}

// Size counts the arcs and the nodes. Budgets of work are multiples of it.
func (g *Graph) Size() int64 { return int64(len(g.From) + g.Nodes) }

// TypicalWork is how the work of most engines grows on a hard problem.
func (g *Graph) TypicalWork() int64 { return g.Size() * int64(math.Sqrt(float64(g.Nodes))) }

// Origin maps the arcs of a graph to those of another. Nil keeps the index.
type Origin func(arc int) int

// Of returns the arc that arc a stands for, or -1. It keeps -1 as it is.
func (o Origin) Of(a int) int {
	if o == nil || a < 0 {
		return a
	}
	return o(a)
}

// Through returns the origin of a graph whose arc i stands for arcs[i] of o's graph.
func (o Origin) Through(arcs []int32) Origin {
	if arcs == nil {
		return o
	}
	return func(a int) int { return o.Of(int(arcs[a])) }
}

// Start is a guess at the optimum, which an engine may ignore. Its numbers may be anything,
// and a slice may be too short: the rest is zero.
type Start struct{ Flow, Potential []int64 }

// MaxFlow is a maximum-flow problem with distinct terminals.
type MaxFlow struct {
	Graph
	// Capacity is not negative. Engines use min(Capacity[a], Bound), and with
	// that the arcs out of Source, and those into Sink, each sum to at most [FlowLimit].
	Capacity []int64
	// Bound exceeds the value of the maximum flow, and is at most [FlowLimit].
	Bound        int64
	Source, Sink int32
	// Start may be nil. Package repair makes its flows fit the capacities before any other engine sees them.
	Start *Start
}

// MaxFlowFunc returns a maximum flow by arc, with none on loops, into the source
// or out of the sink, and marks the nodes that the source reaches in its residual network.
type MaxFlowFunc func(run *Run, p *MaxFlow) (flow []int64, sourceSide []bool, err error)

// MinCost is a minimum-cost-flow problem with no negative cycle of [Infinite] arcs.
type MinCost struct {
	Graph
	// Capacity is not negative, and may be [Infinite].
	Capacity []int64
	// Cost lies within ±[CostLimit].
	Cost []int64
	// Supply sums to zero.
	Supply []int64
	// Bound exceeds every arc's flow in some optimal solution, if there is one.
	// So an engine may use min(Capacity[a], Bound) and its potentials still hold.
	// Those minima and the positive supplies together sum to at most [FlowLimit].
	Bound int64
	// Start may be nil.
	Start *Start
}

// MinCostFunc returns an optimal flow by arc and potentials by node, such that
// every residual arc has cost + potential[from] - potential[to] ≥ 0.
type MinCostFunc func(run *Run, p *MinCost) (flow, potential []int64, err error)

// LargestCost returns the greatest |cost|.
func (p *MinCost) LargestCost() int64 {
	return slices.Max(forkjoin.Ranges(len(p.Cost), func(lo, hi int) (largest int64) {
		for _, cost := range p.Cost[lo:hi] {
			largest = max(largest, cost, -cost)
		}
		return largest
	}))
}

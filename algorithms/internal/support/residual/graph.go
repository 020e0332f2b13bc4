// Package residual is the residual network that the papers' algorithms change
// and that path selectors read.
package residual

import (
	"context"
	"iter"
	"math"
	"math/bits"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const (
	// Infinite is the residual capacity of an arc without a capacity. No flow changes it.
	Infinite = exact.InfiniteUnits
	// None stands for no arc or no node.
	None = -1
	// MaxArcs is the most arcs whose residual arcs an int32 can number.
	MaxArcs = math.MaxInt32 / 2
)

// Graph holds two residual arcs for arc i: 2i runs forward, and 2i+1 backward.
// The flow on an arc is the residual capacity of its backward arc.
type Graph struct {
	// Head, Residual and Cost are indexed by residual arc. Residual is the residual capacity. Once
	// a selector has seen the graph, it changes only through [Graph.SetResidual].
	Head           []int32
	Residual, Cost []int64

	// Context ends long searches.
	Context context.Context
	// Network is the user's, and Origin gives the arc of it that arc i stands for, or -1.
	Network *flow.Network
	Origin  func(arc int) int

	first, out []int32 // out[first[v]:first[v+1]] leave v, in ascending order
	version    uint64  // the number of changes so far
	changes    []int32 // a ring: change k is at k modulo its length, a power of two
}

// New returns a graph in which all residual capacities are zero. A nil cost means that all costs are zero.
func New(ctx context.Context, nodes int, from, to []int32, cost []int64) *Graph {
	arcs := 2 * len(from)
	g := &Graph{
		Head: make([]int32, arcs), Residual: make([]int64, arcs), Cost: make([]int64, arcs),
		Context: ctx,
		first:   make([]int32, nodes+1), out: make([]int32, arcs),
		changes: make([]int32, 1<<bits.Len(uint(arcs))),
	}
	for i := range from {
		g.Head[2*i], g.Head[2*i+1] = to[i], from[i]
		g.first[from[i]]++
		g.first[to[i]]++
	}
	for i, c := range cost {
		g.Cost[2*i], g.Cost[2*i+1] = c, -c
	}
	for v := range nodes {
		g.first[v+1] += g.first[v]
	}
	for a := int32(arcs) - 1; a >= 0; a-- {
		v := g.Tail(a)
		g.first[v]--
		g.out[g.first[v]] = a
	}
	return g
}

// Reverse returns the other residual arc of a's pair.
func Reverse(a int32) int32 { return a ^ 1 }

// Forward returns the forward arc of a's pair.
func Forward(a int32) int32 { return a &^ 1 }

// IsForward reports whether a is the forward arc of its pair.
func IsForward(a int32) bool { return a&1 == 0 }

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.first) - 1 }

// Arcs returns the number of residual arcs.
func (g *Graph) Arcs() int32 { return int32(len(g.Head)) }

// Tail returns the node that a leaves.
func (g *Graph) Tail(a int32) int32 { return g.Head[Reverse(a)] }

// Out returns the residual arcs that leave v. Their reverses are those that enter it.
func (g *Graph) Out(v int32) []int32 { return g.out[g.first[v]:g.first[v+1]] }

// SetResidual changes the residual capacity of one residual arc, and notes the change.
func (g *Graph) SetResidual(a int32, residualCap int64) {
	if g.Residual[a] == residualCap {
		return
	}
	g.Residual[a] = residualCap
	g.changes[g.version&uint64(len(g.changes)-1)] = a
	g.version++
}

// Push sends an amount along a, which must be able to carry it.
func (g *Graph) Push(a int32, amount int64) {
	if residualCap := g.Residual[a]; residualCap != Infinite {
		g.SetResidual(a, residualCap-amount)
	}
	if residualCap := g.Residual[Reverse(a)]; residualCap != Infinite {
		g.SetResidual(Reverse(a), residualCap+amount)
	}
}

// Augment sends an amount along each arc of a path.
func (g *Graph) Augment(path []int32, amount int64) {
	for _, a := range path {
		g.Push(a, amount)
	}
}

// Bottleneck returns the least residual capacity on a path.
func (g *Graph) Bottleneck(path []int32) int64 {
	least := int64(Infinite)
	for _, a := range path {
		least = min(least, g.Residual[a])
	}
	return least
}

// PathCost returns the cost of sending one unit along a path.
func (g *Graph) PathCost(path []int32) (cost int64) {
	for _, a := range path {
		cost += g.Cost[a]
	}
	return cost
}

// Ends returns the first and the last node of a path that has an arc.
func (g *Graph) Ends(path []int32) (from, to int32) {
	return g.Tail(path[0]), g.Head[path[len(path)-1]]
}

// Flow returns the flow by arc.
func (g *Graph) Flow() []int64 {
	flow := make([]int64, len(g.Residual)/2)
	for i := range flow {
		flow[i] = g.Residual[2*i+1]
	}
	return flow
}

// Version counts the changes of residual capacity so far.
func (g *Graph) Version() uint64 { return g.version }

// ChangedSince yields the arcs whose residual capacity has changed since the given version. If
// there were more changes than there are arcs, it yields every arc instead.
func (g *Graph) ChangedSince(version uint64) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if g.version-version > uint64(g.Arcs()) {
			for a := int32(0); a < g.Arcs() && yield(a); a++ {
			}
			return
		}
		for k := version; k < g.version && yield(g.changes[k&uint64(len(g.changes)-1)]); k++ {
		}
	}
}

// View hides a graph from code outside this module, which cannot call [Viewed].
type View struct{ graph *Graph }

// NewView returns a view of g.
func NewView(g *Graph) *View { return &View{g} }

// Viewed returns the graph behind a view.
func Viewed(v *View) *Graph { return v.graph }

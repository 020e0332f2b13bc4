package paths

import (
	"iter"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// Infinite is the room of an arc that no flow can fill.
const Infinite int64 = residual.Infinite

// Residual is the read-only network in which a selector searches. Nodes and
// residual arcs are numbered from 0. Arcs come in pairs: an even arc runs
// forward, and the odd one after it runs backward and takes flow back.
//
// An arc's room is its residual capacity, and only the rooms change from one query to the
// next. The network is the one that the algorithm works on, so it may have other nodes and
// arcs than the user's, and its numbers may be scaled or shifted. To make one for a test, see
// [NewEditor].
type Residual residual.View

func (g *Residual) graph() *residual.Graph { return residual.Viewed((*residual.View)(g)) }

// NumNodes returns the number of nodes.
func (g *Residual) NumNodes() int { return g.graph().Nodes() }

// NumArcs returns the number of residual arcs, those without room included.
func (g *Residual) NumArcs() int { return int(g.graph().Arcs()) }

// Out yields the arcs that leave a node in ascending order, those without room included.
func (g *Residual) Out(node int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, a := range g.graph().Out(node) {
			if !yield(a) {
				return
			}
		}
	}
}

// In yields the arcs that enter a node: the reverses of [Residual.Out].
func (g *Residual) In(node int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, a := range g.graph().Out(node) {
			if !yield(residual.Reverse(a)) {
				return
			}
		}
	}
}

// Tail returns the node that an arc leaves.
func (g *Residual) Tail(arc int32) int32 { return g.graph().Tail(arc) }

// Head returns the node that an arc enters.
func (g *Residual) Head(arc int32) int32 { return g.graph().Head[arc] }

// Room returns how much more an arc can carry, which may be [Infinite].
func (g *Residual) Room(arc int32) int64 { return g.graph().Residual[arc] }

// Cost returns the cost of a unit on an arc, which is the negated cost of its
// reverse. No simple path costs more than 2^59 or less than -2^59.
func (g *Residual) Cost(arc int32) int64 { return g.graph().Cost[arc] }

// Reverse returns the other arc of a pair.
func (g *Residual) Reverse(arc int32) int32 { return residual.Reverse(arc) }

// Backward reports whether an arc takes back flow from its reverse.
func (g *Residual) Backward(arc int32) bool { return !residual.IsForward(arc) }

// Network returns the user's network as it was before any reduction, for its
// extra columns. It must not be changed.
func (g *Residual) Network() *flow.Network { return g.graph().Network }

// OriginalArc returns the arc of [Residual.Network] that an arc and its reverse
// stand for, or -1 for one that a reduction added.
func (g *Residual) OriginalArc(arc int32) int { return g.graph().Origin(int(arc / 2)) }

// Version counts the changes of room so far.
func (g *Residual) Version() uint64 { return g.graph().Version() }

// ChangedSince yields every arc whose room has changed since an earlier
// [Residual.Version], in time that follows the number of changes. It may repeat
// an arc, or yield one that has not changed, but yields no more than there are arcs.
func (g *Residual) ChangedSince(version uint64) iter.Seq[int32] {
	return g.graph().ChangedSince(version)
}

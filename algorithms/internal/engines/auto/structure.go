package auto

import (
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// imbalances counts the nodes that have something to send, and totals that.
// Filling an arc of negative cost leaves one more such node.
type imbalances struct{ nodes, senders, total int64 }

func imbalancesOf(p *engine.MinCost) imbalances {
	b, lastHead := imbalances{nodes: int64(p.Nodes)}, int32(-1)
	for _, supply := range p.Supply {
		if supply > 0 {
			b.senders, b.total = b.senders+1, b.total+supply
		}
	}
	for a, cost := range p.Cost {
		if cost >= 0 {
			continue
		}
		b.total += min(p.Capacity[a], p.Bound)
		if p.To[a] != lastHead { // many arcs into one hub make only one sender
			b.senders, lastHead = b.senders+1, p.To[a]
		}
	}
	return b
}

func (b imbalances) areMany() bool { return b.senders >= b.nodes/128 }

// areSmall reports whether there is little to send, or many nodes share the sending.
func (b imbalances) areSmall() bool { return b.total <= b.nodes/512 || b.areMany() }

// isLikeAMap recognises a network that suits the simplex method: its few supplies fit the arcs, so that few must
// be filled, each by a pivot; and its nodes lie far apart, so that the spanning tree has locality in memory.
func isLikeAMap(p *engine.MinCost) bool {
	// Capacities are tight if some node's supply fills more than tightRatio arcs of average capacity.
	const tightRatio = 16
	if len(p.From) == 0 || imbalancesOf(p).areMany() {
		return false
	}
	var capacity int64
	for _, c := range p.Capacity {
		capacity += min(c, p.Bound)
	}
	largest := slices.Max(p.Supply)
	if largest/tightRatio > capacity/int64(len(p.From)) {
		return false
	}
	steps := arclist.NewSteps(p.Nodes, p.From, p.To, func(int) bool { return true }, nil)
	return steps.Depth(int32(slices.Index(p.Supply, largest))) > 4*bits.Len(uint(p.Nodes))
}

package auto

import (
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

const (
	// Simplex is always faster below smallNetwork nodes, and its tree fits the cache below cachedNetwork.
	smallNetwork, cachedNetwork = 1000, 24_000
	// Capacities are tight if some node's supply fills more than tightRatio arcs of average capacity.
	tightRatio = 16
)

// favoursCostScaling recognises the two cases in which simplex is slower. If capacities are
// tight, very many arcs must be filled, and each pivot fills only one. If the network is large
// and has a small diameter, the spanning tree has no locality in memory.
func favoursCostScaling(p *engine.MinCost) bool {
	if p.Nodes < smallNetwork || len(p.From) == 0 || simplex.IsDense(p) {
		return false
	}
	var capacity int64
	for _, c := range p.Capacity {
		capacity += min(c, p.Bound)
	}
	largest := slices.Max(p.Supply)
	if largest/tightRatio > capacity/int64(len(p.From)) {
		return true
	}
	if p.Nodes < cachedNetwork {
		return false
	}
	steps := arclist.NewSteps(p.Nodes, p.From, p.To, func(int) bool { return true }, nil)
	return steps.Depth(int32(slices.Index(p.Supply, largest))) <= 4*bits.Len(uint(p.Nodes))
}

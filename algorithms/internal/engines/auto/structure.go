package auto

import (
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

const (
	// Below smallNetwork nodes simplex always leads, and below cachedNetwork its tree stays in cache.
	smallNetwork, cachedNetwork = 1000, 24_000
	// tight is how many average arcs a node's supply must fill for capacities to rule the problem.
	tight = 16
)

// favoursCostScaling names the two cases in which simplex falls behind. Where
// capacities rule, each pivot fills just one arc of very many. And in a large
// network whose nodes are all near each other, its tree has no locality.
func favoursCostScaling(p *engine.MinCost) bool {
	if p.Nodes < smallNetwork || len(p.From) == 0 || simplex.IsDense(p) {
		return false
	}
	var capacity int64
	for _, c := range p.Capacity {
		capacity += min(c, p.Bound)
	}
	largest := slices.Max(p.Supply)
	if largest/tight > capacity/int64(len(p.From)) {
		return true
	}
	if p.Nodes < cachedNetwork {
		return false
	}
	steps := arclist.NewSteps(p.Nodes, p.From, p.To, func(int) bool { return true }, nil)
	return steps.Depth(int32(slices.Index(p.Supply, largest))) <= 4*bits.Len(uint(p.Nodes))
}

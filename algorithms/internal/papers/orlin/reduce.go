package orlin

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// withoutCapacities is the reduction of section 8. An arc e from x to y with a
// finite capacity becomes a node with that supply, which it sends on to y at the
// arc's cost or back to x for nothing. No cycle passes through such a node, so no
// negative cycle is left.
//
// The arc to y keeps e's index and carries e's flow, and the old nodes keep theirs.
func withoutCapacities(p *engine.MinCost) (*engine.MinCost, error) {
	arcs := len(p.From)
	r := &engine.MinCost{
		Graph: engine.Graph{Nodes: p.Nodes, From: slices.Clone(p.From), To: slices.Clone(p.To)},
		Cost:  slices.Clone(p.Cost), Supply: slices.Clone(p.Supply),
	}
	r.Origin = func(arc int) int {
		if arc >= arcs {
			return -1
		}
		return p.Origin.Of(arc)
	}
	for e, capacity := range p.Capacity {
		if capacity == engine.Infinite {
			continue
		}
		if len(r.From) >= residual.MaxArcs {
			return nil, convert.ErrTooLarge
		}
		x, node, u := p.From[e], int32(r.Nodes), min(capacity, p.Bound)
		r.Nodes++
		r.Supply = append(r.Supply, u)
		r.Supply[x] -= u
		r.From[e] = node
		r.From, r.To, r.Cost = append(r.From, node), append(r.To, x), append(r.Cost, 0)
	}
	r.Capacity = slices.Repeat([]int64{engine.Infinite}, len(r.From))
	return r, nil
}

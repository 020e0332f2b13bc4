// Package pricerefine is price refinement: it proves a flow optimal, or nearly so, by changing prices alone.
// That saves the scaling engines their last phases, and gives them exact potentials.
package pricerefine

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

// Goal says what the prices are to prove: that no residual arc has a reduced cost below -Epsilon, for costs times
// Scale. Arcs whose reduced cost is not within Near of zero join the search only when they turn out to matter.
type Goal struct{ Scale, Epsilon, Near int64 }

// Raise raises prices until they meet the goal. It reports false if a negative cycle rules that out, or the run ends.
func Raise(run *engine.Run, p *engine.MinCost, flow, price []int64, goal Goal) bool {
	reduced := func(a int32) int64 { return p.Cost[a]*goal.Scale + price[p.From[a]] - price[p.To[a]] }
	arcs, _ := below(p, flow, price, goal.Scale, goal.Near)
	for near := goal.Near; ; {
		from, to, cost := make([]int32, len(arcs)), make([]int32, len(arcs)), make([]int64, len(arcs))
		for i, a := range arcs {
			from[i], to[i], cost[i] = p.From[a], p.To[a], reduced(a)
		}
		if run.Spend(4*int64(len(p.From))+40*int64(len(arcs))) != nil {
			return false
		}
		// Distances are never positive, so on the reversed arcs they tell how far each price must rise.
		fall, ok := arclist.NewSteps(p.Nodes, to, from,
			func(i int) bool { return flow[arcs[i]] < min(p.Capacity[arcs[i]], p.Bound) },
			func(i int) bool { return flow[arcs[i]] > 0 },
		).Distances(cost, goal.Epsilon, func() error { return run.Spend(2 << 20) })
		if !ok {
			return false
		}
		for v := range price {
			price[v] -= fall[v]
		}
		near = min(near, math.MaxInt64/16) * 16
		var least int64
		if arcs, least = below(p, flow, price, goal.Scale, near); least >= -goal.Epsilon {
			return true
		}
	}
}

// below lists the arcs that have a residual direction of reduced cost below limit, and gives the least such cost.
func below(p *engine.MinCost, flow, price []int64, scale, limit int64) (arcs []int32, least int64) {
	type found struct {
		arcs  []int32
		least int64
	}
	for _, part := range forkjoin.Ranges(len(flow), func(lo, hi int) (part found) {
		from, to, cost := p.From[:hi], p.To[:hi], p.Cost[:hi]
		for a := lo; a < hi; a++ {
			reduced := cost[a]*scale + price[from[a]] - price[to[a]]
			if flow[a] == 0 && reduced >= limit {
				continue
			}
			worst := limit
			if flow[a] < min(p.Capacity[a], p.Bound) {
				worst = min(worst, reduced)
			}
			if flow[a] > 0 {
				worst = min(worst, -reduced)
			}
			if worst < limit {
				part = found{append(part.arcs, int32(a)), min(part.least, worst)}
			}
		}
		return part
	}) {
		arcs, least = append(arcs, part.arcs...), min(least, part.least)
	}
	return arcs, least
}

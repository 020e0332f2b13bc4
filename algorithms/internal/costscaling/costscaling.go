// Package costscaling is Goldberg and Tarjan's cost scaling, with partial
// augmentation, global price updates, price refinement and arc fixing.
//
// A flow is ε-optimal if no arc with room has a reduced cost below -ε. Each phase
// makes the flow optimal for a smaller ε. Costs are multiplied by more than the
// number of nodes, so that a 1-optimal flow is optimal.
package costscaling

import (
	"math"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/memory"
	"github.com/penstock-flow/penstock/algorithms/internal/parallel"
	"github.com/penstock-flow/penstock/algorithms/internal/plain"
)

const (
	// shrink is how many bits each phase takes off ε.
	shrink = 4
	// fixingWindow is the reduced cost, in ε, beyond which an arc is fixed. An
	// arc fixed in error repeats a phase or two, so the window is generous.
	fixingWindow = 4000
	// refinementBelow says from when on to look for exact potentials: once ε is a quarter of a unit of cost.
	refinementBelow = 4
	// largestCost and lowestPrice keep every reduced cost within an int64.
	largestCost = 1 << 56
	lowestPrice = -1 << 61
)

// width is that of costs and rooms: 32 bits where both fit.
type width interface{ int32 | int64 }

type solver[T width] struct {
	run     *engine.Run
	problem *engine.MinCost
	flow    []int64 // by input arc, between phases

	scale int64 // multiplies the costs; a power of two
	shift int   // ε is 1 << shift
	price []int64
	// excess is zero everywhere between phases.
	excess []int64

	graph[T]
	active queue
	search buckets

	work, pushes, relabels int64
}

// Solve is an [engine.MinCostFunc].
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	var cost, capacity int64
	for a := range p.Cost {
		cost, capacity = max(cost, p.Cost[a], -p.Cost[a]), max(capacity, p.Capacity[a])
	}
	scale := int64(1) << bits.Len(uint(p.Nodes))
	switch {
	case cost > largestCost/scale:
		return nil, nil, engine.ErrCostRange
	case max(cost, min(capacity, p.Bound)) <= math.MaxInt32:
		return newSolver[int32](run, p, scale).solve(cost)
	}
	return newSolver[int64](run, p, scale).solve(cost)
}

func newSolver[T width](run *engine.Run, p *engine.MinCost, scale int64) *solver[T] {
	return &solver[T]{run: run, problem: p, scale: scale, flow: memory.Make[int64](len(p.From)),
		price: memory.Make[int64](p.Nodes), excess: slices.Clone(p.Supply),
		active: newQueue(p.Nodes)}
}

func (s *solver[T]) solve(largest int64) (flow, potential []int64, err error) {
	// The first phase needs every arc to find a feasible flow. Later ones start from one.
	window, fixAt := int64(math.MaxInt64), int64(fixingWindow)
	for violation := largest * s.scale; ; {
		before := bits.Len64(uint64(violation))
		if s.shift = max(0, before-1-shrink); s.place != nil {
			window = min(fixAt, math.MaxInt64>>s.shift) << s.shift
		}
		s.run.Count("phases", 1)
		s.load(window)
		if err := s.refine(); err != nil {
			return nil, nil, err
		}
		violation = s.store()
		if violation <= max(1, s.scale/refinementBelow) {
			if potential, ok := s.refinePrices(); ok {
				return s.flow, potential, nil
			}
		}
		if violation > 1<<s.shift && bits.Len64(uint64(violation)) >= before-1 {
			fixAt = min(fixAt, math.MaxInt64/4) * 4 // arcs fixed in error undid the phase
		}
	}
}

func (s *solver[T]) capacity(a int) int64 { return min(s.problem.Capacity[a], s.problem.Bound) }

// refinePrices looks for potentials that prove the flow optimal as it is, which
// saves the remaining phases. It starts from the prices, so few need to change.
func (s *solver[T]) refinePrices() (potential []int64, ok bool) {
	p := s.problem
	potential = make([]int64, p.Nodes)
	for v, price := range s.price {
		potential[v] = price >> bits.TrailingZeros64(uint64(s.scale))
	}
	reduced := func(a int32) int64 { return p.Cost[a] + potential[p.From[a]] - potential[p.To[a]] }
	isViolated := func(a int) bool {
		cost := reduced(int32(a))
		return cost < 0 && s.flow[a] < s.capacity(a) || cost > 0 && s.flow[a] > 0
	}
	// Arcs far from tight hardly ever matter, so they join the search only when they turn out to.
	for near := int64(16); ; near = min(near, math.MaxInt64/16) * 16 {
		arcs := parallel.Select(len(p.From), func(a int) bool {
			cost := reduced(int32(a))
			return cost < near && s.flow[a] < s.capacity(a) || cost > -near && s.flow[a] > 0
		})
		from, to, cost := make([]int32, len(arcs)), make([]int32, len(arcs)), make([]int64, len(arcs))
		for i, a := range arcs {
			from[i], to[i], cost[i] = p.From[a], p.To[a], reduced(a)
		}
		s.work += 4*int64(len(p.From)) + 60*int64(len(arcs))
		distance, ok := plain.NewSteps(p.Nodes, from, to,
			func(i int) bool { return s.flow[arcs[i]] < s.capacity(int(arcs[i])) },
			func(i int) bool { return s.flow[arcs[i]] > 0 },
		).Distances(cost, func() error { return s.run.Spend(2 << 20) })
		if !ok {
			return nil, false
		}
		for v := range potential {
			potential[v] += distance[v]
		}
		if len(parallel.Select(len(p.From), isViolated)) == 0 {
			return potential, true
		}
	}
}

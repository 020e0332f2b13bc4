// Package costscaling is Goldberg and Tarjan's cost scaling, with partial
// augmentation, global price updates, price refinement and arc fixing.
//
// A flow is ε-optimal if no residual arc has a reduced cost below -ε. Each phase
// makes the flow optimal for a smaller ε. Costs are multiplied by more than the
// number of nodes, so that a 1-optimal flow is optimal. The simplex method usually finishes before that.
package costscaling

import (
	"math"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

const (
	// scalingBits is how many bits each phase takes off ε.
	scalingBits = 4
	// fixingWindow is the reduced cost, in ε, beyond which an arc is fixed. An
	// arc fixed in error can repeat a phase or two, so the window is generous.
	fixingWindow = 1000
	// The search for exact potentials starts once ε is at most 1/refinementBelow of a unit of cost.
	refinementBelow = 4
	// largestCost and lowestPrice keep every reduced cost within an int64.
	largestCost = 1 << 56
	lowestPrice = -1 << 61
)

// width is the integer type of costs and residual capacities. It has 32 bits where both fit.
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
	active search.Queue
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
	s := &solver[T]{run: run, problem: p, scale: scale, flow: memory.Make[int64](len(p.From)),
		price: memory.Make[int64](p.Nodes), excess: slices.Clone(p.Supply)}
	s.active.Reset(p.Nodes)
	return s
}

func (s *solver[T]) solve(largest int64) (flow, potential []int64, err error) {
	// The first phase needs every arc to find a feasible flow. Later ones start from one.
	window, fixAt := int64(math.MaxInt64), int64(fixingWindow)
	crossover, begun := s.crossoverShift(0), s.run.Work
	for violation := largest * s.scale; ; {
		before := bits.Len64(uint64(violation))
		s.shift = max(0, before-1-scalingBits)
		if s.place != nil {
			s.shift = max(s.shift, min(crossover, before-2))
			window = min(fixAt, math.MaxInt64>>s.shift) << s.shift
		}
		s.run.Count("phases", 1)
		s.startPhase(window)
		if err := s.refine(); err != nil {
			return nil, nil, err
		}
		violation = s.endPhase()
		if crossover > 0 {
			crossover = s.crossoverShift(s.likelyReducedCost())
		}
		crossesOver := crossover > 0 && s.shift <= crossover
		if !crossesOver {
			violation = s.refineFixedArcs(violation)
		}
		if violation <= max(1, s.scale/refinementBelow) {
			if potential, ok := s.exactPotentials(); ok {
				return s.flow, potential, nil
			}
		}
		if crossesOver {
			if flow, potential, err = s.crossOver(s.run.Work - begun); err != nil || flow != nil {
				return flow, potential, err
			}
			crossover = 0
		}
		if violation > 1<<s.shift && bits.Len64(uint64(violation)) >= before-1 {
			fixAt = min(fixAt, math.MaxInt64/4) * 4 // arcs fixed in error undid the phase
		}
	}
}

func (s *solver[T]) capacity(a int) int64 { return min(s.problem.Capacity[a], s.problem.Bound) }

package costscaling

import (
	"math/bits"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// The last phases change little flow, yet each takes as long as any other. The network simplex method
// makes those few changes directly, so it takes over once ε is small against the costs.
// That is at crossoverUnits units of cost, or at 1/crossoverShare of the likely reduced cost.
const crossoverUnits, crossoverShare = 4, 128

// crossoverShift returns the logarithm of the ε from which to cross over.
func (s *solver[T]) crossoverShift(likelyReducedCost int64) int {
	return bits.Len64(uint64(max(crossoverUnits*s.scale, likelyReducedCost/crossoverShare))) - 1
}

// likelyReducedCost is that of the arcs which may yet come into use, or 0 if nearly all are in use.
func (s *solver[T]) likelyReducedCost() int64 {
	p := s.problem
	likely := simplex.LikelyReducedCost(&p.Graph, s.flow, func(a int) int64 {
		return p.Cost[a]*s.scale + s.price[p.From[a]] - s.price[p.To[a]]
	})
	if likely == engine.Infinite {
		return 0
	}
	return likely
}

// crossOver lets the simplex method finish. That gives up, with neither a flow nor
// an error, in time for the remaining phases to keep their bound.
func (s *solver[T]) crossOver(workSoFar int64) (flow, potential []int64, err error) {
	p := *s.problem
	p.Start = &engine.Start{Flow: s.flow, Potential: s.wholePrices()}
	memory.Release(s.arcs)
	memory.Release(s.place) // the next phase, if any, fills both anew
	s.arcs = nil
	_, err = s.run.Within(4*workSoFar, func() (err error) {
		flow, potential, err = simplex.Resume(s.run, &p)
		return err
	})
	return flow, potential, err
}

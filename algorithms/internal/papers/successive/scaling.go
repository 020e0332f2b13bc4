package successive

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// CapacityScaling is Algorithm 2. As printed it needs infinite capacities. Here
// the flow is optimal among the arcs that can carry γ, and the arcs that a
// halving of γ admits are filled where they would break that.
func CapacityScaling(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	s, err := start(run, p)
	if err != nil {
		return nil, nil, err
	}
	for gamma := s.firstThreshold(); ; gamma /= 2 { // CS1, CS12
		if err := s.phase(gamma); err != nil {
			return nil, nil, err
		}
		if s.balance.Met() { // CS4, unless an arc that cannot carry γ still offers a saving
			if potential, err := search.Potentials(s.g, 1); gamma == 1 || !errors.Is(err, search.ErrNegativeCycle) {
				return s.g.Flow(), potential, err
			}
		}
		if gamma == 1 {
			return nil, nil, engine.ErrInfeasible // CS11
		}
		if err := s.extendOptimality(gamma / 2); err != nil {
			return nil, nil, err
		}
	}
}

// firstThreshold returns 2^⌊log B⌋ for B = max(1, ½ Σ|b(v)|).
func (s *state) firstThreshold() int64 {
	var total int64
	for _, v := range s.balance.Sources() {
		total += s.balance.Of(v)
	}
	return 1 << (bits.Len64(uint64(max(total, 1))) - 1)
}

// phase is the loop CS3 to CS9. One pass over the sources is enough: no later
// path of the phase can enter the part of the network that a stuck source reaches.
func (s *state) phase(gamma int64) error {
	s.run.Count("phases", 1)
	s.balance.List(gamma)
	sources := slices.Clone(s.balance.Sources())
	for i, source := range sources {
		for s.balance.Of(source) >= gamma {
			path, err := s.selector.Path(sources[i:i+1], s.balance.Targets(), gamma) // CS5
			if err != nil {
				return err
			}
			if path == nil {
				break
			}
			s.augment(path, gamma) // CS6, CS7
		}
	}
	return s.run.Poll()
}

// extendOptimality extends optimality from the arcs that can carry 2γ to those that can carry γ.
func (s *state) extendOptimality(gamma int64) error {
	potential, err := search.Potentials(s.g, 2*gamma)
	if err == nil {
		s.saturate(potential, gamma)
	}
	return err
}

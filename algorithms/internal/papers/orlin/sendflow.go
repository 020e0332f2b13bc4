package orlin

import (
	"errors"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

var errOverflow = errors.New("a flow is too large for Orlin's algorithm")

// sendFlow is Algorithm 4. It returns once no node is important, that is, has
// |b′(v)| > (1-ε)γ. No augmentation makes a node important, so one pass finds them all.
func (s *state) sendFlow() error {
	n := int64(max(s.g.Nodes(), 2))
	important := s.gamma - (s.gamma+n-1)/n + 1 // the least integer above (1-ε)γ
	s.balance.List(s.gamma/n + 1)              // the least integer above εγ

	sources := slices.Clone(s.balance.Sources())
	for i, source := range sources {
		for s.balance.Of(source) >= important { // SF3
			if err := s.sendGamma(sources[i:i+1], s.balance.Targets()); err != nil {
				return err
			}
		}
	}
	targets := slices.Clone(s.balance.Targets())
	for i, target := range targets {
		for -s.balance.Of(target) >= important { // SF9
			if err := s.sendGamma(s.balance.Sources(), targets[i:i+1]); err != nil {
				return err
			}
		}
	}
	return s.run.Poll()
}

// sendGamma is lines SF4 to SF8, and SF10 to SF14. By IO-2 and IO-5, any residual arc can carry γ.
func (s *state) sendGamma(sources, targets []int32) error {
	path, err := s.selector.Path(sources, targets, s.gamma)
	if err != nil {
		return err
	}
	if path == nil {
		return engine.ErrInfeasible
	}
	s.run.Count("augmentations", 1)
	return s.augment(path, s.gamma)
}

// augment sends an amount along a path, and returns an error if a flow would overflow. No
// capacity bounds a flow here, although one above 2^63 would have to carry all the supplies
// several times over.
func (s *state) augment(path []int32, amount int64) error {
	for _, a := range path {
		if residual.IsForward(a) && s.flow(a) >= engine.Infinite-amount {
			return errOverflow
		}
	}
	from, to := s.g.Ends(path)
	s.g.Augment(path, amount)
	s.balance.Move(from, to, amount)
	return nil
}

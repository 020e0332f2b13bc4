// Package successive sends supplies along cheapest paths: Algorithms 1 and 2 of
// Abdulaziz and Ammer's paper, whose line numbers the comments give.
package successive

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/balances"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/selectorcheck"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// state is a flow that is optimal for the supplies it has sent, and the balances that remain.
type state struct {
	run      *engine.Run
	g        *residual.Graph
	balance  *balances.Balances
	selector *selectorcheck.Checker
}

// start begins with the zero flow, as the paper does. Where a negative cycle
// makes that flow not optimal, it fills every arc of negative cost.
func start(run *engine.Run, p *engine.MinCost) (*state, error) {
	run.Count("augmentations", 0)
	run.Count("saturations", 0)
	g, err := convert.NewGraph(run, p.Graph, p.Capacity, p.Cost, p.Bound)
	if err != nil {
		return nil, err
	}
	s := &state{run, g, balances.New(p.Supply), selectorcheck.ForCheapestPath(run, g)}
	if _, err = search.Potentials(g, 1); errors.Is(err, search.ErrNegativeCycle) {
		s.saturate(make([]int64, p.Nodes), 1)
		return s, nil
	}
	return s, err
}

// saturate fills the arcs that have a residual capacity of at least threshold and a negative reduced cost.
func (s *state) saturate(potential []int64, threshold int64) {
	g, filled := s.g, int64(0)
	for a := range g.Arcs() {
		from, to, residualCap := g.Tail(a), g.Head[a], g.Residual[a]
		if residualCap >= threshold && g.Cost[a]+potential[from] < potential[to] {
			g.Push(a, residualCap)
			s.balance.Move(from, to, residualCap)
			filled++
		}
	}
	s.run.Count("saturations", filled)
}

func (s *state) augment(path []int32, amount int64) {
	from, to := s.g.Ends(path)
	s.g.Augment(path, amount)
	s.balance.Move(from, to, amount)
	s.run.Count("augmentations", 1)
}

// ShortestPaths is Algorithm 1, successive shortest paths.
func ShortestPaths(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	s, err := start(run, p) // SSP1
	if err != nil {
		return nil, nil, err
	}
	for !s.balance.Met() { // SSP3
		if err := s.sendAlongCheapestPath(); err != nil {
			return nil, nil, err
		}
	}
	return convert.FlowAndPotentials(s.g) // SSP4
}

func (s *state) sendAlongCheapestPath() error {
	source := s.balance.Sources()[:1]                            // SSP6
	path, err := s.selector.Path(source, s.balance.Targets(), 1) // SSP7, SSP8
	if err != nil {
		return err
	}
	if path == nil {
		return engine.ErrInfeasible // SSP12
	}
	from, to := s.g.Ends(path)
	s.augment(path, min(s.balance.Of(from), -s.balance.Of(to), s.g.Bottleneck(path))) // SSP9 to SSP11
	return nil
}

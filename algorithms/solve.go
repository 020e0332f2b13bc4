package algorithms

import (
	"cmp"
	"context"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
)

// Solve answers the network's problem and verifies the answer.
//
// An infeasible or unbounded problem returns its solution together with the
// error of [Explain]. With any other error the solution is nil: a
// [*flow.InputError] for a faulty network or choice, or the context's error.
func Solve(ctx context.Context, net *flow.Network, options ...Option) (*flow.Solution, error) {
	s := settingsOf(options)
	if !s.unchecked {
		if _, err := Check(net); err != nil {
			return nil, err
		}
	}
	if err := checkDecided(net); err != nil {
		return nil, err
	}
	chosen, err := s.choose(net.Problem)
	if err != nil {
		return nil, err
	}
	if err := checkWeights(net, s.weights); err != nil {
		return nil, err
	}
	start := time.Now()
	run := &engine.Run{Context: ctx, Network: net, Progress: s.progress, Stats: map[string]int64{}}
	if err := run.Poll(); err != nil {
		return nil, err
	}
	chain, earlier := reduce.Start(net), earlierFlow(net, s.start)
	s.carry(&chain, &earlier)
	answer, err := newPlan(run, chosen, s).solve(chain)
	if err != nil {
		return nil, err
	}
	solution := solutionOf(net, answer)
	s.addPreferences(solution, answer, &earlier)
	if err := checkWholeShares(net, solution); err != nil {
		return nil, err
	}
	solution.Algorithm, solution.Stats, solution.Elapsed = cmp.Or(run.Chosen, automatic), run.Stats, time.Since(start)
	if chosen != nil {
		solution.Algorithm = chosen.name
	}
	if !s.unverified {
		if err := Verify(net, solution); err != nil {
			return nil, err
		}
	}
	if s.unexplained {
		return solution, nil
	}
	return solution, Explain(net, solution)
}

package algorithms

import (
	"cmp"
	"context"
	"time"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/auto"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
	"github.com/penstock-flow/penstock/algorithms/paths"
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
	start := time.Now()
	run := &engine.Run{Context: ctx, Network: net, Progress: s.progress, Stats: map[string]int64{}}
	if err := run.Poll(); err != nil {
		return nil, err
	}
	answer, err := newPlan(run, chosen, s).solve(reduce.Start(net))
	if err != nil {
		return nil, err
	}
	solution := solutionOf(net, answer)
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

// plan says which engines solve a network, and by which reductions it reaches them.
type plan struct {
	solver refinement.Solver
	// byCirculation is set if a min-cost algorithm was chosen. It then solves max flow as a circulation.
	byCirculation bool
}

func newPlan(run *engine.Run, chosen *entry, s *settings) *plan {
	// Auxiliary problems have a run of their own, so that the reported name and counters are those
	// of the main engine.
	helper := &refinement.Solver{Run: &engine.Run{Context: run.Context}, MaxFlow: auto.MaxFlow, MinCost: auto.MinCost}
	p := &plan{solver: refinement.Solver{Run: run, MaxFlow: auto.MaxFlow, MinCost: auto.MinCost, Helper: helper}}
	if chosen == nil {
		return p
	}
	p.byCirculation = chosen.minCost != nil
	p.solver.MinCost = chosen.minCost
	if chosen.maxFlow != nil {
		p.solver.MaxFlow = chosen.maxFlow
	}
	if s.selector != nil {
		run.Use(s.selectorSpec, s.selector)
	} else if chosen.selector != "" {
		run.Use(paths.Builtin(chosen.selector))
	}
	return p
}

func (p *plan) solve(chain reduce.Chain) (answer *interim.Answer, err error) {
	problem := chain.Net.Problem
	chain.Simplify(p.byCirculation)
	switch {
	case !problem.HasValue():
		answer, err = minCost(&p.solver, &chain)
	case problem.HasCost():
		return p.cheapestMaxFlow(chain)
	case p.byCirculation:
		chain.ToCirculation()
		answer, err = minCost(&p.solver, &chain)
	default:
		answer, err = maxFlow(&p.solver, &chain)
	}
	if err == nil {
		chain.TranslateBack(answer)
	}
	return answer, err
}

// cheapestMaxFlow finds the greatest value and its cut, and then the cheapest flow of that value.
func (p *plan) cheapestMaxFlow(simplified reduce.Chain) (*interim.Answer, error) {
	chain := simplified.Branch()
	chain.IgnoreCosts()
	answer, err := maxFlow(p.solver.Auxiliary(), &chain)
	if err != nil {
		return nil, err
	}
	chain.TranslateBack(answer)
	if answer.Status == flow.Optimal {
		greatest := answer
		chain = simplified.Branch()
		chain.FixValue(netOutflow(simplified.Net, &greatest.Flow, simplified.Net.Sources))
		if answer, err = minCost(&p.solver, &chain); err != nil {
			return nil, err
		}
		chain.TranslateBack(answer)
		if answer.Status == flow.Optimal {
			answer.Cuts = greatest.Cuts
		}
	}
	simplified.TranslateBack(answer)
	return answer, nil
}

func minCost(solver *refinement.Solver, chain *reduce.Chain) (*interim.Answer, error) {
	return solver.SolveMinCost(chain.Graph(), &chain.Net.Capacity, &chain.Net.Cost, &chain.Net.Supply)
}

func maxFlow(solver *refinement.Solver, chain *reduce.Chain) (*interim.Answer, error) {
	if err := meetLowerBounds(solver, chain); err != nil {
		return nil, err
	}
	return solver.SolveMaxFlow(chain.Graph(), &chain.Net.Capacity, chain.Net.Sources[0], chain.Net.Sinks[0])
}

func meetLowerBounds(solver *refinement.Solver, chain *reduce.Chain) error {
	return chain.MeetLowerBounds(func(c *reduce.Chain) (*interim.Answer, error) {
		return minCost(solver.Auxiliary(), c)
	})
}

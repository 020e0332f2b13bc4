package algorithms

import (
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/auto"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/repair"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

// plan says which engines solve a network, and by which reductions it reaches them.
type plan struct {
	solver refinement.Solver
	// byCirculation is set if a min-cost algorithm was chosen. It then solves max flow as a circulation.
	byCirculation bool
	// resumes is set unless an algorithm was chosen, which then runs as it would without a start.
	resumes bool
	nearest bool
}

func newPlan(run *engine.Run, chosen *entry, s *settings) *plan {
	// Auxiliary problems have a run of their own, so that the reported name and counters are those
	// of the main engine.
	helper := &refinement.Solver{
		Run: &engine.Run{Context: run.Context}, MaxFlow: repair.MaxFlow(auto.MaxFlow),
		MinCost: repair.MinCost(auto.MinCost),
	}
	p := &plan{solver: *helper, resumes: chosen == nil, nearest: s.nearest}
	p.solver.Run, p.solver.Helper = run, helper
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
	if !problem.HasCost() && p.hasPreferences(&chain) {
		return p.preferredMaxFlow(chain)
	}
	chain.Simplify(p.byCirculation)
	switch {
	case !problem.HasValue():
		answer, err = p.preferredMinCost(&p.solver, &chain)
	case problem.HasCost():
		return p.cheapestMaxFlow(chain)
	case p.byCirculation:
		chain.ToCirculation()
		answer, err = p.minCost(&p.solver, &chain)
	default:
		answer, err = p.maxFlow(&p.solver, &chain)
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
	answer, err := p.maxFlow(p.solver.Auxiliary(), &chain)
	if err != nil {
		return nil, err
	}
	chain.TranslateBack(answer)
	if answer.Status == flow.Optimal {
		greatest := answer
		chain = simplified.Branch()
		chain.FixValue(netOutflow(simplified.Net, &greatest.Flow, simplified.Net.Sources))
		if answer, err = p.preferredMinCost(&p.solver, &chain); err != nil {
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

func (p *plan) minCost(solver *refinement.Solver, chain *reduce.Chain) (*interim.Answer, error) {
	if p.resumes && chain.Earlier.Potentials.Len() > 0 {
		flows := chain.EarlierFlow()
		solver = solver.From(&refinement.Start{Flow: flows, Potentials: chain.EarlierPotentials(&flows)})
	}
	return solver.SolveMinCost(chain.Graph(), &chain.Net.Capacity, &chain.Net.Cost, &chain.Net.Supply)
}

func (p *plan) maxFlow(solver *refinement.Solver, chain *reduce.Chain) (*interim.Answer, error) {
	if err := p.meetLowerBounds(solver, chain); err != nil {
		return nil, err
	}
	if p.resumes && chain.Earlier.Flow.Len() > 0 {
		solver = solver.From(&refinement.Start{Flow: chain.EarlierFlow()})
	}
	return solver.SolveMaxFlow(chain.Graph(), &chain.Net.Capacity, chain.Net.Sources[0], chain.Net.Sinks[0])
}

func (p *plan) meetLowerBounds(solver *refinement.Solver, chain *reduce.Chain) error {
	return chain.MeetLowerBounds(func(c *reduce.Chain) (*interim.Answer, error) {
		return p.minCost(solver.Auxiliary(), c)
	})
}

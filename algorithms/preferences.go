package algorithms

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/preference"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
)

func checkWeights(net *flow.Network, weights *exact.Column) error {
	if weights == nil {
		return nil
	}
	if weights.Len() != net.NumArcs() {
		return refusal(flow.CodeBadOption, "the tie-break has %d weights, and the network %d arcs",
			weights.Len(), net.NumArcs())
	}
	for a, weight := range weights.All() {
		if weight.IsInf() {
			return net.ArcTable.Place(a).Fault(flow.CodeBadNetwork, "the tie-break of arc %d is infinite", a).Err()
		}
		if weight.Sign() < 0 && net.Arc(a).Undirected {
			return net.ArcTable.Place(a).Fault(flow.CodeBadNetwork,
				"the tie-break of arc %d is %v; it counts both ways on an undirected edge, so it cannot be negative",
				a, weight).Err()
		}
	}
	return nil
}

func (p *plan) hasPreferences(chain *reduce.Chain) bool {
	return chain.Weights.Len() > 0 || p.nearest && chain.Earlier.Flow.Len() > 0
}

// preferredMinCost solves a plain min-cost network, and chooses among its optimal flows.
func (p *plan) preferredMinCost(solver *refinement.Solver, chain *reduce.Chain) (*interim.Answer, error) {
	if err := p.ration(chain); err != nil {
		return nil, err
	}
	answer, err := p.minCost(solver, chain)
	if err != nil || answer.Status != flow.Optimal {
		return answer, err
	}
	return answer, p.choose(chain, answer)
}

// preferredMaxFlow finds the greatest value and its cut, and then chooses among the flows of that value.
func (p *plan) preferredMaxFlow(chain reduce.Chain) (*interim.Answer, error) {
	indifferent, plain := *p, chain.Branch()
	indifferent.nearest, plain.Weights = false, exact.Column{}
	greatest, err := indifferent.solve(plain)
	if err != nil || greatest.Status != flow.Optimal {
		return greatest, err
	}
	// With no costs every flow of that value is optimal, which potentials of zero prove.
	net := *chain.Net
	net.Problem, net.Maximize, net.Cost = flow.MinCost, false, exact.Repeat(exact.Number{}, net.NumArcs())
	net.HandlingCost = exact.Column{}
	net.Amount = new(netOutflow(&net, &greatest.Flow, net.Sources))
	chain.Net, chain.Earlier.Potentials = &net, exact.Column{}
	known := chain.Branch()
	known.Earlier.Flow = greatest.Flow
	known.Simplify(false)
	chain.Simplify(false)
	known.Earlier.Potentials = exact.Repeat(exact.Number{}, known.Net.NumNodes())
	indifferent.resumes = true
	answer, err := indifferent.minCost(p.solver.Auxiliary(), &known)
	if err == nil {
		err = p.choose(&chain, answer)
	}
	if err != nil {
		return nil, err
	}
	chain.TranslateBack(answer)
	answer.Cuts = greatest.Cuts
	return answer, nil
}

// choose applies the preferences to an optimal answer for a plain min-cost network.
func (p *plan) choose(chain *reduce.Chain, answer *interim.Answer) error {
	if !p.hasPreferences(chain) {
		return nil
	}
	chooser := preference.NewChooser(p.solver.Auxiliary(), chain.Graph(), &chain.Net.Capacity, &chain.Net.Cost, answer)
	record := func(proof preference.Proof, err error) error {
		answer.Flow = chooser.Flow
		answer.Preferences = append(answer.Preferences,
			flow.Preference{Factor: proof.Factor, Potentials: proof.Potentials})
		return err
	}
	if chain.Weights.Len() > 0 {
		if err := record(chooser.Lightest(&chain.Weights)); errors.Is(err, preference.ErrUnbounded) {
			return refusal(flow.CodeBadOption, "the tie-break has no least total: among the optimal plans, "+
				"any amount can go round a cycle of arcs whose weights add up to less than zero")
		} else if err != nil {
			return err
		}
	}
	if counted := chain.Earlier.Flow.Len(); p.nearest && counted > 0 {
		return record(chooser.Nearest(new(chain.EarlierFlow()), counted))
	}
	return nil
}

// addPreferences completes an optimal solution with what it has moved, and with what its preferences measure.
func (s *settings) addPreferences(solution *flow.Solution, answer *interim.Answer, earlier *exact.Column) {
	if solution.Status != flow.Optimal {
		return
	}
	if earlier.Len() > 0 {
		solution.Moved = new(distance(&solution.Flow, earlier))
	}
	for i, p := range answer.Preferences {
		if i == 0 && s.weights != nil {
			p.Weights = *s.weights
		} else {
			p.Near = *earlier
		}
		solution.Certificate.Preferences = append(solution.Certificate.Preferences, p)
	}
}

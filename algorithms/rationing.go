package algorithms

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/option"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/rationing"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
)

// ration restricts a plain min-cost network to the flows that meet its priorities and fair shares.
// It leaves one that is infeasible as it is, for the solver to find the bottleneck.
func (p *plan) ration(chain *reduce.Chain) error {
	if len(chain.Claims) == 0 {
		return nil
	}
	solver, net := p.solver.Auxiliary(), chain.Net
	start, err := solver.Feasible(chain.Graph(), &net.Capacity, &net.Supply)
	if err != nil || start.Status != flow.Optimal {
		return err
	}
	problem := &rationing.Problem{
		Graph: chain.Graph(), Capacity: &net.Capacity, Flow: &start.Flow,
		Claims: slices.Clone(chain.Claims), Unit: chain.ShareUnit,
	}
	if err := rationing.Settle(solver, problem); err != nil {
		return err
	}
	chain.FixService(problem.Claims)
	return nil
}

// checkWholeShares refuses a nearest plan that splits a unit of fair shares. That happens only
// if the earlier plan has finer flows than the unit, and halves of it are then nearer than any whole.
func checkWholeShares(net *flow.Network, solution *flow.Solution) error {
	if !net.FairShare || len(solution.Certificate.Preferences) == 0 {
		return nil
	}
	unit := net.ShareUnit()
	for v, remainder := range new(solution.Remainders(net)).All() {
		if net.MayGoShort(v) && remainder.Exponent() < unit.Exponent() {
			return refusal(flow.CodeBadOption, "fair shares are served in steps of %v, and the earlier plan has "+
				"finer flows than that, so no nearest plan can be proved; round its flows first", unit)
		}
	}
	return nil
}

// refuseRanks returns an error, with its consequence, if priorities or fair shares count before the cost.
func refuseRanks(net *flow.Network, consequence string) error {
	if !net.RanksDemands() {
		return nil
	}
	what, remedy := "priorities", flow.Advise("set them aside with %s", option.NoPriorities)
	if net.FairShare {
		what, remedy = "fair shares", flow.Advise("leave out %s", option.FairShare)
	}
	return flow.Place{File: net.NodeTable.File}.Fault(flow.CodeBadProblem,
		"%s decide who is served before cost counts, so %s; to study the costs alone, %s",
		what, consequence, remedy).Err()
}

package algorithms_test

import (
	"context"
	"errors"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestNoSolutionHoldsForAnUnknownProblem(t *testing.T) {
	for problem, reason := range map[flow.Problem]string{"best": `unknown problem "best"`, "": "no problem"} {
		net := build(t, "a 4", "b -4", "a b 0 9 1", "a b 0 9 5").posing(problem)
		feasible := &flow.Solution{Problem: problem, Status: flow.Optimal, Flow: column("0 4")}
		_, decomposeErr := algorithms.Decompose(t.Context(), net, feasible)
		_, cancelErr := algorithms.CancelCycles(t.Context(), net, feasible)
		for name, err := range map[string]error{
			"Verify":       algorithms.Verify(net, feasible),
			"Explain":      algorithms.Explain(net, feasible),
			"Decompose":    decomposeErr,
			"CancelCycles": cancelErr,
		} {
			if _, ok := errors.AsType[*algorithms.VerifyError](err); !ok {
				t.Errorf("%s gives %v for the problem %q", name, err, problem)
			}
			requireMentions(t, err, reason)
		}
	}
}

func TestAnUnknownProblemIsBadInput(t *testing.T) {
	const refusal = `there is no problem "best": choose max-flow, min-cost or min-cost-max-flow`
	net := build(t, "s t 0 9 1").between("s", "t")
	reduced, err := algorithms.Normalize(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	solution := mustSolve(t, reduced)
	net.Problem = "best"

	_, err = algorithms.Translate(t.Context(), reduced, solution)
	requireMentions(t, err, refusal)
	_, err = algorithms.Solve(t.Context(), net)
	requireMentions(t, err, refusal)
	_, err = algorithms.Check(net)
	requireMentions(t, err, refusal)
	_, err = algorithms.CheckStrict(net)
	requireMentions(t, err, refusal)
	requireMentions(t, algorithms.CheckOptions(net.Problem), refusal)
	for _, reduce := range []func(context.Context, *flow.Network) (*flow.Network, error){
		algorithms.Normalize, algorithms.ReduceCapacities, algorithms.ReduceMaxFlow,
	} {
		_, err = reduce(t.Context(), net)
		requireMentions(t, err, refusal)
	}
}

func TestCheckMeasuresEveryColumnOfNumbers(t *testing.T) {
	net := build(t, "a b 0 9 1").posing(flow.MinCost)
	for _, column := range net.NumberColumns() {
		*column = exact.Repeat(exact.Int(1), 3)
	}
	_, err := algorithms.Check(net)
	requireMentions(t, err, "3 lower bounds for 1", "3 capacities for 1", "3 costs for 1",
		"3 supplies for 2", "3 node capacities for 2")
}

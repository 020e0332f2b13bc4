package algorithms

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/reduce"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

const (
	normalize        = "normalize"
	reduceCapacities = "reduce-capacities"
	reduceMaxFlow    = "reduce-max-flow"
)

// Normalize reduces any max-flow network to one that passes [CheckStrict].
func Normalize(ctx context.Context, net *flow.Network) (*flow.Network, error) {
	return reduced(ctx, net, normalize)
}

// ReduceCapacities reduces any network to a min-cost network whose capacities are all infinite.
// Like [ReduceMaxFlow], it turns gains into costs of the opposite sign.
func ReduceCapacities(ctx context.Context, net *flow.Network) (*flow.Network, error) {
	return reduced(ctx, net, reduceCapacities)
}

// ReduceMaxFlow reduces a max-flow or min-cost-max-flow network to a min-cost network.
func ReduceMaxFlow(ctx context.Context, net *flow.Network) (*flow.Network, error) {
	return reduced(ctx, net, reduceMaxFlow)
}

func reduced(ctx context.Context, net *flow.Network, name string) (*flow.Network, error) {
	chain, err := reductionChain(ctx, net, name)
	if err != nil {
		return nil, err
	}
	return chain.Publish(name, net), nil
}

func reductionChain(ctx context.Context, net *flow.Network, name string) (*reduce.Chain, error) {
	switch err := checkSolvable(net); {
	case err != nil:
		return nil, err
	case name == normalize && net.Problem != flow.MaxFlow, name == reduceMaxFlow && !net.Problem.HasValue():
		return nil, refusal(flow.CodeBadProblem, "%s is for max-flow networks, and the problem is %s",
			name, net.Problem)
	}
	chain := reduce.Start(net)
	chain.Simplify(true)
	p := newPlan(&engine.Run{Context: ctx}, nil, &settings{})
	if name == normalize {
		if err := p.meetLowerBounds(&p.solver, &chain); err != nil {
			return nil, err
		}
		chain.Normalize()
		return &chain, nil
	}
	if net.Problem.HasValue() {
		chain.ToCirculation()
	}
	if err := p.ration(&chain); err != nil {
		return nil, err
	}
	if name == reduceCapacities {
		chain.RemoveCapacities()
	}
	return &chain, nil
}

// Translate turns a solution of a network that [Normalize], [ReduceCapacities]
// or [ReduceMaxFlow] returned into a solution of the network before it: flows,
// objective and certificate, whatever the status. The solution must pass [Verify].
func Translate(ctx context.Context, reduced *flow.Network, solution *flow.Solution) (*flow.Solution, error) {
	link := reduced.Reduction
	if link == nil {
		return nil, refusal(flow.CodeBadNetwork, "there is no reduction to undo")
	}
	if !slices.Contains([]string{normalize, reduceCapacities, reduceMaxFlow}, link.Name) {
		return nil, errors.New("only its own plugin can undo the reduction " + phrase.Quote(link.Name))
	}
	// The steps are deterministic, so they need no record: taking them again gives the same chain.
	chain, err := reductionChain(ctx, link.Parent, link.Name)
	if err != nil {
		return nil, err
	}
	if err := Verify(chain.Publish(link.Name, link.Parent), solution); err != nil {
		const format = "the solution is not one of the network that %s made; was that changed afterwards?"
		return nil, errors.Join(fmt.Errorf(format, link.Name), err)
	}
	answer := answerOf(chain.Net, solution)
	chain.TranslateBack(answer)
	translated := solutionOf(link.Parent, answer)
	translated.Algorithm, translated.Stats, translated.Elapsed = solution.Algorithm, solution.Stats, solution.Elapsed
	return translated, nil
}

// answerOf turns a verified solution of a reduced network into an answer that a chain can translate back.
func answerOf(net *flow.Network, s *flow.Solution) *interim.Answer {
	cert := &s.Certificate
	switch s.Status {
	case flow.Unbounded:
		return &interim.Answer{Status: s.Status, Flow: s.Flow, Cycle: cert.Cycle, Path: cert.Path}
	case flow.Optimal: // a source side is found anew from the flow
		answer := &interim.Answer{Status: s.Status, Flow: s.Flow}
		if net.Problem.HasCost() {
			answer.Potentials = cert.Potentials
		}
		return answer
	}
	cut := interim.Cut{Inside: make([]bool, net.NumNodes())}
	var inside, total exact.Number
	for _, v := range cert.Cut {
		cut.Inside[v], inside = true, inside.Add(net.Supply.At(int(v)))
	}
	for v := range net.NumNodes() {
		total = total.Add(net.Supply.At(v))
	}
	// Without lower bounds, the sign of the set's own supply tells which way the flow is blocked.
	cut.Inbound = inside.Sign() < 0
	answer := &interim.Answer{Status: s.Status, Cuts: []interim.Cut{cut}}
	if total.IsZero() {
		answer.Cuts = []interim.Cut{cut.Complement(), cut}
	}
	return answer
}

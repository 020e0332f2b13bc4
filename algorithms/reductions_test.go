package algorithms_test

import (
	"context"
	"errors"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type reduction func(context.Context, *flow.Network) (*flow.Network, error)

func TestStackedReductionsTranslateBack(t *testing.T) {
	normalize, capacities, maxFlow := algorithms.Normalize, algorithms.ReduceCapacities, algorithms.ReduceMaxFlow
	stacks := map[flow.Problem][][]reduction{
		flow.MaxFlow: {{normalize}, {maxFlow}, {capacities}, {normalize, normalize},
			{normalize, maxFlow, capacities}},
		flow.MinCost:        {{capacities}, {capacities, capacities}},
		flow.MinCostMaxFlow: {{maxFlow}, {capacities}, {maxFlow, capacities}},
	}
	eachNetwork(t, 1000, 8, func(net *flow.Network) {
		want := mustSolve(t, net)
		for _, stack := range stacks[net.Problem] {
			reduced := net
			for _, reduce := range stack {
				var err error
				if reduced, err = reduce(t.Context(), reduced); err != nil {
					t.Fatal(err)
				}
			}
			solution := mustSolve(t, reduced)
			for ; reduced != net; reduced = reduced.Reduction.Parent {
				var err error
				if solution, err = algorithms.Translate(t.Context(), reduced, solution); err != nil {
					t.Fatal(err)
				}
				if err := algorithms.Verify(reduced.Reduction.Parent, solution); err != nil {
					t.Fatalf("after undoing %s: %v", reduced.Reduction.Name, err)
				}
			}
			requireSameAnswer(t, solution, want)
		}
	})
}

func TestReductionsKeepTheirPromise(t *testing.T) {
	eachNetwork(t, 1000, 8, func(net *flow.Network) {
		open, err := algorithms.ReduceCapacities(t.Context(), net)
		if err != nil || !open.Capacity.Every(exact.Inf()) || open.Problem != flow.MinCost {
			t.Fatalf("reduce-capacities left a capacity, or failed: %v", err)
		}
		normal, err := algorithms.Normalize(t.Context(), net)
		if net.Problem != flow.MaxFlow {
			if _, refused := errors.AsType[*flow.InputError](err); !refused {
				t.Fatalf("normalize of %s gave %v", net.Problem, err)
			}
			return
		}
		if _, err := algorithms.CheckStrict(normal); err != nil {
			t.Fatal(err)
		}
	})
}

func TestTranslateRefusesAnotherNetworksSolution(t *testing.T) {
	net := build(t, "s t 0 5 0").between("s", "t")
	reduced, err := algorithms.Normalize(t.Context(), net)
	if err != nil {
		t.Fatal(err)
	}
	reduced.Capacity = exact.List(exact.Int(3))
	if _, err := algorithms.Translate(t.Context(), reduced, mustSolve(t, reduced)); err == nil {
		t.Error("the solution of an edited network was translated")
	}
}

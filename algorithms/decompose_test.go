package algorithms_test

import (
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestRoutesAddUpToTheFlow(t *testing.T) {
	eachNetwork(t, 1000, 10, func(net *flow.Network) {
		solution := mustSolve(t, net)
		routes, err := algorithms.Decompose(t.Context(), net, solution)
		if (err == nil) != (solution.Status == flow.Optimal) || len(routes) > net.NumArcs() {
			t.Fatalf("%d routes of a solution that is %s: %v", len(routes), solution.Status, err)
		}
		sums, cost := make([]exact.Number, solution.Flow.Len()), exact.Number{}
		for _, r := range routes {
			cost = cost.Add(r.Cost)
			for i, a := range r.Arcs {
				amount, ends := r.Amount, []int32{net.From[a], net.To[a]}
				if solution.Flow.At(int(a)).Sign() < 0 {
					amount, ends = amount.Neg(), []int32{net.To[a], net.From[a]}
				}
				sums[a] = sums[a].Add(amount)
				if r.Amount.Sign() <= 0 || !slices.Equal(r.Nodes[i:i+2], ends) {
					t.Fatalf("the route %+v does not follow the flow", r)
				}
			}
		}
		for a := 0; a < len(sums) && err == nil; a++ {
			if !sums[a].Equal(solution.Flow.At(a)) {
				t.Errorf("the routes put %v on arc %d, which has %v", sums[a], a, solution.Flow.At(a))
			}
		}
		if net.Problem.HasCost() && !cost.Equal(solution.Cost) {
			t.Errorf("the routes cost %v, and the flow %v", cost, solution.Cost)
		}
	})
}

func TestCancellingCyclesKeepsTheProof(t *testing.T) {
	eachNetwork(t, 1000, 8, func(net *flow.Network) {
		if solution := mustSolve(t, net, algorithms.WithAlgorithm("cost-scaling")); solution.Status == flow.Optimal {
			cancelled, err := algorithms.CancelCycles(t.Context(), net, solution)
			if err == nil {
				err = algorithms.Verify(net, cancelled)
			}
			if err != nil {
				t.Error(err)
			}
		}
	})
}

func TestOnlyPointlessCyclesAreCancelled(t *testing.T) {
	net := build(t, "a b 0 5 1", "b a 2 5 -1", "c d 0 4 1", "d c 0 9 -2").posing(flow.MinCost)
	solution := mustSolve(t, net)
	solution.Flow = column("5 5 4 4")
	cancelled, err := algorithms.CancelCycles(t.Context(), net, solution)
	if err != nil {
		t.Fatal(err)
	}
	for a, want := range []int64{2, 2, 4, 4} {
		if got := cancelled.Flow.At(a); !got.Equal(exact.Int(want)) {
			t.Errorf("arc %d keeps %v, want %d", a, got, want)
		}
	}
}

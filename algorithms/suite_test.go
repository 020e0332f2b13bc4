package algorithms_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

var effort = flag.Int("effort", 1, "multiplies the number of random networks")

// mustSolve returns a verified solution of any status.
func mustSolve(t testing.TB, net *flow.Network, options ...algorithms.Option) *flow.Solution {
	t.Helper()
	solution, err := algorithms.Solve(t.Context(), net, options...)
	if solution == nil {
		t.Fatal(err)
	}
	if (err == nil) != (solution.Status == flow.Optimal) {
		t.Fatalf("status %s came with the error %v", solution.Status, err)
	}
	return solution
}

func requireSameAnswer(t testing.TB, got, want *flow.Solution) {
	t.Helper()
	if got.Status != want.Status || !got.Value.Equal(want.Value) || !got.Cost.Equal(want.Cost) {
		t.Fatalf("got %s, value %v, cost %v; want %s, value %v, cost %v",
			got.Status, got.Value, got.Cost, want.Status, want.Value, want.Cost)
	}
	g, w := got.Certificate, want.Certificate
	if got.Status == flow.Optimal && (!slices.Equal(g.Cut, w.Cut) || !slices.Equal(g.FullNodes, w.FullNodes)) {
		t.Fatalf("got the cut %v through %v, want %v through %v", g.Cut, g.FullNodes, w.Cut, w.FullNodes)
	}
}

// method is an algorithm with one of its suitable selectors.
type method struct{ algorithm, selector string }

func methods() []method {
	all := []method{{algorithm: "auto"}}
	for _, a := range algorithms.List() {
		if !a.TakesSelector {
			all = append(all, method{algorithm: a.Name})
		}
		for _, spec := range paths.Builtins() {
			if m := (method{a.Name, spec.Name}); algorithms.CheckOptions("", m.options()...) == nil {
				all = append(all, m)
			}
		}
	}
	return all
}

func (m method) options() []algorithms.Option {
	return []algorithms.Option{
		algorithms.WithAlgorithm(m.algorithm), algorithms.WithSelector(paths.Builtin(m.selector)),
	}
}

func TestEveryAlgorithmProvesTheSameAnswer(t *testing.T) {
	for _, m := range methods() {
		t.Run(m.algorithm+"/"+m.selector, func(t *testing.T) {
			t.Parallel()
			agree := func(net *flow.Network) {
				if algorithms.CheckOptions(net.Problem, m.options()...) == nil {
					requireSameAnswer(t, mustSolve(t, net, m.options()...), mustSolve(t, net))
				}
			}
			eachNetwork(t, 400, 8, agree)
			eachNetwork(t, 40, 40, agree)
		})
	}
}

func TestEveryAlgorithmTakesAnEmptyNetwork(t *testing.T) {
	for _, m := range methods() {
		for _, net := range []*flow.Network{{Problem: flow.MinCost}, build(t).between("s", "t")} {
			if algorithms.CheckOptions(net.Problem, m.options()...) == nil &&
				mustSolve(t, net, m.options()...).Status != flow.Optimal {
				t.Errorf("%v has no optimum without arcs", m)
			}
		}
	}
}

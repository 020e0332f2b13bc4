package paths_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/testsupport/enginetest"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

var cheapestTakers = []string{"successive-shortest-paths", "capacity-scaling", "orlin"}

// twoWays leads from s to t directly, or more cheaply by m. Its arcs have no
// capacity under min cost, so that every algorithm sees the same ones.
func twoWays(t *testing.T, algorithm string) *flow.Network {
	t.Helper()
	var b flow.Builder
	var limit []flow.Attribute
	if algorithm == "ford-fulkerson" {
		b.Source("s")
		b.Sink("t")
		limit = append(limit, flow.Capacity(4))
	} else {
		b.Node("s", flow.Supply(8))
		b.Node("t", flow.Supply(-8))
	}
	b.Arc("s", "t", append(limit, flow.Cost(9))...)
	b.Arc("s", "m", append(limit, flow.Cost(1))...)
	b.Arc("m", "t", append(limit, flow.Cost(1))...)
	b.Arc("t", "m", append(limit, flow.Cost(1))...)
	b.Arc("m", "m", append(limit, flow.Cost(0))...)
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// The user's arcs in twoWays.
const direct, toM, fromM, backToM, loop = 0, 1, 2, 3, 4

// forward returns the forward residual arcs that stand for some of the user's.
func forward(g *paths.Residual, originals ...int) (path []int32) {
	for _, original := range originals {
		for a := range int32(g.NumArcs()) {
			if g.OriginalArc(a) == original && !g.Backward(a) {
				path = append(path, a)
			}
		}
	}
	return path
}

func solveWith(t *testing.T, net *flow.Network, algorithm string, f enginetest.SelectorFunc) (*flow.Solution, error) {
	t.Helper()
	return algorithms.Solve(t.Context(), net, algorithms.WithAlgorithm(algorithm),
		algorithms.WithSelector(paths.Spec{Name: "mine/liar", Cheapest: true}, f))
}

func wantBreach(t *testing.T, solution *flow.Solution, err error, rule paths.Rule, step int64) {
	t.Helper()
	var breach *paths.Breach
	if !errors.As(err, &breach) || solution != nil {
		t.Fatalf("got the solution %v and the error %v, want a breach", solution, err)
	}
	if breach.Selector != "mine/liar" || breach.Rule != rule || breach.Step != step {
		t.Errorf("got %q, want the rule %q at step %d", err, rule, step)
	}
	if text := err.Error(); !strings.Contains(text, "mine/liar") || !strings.Contains(text, string(rule)) {
		t.Errorf("%q does not name the selector and the rule", text)
	}
}

func TestEveryLieIsCaught(t *testing.T) {
	along := func(originals ...int) func(*paths.Residual) []int32 {
		return func(g *paths.Residual) []int32 { return forward(g, originals...) }
	}
	lies := []struct {
		name   string
		rule   paths.Rule
		answer func(g *paths.Residual) []int32
	}{
		{"negative arc", paths.RuleArcs, func(*paths.Residual) []int32 { return []int32{-1} }},
		{"arc past the last", paths.RuleArcs,
			func(g *paths.Residual) []int32 { return []int32{0, int32(g.NumArcs())} }},
		{"gap", paths.RuleConnected, along(toM, direct)},
		{"wrong start", paths.RuleEnds, along(fromM)},
		{"wrong end", paths.RuleEnds, along(toM)},
		{"detour", paths.RuleSimple, along(direct, backToM, fromM)},
		{"loop", paths.RuleSimple, along(toM, loop, fromM)},
		{"no room", paths.RuleRoom, func(g *paths.Residual) []int32 {
			return append(forward(g, toM), g.Reverse(forward(g, backToM)[0]))
		}},
		{"dear", paths.RuleCheapest, along(direct)},
		{"none", paths.RuleNone, along()},
	}
	for _, algorithm := range append(cheapestTakers, "ford-fulkerson") {
		for _, lie := range lies {
			if lie.rule == paths.RuleCheapest && algorithm == "ford-fulkerson" {
				continue
			}
			t.Run(algorithm+"/"+lie.name, func(t *testing.T) {
				solution, err := solveWith(t, twoWays(t, algorithm), algorithm,
					func(g *paths.Residual, _ paths.Query) ([]int32, error) {
						return lie.answer(g), nil
					})
				wantBreach(t, solution, err, lie.rule, 1)
			})
		}
	}
}

func TestAPathThatWasRightOnceIsCheckedAgain(t *testing.T) {
	solution, err := solveWith(t, twoWays(t, "ford-fulkerson"), "ford-fulkerson",
		func(g *paths.Residual, _ paths.Query) ([]int32, error) {
			return forward(g, direct), nil
		})
	wantBreach(t, solution, err, paths.RuleRoom, 2)
}

func TestChangingTheQueryFoolsNoCheck(t *testing.T) {
	for _, algorithm := range append(cheapestTakers, "ford-fulkerson") {
		solution, err := solveWith(t, twoWays(t, algorithm), algorithm,
			func(g *paths.Residual, q paths.Query) ([]int32, error) {
				path := forward(g, toM)
				q.Targets[0] = g.Head(path[0])
				return path, nil
			})
		wantBreach(t, solution, err, paths.RuleEnds, 1)
	}
}

func TestASelectorsErrorEndsTheSolve(t *testing.T) {
	failure := errors.New("the price list is missing")
	for _, algorithm := range append(cheapestTakers, "ford-fulkerson") {
		solution, err := solveWith(t, twoWays(t, algorithm), algorithm,
			func(*paths.Residual, paths.Query) ([]int32, error) {
				return nil, failure
			})
		if solution != nil || !errors.Is(err, failure) || !strings.Contains(err.Error(), "mine/liar") {
			t.Errorf("%s: got %v", algorithm, err)
		}
	}
}

package algorithms_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/paths"
)

func requireMentions(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%v\nlacks %q", err, phrase)
		}
	}
}

func TestExplanations(t *testing.T) {
	var ring, shops []string
	for i := range 30 {
		ring = append(ring, fmt.Sprintf("n%d n%d 0 inf -1", i, (i+1)%30))
		shops = append(shops, fmt.Sprintf("mill%d 1", i), fmt.Sprintf("mill%d gate 0 inf 0", i),
			fmt.Sprintf("shop%d -1", i), fmt.Sprintf("far shop%d 0 inf 0", i))
	}
	spare := build(t, "mill 9", "a -1", "b -1", "c -1", "d -1", "mill a 0 3 1", "a b 0 9 1",
		"a c 0 9 1", "a d 0 9 1").posing(flow.MinCost)
	spare.SupplyAtMost = true
	narrow := build(t, "a 10", "b -11", "a b 0 1 1").posing(flow.MinCost)
	narrow.SupplyAtMost = true
	closed := build(t, "a 1", "b -1", "b a 0 0 1").posing(flow.MinCost)
	closed.Undirected = []bool{true}
	for name, c := range map[string]struct {
		net  *flow.Network
		says []string
	}{
		"smaller side": {build(t, "mill 10", "north -6", "south -4", "mill hub 0 10 1", "hub north 0 3 1",
			"hub south 0 9 1").posing(flow.MinCost),
			[]string{
				`"north" must receive 6, but only 3 can arrive: a shortfall of 3`, `"hub" → "north" (capacity 3)`,
				"use Network.Problem = flow.MinCostMaxFlow.",
			}},
		"remainder": {spare, []string{`all nodes other than "mill" together must receive 4`}},
		"island": {build(t, "a 3", "b -2", "island -1", "a b 0 5 1").posing(flow.MinCost),
			[]string{`"island"`, "No arc leads into it"}},
		"full node": {build(t, "a 5 2", "b -5", "c 0", "a c 0 9 1", "c b 0 9 1").posing(flow.MinCost),
			[]string{`Limiting nodes: "a" (capacity 2)`}},
		"lower bound": {build(t, "s a 5 9 0", "a t 0 3 0").between("s", "t"),
			[]string{`"a" must send 5, but only 3 can leave`, "5 which lower bounds force into it", "lower bound 5"}},
		"surplus": {build(t, "a 15", "b -10", "a b 0 20 1").posing(flow.MinCost),
			[]string{"supplies total 15 and demands total 10", "Network.SupplyAtMost = true"}},
		"no demand": {build(t, "a 15", "a b 0 20 1").posing(flow.MinCost),
			[]string{"nothing at all", `Columns["demand"]`}},
		"two causes":  {narrow, []string{"a difference of 1", `Besides, "b" must`, "a shortfall of 10"}},
		"closed edge": {closed, []string{`Limiting arcs: "b" — "a" (capacity 0)`}},
		"backward only": {build(t, "a 1", "b -1", "a b -1 0 1").posing(flow.MinCost),
			[]string{`Limiting arcs: "a" → "b"`}},
		"shortage": {build(t, "a 5", "b -10", "a b 0 20 1").posing(flow.MinCost),
			[]string{"Network.DemandAtMost = true"}},
		"rounding": {build(t, "a 0.30000000000000004", "b -0.3", "a b 0 1 1").posing(flow.MinCost),
			[]string{"rounding", "0.00000000000000004"}},
		"long list": {build(t, append(shops, "gate far 0 1 0")...).posing(flow.MinCost), []string{"and 23 more"}},
		"cycle": {build(t, "a b 0 inf -3", "b a 0 inf 0.5").posing(flow.MinCost),
			[]string{`cycle "a" → "b" → "a" costs -2.5`}},
		"long cycle": {build(t, ring...).posing(flow.MinCost), []string{"… 20 more …", "costs -30"}},
		"path":       {build(t, "s a 0 inf 0", "a t 0 inf 0").between("s", "t"), []string{`path "s" → "a" → "t"`}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := algorithms.Solve(t.Context(), c.net)
			requireMentions(t, err, c.says...)
		})
	}
}

func TestExplanationsAreTyped(t *testing.T) {
	eachNetwork(t, 500, 8, func(net *flow.Network) {
		solution, err := algorithms.Solve(t.Context(), net)
		infeasible, isInfeasible := errors.AsType[*flow.InfeasibleError](err)
		unbounded, isUnbounded := errors.AsType[*flow.UnboundedError](err)
		switch {
		case isInfeasible != (solution.Status == flow.Infeasible), isUnbounded != (solution.Status == flow.Unbounded):
			t.Errorf("status %s came with %T", solution.Status, err)
		case isInfeasible &&
			(infeasible.Shortfall.Sign() <= 0 || !slices.Equal(infeasible.Nodes, solution.Certificate.Cut)):
			t.Errorf("the bottleneck %+v does not fit its certificate", infeasible)
		case isUnbounded && len(unbounded.Route.Nodes) != len(unbounded.Route.Arcs)+1:
			t.Errorf("the route %+v is malformed", unbounded)
		}
	})
}

func TestCheckListsEveryFault(t *testing.T) {
	s := build(t, "s a 5 4 0", "a t 0 -4 0", "s t -inf 1 0", "t a 0 1 inf", "a 0 -1")
	s.Arc("a", "b", flow.Undirected(), flow.Cost(-1))
	s.Arc("a", "b", flow.Undirected(), flow.Lower(1))
	s.Sink("s")
	net := s.between("s", "t")
	net.Problem, net.ArcTable.File = flow.MinCostMaxFlow, "roads.csv"
	net.ArcTable.SetLine(0, 2)
	_, err := algorithms.Check(net)
	requireMentions(t, err, `roads.csv:2: the arc "s" → "a" has a lower bound of 5, above`,
		"roads.csv:3: ", "negative capacity, -4", "lower bound of -inf",
		"cost of inf", `node "a" has a negative capacity`, "undirected and has a negative cost",
		"needs a direction", "both a source and a sink")
}

func TestCheckSurvivesAMalformedNetwork(t *testing.T) {
	_, err := algorithms.Check(&flow.Network{IDs: flow.TextsOf("a", "b", "a"), From: []int32{0, 5}, To: []int32{-1},
		Cost: exact.List(exact.Int(1)), Sinks: []int32{3}, Problem: "best", Reduction: &flow.Reduction{Name: "x"}})
	requireMentions(t, err, "2 arc starts but 1 arc ends", "index 5", "index -1", "1 costs for 2 rows",
		"a sink is index 3", `no problem "best"`, "listed twice", "no parent")
}

func TestCheckWarnsOfUnusedSupplies(t *testing.T) {
	warnings, err := algorithms.Check(build(t, "s 4", "t -4", "s t 0 9 0").between("s", "t"))
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Message, "Network.Problem = flow.MinCost,") {
		t.Errorf("got %v, %v", warnings, err)
	}
}

func TestStrictCheckListsEveryViolation(t *testing.T) {
	net := build(t, "s a 0 4 0", "s a 0 3 0", "a s 0 9 0", "a a 0 5 0", "a t 1 6 0", "t b 0 2 0",
		"far t 0 4 0", "s t 0 0 0").between("s", "t")
	_, err := algorithms.CheckStrict(net)
	requireMentions(t, err, "duplicate", "opposite", "into the source", "is a loop", "lower bound",
		"out of the sink", "not positive", `"far" is on no path`, `"b" is on no path`)
}

func TestUnsuitableChoicesAreRefused(t *testing.T) {
	requireMentions(t, algorithms.CheckOptions("", algorithms.WithAlgorithm("push-relable")),
		`did you mean "push-relabel"`)
	requireMentions(t, algorithms.CheckOptions(flow.MinCost, algorithms.WithAlgorithm("dinic")), "solves only max-flow")
	requireMentions(t, algorithms.CheckOptions(flow.MaxFlow, algorithms.WithSelector(paths.Builtin("wides"))),
		`did you mean "widest"`)
	_, err := algorithms.Solve(t.Context(), build(t, "a b 0 1 1").posing(""))
	requireMentions(t, err, "Network.Problem")
}

func TestARouteThatLeapsBetweenSourcesIsNoCycle(t *testing.T) {
	net := build(t, "a s2 0 inf -4", "s1 a 0 inf 1", "s1 t 0 5 1").between("s1", "t")
	net.Problem, net.Sources = flow.MinCostMaxFlow, append(net.Sources, int32(net.IDs.Index("s2")))
	solution := mustSolve(t, net)
	solution.Certificate.Cycle = []int32{0, 1}
	requireMentions(t, algorithms.Explain(net, solution),
		`route between terminals "a" → "s2", then "s1" → "a" costs -3`)
}

func TestWithoutExplainLeavesTheStatusToTell(t *testing.T) {
	net := build(t, "a 2", "b -2", "a b 0 1 1").posing(flow.MinCost)
	solution, err := algorithms.Solve(t.Context(), net, algorithms.WithoutCheck(), algorithms.WithoutExplain())
	if err != nil || solution.Status != flow.Infeasible {
		t.Fatalf("got %v, %v", solution, err)
	}
	requireMentions(t, algorithms.Explain(net, solution), "a shortfall of 1")
}

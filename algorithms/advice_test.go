package algorithms_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestFaultsCarryTheirCodeAndTheirOptions(t *testing.T) {
	optional := func(net *flow.Network) *flow.Network {
		net.SupplyAtMost, net.DemandAtMost = true, true
		return net
	}
	for _, c := range []struct {
		net    *flow.Network
		code   flow.Code
		inYAML string
	}{
		{build(t, "a b 0 -1 1").posing(flow.MinCost), flow.CodeBadNetwork, "negative capacity"},
		{build(t, "100% inf").posing(flow.MinCost), flow.CodeBadNetwork, "with supply: at-most or demand: at-most"},
		{&flow.Network{IDs: flow.TextsOf("a", "a")}, flow.CodeDuplicateNode, "listed twice"},
		{build(t, "a b 0 1 1").posing(""), flow.CodeBadProblem, "a circulation with problem: min-cost"},
		{build(t, "a b 0 1 1").posing(flow.MaxFlow), flow.CodeBadProblem, "name one with source"},
		{build(t, "a b 0 1 1").posing(flow.MinCostMaxFlow), flow.CodeBadProblem, "(source, sink) or supplies (nodes)"},
		{build(t, "s 1", "s t 0 1 1").between("s", "t"), flow.CodeUnusedData, "use problem: min-cost,"},
		{optional(build(t, "s t 0 1 1").between("s", "t")), flow.CodeUnusedData, "supply: at-most and demand"},
		{optional(build(t, "a 1").posing(flow.MinCost)), flow.CodeBadProblem, "use problem: min-cost-max-flow"},
	} {
		faults, _ := algorithms.Check(c.net)
		_, err := algorithms.Solve(t.Context(), c.net)
		if bad, ok := errors.AsType[*flow.InputError](err); ok {
			faults = bad.Faults
		}
		if len(faults) == 0 {
			t.Errorf("no fault says %q", c.inYAML)
			continue
		}
		got := faults[0].Reword(flow.Option.YAML)
		if got.Code != c.code || !strings.Contains(got.Message, c.inYAML) {
			t.Errorf("got %s: %s\nwant %s: %s", got.Code, got.Message, c.code, c.inYAML)
		}
	}
}

func TestAnInfeasibleResultCarriesItsOptions(t *testing.T) {
	_, err := algorithms.Solve(t.Context(), build(t, "a 15", "a b 0 20 1").posing(flow.MinCost))
	infeasible, ok := errors.AsType[*flow.InfeasibleError](err)
	if !ok || infeasible.Advice.String() != infeasible.Message {
		t.Fatalf("got %v", err)
	}
	requireMentions(t, errors.New(infeasible.Advice.Spell(flow.Option.YAML)),
		"columns: {demand: NAME}", "use supply: at-most.", "use problem: min-cost-max-flow.")
}

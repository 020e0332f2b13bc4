package report_test

import (
	"io"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/report"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func expectNone(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if text := words(page); strings.Contains(text, part) {
			t.Errorf("the page says %q:\n%.2500s", part, text)
		}
	}
}

func indices(net *flow.Network, ids string) (nodes []int32) {
	for id := range strings.FieldsSeq(ids) {
		nodes = append(nodes, int32(net.IDs.Index(id)))
	}
	return nodes
}

func TestANegativeRouteBetweenTerminalsIsToldAsACost(t *testing.T) {
	for rows, says := range map[string][]string{
		"s1 > s2 inf -1; s2 > t1 5 1; s2 > t2 5 1": {"saves 1.", "The route s1 → s2 has", "cost −1"},
		"t2 > t1 inf -2; s1 > t1 5 1; s2 > t2 5 1": {"saves 2.", "The route t2 → t1 has", "cost −2"},
		"s1 > a inf 1; a > s2 inf -4; t1 > t2 5 1": {"saves 3.", "The route s1 → a → s2 has"},
	} {
		t.Run(rows, func(t *testing.T) {
			net := parse(flow.MinCostMaxFlow, rows)
			net.Sources, net.Sinks = indices(net, "s1 s2"), indices(net, "t1 t2")
			page := render(t, solved(t, net))
			expect(t, page, append(says, "The cost has no lower limit", "on the negative route")...)
			expectNone(t, page, "no upper limit", "Maximum flow ∞", "cycle")
		})
	}
}

func TestARouteThatLeapsBetweenTerminalsIsNoCycle(t *testing.T) {
	net := parse(flow.MinCostMaxFlow, "a > s2 inf -4; a - s1 inf 1; s1 > t1 5 1")
	net.Sources, net.Sinks = indices(net, "s1 s2"), indices(net, "t1")
	r := solved(t, net)
	r.Solution.Certificate.Cycle = []int32{0, 1}
	r.Explanation = &flow.UnboundedError{
		Route: flow.Route{Nodes: indices(net, "a s2 a"), Arcs: []int32{0, 1}, Cost: net.Cost.At(0).Add(net.Cost.At(1))},
	}
	page := render(t, r)
	expect(t, page, "The route a → s2, then s1 → a has", "s1 source, on the negative route")
	expectNone(t, page, "cycle")
}

func TestArcsThatForceFlowAreNoWayThrough(t *testing.T) {
	const advice = "min-cost-max-flow"
	for _, c := range []struct {
		rows, cut, full string
		says            string
		advised         bool
	}{
		{"a > c 5 1 2", "a", "", "2 which the bounds of 1 arc (a → c) force out. There is no way in.", false},
		{"a > c 5 1 2", "c", "", "2 which the bounds of 1 arc (a → c) force in. There is no way out.", false},
		{"c > a -2 1 -5", "a", "", "2 which the bounds of 1 arc (c → a) force out. There is no way in.", false},
		{"a > c 5 1 3; c > a 2 1 1", "a", "", "3 which the bounds of 1 arc (a → c) force out. " +
			"The only way in is through 1 arc (c → a), with room for 2.", false},
		{"a > c 5 1 3; a > c 0 1 -1", "c", "", "force in. The only way out is through 1 arc (a → c), with room for 1.",
			false},
		{"a 0 1; a > a 5 1 3", "a", "a", "3 which the bounds of 1 arc (a → a) force in. " +
			"The only way out is through the capacity of a, with room for 1.", false},
		{"a 1; c -1; a > c 5 1 2", "c", "", "force in. There is no way out.", false},
		{"a 4; c -4; a > c 5 1; c > a 9 1 2", "a", "", "2 which the bounds of 1 arc (c → a) force in. " +
			"The only way out is through 1 arc (a → c), with room for 5.", true},
	} {
		t.Run(c.rows+" around "+c.cut, func(t *testing.T) {
			net := parse(flow.MinCost, c.rows)
			sol := &flow.Solution{
				Problem: flow.MinCost, Status: flow.Infeasible, Certificate: flow.Certificate{
					Cut: indices(net, c.cut), FullNodes: indices(net, c.full),
				},
			}
			page := render(t, report.Report{Network: net, Solution: sol, Explanation: algorithms.Explain(net, sol)})
			expect(t, page, c.says)
			if c.advised {
				expect(t, page, advice)
			} else {
				expectNone(t, page, advice)
			}
		})
	}
}

func TestTotalsAreBlamedForNoMoreThanTheirDifference(t *testing.T) {
	for _, c := range []struct {
		rows         string
		supplyAtMost bool
		says, omits  []string
	}{
		{"a 10; b -11; a > b 20 1", true, []string{
			"demands must not total more than the supplies. They differ by 1.", "min-cost-max-flow",
		}, []string{"Shortfall"}},
		{"a 11; b -10; a > b 20 1", false, []string{
			"supplies must not total more than the demands. They differ by 1.", "min-cost-max-flow",
		}, []string{"Shortfall"}},
		{"a 10; b -11; a > b 1 1", true, []string{
			"11 must reach b, but only 1 can", "Shortfall 10", "1 arc (a → b)",
			"supplies total 10, but the demands total 11", "cannot get enough",
		}, []string{"out of balance"}},
		{"a 11; b -10; a > b 1 1", false, []string{
			"11 must leave a, but only 1 can", "Shortfall 10", "They differ by 1.", "cannot send enough",
		}, []string{"out of balance"}},
	} {
		t.Run(c.rows, func(t *testing.T) {
			net := parse(flow.MinCost, c.rows)
			net.SupplyAtMost, net.DemandAtMost = c.supplyAtMost, !c.supplyAtMost
			page := render(t, solved(t, net))
			expect(t, page, c.says...)
			expectNone(t, page, append(c.omits, "must be equal")...)
		})
	}
}

func TestAnUnknownProblemIsRefused(t *testing.T) {
	r := solved(t, parse(flow.MinCost, "a 1; b -1; a > b 5 1"))
	r.Solution.Problem = "best"
	if report.Write(io.Discard, r) == nil {
		t.Error("the solution of an unknown problem was reported")
	}
	r.Network.Problem = "best"
	for _, r.Solution = range []*flow.Solution{r.Solution, nil} {
		if err := report.Write(io.Discard, r); err == nil || !strings.Contains(err.Error(), `unknown problem "best"`) {
			t.Errorf("got %v", err)
		}
	}
}

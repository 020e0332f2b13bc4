package algorithms_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestEachShortageIsAProofOfItsOwn(t *testing.T) {
	several := 0
	check := func(net *flow.Network) {
		_, err := algorithms.Solve(t.Context(), net)
		e, isInfeasible := errors.AsType[*flow.InfeasibleError](err)
		if !isInfeasible {
			return
		}
		var total exact.Number
		for i, s := range e.Shortages {
			alone := &flow.Solution{
				Problem: net.Problem, Status: flow.Infeasible,
				Certificate: flow.Certificate{Cut: s.Nodes, FullNodes: s.FullNodes},
			}
			proof, holds := errors.AsType[*flow.InfeasibleError](algorithms.Explain(net, alone))
			if !holds || proof.Inbound == s.Inbound && (!proof.Needed.Equal(s.Needed) || !proof.Fits.Equal(s.Fits)) {
				t.Fatalf("the shortage %+v is proved as %+v", s, proof)
			}
			own := s.Supply.Sub(s.Demand)
			if s.Inbound {
				own = own.Neg()
			}
			if !own.Add(s.Forced).Equal(s.Needed) || i > 0 && s.Shortfall.Cmp(e.Shortages[i-1].Shortfall) > 0 {
				t.Fatalf("the shortage %+v does not add up, or is out of order", s)
			}
			total = total.Add(s.Shortfall)
		}
		if len(e.Nodes) < net.NumNodes() && !total.Equal(e.Shortfall) {
			t.Errorf("the shortages come to %v, and the shortfall is %v", total, e.Shortfall)
		}
		if len(e.Shortages) > 1 {
			several++
		}
	}
	eachPosing(t, 1000, 10, check)
	eachNetwork(t, 2000, 10, func(net *flow.Network) {
		check(net)
		// With most arcs held at their least flow, the network falls into pieces.
		for a := range net.NumArcs() {
			if a%4 != 0 {
				net.Capacity.Set(a, net.Lower.At(a))
			}
		}
		check(net)
	})
	if several < 200 {
		t.Errorf("only %d networks had several shortages", several)
	}
}

func TestShortagesAreToldOneByOne(t *testing.T) {
	regions := build(t, "north 5", "oslo -12", "south 20", "rome -22", "isle -4", "spare 99",
		"north oslo 0 inf 1", "south rome 0 inf 1", "spare rome 0 1 1", "oslo rome 0 0 1").posing(flow.MinCost)
	regions.SupplyAtMost = true
	stuck := build(t, "a 9", "x -2", "b 5", "y -99", "a x 0 inf 1", "b y 0 1 1").posing(flow.MinCost)
	stuck.DemandAtMost = true
	shops := []string{"mill 120"}
	for i := range 12 {
		shops = append(shops, fmt.Sprintf("shop%d -10", i), fmt.Sprintf("mill shop%d 0 0.%d1 1", i, i))
	}
	for name, c := range map[string]struct {
		net  *flow.Network
		says []string
	}{
		"demands": {regions, []string{
			"3 separate shortages, with a shortfall of 12 in all",
			`1. "oslo" must receive 12, but "north" can supply only 5: a shortfall of 7`,
			`2. "isle" must receive 4, but only 0 can arrive`,
			`3. "rome" must receive 22, but "south" can supply only 20, and only 1 more can arrive: a shortfall of 1`,
		}},
		"supplies": {stuck, []string{
			`1. "a" must send 9, but "x" can take only 2: a shortfall of 7`, `2. "b" must send 5, but only 1 can leave`,
		}},
		"one supplier": {build(t, shops...).posing(flow.MinCost), []string{
			"12 separate shortages", `1. "shop0" must receive 10`, "And 4 more shortages",
		}},
		"unbalanced": {build(t, "a 5", "x -7", "b 9", "y -1", "a x 0 inf 1", "b y 0 inf 1").posing(flow.MinCost),
			[]string{"a difference of 6", `1. "b" must send 9`, `2. "x" must receive 7`}},
		"forced out": {build(t, "a 1", "b 5", "c -6", "a b 4 9 1", "b c 0 inf 1").posing(flow.MinCost),
			[]string{`lower bounds force 4 out of "a", but "a" can supply only 1`}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := algorithms.Solve(t.Context(), c.net)
			requireMentions(t, err, c.says...)
		})
	}
}

func TestPlantsWithOnlyACapacityGetAHint(t *testing.T) {
	net := build(t, "kiln 0 80", "yard -50", "kiln yard 0 inf 1").posing(flow.MinCost)
	net.NodeTable.Columns = []flow.Column{{Name: "Max capacity", Role: flow.RoleCapacity}}
	const hint = `Columns["supply"] = "Max capacity"`
	_, err := algorithms.Solve(t.Context(), net)
	requireMentions(t, err, hint, `"kiln"`, "SupplyAtMost")

	net.Problem = flow.MinCostMaxFlow
	if warnings, _ := algorithms.Check(net); len(warnings) != 1 || !strings.Contains(warnings[0].Message, hint) {
		t.Errorf("a plan that can deliver nothing gets the warnings %v", warnings)
	}
}

package algorithms_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// addNodeCosts gives a network each kind of cost on nodes about half of the time, and often too little supply.
func addNodeCosts(r *rand.Rand, net *flow.Network) {
	price := numberKinds[r.IntN(len(numberKinds))]
	column := func(absent exact.Number, applies func(v int) bool, mayPay bool) (c exact.Column) {
		if r.IntN(2) == 0 {
			return c
		}
		for v := range net.NumNodes() {
			switch {
			case !applies(v) || r.IntN(4) == 0:
				c.Append(absent)
			case mayPay && r.IntN(6) == 0:
				c.Append(price(r).Neg())
			default:
				c.Append(price(r))
			}
		}
		return c
	}
	if net.Supply.Len() > 0 && r.IntN(2) == 0 {
		net.SupplyAtMost, net.Supply = r.IntN(2) == 0, net.Supply.Clone()
		for v, supply := range net.Supply.All() {
			if supply.Sign() < 0 {
				net.Supply.Set(v, supply.Mul(exact.Int(1+r.Int64N(3))))
			}
		}
	}
	every := func(int) bool { return true }
	net.SupplyCost, net.ShortageCost = column(exact.Number{}, every, true), column(exact.Inf(), every, true)
	net.SurplusCost = column(exact.Inf(), func(v int) bool { return net.Node(v).Supply.IsZero() }, true)
	net.HandlingCost = column(exact.Number{}, every, true)
	if _, err := algorithms.Check(net); err != nil { // an arc runs both ways
		net.HandlingCost = column(exact.Number{}, every, false)
	}
}

// eachCosting draws networks with costs on nodes, some of them with gains or an amount.
func eachCosting(t *testing.T, count, mostNodes int, test func(net *flow.Network)) {
	t.Helper()
	r := rand.New(rand.NewPCG(5, 6))
	withCosts := func(net *flow.Network) {
		addNodeCosts(r, net)
		test(net)
	}
	eachNetwork(t, count*3/4, mostNodes, withCosts)
	eachPosing(t, count/4, mostNodes, withCosts)
}

// eachRanking adds priorities to half of them.
func eachRanking(t *testing.T, count, mostNodes int, test func(net *flow.Network)) {
	t.Helper()
	r := rand.New(rand.NewPCG(7, 8))
	eachCosting(t, count, mostNodes, func(net *flow.Network) {
		for v, isRanked := 0, r.IntN(2) == 0; isRanked && v < net.NumNodes(); v++ {
			net.Priority.Append([]exact.Number{exact.Int(-1), exact.New(15, -1), exact.Int(2), exact.Inf()}[r.IntN(4)])
		}
		test(net)
	})
}

// eachEconomy adds fair shares to a third of those.
func eachEconomy(t *testing.T, count, mostNodes int, test func(net *flow.Network)) {
	t.Helper()
	r := rand.New(rand.NewPCG(9, 10))
	eachRanking(t, count, mostNodes, func(net *flow.Network) {
		net.FairShare = r.IntN(3) == 0
		test(net)
	})
}

func TestNodeCostsAndPrioritiesMatchALinearProgram(t *testing.T) {
	t.Parallel()
	requireReferenceAnswers(t, eachRanking)
}

func TestEveryAlgorithmTakesEconomics(t *testing.T) {
	t.Parallel()
	eachEconomy(t, 200, 8, func(net *flow.Network) { requireEveryAlgorithmAgrees(t, net) })
}

func TestEconomicsSurviveTheReductions(t *testing.T) {
	t.Parallel()
	eachEconomy(t, 1000, 12, func(net *flow.Network) { requireReductionsHold(t, net) })
}

func TestCostsByKindAndRoutesAddUp(t *testing.T) {
	t.Parallel()
	eachEconomy(t, 1000, 8, func(net *flow.Network) {
		solution := mustSolve(t, net)
		if solution.Status != flow.Optimal || !net.Problem.HasCost() {
			return
		}
		cancelled, err := algorithms.CancelCycles(t.Context(), net, solution)
		if err != nil {
			t.Fatal(err)
		}
		routes, err := algorithms.Decompose(t.Context(), net, cancelled)
		if err != nil {
			t.Fatal(err)
		}
		costs := solution.Costs(net)
		total, onArcs := costs.Shortage, exact.Number{}
		if net.Maximize {
			total = total.Neg()
		}
		for _, route := range routes {
			total = total.Add(route.Cost)
		}
		for a, amount := range solution.Flow.All() {
			if net.Arc(a).Undirected {
				amount = amount.Abs()
			}
			onArcs = onArcs.Add(amount.Mul(net.Arc(a).Cost))
		}
		if !total.Equal(solution.Cost) || !onArcs.Equal(costs.Arcs) {
			t.Errorf("routes and shortages cost %v of %v; arcs cost %v in %+v", total, solution.Cost, onArcs, costs)
		}
	})
}

// market is a plant that has 10 for two shops that want 8 each.
func market(t *testing.T, plant, first, second []flow.Attribute) *flow.Network {
	t.Helper()
	var b flow.Builder
	b.Node("plant", append(plant, flow.Supply(10))...)
	b.Node("first", append(first, flow.Demand(8))...)
	b.Node("second", append(second, flow.Demand(8))...)
	b.Arc("plant", "first", flow.Cost(1))
	b.Arc("plant", "second", flow.Cost(2))
	net, err := b.Network()
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func with(attributes ...flow.Attribute) []flow.Attribute { return attributes }

func TestFaultsAndWarningsOfEconomics(t *testing.T) {
	posed := func(net *flow.Network, pose func(net *flow.Network)) *flow.Network {
		pose(net)
		return net
	}
	for want, net := range map[string]*flow.Network{
		`node "plant" has a supply cost of inf, which must be finite`: market(t, with(flow.SupplyCost("inf")),
			nil, nil),
		`node "first" has a surplus cost, and also`: market(t, nil, with(flow.SurplusCost(1)), nil),
		"the priorities have no effect":             market(t, nil, with(flow.Priority(1)), nil),
		`node "plant" has a negative handling cost, -1, and an arc that runs both ways`: posed(
			market(t, with(flow.HandlingCost(-1)), nil, nil),
			func(n *flow.Network) { n.Undirected = []bool{true, false} }),
		"has no effect, as no demand may stay unmet": posed(
			market(t, nil, nil, nil), func(n *flow.Network) { n.FairShare = true }),
		`costs nothing where the shortage cost is blank: at "second"`: posed(
			market(t, nil, with(flow.ShortageCost(5)), nil), func(n *flow.Network) { n.DemandAtMost = true }),
		"the supply costs are not used, as the flow runs from sources to sinks": posed(
			market(t, with(flow.SupplyCost(5)), nil, nil),
			func(n *flow.Network) { n.Sources, n.Sinks, n.Amount = []int32{0}, []int32{1}, new(exact.Int(1)) }),
	} {
		warnings, err := algorithms.Check(net)
		if err == nil {
			err = &flow.InputError{Faults: warnings}
		}
		if !strings.Contains(err.Error(), want) {
			t.Errorf("want %q in:\n%v", want, err)
		}
	}
}

func TestOnlyFirmDemandCountsAgainstTheSupply(t *testing.T) {
	net := market(t, nil, with(flow.ShortageCost(5)), nil)
	net.Supply.Set(2, exact.Int(-12))
	_, err := algorithms.Solve(t.Context(), net)
	const want = "supplies total 10 and the demands without a shortage cost total 12, a difference of 2"
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v", err)
	}
}

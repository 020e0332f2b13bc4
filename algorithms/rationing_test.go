package algorithms_test

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// scarceNetwork is small enough to list all its whole flows. Many of its demands are equal, so that they tie.
func scarceNetwork(r *rand.Rand, unit exact.Number) *flow.Network {
	units := func(count int) exact.Number { return unit.Mul(exact.Int(int64(count))) }
	var b flow.Builder
	plants, n := 1+r.IntN(2), 5+r.IntN(2)
	for v := range n {
		id := strconv.Itoa(v)
		if v < plants {
			b.Node(id, flow.Supply(units(1+r.IntN(6))), flow.SupplyCost(r.IntN(3)))
			continue
		}
		b.Node(id, flow.Demand(units([]int{1, 2, 2, 2, 3, 4}[r.IntN(6)])), flow.HandlingCost(r.IntN(2)))
		b.Arc(strconv.Itoa(r.IntN(v)), id, flow.Capacity(units(1+r.IntN(4))), flow.Cost(r.IntN(5)))
		if r.IntN(6) > 0 {
			b.Node(id, flow.ShortageCost(r.IntN(9)))
		}
		if r.IntN(3) > 0 {
			b.Node(id, flow.Priority(1+r.IntN(3)/2))
		}
		if r.IntN(8) == 0 {
			b.Node(id, flow.Capacity(units(2)))
		}
	}
	b.Arc(strconv.Itoa(r.IntN(n)), strconv.Itoa(r.IntN(n)), flow.Capacity(units(1)), flow.Cost(1), flow.Undirected())
	b.Arc(strconv.Itoa(r.IntN(plants)), strconv.Itoa(r.IntN(n)), flow.Capacity(units(2)), flow.Cost(r.IntN(5)))
	net, err := b.Network()
	if err != nil {
		panic(err)
	}
	net.FairShare, net.SupplyAtMost = r.IntN(4) > 0, r.IntN(4) > 0
	if r.IntN(3) == 0 {
		net.Problem = flow.MinCostMaxFlow
	}
	return net
}

// outcome is a whole flow, judged by the definitions alone.
type outcome struct {
	flows exact.Column
	// service is to be greatest, lexicographically. For each priority it has the total served, and with fair
	// shares then the shares in ascending order.
	service     []*big.Rat
	value, cost exact.Number
}

func (x *outcome) compare(y *outcome) int {
	return cmp.Or(slices.CompareFunc(x.service, y.service, (*big.Rat).Cmp), y.cost.Cmp(x.cost))
}

// judge returns nil for a flow that is not feasible.
func judge(net *flow.Network, flows []exact.Number) *outcome {
	o := &outcome{}
	in, out := make([]exact.Number, net.NumNodes()), make([]exact.Number, net.NumNodes())
	for a, amount := range flows {
		arc := net.Arc(a)
		if amount.Sign() < 0 {
			arc.From, arc.To, amount = arc.To, arc.From, amount.Neg()
		}
		out[arc.From], in[arc.To] = out[arc.From].Add(amount), in[arc.To].Add(amount)
		o.cost = o.cost.Add(amount.Mul(arc.Cost.Add(net.Economics(arc.From).HandlingCost)))
	}
	delivers := net.Problem == flow.MinCostMaxFlow
	var totals [3]exact.Number
	var shares [3][]*big.Rat
	for v := range in {
		node, economics := net.Node(v), net.Economics(v)
		used, whole, unitCost := out[v].Sub(in[v]), node.Supply, economics.SupplyCost
		isOptional := delivers || net.SupplyAtMost
		if whole.Sign() < 0 {
			used, whole, isOptional = used.Neg(), whole.Neg(), delivers || !economics.ShortageCost.IsInf()
		}
		if used.Sign() < 0 || used.Cmp(whole) > 0 || !isOptional && !used.Equal(whole) ||
			exact.Max(in[v], out[v]).Cmp(node.Capacity) > 0 {
			return nil
		}
		if node.Supply.Sign() > 0 {
			o.value, o.cost = o.value.Add(used), o.cost.Add(used.Mul(unitCost))
			continue
		}
		if !economics.ShortageCost.IsInf() {
			o.cost = o.cost.Add(whole.Sub(used).Mul(economics.ShortageCost))
		}
		tier, _ := exact.Min(economics.Priority, exact.Int(3)).Int64()
		if isOptional && (tier < 3 || delivers || net.FairShare) {
			totals[tier-1] = totals[tier-1].Add(used)
			shares[tier-1] = append(shares[tier-1], new(big.Rat).Quo(used.Rat(), whole.Rat()))
		}
	}
	for tier, total := range totals {
		o.service = append(o.service, total.Rat())
		if net.FairShare {
			o.service = append(o.service, slices.SortedFunc(slices.Values(shares[tier]), (*big.Rat).Cmp)...)
		}
	}
	o.flows = exact.List(flows...)
	return o
}

// allOutcomes lists the feasible flows in multiples of unit that start with the given ones.
func allOutcomes(net *flow.Network, unit exact.Number, flows []exact.Number) (all []*outcome) {
	if len(flows) == net.NumArcs() {
		if o := judge(net, flows); o != nil {
			all = append(all, o)
		}
		return all
	}
	arc := net.Arc(len(flows))
	if arc.Undirected {
		arc.Lower = arc.Capacity.Neg()
	}
	for amount := arc.Lower; amount.Cmp(arc.Capacity) <= 0; amount = amount.Add(unit) {
		all = append(all, allOutcomes(net, unit, append(flows, amount))...)
	}
	return all
}

func TestPrioritiesAndFairSharesMatchBruteForce(t *testing.T) {
	t.Parallel()
	refused := 0
	for seed := range 400 * *effort {
		unit := exact.New(1, -(seed % 2))
		net := scarceNetwork(rand.New(rand.NewPCG(uint64(seed), 2)), unit)
		solution, all := mustSolve(t, net), allOutcomes(net, unit, nil)
		if (len(all) > 0) != (solution.Status == flow.Optimal) {
			t.Fatalf("seed %d: %s, with %d feasible flows\n%s", seed, solution.Status, len(all), describe(net))
		}
		if len(all) == 0 {
			continue
		}
		var flows []exact.Number
		for _, amount := range solution.Flow.All() {
			flows = append(flows, amount)
		}
		got, best := judge(net, flows), slices.MaxFunc(all, (*outcome).compare)
		if got.compare(best) != 0 || !solution.Cost.Equal(best.cost) {
			t.Fatalf("seed %d: got %v, and the best is %v\n%s", seed, got, best, describe(net))
		}
		refused += requireWorseFlowsRefused(t, net, solution, all)
	}
	if refused < 1000 {
		t.Errorf("only %d worse flows were tried", refused)
	}
}

// requireWorseFlowsRefused offers the checker every flow, with its true cost and the certificate of the optimum.
// Without costs that certificate fits any flow, so only the check of the service can tell the worse ones.
func requireWorseFlowsRefused(t *testing.T, net *flow.Network, proved *flow.Solution, all []*outcome) (refused int) {
	t.Helper()
	best, free := slices.MaxFunc(all, (*outcome).compare), *net
	free.Cost, free.SupplyCost, free.HandlingCost = exact.Column{}, exact.Column{}, exact.Column{}
	free.ShortageCost = net.ShortageCost.Clone()
	for v, cost := range net.ShortageCost.All() {
		if !cost.IsInf() {
			free.ShortageCost.Set(v, exact.Number{})
		}
	}
	for _, o := range all {
		claim := *proved
		claim.Flow, claim.Value, claim.Cost = o.flows, o.value, o.cost
		if o.compare(best) < 0 {
			refused++
			if algorithms.Verify(net, &claim) == nil {
				t.Fatalf("the checker takes %v, though %v is better\n%s", o, best, describe(net))
			}
		}
		claim.Cost, claim.Certificate.Tolls = exact.Number{}, exact.Column{}
		claim.Certificate.Potentials = exact.Repeat(exact.Number{}, net.NumNodes())
		servesBest := slices.CompareFunc(o.service, best.service, (*big.Rat).Cmp) == 0
		if err := algorithms.Verify(&free, &claim); (err == nil) != servesBest {
			t.Fatalf("of %v, where the best is %v, the checker says: %v\n%s", o, best, err, describe(net))
		}
	}
	return refused
}

func TestTheCheckerSaysWhoIsWronged(t *testing.T) {
	net := market(t, nil, nil, nil)
	net.Problem = flow.MinCostMaxFlow
	cheapest := mustSolve(t, net)
	ranked, fair := *net, *net
	ranked.Priority, fair.FairShare = exact.List(exact.Inf(), exact.Int(2), exact.Int(1)), true
	for want, posed := range map[string]*flow.Network{
		`priorities: node "second", which is served 2 of 8, could get more at the expense of node "first"`: &ranked,
		`not fair: node "second", which is served 2 of 8, could get more at the expense of node "first"`:   &fair,
	} {
		if err := algorithms.Verify(posed, cheapest); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAFinerEarlierPlanCannotSplitAFairShare(t *testing.T) {
	net := market(t, nil, nil, nil)
	net.Problem, net.FairShare, net.Cost = flow.MinCostMaxFlow, true, exact.Column{}
	net.Supply.Set(0, exact.Int(9))
	start := algorithms.WithStart(&flow.Solution{Flow: exact.Repeat(exact.Must("4.5"), 2)})
	if got := mustSolve(t, net, start); !got.Moved.Equal(exact.Int(1)) {
		t.Errorf("it moved %v to %v", got.Moved, got.Flow)
	}
	_, err := algorithms.Solve(t.Context(), net, start, algorithms.WithNearest())
	if _, isInput := errors.AsType[*flow.InputError](err); !isInput || !strings.Contains(err.Error(), "steps of 1") {
		t.Errorf("got %v", err)
	}
}

func TestStudiesOfCostAloneRefuseRankedDemands(t *testing.T) {
	net := market(t, nil, with(flow.Priority(1)), nil)
	net.Problem = flow.MinCostMaxFlow
	_, studyErr := algorithms.Sensitivity(t.Context(), net, mustSolve(t, net), algorithms.SensitivityOptions{})
	_, curveErr := algorithms.Curve(t.Context(), net, algorithms.CurveOptions{})
	for _, err := range []error{studyErr, curveErr} {
		if err == nil || !strings.Contains(err.Error(), "priorities decide who is served before cost counts") {
			t.Errorf("got %v", err)
		}
	}
}

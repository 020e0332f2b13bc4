package algorithms_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// numberKinds draw magnitudes of each kind that users bring.
var numberKinds = []func(r *rand.Rand) exact.Number{
	func(r *rand.Rand) exact.Number { return exact.Int(r.Int64N(4)) },
	func(r *rand.Rand) exact.Number { return exact.Int(r.Int64N(30)) },
	func(r *rand.Rand) exact.Number { return exact.New(r.Int64N(3000), -r.IntN(3)) },
	func(r *rand.Rand) exact.Number {
		return exact.Must(r.Float64() * []float64{1e-6, 1, 30, 1e4}[r.IntN(4)])
	},
	func(r *rand.Rand) exact.Number { return exact.Int(r.Int64()) },
	func(r *rand.Rand) exact.Number { return exact.Int(r.Int64N(5)).Add(exact.New(r.Int64N(3), -25)) },
	func(r *rand.Rand) exact.Number {
		return exact.New(r.Int64N(9), []int{-300, -1, 0, 0, 40, 307}[r.IntN(6)])
	},
}

// randomNetwork mixes every feature of the model, each in about a third of the networks.
func randomNetwork(seed uint64, mostNodes int) *flow.Network {
	r := rand.New(rand.NewPCG(seed, 1))
	amount, price := numberKinds[r.IntN(len(numberKinds))], numberKinds[r.IntN(len(numberKinds))]
	sometimes := func() func() bool {
		on := r.IntN(3) == 0
		return func() bool { return on && r.IntN(4) == 0 }
	}
	infinite := sometimes()
	lower := sometimes()
	negativeLower := sometimes()
	negativeCost := sometimes()
	edge := sometimes()
	limited := sometimes()

	var b flow.Builder
	n := 2 + r.IntN(mostNodes-1)
	for v := range n {
		b.Node(strconv.Itoa(v))
		if limited() {
			b.Node(strconv.Itoa(v), flow.Capacity(amount(r).Add(amount(r))))
		}
	}
	// Supplies mostly follow a hidden flow, or few networks would be feasible.
	supply := make([]exact.Number, n)
	for range r.IntN(4*n + 2) {
		from, to := r.IntN(n), r.IntN(n)
		var least, hidden exact.Number
		if r.IntN(2) == 0 {
			hidden = amount(r)
		}
		capacity, cost := hidden.Add(amount(r)), price(r)
		if r.IntN(4) == 0 {
			capacity = hidden
		}
		var attributes []flow.Attribute
		switch {
		case edge():
			attributes = append(attributes, flow.Undirected())
		case negativeLower():
			least, hidden = capacity.Neg(), hidden.Neg()
			capacity = hidden.Add(amount(r))
		case lower():
			least = exact.Min(hidden, amount(r))
		}
		if attributes == nil && negativeCost() {
			cost = cost.Neg()
		}
		if first := infinite(); first || infinite() { // two draws, as unbounded networks need several such arcs
			capacity = exact.Inf()
		}
		b.Arc(strconv.Itoa(from), strconv.Itoa(to),
			append(attributes, flow.Lower(least), flow.Capacity(capacity), flow.Cost(cost))...)
		supply[from] = supply[from].Add(hidden)
		supply[to] = supply[to].Sub(hidden)
	}
	net, err := b.Network()
	if err != nil {
		panic(err)
	}
	poseProblem(r, net, supply, amount)
	return net
}

func poseProblem(r *rand.Rand, net *flow.Network, supply []exact.Number, amount func(*rand.Rand) exact.Number) {
	n := len(supply)
	net.Problem = []flow.Problem{
		flow.MaxFlow, flow.MaxFlow, flow.MinCost, flow.MinCost, flow.MinCost, flow.MinCostMaxFlow,
	}[r.IntN(6)]
	if net.Problem == flow.MaxFlow || net.Problem == flow.MinCostMaxFlow && r.IntN(2) == 0 {
		for i, v := range r.Perm(n)[:min(n, 2+r.IntN(2)*r.IntN(3))] {
			if i%2 == 0 {
				net.Sources = append(net.Sources, int32(v))
			} else {
				net.Sinks = append(net.Sinks, int32(v))
			}
		}
		return
	}
	net.SupplyAtMost, net.DemandAtMost = r.IntN(5) == 0, r.IntN(5) == 0
	extra, u, v := amount(r), r.IntN(n), r.IntN(n)
	if r.IntN(3) == 0 {
		supply[u] = supply[u].Add(extra)
		if r.IntN(3) > 0 {
			supply[v] = supply[v].Sub(extra)
		}
	}
	net.Supply = exact.List(supply...)
	if net.Supply.Every(exact.Number{}) || r.IntN(10) == 0 {
		net.Problem, net.Supply = flow.MinCost, exact.Column{}
	}
}

// eachNetwork draws networks by seed, and prints the one on which a test fails.
func eachNetwork(t *testing.T, count, mostNodes int, test func(net *flow.Network)) {
	t.Helper()
	var net *flow.Network
	seed, finished := 0, false
	defer func() {
		if !finished {
			t.Logf("seed %d:\n%s", seed, describe(net))
		}
	}()
	for ; seed < count*(*effort); seed++ {
		net = randomNetwork(uint64(seed), mostNodes)
		test(net)
		if t.Failed() {
			t.FailNow()
		}
	}
	finished = true
}

func describe(net *flow.Network) string {
	var b strings.Builder
	fmt.Fprintln(&b, net.Problem, net.Sources, net.Sinks, net.SupplyAtMost, net.DemandAtMost, net.FairShare)
	for v := range net.NumNodes() {
		fmt.Fprintf(&b, "%.60v %.60v\n", net.Node(v), net.Economics(v))
	}
	for a := range net.NumArcs() {
		arc := net.Arc(a)
		fmt.Fprintf(&b, "%d→%d [%.60v, %.60v] cost %.60v %v\n",
			arc.From, arc.To, arc.Lower, arc.Capacity, arc.Cost, arc.Undirected)
	}
	return b.String()
}

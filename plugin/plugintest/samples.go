package plugintest

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// sample is what a stage is tried on, and the words for it in a message.
type sample struct {
	name string
	net  *flow.Network
	// table serves the inputs that are tables. An input that may be either is the network, if there is one.
	table *flow.Table
}

func samples() []sample {
	all := maxFlowSamples()
	all = append(all, minCostSamples()...)
	all = append(all, economicSamples()...)
	for seed := range uint64(12) {
		problem := flow.Problems()[seed%3]
		all = append(all, sample{
			name: fmt.Sprintf("random %s network %d", problem, seed),
			net:  random(seed, problem, 4+int(seed), 4*int(seed)+8),
		})
	}
	// These are large enough for their columns to lie in files.
	for _, problem := range []flow.Problem{flow.MaxFlow, flow.MinCost} {
		all = append(all, sample{
			name: fmt.Sprintf("a %s network with a long tail of idle arcs", problem),
			net:  withIdleArcs(random(99, problem, 6, 16), 2100),
		})
	}
	return all
}

func maxFlowSamples() []sample {
	return []sample{
		build("a network whose flow must be taken back", flow.MaxFlow, func(b *flow.Builder) {
			for _, ends := range []string{"sa", "ab", "bt", "sc", "cd", "db", "ae", "ef", "ft"} {
				b.Arc(ends[:1], ends[1:], flow.Capacity(1))
			}
		}),
		build("a network with loops and with parallel and opposite arcs", flow.MaxFlow, func(b *flow.Builder) {
			for i, ends := range []string{"ss", "sa", "sa", "as", "aa", "at", "ta", "at"} {
				b.Arc(ends[:1], ends[1:], flow.Capacity(i))
			}
			b.Node("isolated")
		}),
		build("a network with no path", flow.MaxFlow, func(b *flow.Builder) { b.Arc("t", "s", flow.Capacity(3)) }),
		build("an unbounded max-flow network", flow.MaxFlow, func(b *flow.Builder) { b.Arc("s", "t") }),
		build("a network with edges, node capacities and two sources", flow.MaxFlow, func(b *flow.Builder) {
			b.Source("r")
			b.Node("a", flow.Capacity("2.5"))
			b.Arc("s", "a")
			b.Arc("a", "r", flow.Capacity(2), flow.Undirected())
			b.Arc("t", "a", flow.Capacity(4), flow.Undirected())
			b.Arc("r", "t", flow.Lower(1), flow.Capacity(2))
		}),
		build("a max-flow network with numbers too wide for 64 bits", flow.MaxFlow, func(b *flow.Builder) {
			b.Arc("s", "a", flow.Capacity("123456789012345678.000000001"))
			b.Arc("a", "t", flow.Capacity("123456789012345677.000000003"))
			b.Arc("s", "t", flow.Capacity("0.30000000000000004"))
		}),
	}
}

func minCostSamples() []sample {
	trade := func(b *flow.Builder, amount int) {
		b.Node("s", flow.Supply(amount))
		b.Node("t", flow.Supply(-amount))
	}
	return []sample{
		build("a network whose shortest path is not its cheapest", flow.MinCost, func(b *flow.Builder) {
			trade(b, 5)
			b.Arc("s", "t", flow.Cost(10))
			b.Arc("s", "a", flow.Cost(4), flow.Capacity(3))
			b.Arc("s", "b", flow.Cost(6), flow.Capacity(3))
			b.Arc("b", "a", flow.Cost(-5), flow.Capacity(2))
			b.Arc("a", "t", flow.Cost(1), flow.Capacity(4))
		}),
		build("an infeasible network", flow.MinCost, func(b *flow.Builder) {
			trade(b, 5)
			b.Arc("s", "t", flow.Cost(1), flow.Capacity(4))
		}),
		build("a network with a negative cycle", flow.MinCost, func(b *flow.Builder) {
			trade(b, 1)
			b.Arc("s", "t", flow.Cost(1))
			b.Arc("t", "s", flow.Cost(-2))
		}),
		build("a min-cost network with numbers too wide for 64 bits", flow.MinCost, func(b *flow.Builder) {
			trade(b, 1_000_000_007)
			b.Arc("s", "t", flow.Cost("123456789.00000000000000002"), flow.Capacity("0.30000000000000004"))
			b.Arc("s", "t", flow.Cost("123456789.00000000000000003"))
		}),
	}
}

// economicSamples reach only a plugin that announces their features. Any other refuses them, which is no fault.
func economicSamples() []sample {
	lanes := func(b *flow.Builder) {
		b.Arc("s", "a", flow.Cost(1), flow.Capacity(9))
		b.Arc("a", "t", flow.Cost(2), flow.Capacity(5))
		b.Arc("a", "u", flow.Cost(1), flow.Capacity(4))
		b.Arc("s", "u", flow.Cost(5), flow.Capacity(2))
	}
	priced := build("a network with costs on nodes", flow.MinCost, func(b *flow.Builder) {
		b.Node("s", flow.Supply(8), flow.SupplyCost(2))
		b.Node("a", flow.HandlingCost("0.5"), flow.SurplusCost(1))
		b.Node("t", flow.Demand(6), flow.ShortageCost(20))
		b.Node("u", flow.Demand(2))
		lanes(b)
	})
	ranked := build("a network with priorities and fair shares", flow.MinCost, func(b *flow.Builder) {
		b.Node("s", flow.Supply(8))
		b.Node("a", flow.Demand(2), flow.Priority(1))
		b.Node("t", flow.Demand(6), flow.Priority(2))
		b.Node("u", flow.Demand(3), flow.Priority(2))
		lanes(b)
	})
	ranked.net.DemandAtMost, ranked.net.FairShare = true, true
	return []sample{priced, ranked}
}

// build adds the source s and the sink t to a problem that has them.
func build(name string, problem flow.Problem, add func(*flow.Builder)) sample {
	var b flow.Builder
	add(&b)
	if problem.HasValue() {
		b.Source("s")
		b.Sink("t")
	}
	net, err := b.Network()
	if err != nil {
		panic(err)
	}
	net.Problem = problem
	return sample{name: name, net: net}
}

func random(seed uint64, problem flow.Problem, nodes, arcs int) *flow.Network {
	rng := rand.New(rand.NewPCG(seed, 1))
	ids := []string{"s", "t"}
	for len(ids) < nodes {
		ids = append(ids, strconv.Itoa(len(ids)))
	}
	return build("", problem, func(b *flow.Builder) {
		for range arcs {
			b.Arc(ids[rng.IntN(nodes)], ids[rng.IntN(nodes)], flow.Capacity(exact.New(rng.Int64N(200), -1)),
				flow.Cost(rng.IntN(25)-4))
		}
		if problem == flow.MinCost {
			for i := 0; i < 4; i += 2 {
				amount := 1 + rng.IntN(9)
				b.Node(ids[i], flow.Supply(amount))
				b.Node(ids[i+1], flow.Supply(-amount))
			}
		}
	}).net
}

// withIdleArcs adds arcs without capacity to a network that nothing else holds.
func withIdleArcs(net *flow.Network, count int) *flow.Network {
	for i := range count {
		net.From, net.To = append(net.From, int32(i%net.NumNodes())), append(net.To, int32(i/7%net.NumNodes()))
		net.Capacity.Append(exact.Number{})
		net.Cost.Append(exact.Int(int64(i % 5)))
	}
	return net
}

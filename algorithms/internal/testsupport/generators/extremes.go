package generators

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// outliers is the number of numbers that a shape with a few of them replaces.
const outliers = 20

var leastDouble, largestDouble = exact.Must(math.SmallestNonzeroFloat64), exact.Must(math.MaxFloat64)

func extremes() map[string]func(rng random, arcs int) *flow.Network {
	changed := func(base func(random, int) *flow.Network, changes ...change) func(random, int) *flow.Network {
		return func(rng random, arcs int) *flow.Network {
			net := base(rng, arcs)
			for _, apply := range changes {
				apply(rng, net)
			}
			return net
		}
	}
	ring := func(number func(random) exact.Number) func(random, int) *flow.Network {
		return func(rng random, arcs int) *flow.Network { return rng.ring(arcs, number) }
	}
	pixels := func(number func(random) exact.Number) func(random, int) *flow.Network {
		return func(rng random, arcs int) *flow.Network { return rng.pixels(arcs, number) }
	}
	ordinary := ring(random.small)
	return map[string]func(random, int) *flow.Network{
		"ordinary":         ordinary,
		"doubles":          ring(random.double),
		"one-tiny":         changed(ordinary, oneTiny),
		"big-m":            changed(ordinary, bigM(largestDouble)),
		"big-m-1e20":       changed(ordinary, bigM(exact.New(1, 20))),
		"surcharges":       changed(ordinary, surcharges),
		"tiny-and-huge":    changed(ordinary, bigM(largestDouble), oneTiny),
		"doubles-and-tiny": changed(ring(random.double), oneTiny),
		"odd-costs":        changed(ordinary, oddCosts),
		"odd-capacities":   changed(ordinary, oddCapacities),
		"odd-supplies":     changed(ordinary, oddSupplies),
		"odd-everything":   changed(ordinary, oddCosts, oddCapacities, oddSupplies),
		"all-scales":       ring(random.anyScale),
		"decaying":         ring(random.exponential),

		"cut-ordinary":       pixels(random.small),
		"cut-doubles":        pixels(random.double),
		"cut-odd-capacities": changed(pixels(random.small), oddCapacities),
		"cut-exponentials":   pixels(random.exponential),
		"cut-all-scales":     pixels(random.anyScale),
	}
}

// ExtremeNames lists the shapes of [Extreme]. Those that start with "cut" pose a maximum flow.
func ExtremeNames() []string { return slices.Sorted(maps.Keys(extremes())) }

// Extreme returns a network of about so many arcs whose numbers lie far apart, or an ordinary one to compare it with.
func Extreme(shape string, arcs int, seed uint64) (*flow.Network, error) {
	generate, ok := extremes()[shape]
	if !ok || arcs < 64 {
		return nil, fmt.Errorf("no shape %q of %d arcs; the shapes are %v, from 64 arcs", shape, arcs, ExtremeNames())
	}
	return generate(random{rand.New(rand.NewPCG(seed, 0))}, arcs), nil
}

func (rng random) small() exact.Number { return exact.Int(rng.between(1, 100)) }

func (rng random) double() exact.Number { return exact.Must(1 + 99*rng.Float64()) }

func (rng random) anyScale() exact.Number { return exact.New(rng.between(1, 999), rng.IntN(601)-300) }

func (rng random) exponential() exact.Number {
	return exact.Must(math.Exp(-min(690, 40*rng.ExpFloat64())))
}

// ring has random arcs, after a ring of unlimited ones that keeps it feasible.
func (rng random) ring(arcs int, number func(random) exact.Number) *flow.Network {
	n := arcs / 8
	net := &flow.Network{Problem: flow.MinCost, IDs: flow.Numbered(n), Supply: exact.Repeat(exact.Number{}, n)}
	for a := range arcs {
		from, to, capacity := a, (a+1)%n, exact.Inf()
		if a >= n {
			from, to, capacity = rng.IntN(n), rng.IntN(n), number(rng)
		}
		net.From, net.To = append(net.From, int32(from)), append(net.To, int32(to))
		net.Capacity.Append(capacity)
		net.Cost.Append(number(rng))
	}
	for range n / 8 {
		rng.ship(net, number(rng))
	}
	return net
}

// ship adds a supply and a demand of the same amount.
func (rng random) ship(net *flow.Network, amount exact.Number) {
	for _, change := range []exact.Number{amount, amount.Neg()} {
		v := rng.IntN(net.NumNodes())
		net.Supply.Set(v, net.Supply.At(v).Add(change))
	}
}

// pixels is a square grid of edges, in which every node also has one to the source and one to the sink.
func (rng random) pixels(arcs int, number func(random) exact.Number) *flow.Network {
	width := int32(root(arcs / 4))
	source, sink := width*width, width*width+1
	net := &flow.Network{
		Problem: flow.MaxFlow, IDs: flow.Numbered(int(sink) + 1), Sources: []int32{source}, Sinks: []int32{sink},
	}
	join := func(u, v int32) {
		net.From, net.To, net.Undirected = append(net.From, u), append(net.To, v), append(net.Undirected, true)
		net.Capacity.Append(number(rng))
	}
	for v := range source {
		join(source, v)
		join(v, sink)
		if (v+1)%width != 0 {
			join(v, v+1)
		}
		if v+width < source {
			join(v, v+width)
		}
	}
	return net
}

// A change replaces some numbers of a network.
type change func(rng random, net *flow.Network)

func oneTiny(_ random, net *flow.Network) {
	net.Capacity.Set(net.NumArcs()-1, leastDouble)
	net.Cost.Set(net.NumArcs()-1, leastDouble)
}

// bigM marks the unlimited arcs, and a tenth of the others, as a last resort.
func bigM(cost exact.Number) change {
	return func(_ random, net *flow.Network) {
		for a, capacity := range net.Capacity.All() {
			if capacity.IsInf() || a%10 == 0 {
				net.Cost.Set(a, cost)
			}
		}
	}
}

// surcharges adds the same huge amount to most costs, whose last digits still matter.
func surcharges(rng random, net *flow.Network) {
	for a, cost := range net.Cost.All() {
		if rng.IntN(4) > 0 {
			net.Cost.Set(a, cost.Add(exact.New(1, 60)))
		}
	}
}

func oddCosts(rng random, net *flow.Network) {
	for range outliers {
		net.Cost.Set(rng.IntN(net.NumArcs()), rng.anyScale())
	}
}

func oddCapacities(rng random, net *flow.Network) {
	for range outliers {
		if a := rng.IntN(net.NumArcs()); !net.Capacity.At(a).IsInf() {
			net.Capacity.Set(a, rng.anyScale())
		}
	}
}

func oddSupplies(rng random, net *flow.Network) {
	for range outliers / 2 {
		rng.ship(net, rng.anyScale())
	}
}

package generators

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Model returns the network in Penstock's model.
func (g *Network) Model() *flow.Network {
	m := len(g.arcs)
	net := &flow.Network{IDs: flow.Numbered(g.nodes), From: make([]int32, m), To: make([]int32, m)}
	capacity, cost := make([]int64, m), make([]int64, m)
	for i, a := range g.arcs {
		net.From[i], net.To[i], capacity[i], cost[i] = int32(a.from), int32(a.to), a.capacity, a.cost
	}
	net.Capacity = exact.FromUnits(capacity, 0)
	if g.lower != nil {
		lower := make([]int64, m)
		for a, bound := range g.lower {
			lower[a] = bound
		}
		net.Lower = exact.FromUnits(lower, 0)
	}
	if g.supply == nil {
		net.Problem, net.Sources, net.Sinks = flow.MaxFlow, []int32{int32(g.source)}, []int32{int32(g.sink)}
	} else {
		net.Problem, net.Cost, net.Supply = flow.MinCost, exact.FromUnits(cost, 0), exact.FromUnits(g.supply, 0)
	}
	return net
}

// AsDoubles returns a column raised by up to a thousandth, as doubles of up to 17 digits.
func AsDoubles(c *exact.Column, seed uint64) (doubles exact.Column) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range c.Len() {
		doubles.Append(exact.Must(c.At(i).Float64() * (1 + rng.Float64()/1000)))
	}
	return doubles
}

// WriteDIMACS writes a network that came from [Network.Model].
func WriteDIMACS(to io.Writer, net *flow.Network) error {
	w := bufio.NewWriterSize(to, 1<<20) // keeps its first error for Flush
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }
	if net.Problem == flow.MaxFlow {
		line("p max %d %d\nn %d s\nn %d t\n", net.NumNodes(), net.NumArcs(), net.Sources[0]+1, net.Sinks[0]+1)
		for a, from := range net.From {
			line("a %d %d %v\n", from+1, net.To[a]+1, net.Capacity.At(a))
		}
		return w.Flush()
	}
	line("p min %d %d\n", net.NumNodes(), net.NumArcs())
	for v := range net.NumNodes() {
		if supply := net.Supply.At(v); !supply.IsZero() {
			line("n %d %v\n", v+1, supply)
		}
	}
	for a, from := range net.From {
		arc := net.Arc(a)
		line("a %d %d %v %v %v\n", from+1, net.To[a]+1, arc.Lower, arc.Capacity, arc.Cost)
	}
	return w.Flush()
}

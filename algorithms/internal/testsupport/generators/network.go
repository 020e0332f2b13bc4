package generators

import "iter"

type arc struct {
	from, to       int
	capacity, cost int64
}

// Network is a generated network.
type Network struct {
	nodes         int
	arcs          []arc
	lower         map[int]int64 // the lower bounds of the arcs that have one
	supply        []int64       // nil for a maximum-flow problem
	source, sink  int
	feasibleValue int64 // a value that a shape can surely send from source to sink
}

// maxFlow puts a source and a sink after n inner nodes.
func maxFlow(n int) *Network { return &Network{nodes: n + 2, source: n, sink: n + 1} }

func minCost(n int) *Network { return &Network{nodes: n, supply: make([]int64, n)} }

// minCostWithEnds puts a source and a sink after n inner nodes.
func minCostWithEnds(n int) *Network {
	g := maxFlow(n)
	g.supply = make([]int64, g.nodes)
	return g
}

func (g *Network) add(from, to int, capacity, cost int64) {
	g.arcs = append(g.arcs, arc{from, to, capacity, cost})
}

func (g *Network) addBounded(from, to int, lower, capacity, cost int64) {
	if g.lower == nil {
		g.lower = map[int]int64{}
	}
	g.lower[len(g.arcs)] = lower
	g.add(from, to, capacity, cost)
}

func (g *Network) both(u, v int, capacity, cost int64) {
	g.add(u, v, capacity, cost)
	g.add(v, u, capacity, cost)
}

func (g *Network) send(from, to int, amount int64) {
	g.supply[from] += amount
	g.supply[to] -= amount
}

// pull ties v to the source if the weight is positive, and to the sink if it is negative.
func (g *Network) pull(v int, weight int64) {
	if weight > 0 {
		g.add(g.source, v, weight, 0)
	} else if weight < 0 {
		g.add(v, g.sink, -weight, 0)
	}
}

// gridEdges yields each pair of neighbours in a grid of n nodes whose rows have the given width.
func gridEdges(n, width int) iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for v := range n {
			if (v+1)%width > 0 && v+1 < n && !yield(v, v+1) || v+width < n && !yield(v, v+width) {
				return
			}
		}
	}
}

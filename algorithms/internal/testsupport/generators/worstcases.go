package generators

// The shapes in this file take some algorithms quadratic time.

// chain is one long path.
func (rng random) chain(n int) *Network {
	g := &Network{nodes: n, sink: n - 1, feasibleValue: 1000}
	for v := range n - 1 {
		g.add(v, v+1, rng.between(1000, 1_000_000), 0)
	}
	return g
}

// star leads from the source through one hub and each other node to the sink.
func (rng random) star(n int) *Network {
	g := &Network{nodes: n, sink: n - 1}
	for v := 2; v < n-1; v++ {
		in, out := rng.between(1, 1000), rng.between(1, 1000)
		g.add(1, v, in, 0)
		g.add(v, g.sink, out, 0)
		g.feasibleValue += min(in, out)
	}
	g.feasibleValue = g.feasibleValue * 3 / 4
	g.add(g.source, 1, g.feasibleValue, 0)
	return g
}

// comb is a chain with a small arc from every node to the sink.
func (rng random) comb(n int) *Network {
	g := &Network{nodes: n, sink: n - 1}
	for v := range n - 1 {
		tooth := rng.between(1, 10)
		g.add(v, g.sink, tooth, 0)
		if v+1 < g.sink {
			g.add(v, v+1, 10*int64(n), 0)
		}
		g.feasibleValue += tooth
	}
	g.feasibleValue = g.feasibleValue * 3 / 4
	return g
}

// ak is Cherkassky and Goldberg's family: one module that is hard for
// push-relabel, and one in which every augmenting path has another length.
func (random) ak(n int) *Network {
	k := (n - 6) / 4
	g := &Network{nodes: 4*k + 6, sink: 4*k + 5, feasibleValue: 2 * int64(k)}
	for i := range k {
		g.add(i+1, i+2, int64(k-i+1), 0)
		g.add(i+1, k+2, 1, 0)
	}
	g.add(k+1, 2*k+2, 1, 0)
	g.add(k+1, k+2, 1, 0)
	for v := k + 2; v <= 2*k+1; v++ {
		g.add(v, v+1, int64(k+1), 0)
	}
	second := 2*k + 3
	for v := second; v <= second+2*k; v++ {
		g.add(v, v+1, int64(k), 0)
	}
	for i := range k {
		g.add(second+i, second+2*k+1-i, 1, 0)
	}
	const ample = 1_000_000_000
	g.add(g.source, 1, ample, 0)
	g.add(g.source, second, ample, 0)
	g.add(2*k+2, g.sink, ample, 0)
	g.add(4*k+4, g.sink, ample, 0)
	return g
}

// unit is a random network of unit capacities, with disjoint paths through an eighth of its nodes.
func (rng random) unit(n int) *Network {
	g := &Network{nodes: n, source: n - 2, sink: n - 1, feasibleValue: int64(n / 16)}
	for v := range n / 16 {
		g.add(g.source, v, 1, 0)
		g.add(v, n-3-v, 1, 0)
		g.add(n-3-v, g.sink, 1, 0)
		g.add(g.source, n/4+v, 1, 0)
		g.add(n/2+v, g.sink, 1, 0)
	}
	for range 4 * n {
		g.add(rng.IntN(n-2), rng.IntN(n-2), 1, 0)
	}
	return g
}

// priced makes a min-cost problem of a shape, with costs from 1 to dearest.
func (rng random) priced(g *Network, maxCost int64) *Network {
	g.supply = make([]int64, g.nodes)
	g.supply[g.source], g.supply[g.sink] = g.feasibleValue, -g.feasibleValue
	for i := range g.arcs {
		g.arcs[i].cost = rng.between(1, maxCost)
	}
	return g
}

func (rng random) equalCosts(n int) *Network {
	g := rng.transshipment(n, 8*n)
	for i := range g.arcs {
		g.arcs[i].cost = 1
	}
	return g
}

// depots is a two-way road with a supply or a demand at every node.
func (rng random) depots(n int) *Network {
	g := &Network{nodes: n, supply: make([]int64, n)}
	for v := range n - 1 {
		g.add(v, v+1, 1000*int64(n), rng.between(1, 1000))
		g.add(v+1, v, 1000*int64(n), rng.between(1, 1000))
		amount := rng.between(1, 100)
		g.supply[v] += amount
		g.supply[rng.IntN(n)] -= amount
	}
	return g
}

// corridor is a two-way grid three nodes wide, with supplies in one half and demands in the other.
func (rng random) corridor(n int) *Network {
	g := minCost(n)
	for v := 1; v < n; v++ {
		if amount := rng.between(0, 9); v < n/2 {
			g.send(v, 0, amount)
		} else {
			g.send(0, v, amount)
		}
	}
	street := func(u, v int) {
		g.add(u, v, rng.between(10*int64(n), 30*int64(n)), rng.between(0, 100))
		g.add(v, u, rng.between(10*int64(n), 30*int64(n)), rng.between(0, 100))
	}
	for v := range n - 3 {
		street(v, v+3)
	}
	for v := range n - 1 {
		if v%3 < 2 {
			street(v, v+1)
		}
	}
	return g
}

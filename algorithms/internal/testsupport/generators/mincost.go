package generators

import "math"

// transshipment is a random network whose sqrt(n) sources reach its sqrt(n)
// sinks through costly chains, which keep it feasible.
func (rng random) transshipment(n, m int) *Network {
	g := &Network{nodes: n, supply: make([]int64, n)}
	k := root(n)
	inner := rng.Perm(n - 2*k)
	for s := range k {
		amount := rng.between(1, 2000)
		g.supply[s] = amount
		at := s
		for _, v := range inner[s*len(inner)/k : (s+1)*len(inner)/k] {
			g.add(at, k+v, amount, 10000)
			at = k + v
		}
		first := rng.between(0, amount)
		for _, part := range []int64{first, amount - first} {
			t := n - 1 - rng.IntN(k)
			g.supply[t] -= part
			g.add(at, t, amount, 10000)
		}
	}
	for len(g.arcs) < m {
		if u, v := rng.IntN(n-k), k+rng.IntN(n-k); u != v {
			g.add(u, v, rng.between(1, 1000), rng.between(1, 10000))
		}
	}
	return g
}

// grid is a street plan with two-way streets and scattered depots and shops.
func (rng random) grid(n int) *Network {
	w := root(n)
	g := &Network{nodes: w * w, supply: make([]int64, w*w)}
	street := func(u, v int) {
		capacity, cost := rng.between(400, 2000), rng.between(1, 10000)
		g.add(u, v, capacity, cost)
		g.add(v, u, capacity, cost)
	}
	for v := range g.nodes {
		if v%w+1 < w {
			street(v, v+1)
		}
		if v+w < g.nodes {
			street(v, v+w)
		}
	}
	places := rng.Perm(g.nodes)
	for i := range w {
		amount := rng.between(1, 700)
		g.supply[places[2*i]], g.supply[places[2*i+1]] = amount, -amount
	}
	return g
}

// torus sends one large supply along a long ring of columns, nearly filling it.
func (rng random) torus(n int) *Network {
	rows := int(math.Cbrt(float64(n)))
	cols := n / rows
	g := &Network{nodes: rows*cols + 2, supply: make([]int64, rows*cols+2)}
	s, t := g.nodes-2, g.nodes-1
	total := int64(rows) * 1200
	g.supply[s], g.supply[t] = total, -total
	g.add(s, t, total, 10000*int64(cols))
	for r := range rows {
		g.add(s, r, total, 0)
		g.add((cols-1)*rows+r, t, total, 0)
	}
	for v := range rows * cols {
		c, r := v/rows, v%rows
		for d := 1; d <= 5 && c+d < cols; d++ {
			g.add(v, v+d*rows, rng.between(1, 1000>>(d-1)), rng.between(1, 10000))
		}
		for d := 1; d <= 3; d++ {
			g.add(v, c*rows+(r+d)%rows, rng.between(1, 1000), rng.between(1, 8))
		}
	}
	return g
}

// transport moves mass between two complete sets of points in the plane.
func (rng random) transport(n int) *Network {
	h := n / 2
	g := &Network{nodes: 2 * h, supply: make([]int64, 2*h)}
	x, y := make([]int64, n), make([]int64, n)
	for v := range n {
		x[v], y[v] = rng.between(0, 1000), rng.between(0, 1000)
	}
	for u, v := range rng.Perm(h) {
		g.supply[u] = rng.between(1, 1000)
		g.supply[h+v] = -g.supply[u]
	}
	for u := range h {
		for v := h; v < 2*h; v++ {
			dx, dy := x[u]-x[v], y[u]-y[v]
			g.add(u, v, 1000, dx*dx+dy*dy)
		}
	}
	return g
}

// assign gives each worker sixteen jobs to choose from.
func (rng random) assign(n int) *Network {
	h := n / 2
	g := &Network{nodes: 2 * h, supply: make([]int64, 2*h)}
	for u, v := range rng.Perm(h) {
		g.supply[u], g.supply[h+v] = 1, -1
		g.add(u, h+v, 1, 10000)
		for range 15 {
			g.add(u, h+rng.IntN(h), 1, rng.between(1, 10000))
		}
	}
	return g
}

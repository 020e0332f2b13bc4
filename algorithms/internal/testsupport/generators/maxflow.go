package generators

import "math"

// frames joins b square grids of side a by random permutations.
func (rng random) frames(a, b int) *Network {
	size := a * a
	g := &Network{nodes: size * b, sink: size*b - 1}
	wide := 10000 * int64(size)
	for f := range b {
		for i, next := range rng.Perm(size) {
			v := f*size + i
			if i%a+1 < a {
				g.add(v, v+1, wide, 0)
				g.add(v+1, v, wide, 0)
			}
			if i+a < size {
				g.add(v, v+a, wide, 0)
				g.add(v+a, v, wide, 0)
			}
			if f+1 < b {
				g.add(v, (f+1)*size+next, rng.between(1, 10000), 0)
			}
		}
	}
	return g
}

// levels links each node to three random nodes of the next level.
func (rng random) levels(n int) *Network {
	w := root(n)
	g := &Network{nodes: w*w + 2, source: w * w, sink: w*w + 1}
	for i := range w {
		g.add(g.source, i, 30000, 0)
		g.add(w*(w-1)+i, g.sink, 30000, 0)
	}
	for v := range w * (w - 1) {
		for range 3 {
			g.add(v, (v/w+1)*w+rng.IntN(w), rng.between(1, 10000), 0)
		}
	}
	return g
}

func (rng random) acyclic(n int) *Network {
	g := &Network{nodes: n, sink: n - 1}
	for u := range n {
		for v := u + 1; v < n; v++ {
			g.add(u, v, rng.between(1, 1000000), 0)
		}
	}
	return g
}

func (rng random) matching(n int) *Network {
	h := n / 2
	g := &Network{nodes: 2*h + 2, source: 2 * h, sink: 2*h + 1}
	for u := range h {
		g.add(g.source, u, 1, 0)
		g.add(h+u, g.sink, 1, 0)
		for range 4 {
			g.add(u, h+rng.IntN(h), 1, 0)
		}
	}
	return g
}

// image separates noisy blobs from their background.
func (rng random) image(n int) *Network {
	w := root(n)
	g := &Network{nodes: w*w + 2, source: w * w, sink: w*w + 1}
	for v := range w * w {
		pull := int64(12*math.Sin(float64(v%w)/23)*math.Cos(float64(v/w)/31) + 40*rng.NormFloat64())
		if pull > 0 {
			g.add(g.source, v, pull, 0)
		} else if pull < 0 {
			g.add(v, g.sink, -pull, 0)
		}
		for _, u := range []int{v + 1, v + w} {
			if u < w*w && (u != v+1 || u%w != 0) {
				smooth := rng.between(20, 60)
				g.add(v, u, smooth, 0)
				g.add(u, v, smooth, 0)
			}
		}
	}
	return g
}

package generators

import (
	"math"
)

// The families in this file are max-flow problems modelled on applications.

// pit is the ultimate pit of an open mine, like MineLib's UPIT: a maximum closure
// in which a block needs the 5 above it and 8 more two benches up.
func (rng random) pit(n int) *Network {
	depth := int(math.Cbrt(float64(n) / 9))
	w := root(n / depth)
	g, veins := maxFlow(w*w*depth), rng.field(float64(w)/8)
	above := [][3]int{
		{0, 0, 1}, {1, 0, 1}, {-1, 0, 1}, {0, 1, 1}, {0, -1, 1},
		{2, 1, 2}, {2, -1, 2}, {-2, 1, 2}, {-2, -1, 2}, {1, 2, 2}, {-1, 2, 2}, {1, -2, 2}, {-1, -2, 2},
	}
	for v := range w * w * depth {
		x, y, z := v%w, v/w%w, v/w/w
		dx, dy, dz := float64(x)/float64(w)-0.5, float64(y)/float64(w)-0.5, float64(z)/float64(depth)-0.6
		body := math.Exp(-30*(dx-dz/5)*(dx-dz/5) - 15*dy*dy - 5*dz*dz)
		grade := body * rng.logNormal(math.Exp(0.6*veins(float64(x), float64(y), float64(z))), 0.4)
		g.pull(v, max(0, int64(60000*grade)-18000)-5000-int64(2000*z/depth))
		for _, d := range above {
			if x, y, z := x+d[0], y+d[1], z-d[2]; min(x, y, z) >= 0 && max(x, y) < w {
				g.add(v, (z*w+y)*w+x, 1e12, 0)
			}
		}
	}
	return g
}

// volume is Boykov and Jolly's segmentation of a noisy 3D scan: six neighbours
// tied by likeness, weak terminal links, and a few seeds.
func (rng random) volume(n int) *Network {
	w := int(math.Cbrt(float64(n)) + 0.5)
	g, organs := maxFlow(w*w*w), rng.field(float64(w)/2)
	truth, grey := make([]float64, w*w*w), make([]float64, w*w*w)
	for v := range grey {
		truth[v] = math.Tanh(2 * organs(float64(v%w), float64(v/w%w), float64(v/w/w)))
		grey[v] = truth[v] + 0.6*rng.NormFloat64()
	}
	for v := range grey {
		if math.Abs(truth[v]) > 0.95 && rng.IntN(2000) == 0 {
			g.pull(v, int64(math.Copysign(1000, truth[v])))
		} else {
			g.pull(v, int64(math.Round(3*grey[v])))
		}
		for _, step := range []int{1, w, w * w} {
			if v/step%w+1 < w {
				d := grey[v] - grey[v+step]
				g.both(v, v+step, 1+int64(60*math.Exp(-d*d/2)), 0)
			}
		}
	}
	return g
}

// evacuate asks how many people can leave a town by a deadline: a copy of the
// road map for each step of time, with waiting at junctions and exits on the edge.
func (rng random) evacuate(n int) *Network {
	w := max(6, int(math.Cbrt(float64(n)/4)))
	size := w * w
	steps := max(2, n/size)
	g, roads := maxFlow(size*steps), rng.streets(w)
	for v := range size {
		if rng.IntN(3) == 0 {
			g.add(g.source, v, 1+int64(rng.logNormal(60, 0.8)), 0)
		}
	}
	for t := range steps {
		for _, s := range roads {
			if then := t + 1 + int(s.metres/[]float64{80, 150, 300}[s.class]); then < steps {
				lanes := []int64{4, 12, 30}[s.class]
				g.add(t*size+s.u, then*size+s.v, lanes, 0)
				g.add(t*size+s.v, then*size+s.u, lanes, 0)
			}
		}
		for v := range size {
			if t+1 < steps {
				g.add(t*size+v, (t+1)*size+v, 1000, 0)
			}
			if x, y := v%w, v/w; x == 0 && y%8 == 4 || y == 0 && x%8 == 4 {
				g.add(t*size+v, g.sink, 30, 0)
			}
		}
	}
	return g
}

// social is one step of Goldberg's search for the densest subgraph of a power-law
// graph, with a guess a little above the whole graph's density.
func (rng random) social(n int) *Network {
	const scale = 100
	g, links := maxFlow(n), rng.friendships(n, 4)
	name, degree := rng.Perm(n), make([]int64, n)
	for _, l := range links {
		u, v := name[l[0]], name[l[1]]
		degree[u]++
		degree[v]++
		g.both(u, v, scale, 0)
	}
	guess := scale * int64(len(links)) * 3 / 2 / int64(n)
	for v, d := range degree {
		g.pull(v, scale*d-2*guess)
	}
	return g
}

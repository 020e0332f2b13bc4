package generators

import "math"

// The max-flow shapes in this file are not in the race. They show whether the choice of an engine generalises.

// skewed draws a number below n, and small ones far more often.
func (rng random) skewed(n int) int { return int(float64(n) * math.Pow(rng.Float64(), 3)) }

// projects is project selection: a closure in which each project needs a few tools, and some an earlier project.
func (rng random) projects(n int) *Network {
	const unlimited = 1_000_000_000_000
	g, tools := maxFlow(n), n/2
	for v := range tools {
		g.pull(v, -rng.between(1, 1000))
	}
	for v := tools; v < n; v++ {
		g.pull(v, 1+int64(rng.logNormal(330, 0.8)))
		for range rng.between(2, 6) {
			g.add(v, rng.IntN(tools), unlimited, 0)
		}
		if v > tools && rng.IntN(3) == 0 {
			g.add(v, tools+rng.skewed(v-tools), unlimited, 0)
		}
	}
	return g
}

// roadTerminals is a road map on which one junction in twenty sends or receives, by the district that it lies in.
func (rng random) roadTerminals(n int) *Network {
	w := root(n)
	g, district := maxFlow(w*w), rng.field(float64(w)/4)
	for _, s := range rng.streets(w) {
		g.both(s.u, s.v, []int64{40, 200, 1000}[s.class]+rng.between(0, 20), 0)
	}
	for _, v := range rng.Perm(w * w)[:max(4, n/20)] {
		g.pull(v, int64(30*(district(float64(v%w), float64(v/w), 0)+rng.NormFloat64())))
	}
	return g
}

// timeExpanded copies a ring of 32 sites with shortcuts for each of very many steps. Goods appear at one side, may
// wait, and are wanted at the other, each in seasons of its own.
func (rng random) timeExpanded(n int) *Network {
	const sites = 32
	steps := max(8, n/sites)
	g := maxFlow(sites * steps)
	for v := range sites * steps {
		site, t := v%sites, v/sites
		if season := 1 + math.Sin(float64(t)/(40+float64(site))); site < 4 {
			g.pull(v, int64(season*rng.logNormal(30, 0.5)))
		} else if site/4 == 4 {
			g.pull(v, -int64(season*rng.logNormal(30, 0.5)))
		}
		for lead, hop := range []int{0, 1, sites - 1, 5} {
			if arrival := t + max(lead, 1); arrival < steps {
				g.add(v, arrival*sites+(site+hop)%sites, rng.between(1, []int64{600, 60, 60, 30}[lead]), 0)
			}
		}
	}
	return g
}

// bMatching matches two sides whose nodes each take several partners. A few nodes of either side have most arcs.
func (rng random) bMatching(n int) *Network {
	h := n / 2
	g, name := maxFlow(2*h), rng.Perm(h)
	for u := range h {
		g.pull(u, rng.between(1, 4))
		g.pull(h+u, -rng.between(1, 4))
		for range min(1+int(rng.logNormal(5, 1)), h) {
			g.add(u, h+name[rng.skewed(h)], 1, 0)
		}
	}
	return g
}

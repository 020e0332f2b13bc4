package generators

import (
	"math"
	"slices"
)

// The min-cost shapes in this file are not in the race. They show whether the choice of an engine generalises.

// horizon plans for eight sites over a very long time. Two of them produce, and all keep stock, ship to each other
// with a lead time, and may lose sales.
func (rng random) horizon(n int) *Network {
	const sites, plants = 8, 2
	periods := n / sites
	g := minCostWithEnds(sites * periods)
	for v := range sites * periods {
		site, t := v%sites, v/sites
		if site < plants {
			g.add(g.source, v, rng.between(250, 400), rng.between(80, 120))
		} else {
			demand := 1 + int64(rng.logNormal(90, 0.4)*(1+0.5*math.Sin(float64(t)/58)))
			g.send(g.source, v, demand)
			g.add(g.source, v, demand, 2000)
		}
		if t+1 < periods {
			g.add(v, v+sites, 5000, rng.between(1, 4))
		}
		for _, step := range []int{1, 2, 5} {
			if arrival := t + step/2; arrival < periods {
				g.add(v, arrival*sites+(site+step)%sites, rng.between(100, 300), rng.between(5, 40))
			}
		}
	}
	return g
}

// intervals is weighted interval scheduling: each machine is a unit of flow along the time line, and each job is an
// arc that pays.
func (rng random) intervals(n int) *Network {
	const machines = 50
	g := minCost(n)
	g.send(0, n-1, machines)
	for t := range n - 1 {
		g.add(t, t+1, machines, 0)
	}
	for range 3 * n {
		start := rng.IntN(n - 1)
		end := min(start+1+int(rng.logNormal(20, 1)), n-1)
		g.add(start, end, 1, -int64(end-start)*rng.between(50, 150))
	}
	return g
}

// lotSizing makes 32 items on one machine with regular time and overtime. Demand is met from stock, late, or not
// at all.
func (rng random) lotSizing(n int) *Network {
	const items, width = 32, 33
	periods := max(2, n/width)
	g := minCostWithEnds(width * periods)
	for t := range periods {
		machine := t*width + items
		g.add(g.source, machine, 45*items, 0)
		g.add(g.source, machine, 15*items, 60)
		for item := range items {
			v, demand := t*width+item, int64(rng.logNormal(40, 0.7)*(1+0.4*math.Sin(float64(t)/8)))
			g.send(g.source, v, demand)
			g.add(g.source, v, demand, 5000)
			g.add(machine, v, 400, rng.between(100, 140))
			if t+1 < periods {
				g.add(v, v+width, 2000, int64(1+item%7))
				g.add(v+width, v, 2000, int64(20+item))
			}
		}
	}
	return g
}

// circulation has no supplies, and a third of its random arcs pay.
func (rng random) circulation(n int) *Network {
	g := minCost(n)
	for range 8 * n {
		u := rng.IntN(n)
		g.add(u, (u+1+rng.IntN(n-1))%n, rng.between(1, 1000), rng.between(-5000, 10000))
	}
	return g
}

// products is a complete transportation problem in which each cost is the product of a number of either end, so
// that all senders rank the receivers alike.
func (rng random) products(n int) *Network {
	h := n / 2
	g, factor := minCost(2*h), make([]int64, 2*h)
	for u, v := range rng.Perm(h) {
		g.send(u, h+v, rng.between(1, 100))
		g.send(u, h+rng.IntN(h), rng.between(0, 100))
		factor[u], factor[h+v] = rng.between(1, 1000), rng.between(1, 1000)
	}
	for u := range h {
		for v := h; v < 2*h; v++ {
			g.add(u, v, 200, factor[u]*factor[v])
		}
	}
	return g
}

// assignWithSlack gives each worker one of ten jobs. There are half as many jobs again, and a slack node fills
// those that nobody takes.
func (rng random) assignWithSlack(n int) *Network {
	workers := 2 * n / 5
	jobs, slack := n-1-workers, n-1
	g := minCost(n)
	for u, job := range rng.Perm(jobs) {
		if u >= workers {
			g.send(slack, workers+job, 1)
			continue
		}
		g.send(u, workers+job, 1)
		g.add(u, workers+job, 1, rng.between(1, 10000))
		for range 9 {
			g.add(u, workers+rng.IntN(jobs), 1, rng.between(1, 10000))
		}
	}
	for job := range jobs {
		g.add(slack, workers+job, 1, 0)
	}
	return g
}

// assignDense is a complete square assignment with random costs.
func (rng random) assignDense(n int) *Network {
	h := n / 2
	g := minCost(2 * h)
	for u := range h {
		g.send(u, h+u, 1)
		for v := range h {
			g.add(u, h+v, 1, rng.between(1, 1_000_000))
		}
	}
	return g
}

// tiers gives each link of a random network a convex cost of four pieces. The arcs are listed tier by tier, so
// those of one link are far apart.
func (rng random) tiers(n int) *Network {
	g := rng.transshipment(n, 4*n)
	links := slices.Clone(g.arcs)
	g.arcs = g.arcs[:0]
	for tier := range int64(4) {
		for _, link := range links {
			g.add(link.from, link.to, (link.capacity+3)/4, link.cost*(1+tier*tier))
		}
	}
	return g
}

// imbalances moves the grey of one noisy image onto that of another, between neighbouring pixels. Most pixels have
// a small supply or demand.
func (rng random) imbalances(n int) *Network {
	w := root(n)
	g, texture := minCost(w*w), rng.field(40)
	jitter := func(c int) int { return min(max(c+int(6*rng.NormFloat64()), 0), w-1) }
	for v := range w * w {
		g.send(v, jitter(v/w)*w+jitter(v%w), rng.between(0, 3))
	}
	for u, v := range gridEdges(w*w, w) {
		g.both(u, v, 3*int64(n), rng.between(1, 5)+int64(10*math.Abs(texture(float64(u%w), float64(u/w), 0))))
	}
	return g
}

// echelons leads from plants through three layers of depots to customers. Each depot has a limited throughput, each
// lane has a big-M capacity, and each shortage a big-M cost.
func (rng random) echelons(n int) *Network {
	const bigM = 1_000_000_000
	sizes := []int{max(2, n/500), max(2, n/100), max(2, n/30), max(2, n/10), n * 7 / 10}
	g := minCostWithEnds(0)
	senders, firstSender := rng.scatter(1), g.source
	for layer, size := range sizes {
		places, near, first := rng.scatter(size), nearest(senders, 5), g.nodes
		isLast := layer == len(sizes)-1
		added := 2 * size // a depot is a node for what enters and one for what leaves
		if isLast {
			added = size
		}
		g.nodes, g.supply = g.nodes+added, append(g.supply, make([]int64, added)...)
		for i, place := range places {
			v := first + i
			for _, u := range near(place) {
				g.add(firstSender+u, v, bigM, 10+int64(5000*place.to(senders[u])))
			}
			if isLast {
				g.send(g.source, v, rng.between(1, 99))
				g.add(g.source, v, bigM, bigM)
			} else {
				g.add(v, v+size, rng.between(30, 90)*int64(sizes[len(sizes)-1])/int64(size), rng.between(10, 60))
			}
		}
		senders, firstSender = places, first+size
	}
	return g
}

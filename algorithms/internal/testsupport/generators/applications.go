package generators

import (
	"cmp"
	"math"
	"slices"
)

func (rng random) logNormal(median, sigma float64) float64 {
	return median * math.Exp(sigma*rng.NormFloat64())
}

// plan is supply-chain planning over 104 weeks: plants with overtime, depots
// and shops, with lead times, holding costs, seasonal demand and lost sales.
func (rng random) plan(n int) *Network {
	const weeks = 104
	sites := max(n/weeks, 8)
	plants, depots := max(2, sites/100), max(3, sites/12)
	shops, source := int64(sites-plants-depots), weeks*sites
	g := &Network{nodes: source + 1, supply: make([]int64, source+1)}
	x, y := make([]float64, sites), make([]float64, sites)
	for v := range sites {
		x[v], y[v] = rng.Float64(), rng.Float64()
	}
	weekly := func(u, v, lead int, capacity, cost int64) {
		for t := range weeks - lead {
			g.add(t*sites+u, (t+lead)*sites+v, capacity, cost)
		}
	}
	lanes := func(v, first, count, choices int, capacity int64, rate float64) {
		distance := func(u int) float64 { return math.Hypot(x[u]-x[v], y[u]-y[v]) }
		senders := make([]int, count)
		for i := range senders {
			senders[i] = first + i
		}
		slices.SortFunc(senders, func(u, w int) int { return cmp.Compare(distance(u), distance(w)) })
		for rank, u := range senders[:min(count, choices)] {
			weekly(u, v, int(4*distance(u))+min(rank, 1), capacity, 20+int64(distance(u)*rate))
		}
	}
	for v := plants + depots; v < sites; v++ {
		mean, peak, margin := rng.logNormal(80, 0.7), rng.NormFloat64()/2, rng.between(3000, 6000)
		for t := range weeks {
			demand := 1 + int64(rng.logNormal(mean, 0.3)*(1+0.5*math.Sin(float64(t)*math.Pi/26+peak)))
			g.supply[source], g.supply[t*sites+v] = g.supply[source]+demand, -demand
			g.add(source, t*sites+v, demand, margin)
		}
		weekly(v, v, 1, int64(3*mean), rng.between(15, 30))
		lanes(v, plants, depots, 3, int64(4*mean), 1500)
	}
	for v, throughput := plants, 100*shops/int64(depots); v < plants+depots; v++ {
		weekly(v, v, 1, 8*throughput, rng.between(4, 10))
		lanes(v, 0, plants, 4, 2*throughput, 500)
	}
	for v := range plants {
		shift, cost := rng.between(80, 130)*shops/int64(plants), rng.between(800, 1200)
		weekly(v, v, 1, 4*shift, rng.between(3, 6))
		for t := range weeks {
			g.add(source, t*sites+v, shift, cost)
			g.add(source, t*sites+v, shift/4, cost*3/2)
		}
	}
	return g
}

// cluster is a scheduler's network. Each task goes to a machine that has its data, to a rack, to anywhere, or waits.
func (rng random) cluster(n int) *Network {
	const slots, perRack = 10, 40
	racks := max(1, n/12/perRack)
	machines := racks * perRack
	firstRack, anywhere, sink := machines, machines+racks, machines+racks+1
	end := sink + 1 + machines*slots*21/20
	g := &Network{nodes: end, supply: make([]int64, end)}
	for r := range racks {
		g.add(anywhere, firstRack+r, slots*perRack, 0)
	}
	for m := range machines {
		g.add(firstRack+m/perRack, m, slots, 0)
		g.add(m, sink, slots, 0)
	}
	for task := sink + 1; task < end; {
		size := min(1+int(rng.logNormal(12, 1.6)), end-task)
		waiting, input, penalty := g.nodes, rng.logNormal(400, 0.8), rng.between(1, 4)*1000
		g.nodes, g.supply = g.nodes+1, append(g.supply, 0)
		g.add(waiting, sink, int64(size), 0)
		for range size {
			remote := 10 + int64(rng.logNormal(input, 0.3))
			g.supply[task], g.supply[sink] = 1, g.supply[sink]-1
			g.add(task, waiting, 1, penalty+rng.between(0, 500))
			g.add(task, anywhere, 1, remote)
			for i := range rng.between(3, 7) {
				m := int(float64(machines) * math.Pow(rng.Float64(), 1.5)) // older machines hold more data
				local := remote * rng.between(10, 80) / 100
				g.add(task, m, 1, local)
				if i < 2 {
					g.add(task, firstRack+m/perRack, 1, (local+remote)/2)
				}
			}
			task++
		}
	}
	return g
}

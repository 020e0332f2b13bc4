package generators

import (
	"math"
	"slices"
)

// The families in this file are min-cost problems modelled on applications.

// plan is supply-chain planning over 104 weeks: plants with overtime, warehouses
// and shops, with lead times, holding costs, seasonal demand and lost sales.
func (rng random) plan(n int) *Network {
	const weeks = 104
	sites := max(n/weeks, 8)
	plants, depots := max(2, sites/100), max(3, sites/12)
	shops := sites - plants - depots
	g, at := minCostWithEnds(weeks*sites), rng.scatter(sites)
	weekly := func(u, v, lead int, capacity, cost int64) {
		for t := range weeks - lead {
			g.add(t*sites+u, (t+lead)*sites+v, capacity, cost)
		}
	}
	lanes := func(v, first, count, choices int, capacity, rate int64) {
		for rank, i := range nearest(at[first:first+count], choices)(at[v]) {
			d := at[v].to(at[first+i])
			weekly(first+i, v, int(4*d)+min(rank, 1), capacity, 20+int64(d*float64(rate)))
		}
	}
	for v := plants + depots; v < sites; v++ {
		mean, peak, margin := rng.logNormal(80, 0.7), rng.NormFloat64()/2, rng.between(3000, 6000)
		for t := range weeks {
			demand := 1 + int64(rng.logNormal(mean, 0.3)*(1+0.5*math.Sin(float64(t)*math.Pi/26+peak)))
			g.send(g.source, t*sites+v, demand)
			g.add(g.source, t*sites+v, demand, margin)
		}
		weekly(v, v, 1, int64(3*mean), rng.between(15, 30))
		lanes(v, plants, depots, 3, int64(4*mean), 1500)
	}
	for v := plants; v < plants+depots; v++ {
		throughput := int64(100 * shops / depots)
		weekly(v, v, 1, 8*throughput, rng.between(4, 10))
		lanes(v, 0, plants, 4, 2*throughput, 500)
	}
	for v := range plants {
		shift, cost := rng.between(80, 130)*int64(shops)/int64(plants), rng.between(800, 1200)
		weekly(v, v, 1, 4*shift, rng.between(3, 6))
		for t := range weeks {
			g.add(g.source, t*sites+v, shift, cost)
			g.add(g.source, t*sites+v, shift/4, cost*3/2)
		}
	}
	return g
}

// road is freight on a road map, like LEMON's ROAD-FLOW: a few depots and
// customers, travel times as costs, capacities by road class, and a dear courier.
func (rng random) road(n int) *Network {
	w := root(n)
	g := minCostWithEnds(w * w)
	for _, s := range rng.streets(w) {
		g.both(s.u, s.v, []int64{40, 100, 300}[s.class], 1+int64(10*s.metres/[]float64{8, 15, 30}[s.class]))
	}
	for range max(2, w/10) {
		from, to, load := rng.IntN(w*w), rng.IntN(w*w), rng.between(40, 160)
		g.send(from, to, load)
		g.add(from, g.source, load, 1000*int64(w))
		g.add(g.source, to, load, 0)
	}
	return g
}

// earthmover is optimal transport between two smooth grey images, like DOTmark:
// every pixel to every pixel, at the squared distance.
func (rng random) earthmover(n int) *Network {
	w := root(n / 2)
	h := w * w
	total := 100000 * int64(h)
	g := minCost(2 * h)
	for side, sign := range []int64{1, -1} {
		grey, sums := rng.field(float64(w)/3), make([]float64, h+1)
		for v := range h {
			sums[v+1] = sums[v] + math.Exp(0.7*grey(float64(v%w), float64(v/w), 0))
		}
		share := func(v int) int64 { return int64(sums[v] / sums[h] * float64(total)) }
		for v := range h {
			g.supply[side*h+v] = sign * (share(v+1) - share(v))
		}
	}
	for u := range h {
		for v := range h {
			dx, dy := u%w-v%w, u/w-v/w
			g.add(u, h+v, total, int64(dx*dx+dy*dy))
		}
	}
	return g
}

// tracking is multi-object tracking after Zhang, Li and Nevatia: each detection
// is an arc of negative cost, and a bypass arc leaves the number of tracks free.
func (rng random) tracking(n int) *Network {
	crowd := max(4, root(n)/3)
	g := minCostWithEnds(n / 2 * 2)
	at, speed := rng.scatter(crowd), make([]point, crowd)
	spacing := 1 / math.Sqrt(float64(crowd))
	var frames [][]point
	for seen := 0; seen < n/2; {
		var frame []point
		detect := func(p point, confidence float64) {
			if seen < n/2 {
				g.add(g.source, 2*seen, 1, 6000)
				g.add(2*seen, 2*seen+1, 1, -int64(1000*(confidence+rng.NormFloat64())))
				g.add(2*seen+1, g.sink, 1, 6000)
				frame, seen = append(frame, p), seen+1
			}
		}
		first := seen
		for i, p := range at {
			speed[i] = point{
				0.95*speed[i].x + spacing*rng.NormFloat64()/50, 0.95*speed[i].y + spacing*rng.NormFloat64()/50,
			}
			at[i] = point{p.x + speed[i].x, p.y + speed[i].y}
			if min(at[i].x, at[i].y) < 0 || max(at[i].x, at[i].y) > 1 || rng.IntN(200) == 0 {
				at[i] = rng.scatter(1)[0]
			}
			if rng.IntN(10) > 0 {
				detect(at[i], 2.5)
			}
		}
		for _, ghost := range rng.scatter(1 + crowd/8) {
			detect(ghost, 0)
		}
		for gap, start := 1, first; gap <= min(4, len(frames)); gap++ {
			earlier := frames[len(frames)-gap]
			start -= len(earlier)
			near := nearest(earlier, 3)
			for j, p := range frame {
				for _, i := range near(p) {
					jump := p.to(earlier[i]) / spacing / float64(gap)
					g.add(2*(start+i)+1, 2*(first+j), 1, int64(8000*jump)+1500*int64(gap-1))
				}
			}
		}
		frames = append(frames, frame)
	}
	g.send(g.source, g.sink, int64(n/2))
	g.add(g.source, g.sink, int64(n/2), 0)
	return g
}

// unwrap is Costantini's phase unwrapping of a radar interferogram: residues of
// +-1 where coherence is low, small costs, and a ground node around the border.
func (rng random) unwrap(n int) *Network {
	w := root(n)
	g := minCost(w*w + 1)
	terrain, quality := rng.field(120), rng.field(90)
	phase, weight := make([]float64, (w+1)*(w+1)), make([]int64, (w+1)*(w+1))
	for p := range phase {
		x, y := float64(p%(w+1)), float64(p/(w+1))
		coherence := 1 / (1 + math.Exp(-1-1.5*quality(x, y, 0)))
		phase[p] = 25*terrain(x, y, 0) + 1.6*(1-coherence)*rng.NormFloat64()
		weight[p] = 1 + int64(10*coherence*coherence+rng.Float64())
	}
	loop := func(x, y int) int {
		if min(x, y) < 0 || max(x, y) >= w {
			return w * w
		}
		return y*w + x
	}
	cross := func(p, q, left, right int) {
		g.send(left, right, int64(math.Round((phase[q]-phase[p])/(2*math.Pi))))
		g.both(left, right, int64(n), weight[p]+weight[q])
	}
	for p := range phase {
		x, y := p%(w+1), p/(w+1)
		if x < w {
			cross(p, p+1, loop(x, y-1), loop(x, y))
		}
		if y < w {
			cross(p, p+w+1, loop(x, y), loop(x-1, y))
		}
	}
	return g
}

// cluster is Quincy's and Firmament's scheduling of an oversubscribed cluster: a
// task goes near its data, through a rack, anywhere, or waits at a penalty.
func (rng random) cluster(n int) *Network {
	const slots, perRack = 10, 40
	racks := max(1, n/12/perRack)
	machines := racks * perRack
	tasks := machines * slots * 21 / 20
	firstRack, anywhere, sink := machines, machines+racks, machines+racks+1
	g := minCost(sink + 1 + tasks)
	for r := range racks {
		g.add(anywhere, firstRack+r, slots*perRack, 0)
	}
	for m := range machines {
		g.add(firstRack+m/perRack, m, slots, 0)
		g.add(m, sink, slots, 0)
	}
	for task := sink + 1; task <= sink+tasks; {
		size := min(1+int(rng.logNormal(12, 1.6)), sink+1+tasks-task)
		waiting, input, penalty := g.nodes, rng.logNormal(400, 0.8), rng.between(1, 4)*1000
		g.nodes, g.supply = g.nodes+1, append(g.supply, 0)
		g.add(waiting, sink, int64(size), 0)
		for range size {
			remote := 10 + int64(rng.logNormal(input, 0.3))
			g.send(task, sink, 1)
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

// vehicles is bus scheduling from one depot: a lower bound of 1 on each trip, arcs
// for the connections within an hour, and a big-M cost for each vehicle used.
func (rng random) vehicles(n int) *Network {
	type trip struct{ from, to, start, end int }
	stops, depot := rng.scatter(max(4, root(n))), point{0.5, 0.5}
	near := nearest(stops, 16)
	minutes := func(p, q point) int { return int(90 * p.to(q)) }
	var trips []trip
	for len(trips) < n/2 {
		ends := [2]int{rng.IntN(len(stops)), rng.IntN(len(stops))}
		length, headway := 15+minutes(stops[ends[0]], stops[ends[1]]), 10*int(rng.between(1, 6))
		for side := range 2 {
			for t := 300 + rng.IntN(headway); t < 1380; t += headway {
				trips = append(trips, trip{ends[side], ends[1-side], t, t + length})
				if hour := t / 60; hour == 7 || hour == 8 || hour == 16 || hour == 17 {
					t -= headway / 2
				}
			}
		}
	}
	slices.SortStableFunc(trips, func(a, b trip) int { return a.start - b.start })
	leaving := make([][]int, len(stops))
	for i, t := range trips {
		leaving[t.from] = append(leaving[t.from], i)
	}
	g := minCostWithEnds(2 * len(trips))
	for i, t := range trips {
		g.add(g.source, 2*i, 1, 10*int64(minutes(depot, stops[t.from])))
		g.addBounded(2*i, 2*i+1, 1, 1, 0)
		g.add(2*i+1, g.sink, 1, 10*int64(minutes(stops[t.to], depot)))
		for _, stop := range near(stops[t.to]) {
			empty := minutes(stops[t.to], stops[stop])
			for _, j := range leaving[stop] {
				if gap := trips[j].start - t.end; gap >= empty+3 && gap <= 60 {
					g.add(2*i+1, 2*j, 1, int64(10*empty+2*(gap-empty)))
				}
			}
		}
	}
	g.add(g.sink, g.source, int64(len(trips)), 1000000)
	return g
}

// payments splits one large Lightning payment after Pickhardt and Richter: the
// convex cost of each channel's uncertain balance is five parallel arcs.
func (rng random) payments(n int) *Network {
	g := minCost(n)
	links, liquidity := rng.friendships(n, 2), make([]int64, n)
	for _, l := range links {
		piece := 1 + int64(rng.logNormal(400, 1.4)) // a fifth of the channel, in thousands of satoshis
		for side, v := range l {
			liquidity[v] += 5 * piece
			fee := int64(rng.logNormal(100, 1.2))
			for i := range int64(5) {
				g.add(v, l[1-side], piece, fee+(i+1)*1000000/piece)
			}
		}
	}
	from, to := n/200, n/100+1 // two well-connected merchants
	amount := min(liquidity[from], liquidity[to]) / 2
	g.send(from, to, amount)
	g.add(from, to, amount, 100000000) // what cannot be routed is paid on the chain
	return g
}

// geoassign matches drivers to riders in the plane by distance: each has its 12
// nearest, and one random partner that keeps the problem feasible.
func (rng random) geoassign(n int) *Network {
	h := n / 2
	g := minCost(2 * h)
	drivers, riders := rng.scatter(h), rng.scatter(h)
	near := nearest(riders, 12)
	for u, partner := range rng.Perm(h) {
		g.send(u, h+partner, 1)
		for _, v := range append(near(drivers[u]), partner) {
			g.add(u, h+v, 1, int64(100000*drivers[u].to(riders[v])))
		}
	}
	return g
}

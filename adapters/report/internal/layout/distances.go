package layout

import (
	"math"
	"slices"
)

// mostBoxes is how many nodes can be boxes outside layers without crowding out the arcs.
const mostBoxes = 20

// byDistances makes distances on the page follow those in the graph (stress majorization).
func (g *graph) byDistances() Drawing {
	hops := g.hops()
	points := pivotPlaces(hops)
	for range 150 {
		relax(points, hops)
	}
	g.turnLengthwise(points)
	size := math.Sqrt(float64(len(points)))
	fit(points, Point{min(pageWidth-170, 260*size), min(680, 130*size)}, 1.5)
	if len(points) > mostBoxes {
		return g.dots(points)
	}
	d := Drawing{Nodes: g.boxes()}
	for v, p := range points {
		d.Nodes[v].Centre = p
	}
	separate(d.Nodes, 50)
	return d
}

// hops returns the distances between all pairs of nodes. Pairs without a path get a distance
// that grows with the largest one.
func (g *graph) hops() [][]float64 {
	hops, farthest := make([][]float64, len(g.nodes)), 0.0
	for start := range hops {
		row := slices.Repeat([]float64{-1}, len(hops))
		row[start] = 0
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, v := range g.neighbours[queue[0]] {
				if row[v] < 0 {
					row[v] = row[queue[0]] + 1
					queue = append(queue, v)
					farthest = max(farthest, row[v])
				}
			}
		}
		hops[start] = row
	}
	for _, row := range hops {
		for v := range row {
			if row[v] < 0 {
				row[v] = farthest*0.6 + 1.5
			}
		}
	}
	return hops
}

// pivotPlaces starts from the distances to four nodes that lie far apart, so that the drawing is not folded.
func pivotPlaces(hops [][]float64) []Point {
	farthest := func(score func(v int) float64) (best int) {
		for v := range hops {
			if score(v) > score(best) {
				best = v
			}
		}
		return best
	}
	a := farthest(func(v int) float64 { return hops[0][v] })
	b := farthest(func(v int) float64 { return hops[a][v] })
	c := farthest(func(v int) float64 { return min(hops[a][v], hops[b][v]) + hops[0][v]/1000 })
	d := farthest(func(v int) float64 { return min(hops[a][v], hops[b][v]) + hops[c][v] })
	points := make([]Point, len(hops))
	for v := range points {
		offset := Point{hops[a][v] - hops[b][v], hops[c][v] - hops[d][v]}
		points[v] = offset.times(0.5).plus(spreadDirection(v).times(0.2))
	}
	return points
}

// relax is one step of stress majorization. It moves each node to the weighted mean of the
// places at which it would have the right distance to each other node. Nearer nodes weigh
// more.
func relax(points []Point, hops [][]float64) {
	for v := range points {
		sum, total := Point{}, 0.0
		for u, p := range points {
			if u != v {
				distance := hops[v][u]
				weight := 1 / (distance * distance)
				sum, total = sum.plus(p.plus(points[v].minus(p).unit().times(distance)).times(weight)), total+weight
			}
		}
		if total > 0 {
			points[v] = sum.times(1 / total)
		}
	}
}

// turnLengthwise lays the longest axis across the page, with the first nodes on the left.
func (g *graph) turnLengthwise(points []Point) {
	centre := boundsOf(points).Centre
	var xx, xy, yy, ends float64
	var lean Point
	for v, p := range points {
		p = p.minus(centre)
		xx, xy, yy = xx+p.X*p.X, xy+p.X*p.Y, yy+p.Y*p.Y
		if g.nodes[v].First {
			lean, ends = lean.minus(p), ends+1
		} else if g.nodes[v].Last {
			lean, ends = lean.plus(p), ends+1
		}
	}
	// If no axis is clearly the longest, the direction from the first nodes to the last decides.
	lean = lean.times(math.Sqrt(float64(len(points))) / max(ends, 1))
	sin, cos := math.Sincos(math.Atan2(2*(xy+lean.X*lean.Y), xx+lean.X*lean.X-yy-lean.Y*lean.Y) / 2)
	mirror := math.Copysign(1, lean.X*cos+lean.Y*sin)
	for v, p := range points {
		points[v] = Point{mirror * (p.X*cos + p.Y*sin), p.Y*cos - p.X*sin}
	}
}

package layout

// onMap keeps the given places in proportion, and puts the other nodes beside their neighbours.
func (g *graph) onMap() []Point {
	var known []Point
	for _, n := range g.nodes {
		if n.At != nil {
			known = append(known, Point{n.At.X, -n.At.Y})
		}
	}
	fit(known, Point{pageWidth - 170, 640}, 1)
	points, placed := make([]Point, len(g.nodes)), make([]bool, len(g.nodes))
	bounds := boundsOf(known)
	var queue []int
	for v, n := range g.nodes {
		if n.At != nil {
			points[v] = known[0]
			placed[v] = true
			known = known[1:]
			queue = append(queue, v)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, v := range g.neighbours[queue[0]] {
			if !placed[v] {
				points[v] = g.amidNeighbours(v, points, placed).plus(spreadDirection(v).times(50))
				placed[v] = true
				queue = append(queue, v)
			}
		}
	}
	unplaced := 0
	for v := range points {
		if !placed[v] {
			const perRow = 10
			points[v] = Point{
				bounds.Centre.X + 80*(float64(unplaced%perRow)-perRow/2),
				bounds.Centre.Y + bounds.Half.Y + 60*float64(1+unplaced/perRow),
			}
			unplaced++
		}
	}
	return points
}

func (g *graph) amidNeighbours(v int, points []Point, placed []bool) (mean Point) {
	count := 0.0
	for _, u := range g.neighbours[v] {
		if placed[u] {
			count++
			mean = mean.toward(points[u], 1/count)
		}
	}
	return mean
}

// fit scales points into a size, stretching one axis at most by the given factor more than the other.
func fit(points []Point, size Point, stretch float64) {
	bounds := boundsOf(points)
	extent := max(bounds.Half.X, bounds.Half.Y)
	if extent == 0 {
		clear(points)
		return
	}
	x, y := size.X/2/max(bounds.Half.X/extent, 1e-9), size.Y/2/max(bounds.Half.Y/extent, 1e-9)
	x, y = min(x, y*stretch), min(y, x*stretch)
	for i, p := range points {
		p = p.minus(bounds.Centre)
		points[i] = Point{p.X / extent * x, p.Y / extent * y}
	}
}

package generators

import (
	"cmp"
	"math"
	"slices"
)

// This file draws what several families stand on: points, smooth fields, road maps and social graphs.

type point struct{ x, y float64 }

func (p point) to(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// scatter draws n points in the unit square.
func (rng random) scatter(n int) []point {
	points := make([]point, n)
	for i := range points {
		points[i] = point{rng.Float64(), rng.Float64()}
	}
	return points
}

// nearest indexes points of the unit square, and returns a search for the k
// that lie nearest to a place, the nearest first.
func nearest(points []point, k int) func(point) []int {
	k = min(k, len(points))
	w := max(1, root(len(points)/k))
	cell := func(c float64) int { return min(max(int(c*float64(w)), 0), w-1) }
	cells := make([][]int, w*w)
	for i, p := range points {
		c := cell(p.y)*w + cell(p.x)
		cells[c] = append(cells[c], i)
	}
	return func(p point) []int {
		for r := 1; ; r++ {
			var found []int
			for y := max(cell(p.y)-r, 0); y <= min(cell(p.y)+r, w-1); y++ {
				for x := max(cell(p.x)-r, 0); x <= min(cell(p.x)+r, w-1); x++ {
					for _, i := range cells[y*w+x] {
						if r >= w || p.to(points[i])*float64(w) <= float64(r) {
							found = append(found, i)
						}
					}
				}
			}
			if len(found) >= k {
				slices.SortStableFunc(found, func(i, j int) int {
					return cmp.Compare(p.to(points[i]), p.to(points[j]))
				})
				return found[:k]
			}
		}
	}
}

// field returns a smooth random function of space with mean 0 and variance 1,
// whose features are about a wavelength apart.
func (rng random) field(wavelength float64) func(x, y, z float64) float64 {
	var waves [8][4]float64
	for i := range waves {
		k := math.Pi / wavelength
		waves[i] = [4]float64{
			k * rng.NormFloat64(), k * rng.NormFloat64(), k * rng.NormFloat64(), 2 * math.Pi * rng.Float64(),
		}
	}
	return func(x, y, z float64) (sum float64) {
		for _, w := range waves {
			sum += math.Sin(w[0]*x+w[1]*y+w[2]*z+w[3]) / 2
		}
		return sum
	}
}

type street struct {
	u, v, class int // class 0 is local, 1 arterial, 2 highway
	metres      float64
}

// streets lays a connected planar road map on w by w jittered junctions. Every
// 8th line is an arterial, every 64th a highway, and half the rest is missing.
func (rng random) streets(w int) []street {
	at, group := rng.scatter(w*w), make([]int, w*w)
	for v := range at {
		at[v], group[v] = point{float64(v%w) + 0.8*at[v].x, float64(v/w) + 0.8*at[v].y}, v
	}
	find := func(v int) int {
		for ; group[v] != v; v = group[v] {
			group[v] = group[group[v]]
		}
		return v
	}
	var all []street
	for _, e := range rng.Perm(2 * w * w) {
		u := e / 2
		v, line, class := u+1, u/w, 0
		if e%2 == 1 {
			v, line = u+w, u%w
		}
		if v >= w*w || e%2 == 0 && v%w == 0 {
			continue
		}
		if line%64 == 20 {
			class = 2
		} else if line%8 == 4 {
			class = 1
		}
		if a, b := find(u), find(v); a != b || class > 0 || rng.IntN(6) == 0 {
			group[a] = b
			all = append(all, street{u, v, class, 150 * at[u].to(at[v])})
		}
	}
	slices.SortFunc(all, func(a, b street) int { return cmp.Or(a.u-b.u, a.v-b.v) })
	return all
}

// friendships grows a scale-free graph by preferential attachment. Most
// newcomers make a few links and some make many.
func (rng random) friendships(n int, median float64) [][2]int {
	links := [][2]int{{1, 0}}
	for v := 2; v < n; v++ {
		var friends []int
		for range min(1+int(rng.logNormal(median, 1)), v) {
			friends = append(friends, links[rng.IntN(len(links))][rng.IntN(2)])
		}
		slices.Sort(friends)
		for _, u := range slices.Compact(friends) {
			links = append(links, [2]int{v, u})
		}
	}
	return links
}

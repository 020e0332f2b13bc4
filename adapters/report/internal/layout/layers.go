package layout

import (
	"cmp"
	"slices"
)

const (
	// At most mostLayers layers fit across the page. A longer graph is folded into rows, provided
	// that no layer has more than thinLayer nodes.
	mostLayers, thinLayer = 14, 3
	// A layer holds at most mostInLayer nodes, and mostBoxesInLayer boxes.
	mostInLayer, mostBoxesInLayer = 40, 18
)

// inLayers draws the graph from left to right along its arcs, unless it is too long or too wide for that.
func (g *graph) inLayers() (Drawing, bool) {
	layers := g.layers()
	tallest := len(slices.MaxFunc(layers, func(a, b []int) int { return len(a) - len(b) }))
	if tallest > mostInLayer || len(layers) > mostLayers && tallest > thinLayer {
		return Drawing{}, false
	}
	across := len(layers)
	if across > mostLayers {
		across = 8
	}
	d, widest := Drawing{Nodes: g.boxes()}, make([]float64, across)
	for i, layer := range layers {
		for _, v := range layer {
			widest[column(i, across)] = max(widest[column(i, across)], 2*d.Nodes[v].Half.X)
		}
	}
	freeWidth := pageWidth - 40
	for _, width := range widest {
		freeWidth -= width
	}
	gap, pitch := min(max(freeWidth/float64(max(across-1, 1)), 70), 480), max(56, min(110, 520/float64(tallest)))
	if overflow := gap*float64(across-1) - freeWidth; overflow > pageWidth/6 || tallest > mostBoxesInLayer {
		d = g.dots(make([]Point, len(g.nodes)))
		gap = (pageWidth - 160) / float64(max(across-1, 1))
		pitch = max(26, min(90, 620/float64(tallest)))
		clear(widest)
	}
	grid := grid{layers: layers, shapes: d.Nodes, across: across, tallest: tallest, pitch: pitch}
	for i, x := 0, 0.0; i < across; i++ {
		grid.x = append(grid.x, x+widest[i]/2)
		x += widest[i] + gap
	}
	g.reduceCrossings(&grid)
	return d, true
}

// column folds the layers into rows that run left and right in turn.
func column(layer, across int) int {
	if layer/across%2 == 1 {
		return across - 1 - layer%across
	}
	return layer % across
}

// layers puts each node one layer past the farthest that leads to it.
func (g *graph) layers() [][]int {
	next, depth, last := g.acyclicArcs(), make([]int, len(g.nodes)), 0
	entered := make([]bool, len(g.nodes))
	for changed := true; changed; {
		changed = false
		for u := range next {
			for _, v := range next[u] {
				entered[v] = true
				if depth[v] <= depth[u] {
					depth[v], last, changed = depth[u]+1, max(last, depth[u]+1), true
				}
			}
		}
	}
	layers := make([][]int, last+1)
	for v, n := range g.nodes {
		if len(next[v]) == 0 && n.Last && last < mostLayers {
			depth[v] = last
		} else if len(next[v]) > 0 && !entered[v] && (!n.First || last >= mostLayers) {
			depth[v] = depth[slices.MinFunc(next[v], func(a, b int) int { return depth[a] - depth[b] })] - 1
		}
		layers[depth[v]] = append(layers[depth[v]], v)
	}
	return layers
}

// acyclicArcs goes through the arcs by rank, and keeps those that close no cycle. A link
// without a direction is kept only if it connects a node that has no other arc.
func (g *graph) acyclicArcs() [][]int {
	next, tied, exists := make([][]int, len(g.nodes)), make([]bool, len(g.nodes)), map[[2]int]int{}
	for _, a := range g.arcs {
		exists[[2]int{a.From, a.To}] = max(exists[[2]int{a.From, a.To}], a.Rank+1)
	}
	var loose []Arc
	keep := func(from, to int) {
		entersFirst := g.nodes[to].First && !g.hasRankedLink(from)
		if !reaches(next, to, from) && (!entersFirst || !tied[from]) {
			next[from], tied[from], tied[to] = append(next[from], to), true, true
		}
	}
	for _, i := range byRank(len(g.arcs), func(i int) int { return g.arcs[i].Rank }) {
		if a := g.arcs[i]; a.TwoWay || a.Rank == 0 && exists[[2]int{a.To, a.From}] > 0 {
			loose = append(loose, a)
		} else if a.Rank > 0 || !g.hasRankedLink(a.From) || !g.hasRankedLink(a.To) {
			keep(a.From, a.To)
		}
	}
	for v, n := range g.nodes {
		tied[v] = tied[v] || n.First
	}
	for grown := true; grown; {
		before := slices.Clone(tied)
		for _, a := range loose {
			if before[a.From] && !before[a.To] {
				keep(a.From, a.To)
			} else if before[a.To] && !before[a.From] {
				keep(a.To, a.From)
			}
		}
		grown = !slices.Equal(before, tied)
	}
	return next
}

// hasRankedLink reports whether a node has an arc with a positive rank. Such arcs decide its layer.
func (g *graph) hasRankedLink(v int) bool {
	return slices.ContainsFunc(g.neighbours[v], func(u int) bool { return g.weight(u, v) > 1 })
}

func reaches(next [][]int, from, to int) bool {
	seen := make([]bool, len(next))
	seen[from] = true
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, v := range next[queue[0]] {
			if !seen[v] {
				seen[v] = true
				queue = append(queue, v)
			}
		}
	}
	return seen[to]
}

// grid turns the order within layers into places.
type grid struct {
	layers          [][]int
	shapes          []NodeShape
	x               []float64
	across, tallest int
	pitch           float64
}

func (r *grid) place(i int) {
	layer, height := r.layers[i], r.pitch*float64(r.tallest)
	step := min(height/float64(len(layer)), 1.7*r.pitch)
	for k, v := range layer {
		r.shapes[v].Centre = Point{
			r.x[column(i, r.across)], float64(i/r.across)*height + step*(float64(k)-float64(len(layer)-1)/2),
		}
	}
}

// reduceCrossings orders each layer by where its nodes' neighbours lie, and then swaps nodes while that helps.
func (g *graph) reduceCrossings(r *grid) {
	depth, pull := make([]int, len(g.nodes)), make([]float64, len(g.nodes))
	for i, layer := range r.layers {
		r.place(i)
		for _, v := range layer {
			depth[v] = i
		}
	}
	for sweep := range 9 {
		for k := range r.layers {
			i, side := k, -1
			if sweep%2 == 1 {
				i, side = len(r.layers)-1-k, 1
			}
			for _, v := range r.layers[i] {
				sum, weight := r.shapes[v].Centre.Y*0.01, 0.01
				for _, u := range g.neighbours[v] {
					if cmp.Compare(depth[u], i) == side {
						w := float64(g.weight(u, v) * g.weight(u, v))
						sum, weight = sum+w*r.shapes[u].Centre.Y, weight+w
					}
				}
				pull[v] = sum / weight
			}
			slices.SortStableFunc(r.layers[i], func(a, b int) int { return cmp.Compare(pull[a], pull[b]) })
			r.place(i)
		}
	}
	for improved, round := true, 0; improved && round < 4; round++ {
		improved = false
		for _, layer := range r.layers {
			for k := 1; k < len(layer); k++ {
				if g.swapIfClearer(r.shapes, layer[k-1], layer[k]) {
					layer[k-1], layer[k], improved = layer[k], layer[k-1], true
				}
			}
		}
	}
}

func (g *graph) swapIfClearer(shapes []NodeShape, u, v int) bool {
	clutter := func() (count int) {
		for _, end := range []int{u, v} {
			for _, other := range g.neighbours[end] {
				count += g.linkClutter(shapes, [2]int{end, other}, g.links)
			}
		}
		return count
	}
	before := clutter()
	shapes[u].Centre, shapes[v].Centre = shapes[v].Centre, shapes[u].Centre
	if clutter() < before {
		return true
	}
	shapes[u].Centre, shapes[v].Centre = shapes[v].Centre, shapes[u].Centre
	return false
}

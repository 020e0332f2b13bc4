// Package layout places the nodes, arcs and labels of a small graph on a page.
// It uses no randomness, so one graph always gives one drawing.
package layout

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// pageWidth is the width at which one unit is about one pixel of the report.
const pageWidth = 980.0

// Font sizes, which the style sheet repeats.
const nameSize, noteSize, arcLabelSize = 13.0, 11.0, 11.0

// Node is a node to draw. Those of a higher Rank get their labels first.
type Node struct {
	Name, Note string
	Rank       int
	// First and Last ask for the left and the right end of the drawing.
	First, Last bool
	// At is its place on a map, with y growing upward, or nil.
	At *Point
}

// Arc is an arc to draw. Those of a higher Rank shape the drawing and get their labels first.
type Arc struct {
	From, To int
	Label    string
	Width    float64
	Rank     int
	// TwoWay arcs have no direction and no arrow.
	TwoWay bool
}

// Drawing has a shape for each node and each arc.
type Drawing struct {
	Bounds Box
	Nodes  []NodeShape
	Arcs   []ArcShape
	// Dots says that nodes are dots with labels beside them, and not boxes with labels inside.
	Dots bool
}

// NodeShape is where a node is drawn. Label is nil where there is no room for it.
type NodeShape struct {
	Box
	Label *Box
}

// ArcShape is where an arc is drawn. Arrow and Label may be nil.
type ArcShape struct {
	Curve Curve
	Arrow []Point
	Label *Box
}

type graph struct {
	nodes []Node
	arcs  []Arc
	// links are the pairs of different nodes that arcs join, and neighbours lists the same by node.
	links      [][2]int
	neighbours [][]int
	// ranked marks the links that have an arc with a positive rank.
	ranked map[[2]int]bool
}

// Draw lays out a graph of at least one node: on a map if any node has a place,
// and else in layers or by distances, whichever is clearer.
func Draw(nodes []Node, arcs []Arc) Drawing {
	g := newGraph(nodes, arcs)
	var d Drawing
	if slices.ContainsFunc(nodes, func(n Node) bool { return n.At != nil }) {
		d = g.dots(g.onMap())
	} else {
		d = g.byDistances()
		// Layers read better, which is worth some crossings.
		if layered, ok := g.inLayers(); ok && g.clutter(layered.Nodes) <= 2*g.clutter(d.Nodes)+6*len(g.links)+32 {
			d = layered
		}
	}
	g.route(&d)
	g.label(&d)
	d.measure()
	return d
}

func newGraph(nodes []Node, arcs []Arc) *graph {
	g := &graph{nodes: nodes, arcs: arcs, neighbours: make([][]int, len(nodes)), ranked: map[[2]int]bool{}}
	seen := map[[2]int]bool{}
	for _, a := range arcs {
		if a.Rank > 0 {
			g.ranked[a.link()] = true
		}
		if link := a.link(); a.From != a.To && !seen[link] {
			seen[link] = true
			g.links = append(g.links, link)
			g.neighbours[a.From] = append(g.neighbours[a.From], a.To)
			g.neighbours[a.To] = append(g.neighbours[a.To], a.From)
		}
	}
	return g
}

func (a Arc) link() [2]int { return [2]int{min(a.From, a.To), max(a.From, a.To)} }

// weight says how much it matters that the link between two nodes is easy to follow.
func (g *graph) weight(u, v int) int {
	if g.ranked[[2]int{min(u, v), max(u, v)}] {
		return 4
	}
	return 1
}

// clutter scores how hard a drawing is to read. It counts crossings and, more heavily, links
// that run through a node.
func (g *graph) clutter(shapes []NodeShape) (count int) {
	for i, link := range g.links {
		count += g.linkClutter(shapes, link, g.links[:i])
	}
	return count
}

func (g *graph) linkClutter(shapes []NodeShape, link [2]int, others [][2]int) (count int) {
	p, q := shapes[link[0]].Centre, shapes[link[1]].Centre
	for _, other := range others {
		if segmentsCross(p, q, shapes[other[0]].Centre, shapes[other[1]].Centre) {
			count += g.weight(other[0], other[1])
		}
	}
	for v := range shapes {
		if v != link[0] && v != link[1] && shapes[v].touches(p, q) {
			count += 8
		}
	}
	return count * g.weight(link[0], link[1])
}

// dots spreads the points just enough to tell them apart.
func (g *graph) dots(points []Point) Drawing {
	radius := max(2.5, min(8, 70/math.Sqrt(float64(len(points)))))
	d := Drawing{Dots: true, Nodes: make([]NodeShape, len(points))}
	for v, p := range points {
		d.Nodes[v].Box = Box{p, Point{radius, radius}}
	}
	separate(d.Nodes, max(3, min(34, 260/math.Sqrt(float64(len(points)))-2*radius)))
	return d
}

// boxes gives each node a box that holds its label.
func (g *graph) boxes() []NodeShape {
	shapes := make([]NodeShape, len(g.nodes))
	for v, n := range g.nodes {
		half := n.labelHalf()
		shapes[v].Half = Point{max(half.X+10, 16), half.Y + 6}
	}
	return shapes
}

// separate pushes shapes apart until each has a gap around it.
func separate(shapes []NodeShape, gap float64) {
	for moved, round := true, 0; moved && round < 60; round++ {
		moved = false
		for u := range shapes {
			for v := range u {
				a, b := &shapes[u], &shapes[v]
				if !a.overlaps(b.Box, gap) {
					continue
				}
				push := a.Centre.minus(b.Centre).plus(spreadDirection(u).times(0.5)).unit().times(gap/8 + 0.5)
				a.Centre, b.Centre, moved = a.Centre.plus(push), b.Centre.minus(push), true
			}
		}
	}
}

func (d *Drawing) measure() {
	bounds := d.Nodes[0].Box
	for _, n := range d.Nodes {
		bounds = bounds.union(n.Box)
		if n.Label != nil {
			bounds = bounds.union(*n.Label)
		}
	}
	for _, a := range d.Arcs {
		for _, t := range []float64{0.25, 0.5, 0.75} {
			bounds = bounds.union(Box{a.Curve.at(t), Point{8, 8}})
		}
		if a.Label != nil {
			bounds = bounds.union(*a.Label)
		}
	}
	d.Bounds = Box{bounds.Centre, Point{max(bounds.Half.X+16, pageWidth/2), bounds.Half.Y + 20}}
}

func (n Node) labelHalf() Point {
	half := Point{max(textWidth(n.Name, nameSize), textWidth(n.Note, noteSize)) / 2, 8}
	if n.Note != "" {
		half.Y += 7
	}
	return half
}

// textWidth estimates generously, since the reader's font is unknown.
func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		switch {
		case r > 0x2e7f || strings.ContainsRune("mwMW@…", r):
			width += 1
		case strings.ContainsRune("iIjlft.,:;'/ ", r):
			width += 0.37
		case unicode.IsUpper(r):
			width += 0.74
		default:
			width += 0.62
		}
	}
	return width * size
}

// byRank returns the indices up to count, highest rank first.
func byRank(count int, rank func(i int) int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return rank(j) - rank(i) })
	return order
}

package layout

import (
	"cmp"
	"math"
	"slices"
)

// Arcs bend around nodes only in drawings of at most mostSwerving arcs. In larger ones,
// detours add to the crowding.
const mostSwerving = 300

// route gives each arc a curve that keeps apart from others between the same nodes.
func (g *graph) route(d *Drawing) {
	bundles := map[[2]int][]int{}
	for i, a := range g.arcs {
		bundles[a.link()] = append(bundles[a.link()], i)
	}
	d.Arcs = make([]ArcShape, len(g.arcs))
	for link, bundle := range bundles { // each is routed without regard to the others
		p, q := g.port(d, link[0], link[1]), g.port(d, link[1], link[0])
		spacing, swerve := 0.0, 0.0
		for _, i := range bundle {
			spacing = max(spacing, g.arcs[i].Width+min(18, q.minus(p).length()/9))
		}
		spacing = min(spacing, 160/float64(len(bundle)))
		if len(g.arcs) <= mostSwerving && link[0] != link[1] {
			swerve = d.swerve(link, p, q)
		}
		for k, i := range bundle {
			curve := bowed(p, q, swerve+spacing*(float64(k)-float64(len(bundle)-1)/2))
			if link[0] == link[1] {
				curve = loop(d.Nodes[link[0]].Box, float64(k)*min(16, 80/float64(len(bundle))))
			} else if g.arcs[i].From != link[0] {
				curve = curve.reversed()
			}
			d.Arcs[i] = d.trim(curve, g.arcs[i])
		}
	}
}

// port returns the point in node v at which its link with u aims. The links on
// one side of a box are spread along that side, so that their arrows stay apart.
func (g *graph) port(d *Drawing, v, u int) Point {
	box := d.Nodes[v].Box
	side := func(u int) float64 {
		if dx := d.Nodes[u].Centre.X - box.Centre.X; math.Abs(dx) > box.Half.X+d.Nodes[u].Half.X+30 {
			return math.Copysign(1, dx)
		}
		return 0
	}
	if d.Dots || side(u) == 0 {
		return box.Centre
	}
	slope := func(u int) float64 { return d.Nodes[u].Centre.minus(box.Centre).unit().Y }
	beside := slices.DeleteFunc(slices.Clone(g.neighbours[v]), func(w int) bool { return side(w) != side(u) })
	slices.SortStableFunc(beside, func(a, b int) int { return cmp.Compare(slope(a), slope(b)) })
	step := min(14, 2*(box.Half.Y-5)/float64(len(beside)))
	return box.Centre.plus(Point{
		side(u) * (box.Half.X - 8), step * (float64(slices.Index(beside, u)) - float64(len(beside)-1)/2),
	})
}

// bowed returns a curve whose middle lies to one side of the straight line.
func bowed(p, q Point, bow float64) Curve {
	aside := q.minus(p).unit().perpendicular().times(bow * 4 / 3)
	return Curve{p, p.toward(q, 0.28).plus(aside), p.toward(q, 0.72).plus(aside), q}
}

func loop(node Box, extra float64) Curve {
	width, height := 42+extra, node.Half.Y+48+extra*4/3
	return Curve{
		node.Centre, node.Centre.plus(Point{-width, -height}), node.Centre.plus(Point{width, -height}), node.Centre,
	}
}

// swerve returns the least bow with which a link touches the fewest other nodes.
func (d *Drawing) swerve(link [2]int, p, q Point) (best float64) {
	fewest, clearance := math.MaxInt, min(18, d.Nodes[link[0]].Half.Y)
	for k := 0; k < 17 && fewest > 0; k++ {
		bow := float64((k+1)/2) * 14 * float64(1-k%2*2)
		if math.Abs(bow) > q.minus(p).length()*0.4 {
			break
		}
		touched, path := 0, polyline(bowed(p, q, bow))
		for v, n := range d.Nodes {
			if v != link[0] && v != link[1] && path.touches(Box{n.Centre, n.Half.plus(Point{clearance, clearance})}) {
				touched++
			}
		}
		if touched < fewest {
			best, fewest = bow, touched
		}
	}
	return best
}

// path approximates a curve by straight segments.
type path [7]Point

func polyline(c Curve) (p path) {
	for i := range p {
		p[i] = c.at(float64(i) / float64(len(p)-1))
	}
	return p
}

func (p *path) touches(b Box) bool {
	for i := 1; i < len(p); i++ {
		if b.touches(p[i-1], p[i]) {
			return true
		}
	}
	return false
}

// trim starts the curve at the rim of its first node, and ends it in an arrow at the rim of its second.
func (d *Drawing) trim(c Curve, a Arc) ArcShape {
	to := d.Nodes[a.To]
	c = c.cutEnd(func(p Point) bool {
		if d.Dots {
			return p.minus(to.Centre).length() < to.Half.X+1.5
		}
		return to.contains(p, 2)
	})
	shape := ArcShape{}
	if !a.TwoWay {
		tip := c[3]
		length := min(min(7, to.Half.Y+2)+a.Width*0.9, max(c.at(0.5).minus(tip).length()*0.9, 1))
		c = c.cutEnd(func(p Point) bool { return p.minus(tip).length() < length })
		back := c[3].minus(tip).unit()
		base, wing := c[3].plus(back.times(0.6)), back.perpendicular().times(a.Width*0.68+min(3, to.Half.Y/2))
		shape.Arrow = []Point{tip, base.plus(wing), base.minus(wing)}
	}
	// The tail runs on under the node, so that a wide arc leaves no wedge open.
	shape.Curve = c.reversed().cutEnd(func(p Point) bool {
		return d.Nodes[a.From].contains(p, -min(8, d.Nodes[a.From].Half.Y))
	}).reversed()
	return shape
}

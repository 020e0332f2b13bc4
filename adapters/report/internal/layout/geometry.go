package layout

import "math"

// Point is a place on the page, with y growing downward.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point { return Point{p.X * k, p.Y * k} }
func (p Point) length() float64       { return math.Sqrt(p.X*p.X + p.Y*p.Y) }
func (p Point) perpendicular() Point  { return Point{-p.Y, p.X} }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

func (p Point) toward(q Point, t float64) Point { return p.plus(q.minus(p).times(t)) }

func (p Point) unit() Point {
	if length := p.length(); length > 0 {
		return p.times(1 / length)
	}
	return Point{1, 0}
}

// spreadDirection returns unit vectors that spread evenly for any run of k.
func spreadDirection(k int) Point {
	const goldenAngle = 2.399963229728653
	sin, cos := math.Sincos(float64(k) * goldenAngle)
	return Point{cos, sin}
}

// Box is a rectangle by its centre and half its size.
type Box struct{ Centre, Half Point }

func (b Box) contains(p Point, margin float64) bool {
	return math.Abs(p.X-b.Centre.X) < b.Half.X+margin && math.Abs(p.Y-b.Centre.Y) < b.Half.Y+margin
}

func (b Box) overlaps(c Box, margin float64) bool {
	return Box{b.Centre, b.Half.plus(c.Half)}.contains(c.Centre, margin)
}

func (b Box) union(c Box) Box {
	low := Point{min(b.Centre.X-b.Half.X, c.Centre.X-c.Half.X), min(b.Centre.Y-b.Half.Y, c.Centre.Y-c.Half.Y)}
	high := Point{max(b.Centre.X+b.Half.X, c.Centre.X+c.Half.X), max(b.Centre.Y+b.Half.Y, c.Centre.Y+c.Half.Y)}
	return Box{low.times(0.5).plus(high.times(0.5)), high.times(0.5).minus(low.times(0.5))}
}

func boundsOf(points []Point) Box {
	bounds := Box{Centre: points[0]}
	for _, p := range points {
		bounds = bounds.union(Box{Centre: p})
	}
	return bounds
}

// Curve is a cubic Bézier curve.
type Curve [4]Point

func (c Curve) at(t float64) Point {
	head, _ := c.split(t)
	return head[3]
}

func (c Curve) split(t float64) (head, tail Curve) {
	a, b, d := c[0].toward(c[1], t), c[1].toward(c[2], t), c[2].toward(c[3], t)
	e, f := a.toward(b, t), b.toward(d, t)
	middle := e.toward(f, t)
	return Curve{c[0], a, e, middle}, Curve{middle, f, d, c[3]}
}

func (c Curve) reversed() Curve { return Curve{c[3], c[2], c[1], c[0]} }

// cutEnd drops the end of the curve that lies inside a shape, and at most half of it.
func (c Curve) cutEnd(inside func(Point) bool) Curve {
	out, in := 0.5, 1.0
	for range 14 {
		if t := (out + in) / 2; inside(c.at(t)) {
			in = t
		} else {
			out = t
		}
	}
	head, _ := c.split(out)
	return head
}

func segmentsCross(a, b, c, d Point) bool {
	const slack = 1e-6 // segments that share an end do not cross
	ab, cd := b.minus(a), d.minus(c)
	return ab.cross(c.minus(a))*ab.cross(d.minus(a)) < -slack && cd.cross(a.minus(c))*cd.cross(b.minus(c)) < -slack
}

// touches reports whether the segment from p to q meets the box.
func (b Box) touches(p, q Point) bool {
	along := q.minus(p)
	return b.overlaps(Box{p.toward(q, 0.5), Point{math.Abs(along.X) / 2, math.Abs(along.Y) / 2}}, 0) &&
		math.Abs(along.cross(b.Centre.minus(p))) < b.Half.X*math.Abs(along.Y)+b.Half.Y*math.Abs(along.X)
}

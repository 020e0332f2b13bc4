package layout

import (
	"math"
	"slices"
)

// mostLabels bounds the labels of nodes, and those of arcs, that are tried.
const mostLabels = 160

// page records what has been drawn so far, so that labels can avoid it.
type page struct {
	taken []Box
	paths []path
	arcs  []Arc
}

// label places the labels that fit, the highest in rank first.
func (g *graph) label(d *Drawing) {
	p := page{arcs: g.arcs}
	for _, n := range d.Nodes {
		p.taken = append(p.taken, n.Box)
	}
	for _, a := range d.Arcs {
		p.paths = append(p.paths, polyline(a.Curve))
		if a.Arrow != nil {
			p.taken = append(p.taken, Box{Centre: boundsOf(a.Arrow).Centre})
		}
	}
	for k, v := range byRank(len(g.nodes), func(v int) int { return g.nodes[v].Rank }) {
		n := &d.Nodes[v]
		if !d.Dots {
			n.Label = &n.Box
		} else if k < mostLabels && (len(g.nodes) <= mostLabels || g.nodes[v].Rank > 0) {
			n.Label = p.placeLabel(around(n.Box, g.nodes[v].labelHalf()))
		}
	}
	for k, i := range byRank(len(g.arcs), func(i int) int { return g.arcs[i].Rank }) {
		if text := g.arcs[i].Label; text != "" && k < mostLabels {
			d.Arcs[i].Label = p.placeLabel(along(d.Arcs[i].Curve, Point{textWidth(text, arcLabelSize)/2 + 4, 8}))
		}
	}
}

func around(node Box, half Point) (places []Box) {
	reach := node.Half.plus(half).plus(Point{4, 3})
	for _, side := range []Point{{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -0.8}, {-1, -0.8}, {1, 0.8}, {-1, 0.8}} {
		places = append(places, Box{node.Centre.plus(Point{side.X * reach.X, side.Y * reach.Y}), half})
	}
	return places
}

func along(c Curve, half Point) (places []Box) {
	for _, t := range []float64{0.52, 0.42, 0.62, 0.33, 0.71, 0.24, 0.8} {
		places = append(places, Box{c.at(t), half})
	}
	return places
}

// placeLabel takes the free place that covers the fewest arcs, or returns nil if none is free.
// Arcs with a positive rank count more.
func (p *page) placeLabel(places []Box) (best *Box) {
	fewest := math.MaxInt
	for _, place := range places {
		if slices.ContainsFunc(p.taken, func(b Box) bool { return b.overlaps(place, 2) }) {
			continue
		}
		covered := 0
		for i := range p.paths {
			if p.paths[i].touches(place) {
				covered += 1 + 4*min(p.arcs[i].Rank, 1)
			}
		}
		if covered < fewest {
			best, fewest = &place, covered
		}
	}
	if best != nil {
		p.taken = append(p.taken, *best)
	}
	return best
}

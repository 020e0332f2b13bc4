package report

import (
	"math"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/report/internal/layout"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// places reads the nodes' coordinates from their columns.
type places struct {
	x, y       *flow.Texts // y is nil where x holds both
	geographic bool
}

// findPlaces returns nil unless most nodes have coordinates.
func findPlaces(net *flow.Network) *places {
	column := func(names ...string) *flow.Texts {
		for _, name := range names {
			for i := range net.NodeTable.Columns {
				if c := &net.NodeTable.Columns[i]; c.Role == "" && plainName(c.Name) == name {
					return &c.Cells
				}
			}
		}
		return nil
	}
	var candidates []places
	for _, p := range []places{
		{column("lon", "longitude", "lng", "long"), column("lat", "latitude"), true},
		{column("x", "posx", "xpos", "xcoord", "easting"), column("y", "posy", "ypos", "ycoord", "northing"), false},
	} {
		if p.x != nil && p.y != nil {
			candidates = append(candidates, p)
		}
	}
	if both := column("pos", "position", "coordinates"); both != nil {
		candidates = append(candidates, places{x: both})
	}
	for _, p := range candidates {
		if p.coverMost(net.NumNodes()) {
			return &p
		}
	}
	return nil
}

// coverMost samples the nodes, of which half must have a place, and not all the same.
func (p *places) coverMost(nodes int) bool {
	sampled, placed, distinct := 0, 0, map[layout.Point]bool{}
	for v := 0; v < nodes; v += 1 + nodes/1000 {
		sampled++
		if at := p.at(v); at != nil {
			placed, distinct[*at] = placed+1, true
		}
	}
	return 2*placed >= sampled && len(distinct) > 1
}

// at returns a node's place, or nil. Longitudes and latitudes are projected as on a web map.
func (p *places) at(v int) *layout.Point {
	var fields []string
	if p.y != nil {
		fields = []string{p.x.At(v), p.y.At(v)}
	} else {
		fields = strings.FieldsFunc(p.x.At(v), func(r rune) bool { return strings.ContainsRune("[](),;! ", r) })
	}
	if len(fields) < 2 {
		return nil
	}
	x, y := coordinate(fields[0]), coordinate(fields[1])
	if p.geographic && math.Abs(y) <= 90 {
		y = math.Asinh(math.Tan(max(-85, min(y, 85))*math.Pi/180)) * 180 / math.Pi
	}
	if !(math.Abs(x) < 1e300 && math.Abs(y) < 1e300) { // also NaN
		return nil
	}
	return &layout.Point{X: x, Y: y}
}

func coordinate(text string) float64 {
	x, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

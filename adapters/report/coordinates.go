package report

import (
	"math"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/report/internal/layout"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// coordinates reads the nodes' coordinates from their columns.
type coordinates struct {
	x, y       *flow.Texts // y is nil where x holds both
	geographic bool
}

// findCoordinates returns nil unless most nodes have coordinates.
func findCoordinates(net *flow.Network) *coordinates {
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
	var candidates []coordinates
	for _, p := range []coordinates{
		{column(roles.Geographic.X...), column(roles.Geographic.Y...), true},
		{column(roles.Planar.X...), column(roles.Planar.Y...), false},
	} {
		if p.x != nil && p.y != nil {
			candidates = append(candidates, p)
		}
	}
	if both := column("pos", "position", "coordinates"); both != nil {
		candidates = append(candidates, coordinates{x: both})
	}
	for _, p := range candidates {
		if p.coverMost(net.NumNodes()) {
			return &p
		}
	}
	return nil
}

// coverMost reports whether at least half of a sample of the nodes have coordinates, and not all the same ones.
func (p *coordinates) coverMost(nodes int) bool {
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
func (p *coordinates) at(v int) *layout.Point {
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

package geojson

import (
	"math"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
)

// position is an easting and a northing. A height plays no part in joining lines.
type position [2]float64

func (p position) appendTo(dst []byte, between string) []byte {
	dst = strconv.AppendFloat(dst, p[0], 'f', -1, 64)
	return strconv.AppendFloat(append(dst, between...), p[1], 'f', -1, 64)
}

// id names a node that has only its position.
func (p position) id() []byte { return p.appendTo(nil, ",") }

func parseCoordinate(text []byte) (x float64, ok bool) {
	x, err := strconv.ParseFloat(string(text), 64)
	if x == 0 {
		x = 0 // and not -0, which would be another id
	}
	return x, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
}

// geometry is what matters here of a geometry object. Its storage is used again for the next one.
type geometry struct {
	kind, crs string
	positions []position
	// hasGap says that a part of a MultiLineString does not start where the one before it ends.
	hasGap bool
}

func (g *geometry) isLine() bool { return g.kind == "LineString" || g.kind == "MultiLineString" }

// isPoint is true for a MultiPoint of one point too, which is how some programs export every point.
func (g *geometry) isPoint() bool {
	return g.kind == "Point" || g.kind == "MultiPoint" && len(g.positions) == 1
}

func (g *geometry) ends() [2]position {
	return [2]position{g.positions[0], g.positions[len(g.positions)-1]}
}

// parse reports whether text is a geometry object. The empty text leaves g empty.
func (g *geometry) parse(text []byte) bool {
	*g = geometry{positions: g.positions[:0]}
	if len(text) == 0 {
		return false
	}
	s := jsontext.NewScanner("", text)
	for name := range s.Fields() {
		switch string(name) {
		case "type":
			kind, _ := s.Value()
			g.kind = string(kind)
		case "coordinates":
			g.readCoordinates(s)
		case "crs":
			g.crs = readCRS(s)
		default:
			s.Value()
		}
	}
	s.End()
	switch g.kind {
	case "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon", "GeometryCollection":
		return s.Err() == nil
	}
	return false
}

// readCoordinates reads a position, or nested lists of them, and reports which it was.
func (g *geometry) readCoordinates(s *jsontext.Scanner) (isPosition bool) {
	var p position
	numbers, start := 0, len(g.positions)
	for i := range s.Items() {
		if s.Peek() == '[' {
			if g.readCoordinates(s) && i == 0 && start > 0 && g.positions[start] != g.positions[start-1] {
				g.hasGap = true
			}
			continue
		}
		text, kind := s.Value()
		x, ok := parseCoordinate(text)
		if numbers < len(p) {
			p[numbers] = x
			if !ok || kind != table.Number {
				s.Fail("a coordinate is no number")
			}
		}
		numbers++
	}
	if numbers == 1 {
		s.Fail("a position has one coordinate")
	}
	if numbers > 0 {
		g.positions = append(g.positions, p)
	}
	return numbers > 0
}

package geojson

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
)

// geometryNames are the names, as [roles.Fold] leaves them, of a column that may hold geometries.
var geometryNames = []string{geometryColumn, "geom", "thegeom", "wkt", "geojson", "stastext", "stasgeojson"}

// located is a table with the columns that say where its rows lie.
type located struct {
	// View lacks the columns of the geometry and of its reference system.
	table.View
	crs string
	// geometries, x and y have no Cell if the table lacks them.
	geometries, x, y table.Column

	shape      geometry
	cell, text []byte
}

func locate(view table.View) *located {
	l := &located{View: view}
	l.Columns = nil
	for _, c := range view.Columns {
		if crs, isCRS := crsOf(c, view.Len); isCRS {
			l.crs = crs
		} else if l.geometries.Cell == nil && l.holdsGeometries(c) {
			l.geometries = c
		} else {
			l.Columns = append(l.Columns, c)
		}
	}
	pairs := [][2][]string{
		{{"lon", "longitude", "lng", "long"}, {"lat", "latitude"}},
		{{"x", "posx", "xpos", "xcoord", "easting"}, {"y", "posy", "ypos", "ycoord", "northing"}},
	}
	if l.crs != "" {
		slices.Reverse(pairs)
	}
	for _, names := range pairs {
		if x, y := l.named(names[0]...), l.named(names[1]...); x.Cell != nil && y.Cell != nil {
			l.x, l.y = x, y
			break
		}
	}
	return l
}

// named returns the first column without a role that has one of the names, or one without a Cell.
func (l *located) named(names ...string) table.Column {
	for _, c := range l.Columns {
		if c.Role == "" && slices.Contains(names, roles.Fold(c.Name)) {
			return c
		}
	}
	return table.Column{}
}

func (l *located) holdsGeometries(c table.Column) bool {
	return c.Role == "" && slices.Contains(geometryNames, roles.Fold(c.Name)) &&
		c.Every(l.Len, func(cell []byte) bool { return json.Valid(l.convert(cell)) })
}

// convert returns the geometry object of a cell in GeoJSON or WKT, or nil, and leaves it parsed in l.shape.
func (l *located) convert(cell []byte) []byte {
	if !bytes.HasPrefix(cell, []byte("{")) {
		l.text = appendFromWKT(l.text[:0], cell)
		cell = l.text
	}
	if !l.shape.parse(cell) {
		return nil
	}
	return cell
}

// geometryOf is convert for a row's own geometry.
func (l *located) geometryOf(row int) []byte {
	if l.geometries.Cell == nil {
		return l.convert(nil)
	}
	l.cell = l.geometries.Cell(l.cell[:0], row)
	return l.convert(l.cell)
}

// positionOf returns a row's point, or else its coordinates.
func (l *located) positionOf(row int) (p position, ok bool) {
	if l.geometryOf(row) != nil && l.shape.isPoint() && len(l.shape.positions) > 0 {
		return l.shape.positions[0], true
	}
	for axis, c := range [...]*table.Column{&l.x, &l.y} {
		if c.Cell == nil {
			return p, false
		}
		l.cell = c.Cell(l.cell[:0], row)
		if comma := bytes.IndexByte(l.cell, ','); comma >= 0 {
			l.cell[comma] = '.'
		}
		if p[axis], ok = parseCoordinate(bytes.TrimSpace(l.cell)); !ok {
			return p, false
		}
	}
	return p, true
}

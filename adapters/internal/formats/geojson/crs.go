package geojson

import (
	"bytes"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
)

// crsColumn names the coordinate reference system of a table's rows, unless that is GeoJSON's own.
const crsColumn = "crs"

// readCRS reads the member "crs" of the 2008 specification, which GDAL and PostGIS still write.
// It returns a name such as "EPSG:25832", or nothing for longitudes and latitudes.
func readCRS(s *jsontext.Scanner) (name string) {
	if s.Peek() != '{' {
		s.Value()
		return ""
	}
	for member := range s.Fields() {
		switch string(member) {
		case "properties":
			name = readCRS(s)
		case "name", "href":
			value, _ := s.Value()
			name = string(value)
		case "code":
			value, _ := s.Value()
			name = "EPSG:" + string(value)
		default:
			s.Value()
		}
	}
	return shortCRS(name)
}

const epsgURN = "urn:ogc:def:crs:EPSG::"

func shortCRS(name string) string {
	if code, isEPSG := strings.CutPrefix(name, epsgURN); isEPSG {
		name = "EPSG:" + code
	}
	if strings.HasSuffix(name, "CRS84") || strings.EqualFold(name, "EPSG:4326") {
		return ""
	}
	return name
}

// crsOf returns the one system that a column names, if it is such a column.
func crsOf(c table.Column, rows int) (name string, ok bool) {
	if c.Role != "" || !strings.EqualFold(c.Name, crsColumn) {
		return "", false
	}
	isUniform := c.Every(rows, func(cell []byte) bool {
		if name == "" {
			name = string(cell)
		}
		return string(cell) == name && bytes.ContainsRune(cell, ':')
	})
	return shortCRS(name), isUniform && name != ""
}

func appendCRS(dst []byte, name string) []byte {
	if code, isEPSG := strings.CutPrefix(strings.ToUpper(name), "EPSG:"); isEPSG {
		name = epsgURN + code
	}
	dst = append(dst, `{"type": "name", "properties": {"name": `...)
	return append(jsontext.AppendString(dst, []byte(name)), "}}"...)
}

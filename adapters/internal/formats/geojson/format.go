// Package geojson reads and writes GeoJSON, whose lines are arcs and whose points are nodes.
// A feature's geometry rides along in a column, and its coordinate reference system in another.
//
// The libraries for GeoJSON (paulmach/orb, twpayne/go-geom) decode the properties into a map of doubles.
// That would round capacities and long ids, and lose the order of the columns and the line of each feature.
package geojson

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "geojson", Title: "GeoJSON", Extensions: []string{".geojson"},
	InputExtensions: []string{".geojsonl", ".geojsons"},
	ReadTable:       readTable,
	ReadNetwork:     readNetwork,
	WriteTable:      writeTable,
	HoldsSettings:   true,
	WriteNetwork:    writeNetwork,
}

// settingsMember is the member of a collection that states the problem. Other readers pass over it.
const settingsMember = "penstock"

// IsType reports whether the member "type" of a file's outermost object marks it as one for this package to read,
// or to refuse by name.
func IsType(value string) bool {
	return slices.Contains([]string{"FeatureCollection", "Feature", "Topology"}, value)
}

package geojson

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/records"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
)

// The columns that a layer has before the properties. The first two get the ids that follow from positions.
const (
	firstID = iota
	secondID
	featureID
	geometryAt
	crsAt
	firstProperty
)

const geometryColumn = "geometry"

// layer is a table of features.
type layer struct{ *records.Collector }

func newLayer() *layer {
	return &layer{records.NewCollector("from", "to", "id", geometryColumn, crsColumn)}
}

// add reports false if a property stands twice.
func (l *layer) add(f *feature) bool {
	l.StartRow(f.line)
	var s *jsontext.Scanner
	if len(f.properties) > 0 {
		s = jsontext.NewScanner("", f.properties)
		l.ReadMembers(s)
	}
	for _, column := range [...]int{firstID, secondID, crsAt} {
		l.Set(column, nil, table.Text)
	}
	l.Set(featureID, f.id, f.idType)
	l.Set(geometryAt, f.geometry, table.JSON)
	return s == nil || s.Err() == nil
}

// shapeOf parses a row's geometry into g, and reports whether it has a position.
func (l *layer) shapeOf(row int, g *geometry) bool {
	text, _ := l.Cell(row, geometryAt)
	return g.parse(text) && len(g.positions) > 0
}

// attributes lists the columns of the properties and of the features' own ids. A file with both lines and points
// has the properties of each among the other's, as nulls, if it came from one table: withoutBlanks drops those.
func (l *layer) attributes(withoutBlanks bool) (columns []int) {
	filled, hasID := l.Filled(), false
	for column := firstProperty; column < len(l.Names); column++ {
		if filled[column] || !withoutBlanks {
			columns, hasID = append(columns, column), hasID || l.Names[column] == l.Names[featureID]
		}
	}
	if filled[featureID] && !hasID {
		columns = append(columns, featureID)
	}
	return columns
}

func (l *layer) namesOf(columns []int) (names []string) {
	for _, column := range columns {
		names = append(names, l.Names[column])
	}
	return names
}

// finish leaves the given columns, followed by the geometry and its reference system where there are any.
func (l *layer) finish(columns []int, crs string) {
	if l.Filled()[geometryAt] {
		columns = append(slices.Clip(columns), geometryAt)
		if crs != "" {
			columns = append(columns, crsAt)
			l.Fill(crsAt, []byte(crs))
		}
	}
	l.Select(columns)
}

// addIDs adds the cells of a column to a set, and reports whether each was there and was new.
func (l *layer) addIDs(set *ids.Table, column int) (areKeys bool) {
	l.RespellIDs(column)
	areKeys = true
	for row := range l.Len() {
		id, _ := l.Cell(row, column)
		if len(id) == 0 || !set.Insert(id) {
			areKeys = false
		}
	}
	return areKeys
}

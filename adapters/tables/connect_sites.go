package tables

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"sync"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// sites is one of the tables that are connected.
type sites struct {
	*frame
	// id is the index of the column of ids.
	id  int
	ids cells.List
	// axes are the columns of coordinates: latitude and longitude, or x and y. They may be nil.
	axes []*flow.Column
	// coordinates has the numbers of each axis, and rounded the nearest floats.
	coordinates [2]exact.Column
	rounded     [][2]float64
	// largest is the greatest size of any coordinate, and places the most decimals that any has.
	largest float64
	places  int
}

func (c *connecting) findSites(from, to *flow.Table) (err error) {
	if len(c.ToCoordinates) == 0 {
		c.ToCoordinates = c.Coordinates
	}
	idOption, toIDOption := connectOption("id", "", "ID"), connectOption("to-id", "", "ToID")
	if c.from, err = c.newSites(from, c.ID, c.Coordinates, idOption); err != nil {
		return err
	}
	if c.to, err = c.newSites(to, cmp.Or(c.ToID, c.ID), c.ToCoordinates, toIDOption); err != nil {
		return err
	}
	if c.Distance == "" {
		if c.Distance, err = c.impliedDistance(); err != nil || c.Distance == "" {
			return err
		}
	}
	return cmp.Or(c.from.readCoordinates(c.Distance), c.to.readCoordinates(c.Distance))
}

func (c *connecting) newSites(t *flow.Table, id string, coordinates []string, idOption flow.Option) (*sites, error) {
	f, err := newFrame(c.ctx, Rows{Table: t})
	if err != nil {
		return nil, err
	}
	if len(coordinates) != 0 && len(coordinates) != 2 {
		return nil, refuse(flow.CodeBadOption, "coordinates are two columns: latitude and longitude, or x and y")
	}
	s := &sites{frame: f}
	if s.axes, err = f.columns(coordinates); err != nil {
		return nil, err
	}
	if id != "" {
		named, err := f.indices([]string{id})
		if err != nil {
			return nil, err
		}
		s.id = named[0]
	} else if s.id = s.likelyID(); s.id < 0 {
		return nil, refuse(flow.CodeMissingColumn, `%s no column "id"; name the one that serves with %s`,
			f.owner(), idOption)
	}
	f.table.Columns[s.id].Usage, s.ids = flow.Used, cells.Of(&f.table.Columns[s.id].Cells)
	return s, nil
}

func (s *sites) header() []string {
	names := make([]string, len(s.table.Columns))
	for i, c := range s.table.Columns {
		names[i] = c.Name
	}
	return names
}

// likelyID returns the column that would be the id of a node, or else a first column of words, or else -1.
func (s *sites) likelyID() int {
	at := roles.Nodes.Bind(s.header(), 0, nil).Column(flow.RoleID)
	if at < 0 && len(s.table.Columns) > 0 && s.table.Columns[0].Type() == flow.TypeText {
		return 0
	}
	return at
}

func (c *connecting) impliedDistance() (Distance, error) {
	if len(c.from.axes)+len(c.to.axes) > 0 {
		return "", refuse(flow.CodeBadOption, "say how to measure between these coordinates, with %s",
			connectOption("distance", "", "Distance"))
	}
	for _, distance := range []Distance{GreatCircle, Euclidean} {
		if c.from.axesFor(distance) != nil && c.to.axesFor(distance) != nil {
			return distance, nil
		}
	}
	if c.Max != nil || c.Nearest > 0 {
		return "", refuse(flow.CodeMissingColumn,
			"there are no distances, as the tables do not both have lat and lon, x and y, or points; "+
				"name two columns with %s", connectOption("coordinates", "", "Coordinates"))
	}
	return "", nil
}

// axesFor finds the columns of coordinates that suit a distance, or returns nil. A column "geometry" of
// points serves too. Those are on the globe, unless a column "crs" names another reference system.
func (s *sites) axesFor(distance Distance) (axes []*flow.Column) {
	named := roles.Planar
	if distance == GreatCircle {
		named = roles.Geographic
	}
	geometry, isProjected := indexNamed(s.table.Columns, "geometry"), indexNamed(s.table.Columns, "crs") >= 0
	if x, y, found := named.Find(s.header()); found {
		axes = []*flow.Column{&s.table.Columns[x], &s.table.Columns[y]}
	} else if geometry >= 0 && (distance != GreatCircle || !isProjected) {
		axes = pointAxes(&s.table.Columns[geometry])
	}
	if distance == GreatCircle {
		slices.Reverse(axes)
	}
	return axes
}

// point matches the start of a point in GeoJSON or in well-known text.
var point = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?is)^(?:\{.*"coordinates"\s*:\s*\[|POINT[\sZM]*\()\s*([-+.\de]+)[\s,]+([-+.\de]+)`)
})

// pointAxes returns the x and the y of a column that starts with a point, or nil.
func pointAxes(geometry *flow.Column) []*flow.Column {
	axes := []*flow.Column{{Name: geometry.Name, Kind: flow.KindNumber}, {Name: geometry.Name, Kind: flow.KindNumber}}
	for row, cell := range geometry.Cells.All() {
		match := point().FindStringSubmatch(cell)
		if match == nil && row == 0 {
			return nil
		} else if match == nil {
			match = []string{cell, cell, cell} // which is refused as no number
		}
		axes[0].Cells.Append(match[1])
		axes[1].Cells.Append(match[2])
	}
	geometry.Usage = flow.Used
	return axes
}

func (s *sites) findAxes(distance Distance) error {
	if len(s.axes) == 0 {
		s.axes = s.axesFor(distance)
	}
	if s.axes != nil {
		return nil
	}
	wanted := "x and y"
	if distance == GreatCircle {
		wanted = "lat and lon"
	}
	return refuse(flow.CodeMissingColumn, "%s no columns %s for the distance %s; name two with %s",
		s.owner(), wanted, distance, connectOption("coordinates", "", "Coordinates"))
}

func (s *sites) readCoordinates(distance Distance) error {
	if err := s.findAxes(distance); err != nil {
		return err
	}
	bounds := [2]float64{1e100, 1e100} // their squares must be floats
	if distance == GreatCircle {
		bounds = [2]float64{90, 360}
	}
	s.rounded = make([][2]float64, s.rows)
	var faults []flow.Fault
	for axis, column := range s.axes {
		column.Usage = flow.Used
		list := cells.Of(&column.Cells)
		for row := 0; row < s.rows && len(faults) <= fault.Most; row++ {
			x, err := cells.Number(column, list.At(row))
			s.coordinates[axis].Append(x)
			s.rounded[row][axis] = x.Float64()
			size := math.Abs(s.rounded[row][axis])
			if err == nil && size > bounds[axis] {
				err = fmt.Errorf("is not between %g and %g", -bounds[axis], bounds[axis])
			}
			s.largest, s.places = max(s.largest, size), max(s.places, -x.Exponent())
			if err != nil {
				faults = append(faults, s.table.Place(row).Fault(flow.CodeBadCell,
					"the coordinate %s in the column %s %s",
					phrase.Quote(string(list.At(row))), phrase.Quote(column.Name), cells.Why(err)))
			}
		}
	}
	return fault.Join(faults)
}

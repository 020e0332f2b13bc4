package geojson

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// idCandidates lists the columns of the points that may hold their ids, the likeliest first. The features' own
// ids come last, as GeoPandas and GDAL fill them with the numbers of the rows.
func (c *collection) idCandidates(columns []int) (candidates []int) {
	properties := withoutFeatureID(columns)
	if at := roles.Nodes.Bind(c.nodes.namesOf(properties), 0, nil).Column(flow.RoleID); at >= 0 {
		candidates = append(candidates, properties[at])
	}
	const most = 8 // each costs a pass over the points
	for _, column := range properties {
		name := roles.Fold(c.nodes.Names[column])
		isLikely := strings.HasSuffix(name, "id") || roles.Nodes.Meanings[0].IsSpeltAs(name) ||
			slices.Contains([]string{"label", "code", "ref"}, name)
		if isLikely && len(candidates) < most && !slices.Contains(candidates, column) {
			candidates = append(candidates, column)
		}
	}
	if c.nodes.Filled()[featureID] {
		candidates = append(candidates, featureID)
	}
	return candidates
}

func withoutFeatureID(columns []int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return column == featureID })
}

// chosenID returns the column that was named for the ids, which is -1 if the points lack it.
func (c *collection) chosenID(columns []int) (column int, isChosen bool) {
	if c.chosen["id"] == "" {
		return -1, false
	}
	if at := roles.Nodes.Bind(c.nodes.namesOf(columns), 0, c.chosen).Column(flow.RoleID); at >= 0 {
		return columns[at], true
	}
	return -1, true
}

// ownID returns the column that tells the points apart. Failing one, it names them by their positions.
func (c *collection) ownID(columns []int) int {
	if column, isChosen := c.chosenID(columns); isChosen {
		return column
	}
	for _, column := range c.idCandidates(columns) {
		if c.nodes.addIDs(ids.New(), column) {
			return column
		}
	}
	c.nameByPosition(nil)
	return firstID
}

// withOneID returns the columns for a table of nodes that stands alone, among which exactly one passes for the id.
func (c *collection) withOneID(columns []int) []int {
	properties := withoutFeatureID(columns)
	hasID := slices.ContainsFunc(c.nodes.namesOf(properties), func(name string) bool {
		return roles.Nodes.Meanings[0].IsSpeltAs(roles.Fold(name))
	})
	switch {
	case c.chosen["id"] != "":
		return columns
	case hasID:
		return properties
	case len(c.idCandidates(columns)) > 0:
		return columns // the user is asked to name one, unless the features have their own
	}
	c.nameByPosition(nil)
	return append([]int{firstID}, properties...)
}

// idForEnds returns the column of the points that has the most of the ids which the arcs name.
// If none has any, each point takes the id of the end that lies on it.
func (c *collection) idForEnds(columns []int, ends [2]int) int {
	if column, isChosen := c.chosenID(columns); isChosen || c.nodes.Len() == 0 {
		return column
	}
	named := ids.New()
	c.arcs.addIDs(named, ends[0])
	c.arcs.addIDs(named, ends[1])
	best, mostHits := -1, 0
	for _, column := range c.idCandidates(columns) {
		own, hits := ids.New(), 0
		c.nodes.addIDs(own, column)
		for v := range int32(own.Len()) {
			if named.Index(own.At(v)) >= 0 {
				hits++
			}
		}
		if hits > mostHits {
			best, mostHits = column, hits
		}
	}
	if best >= 0 && !c.numbersRows(best) {
		return best
	}
	// Row numbers meet some numeric ids by chance, so they must agree with the drawing.
	endAt := c.endsByPosition(ends)
	if best >= 0 && c.agreesWith(endAt, best) {
		return best
	}
	if c.nameByPosition(endAt) == 0 {
		return c.ownID(columns)
	}
	c.warn(flow.CodeAssumed, c.nodes.Line(0),
		"no property of the points has the ids that the lines name, so each point is the node whose lines end on it; "+
			"%s names such a property", option.Column("id", "NAME"))
	return firstID
}

// numbersRows reports whether a column of the points is one that a GIS fills with the numbers of the rows.
func (c *collection) numbersRows(column int) bool {
	counters := []string{"fid", "ogcfid", "gid", "oid", "objectid"}
	return column == featureID || slices.Contains(counters, roles.Fold(c.nodes.Names[column]))
}

// cell is an id with its type.
type cell struct {
	text []byte
	kind table.CellType
}

// endsByPosition returns the ids of the arcs' ends. Where lines disagree on the id of a position, it has none.
func (c *collection) endsByPosition(ends [2]int) map[position]cell {
	endAt := map[position]cell{}
	for row := range c.arcs.Len() {
		if !c.arcs.shapeOf(row, &c.shape) {
			continue
		}
		for side, p := range c.shape.ends() {
			id, kind := c.arcs.Cell(row, ends[side])
			if earlier, isKnown := endAt[p]; isKnown && string(earlier.text) != string(id) {
				id = nil
			}
			endAt[p] = cell{id, kind}
		}
	}
	return endAt
}

// agreesWith reports whether most points on which a line ends have that end's id in the given column.
func (c *collection) agreesWith(endAt map[position]cell, column int) bool {
	balance := 0
	for row := range c.nodes.Len() {
		if !c.nodes.shapeOf(row, &c.shape) {
			continue
		}
		id, _ := c.nodes.Cell(row, column)
		switch end := endAt[c.shape.positions[0]]; {
		case len(end.text) == 0:
		case string(end.text) == string(id):
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

// nameByPosition gives each point the id that is known for its position, or else its coordinates.
// It returns how many were known.
func (c *collection) nameByPosition(known map[position]cell) (count int) {
	c.nodes.Names[firstID] = "id"
	for row := range c.nodes.Len() {
		if !c.nodes.shapeOf(row, &c.shape) {
			continue
		}
		id := known[c.shape.positions[0]]
		if len(id.text) > 0 {
			count++
			delete(known, c.shape.positions[0]) // a second point there is another node
		} else {
			id = cell{c.shape.positions[0].id(), table.Text}
		}
		c.nodes.Replace(row, firstID, id.text, id.kind)
	}
	return count
}

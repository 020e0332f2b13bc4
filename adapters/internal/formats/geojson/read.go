package geojson

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// readTable gives a row for each feature, or for each point if nodes are sought.
func readTable(in *stream.Input, sought format.Search, _ format.ReadOptions) (*table.Document, error) {
	c := newCollection(in, sought.Chosen)
	c.isOneTable = sought.Scheme != &roles.Nodes
	if err := c.parse(); err != nil {
		return nil, err
	}
	l, columns := c.arcs, c.arcs.attributes(false)
	if !c.isOneTable {
		l, columns = c.nodes, c.nodes.attributes(c.arcs.Len() > 0)
		columns = c.withOneID(columns)
	}
	l.finish(columns, c.crs)
	rows, err := l.Table(in, sought, 0)
	return &table.Document{Arcs: rows, Warnings: c.warnings}, err
}

func readNetwork(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	c := newCollection(in, options.Arcs.Chosen)
	if options.Nodes == nil {
		delete(c.chosen, "id") // that choice is for the other file
	}
	if err := c.parse(); err != nil {
		return nil, err
	}
	if c.arcs.Len() == 0 && c.nodes.Len()+c.skipped > 0 && c.settings["problem"] == "" {
		if !c.hasGeometry {
			return readTable(in, options.Arcs, options)
		}
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0,
			"has no lines, and so no arcs; if its features are nodes, give the file to %s", option.Nodes)
	}
	ofArcs, ofNodes := c.arcs.attributes(c.nodes.Len() > 0), c.nodes.attributes(true)
	if c.settings["problem"] != "" && slices.Contains(c.nodes.Names[firstProperty:], "id") {
		// The file is our own, whose features are numbered only for the sake of GDAL.
		ofArcs = withoutFeatureID(ofArcs)
	}
	c.warnOfPointsWithEnds(ofNodes)
	var id, arcKeys int
	if ends, areNamed := c.namedEnds(ofArcs); areNamed {
		id = c.idForEnds(ofNodes, ends)
	} else {
		id = c.ownID(ofNodes)
		if err := c.joinLines(id, options.Undirected); err != nil {
			return nil, err
		}
		ofArcs, arcKeys = append([]int{firstID, secondID}, ofArcs...), 2
	}
	c.arcs.finish(ofArcs, c.crs)
	arcs, err := c.arcs.Table(in, options.Arcs, arcKeys)
	if err != nil {
		return nil, err
	}
	document := &table.Document{Arcs: arcs, Settings: c.settings, Warnings: c.warnings}
	if c.nodes.Len() > 0 {
		document.Nodes, err = c.nodeRows(id, ofNodes, options.OwnNodes())
	}
	return document, err
}

// namedEnds returns the properties that name the ends of the arcs. One is -1 if it is in doubt, or is misnamed.
func (c *collection) namedEnds(columns []int) (ends [2]int, areNamed bool) {
	names := c.arcs.namesOf(columns)
	binding := roles.Arcs.Bind(names, 0, c.chosen)
	for side, role := range []flow.Role{flow.RoleFrom, flow.RoleTo} {
		ends[side] = -1
		if at := binding.Column(role); at >= 0 {
			ends[side] = columns[at]
		}
	}
	isChosen := c.chosen["from"] != "" || c.chosen["to"] != ""
	return ends, isChosen || roles.Arcs.Judge(names, nil) > 0 && !c.setsEndsAside()
}

// setsEndsAside reports whether the user has said that no property names the ends.
func (c *collection) setsEndsAside() bool {
	name, isChosen := c.chosen["from"]
	return isChosen && name == ""
}

func (c *collection) warnOfPointsWithEnds(columns []int) {
	if c.nodes.Len() > 0 && roles.Arcs.Judge(c.nodes.namesOf(columns), c.chosen) > 0 {
		c.warn(flow.CodeUnusedData, c.nodes.Line(0),
			"some points have properties for the ends of an arc, but are taken as nodes; draw arcs as lines")
	}
}

// nodeRows puts the column of ids first. If the user has named one that is not there, it is -1.
func (c *collection) nodeRows(id int, columns []int, sought format.Search) (*table.Rows, error) {
	keys := 0
	if id >= 0 {
		isLeftOut := func(column int) bool { return column == id || column == featureID }
		columns, keys = append([]int{id}, slices.DeleteFunc(columns, isLeftOut)...), 1
	}
	c.nodes.finish(columns, c.crs)
	return c.nodes.Table(c.in, sought, keys)
}

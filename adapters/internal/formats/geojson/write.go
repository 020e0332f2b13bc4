package geojson

import (
	"bufio"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/formats/records"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// writeNetwork writes the arcs as lines. Points follow if the nodes say anything that the lines do not.
func writeNetwork(out *bufio.Writer, result format.Result, options format.WriteOptions) error {
	net, solution := result.Network, result.Solution
	arcs := tabulate.Flat(tabulate.Arcs(net, solution), options.Warn)
	nodes := tabulate.Flat(tabulate.Nodes(net, solution), options.Warn)
	if err := options.Retype(&arcs, &nodes); err != nil {
		return err
	}
	views, choices := []table.View{arcs}, tabulate.Choices(arcs, &roles.Arcs)
	if len(tabulate.NodeLosses(net)) > 0 || net.Supply.Len() > 0 {
		views = append(views, nodes)
		maps.Copy(choices, tabulate.Choices(nodes, &roles.Nodes))
	}
	w := &writer{out: out, atlas: newAtlas(net), warn: options.Warn}
	return w.write(views, tabulate.Settings(net, solution, choices))
}

func writeTable(out *bufio.Writer, t format.Table, options format.WriteOptions) error {
	w := &writer{out: out, atlas: newAtlas(t.Network), routes: t.Routes, warn: options.Warn}
	return w.write([]table.View{t.View}, t.Settings)
}

type writer struct {
	out   *bufio.Writer
	atlas *atlas
	// routes are the rows of a table of paths.
	routes *flow.Decomposition
	warn   table.Warn

	line, cell         []byte
	features, unplaced int
	// numbersFeatures gives each feature an id of its own. Otherwise GDAL would take a property "id" for that,
	// and refuse to store features that share one.
	numbersFeatures bool
	// exceedsDegrees says that some position cannot be a longitude and a latitude.
	exceedsDegrees bool
}

func (w *writer) write(views []table.View, settings []table.Setting) error {
	var tables []*located
	crs := w.atlas.crs
	for _, view := range views {
		if err := view.CheckNumbers(); err != nil {
			return err
		}
		l := locate(view)
		if l.crs != "" && crs != "" && l.crs != crs {
			w.warn("the coordinates are in both %s and %s, but all are marked as the first",
				phrase.Quote(crs), phrase.Quote(l.crs))
		}
		w.numbersFeatures = w.numbersFeatures || slices.ContainsFunc(l.Columns, isNamedID)
		tables, crs = append(tables, l), cmp.Or(crs, l.crs)
	}
	w.line = appendHead(w.line, crs, settings)
	for _, l := range tables {
		if err := w.writeFeatures(l); err != nil {
			return err
		}
	}
	if w.unplaced > 0 {
		w.warn(`%d of %s have no geometry; give the nodes the columns "lon" and "lat", `+
			`or the arcs a column "geometry" in GeoJSON or WKT`, w.unplaced, phrase.Count(w.features, "feature"))
	}
	if w.exceedsDegrees && crs == "" {
		w.warn(`the coordinates are not longitudes and latitudes, though a GIS will take them so; `+
			`name their system in a column %q, such as EPSG:25832`, crsColumn)
	}
	_, err := w.out.Write(append(w.line, "\n]}\n"...))
	return err
}

func isNamedID(c table.Column) bool { return c.Name == "id" }

func appendHead(dst []byte, crs string, settings []table.Setting) []byte {
	dst = append(dst, `{"type": "FeatureCollection", `...)
	if crs != "" {
		dst = append(appendCRS(append(dst, `"crs": `...), crs), ", "...)
	}
	before := `"` + settingsMember + `": {`
	for _, s := range settings {
		dst = records.AppendValue(fmt.Appendf(dst, "%s%q: ", before, s.Name), []byte(s.Value), s.Type.Kind())
		before = ", "
	}
	if len(settings) > 0 {
		dst = append(dst, "}, "...)
	}
	return append(dst, `"features": [`...)
}

func (w *writer) writeFeatures(l *located) error {
	properties, nodes := records.NewEncoder(l.Columns, w.warn), nodeColumnsOf(l)
	for row := range l.Len {
		if w.features > 0 {
			w.line = append(w.line, ',')
		}
		w.features++
		w.put("\n" + `{"type": "Feature", `)
		if w.numbersFeatures {
			w.line = fmt.Appendf(w.line, `"id": %d, `, w.features)
		}
		w.line = properties.Append(append(w.line, `"properties": `...), row)
		w.line = append(w.line, `, "geometry": `...)
		if !w.putGeometry(l, nodes, row) {
			w.line, w.unplaced = append(w.line, "null"...), w.unplaced+1
		}
		if _, err := w.out.Write(append(w.line, '}')); err != nil {
			return err
		}
		w.line = w.line[:0]
	}
	return nil
}

// nodeColumns are those of a table that name nodes. One that the table lacks has no Cell.
type nodeColumns struct{ from, to, id table.Column }

func nodeColumnsOf(l *located) nodeColumns {
	found := nodeColumns{id: l.named("fullnode")}
	for _, c := range l.Columns {
		switch c.Role {
		case flow.RoleFrom:
			found.from = c
		case flow.RoleTo:
			found.to = c
		case flow.RoleID:
			found.id = c
		}
	}
	return found
}

// putGeometry adds a row's own geometry, or else one from the nodes that it names, and reports whether it has any.
func (w *writer) putGeometry(l *located, nodes nodeColumns, row int) bool {
	if w.routes != nil {
		return w.putRoute(row)
	}
	if own := l.geometryOf(row); own != nil {
		w.line = records.AppendValue(w.line, own, flow.KindJSON)
		for _, p := range l.shape.positions {
			w.checkRange(p)
		}
		return true
	}
	from, hasFrom := w.find(nodes.from, row)
	to, hasTo := w.find(nodes.to, row)
	if hasFrom && hasTo {
		w.put(`{"type": "LineString", "coordinates": `).putLine([]position{from, to}).put("}")
		return true
	}
	p, isPlaced := w.find(nodes.id, row)
	if !isPlaced && nodes.from.Cell == nil {
		p, isPlaced = l.positionOf(row)
	}
	if isPlaced {
		w.put(`{"type": "Point", "coordinates": `).putPosition(p).put("}")
	}
	return isPlaced
}

func (w *writer) find(c table.Column, row int) (_ position, ok bool) {
	if c.Cell == nil {
		return position{}, false
	}
	w.cell = c.Cell(w.cell[:0], row)
	return w.atlas.find(w.cell)
}

func (w *writer) putRoute(row int) bool {
	start, before := len(w.line), `{"type": "MultiLineString", "coordinates": [`
	for arc := range w.routes.Steps(row) {
		line := w.atlas.lineOf(int(arc))
		if line == nil {
			w.line = w.line[:start]
			return false
		}
		w.put(before).putLine(line)
		before = ", "
	}
	hasArcs := w.routes.Routes[row].Length > 0
	if hasArcs {
		w.put("]}")
	}
	return hasArcs
}

func (w *writer) put(text string) *writer {
	w.line = append(w.line, text...)
	return w
}

func (w *writer) putLine(line []position) *writer {
	before := "["
	for _, p := range line {
		w.put(before).putPosition(p)
		before = ", "
	}
	return w.put("]")
}

func (w *writer) putPosition(p position) *writer {
	w.checkRange(p)
	w.line = append(p.appendTo(append(w.line, '['), ", "), ']')
	return w
}

func (w *writer) checkRange(p position) {
	w.exceedsDegrees = w.exceedsDegrees || math.Abs(p[0]) > 360 || math.Abs(p[1]) > 90
}

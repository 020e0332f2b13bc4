package geojson

import (
	"cmp"
	"encoding/json"
	"maps"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// feature holds the members of one feature until its geometry shows which table it belongs to.
type feature struct {
	line                     int
	id, geometry, properties []byte
	idType                   table.CellType
}

// collection is a file's features, sorted into arcs and nodes.
type collection struct {
	in          *stream.Input
	arcs, nodes *layer
	settings    map[string]string
	crs         string
	// chosen has the names of columns by key: the user's choices over the file's own.
	chosen map[string]string
	// isOneTable puts every feature among the arcs.
	isOneTable  bool
	hasGeometry bool
	warnings    []flow.Fault

	skipped, firstSkipped int
	shape                 geometry
	// layerFor remembers where features go that have certain properties, and no line or point.
	layerFor map[string]*layer
}

func newCollection(in *stream.Input, chosen map[string]string) *collection {
	c := &collection{
		in: in, arcs: newLayer(), nodes: newLayer(),
		settings: map[string]string{}, chosen: map[string]string{}, layerFor: map[string]*layer{},
	}
	maps.Copy(c.chosen, chosen)
	return c
}

func (c *collection) warn(code flow.Code, line int, format string, args ...any) {
	c.warnings = append(c.warnings, fault.New(code, c.in.Name, line, format, args...))
}

// parse reads a collection, or a sequence of features as GDAL's GeoJSONSeq has them.
func (c *collection) parse() error {
	data := c.in.PeekAll()
	if err := c.in.Err(); err != nil {
		return err
	}
	s := jsontext.NewScanner(c.in.Name, data)
	for f := new(feature); s.Peek() != 0; {
		c.readObject(s, f)
	}
	s.End()
	if c.skipped > 0 {
		c.warn(flow.CodeUnusedData, c.firstSkipped,
			"a feature that is neither a line nor a point, and names no ends, is left out (%s in all)",
			phrase.Count(c.skipped, "feature"))
	}
	return s.Err()
}

// readObject reads a collection or a feature, whose members may come in any order.
func (c *collection) readObject(s *jsontext.Scanner, f *feature) {
	*f = feature{line: s.Line(), id: f.id[:0], geometry: f.geometry[:0], properties: f.properties[:0]}
	isCollection, isFeature := false, false
	for name := range s.Fields() {
		switch string(name) {
		case "features":
			isCollection = true
			var item feature
			for range s.Items() {
				c.readObject(s, &item)
			}
		case "crs":
			c.noteCRS(s, readCRS(s))
		case settingsMember:
			c.readSettings(s)
		case "id":
			id, kind := s.Value()
			f.id, f.idType = append(f.id[:0], id...), kind
		case "geometry":
			f.geometry, isFeature = readNullable(s, f.geometry, "geometry"), true
		case "properties":
			f.properties, isFeature = readNullable(s, f.properties, "properties"), true
		case "attributes":
			c.refuse(s, "is Esri JSON, which is not read; ogr2ogr converts it to GeoJSON")
		case "type":
			if kind, _ := s.Value(); string(kind) == "Topology" {
				c.refuse(s, "is TopoJSON, which is not read; ogr2ogr or topo2geo converts it to GeoJSON")
			}
		default:
			s.Value()
		}
	}
	switch {
	case s.Err() != nil || isCollection:
	case isFeature:
		c.add(s, f)
	default:
		s.Stop(fault.Error(flow.CodeWrongFormat, c.in.Name, f.line,
			`an object has no "features", "geometry" or "properties", so this is not GeoJSON`))
	}
}

func (c *collection) refuse(s *jsontext.Scanner, message string) {
	s.Stop(fault.Error(flow.CodeWrongFormat, c.in.Name, 0, "%s", message))
}

// readNullable reads an object or null into buffer. PHP writes an empty object as an empty list.
func readNullable(s *jsontext.Scanner, buffer []byte, name string) []byte {
	text, kind := s.Value()
	if len(text) == 0 || string(text) == "[]" {
		return buffer[:0]
	}
	if kind != table.JSON || text[0] != '{' {
		s.Fail("a feature's %q should be an object, not %s", name, phrase.Quote(string(text)))
	}
	return append(buffer[:0], text...)
}

func (c *collection) noteCRS(s *jsontext.Scanner, name string) {
	const longest = 200 // as each row gets a copy
	if len(name) > longest {
		s.Fail("the name of the coordinate reference system is over %d characters long", longest)
	}
	if name != "" && c.crs != "" && name != c.crs {
		s.Fail("the coordinates are in %s here, but in %s before", phrase.Quote(name), phrase.Quote(c.crs))
	}
	c.crs = cmp.Or(c.crs, name)
}

func (c *collection) readSettings(s *jsontext.Scanner) {
	for name := range s.Fields() {
		key := string(name)
		value, _ := s.Value()
		c.settings[key] = string(value)
		if key != "columns" {
			continue
		}
		var noted map[string]string
		_ = json.Unmarshal(value, &noted) // anything else is another program's member
		for _, key := range []string{"from", "to", "id"} {
			if _, isChosen := c.chosen[key]; !isChosen && noted[key] != "" {
				c.chosen[key] = noted[key]
			}
		}
	}
}

func (c *collection) add(s *jsontext.Scanner, f *feature) {
	if !c.shape.parse(f.geometry) && len(f.geometry) > 0 {
		s.Stop(fault.Error(flow.CodeMalformed, c.in.Name, f.line,
			"the geometry %s lacks a known type, or numbers for coordinates", phrase.Quote(string(f.geometry))))
		return
	}
	c.noteCRS(s, c.shape.crs)
	c.hasGeometry = c.hasGeometry || len(f.geometry) > 0
	target := c.arcs
	switch {
	case c.isOneTable || c.shape.isLine():
	case c.shape.isPoint():
		target = c.nodes
	default:
		target = c.layerByProperties(f)
	}
	if target == nil {
		c.skipped, c.firstSkipped = c.skipped+1, cmp.Or(c.firstSkipped, f.line)
	} else if !target.add(f) {
		s.Stop(fault.Error(flow.CodeMalformed, c.in.Name, f.line, "a property stands twice in this feature"))
	}
}

// layerByProperties places a feature that has no geometry, or one such as a polygon. It is an arc if it names
// its ends. An area is a node only if it has more than a name, since it may well be a map's background.
func (c *collection) layerByProperties(f *feature) *layer {
	var names []string
	signature := []byte(c.shape.kind)
	s := jsontext.NewScanner("", f.properties)
	for name := range s.Fields() {
		own := string(name)
		if value, _ := s.Value(); len(value) > 0 {
			names, signature = append(names, own), append(append(signature, 0), own...)
		}
	}
	target, isKnown := c.layerFor[string(signature)]
	if isKnown {
		return target
	}
	switch score := roles.Nodes.Judge(names, c.chosen); {
	case roles.Arcs.Judge(names, c.chosen) > 0:
		target = c.arcs
	case score > 1 || score == 1 && c.shape.kind == "":
		target = c.nodes
	}
	c.layerFor[string(signature)] = target
	return target
}

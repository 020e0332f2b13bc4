package formats

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/formats/geojson"
	"github.com/penstock-flow/penstock/adapters/internal/formats/nodelink"
	"github.com/penstock-flow/penstock/adapters/internal/formats/records"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// outline is what the members of a JSON object show of its format.
type outline struct {
	// names are those of all members, and plainNames of those that hold no list or object.
	names, plainNames []string
	// hasLinks is for arcs as node-link JSON has them, and hasEmptyLinks for their name over an empty list.
	hasLinks, hasEmptyLinks bool
	// hasRecords is for any list of objects, and hasOtherRecords for one that is not called "nodes".
	hasRecords, hasOtherRecords bool
	hasFeatures, hasGeoType     bool
}

// amongJSON tells apart the formats that open with a brace. The member that decides may come
// last, so this looks at the whole text, which each of these formats holds in memory anyway.
func amongJSON(in *stream.Input, byName *format.Entry) *format.Entry {
	s := jsontext.NewScanner(in.Name, in.PeekAll())
	var o outline
	for name := range s.Fields() {
		o.add(s, string(name))
		if o.hasLinks {
			return nodelink.Format
		}
		if o.hasFeatures {
			return geojson.Format
		}
	}
	switch {
	case o.hasGeoType && !o.hasEmptyLinks:
		return geojson.Format
	case s.Peek() == '{':
		return records.Lines
	case o.hasEmptyLinks && !o.hasOtherRecords:
		return nodelink.Format
	case slices.Contains(o.names, "certificate") && slices.Contains(o.names, "status"):
		return nodelink.Format // whose reader says that this is a solution file
	case byName == records.Lines || byName == geojson.Format:
		return byName
	case o.hasRecords:
		return records.Format
	case roles.Arcs.Judge(o.plainNames, nil) > 0:
		return records.Lines // of one line
	}
	return nodelink.Format
}

// add reads one member, unless its start settles the format.
func (o *outline) add(s *jsontext.Scanner, name string) {
	o.names = append(o.names, name)
	if s.Peek() != '[' {
		value, kind := s.Value()
		if kind != table.JSON {
			o.plainNames = append(o.plainNames, name)
		}
		o.hasGeoType = o.hasGeoType || name == "type" && geojson.IsType(string(value))
		return
	}
	isLinks, isEmpty := name == "edges" || name == "links", true
	for i := range s.Items() {
		isEmpty = false
		if i > 0 || s.Peek() != '{' {
			s.Value()
			continue
		}
		first := memberNames(s)
		o.hasLinks = isLinks && o.isLink(first)
		o.hasFeatures = name == "features" && slices.Contains(first, "geometry") &&
			(slices.Contains(first, "properties") || slices.Contains(first, "attributes"))
		if o.hasLinks || o.hasFeatures {
			return
		}
		o.hasRecords, o.hasOtherRecords = true, o.hasOtherRecords || name != "nodes"
	}
	o.hasEmptyLinks = o.hasEmptyLinks || isLinks && isEmpty
}

// isLink reports whether an object with the given members is an edge of
// node-link JSON. In a file that has its other marks, the edge may lack an end.
func (o *outline) isLink(members []string) bool {
	hasSource, hasTarget := slices.Contains(members, "source"), slices.Contains(members, "target")
	isMarked := slices.Contains(o.names, "directed") && slices.Contains(o.names, "nodes")
	return hasSource && hasTarget || isMarked && (hasSource || hasTarget) && roles.Arcs.Judge(members, nil) == 0
}

func memberNames(s *jsontext.Scanner) (names []string) {
	for name := range s.Fields() {
		names = append(names, string(name))
		s.Value()
	}
	return names
}

package records

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// file is a bare list, or an object whose members are lists and settings.
type file struct {
	in       *stream.Input
	lists    []*list
	settings map[string]string
	// others are the members that are neither settings nor lists of records, but are named as a network's data is.
	others []member
}

type member struct {
	name string
	line int
}

// list is a list of records. A bare one has no name.
type list struct {
	member
	*Collector
	isUsed bool
}

// namesakes are the names, as [roles.Fold] leaves them, that say what a list holds.
var namesakes = map[string][]string{"arcs": {"arcs", "edges", "links"}, "nodes": {"nodes", "vertices"}}

func (m member) isNamedAs(noun string) bool {
	return slices.Contains(namesakes[noun], roles.Fold(m.name))
}

func (m member) looksMeant() bool {
	return m.isNamedAs("arcs") || m.isNamedAs("nodes") || slices.Contains(
		[]string{"supply", "supplies", "demand", "demands", "capacity", "capacities", "costs"}, roles.Fold(m.name))
}

func parse(in *stream.Input) (*file, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	f, s := &file{in: in, settings: map[string]string{}}, jsontext.NewScanner(in.Name, data)
	if s.Peek() == '{' {
		seen := map[string]bool{}
		for name := range s.Fields() {
			m := member{string(name), s.Line()}
			if seen[m.name] {
				s.Fail("%s stands twice", phrase.Quote(m.name))
			}
			seen[m.name] = true
			f.readMember(s, m)
		}
	} else {
		f.readList(s, member{line: s.Line()})
	}
	s.End()
	if s.Err() == nil && len(f.lists) == 0 {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, "has no list of records, "+
			`such as [{"from": "a", "to": "b"}]; pandas writes one with orient="records"`)
	}
	return f, s.Err()
}

func (f *file) readMember(s *jsontext.Scanner, m member) {
	switch opening := s.Peek(); {
	case opening == '[' && m.name != "sources" && m.name != "sinks":
		f.readList(s, m)
	case opening == '{' && m.name == "graph":
		for name := range s.Fields() {
			key := string(name)
			value, _ := s.Value()
			f.settings[key] = string(value)
		}
	default:
		value, kind := s.Value()
		f.settings[m.name] = string(value)
		if (m.name == "directed" || m.name == "undirected") && !table.IsBool(value) {
			s.Fail("%q is %s, which is neither true nor false", m.name, phrase.Quote(string(value)))
		}
		if kind != table.Text && m.looksMeant() {
			f.others = append(f.others, m)
		}
	}
}

// readList goes by a list's first item. Besides records, it takes plain ids for nodes.
func (f *file) readList(s *jsontext.Scanner, m member) {
	l := &list{member: m, Collector: NewCollector()}
	var first byte
	for i := range s.Items() {
		if i == 0 {
			first = s.Peek()
		}
		switch {
		case first == '{':
			l.StartRow(s.Line())
			l.ReadMembers(s)
		case first != '[' && m.isNamedAs("nodes"):
			l.StartRow(s.Line())
			id, kind := s.Value()
			l.Set(l.Column([]byte("id")), id, kind)
		default:
			s.Value()
		}
	}
	if first == 0 || l.Len() > 0 {
		f.lists = append(f.lists, l)
	} else if m.looksMeant() {
		f.others = append(f.others, m)
	}
}

package nodelink

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type reader struct {
	*jsontext.Scanner
	nodes, arcs *table.Collector
	settings    map[string]string
	seen        map[string]bool
	in          *stream.Input
	warnings    []flow.Fault
	// directed and multigraph are "true", "false" or empty.
	directed, multigraph string
	// hasOldForm says that the arcs are called "links", and hasIDs that some node has an "id".
	hasOldForm, hasIDs bool
	id                 []byte
}

// read reads decoded text. If the user has said that the graph is undirected, the file need not.
func read(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	r := &reader{
		Scanner: jsontext.NewScanner(in.Name, data), settings: map[string]string{}, seen: map[string]bool{},
		in: in, nodes: table.NewCollector("id"), arcs: table.NewCollector("source", "target"),
	}
	for key := range r.Fields() {
		r.readField(string(key))
	}
	r.End()
	switch {
	case r.Err() != nil:
		return nil, r.Err()
	case r.seen["certificate"] && r.seen["status"]:
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, "is a solution file, which holds no network")
	case !r.seen["edges"]:
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0,
			`has no list "edges" or "links", as node-link JSON has, and no list of records such as `+
				`[{"from": "a", "to": "b"}], which pandas writes with orient="records"`)
	}
	r.resolveEnds()
	if r.Err() != nil {
		return nil, r.Err()
	}
	r.warnOfRepeats()
	document, err := table.GraphDocument(in.Name, r.arcs, r.nodes, flow.TypeJSON, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	document.Settings, document.ListsNodes, document.Warnings = r.settings, true, r.warnings
	if r.directed == "false" {
		document.Undirected = slices.Repeat([]bool{true}, r.arcs.Len())
	} else if r.directed == "" && !options.Undirected {
		document.Warnings = append(document.Warnings, fault.New(flow.CodeAssumed, in.Name, 0,
			`"directed" is missing, and is taken as true; %s says otherwise`, option.Undirected))
	}
	return document, nil
}

func (r *reader) warn(code flow.Code, line int, format string, args ...any) {
	if len(r.warnings) < fault.Most {
		r.warnings = append(r.warnings, fault.New(code, r.in.Name, line, format, args...))
	}
}

func (r *reader) readField(name string) {
	if name == "links" {
		name, r.hasOldForm = "edges", true
	}
	if r.seen[name] && name == "edges" {
		r.Fail(`a second list of arcs; keep one "edges" or "links"`)
	} else if r.seen[name] {
		r.Fail("%s stands twice", phrase.Quote(name))
	}
	r.seen[name] = true
	switch {
	case name == "nodes":
		r.readList(r.nodes, []string{"id"})
	case name == "edges":
		r.readList(r.arcs, []string{"source", "target"})
	case name == "directed":
		text, _ := r.Value()
		r.directed = string(text)
		if !table.IsBool(text) {
			r.Fail(`"directed" is %s, which is neither true nor false`, phrase.Quote(r.directed))
		}
	case name == "graph" && r.Peek() == '{':
		for key := range r.Fields() {
			name := string(key)
			value, _ := r.Value()
			r.settings[name] = string(value)
		}
	case name == "multigraph":
		text, _ := r.Value()
		r.multigraph = string(text)
	default:
		line := r.Line()
		if value, kind := r.Value(); kind == table.JSON && bytes.HasPrefix(value, []byte("[{")) {
			r.warn(flow.CodeUnusedData, line, `the list %s is not used; node-link JSON has only "nodes" and "edges"`,
				phrase.Quote(name))
		}
	}
}

// readList reads objects whose given keys hold ids. As in NetworkX, a node without an id has its place in the list.
func (r *reader) readList(rows *table.Collector, keys []string) {
	var lastRow []int // by column, plus 1
	for i := range r.Items() {
		rows.StartRow(r.Line())
		if len(keys) == 1 {
			r.id = exact.Int(int64(i)).Append(r.id[:0])
			rows.Set(0, r.id, table.Number)
		}
		for key := range r.Fields() {
			column := slices.IndexFunc(keys, func(name string) bool { return name == string(key) })
			if column < 0 {
				column = rows.Column(key)
			} else if rows == r.nodes {
				r.hasIDs = true
			}
			lastRow = append(lastRow, make([]int, len(rows.Names)-len(lastRow))...)
			if lastRow[column] == i+1 {
				r.Fail("%s stands twice in one object", phrase.Quote(string(key)))
			}
			lastRow[column] = i + 1
			text, kind := r.Value()
			if column < len(keys) && kind == table.Number {
				text = r.canonical(text)
			}
			rows.Set(column, text, kind)
		}
	}
}

// canonical makes the numbers 1 and 1.0 one id, as they are in Python.
func (r *reader) canonical(number []byte) []byte {
	if bytes.ContainsAny(number, ".eE") {
		if x, err := exact.Parse(number); err == nil {
			r.id = x.Append(r.id[:0])
			return r.id
		}
	}
	return number
}

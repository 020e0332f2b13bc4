package gml

import (
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

type reader struct {
	parser
	in          *stream.Input
	nodes, arcs *table.Collector
	settings    map[string]string
	hasGraph    bool
	pairs       []pair
	warnings    []flow.Fault
}

func read(in *stream.Input, options format.ReadOptions) (*table.Document, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	r := &reader{
		parser: parser{lexer: newLexer(in.Name, data)}, settings: map[string]string{},
		in: in, nodes: table.NewCollector("id"), arcs: table.NewCollector("source", "target"),
	}
	for key, ok := r.nextKey(); ok; key, ok = r.nextKey() {
		if string(key.text) == "graph" {
			r.readGraph(key)
		} else {
			r.readValue(key)
		}
	}
	if r.err == nil && !r.hasGraph {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, `is not GML: it has no "graph ["`)
	}
	r.chooseIDs(options)
	if r.err != nil {
		return nil, r.err
	}
	document, err := table.GraphDocument(in.Name, r.arcs, r.nodes, flow.TypeJSON, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	document.Settings, document.ListsNodes, document.Warnings = r.settings, true, r.warnings
	if r.settings["directed"] != "1" {
		document.Undirected = slices.Repeat([]bool{true}, r.arcs.Len())
	}
	return document, nil
}

func (r *reader) openList(key token) bool {
	if t := r.next(); t.kind != opening {
		r.fail(key.line, `%s should be followed by "[", not %s`, key.text, phrase.Quote(string(t.text)))
	}
	return r.enter(key.line)
}

func (r *reader) readGraph(key token) {
	if r.hasGraph {
		r.fail(key.line, "a second graph; keep one to a file")
	}
	r.hasGraph = r.openList(key)
	var attributes []pair
	for key, ok := r.nextKey(); ok; key, ok = r.nextKey() {
		switch string(key.text) {
		case "node":
			r.readElement(key, r.nodes, "id")
		case "edge":
			r.readElement(key, r.arcs, "source", "target")
		case "directed":
			r.readDirected(key)
		default:
			attributes = append(attributes, r.readValue(key))
		}
	}
	for _, a := range mergeRepeats(attributes) {
		r.settings[string(a.key)] = string(a.value)
	}
}

func (r *reader) readDirected(key token) {
	value, earlier := string(r.readValue(key).value), r.settings["directed"]
	if value != "0" && value != "1" {
		r.fail(key.line, "directed is %s, which is neither 0 nor 1", phrase.Quote(value))
	} else if earlier != "" && earlier != value {
		r.fail(key.line, "directed is both 0 and 1")
	}
	r.settings["directed"] = value
}

// readElement reads a node or an edge, whose given keys hold ids.
func (r *reader) readElement(key token, rows *table.Collector, keys ...string) {
	if !r.openList(key) {
		return
	}
	r.pairs = r.readPairs(r.pairs[:0])
	rows.StartRow(key.line)
	found := 0
	for _, p := range r.pairs {
		column := slices.IndexFunc(keys, func(name string) bool { return name == string(p.key) })
		if column < 0 {
			column = rows.Column(p.key)
		} else if p.kind != table.JSON {
			found++
		}
		rows.Set(column, p.value, p.kind)
	}
	if found < len(keys) {
		r.fail(key.line, "this %s needs exactly one %s", key.text, strings.Join(keys, " and one "))
	}
}

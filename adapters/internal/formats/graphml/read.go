package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// key declares an attribute.
type key struct {
	name, domain string
	declared     flow.Type
	kind         table.CellType
	fallback     []byte
	// isDrawing marks the shapes and colours of yEd, which are passed over.
	isDrawing bool
}

// item is an open graph, node or edge. Nested graphs are flattened.
type item struct {
	element    string
	line       int
	ends       [2]string // a node has only the first
	undirected bool
	values     []value
}

type value struct {
	key  *key
	text []byte
}

type reader struct {
	in      *stream.Input
	decoder *xmltext.Decoder
	line    int

	keys         keyIndex
	withDefaults []*key
	open         []item
	graphs       int
	text         []byte

	nodes, arcs *table.Collector
	undirected  []bool
	settings    map[string]string
}

// read reads decoded text.
func read(in *stream.Input, _ format.ReadOptions) (*table.Document, error) {
	r := &reader{
		in: in, decoder: xmltext.NewDecoder(in), keys: newKeyIndex(), settings: map[string]string{},
		nodes: table.NewCollector("id"), arcs: table.NewCollector("source", "target"),
	}
	err := r.readAll()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, fault.Error(flow.CodeMalformed, in.Name, syntax.Line, "the XML is broken: %.200s", syntax.Msg)
	} else if _, described := errors.AsType[*flow.InputError](err); described {
		return nil, err
	} else if !errors.Is(err, io.EOF) {
		return nil, r.fail("the XML is broken: %.200s", err)
	}
	if r.graphs == 0 {
		return nil, fault.Error(flow.CodeWrongFormat, in.Name, 0, "is not GraphML: it has no <graph>")
	}
	document, err := table.GraphDocument(in.Name, r.arcs, r.nodes, flow.TypeText, in.CheckGrowth)
	if err == nil {
		document.Undirected, document.Settings, document.ListsNodes = r.undirected, r.settings, true
	}
	return document, err
}

func (r *reader) fail(format string, args ...any) error {
	return fault.Error(flow.CodeMalformed, r.in.Name, r.line, format, args...)
}

func (r *reader) readAll() error {
	for {
		r.line = r.decoder.Line()
		token, err := r.decoder.Token()
		switch t := token.(type) {
		case xml.StartElement:
			err = r.start(&t)
		case xml.EndElement:
			if t.Name.Local != "graphml" {
				err = r.end()
			}
		}
		if err != nil {
			return err
		}
	}
}

// start reads a whole element, unless it is the root or an item.
func (r *reader) start(e *xml.StartElement) error {
	it := item{element: e.Name.Local, line: r.line}
	switch it.element {
	case "graphml":
		return nil
	case "key":
		return r.readKey(e)
	case "data":
		return r.readData(e)
	case "hyperedge":
		return r.fail("a hyperedge cannot be part of a flow network")
	case "graph":
		if len(r.open) == 0 {
			r.graphs++
			if r.graphs > 1 {
				return r.fail("a second graph; keep one to a file")
			}
		}
		direction := xmltext.Attribute(e, "edgedefault")
		it.undirected = direction == "undirected"
		if !it.undirected && direction != "directed" && direction != "" {
			return r.fail("edgedefault is %s, which is neither directed nor undirected", phrase.Quote(direction))
		}
	case "node":
		it.ends[0] = xmltext.Attribute(e, "id")
	case "edge":
		if err := r.startEdge(e, &it); err != nil {
			return err
		}
	default:
		return r.decoder.Skip()
	}
	r.open = append(r.open, it)
	return nil
}

// edgeID stands for an edge's own id among its attributes, as in NetworkX.
var edgeID = &key{name: "id"}

func (r *reader) startEdge(e *xml.StartElement, it *item) error {
	if len(r.open) == 0 || r.open[len(r.open)-1].element != "graph" {
		return r.fail("an edge stands outside a graph")
	}
	it.ends = [2]string{xmltext.Attribute(e, "source"), xmltext.Attribute(e, "target")}
	switch directed := xmltext.Attribute(e, "directed"); directed {
	case "":
		it.undirected = r.open[len(r.open)-1].undirected
	case "false", "0":
		it.undirected = true
	case "true", "1":
	default:
		return r.fail("directed is %s, which is neither true nor false", phrase.Quote(directed))
	}
	if id := xmltext.Attribute(e, "id"); id != "" {
		it.values = append(it.values, value{edgeID, []byte(id)})
	}
	return nil
}

func (r *reader) end() error {
	it := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	rows, ends := r.nodes, it.ends[:1]
	switch it.element {
	case "graph":
		for _, v := range it.values {
			r.settings[v.key.name] = string(v.text)
		}
		return nil
	case "edge":
		rows, ends, r.undirected = r.arcs, it.ends[:], append(r.undirected, it.undirected)
	}
	rows.StartRow(it.line)
	for i, id := range ends {
		rows.Set(i, []byte(id), table.Text)
	}
	for _, k := range r.withDefaults {
		if k.domain == it.element || k.domain == "all" {
			rows.Set(rows.Column([]byte(k.name)), k.fallback, k.kind)
		}
	}
	for _, v := range it.values {
		rows.Set(rows.Column([]byte(v.key.name)), v.text, v.key.kind)
	}
	return r.in.CheckGrowth(rows.Size())
}

func (r *reader) readKey(e *xml.StartElement) error {
	fallback, err := r.readDefault()
	if err != nil {
		return err
	}
	id, name := xmltext.Attribute(e, "id"), xmltext.Attribute(e, "attr.name")
	k := &key{
		name: cmp.Or(name, id), domain: cmp.Or(xmltext.Attribute(e, "for"), "all"),
		isDrawing: xmltext.Attribute(e, "yfiles.type") != "",
	}
	switch xmltext.Attribute(e, "attr.type") {
	case "int", "integer", "long":
		k.declared = flow.TypeInteger
	case "float", "double":
		k.declared = flow.TypeFloat
	case "boolean":
		k.declared = flow.TypeBool
	default:
		k.declared = flow.TypeText
	}
	k.kind = table.CellTypeOf(k.declared)
	if earlier := r.keys.add(id, k); earlier != k {
		if earlier.name != k.name || len(fallback) > 0 && !bytes.Equal(earlier.fallback, k.tidy(fallback)) {
			return r.fail("the key %s is declared twice, in different ways", phrase.Quote(id))
		}
		earlier.widen(k.declared)
		r.declare(earlier)
		return nil
	}
	k.fallback = k.tidy(fallback)
	r.declare(k)
	if len(k.fallback) > 0 && !k.isDrawing {
		r.withDefaults = append(r.withDefaults, k)
	}
	return nil
}

// declare adds a key's column, so that columns come in the order of their declaration.
func (r *reader) declare(k *key) {
	if rows := map[string]*table.Collector{"node": r.nodes, "edge": r.arcs}[k.domain]; rows != nil && !k.isDrawing {
		rows.Declare(rows.Column([]byte(k.name)), k.declared)
	}
}

// readDefault consumes a key, and returns its default.
func (r *reader) readDefault() (text []byte, err error) {
	for err == nil {
		var token xml.Token
		token, err = r.decoder.Token()
		switch t := token.(type) {
		case xml.StartElement:
			if t.Name.Local == "default" {
				text, err = r.decoder.AppendText(nil)
			} else {
				err = r.decoder.Skip()
			}
		case xml.EndElement:
			return text, nil
		}
	}
	return nil, err
}

func (k *key) tidy(text []byte) []byte {
	if k.kind != table.Text {
		text = bytes.TrimSpace(text)
	}
	if k.kind == table.Bool {
		switch string(bytes.ToLower(text)) {
		case "true", "1":
			return []byte("true")
		case "false", "0":
			return []byte("false")
		}
	}
	return text
}

func (r *reader) readData(e *xml.StartElement) (err error) {
	element := "graphml"
	if len(r.open) > 0 {
		element = r.open[len(r.open)-1].element
	}
	k := r.keys.find(element, xmltext.Attribute(e, "key"))
	if k == nil {
		return r.fail("the key %s is not declared", phrase.Quote(xmltext.Attribute(e, "key")))
	}
	if k.isDrawing || len(r.open) == 0 {
		return r.decoder.Skip()
	}
	if r.text, err = r.decoder.AppendText(r.text[:0]); err != nil {
		return err
	}
	it := &r.open[len(r.open)-1]
	it.values = append(it.values, value{k, k.tidy(bytes.Clone(r.text))})
	return nil
}

package graphml

import (
	"bufio"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/xmltext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type writer struct {
	out        *bufio.Writer
	line, cell []byte
	keys       int
	isInexact  bool
	err        error
}

// attribute is a column with the tag that opens its cells.
type attribute struct {
	table.Column
	tag       string
	ofNumbers bool
}

// write writes a graph.
func write(out *bufio.Writer, g *table.Graph, warn table.Warn) error {
	w := &writer{out: out}
	w.put(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
		`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`).endLine()
	var settings []table.Column
	for _, s := range g.Settings {
		settings = append(settings, table.Column{Name: s.Name, Type: s.Type, Cell: func(dst []byte, _ int) []byte {
			return append(dst, s.Value...)
		}})
	}
	ofGraph := w.declare("graph", settings, 1, warn)
	ofNodes := w.declare("node", g.Nodes.Attributes(), g.Nodes.Len, warn)
	ofArcs := w.declare("edge", g.Arcs.Attributes(flow.RoleUndirected), g.Arcs.Len, warn)

	direction, isMixed := "directed", slices.Contains(g.Undirected, true)
	if g.IsUndirected() {
		direction, isMixed = "undirected", false
	}
	w.put(` <graph edgedefault="`+direction+`">`).data(ofGraph, 0).endLine()
	id, from, to := g.Nodes.Column(flow.RoleID), g.Arcs.Column(flow.RoleFrom), g.Arcs.Column(flow.RoleTo)
	for v := 0; v < g.Nodes.Len && w.err == nil; v++ {
		w.put(`  <node id="`).text(id, v).put(`">`).data(ofNodes, v).put("</node>").endLine()
	}
	for a := 0; a < g.Arcs.Len && w.err == nil; a++ {
		w.put(`  <edge source="`).text(from, a).put(`" target="`).text(to, a)
		if isMixed && g.Undirected[a] {
			w.put(`" directed="false`)
		}
		w.put(`">`).data(ofArcs, a).put("</edge>").endLine()
	}
	w.put(" </graph>\n</graphml>").endLine()
	if w.isInexact {
		warn("XML could not carry some control characters, which became U+FFFD")
	}
	return w.err
}

func (w *writer) declare(domain string, columns []table.Column, rows int, warn table.Warn) (attributes []attribute) {
	table.NameApart(columns, warn)
	for _, c := range columns {
		w.put(fmt.Sprintf(` <key id="d%d" for="%s" attr.name="`, w.keys, domain)).escaped([]byte(c.Name))
		w.put(`" attr.type="` + typeOf(c, rows) + `"/>`).endLine()
		attributes = append(attributes,
			attribute{c, fmt.Sprintf(`<data key="d%d">`, w.keys), c.Type.Kind() == flow.KindNumber})
		w.keys++
	}
	return attributes
}

// typeOf says "double" of any decimals. They are written with every digit all the same.
func typeOf(c table.Column, rows int) string {
	switch {
	case c.Type == flow.TypeBool && c.Every(rows, table.IsBool):
		return "boolean"
	case c.Type.Kind() != flow.KindNumber:
	case (c.Type == flow.TypeInteger || c.Type == flow.TypeNumber) && c.Every(rows, numeral.IsInteger):
		return "long"
	case c.Every(rows, func(cell []byte) bool {
		return new(exact.Number).UnmarshalText(cell) == nil || string(cell) == "NaN"
	}):
		return "double"
	}
	return "string"
}

func (w *writer) put(markup string) *writer {
	w.line = append(w.line, markup...)
	return w
}

func (w *writer) escaped(text []byte) *writer {
	var isExact bool
	w.line, isExact = xmltext.Append(w.line, text)
	w.isInexact = w.isInexact || !isExact
	return w
}

func (w *writer) text(c table.Column, row int) *writer {
	w.cell = c.Cell(w.cell[:0], row)
	return w.escaped(w.cell)
}

func (w *writer) data(attributes []attribute, row int) *writer {
	for _, a := range attributes {
		// "Infinity" is the one spelling that both Java and Python read.
		w.cell = a.Cell(w.cell[:0], row)
		if a.ofNumbers && string(w.cell) == "inf" {
			w.put(a.tag).put("Infinity</data>")
		} else if len(w.cell) > 0 {
			w.put(a.tag).escaped(w.cell).put("</data>")
		}
	}
	return w
}

func (w *writer) endLine() {
	w.line = append(w.line, '\n')
	_, w.err = w.out.Write(w.line)
	w.line = w.line[:0]
}

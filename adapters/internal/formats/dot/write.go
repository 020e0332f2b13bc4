package dot

import (
	"bufio"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// write writes a graph. Where only some arcs are undirected, an attribute says which.
func write(w *bufio.Writer, g *table.Graph, warn table.Warn) error {
	head, joiner := []byte("digraph {\n"), " -> "
	if g.IsUndirected() {
		head, joiner = []byte("graph {\n"), " -- "
	}
	for _, s := range g.Settings {
		head = append(appendID(append(head, "  "+s.Name+"="...), []byte(s.Value)), ";\n"...)
	}
	if _, err := w.Write(head); err != nil {
		return err
	}
	id := []table.Column{g.Nodes.Column(flow.RoleID)}
	ofNodes, ofArcs := g.Nodes.Attributes(), g.NativeAttributes()
	table.NameApart(ofNodes, warn)
	table.NameApart(ofArcs, warn, g.ReservedForArcs()...)
	if err := writeStatements(w, g.Nodes.Len, id, "", ofNodes); err != nil {
		return err
	}
	ends := []table.Column{g.Arcs.Column(flow.RoleFrom), g.Arcs.Column(flow.RoleTo)}
	if err := writeStatements(w, g.Arcs.Len, ends, joiner, ofArcs); err != nil {
		return err
	}
	_, err := w.WriteString("}\n")
	return err
}

func writeStatements(w *bufio.Writer, rows int, ids []table.Column, joiner string, attributes []table.Column) error {
	names := make([][]byte, len(attributes))
	for i, c := range attributes {
		names[i] = append(appendID(nil, []byte(c.Name)), '=')
	}
	var line, cell []byte
	for row := range rows {
		line = line[:0]
		for i, c := range ids {
			cell = c.Cell(cell[:0], row)
			line = appendQuoted(append(line, [...]string{"  ", joiner}[i]...), cell)
		}
		before, after := " [", ";\n"
		for i, c := range attributes {
			cell = c.Cell(cell[:0], row)
			if len(cell) > 0 {
				line = appendID(append(append(line, before...), names[i]...), cell)
				before, after = ", ", "];\n"
			}
		}
		line = append(line, after...)
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

// appendID leaves the quotes off a number or a plain word.
func appendID(dst, text []byte) []byte {
	if numeral.IsCanonical(text) || isPlainWord(text) {
		return append(dst, text...)
	}
	return appendQuoted(dst, text)
}

func isPlainWord(text []byte) bool {
	for _, b := range text {
		if (b < 'a' || b > 'z') && b != '_' {
			return false
		}
	}
	switch string(text) {
	case "", "node", "edge", "graph", "digraph", "subgraph", "strict":
		return false
	}
	return true
}

func appendQuoted(dst, text []byte) []byte {
	const longestPiece = 8000 // older Graphviz refuses a string of 16 KB
	dst = append(dst, '"')
	for i, since := 0, 0; i < len(text); i, since = i+1, since+1 {
		if since >= longestPiece && utf8.RuneStart(text[i]) {
			dst, since = append(dst, `" + "`...), 0
		}
		if text[i] == '"' || text[i] == '\\' {
			dst = append(dst, '\\')
		}
		dst = append(dst, text[i])
	}
	return append(dst, '"')
}

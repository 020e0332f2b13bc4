package nodelink

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// write writes a graph. Where only some arcs are undirected, an attribute says which.
func write(w *bufio.Writer, g *table.Graph, warn table.Warn) error {
	id, from, to := g.Nodes.Column(flow.RoleID), g.Arcs.Column(flow.RoleFrom), g.Arcs.Column(flow.RoleTo)
	id.Name, from.Name, to.Name = "id", "source", "target"
	nodes, arcs := g.Nodes.Attributes(), g.NativeAttributes()
	table.NameApart(nodes, warn, "id")
	table.NameApart(arcs, warn, g.ReservedForArcs("source", "target")...)
	hasKeys := slices.ContainsFunc(arcs, func(c table.Column) bool { return c.Name == table.EdgeKey })

	head := fmt.Appendf(nil, `{"directed": %t, "multigraph": %t, "graph": {`,
		!g.IsUndirected(), hasKeys || g.HasParallelArcs())
	for i, s := range g.Settings {
		if i > 0 {
			head = append(head, ", "...)
		}
		if s.Nodes != nil {
			s.Value = idList(id, s)
		}
		head = appendValue(fmt.Appendf(head, "%q: ", s.Name), []byte(s.Value), s.Type.Kind())
	}
	err := writeList(w, append(head, "},\n \"nodes\": ["...), g.Nodes.Len, append([]table.Column{id}, nodes...))
	if err != nil {
		return err
	}
	err = writeList(w, []byte("],\n \"edges\": ["), g.Arcs.Len, append([]table.Column{from, to}, arcs...))
	if err != nil {
		return err
	}
	_, err = w.WriteString("]}\n")
	return err
}

// idList spells the nodes of a setting as the list of nodes does. It keeps to strings if the list could be taken
// for one id, which is a tuple.
func idList(id table.Column, s table.Setting) string {
	items := make([]string, len(s.Nodes))
	for i, v := range s.Nodes {
		cell, kind := id.Cell(nil, int(v)), id.Type.Kind()
		if id.IsLiteralID(cell) {
			kind = flow.KindJSON
		}
		items[i] = string(appendValue(nil, cell, kind))
	}
	if id.IDs.All.Index("["+strings.Join(items, ",")+"]") >= 0 {
		return s.Value
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func writeList(w *bufio.Writer, line []byte, rows int, columns []table.Column) error {
	keys, kinds := make([][]byte, len(columns)), make([]flow.Kind, len(columns))
	for i, c := range columns {
		kinds[i] = c.Type.Kind()
		keys[i] = append(jsontext.AppendString(nil, []byte(c.Name)), ": "...)
	}
	var cell []byte
	for row := 0; ; row++ {
		if _, err := w.Write(line); err != nil || row == rows {
			return err
		}
		line = append(line[:0], "\n  {"...)
		for i, c := range columns {
			cell = c.Cell(cell[:0], row)
			kind := kinds[i]
			if c.IsLiteralID(cell) {
				kind = flow.KindJSON
			}
			if i == 0 {
				line = appendValue(append(line, keys[i]...), cell, kind)
			} else if len(cell) > 0 {
				line = appendValue(append(append(line, ", "...), keys[i]...), cell, kind)
			}
		}
		line = append(line, '}')
		if row+1 < rows {
			line = append(line, ',')
		}
	}
}

// appendValue writes as a string whatever is not of its kind, so that no cell can break the JSON.
func appendValue(dst, cell []byte, kind flow.Kind) []byte {
	switch {
	case kind == flow.KindNumber && string(cell) == "inf":
		return append(dst, "Infinity"...)
	case kind == flow.KindNumber &&
		(jsontext.IsNumber(cell) || string(cell) == "Infinity" || string(cell) == "-Infinity" || string(cell) == "NaN"),
		kind == flow.KindBool && table.IsBool(cell),
		kind == flow.KindJSON && jsontext.Check("", cell) == nil:
		return append(dst, cell...)
	}
	return jsontext.AppendString(dst, cell)
}

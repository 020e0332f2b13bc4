package dot

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

type attribute struct{ name, value []byte }

func sizeOf(attributes []attribute) (size int) {
	for _, a := range attributes {
		size += 1 + len(a.value)
	}
	return size
}

// list is a chain of groups of attributes, in which later ones override earlier
// ones. Sharing its start is how many elements get the same defaults cheaply.
type list struct {
	earlier *list
	group   []attribute
}

func (l *list) with(group []attribute) *list {
	if len(group) == 0 {
		return l
	}
	return &list{l, group}
}

// element is a node or an edge.
type element struct {
	from, to   int32
	line       int
	attributes *list
}

// graph is what has been read.
type graph struct {
	in                 *stream.Input
	isStrict, directed bool
	names              *ids.Table
	nodes, edges       []element
	namedEdges         map[edgeName]int
	merges             merges
	settings           map[string]string
	// work counts, in bytes or their like, what defaults and subgraphs expand to.
	work int64
}

// read reads decoded text.
func read(in *stream.Input, _ format.ReadOptions) (*table.Document, error) {
	data, err := in.All()
	if err != nil {
		return nil, err
	}
	p := &parser{
		lexer: newLexer(in.Name, data), subgraphs: map[subgraphName]*scope{},
		graph: graph{in: in, names: ids.New(), namedEdges: map[edgeName]int{}, settings: map[string]string{}},
	}
	p.parseGraph()
	if p.err != nil {
		return nil, p.err
	}
	return p.document()
}

func (g *graph) spend(work int) error {
	g.work += int64(work)
	if g.in.CheckGrowth(g.work) != nil {
		return fault.Error(flow.CodeLimit, g.in.Name, 0,
			"its defaults and subgraphs make it grow over 1,000-fold past 100 MB, which is the limit")
	}
	return nil
}

func (g *graph) node(id token, defaults *list) int32 {
	key := g.names.Key(id.text)
	v := g.names.Find(key, id.text)
	if v < 0 {
		v = g.names.Add(key, id.text)
		g.nodes = append(g.nodes, element{from: v, line: id.line, attributes: defaults})
	}
	return v
}

func (g *graph) addEdge(edge element, own []attribute) {
	if name, isNamed := g.nameOf(edge, own); isNamed {
		if at, exists := g.namedEdges[name]; exists {
			g.edges[at].attributes = g.edges[at].attributes.with(own)
			if !g.isStrict {
				g.merges.note(name.key, edge.line, g.edges[at].line)
			}
			return
		}
		g.namedEdges[name] = len(g.edges)
	}
	edge.attributes = edge.attributes.with(own)
	g.edges = append(g.edges, edge)
}

func (g *graph) document() (*table.Document, error) {
	nodes, arcs := table.NewCollector("id"), table.NewCollector("from", "to")
	if err := g.collect(nodes, g.nodes); err != nil {
		return nil, err
	}
	if err := g.collect(arcs, g.edges); err != nil {
		return nil, err
	}
	document, err := table.GraphDocument(g.in.Name, arcs, nodes, flow.TypeText, g.in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	document.Settings, document.Arcs.Types, document.Nodes.Types = g.settings, nil, nil // DOT has no types
	document.Warnings = g.merges.warnings(g.in.Name)
	if !g.directed {
		document.Undirected = slices.Repeat([]bool{true}, len(g.edges))
	}
	return document, nil
}

func (g *graph) collect(rows *table.Collector, elements []element) error {
	var chain []*list
	for keys := len(rows.Names); len(elements) > 0; elements = elements[1:] {
		e, before := &elements[0], rows.Size()
		rows.StartRow(e.line)
		for i, v := range []int32{e.from, e.to}[:keys] {
			rows.Set(i, g.names.At(v), table.Text)
		}
		chain = chain[:0]
		for l := e.attributes; l != nil; l = l.earlier {
			chain = append(chain, l)
		}
		for _, l := range slices.Backward(chain) {
			for _, a := range l.group {
				rows.Set(rows.Column(a.name), a.value, table.Text)
				g.work += int64(len(a.name))
			}
		}
		if err := g.spend(int(rows.Size() - before)); err != nil {
			return err
		}
	}
	return nil
}

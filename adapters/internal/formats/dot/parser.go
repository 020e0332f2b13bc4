package dot

import (
	"cmp"
	"slices"
)

const maxDepth = 200

type parser struct {
	lexer
	graph
	subgraphs map[subgraphName]*scope
	depth     int
}

// subgraphName is unique, as a name holds only within its parent.
type subgraphName struct {
	parent *scope
	name   string
}

// defaults are a scope's own, on top of those that its parent had when it was last opened.
type defaults struct {
	inherited, all *list
	own            []attribute
}

func (d *defaults) inherit(from *list) { d.inherited, d.all = from, from.with(d.own) }

// scope is the graph or a subgraph.
type scope struct {
	nodeDefaults, edgeDefaults defaults
	// members may repeat. The graph itself keeps none.
	members []int32
}

func (p *parser) accept(k kind) bool {
	if p.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expectID(what string) token {
	if !p.isID() {
		p.unexpected(what)
	}
	return p.next()
}

func (p *parser) parseGraph() {
	if p.isStrict = p.is("strict"); p.isStrict {
		p.next()
	}
	p.directed = p.is("digraph")
	if !p.directed && !p.is("graph") {
		p.unexpected(`"digraph" or "graph"`)
	}
	p.next()
	if p.isID() {
		p.next()
	}
	p.parseBody(&scope{})
	p.accept(';')
	if p.kind != end {
		p.unexpected("the end of the file after its one graph")
	}
}

func (p *parser) parseBody(s *scope) {
	if !p.accept('{') {
		p.unexpected(`"{"`)
	}
	for p.err == nil && !p.accept('}') {
		if !p.accept(';') {
			p.parseStatement(s)
		}
	}
}

func (p *parser) parseStatement(s *scope) {
	switch {
	case p.is("node"):
		p.parseDefaults(&s.nodeDefaults)
	case p.is("edge"):
		p.parseDefaults(&s.edgeDefaults)
	case p.is("graph"):
		p.next()
		p.setGraph(p.parseAttributes()...)
	case p.is("subgraph") || p.kind == '{':
		p.parseEdges(s, operand{subgraph: p.parseSubgraph(s)})
	default:
		id := p.expectID(`a statement or "}"`)
		if p.accept('=') {
			p.setGraph(attribute{id.text, p.expectID("a value").text})
		} else if p.err == nil {
			p.parseEdges(s, p.parseNodes(s, id))
		}
	}
}

func (p *parser) setGraph(attributes ...attribute) {
	for _, a := range attributes {
		if p.depth == 0 {
			p.settings[string(a.name)] = string(a.value)
		}
	}
}

// parseDefaults leaves one group, so that a file which changes its defaults often does not grow a long chain.
func (p *parser) parseDefaults(d *defaults) {
	p.next()
	if p.kind != '[' {
		p.unexpected(`"["`)
	}
	given, places := slices.Concat(d.own, p.parseAttributes()), map[string]int{}
	d.own = given[:0]
	for _, a := range given {
		if at, isSet := places[string(a.name)]; isSet {
			d.own[at] = a
		} else {
			places[string(a.name)], d.own = len(d.own), append(d.own, a)
		}
	}
	d.inherit(d.inherited)
	p.stop(p.spend(128 * len(given)))
}

func (p *parser) parseAttributes() (attributes []attribute) {
	for p.accept('[') {
		for p.err == nil && !p.accept(']') {
			if p.accept(',') || p.accept(';') {
				continue
			}
			name := p.expectID(`an attribute or "]"`)
			if !p.accept('=') {
				p.unexpected(`"=" (a value with commas or spaces needs quotes)`)
			}
			attributes = append(attributes, attribute{name.text, p.expectID("a value").text})
		}
	}
	return attributes
}

// operand is one side of an edge statement: a list of nodes, or a subgraph.
type operand struct {
	nodes    []int32
	subgraph *scope
}

// parseNodes reads a list of nodes after its first id. Ports mean nothing to a flow.
func (p *parser) parseNodes(s *scope, id token) (o operand) {
	for p.err == nil {
		o.nodes = append(o.nodes, p.node(id, s.nodeDefaults.all))
		for p.accept(':') {
			p.expectID("a port")
		}
		if !p.accept(',') {
			break
		}
		id = p.expectID("a node")
	}
	p.enrol(s, o.nodes)
	return o
}

func (p *parser) enrol(s *scope, nodes []int32) {
	if p.depth > 0 {
		s.members = append(s.members, nodes...)
		p.stop(p.spend(8 * len(nodes)))
	}
}

func (p *parser) parseSubgraph(parent *scope) *scope {
	s := &scope{}
	if p.is("subgraph") {
		p.next()
		if p.isID() {
			name := subgraphName{parent, string(p.next().text)}
			s = cmp.Or(p.subgraphs[name], s)
			p.subgraphs[name] = s
		}
	}
	s.nodeDefaults.inherit(parent.nodeDefaults.all)
	s.edgeDefaults.inherit(parent.edgeDefaults.all)
	enrolled := len(s.members)
	p.depth++
	if p.depth > maxDepth {
		p.fail("subgraphs are nested over %d levels deep", maxDepth)
	} else {
		p.parseBody(s)
	}
	p.depth--
	p.enrol(parent, s.members[enrolled:])
	return s
}

// parseEdges reads the rest of a statement after its first operand, which may be its only one.
func (p *parser) parseEdges(s *scope, first operand) {
	operands, line := append(make([]operand, 0, 2), first), p.line
	for p.kind == arrow || p.kind == dash {
		if p.directed != (p.kind == arrow) {
			p.fail(`a digraph joins nodes with "->", and a graph with "--"`)
		}
		p.next()
		if p.is("subgraph") || p.kind == '{' {
			operands = append(operands, operand{subgraph: p.parseSubgraph(s)})
		} else {
			operands = append(operands, p.parseNodes(s, p.expectID("a node")))
		}
	}
	own := p.parseAttributes()
	if len(operands) == 1 {
		for _, v := range first.nodes {
			p.nodes[v].attributes = p.nodes[v].attributes.with(own)
		}
	}
	for i := 1; i < len(operands) && p.err == nil; i++ {
		p.join(p.nodesOf(operands[i-1]), p.nodesOf(operands[i]),
			element{line: line, attributes: s.edgeDefaults.all}, own)
	}
}

func (p *parser) nodesOf(o operand) []int32 {
	if o.subgraph == nil {
		return o.nodes
	}
	p.stop(p.spend(64 * len(o.subgraph.members)))
	return slices.Compact(slices.Sorted(slices.Values(o.subgraph.members)))
}

func (p *parser) join(tails, heads []int32, edge element, own []attribute) {
	const bytesPerEdge = 200 // by the time it is an arc
	p.stop(p.spend((bytesPerEdge + sizeOf(own)) * len(tails) * len(heads)))
	if p.err != nil {
		return
	}
	for _, edge.from = range tails {
		for _, edge.to = range heads {
			p.addEdge(edge, own)
		}
	}
}

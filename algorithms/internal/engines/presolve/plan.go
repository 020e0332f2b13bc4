// Package presolve folds away the trees, chains and parallel links of a network,
// over and over, so that anything series-parallel vanishes in near-linear time.
// Such shapes have very long paths, which cost the engines quadratic time.
//
// Each link between two nodes stands for a part of the network, and has a convex
// curve: that part's least cost for each amount sent through it.
package presolve

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

const none = -1

// link is either an input arc, whose index it then has, or the result of joining two earlier links.
type link struct {
	from, to int32
	// major holds at least as many arcs as minor, and gives the link its direction.
	major, minor int32
	arcs         int32
	open         bool // still part of the network
}

// other returns the end of the link that is not v. The XOR of v with itself cancels out.
func (l *link) other(v int32) int32 { return l.from ^ l.to ^ v }

// step is one fold. If leaf is set, it removes node together with its only link. If node is
// none, link is the result of joining two parallel links. Otherwise link joins the two links
// of node in series.
type step struct {
	node, link int32
	leaf       bool
}

// Plan is the order in which a graph folds. It depends on no numbers.
type Plan struct {
	graph *engine.Graph
	links []link
	steps []step
	open  int // the number of open links
	// scans counts the list entries that planning has looked at, which is its work.
	scans int64

	// These serve the planning only.
	degree []int32
	first  []int32 // by node: an index into ends, the list of its links, open or not
	ends   []end
}

type end struct{ link, next int32 }

// NewPlan returns nil unless the graph shrinks by half. It leaves out loops and
// the arcs that skip names, and never removes a kept node.
func NewPlan(g *engine.Graph, skip func(arc int) bool, kept ...int32) *Plan {
	// A series-parallel graph has under 2n links, each of which may run both ways.
	if len(g.From) > 4*g.Nodes || countLinks(g) > 3*g.Nodes {
		return nil
	}
	p := &Plan{graph: g, links: memory.Make[link](2 * len(g.From))[:len(g.From)],
		degree: make([]int32, g.Nodes), first: make([]int32, g.Nodes), ends: memory.Make[end](2*len(g.From) + 1)[:1]}
	p.steps = memory.Make[step](len(g.From))[:0] // each step closes a link
	for a, from := range g.From {
		p.links[a] = link{from: from, to: g.To[a], major: none, arcs: 1}
		if from != g.To[a] && !skip(a) {
			p.add(int32(a))
		}
	}
	for _, v := range kept {
		p.degree[v] += 3
	}
	before := p.open
	var pending []int32
	for v := range int32(g.Nodes) {
		for pending = append(pending, v); len(pending) > 0; {
			pending = p.eliminate(pending[len(pending)-1], pending[:len(pending)-1])
		}
	}
	memory.Release(p.ends)
	if 2*p.open > before {
		memory.Release(p.links)
		memory.Release(p.steps)
		return nil
	}
	p.degree, p.first, p.ends = nil, nil, nil
	return p
}

// countLinks takes an arc that has the same two ends as the one before it for part of the same link.
func countLinks(g *engine.Graph) (links int) {
	for a, from := range g.From {
		if a == 0 || min(from, g.To[a]) != min(g.From[a-1], g.To[a-1]) || from^g.To[a] != g.From[a-1]^g.To[a-1] {
			links++
		}
	}
	return links
}

// between returns the open link between two nodes, or none. It searches the
// shorter list, and drops the closed links that it meets.
func (p *Plan) between(u, v int32) int32 {
	if p.degree[v] < p.degree[u] {
		u, v = v, u
	}
	for at := &p.first[u]; *at != 0; {
		p.scans++
		switch e := &p.ends[*at]; {
		case !p.links[e.link].open:
			*at = e.next
		case p.links[e.link].other(u) == v:
			return e.link
		default:
			at = &e.next
		}
	}
	return none
}

// add puts a link into the network. If its ends are already linked, it joins the two in parallel.
func (p *Plan) add(id int32) {
	if parallel := p.between(p.links[id].from, p.links[id].to); parallel != none {
		p.close(parallel)
		id = p.join(parallel, id, none)
	}
	l := &p.links[id]
	l.open = true
	p.open++
	for _, v := range [...]int32{l.from, l.to} {
		p.ends = append(p.ends, end{id, p.first[v]})
		p.first[v] = int32(len(p.ends) - 1)
		p.degree[v]++
	}
}

func (p *Plan) close(id int32) {
	l := &p.links[id]
	l.open = false
	p.open--
	p.degree[l.from]--
	p.degree[l.to]--
}

// join makes a link of two: in series through via, or in parallel if that is none.
func (p *Plan) join(major, minor, via int32) int32 {
	if p.links[major].arcs < p.links[minor].arcs {
		major, minor = minor, major
	}
	a, b := &p.links[major], &p.links[minor]
	joined := link{from: a.from, to: a.to, major: major, minor: minor, arcs: a.arcs + b.arcs}
	switch via {
	case a.from:
		joined.from = b.other(via)
	case a.to:
		joined.to = b.other(via)
	}
	p.links = append(p.links, joined)
	p.steps = append(p.steps, step{node: via, link: int32(len(p.links) - 1)})
	return int32(len(p.links) - 1)
}

// eliminate removes v if it has one or two links, and then adds its neighbours to pending.
func (p *Plan) eliminate(v int32, pending []int32) []int32 {
	if p.degree[v] == 0 || p.degree[v] > 2 {
		return pending
	}
	links := make([]int32, 0, 2)
	for i := p.first[v]; p.degree[v] > 0; i = p.ends[i].next {
		p.scans++
		if id := p.ends[i].link; p.links[id].open {
			p.close(id)
			links, pending = append(links, id), append(pending, p.links[id].other(v))
		}
	}
	if len(links) == 1 {
		p.steps = append(p.steps, step{node: v, link: links[0], leaf: true})
	} else {
		p.add(p.join(links[0], links[1], v))
	}
	return pending
}

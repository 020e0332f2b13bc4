package search

import (
	"errors"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// ErrNegativeCycle says that no potentials exist, and so no cheapest paths.
var ErrNegativeCycle = errors.New("the arcs with enough room form a cycle of negative cost")

// driftLimit is how far potentials may wander from zero before they are computed
// afresh. It leaves room for a search and a repair on paths that cost up to 2^59.
const driftLimit = 1 << 60

// Potentials returns a potential by node under which no arc with at least the
// threshold of residual capacity has a negative reduced cost.
func Potentials(g *residual.Graph, threshold int64) ([]int64, error) {
	var p potentials
	err := p.repair(g, threshold)
	return p.of, err
}

// potentials keeps node potentials valid while a graph changes. It uses the Bellman-Ford
// method with Tarjan's subtree disassembly, starting from the arcs whose reduced cost has
// become negative.
type potentials struct {
	of []int64

	// The potentials were last valid for this graph, version and threshold. A nil g forces a fresh start.
	g         *residual.Graph
	version   uint64
	threshold int64

	// During a repair, a node is a child of the one that last lowered it. Each
	// tree is a circular list in preorder; between repairs all are single nodes.
	links   []link
	lowered []int32
	queue   Queue
}

type link struct {
	previous, next, depth int32
	// stale marks a node whose ancestor was lowered. It will be lowered too, so scanning it now would be wasted.
	stale bool
	// listed marks the nodes in lowered.
	listed bool
}

func (p *potentials) repair(g *residual.Graph, threshold int64) error {
	if p.g != g {
		p.restart(g)
	}
	if threshold < p.threshold {
		for v := range int32(g.Nodes()) {
			p.queue.Push(v)
		}
	} else {
		for a := range g.ChangedSince(p.version) {
			if v := g.Tail(a); g.Residual[a] >= threshold && p.of[v]+g.Cost[a] < p.of[g.Head[a]] {
				p.queue.Push(v)
			}
		}
	}
	p.version, p.threshold = g.Version(), threshold
	if err := p.relaxAll(g); err != nil {
		p.g = nil
		return err
	}
	for _, v := range p.lowered {
		before := p.links[v].previous // a root is not in lowered, but comes before its first child
		if p.links[before].depth == 0 {
			p.links[before] = singleton(before)
		}
		p.links[v] = singleton(v)
		p.move(v, 0)
	}
	p.lowered = p.lowered[:0]
	return nil
}

func singleton(v int32) link { return link{previous: v, next: v} }

func (p *potentials) restart(g *residual.Graph) {
	p.g, p.threshold, p.version = g, residual.Infinite, 0
	p.of, p.links, p.lowered = sized(p.of, g), sized(p.links, g), p.lowered[:0]
	clear(p.of)
	p.queue.Reset(g.Nodes())
	for v := range int32(g.Nodes()) {
		p.links[v] = singleton(v)
		p.queue.Push(v)
	}
}

// move changes one potential, and asks for a fresh start before any can overflow.
func (p *potentials) move(v int32, by int64) {
	p.of[v] += by
	if p.of[v] < -driftLimit || p.of[v] > driftLimit {
		p.g = nil
	}
}

func (p *potentials) relaxAll(g *residual.Graph) error {
	for scans := uint(1); p.queue.Len() > 0; scans++ {
		if scans%pollInterval == 0 && g.Context.Err() != nil {
			return g.Context.Err()
		}
		v := p.queue.Pop()
		if p.links[v].stale {
			continue
		}
		for _, a := range g.Out(v) {
			w, through := g.Head[a], p.of[v]+g.Cost[a]
			if g.Residual[a] < p.threshold || through >= p.of[w] {
				continue
			}
			if !p.reparent(v, w) {
				return ErrNegativeCycle
			}
			p.of[w] = through
			p.queue.Push(w)
		}
	}
	return nil
}

// reparent takes w's subtree apart and makes w a child of v. It fails if v is in that subtree.
func (p *potentials) reparent(v, w int32) bool {
	links := p.links
	after := links[w].next
	for links[after].depth > links[w].depth {
		if after == v {
			return false
		}
		x := after
		after = links[x].next
		links[x] = link{previous: x, next: x, stale: true, listed: true}
	}
	before := links[w].previous
	if after != w {
		links[before].next, links[after].previous = after, before
	}
	if !links[w].listed {
		p.lowered = append(p.lowered, w)
	}
	after = links[v].next
	links[w] = link{previous: v, next: after, depth: links[v].depth + 1, listed: true}
	links[v].next, links[after].previous = w, w
	return v != w
}

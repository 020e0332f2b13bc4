package primaldual

import (
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// width is the integer type of the costs. It has 32 bits where they fit.
type width interface{ int32 | int64 }

// arc is an input arc, among those of its tail. While it is full, head is the bitwise complement.
type arc[T width] struct {
	head, input int32
	cost        T
}

// reverse is the residual arc against an arc that has flow. Few arcs have, so these are kept in linked lists.
type reverse struct {
	head, next int32
	// forward is the index in arcs.
	forward int32
	cost    int64
}

// span locates a node's arcs: those from first up to the next node's first, and a list of reverses, or 0 for none.
type span struct{ first, reverses int32 }

// graph is the residual network. A step is the index of an arc, or the bitwise complement of that of its reverse.
type graph[T width] struct {
	spans    []span
	arcs     []arc[T]
	reverses []reverse
	// unused heads the list of the reverses that can be used again.
	unused int32
}

// build sorts the arcs by their tails, and fills those of negative cost, so that potentials of zero are valid.
func (s *solver[T]) build() {
	p := s.problem
	s.spans, s.arcs, s.reverses = memory.Make[span](p.Nodes+1), memory.Make[arc[T]](len(p.From)), make([]reverse, 1)
	middle := len(p.From) / 2
	var free [2][]int32
	var negative [2][]int32
	eachHalf := func(pass func(half, lo, hi int)) {
		forkjoin.Both(len(p.From), func() { pass(0, 0, middle) }, func() { pass(1, middle, len(p.From)) })
	}
	eachHalf(func(half, lo, hi int) {
		degree := memory.Make[int32](p.Nodes)
		for _, v := range p.From[lo:hi] {
			degree[v]++
		}
		free[half] = degree
	})
	for v := range p.Nodes {
		first := s.spans[v].first
		s.spans[v+1].first = first + free[0][v] + free[1][v]
		free[0][v], free[1][v] = first, first+free[0][v]
	}
	eachHalf(func(half, lo, hi int) {
		next, arcs := free[half], s.arcs
		for a := lo; a < hi; a++ {
			i := next[p.From[a]]
			next[p.From[a]], arcs[i] = i+1, arc[T]{p.To[a], int32(a), T(p.Cost[a])}
			if p.Capacity[a] == 0 {
				arcs[i].head = ^p.To[a]
			} else if p.Cost[a] < 0 {
				negative[half] = append(negative[half], i)
			}
		}
	})
	for _, i := range append(negative[0], negative[1]...) {
		a, amount := s.arcs[i].input, s.residual(i)
		s.push(i, amount)
		s.nodes[p.From[a]].excess -= amount
		s.nodes[p.To[a]].excess += amount
	}
	s.work += 6*int64(len(p.From)) + 10*int64(p.Nodes)
}

func (s *solver[T]) residual(step int32) int64 {
	if step < 0 {
		return s.flow[s.arcs[^step].input]
	}
	a := s.arcs[step].input
	return min(s.problem.Capacity[a], s.problem.Bound) - s.flow[a]
}

// tail returns where a step starts.
func (s *solver[T]) tail(step int32) int32 {
	if step < 0 {
		return s.problem.To[s.arcs[^step].input]
	}
	return s.problem.From[s.arcs[step].input]
}

// push sends flow along a step, and leaves the excesses to the caller.
func (s *solver[T]) push(step int32, amount int64) {
	if step < 0 {
		step, amount = ^step, -amount
	}
	p, a := s.problem, &s.arcs[step]
	head, before := p.To[a.input], s.flow[a.input]
	s.flow[a.input], a.head = before+amount, head
	if s.residual(step) == 0 {
		a.head = ^head
	}
	switch {
	case before == 0:
		s.addReverse(head, reverse{head: p.From[a.input], forward: step, cost: -int64(a.cost)})
	case before+amount == 0:
		s.removeReverse(head, step)
	}
}

func (g *graph[T]) addReverse(v int32, r reverse) {
	i := g.unused
	if i == 0 {
		i, g.reverses = int32(len(g.reverses)), append(g.reverses, reverse{})
	}
	r.next = g.spans[v].reverses
	g.unused, g.reverses[i], g.spans[v].reverses = g.reverses[i].next, r, i
}

func (s *solver[T]) removeReverse(v, forward int32) {
	link := &s.spans[v].reverses
	for s.reverses[*link].forward != forward {
		link = &s.reverses[*link].next
		s.work += 2
	}
	i := *link
	*link, s.reverses[i].next, s.unused = s.reverses[i].next, s.unused, i
}

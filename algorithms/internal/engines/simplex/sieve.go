package simplex

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

const (
	denseDegree = 16
	// shortlist is how many arcs a node offers at a time, of those out and of those in.
	shortlist = 4
)

// sieve keeps most arcs of a dense network out of pricing. An optimal tree uses
// few of them, so each node offers its most attractive arcs, and is asked again
// whenever the priced arcs are used up.
type sieve struct {
	problem *engine.MinCost
	// admitted is by arc, and nil for a sparse network, whose arcs are all priced.
	admitted []bool
	out, in  shortlists
}

// shortlists holds each node's best arcs, in no order.
type shortlists struct {
	length int
	bar    []int64 // by node: what an arc must undercut
	arcs   []int32
	costs  []int64
}

// IsDense reports whether p has so many arcs a node that most stay out of pricing.
func IsDense(p *engine.MinCost) bool { return len(p.From) > denseDegree*p.Nodes }

func newSieve(p *engine.MinCost) *sieve {
	s := &sieve{problem: p}
	if IsDense(p) {
		s.admitted = make([]bool, len(p.From))
		s.out, s.in = newShortlists(p.Nodes, shortlist), newShortlists(p.Nodes, shortlist)
	}
	return s
}

func newShortlists(nodes, length int) shortlists {
	return shortlists{length, make([]int64, nodes), make([]int32, nodes*length), make([]int64, nodes*length)}
}

// start returns the arcs to price first.
func (s *sieve) start() []int32 {
	if s.admitted != nil {
		return s.pick(make([]int64, s.problem.Nodes), math.MaxInt64)
	}
	open := memory.Make[int32](len(s.problem.From))[:0]
	for a, capacity := range s.problem.Capacity {
		if capacity > 0 {
			open = append(open, int32(a))
		}
	}
	return open
}

// attractive returns arcs not priced so far that could enter: some, if there are any.
func (s *sieve) attractive(potential []int64) []int32 {
	if s.admitted == nil {
		return nil
	}
	return s.pick(potential, 0)
}

func (s *sieve) pick(potential []int64, bar int64) (picked []int32) {
	p := s.problem
	forkjoin.Both(len(p.From), func() { s.fill(&s.out, p.From, potential, bar) }, func() { s.fill(&s.in, p.To, potential, bar) })
	for _, lists := range []*shortlists{&s.out, &s.in} {
		for i, a := range lists.arcs {
			if lists.costs[i] < bar && !s.admitted[a] {
				s.admitted[a], picked = true, append(picked, a)
			}
		}
	}
	return picked
}

func (s *sieve) fill(lists *shortlists, owner []int32, potential []int64, bar int64) {
	for i := range lists.costs {
		lists.costs[i] = bar
	}
	bars := lists.bar
	for v := range bars {
		bars[v] = bar
	}
	cost := s.problem.Cost
	from, to, owner := s.problem.From[:len(cost)], s.problem.To[:len(cost)], owner[:len(cost)]
	for a := range cost {
		reduced := cost[a] + potential[from[a]] - potential[to[a]]
		if reduced < bar && reduced < bars[owner[a]] && !s.admitted[a] && s.problem.Capacity[a] > 0 {
			lists.offer(int(owner[a]), int32(a), reduced)
		}
	}
}

// offer puts an arc in place of the node's worst.
func (l *shortlists) offer(v int, a int32, cost int64) {
	costs := l.costs[v*l.length : (v+1)*l.length]
	worst, bar := 0, cost
	for i, c := range costs {
		if c > costs[worst] {
			worst = i
		}
	}
	costs[worst], l.arcs[v*l.length+worst] = cost, a
	for _, c := range costs {
		bar = max(bar, c)
	}
	l.bar[v] = bar
}

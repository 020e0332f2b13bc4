package simplex

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
)

const (
	denseDegree = 16
	// shortlist is how many outgoing arcs, and how many incoming arcs, a node adds to pricing at a time.
	shortlist = 4
)

// sifter keeps most arcs of a dense network out of pricing, a method known as sifting. An
// optimal tree uses few arcs, so only those of least reduced cost at each node are priced.
// More are added whenever none of those can enter.
type sifter struct {
	problem  *engine.MinCost
	isPriced []bool // by arc
	// halves are unused in a sparse network, which takes every arc that could enter.
	halves [2]half
}

// shortlists holds each node's best arcs, in no order.
type shortlists struct {
	threshold []int64 // by node: the reduced cost below which an arc gets on its list
	arcs      []int32
	costs     []int64
}

// IsDense reports whether p has so many arcs for each node that most stay out of pricing.
func IsDense(p *engine.MinCost) bool { return len(p.From) > denseDegree*p.Nodes }

func newSifter(p *engine.MinCost) *sifter {
	s, middle := &sifter{problem: p, isPriced: make([]bool, len(p.From))}, len(p.From)/2
	if IsDense(p) {
		forkjoin.Both(len(p.From), func() { s.halves[0] = newHalf(p, 0, middle) },
			func() { s.halves[1] = newHalf(p, middle, len(p.From)) })
	}
	return s
}

func newShortlists(nodes int) shortlists {
	return shortlists{make([]int64, nodes), make([]int32, nodes*shortlist), make([]int64, nodes*shortlist)}
}

// firstArcs returns the arcs to price first, and a sifter for the rest if the network is dense.
func (s *solver) firstArcs() ([]int32, *sifter) {
	p, open := s.problem, s.tiers.lowest
	if s.tiers.next == nil && !IsDense(p) {
		return forkjoin.Select(len(p.From), func(a int) bool { return p.Capacity[a] > 0 }), nil
	}
	if s.tiers.next != nil && len(open) <= denseDegree*p.Nodes {
		return open, nil
	}
	sifter := newSifter(p)
	for _, next := range s.tiers.next {
		if next > 0 {
			sifter.isPriced[next-1] = true // it joins when its turn comes
		}
	}
	return sifter.pick(make([]int64, p.Nodes), math.MaxInt64), sifter
}

// attractive returns some of the unpriced arcs that could enter. It returns none only if there are
// none, as with a nil sifter, which stands for a network whose arcs are all priced.
func (s *sifter) attractive(potential []int64) []int32 {
	if s == nil {
		return nil
	}
	p := s.problem
	if IsDense(p) {
		return s.pick(potential, 0)
	}
	return forkjoin.Select(len(p.From), func(a int) bool {
		isNew := p.Cost[a]+potential[p.From[a]]-potential[p.To[a]] < 0 && !s.isPriced[a] && p.Capacity[a] > 0
		if isNew {
			s.isPriced[a] = true
		}
		return isNew
	})
}

// pick returns the best unpriced arcs of each node whose reduced cost is below the threshold.
func (s *sifter) pick(potential []int64, threshold int64) (picked []int32) {
	forkjoin.Both(len(s.isPriced), func() { s.halves[0].fill(s, potential, threshold) },
		func() { s.halves[1].fill(s, potential, threshold) })
	for side := range s.halves[0].lists {
		lists, others := &s.halves[0].lists[side], &s.halves[1].lists[side]
		for i, cost := range others.costs {
			if v := i / shortlist; cost < lists.threshold[v] {
				lists.offer(int32(v), others.arcs[i], cost)
			}
		}
		for i, a := range lists.arcs {
			if lists.costs[i] < threshold && !s.isPriced[a] {
				s.isPriced[a] = true
				picked = append(picked, a)
			}
		}
	}
	return picked
}

// half is the arcs from first up to end, which one core sifts.
type half struct {
	first, end int
	// rowEnds divides the arcs into rows of a matrix: arcs from one node to consecutive nodes. It is nil if
	// those are short.
	rowEnds []int32
	// lists are those of the arcs out of each node, and of the arcs into it.
	lists [2]shortlists
}

func newHalf(p *engine.MinCost, first, end int) half {
	const shortestRow = 16
	h := half{first: first, end: end, lists: [2]shortlists{newShortlists(p.Nodes), newShortlists(p.Nodes)}}
	from, to := p.From[:end], p.To[:end]
	for a := first + 1; a < end; a++ {
		if from[a] == from[a-1] && to[a] == to[a-1]+1 {
			continue
		}
		h.rowEnds = append(h.rowEnds, int32(a))
		if len(h.rowEnds) > (a-first)/shortestRow+p.Nodes {
			h.rowEnds = nil
			return h
		}
	}
	h.rowEnds = append(h.rowEnds, int32(end))
	return h
}

// fill builds the shortlists.
func (h *half) fill(s *sifter, potential []int64, threshold int64) {
	p, out, in := s.problem, &h.lists[0], &h.lists[1]
	out.reset(threshold)
	in.reset(threshold)
	cost, from, to := p.Cost[:h.end], p.From[:h.end], p.To[:h.end]
	offer := func(a int) {
		if s.isPriced[a] || p.Capacity[a] == 0 {
			return
		}
		reduced := cost[a] + potential[from[a]] - potential[to[a]]
		if reduced < out.threshold[from[a]] {
			out.offer(from[a], int32(a), reduced)
		}
		if reduced < in.threshold[to[a]] {
			in.offer(to[a], int32(a), reduced)
		}
	}
	a := h.first
	for _, end := range h.rowEnds {
		for ; a < int(end); a++ {
			tail, head := from[a], to[a]
			a += firstBelowInRow(cost[a:end], potential[head:], in.threshold[head:], potential[tail],
				out.threshold[tail])
			if a == int(end) {
				break
			}
			offer(a)
		}
	}
	for ; a < len(cost); a++ {
		reduced := cost[a] + potential[from[a]] - potential[to[a]]
		if reduced < threshold && reduced < max(out.threshold[from[a]], in.threshold[to[a]]) {
			offer(a)
		}
	}
}

func (l *shortlists) reset(threshold int64) {
	for i := range l.costs {
		l.costs[i] = threshold
	}
	for v := range l.threshold {
		l.threshold[v] = threshold
	}
}

// offer replaces the worst arc on v's list with arc a.
func (l *shortlists) offer(v, a int32, cost int64) {
	first := int(v) * shortlist
	costs := l.costs[first : first+shortlist]
	worst, threshold := 0, cost
	for i, c := range costs {
		if c > costs[worst] {
			worst = i
		}
	}
	costs[worst], l.arcs[first+worst] = cost, a
	for _, c := range costs {
		threshold = max(threshold, c)
	}
	l.threshold[v] = threshold
}

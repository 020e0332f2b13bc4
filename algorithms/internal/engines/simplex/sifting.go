package simplex

import (
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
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
	problem *engine.MinCost
	// isPriced is by arc, and nil for a sparse network, whose arcs are all priced.
	isPriced []bool
	out, in  shortlists
}

// shortlists holds each node's best arcs, in no order.
type shortlists struct {
	length    int
	threshold []int64 // by node: the reduced cost below which an arc gets on its list
	arcs      []int32
	costs     []int64
}

// IsDense reports whether p has so many arcs for each node that most stay out of pricing.
func IsDense(p *engine.MinCost) bool { return len(p.From) > denseDegree*p.Nodes }

func newSifter(p *engine.MinCost) *sifter {
	s := &sifter{problem: p}
	if IsDense(p) {
		s.isPriced = make([]bool, len(p.From))
		s.out, s.in = newShortlists(p.Nodes, shortlist), newShortlists(p.Nodes, shortlist)
	}
	return s
}

func newShortlists(nodes, length int) shortlists {
	return shortlists{length, make([]int64, nodes), make([]int32, nodes*length), make([]int64, nodes*length)}
}

// start returns the arcs to price first.
func (s *sifter) start() []int32 {
	if s.isPriced != nil {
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

// attractive returns some of the unpriced arcs that could enter. It returns none only if there are none.
func (s *sifter) attractive(potential []int64) []int32 {
	if s.isPriced == nil {
		return nil
	}
	return s.pick(potential, 0)
}

// pick returns the best unpriced arcs of each node whose reduced cost is below the threshold.
func (s *sifter) pick(potential []int64, threshold int64) (picked []int32) {
	p := s.problem
	forkjoin.Both(len(p.From), func() { s.fill(&s.out, p.From, potential, threshold) },
		func() { s.fill(&s.in, p.To, potential, threshold) })
	for _, lists := range []*shortlists{&s.out, &s.in} {
		for i, a := range lists.arcs {
			if lists.costs[i] < threshold && !s.isPriced[a] {
				s.isPriced[a] = true
				picked = append(picked, a)
			}
		}
	}
	return picked
}

// fill builds the shortlists. owner gives, by arc, the node on whose list the arc competes.
func (s *sifter) fill(lists *shortlists, owner []int32, potential []int64, threshold int64) {
	for i := range lists.costs {
		lists.costs[i] = threshold
	}
	thresholds := lists.threshold
	for v := range thresholds {
		thresholds[v] = threshold
	}
	cost := s.problem.Cost
	from, to, owner := s.problem.From[:len(cost)], s.problem.To[:len(cost)], owner[:len(cost)]
	for a := range cost {
		reduced := cost[a] + potential[from[a]] - potential[to[a]]
		if reduced < threshold && reduced < thresholds[owner[a]] && !s.isPriced[a] && s.problem.Capacity[a] > 0 {
			lists.offer(int(owner[a]), int32(a), reduced)
		}
	}
}

// offer replaces the worst arc on v's list with arc a.
func (l *shortlists) offer(v int, a int32, cost int64) {
	costs := l.costs[v*l.length : (v+1)*l.length]
	worst, threshold := 0, cost
	for i, c := range costs {
		if c > costs[worst] {
			worst = i
		}
	}
	costs[worst], l.arcs[v*l.length+worst] = cost, a
	for _, c := range costs {
		threshold = max(threshold, c)
	}
	l.threshold[v] = threshold
}

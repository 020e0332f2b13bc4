package repair

import (
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// core lists by node the arcs whose reduced cost is near zero, which are the only ones that a short path can use.
type core struct {
	first []int32
	links []link
	// threshold is what the reduced cost of every other arc reached, up or down, when the core was made. A path
	// changes none by more than its length. So they all still reach slack, the threshold less those lengths.
	threshold, slack int64
	// least is the first threshold, and madeAt the work that had been done when this core was made.
	least, madeAt int64
	// narrowings counts the returns to that threshold.
	narrowings int
}

// link is a step out of a node, with its cost.
type link struct {
	step, neighbour int32
	cost            int64
}

func (c *core) linksOf(v int32) []link { return c.links[c.first[v]:c.first[v+1]] }

func (s *solver) prepareSearch() {
	if s.first != nil {
		return
	}
	for i := range s.sides {
		s.sides[i].labels = make([]label, s.Nodes)
	}
	s.least = simplex.LikelyReducedCost(&s.Graph, s.flow, s.reducedCost)
	s.makeCore(s.least)
}

// widenCore makes the core anew, with more slack. It needs little more if earlier paths have used most of that up.
func (s *solver) widenCore() {
	factor := int64(8)
	if s.slack < s.threshold/2 {
		factor = 2
	}
	s.makeCore(min(s.threshold, unreached/factor) * factor)
}

// narrowCore undoes a widening that the latest path did not need, once the searches have done enough to repay that.
func (s *solver) narrowCore() {
	const margin = 16
	patience := sizeOf(&s.Graph) / 2 << (2 * s.narrowings) // in case the core has to widen again each time
	if s.budget.spent-s.madeAt > patience && s.least < s.threshold/4 && s.length < s.least/margin {
		s.narrowings++
		s.makeCore(s.least)
	}
}

func (s *solver) makeCore(threshold int64) {
	s.threshold, s.madeAt = min(max(threshold, 0), unreached-1)+1, s.budget.spent
	isInCore := func(a int) bool { return isWithin(s.reducedCost(a), s.threshold-1) }
	var arcs []int32
	s.slack = unreached
	if s.threshold <= potentialLimit && !holdsForMost(len(s.From), isInCore) {
		s.slack, arcs = s.threshold, forkjoin.Select(len(s.From), isInCore)
	}
	// Each node has its steps along arcs first, and then those against arcs, so that two cores can fill them in.
	along, against := make([]int32, s.Nodes), make([]int32, s.Nodes)
	forkjoin.Both(len(s.From),
		func() { s.eachArc(arcs, func(a int32) { along[s.From[a]]++ }) },
		func() { s.eachArc(arcs, func(a int32) { against[s.To[a]]++ }) })
	first := make([]int32, s.Nodes+1)
	for v := range s.Nodes {
		first[v+1] = first[v] + along[v] + against[v]
		along[v], against[v] = first[v], first[v]+along[v]
	}
	links := memory.Make[link](int(first[s.Nodes]))
	forkjoin.Both(len(s.From), func() {
		s.eachArc(arcs, func(a int32) {
			links[along[s.From[a]]] = link{a, s.To[a], s.cost[a]}
			along[s.From[a]]++
		})
	}, func() {
		s.eachArc(arcs, func(a int32) {
			links[against[s.To[a]]] = link{^a, s.From[a], -s.cost[a]}
			against[s.To[a]]++
		})
	})
	s.first, s.links = first, links
}

// eachArc visits the given arcs, or all if the core leaves none out.
func (s *solver) eachArc(arcs []int32, visit func(a int32)) {
	if s.slack == unreached {
		for a := range int32(len(s.From)) {
			visit(a)
		}
	}
	for _, a := range arcs {
		visit(a)
	}
}

// holdsForMost judges by a sample of the arcs.
func holdsForMost(arcs int, test func(a int) bool) bool {
	samples, passed := min(arcs, 509), 0
	for i := range samples {
		if test(i * arcs / samples) {
			passed++
		}
	}
	return 2*passed >= samples
}

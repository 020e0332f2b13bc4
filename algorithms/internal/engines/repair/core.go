package repair

import (
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
	"github.com/penstock-flow/penstock/algorithms/internal/support/forkjoin"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// core lists by node the arcs whose reduced cost is near zero, which are the only ones that a short path can use.
type core struct {
	first []int32
	links []link
	// steps stands for links in a maximum flow, whose core is all the arcs.
	steps []int32
	// firstArcs are those of the first core.
	firstArcs []int32
	// threshold is what the reduced cost of every other arc reached, up or down, when the core was made. A path
	// changes none by more than its length. So they all still reach slack, the threshold less those lengths.
	threshold, slack int64
	// least is the largest reduced cost in the first core, and madeAt the work that had been done when this
	// core was made.
	least, madeAt int64
	// narrowings counts the returns to that threshold.
	narrowings int
}

// link is a step out of a node. It repeats what a search needs of its arc, which would otherwise miss the cache.
type link struct {
	step, neighbour int32
	// packed holds the step's cost, above a bit for each direction of a search that may take it.
	packed int64
}

const directionBits = 2

func (s *solver) linkOf(step, neighbour int32, cost int64) link {
	l := link{step, neighbour, cost << directionBits}
	if s.residual(step) > 0 {
		l.packed |= 1 << forward
	}
	if s.residual(^step) > 0 {
		l.packed |= 1 << backward
	}
	return l
}

func (c *core) linksOf(v int32) []link { return c.links[c.first[v]:c.first[v+1]] }

// changeFlow keeps the arc's links true, if it fills or empties the arc or ends that.
func (s *solver) changeFlow(a int32, change int64) {
	before, limit := s.flow[a], s.limit(int(a))
	s.flow[a] += change
	if s.links == nil || min(before, s.flow[a]) > 0 && max(before, s.flow[a]) < limit {
		return
	}
	for _, v := range [...]int32{s.From[a], s.To[a]} {
		links := s.linksOf(v)
		for i, l := range links {
			if arclist.Arc(l.step) == a {
				links[i] = s.linkOf(l.step, l.neighbour, l.packed>>directionBits)
			}
		}
		s.budget.spent += int64(len(links) / 4)
	}
}

func (s *solver) prepareSearch() {
	if s.first != nil {
		return
	}
	for i := range s.sides {
		s.sides[i].labels = memory.Make[label](s.Nodes)
	}
	if s.cost == nil {
		s.listSteps()
	} else {
		s.useCore(s.firstThreshold(), s.firstArcs)
	}
}

func (s *solver) firstThreshold() int64 { return thresholdAbove(s.least) }

func thresholdAbove(reducedCost int64) int64 { return min(max(reducedCost, 0), unreached-1) + 1 }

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
	patience := s.Size() / 2 << (2 * s.narrowings) // in case the core has to widen again each time
	if s.budget.spent-s.madeAt > patience && s.least < s.threshold/4 && s.length < s.least/margin {
		s.narrowings++
		s.makeCore(s.least)
	}
}

func (s *solver) makeCore(largest int64) {
	threshold := thresholdAbove(largest)
	s.useCore(threshold, forkjoin.Select(len(s.From),
		func(a int) bool { return isWithin(s.reducedCost(a), threshold-1) }))
}

// useCore takes the arcs whose reduced cost is below the threshold, up or down.
func (s *solver) useCore(threshold int64, arcs []int32) {
	s.threshold, s.slack, s.madeAt = threshold, threshold, s.budget.spent
	if len(arcs) == len(s.From) {
		s.slack = unreached
	}
	along, against := s.layOut(func(ends, degree []int32) {
		for _, a := range arcs {
			degree[ends[a]]++
		}
	})
	links := memory.Make[link](2 * len(arcs))
	forkjoin.Both(len(arcs), func() {
		for _, a := range arcs {
			links[along[s.From[a]]] = s.linkOf(a, s.To[a], s.cost[a])
			along[s.From[a]]++
		}
	}, func() {
		for _, a := range arcs {
			links[against[s.To[a]]] = s.linkOf(^a, s.From[a], -s.cost[a])
			against[s.To[a]]++
		}
	})
	s.links = links
}

// layOut gives each node its steps along arcs first, and then those against arcs, so that two cores can fill them in.
// count adds up how often each node stands in a column of the arcs' ends.
func (s *solver) layOut(count func(ends, degree []int32)) (along, against []int32) {
	along, against, s.first = make([]int32, s.Nodes), make([]int32, s.Nodes), make([]int32, s.Nodes+1)
	forkjoin.Both(len(s.From), func() { count(s.From, along) }, func() { count(s.To, against) })
	for v, first := 0, s.first; v < s.Nodes; v++ {
		first[v+1] = first[v] + along[v] + against[v]
		along[v], against[v] = first[v], first[v]+along[v]
	}
	return along, against
}

package assignment

import (
	"math"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// An auction finds only perfect matchings. Where nodes may stay unassigned, the network gets a mirror image, in
// which persons and objects change places, and each such node can be matched with its own image. Both halves of a
// cheapest perfect matching are then cheapest assignments.

// terms are the conditions on which nodes stay unassigned.
type terms struct {
	// isOptional is by side. It is false if the hub has no room for any of the side's nodes.
	isOptional [2]bool
	// unassigned is how many persons must stay so, or none if any number may. That is met only where
	// no fewer can, as in a maximum matching, by charging each of them a penalty.
	unassigned, penalty int64
	// largestCost bounds the magnitude of every cost in the auction.
	largestCost int64
}

func (s *Shape) terms() (t terms, ok bool) {
	p, persons, objects := s.problem, &s.sides[0], &s.sides[1]
	t = terms{isOptional: [2]bool{persons.hub != none, objects.hub != none}, unassigned: none}
	t.largestCost = 2 * (p.LargestCost() + 1)
	if !t.isOptional[0] || !t.isOptional[1] || persons.hub == objects.hub {
		return t, true
	}
	unassigned, free := s.withoutUnit(persons)-p.Supply[persons.hub], s.withoutUnit(objects)+p.Supply[objects.hub]
	t.isOptional = [2]bool{unassigned > 0, free > 0}
	if unassigned > 0 && free > 0 {
		// One more pair takes a path of at most so many arcs.
		arcs := 2*int64(min(len(persons.nodes), len(objects.nodes))) + 2
		t.unassigned, t.penalty = unassigned, arcs*t.largestCost/2
		t.largestCost += 2 * t.penalty
	}
	return t, unassigned >= 0 && free >= 0
}

// withoutUnit counts the nodes of a side that have their unit only through the hub.
func (s *Shape) withoutUnit(side *side) (count int64) {
	for _, v := range side.nodes {
		if s.problem.Supply[v] == 0 {
			count++
		}
	}
	return count
}

func (t *terms) isMirrored() bool { return t.isOptional[0] || t.isOptional[1] }

// idleCost is what it costs more to leave a node unassigned. Its hub arc then carries its own unit, or none.
func (s *Shape) idleCost(v, hubArc int32) int64 {
	if s.problem.Supply[v] == 0 {
		return -s.problem.Cost[hubArc]
	}
	return s.problem.Cost[hubArc]
}

// eachChoice visits the arcs of the perfect matching problem. The images of the objects
// follow the persons, and the images of the persons follow the objects.
func (s *Shape) eachChoice(t *terms, visit func(bidder, lot int32, cost int64)) {
	p, rank := s.problem, s.rank
	persons, objects := int32(len(s.sides[0].nodes)), int32(len(s.sides[1].nodes))
	isMirrored := t.isMirrored()
	for a, from := range p.From {
		if to := p.To[a]; s.isPair(a) {
			visit(rank[from], rank[to], p.Cost[a])
			if isMirrored {
				visit(persons+rank[to], objects+rank[from], p.Cost[a])
			}
		}
	}
	for i, a := range s.sides[0].hubArcs {
		if t.isOptional[0] && a != none {
			visit(int32(i), objects+int32(i), 2*(s.idleCost(s.sides[0].nodes[i], a)+t.penalty))
		}
	}
	for j, a := range s.sides[1].hubArcs {
		if t.isOptional[1] && a != none {
			visit(persons+int32(j), int32(j), 2*s.idleCost(s.sides[1].nodes[j], a))
		}
	}
}

// isPair reports whether an arc can assign a person to an object.
func (s *Shape) isPair(a int) bool {
	p := s.problem
	return p.Capacity[a] > 0 && (s.hubs == 0 || s.roles[p.From[a]] == person && s.roles[p.To[a]] == object)
}

// newAuction returns nil if the sides cannot be matched, for their sizes or for a bidder without a choice.
func newAuction[T width](s *Shape, t *terms) *auction[T] {
	size := len(s.sides[0].nodes)
	if t.isMirrored() {
		size += len(s.sides[1].nodes)
	} else if size != len(s.sides[1].nodes) {
		return nil
	}
	first := make([]int32, size+2)
	s.eachChoice(t, func(bidder, _ int32, _ int64) { first[bidder+2]++ })
	if slices.Contains(first[2:], 0) {
		return nil
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	choices := memory.Make[choice[T]](int(first[size+1]))
	s.eachChoice(t, func(bidder, lot int32, cost int64) {
		choices[first[bidder+1]] = choice[T]{lot, T(cost)}
		first[bidder+1]++
	})
	return &auction[T]{
		first: first[:size+1], choices: choices, price: make([]int64, size), owner: make([]int32, size),
		threshold: slices.Repeat([]int64{math.MinInt64}, size),
	}
}

// flowOf returns the flow of the auction's matching, or nil if that leaves another number of persons unassigned.
func (s *Shape) flowOf(t *terms, owner []int32) []int64 {
	p, persons, objects := s.problem, &s.sides[0], &s.sides[1]
	flow, chosen := memory.Make[int64](len(p.From)), slices.Repeat([]int32{none}, len(objects.nodes))
	for a, to := range p.To {
		j := s.rank[to]
		if s.roles[to] == object && owner[j] == s.rank[p.From[a]] && s.isPair(a) &&
			(chosen[j] == none || p.Cost[a] < p.Cost[chosen[j]]) {
			chosen[j] = int32(a)
		}
	}
	isAssigned, unassigned := make([]bool, p.Nodes), int64(len(persons.nodes))
	for _, a := range chosen {
		if a != none {
			flow[a], isAssigned[p.From[a]], isAssigned[p.To[a]] = 1, true, true
			unassigned--
		}
	}
	for _, side := range s.sides {
		for i, a := range side.hubArcs {
			if v := side.nodes[i]; a != none && isAssigned[v] == (p.Supply[v] == 0) {
				flow[a] = 1
			}
		}
	}
	if t.unassigned != none && unassigned != t.unassigned {
		return nil
	}
	return flow
}

// potentialsOf returns potentials that nearly prove the matching. paid holds, by bidder, the cost and the
// price of its lot. Both they and the prices are for costs shifted left by scaleBits.
func (s *Shape) potentialsOf(t *terms, paid, price []int64, scaleBits int) []int64 {
	persons, objects := &s.sides[0], &s.sides[1]
	potential := make([]int64, s.problem.Nodes)
	for i, v := range persons.nodes {
		potential[v] = -paid[i]
		if t.isMirrored() {
			potential[v] = (price[len(objects.nodes)+i] - paid[i]) >> 1
		}
		potential[v] >>= scaleBits
	}
	for j, v := range objects.nodes {
		potential[v] = -price[j]
		if t.isMirrored() {
			potential[v] = (paid[len(persons.nodes)+j] - price[j]) >> 1
		}
		potential[v] >>= scaleBits
	}
	if persons.hub != objects.hub {
		s.fitHub(persons, potential, 1)
		s.fitHub(objects, potential, -1)
	}
	return potential
}

// fitHub gives a side's own hub the potential at which it pays none of the side's nodes to become unassigned.
func (s *Shape) fitHub(side *side, potential []int64, sign int64) {
	least := int64(math.MaxInt64)
	for i, a := range side.hubArcs {
		if v := side.nodes[i]; a != none {
			least = min(least, s.idleCost(v, a)+sign*potential[v])
		}
	}
	if side.hub != none {
		potential[side.hub] = sign * least
	}
}

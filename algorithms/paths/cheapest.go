package paths

import "github.com/penstock-flow/penstock/algorithms/internal/support/search"

// Cheapest returns a selector that keeps the promise of [Spec.Cheapest] and leaves only the ties to its author.
// Of the cheapest paths from any source to any target, it takes one with the least total of penalty.
// Under ford-fulkerson nothing has a cost, so the penalty alone decides.
//
// A penalty is from 0 to 2^31 - 1, and any other ends the solve with an error. It may be asked for any arc with
// enough room, backward ones included, and may change from one query to the next.
// The selector serves one solve at a time.
func Cheapest(penalty func(g *Residual, arc int32) int64) Selector {
	s := &cheapest{}
	s.finder.Penalty = func(arc int32) int64 { return penalty(s.g, arc) }
	return s
}

type cheapest struct {
	finder search.TieBreaker
	g      *Residual // that of the query being answered
}

func (s *cheapest) Select(g *Residual, q Query) ([]int32, error) {
	s.g = g
	return s.finder.Find(g.graph(), q.Sources, q.Targets, q.Threshold)
}

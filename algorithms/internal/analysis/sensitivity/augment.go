package sensitivity

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// augment also moves the potentials of the settled nodes, so that the edges used and their reverses have
// reduced length zero.
func (s *search[T]) augment(limit exact.Number) exact.Number {
	for _, v := range s.settled {
		if !s.isSaved[v] {
			s.isSaved[v], s.oldPotentials = true, append(s.oldPotentials, saved[T]{v, s.potentials[v]})
		}
		s.potentials[v] = s.distance[v].Sub(s.radius)
	}
	return s.pull(s.to, limit)
}

// pull brings up to limit units from the start to w. It finds a blocking flow, as Dinic's method does, among the
// shortest paths that go one level deeper with each edge, so that many equal paths need only one search.
// It works backward, because few of the settled nodes lead to the target.
func (s *search[T]) pull(w int32, limit exact.Number) (sent exact.Number) {
	if w == s.from {
		return limit
	}
	for g := s.graph; s.cursor[w] < g.first[w+1]; s.cursor[w]++ {
		back := g.out[s.cursor[w]]
		v, e := g.head[back], back^1
		if s.state[v] != settled || s.depth[v]+1 != s.depth[w] || s.residual[e].IsZero() ||
			s.distance[w].Add(s.lengths[s.cursor[w]]).Cmp(s.distance[v]) != 0 {
			continue
		}
		amount := s.pull(v, exact.Min(limit.Sub(sent), s.residual[e]))
		if amount.IsInf() {
			return amount
		}
		if amount.Sign() > 0 {
			s.change(e, s.residual[e].Sub(amount))
			s.change(back, s.residual[back].Add(amount))
		}
		if sent = sent.Add(amount); sent.Equal(limit) {
			break // the edge may have more to give, so the cursor stays
		}
	}
	return sent
}

func (s *search[T]) block(edges edgePair) {
	for _, e := range edges {
		if e != noEdge {
			s.change(e, zero)
			s.change(e^1, zero)
		}
	}
}

func (s *search[T]) undo() {
	for _, old := range slices.Backward(s.oldResiduals) {
		s.setResidual(old.index, old.value)
	}
	for _, old := range s.oldPotentials {
		s.potentials[old.index], s.isSaved[old.index] = old.value, false
	}
	s.oldResiduals, s.oldPotentials = s.oldResiduals[:0], s.oldPotentials[:0]
}

func (s *search[T]) change(e int32, residual exact.Number) {
	s.oldResiduals = append(s.oldResiduals, saved[exact.Number]{e, s.residual[e]})
	s.setResidual(e, residual)
}

func (s *search[T]) setResidual(e int32, residual exact.Number) {
	s.residual[e], s.open[s.position[e]] = residual, closed
	if residual.Sign() > 0 {
		s.open[s.position[e]] = s.graph.head[e]
	}
}

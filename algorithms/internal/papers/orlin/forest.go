package orlin

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

type status uint8

const (
	active status = iota
	inForest
	// Deactivated arcs have no residual capacity in either direction, so that no selector takes
	// them. That changes no distance, because the forest joins their ends at a reduced cost of
	// zero.
	deactivated
)

// forest is 𝓕, with each component rooted at its representative.
type forest struct {
	status         []status // by arc
	savedFlow      []int64  // the flow of a deactivated arc
	representative []int32  // r
	up             []int32  // the residual arc towards a node's representative, or None
	size           []int32  // of a representative's component

	throttle      engine.Throttle
	members, path []int32
}

func newForest(nodes, arcs int) forest {
	f := forest{
		status: make([]status, arcs), savedFlow: make([]int64, arcs),
		representative: make([]int32, nodes), up: make([]int32, nodes), size: make([]int32, nodes),
	}
	for v := range int32(nodes) {
		f.representative[v], f.up[v], f.size[v] = v, residual.None, 1
	}
	return f
}

// maintainForest is Algorithm 5. It changes only flows in the forest, so one pass finds every arc of line MF1.
func (s *state) maintainForest() error {
	n := int64(s.g.Nodes())
	if s.gamma > residual.Infinite/(8*n) {
		return nil // no flow can exceed 8nγ
	}
	for e := int32(0); e < s.g.Arcs(); e += 2 {
		if s.forest.status[e/2] == active && s.flow(e) > 8*n*s.gamma { // MF1
			if err := s.contract(e); err != nil {
				return err
			}
		}
	}
	return nil
}

// contract is lines MF2 to MF10.
func (s *state) contract(e int32) error {
	f, g := &s.forest, s.g
	s.run.Count("contractions", 1)
	f.status[e/2] = inForest // MF2
	if f.size[f.representative[g.Head[e]]] < f.size[f.representative[g.Tail(e)]] {
		e = residual.Reverse(e) // MF3
	}
	smaller, larger := f.representative[g.Tail(e)], f.representative[g.Head[e]] // MF4
	f.size[larger] += f.size[smaller]
	work := s.mergeComponents(e, larger) // MF9, MF10
	if err := s.moveBalance(smaller); err != nil {
		return err
	}
	return f.throttle.Poll(s.run, work+len(f.path))
}

// mergeComponents attaches the component of e's tail to the other by e, and gives its nodes
// the new representative. It deactivates the active arcs between the two components, and
// returns the work done.
func (s *state) mergeComponents(e, representative int32) (work int) {
	f, g := &s.forest, s.g
	f.up[g.Tail(e)] = e
	f.members = append(f.members[:0], g.Tail(e))
	for next := 0; next < len(f.members); next++ {
		v := f.members[next]
		f.representative[v] = representative
		for _, a := range g.Out(v) {
			switch w := g.Head[a]; {
			case f.status[a/2] == inForest && a != f.up[v]:
				f.up[w] = residual.Reverse(a)
				f.members = append(f.members, w)
			case f.status[a/2] == active && f.representative[w] == representative:
				s.deactivate(residual.Forward(a))
			}
		}
		work += len(g.Out(v))
	}
	return work
}

// moveBalance is lines MF5 to MF8: the balance of a former representative moves through the forest to the new one.
func (s *state) moveBalance(former int32) error {
	f, balance := &s.forest, s.balance.Of(former)
	f.path = f.path[:0]
	if balance == 0 {
		return nil
	}
	for a := f.up[former]; a != residual.None; a = f.up[s.g.Head[a]] {
		f.path = append(f.path, a)
	}
	if balance > 0 {
		return s.augment(f.path, balance)
	}
	slices.Reverse(f.path)
	for i := range f.path {
		f.path[i] = residual.Reverse(f.path[i])
	}
	return s.augment(f.path, -balance)
}

func (s *state) deactivate(e int32) {
	s.forest.status[e/2], s.forest.savedFlow[e/2] = deactivated, s.flow(e)
	s.g.SetResidual(e, 0)
	s.g.SetResidual(residual.Reverse(e), 0)
}

// reactivate gives the deactivated arcs their capacity back, which makes g the residual network of f.
func (s *state) reactivate() {
	for e := int32(0); e < s.g.Arcs(); e += 2 {
		if s.forest.status[e/2] == deactivated {
			s.g.SetResidual(e, residual.Infinite)
			s.g.SetResidual(residual.Reverse(e), s.forest.savedFlow[e/2])
		}
	}
}

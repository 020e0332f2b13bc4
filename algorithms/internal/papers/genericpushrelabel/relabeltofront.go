package genericpushrelabel

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// relabelToFront keeps the nodes in a list that orders the admissible arcs
// topologically. All nodes before the scan are inactive, so the next node that
// the scan would discharge is the foremost active one. A heap finds it without the walk.
type relabelToFront struct {
	*generic
	position []int64 // the list is the nodes by ascending position
	front    int64
	active   search.Heap
}

// RelabelToFront is the algorithm of section 7.1.
func RelabelToFront(run *engine.Run, p *engine.MaxFlow) (flow []int64, sourceSide []bool, err error) {
	s, err := newGeneric(run, p)
	if err != nil {
		return nil, nil, err
	}
	return s.solve(newRelabelToFront(s))
}

func newRelabelToFront(s *generic) *relabelToFront {
	r := &relabelToFront{generic: s, position: make([]int64, s.g.Nodes())}
	for v := range r.position {
		r.position[v] = int64(v)
	}
	return r
}

func (r *relabelToFront) activate(v int32) { r.active.Push(v, r.position[v]) }

func (r *relabelToFront) step() (bool, error) {
	if r.active.Len() == 0 {
		return false, nil
	}
	u, _ := r.active.Pop()
	before := r.height[u]
	if err := r.discharge(u); err != nil {
		return false, err
	}
	if r.height[u] > before {
		r.front--
		r.position[u] = r.front
	}
	return true, nil
}

func (r *relabelToFront) discharge(u int32) error {
	for {
		if err := r.poll(len(r.g.Out(u))); err != nil || r.push(u) {
			return err
		}
		r.relabel(u)
	}
}

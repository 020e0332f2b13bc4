// Package genericpushrelabel is the generic push-relabel algorithm of Lammich and
// Sefidgar's section 6, with the two instances of their section 7.
package genericpushrelabel

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/papers/convert"
	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// generic is a preflow with a valid labelling: the height falls by at most one along each
// residual arc, the source has height n, and the sink has height 0.
type generic struct {
	run          *engine.Run
	g            *residual.Graph
	source, sink int32
	excess       []int64
	height       []int32
	current      []int32 // the arcs of a node before this one are not admissible
	// activate is told of each inner node that gains an excess.
	activate func(v int32)

	throttle         engine.Throttle
	pushes, relabels int64 // not yet in the run's counters
}

// instance chooses the order of the operations.
type instance interface {
	activate(v int32)
	// step discharges one node, and reports false if none is active.
	step() (bool, error)
}

func newGeneric(run *engine.Run, p *engine.MaxFlow) (*generic, error) {
	g, err := convert.MaxFlowGraph(run, p)
	if err != nil {
		return nil, err
	}
	s := &generic{
		run: run, g: g, source: p.Source, sink: p.Sink,
		excess: make([]int64, p.Nodes), height: make([]int32, p.Nodes), current: make([]int32, p.Nodes),
	}
	s.height[s.source] = int32(p.Nodes)
	return s, nil
}

// start fills the arcs out of the source.
func (s *generic) start(order instance) {
	s.activate = order.activate
	for _, a := range s.g.Out(s.source) {
		if residualCap := s.g.Residual[a]; residualCap > 0 {
			s.send(s.source, a, residualCap)
		}
	}
}

func (s *generic) solve(order instance) (flow []int64, sourceSide []bool, err error) {
	defer s.count()
	s.start(order)
	for active := true; active; {
		if active, err = order.step(); err != nil {
			return nil, nil, err
		}
	}
	return convert.FlowAndCut(s.g, s.source)
}

// send moves flow from u along a. It writes the residual capacities directly, since no
// selector follows their changes here.
func (s *generic) send(u, a int32, amount int64) {
	v := s.g.Head[a]
	s.g.Residual[a] -= amount
	s.g.Residual[residual.Reverse(a)] += amount
	s.excess[u] -= amount
	s.excess[v] += amount
	if s.excess[v] == amount && v != s.source && v != s.sink {
		s.activate(v)
	}
}

// push pushes from u until it has no excess or no admissible arc. It reports whether the excess is gone.
func (s *generic) push(u int32) bool {
	g, out, below := s.g, s.g.Out(u), s.height[u]-1
	for i := s.current[u]; int(i) < len(out); i++ {
		if a := out[i]; s.height[g.Head[a]] == below && g.Residual[a] > 0 {
			s.pushes++
			s.send(u, a, min(s.excess[u], g.Residual[a]))
			if s.excess[u] == 0 {
				s.current[u] = i
				return true
			}
		}
	}
	return false
}

// relabel lifts u just above its lowest neighbour. An active node has one,
// since its excess can go back the way it came.
func (s *generic) relabel(u int32) {
	g, lowest := s.g, int32(2*s.g.Nodes())
	for i, a := range g.Out(u) {
		if h := s.height[g.Head[a]]; h < lowest && g.Residual[a] > 0 {
			lowest, s.current[u] = h, int32(i)
		}
	}
	s.height[u] = lowest + 1
	s.relabels++
}

// poll counts some work. Now and then it reports progress and checks for cancellation.
func (s *generic) poll(work int) error {
	if !s.throttle.Due(work) {
		return nil
	}
	s.count()
	return s.run.Poll()
}

func (s *generic) count() {
	s.run.Count("pushes", s.pushes)
	s.run.Count("relabels", s.relabels)
	s.pushes, s.relabels = 0, 0
}

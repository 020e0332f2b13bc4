// Package simplex is the primal network simplex method, on strongly feasible
// spanning trees with block pricing.
package simplex

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// arc is a priced arc, turned so that it has no flow and all its room unless it is
// in the tree. So any arc with a negative reduced cost may enter, and pricing needs no state.
type arc struct {
	tail, head int32
	cost       int64
}

// node holds a node's place in the tree, and the tree arc to its parent.
type node struct {
	parent int32
	size   int32 // of the subtree
	// up and down are the room toward the parent and from it. The tree is
	// strongly feasible: up is positive, which rules out cycling.
	up, down int64
	arc      int32 // or artificial
	last     int32 // the subtree's last node in preorder
}

const (
	artificial = -1
	// endless is the room of an artificial arc, which no flow comes near.
	endless = 1 << 62
)

// columns are by node. Nodes are renumbered as the tree changes, but the root,
// where the artificial arcs meet, stays the last.
type columns struct {
	nodes []node
	label []int32 // the index in the problem
	// potential gives every tree arc a reduced cost of zero. Only differences
	// count, so the values may drift and even wrap around.
	potential []int64
}

func newColumns(nodes int) columns {
	return columns{memory.Make[node](nodes), memory.Make[int32](nodes), memory.Make[int64](nodes)}
}

type solver struct {
	run     *engine.Run
	problem *engine.MinCost

	arcs []arc
	// input is each priced arc's index in the problem, complemented while it is turned around.
	input []int32

	columns
	spare          columns // to renumber into
	next, previous []int32 // the circular list of nodes in preorder

	cycle cycle // of the current pivot

	cursor, blockSize int // where pricing resumes, and how many arcs it compares
	work, scattered   int64
	pivots            int64
	recent            ledger
	failedTrials      int
}

// Solve is an [engine.MinCostFunc].
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	s := &solver{run: run, problem: p}
	sieve := newSieve(p)
	s.admit(sieve.start())
	s.plantTree()
	for {
		if err := s.optimize(); err != nil {
			return nil, nil, err
		}
		potential = s.inputPotentials()
		attractive := sieve.attractive(potential)
		if len(attractive) == 0 {
			break
		}
		s.work += int64(len(p.From))
		s.admit(attractive)
	}
	if flow, err = s.inputFlows(); err != nil {
		return nil, nil, err
	}
	return flow, potential, nil
}

// optimize pivots until no priced arc can enter.
func (s *solver) optimize() error {
	for {
		entering := s.findEnteringArc()
		if entering < 0 {
			return s.report()
		}
		if s.pivot(entering); s.work < engine.Stint {
			continue
		}
		if err := s.report(); err != nil {
			return err
		}
		if err := s.deepenIfSlow(); err != nil {
			return err
		}
		s.renumberIfScattered()
	}
}

func (s *solver) report() error {
	work := s.work
	s.run.Count("pivots", s.pivots)
	s.recent.work += work
	s.recent.pivots += s.pivots
	s.work, s.pivots = 0, 0
	return s.run.Spend(work)
}

func (s *solver) capacity(a int32) int64 {
	input := s.input[a]
	return min(s.problem.Capacity[input^input>>31], s.problem.Bound)
}

func (s *solver) root() int32 { return int32(s.problem.Nodes) }

func (s *solver) inputPotentials() []int64 {
	potential := make([]int64, s.problem.Nodes)
	for v := range potential {
		potential[s.label[v]] = s.potential[v] - s.potential[s.root()]
	}
	return potential
}

func (s *solver) inputFlows() ([]int64, error) {
	p := s.problem
	flow := memory.Make[int64](len(p.From))
	for a, input := range s.input {
		if input < 0 {
			flow[^input] = s.capacity(int32(a))
		}
	}
	for v, n := range s.nodes[:p.Nodes] {
		if n.arc == artificial {
			if min(n.up, n.down) != 0 {
				return nil, engine.ErrInfeasible
			}
			continue
		}
		input := s.input[n.arc] ^ s.input[n.arc]>>31
		if flow[input] = n.up; p.From[input] == s.label[v] {
			flow[input] = n.down
		}
	}
	return flow, nil
}

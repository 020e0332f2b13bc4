// Package simplex is the primal network simplex method, on strongly feasible
// spanning trees with block pricing.
package simplex

import (
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// arc is an arc that takes part in pricing. Outside the tree, a saturated arc is stored
// reversed, so that every such arc is empty. Any arc with a negative reduced cost may
// therefore enter, and pricing needs no state for each arc.
type arc struct {
	tail, head int32
	cost       int64
}

// node holds a node's place in the tree, and the tree arc to its parent.
type node struct {
	parent int32
	size   int32 // of the subtree
	// up and down are the residual capacities toward the parent and away from it. The tree is
	// strongly feasible, which means that up is always positive. That rules out cycling.
	up, down int64
	arc      int32 // or artificial
	last     int32 // the subtree's last node in preorder
}

const (
	artificial = -1
	// artificialCapacity is the capacity of an artificial arc. No flow comes near it.
	artificialCapacity = 1 << 62
)

// nodeArrays holds the arrays that are indexed by node. Nodes are renumbered as the tree
// changes, but the root, where the artificial arcs meet, is always the last.
type nodeArrays struct {
	nodes []node
	label []int32 // the index in the problem
	// potential gives every tree arc a reduced cost of zero. Only differences
	// count, so the values may drift and even wrap around.
	potential []int64
}

func newNodeArrays(nodes int) nodeArrays {
	return nodeArrays{memory.Make[node](nodes), memory.Make[int32](nodes), memory.Make[int64](nodes)}
}

type solver struct {
	run     *engine.Run
	problem *engine.MinCost

	arcs []arc
	// input is each priced arc's index in the problem. While the arc is reversed, it is the
	// bitwise complement of that index: see [inputIndex].
	input []int32
	// capacity is by priced arc. An arc of the problem may be priced in two parts: see [solver.splitCycles].
	capacity []int64
	tiers    tiers

	nodeArrays
	spare          nodeArrays // to renumber into
	next, previous []int32    // the circular list of nodes in preorder

	cycle cycle // of the current pivot

	candidates         []candidate
	cursor, blockSize  int // where pricing resumes, and how many arcs it compares
	work, shiftedNodes int64
	pivots             int64
	recent             pivotStats
	failedTrials       int
}

// Solve is an [engine.MinCostFunc].
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	s := &solver{run: run, problem: p, tiers: findTiers(p)}
	first, sifter := s.firstArcs()
	s.addToPricing(first)
	s.initTree()
	return s.finish(sifter)
}

// finish pivots from the first tree to the optimum.
func (s *solver) finish(sifter *sifter) (flow, potential []int64, err error) {
	for {
		if err := s.optimize(); err != nil {
			return nil, nil, err
		}
		potential = s.inputPotentials()
		attractive := sifter.attractive(potential)
		if len(attractive) == 0 {
			break
		}
		s.work += int64(len(s.problem.From)) / 2
		s.addToPricing(attractive)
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
		s.pivot(entering)
		if s.work < engine.WorkInterval {
			continue
		}
		if err := s.report(); err != nil {
			return err
		}
		if err := s.useDynamicTreeIfSlow(); err != nil {
			return err
		}
		s.renumberIfScattered()
	}
}

// report passes the counters and the work on to the run, and returns its error if it was stopped.
func (s *solver) report() error {
	work := s.work
	s.run.Count("pivots", s.pivots)
	s.recent.work += work
	s.recent.pivots += s.pivots
	s.work, s.pivots = 0, 0
	return s.run.Spend(work)
}

// inputIndex returns the index in the problem for an entry of solver.input, reversed or not.
// For a negative entry, input>>31 is all ones, so the XOR undoes the complement without a branch.
func inputIndex(input int32) int32 { return input ^ input>>31 }

func (s *solver) root() int32 { return int32(s.problem.Nodes) }

func (s *solver) inputPotentials() []int64 {
	potential := make([]int64, s.problem.Nodes)
	for v := range potential {
		potential[s.label[v]] = s.potential[v] - s.potential[s.root()]
	}
	return potential
}

// inputFlows returns the flow on each arc of the problem. The problem is infeasible if an
// artificial arc still carries flow.
func (s *solver) inputFlows() ([]int64, error) {
	p := s.problem
	flow := memory.Make[int64](len(p.From))
	for a, input := range s.input {
		if input < 0 {
			flow[^input] += s.capacity[a]
		}
	}
	for v, n := range s.nodes[:p.Nodes] {
		if n.arc == artificial {
			if min(n.up, n.down) != 0 {
				return nil, engine.ErrInfeasible
			}
			continue
		}
		input := inputIndex(s.input[n.arc])
		if s.input[n.arc] < 0 { // it was counted as full
			flow[input] -= s.capacity[n.arc]
		}
		if p.From[input] == s.label[v] {
			flow[input] += n.down
		} else {
			flow[input] += n.up
		}
	}
	return flow, nil
}

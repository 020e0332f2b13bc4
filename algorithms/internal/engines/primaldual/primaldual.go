// Package primaldual routes each excess to the nearest deficits along cheapest paths. A search touches only the
// nodes that it passes, so the method suits many small imbalances that lie close together. Where paths are long
// or contested, every search crosses much of the network, and other engines are far quicker.
package primaldual

import (
	"errors"
	"math"

	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
	"github.com/penstock-flow/penstock/algorithms/internal/support/search"
)

// node holds all that a search reads of a neighbour, within one line of the cache.
type node struct {
	// potential only falls. It gives no residual arc a negative reduced cost.
	potential int64
	// excess is negative for a deficit.
	excess int64
	// distance and step hold only in the search that round names.
	distance    int64
	step, round int32
}

type solver[T width] struct {
	run     *engine.Run
	problem *engine.MinCost
	graph[T]
	nodes []node
	flow  []int64

	round   int32
	settled []int32
	heap    search.Heap

	// budget is the work that is left, but for that not yet reported.
	budget, work, augmentations, searches int64
}

// ErrSlow says that [Try] has given up.
var ErrSlow = errors.New("the imbalances lie too far apart")

const (
	// firstPatience is the work that a search may take in the first pass. Each further pass allows
	// patienceGrowth times more.
	firstPatience, patienceGrowth = 1000, 4
	// fewestJudged is how many searches it takes to estimate the rest of a pass.
	fewestJudged = 256
)

// Solve is an [engine.MinCostFunc].
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	return Try(run, p, math.MaxInt64)
}

// Try is [Solve], but returns [ErrSlow] as soon as it expects to need more than the given work.
func Try(run *engine.Run, p *engine.MinCost, budget int64) (flow, potential []int64, err error) {
	if p.LargestCost() < math.MaxInt32 {
		return newSolver[int32](run, p, budget).solve()
	}
	return newSolver[int64](run, p, budget).solve()
}

func newSolver[T width](run *engine.Run, p *engine.MinCost, budget int64) *solver[T] {
	s := &solver[T]{run: run, problem: p, nodes: memory.Make[node](p.Nodes), flow: memory.Make[int64](len(p.From))}
	s.budget = budget
	for v, supply := range p.Supply {
		s.nodes[v].excess = supply
	}
	s.build()
	return s
}

func (s *solver[T]) solve() (flow, potential []int64, err error) {
	defer func() { // another engine may be about to need the memory
		memory.Release(s.arcs)
		memory.Release(s.nodes)
		if err != nil {
			memory.Release(s.flow)
		}
	}()
	var pending []int32
	for v := range s.nodes {
		if s.nodes[v].excess > 0 {
			pending = append(pending, int32(v))
		}
	}
	// Searches that would be long wait until the short ones are done, which often shortens them.
	for patience := int64(firstPatience); len(pending) > 0; patience = min(patience, 1<<56) * patienceGrowth {
		if pending, err = s.pass(pending, patience); err != nil {
			return nil, nil, err
		}
	}
	potential = make([]int64, len(s.nodes))
	for v := range potential {
		potential[v] = s.nodes[v].potential
	}
	return s.flow, potential, s.report()
}

// pass routes each excess that a search within patience can place, and returns the others.
func (s *solver[T]) pass(pending []int32, patience int64) (waiting []int32, err error) {
	waiting = pending[:0]
	for i, v := range pending {
		for hasSent := true; hasSent && s.nodes[v].excess > 0; {
			if hasSent, err = s.route(v, patience); err != nil {
				return nil, err
			}
		}
		if s.nodes[v].excess > 0 {
			waiting = append(waiting, v)
		}
		// The nodes that wait will take about twice the next pass's patience each, in all the passes to come.
		share := float64(len(pending)) / float64(max(i+1, min(fewestJudged, len(pending))))
		if share*float64(len(waiting))*float64(patience)*2*patienceGrowth > float64(s.budget) {
			return nil, ErrSlow
		}
	}
	return waiting, nil
}

func (s *solver[T]) report() error {
	s.run.Count("augmentations", s.augmentations)
	s.run.Count("searches", s.searches)
	work := s.work
	s.budget, s.work, s.augmentations, s.searches = s.budget-work, 0, 0, 0
	if err := s.run.Spend(work); err != nil || s.budget >= 0 {
		return err
	}
	return ErrSlow
}

package repair

import (
	"math/bits"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/support/memory"
)

// feasibleProblem is the solver's problem with some arcs added, so that its flow is feasible.
type feasibleProblem struct{ engine.MinCost }

func (p *feasibleProblem) addFullArc(from, to int32, amount, cost int64) {
	p.From, p.To, p.Cost = append(p.From, from), append(p.To, to), append(p.Cost, cost)
	p.Capacity, p.Start.Flow = append(p.Capacity, amount), append(p.Start.Flow, amount)
}

func withRoom[T int32 | int64](column []T, room int) []T {
	return append(memory.Make[T](len(column) + room)[:0], column...)
}

// pivot finishes by the network simplex method. That is the quicker way where many searches would each cross the
// same arcs of reduced cost zero, since it keeps those as a tree.
func (s *solver) pivot() error {
	excesses, deficits := s.unbalanced()
	if !isWorthPivoting(&s.Graph, max(len(s.suspects), len(excesses), len(deficits))) || !s.hasSafePotentials() ||
		len(s.From) == 0 {
		return errGaveUp
	}
	penalty := (max(slices.Max(s.cost), -slices.Min(s.cost)) + 1) * int64(s.Nodes+1)
	if bits.Len64(uint64(penalty))+bits.Len(uint(len(excesses)+len(deficits))) > bits.Len64(potentialLimit) {
		return errGaveUp
	}
	room := len(excesses) + len(deficits)
	p := &feasibleProblem{MinCost: engine.MinCost{
		Graph:    engine.Graph{Nodes: s.Nodes, From: withRoom(s.From, room), To: withRoom(s.To, room)},
		Capacity: withRoom(s.capacity, room), Cost: withRoom(s.cost, room), Bound: s.bound,
		Start: &engine.Start{Flow: withRoom(s.flow, room), Potential: s.potential},
	}}
	// Dear arcs carry what the network does not carry yet. If any stays in use, the supplies cannot be met.
	firstDear := len(p.From)
	for len(excesses) > 0 && len(deficits) > 0 {
		u, v := excesses[0], deficits[0]
		amount := min(s.excess[u], -s.excess[v], s.bound)
		p.addFullArc(u, v, amount, penalty)
		if s.excess[u] -= amount; s.excess[u] == 0 {
			excesses = excesses[1:]
		}
		if s.excess[v] += amount; s.excess[v] == 0 {
			deficits = deficits[1:]
		}
	}
	flow, potential, err := s.resumeSimplex(&p.MinCost)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(flow[firstDear:], func(amount int64) bool { return amount > 0 }) {
		return errNoPath
	}
	s.flow, s.potential = flow[:len(s.From)], potential
	return nil
}

func (s *solver) resumeSimplex(p *engine.MinCost) (flow, potential []int64, err error) {
	budget := pivotBudget(&s.Graph)
	run := &engine.Run{Context: s.run.Context, Progress: s.run.Progress, CheckWork: func(work int64) error {
		if work > budget {
			return errGaveUp
		}
		if work > budget/5 {
			s.onSlow()
		}
		return nil
	}}
	if flow, potential, err = simplex.Resume(run, p); err == nil {
		s.run.Count("pivots", run.Stats["pivots"])
	}
	return flow, potential, err
}

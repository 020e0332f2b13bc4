package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// Feasible returns some flow that meets supplies which sum to zero, as an optimal
// answer without potentials. Failing that it returns the bottleneck from both
// sides: the smallest set whose supply cannot leave by the full shortfall, and
// the smallest whose demand cannot arrive.
func (s *Solver) Feasible(g engine.Graph, capacity, supply *exact.Column) (*interim.Answer, error) {
	arcs, source, sink := len(g.From), int32(g.Nodes), int32(g.Nodes+1)
	f := pseudoflow{capacity: new(capacity.Clone()), Graph: engine.Graph{Nodes: g.Nodes + 2, From: slices.Clone(g.From), To: slices.Clone(g.To)}}
	f.Origin = func(a int) int {
		if a >= arcs {
			return -1
		}
		return g.Origin.Of(a)
	}
	for v := range int32(g.Nodes) {
		if amount := supply.At(int(v)); amount.Sign() > 0 {
			f.From, f.To = append(f.From, source), append(f.To, v)
			f.capacity.Append(amount)
		} else if amount.Sign() < 0 {
			f.From, f.To = append(f.From, v), append(f.To, sink)
			f.capacity.Append(amount.Neg())
		}
	}
	answer, err := s.SolveMaxFlow(f.Graph, f.capacity, source, sink)
	if err != nil {
		return nil, err
	}
	f.flow = answer.Flow
	stuck := answer.Cuts[0].Inside[:g.Nodes]
	if !slices.Contains(stuck, true) {
		return &interim.Answer{Status: flow.Optimal, Flow: interim.Prefix(&f.flow, arcs)}, nil
	}
	starved := arclist.Reach(f.Nodes, f.From, f.To, []int32{sink},
		func(a int) bool { return !f.room(^int32(a)).IsZero() },
		func(a int) bool { return !f.room(int32(a)).IsZero() })
	return &interim.Answer{Status: flow.Infeasible, Cuts: []interim.Cut{{Inside: stuck}, {Inside: starved[:g.Nodes], Inbound: true}}}, nil
}

// unbalanced is the answer when the supplies do not sum to zero: the cut is the whole network.
func unbalanced(nodes int, total exact.Number) *interim.Answer {
	return &interim.Answer{Status: flow.Infeasible, Cuts: []interim.Cut{{Inside: slices.Repeat([]bool{true}, nodes), Inbound: total.Sign() < 0}}}
}

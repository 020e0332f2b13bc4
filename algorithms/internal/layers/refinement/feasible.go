package refinement

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/support/arclist"
)

// Feasible looks for any flow that meets the supplies, which must sum to zero. It returns the
// flow as an optimal answer without potentials. If there is none, it returns two cuts that
// both show the full shortfall: the smallest set whose supply cannot leave, and the smallest
// set whose demand cannot arrive.
func (s *Solver) Feasible(g engine.Graph, capacity, supply *exact.Column) (*interim.Answer, error) {
	arcs, source, sink := len(g.From), int32(g.Nodes), int32(g.Nodes+1)
	f := pseudoflow{
		Graph:    engine.Graph{Nodes: g.Nodes + 2, From: slices.Clone(g.From), To: slices.Clone(g.To)},
		capacity: new(capacity.Clone()),
	}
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
	surplusSide := answer.Cuts[0].Inside[:g.Nodes]
	if !slices.Contains(surplusSide, true) {
		return &interim.Answer{Status: flow.Optimal, Flow: interim.Prefix(&f.flow, arcs)}, nil
	}
	deficitSide := arclist.Reach(f.Nodes, f.From, f.To, []int32{sink},
		func(a int) bool { return !f.residual(^int32(a)).IsZero() },
		func(a int) bool { return !f.residual(int32(a)).IsZero() })
	cuts := []interim.Cut{{Inside: surplusSide}, {Inside: deficitSide[:g.Nodes], Inbound: true}}
	return &interim.Answer{Status: flow.Infeasible, Cuts: cuts}, nil
}

// unbalanced is the answer when the supplies do not sum to zero: the cut is the whole network.
func unbalanced(nodes int, total exact.Number) *interim.Answer {
	whole := interim.Cut{Inside: slices.Repeat([]bool{true}, nodes), Inbound: total.Sign() < 0}
	return &interim.Answer{Status: flow.Infeasible, Cuts: []interim.Cut{whole}}
}

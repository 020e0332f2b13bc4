// Package assignment solves assignment problems by Bertsekas's auction with ε-scaling. That is cost scaling in
// which a push and a relabel at both ends of an arc are one step, so it needs no reverse arcs and prices only one side.
package assignment

import (
	"cmp"
	"errors"
	"math"
	"math/bits"

	"github.com/penstock-flow/penstock/algorithms/internal/engines/pricerefine"
	"github.com/penstock-flow/penstock/algorithms/internal/engines/simplex"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
)

// ErrUnsuitable says that the auction cannot finish. The problem may be infeasible, or its numbers too large.
var ErrUnsuitable = errors.New("the auction cannot solve this assignment")

const (
	// Each phase divides ε by scaling. The first has the largest cost over firstScaling.
	scaling, firstScaling = 6, 16
	// firstPatience is the work, for each choice, after which the first phase concludes that it may never end.
	firstPatience = 400
)

// Solve is an [engine.MinCostFunc]. It leaves what is no assignment to the network simplex method.
func Solve(run *engine.Run, p *engine.MinCost) (flow, potential []int64, err error) {
	if shape := Recognise(p); shape != nil {
		if flow, potential, err = shape.Solve(run); !errors.Is(err, ErrUnsuitable) {
			return flow, potential, err
		}
	}
	return simplex.Solve(run, p)
}

// Solve is like an [engine.MinCostFunc], but may return [ErrUnsuitable].
func (s *Shape) Solve(run *engine.Run) (flow, potential []int64, err error) {
	switch t, ok := s.terms(); {
	case !ok || t.largestCost > largestScaledCost:
		return nil, nil, ErrUnsuitable
	case t.largestCost <= math.MaxInt32:
		return solve(run, s, &t, newAuction[int32](s, &t))
	default:
		return solve(run, s, &t, newAuction[int64](s, &t))
	}
}

func solve[T width](run *engine.Run, s *Shape, t *terms, a *auction[T]) (flow, potential []int64, err error) {
	if a == nil {
		return nil, nil, ErrUnsuitable
	}
	// With costs scaled by more than the number of bidders, a matching is optimal once ε is 1. It nearly always
	// is much sooner, so large costs make do with a smaller scale.
	a.scaleBits = min(bits.Len(uint(len(a.owner))), bits.Len64(uint64(largestScaledCost/t.largestCost))-1)
	a.longestBid, a.work = t.largestCost<<a.scaleBits, 8*int64(len(a.choices))
	patience, lastTotal := firstPatience*int64(len(a.choices)+10*len(a.owner)), int64(math.MinInt64)
	for epsilon := max(1, a.longestBid/firstScaling); ; epsilon, patience = max(1, epsilon/scaling), math.MaxInt64 {
		run.Count("phases", 1)
		if err := a.match(run, epsilon, patience); err != nil {
			return nil, nil, err
		}
		// A phase that improves nothing suggests that the matching is optimal.
		paid, total := a.payments()
		if total != lastTotal && epsilon > 1 {
			lastTotal = total
			continue
		}
		flow, potential = s.flowOf(t, a.owner), s.potentialsOf(t, paid, a.price, a.scaleBits)
		goal := pricerefine.Goal{Scale: 1, Near: 16 * (1 + epsilon>>a.scaleBits)}
		if flow != nil && pricerefine.Raise(run, s.problem, flow, potential, goal) {
			return flow, potential, nil
		}
		if epsilon == 1 {
			return nil, nil, cmp.Or(run.Spend(0), ErrUnsuitable)
		}
	}
}

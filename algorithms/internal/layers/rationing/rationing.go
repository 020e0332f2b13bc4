// Package rationing settles how much each demand is served where priorities or fair shares decide that.
//
// The amounts that a network can serve form a polymatroid, so the decomposition algorithm of Fujishige and
// Groenevelt applies. It takes the amounts that would be best if the network were no obstacle, and moves
// toward them by one maximum flow. If that falls short, its cut is tight in every best plan, and the two
// sides are settled separately. Costs play no part.
package rationing

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/engine"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
)

// Claim is a demand that may stay unmet. It is an arc from its node to a hub that all claims share.
type Claim struct {
	Arc              int32
	Demand, Priority exact.Number
	Served           exact.Number
}

// Problem is a plain network with a feasible flow.
type Problem struct {
	engine.Graph
	Capacity, Flow *exact.Column
	// Claims are not empty. [Settle] sets what each is served.
	Claims []Claim
	// Unit is the step of fair shares. It is zero if only priorities count.
	Unit exact.Number
}

// Settle serves the claims in the order of their priorities, and with a unit shares each priority fairly.
func Settle(solver *refinement.Solver, p *Problem) error {
	whole := wholeNetwork(p)
	// The hub stands for every supply and demand that is free to change, and gives whatever it can.
	hub := p.To[p.Claims[0].Arc]
	inside, err := whole.exchange(solver, demandsOf(whole.claimants), hub)
	if err != nil {
		return err
	}
	pending := []*part{whole.side(inside, false, whole.claimants)}
	for len(pending) > 0 {
		last := len(pending) - 1
		sides, err := pending[last].divide(solver, p.Unit)
		if err != nil {
			return err
		}
		pending = append(slices.Delete(pending, last, last+1), sides...)
	}
	return nil
}

// divide moves a part toward its best amounts, and returns what is then left to settle.
func (p *part) divide(solver *refinement.Solver, unit exact.Number) ([]*part, error) {
	if len(p.claimants) < 2 {
		return nil, nil
	}
	var targets []exact.Number
	givers, takers := p.claimants, p.claimants
	switch middle := middleOfPriorities(p.claimants); {
	case middle > 0:
		// The earlier priorities take all they can from the later ones. After that, those on the
		// givers' side are served in full, and the later ones on the takers' side get nothing.
		takers, givers = p.claimants[:middle], p.claimants[middle:]
		targets = append(demandsOf(takers), make([]exact.Number, len(givers))...)
	case unit.IsZero():
		return nil, nil
	default:
		targets = fairShares(p.claimants, unit)
	}
	inside, err := p.exchange(solver, targets, noHub)
	if err != nil || p.hasReached(targets) {
		return nil, err
	}
	return []*part{p.side(inside, true, givers), p.side(inside, false, takers)}, nil
}

func demandsOf(claimants []claimant) []exact.Number {
	demands := make([]exact.Number, len(claimants))
	for i, c := range claimants {
		demands[i] = c.Demand
	}
	return demands
}

// middleOfPriorities returns where the later half of the distinct priorities starts, or 0 if there is only one.
func middleOfPriorities(claimants []claimant) int {
	starts := []int{0}
	for i := 1; i < len(claimants); i++ {
		if !claimants[i].Priority.Equal(claimants[i-1].Priority) {
			starts = append(starts, i)
		}
	}
	return starts[len(starts)/2]
}

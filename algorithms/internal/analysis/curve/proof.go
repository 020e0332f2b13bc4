package curve

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
)

// proofBudget is how many arcs and nodes the checker looks at before it begins to skip points.
// That takes it about a second.
const proofBudget = 1 << 23

// proofSchedule picks the points to prove. Each proof is a pass over the whole network, which
// costs far more than finding the point. So whenever a budget is spent, the gap between proofs
// grows fourfold. It counts work and not time, so that the choice is the same on every machine.
type proofSchedule struct {
	proofsPerBudget, proofs int
	gap, nextPoint          int
}

func newProofSchedule(net *flow.Network) proofSchedule {
	return proofSchedule{proofsPerBudget: max(1, proofBudget/(net.NumArcs()+net.NumNodes())), gap: 1}
}

// isDue is to be called once for each point, in order.
func (s *proofSchedule) isDue(point int) bool {
	if point < s.nextPoint {
		return false
	}
	s.proofs++
	if s.proofs%s.proofsPerBudget == 0 {
		s.gap *= 4
	}
	s.nextPoint = point + s.gap
	return true
}

// prove has the checker confirm a point, and that no amount costs less than the line of the given
// slope through it. The least cost is convex, so that line is the curve as far as the next point.
func (j *Job) prove(net *flow.Network, point Point, slope exact.Number, answer *interim.Answer) error {
	err := j.Verify(sending(net, point.Amount), &flow.Solution{
		Problem: flow.MinCost, Status: flow.Optimal, Cost: point.Cost, Flow: answer.Flow,
		Certificate: flow.Certificate{Potentials: answer.Potentials, Tolls: answer.Tolls},
	})
	if err != nil {
		return fmt.Errorf("the curve at the amount %v: %w", point.Amount, err)
	}
	proved := answer.Potentials.At(int(net.Sinks[0])).Sub(answer.Potentials.At(int(net.Sources[0])))
	if !proved.Equal(slope) {
		return fmt.Errorf("the curve has the slope %v from the amount %v, but its potentials prove %v",
			slope, point.Amount, proved)
	}
	return nil
}

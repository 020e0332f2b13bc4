package certificate

import (
	"errors"
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// checkPreferences checks that the flow is optimal for each preference's joint objective. Complementary slackness
// shows that for any objective that is convex in each arc's flow. The pools keep the value fixed, if there is one.
func (c *checker) checkPreferences(t *nodeFlows) error {
	joint := *c
	if !c.net.Problem.HasCost() {
		joint.worse = 1
	}
	preferences := c.sol.Certificate.Preferences
	for i := range preferences {
		if err := joint.checkPreference(preferences[:i+1], t); err != nil {
			return fmt.Errorf("its choice among the optimal plans is not proved: %w", err)
		}
	}
	return nil
}

// checkPreference checks the last of the preferences.
func (c *checker) checkPreference(preferences []flow.Preference, t *nodeFlows) error {
	last := &preferences[len(preferences)-1]
	if err := c.checkMeasure(last); err != nil {
		return err
	}
	factor := exact.Int(1)
	for i := range preferences {
		factor = factor.Mul(preferences[i].Factor)
	}
	p := c.pricesOf(&last.Potentials, &last.Tolls, factor)
	if err := c.checkPrices(p, t); err != nil {
		return err
	}
	moved, err := c.sumOverArcs(func(a int) (change exact.Number, err error) {
		amount := c.sol.Flow.At(a)
		if last.Near.Len() > 0 {
			change = amount.Sub(last.Near.At(a)).Abs()
		}
		return change, c.checkArcSlackness(p, a, amount, c.jointSlopes(preferences, a, amount))
	})
	if err != nil {
		return err
	}
	for gone := c.net.NumArcs(); gone < last.Near.Len(); gone++ {
		moved = moved.Add(last.Near.At(gone).Abs())
	}
	if last.Near.Len() > 0 && (c.sol.Moved == nil || !c.sol.Moved.Equal(moved)) {
		return fmt.Errorf("its flows have moved by %v, which is not what it states", moved)
	}
	return c.checkPoolSlackness(p, t)
}

// checkMeasure checks that a preference is well formed, and keeps the joint objective convex.
func (c *checker) checkMeasure(p *flow.Preference) error {
	arcs := c.net.NumArcs()
	switch {
	case p.Factor.Sign() < 0 || p.Factor.IsInf():
		return fmt.Errorf("its factor is %v", p.Factor)
	case p.Near.Len() > 0 && (p.Near.Len() < arcs || p.Weights.Len() > 0), p.Near.Len() == 0 && p.Weights.Len() != arcs:
		return errors.New("it needs either a weight or an earlier flow for each arc")
	}
	for a, amount := range p.Near.All() {
		if amount.IsInf() {
			return fmt.Errorf("the earlier flow of arc %d is infinite", a)
		}
	}
	for a, weight := range p.Weights.All() {
		if weight.IsInf() || weight.Sign() < 0 && c.undirected(a) {
			return fmt.Errorf("%s cannot have the weight %v", c.arcName(a), weight)
		}
	}
	return nil
}

func (c *checker) slopesOfMeasure(p *flow.Preference, a int, amount exact.Number) slopes {
	if p.Weights.Len() > 0 {
		return c.slopesOf(a, amount, p.Weights.At(a))
	}
	if side := amount.Cmp(p.Near.At(a)); side != 0 {
		return slopes{exact.Int(int64(side)), exact.Int(int64(side))}
	}
	return slopes{exact.Int(1), exact.Int(-1)}
}

func (c *checker) jointSlopes(preferences []flow.Preference, a int, amount exact.Number) (joint slopes) {
	if c.net.Problem.HasCost() {
		joint = c.slopesOf(a, amount, c.net.Cost.At(a))
	}
	for i := range preferences {
		factor, own := preferences[i].Factor, c.slopesOfMeasure(&preferences[i], a, amount)
		if c.worse < 0 {
			own = slopes{own.above.Neg(), own.below.Neg()}
		}
		joint = slopes{joint.above.Mul(factor).Add(own.above), joint.below.Mul(factor).Add(own.below)}
	}
	return joint
}

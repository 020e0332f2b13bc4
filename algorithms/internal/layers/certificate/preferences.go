package certificate

import (
	"cmp"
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
	p := prices{&last.Potentials, &last.Tolls}
	if err := cmp.Or(c.checkMeasure(last), c.checkPrices(p, t)); err != nil {
		return err
	}
	for a := range c.net.From {
		amount := c.sol.Flow.At(a)
		var joint slopes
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
		if err := c.checkArcSlackness(p, a, amount, joint); err != nil {
			return err
		}
	}
	if last.Near.Len() > 0 && (c.sol.Moved == nil || !c.sol.Moved.Equal(c.distanceTo(&last.Near))) {
		return fmt.Errorf("its flows have moved by %v, which is not what it states", c.distanceTo(&last.Near))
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

func (c *checker) distanceTo(near *exact.Column) (total exact.Number) {
	for a, change := range near.All() {
		if a < c.net.NumArcs() {
			change = change.Sub(c.sol.Flow.At(a))
		}
		total = total.Add(change.Abs())
	}
	return total
}

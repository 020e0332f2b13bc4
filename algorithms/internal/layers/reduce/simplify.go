package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Simplify removes what the model has beyond directed arcs with bounds of
// 0 ≤ lower ≤ capacity. A problem with a value is left with one source and one
// sink, and a min-cost problem with exact supplies and no lower bounds. Gains become costs,
// and the costs on nodes become those of arcs.
//
// In a max-flow network with lower bounds, it marks the return arcs, which are to carry
// no more than they are forced to. Without lower bounds, they are closed if closeReturns
// is set, and may otherwise be left for an engine to ignore.
func (c *Chain) Simplify(closeReturns bool) {
	c.negateGains()
	if c.Net.HasTerminals() {
		bare := *c.Net
		bare.Supply = exact.Repeat(zero, bare.NumNodes())
		if !bare.Problem.HasCost() {
			bare.Cost = exact.Repeat(zero, bare.NumArcs())
		}
		c.addStep(&bare, nil, nil)
	}
	if c.Net.FairShare {
		c.ShareUnit = c.Net.ShareUnit()
	}
	c.splitTwoWayArcs()
	c.chargeHandling()
	limitsNodes := !c.Net.NodeCapacity.Every(exact.Inf())
	if c.Net.Problem == flow.MaxFlow && (closeReturns || limitsNodes || !c.Net.Lower.Every(zero)) {
		c.limitReturnArcs()
	}
	if limitsNodes {
		c.splitNodes()
	}
	switch {
	case c.Net.HasTerminals():
		c.mergeTerminals()
		if amount := c.Net.Amount; amount != nil {
			c.FixValue(*amount)
		}
	case c.Net.Problem.HasValue():
		c.addSuperTerminals()
	default:
		c.addSlackNode()
		c.shiftLowerBounds()
	}
}

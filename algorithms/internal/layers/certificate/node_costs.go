package certificate

import "github.com/penstock-flow/penstock/algorithms/exact"

// handlingCost is what a unit pays for leaving a node on an arc.
func (c *checker) handlingCost(v int32) (cost exact.Number) {
	if c.net.HandlingCost.Len() == 0 {
		return cost
	}
	return c.net.HandlingCost.At(int(v))
}

// departure is the price of a unit that has just left a node on an arc.
func (c *checker) departure(p *prices, v int32) exact.Number {
	if p.nodeWeight.IsZero() {
		return p.exit(v)
	}
	return p.exit(v).Add(c.handlingCost(v).Mul(p.nodeWeight))
}

// costOfSending is what each further unit of a node's net outflow costs: it uses
// more supply, leaves more demand unmet, or saves keeping a surplus.
func (c *checker) costOfSending(v int) (cost exact.Number) {
	switch sign, economics := c.net.Supply.At(v).Sign(), c.net.Economics(v); {
	case c.terminal != nil:
	case sign > 0:
		return economics.SupplyCost
	case sign < 0 && !economics.ShortageCost.IsInf():
		return economics.ShortageCost
	case c.net.MayKeepSurplus(v):
		return economics.SurplusCost.Neg()
	}
	return cost
}

// costOfNodes adds up what the flow pays at the nodes.
func (c *checker) costOfNodes(t *nodeFlows) (total exact.Number) {
	for v, out := range t.netOutflow {
		// A demand costs nothing when it is met in full, and any other node when it sends nothing.
		sent := out.Add(positivePart(c.net.Supply.At(v).Neg()))
		total = total.Add(sent.Mul(c.costOfSending(v)))
	}
	for a, amount := range c.sol.Flow.All() {
		if amount.Sign() > 0 {
			total = total.Add(amount.Mul(c.handlingCost(c.net.From[a])))
		} else if amount.Sign() < 0 {
			total = total.Sub(amount.Mul(c.handlingCost(c.net.To[a])))
		}
	}
	return total
}

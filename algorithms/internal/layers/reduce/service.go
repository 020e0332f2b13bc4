package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/rationing"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/refinement"
)

// FixService restricts a plain min-cost network to the flows that meet the priorities, and share as
// fairly, as the settled claims do. Which of several equal claims is served stays open, for cost to decide.
func (c *Chain) FixService(settled []rationing.Claim) {
	net := c.Net
	d := newDraft(net)
	for _, claim := range settled {
		d.addSupply(net.To[claim.Arc], claim.Served)
	}
	if c.ShareUnit.IsZero() {
		d.poolPriorities(settled)
	} else {
		d.poolUnits(settled, c.ShareUnit)
		// An engine then cannot split a unit, and neither can a start that is finer.
		d.Capacity, d.Supply = inUnits(&d.Capacity, c.ShareUnit), inUnits(&d.Supply, c.ShareUnit)
		c.Earlier.Potentials = exact.Column{}
	}
	c.Claims = nil
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) { trim(answer, net, d.origin) })
}

// poolPriorities leads the claims of each priority to a node that demands their total.
func (d *draft) poolPriorities(claims []rationing.Claim) {
	pools := map[string]int32{}
	for _, claim := range claims {
		pool, exists := pools[claim.Priority.String()]
		if !exists {
			pool = d.addNode(zero)
			pools[claim.Priority.String()] = pool
		}
		d.To[claim.Arc] = pool
		d.addSupply(pool, claim.Served.Neg())
	}
}

// poolUnits makes each claim a fixed demand, except for the units that claims can trade. Two units are equally
// fair only if they raise equal demands of one priority from the same amount. Each such kind of unit gets a node.
//
// A claim differs by at most one unit between the fairest plans. The second unit on either side
// never moves, but it is there so that the potentials hold for the claim's next step too.
func (d *draft) poolUnits(claims []rationing.Claim, unit exact.Number) {
	type kind struct{ priority, demand, before string }
	type pool struct{ served, unserved []int32 }
	var pools []pool
	index := map[kind]int{}
	for _, claim := range claims {
		d.Capacity.Set(int(claim.Arc), zero)
		d.addSupply(d.From[claim.Arc], claim.Served.Neg())
		for step := int64(-2); step < 2; step++ {
			before := claim.Served.Add(unit.Mul(exact.Int(step)))
			if before.Sign() < 0 || before.Cmp(claim.Demand) >= 0 {
				continue
			}
			k := kind{claim.Priority.String(), claim.Demand.String(), before.String()}
			if _, exists := index[k]; !exists {
				index[k], pools = len(pools), append(pools, pool{})
			}
			if p := &pools[index[k]]; step < 0 {
				p.served = append(p.served, claim.Arc)
			} else {
				p.unserved = append(p.unserved, claim.Arc)
			}
		}
	}
	for _, p := range pools {
		if len(p.served) == 0 || len(p.unserved) == 0 {
			continue
		}
		node := d.addNode(unit.Mul(exact.Int(int64(-len(p.served)))))
		for _, a := range p.served {
			d.addSupply(d.From[a], unit)
		}
		for _, a := range append(p.served, p.unserved...) {
			d.addArc(d.From[a], node, unit, d.Cost.At(int(a)), -1)
		}
	}
}

// inUnits returns a column of multiples of unit, stored no more finely than that.
func inUnits(c *exact.Column, unit exact.Number) (coarse exact.Column) {
	if refinement.FinestExponent(c) >= unit.Exponent() {
		return *c
	}
	for _, x := range c.All() {
		if !x.IsInf() {
			x = x.DivRound(exact.Int(1), -unit.Exponent(), exact.Floor)
		}
		coarse.Append(x)
	}
	return coarse
}

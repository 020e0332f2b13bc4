package reduce

import (
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/interim"
	"github.com/penstock-flow/penstock/algorithms/internal/layers/rationing"
)

// addSuperTerminals makes each supply an arc from a new source, and each demand an arc to a new sink.
func (c *Chain) addSuperTerminals() {
	net := c.Net
	d := newDraft(net)
	source, sink := d.addNode(zero), d.addNode(zero)
	for v := range int32(net.NumNodes()) {
		c.openBalance(d, v, source, sink)
	}
	d.Sources, d.Sinks = []int32{source}, []int32{sink}
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) { trim(answer, net, d.origin) })
}

// openBalance replaces a node's supply or demand with an arc of that capacity. The supply's arc costs the
// supply cost, and the demand's saves the shortage cost. A surplus returns to the source, as it is not delivered.
func (c *Chain) openBalance(d *draft, v, source, sink int32) {
	supply, economics := c.Net.Supply.At(int(v)), c.Net.Economics(int(v))
	d.Supply.Set(int(v), zero)
	switch {
	case supply.Sign() > 0:
		d.addArc(source, v, supply, economics.SupplyCost, -1)
	case supply.Sign() < 0:
		saving := zero
		if !economics.ShortageCost.IsInf() {
			saving = economics.ShortageCost
		}
		a := d.addArc(v, sink, supply.Neg(), saving.Neg(), -1)
		if c.Net.FairShare || !economics.Priority.IsInf() {
			claim := rationing.Claim{Arc: int32(a), Demand: supply.Neg(), Priority: economics.Priority}
			c.Claims = append(c.Claims, claim)
		}
	case !economics.SurplusCost.IsInf():
		d.addArc(v, source, exact.Inf(), economics.SurplusCost, -1)
	}
}

// addSlackNode handles the supplies and demands that may stay partly unused, and any surplus. Each becomes an arc
// from or to one new node, whose own supply balances the remaining nodes.
func (c *Chain) addSlackNode() {
	net := c.Net
	if !net.SupplyAtMost && !net.DemandAtMost && net.ShortageCost.Every(exact.Inf()) &&
		net.SurplusCost.Every(exact.Inf()) {
		return
	}
	d := newDraft(net)
	root := d.addNode(zero)
	for v := range root {
		supply := net.Supply.At(int(v))
		if supply.Sign() > 0 && net.SupplyAtMost || net.MayGoShort(int(v)) || net.MayKeepSurplus(int(v)) {
			c.openBalance(d, v, root, root)
		} else {
			d.addSupply(root, supply.Neg())
		}
	}
	d.SupplyAtMost, d.DemandAtMost = false, false
	c.addStep(d.network(), d.origin, func(answer *interim.Answer) {
		excludeFromCuts(answer, root)
		if answer.Status == flow.Optimal {
			// Measured from the root, a potential is the price of one more unit at its node.
			var potentials exact.Column
			for v := range int(root) {
				potentials.Append(answer.Potentials.At(v).Sub(answer.Potentials.At(int(root))))
			}
			answer.Potentials = potentials
		}
		trim(answer, net, d.origin)
	})
}

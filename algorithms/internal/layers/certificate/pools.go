package certificate

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// offer is the price at which a node could raise its net outflow, or lower it.
type offer struct {
	node  int
	price exact.Number
}

// market holds a pool's best gain from sending more, and its least loss from sending less.
type market struct{ more, less *offer }

// isDearer reports whether x is a higher cost than y, or a lower gain.
func (c *checker) isDearer(x, y exact.Number) bool { return x.Cmp(y)*c.worse > 0 }

// checkPoolSlackness checks that the flow cannot get cheaper by letting one node of a pool send more and
// another less. A ranked demand can trade only a unit of the same rank, so each rank is a pool of its own.
func (c *checker) checkPoolSlackness(p prices, t *nodeFlows) error {
	var markets [groups]market
	for v, out := range t.netOutflow {
		least, most, pool := c.balance(v)
		if pool == fixed || c.isRanked(v) {
			continue
		}
		if out.Cmp(most) < 0 {
			c.addOffer(&markets[pool], p, t, v, true)
		}
		if out.Cmp(least) > 0 {
			c.addOffer(&markets[pool], p, t, v, false)
		}
	}
	all := markets[:]
	for i, u := range t.marginalUnits {
		if i == 0 || c.compareRanks(t.marginalUnits[i-1], u) != 0 {
			all = append(all, market{})
		}
		c.addOffer(&all[len(all)-1], p, t, u.node, u.isServed)
	}
	pays := func(m market) bool { return m.more != nil && m.less != nil && c.isDearer(m.more.price, m.less.price) }
	if i := slices.IndexFunc(all, pays); i >= 0 {
		more, less := all[i].more, all[i].less
		return fmt.Errorf("the potentials do not prove it optimal: node %s (at %v) could send more in place "+
			"of node %s (at %v)", c.nodeName(more.node), more.price, c.nodeName(less.node), less.price)
	}
	return nil
}

// addOffer enters a node that could send more, or one that could send less.
func (c *checker) addOffer(m *market, p prices, t *nodeFlows, v int, sendsMore bool) {
	// Supply comes in at the entry, and demand goes out at the exit.
	price := p.exit(int32(v))
	if sign := t.netOutflow[v].Sign(); sign > 0 || sign == 0 && sendsMore {
		price = p.entry(int32(v))
	}
	if !p.nodeWeight.IsZero() {
		price = price.Sub(c.costOfSending(v).Mul(p.nodeWeight))
	}
	switch {
	case sendsMore && (m.more == nil || c.isDearer(price, m.more.price)):
		m.more = &offer{v, price}
	case !sendsMore && (m.less == nil || c.isDearer(m.less.price, price)):
		m.less = &offer{v, price}
	}
}

package certificate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Priorities and fair shares put all units of demand in one order: see [checker.compareRanks]. The amounts that a
// network can serve form a generalized polymatroid. So a flow serves best by that order exactly if no residual path
// leads to an unserved unit from a served one that ranks after it, or from any node that is free to send more.

// marginalUnit is the last unit of a ranked demand that is served, or the first that is not.
type marginalUnit struct {
	node             int
	isServed         bool
	priority, demand exact.Number
	// before is how much of the demand is served without this unit.
	before exact.Number
}

func (c *checker) isRanked(v int) bool {
	return (c.net.FairShare || c.net.Priority.Len() > 0 && !c.net.Priority.At(v).IsInf()) && c.net.MayGoShort(v)
}

// compareRanks puts the unit first that is to be served first. With fair shares, that is within a
// priority the one that raises the lower share, and from equal shares the one that raises its own further.
func (c *checker) compareRanks(x, y marginalUnit) int {
	if order := x.priority.Cmp(y.priority); order != 0 || !c.net.FairShare {
		return order
	}
	return cmp.Or(x.before.Mul(y.demand).Cmp(y.before.Mul(x.demand)), x.demand.Cmp(y.demand))
}

// checkService checks the priorities and the fair shares, and leaves the marginal units in t.
func (c *checker) checkService(t *nodeFlows) error {
	if !c.net.RanksDemands() {
		return nil
	}
	if err := c.listMarginalUnits(t); err != nil {
		return err
	}
	search := c.newResidualSearch(t)
	for v, out := range t.netOutflow {
		if _, most, _ := c.balance(v); !c.isRanked(v) && out.Cmp(most) < 0 {
			search.spreadFrom(v, out.Sign() < 0)
		}
	}
	for _, u := range slices.Backward(t.marginalUnits) {
		if u.isServed {
			search.spreadFrom(u.node, true)
		} else if giver, isReached := search.giverTo(u.node); isReached {
			return c.describeInjustice(t, u, giver)
		}
	}
	return nil
}

// listMarginalUnits sorts them by rank. Within a rank the served ones come first, since a trade between equals
// is no improvement, and so must not be seen by a search that works from the last rank to the first.
func (c *checker) listMarginalUnits(t *nodeFlows) error {
	for v, out := range t.netOutflow {
		if !c.isRanked(v) {
			continue
		}
		served, demand, priority := out.Neg(), c.net.Supply.At(v).Neg(), c.net.Economics(v).Priority
		if c.net.FairShare && served.Exponent() < c.shareUnit.Exponent() {
			return fmt.Errorf("node %s is served %v, and fair shares come in steps of %v",
				c.nodeName(v), served, c.shareUnit)
		}
		if served.Sign() > 0 {
			t.marginalUnits = append(t.marginalUnits, marginalUnit{v, true, priority, demand, served.Sub(c.shareUnit)})
		}
		if served.Cmp(demand) < 0 {
			t.marginalUnits = append(t.marginalUnits, marginalUnit{v, false, priority, demand, served})
		}
	}
	slices.SortStableFunc(t.marginalUnits, func(x, y marginalUnit) int {
		switch order := c.compareRanks(x, y); {
		case order != 0 || x.isServed == y.isServed:
			return order
		case x.isServed:
			return -1
		}
		return 1
	})
	return nil
}

func (c *checker) describeInjustice(t *nodeFlows, taker marginalUnit, giver int) error {
	who := fmt.Sprintf("node %s, which is served %v of %v,", c.nodeName(taker.node), taker.before, taker.demand)
	switch supply := c.net.Supply.At(giver); {
	case supply.Sign() >= 0:
		return fmt.Errorf("it does not serve as much as it can: %s could get more from node %s", who, c.nodeName(giver))
	case !c.net.Economics(giver).Priority.Equal(taker.priority):
		return fmt.Errorf("it does not keep to the priorities: %s could get more at the expense of node %s, "+
			"which comes after it", who, c.nodeName(giver))
	default:
		return fmt.Errorf("its shares are not fair: %s could get more at the expense of node %s, "+
			"which is served %v of %v", who, c.nodeName(giver), t.netOutflow[giver].Neg(), supply.Neg())
	}
}

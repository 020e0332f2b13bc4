package certificate

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// prices gives each node two potentials: one at its entry, and one at its exit that includes its toll.
type prices struct {
	potentials, tolls *exact.Column
	// nodeWeight is what each unit of a cost on a node adds to the objective. It is zero if there are none.
	nodeWeight exact.Number
}

// pricesOf takes the factor by which the objective counts the cost.
func (c *checker) pricesOf(potentials, tolls *exact.Column, factor exact.Number) prices {
	p := prices{potentials: potentials, tolls: tolls}
	if c.net.HasNodeCosts() {
		p.nodeWeight = factor.Mul(exact.Int(int64(c.worse)))
	}
	return p
}

func (p prices) entry(v int32) exact.Number { return p.potentials.At(int(v)) }

func (p prices) exit(v int32) exact.Number {
	if p.tolls.Len() == 0 {
		return p.entry(v)
	}
	return p.entry(v).Add(p.tolls.At(int(v)))
}

// checkMinCost checks the stated cost and complementary slackness: at these
// prices, no change that the constraints allow would pay.
func (c *checker) checkMinCost(t *nodeFlows) error {
	p := c.pricesOf(&c.sol.Certificate.Potentials, &c.sol.Certificate.Tolls, exact.Int(1))
	if err := c.checkPrices(p, t); err != nil {
		return err
	}
	total, err := c.sumOverArcs(func(a int) (exact.Number, error) {
		amount, cost := c.sol.Flow.At(a), c.net.Cost.At(a)
		err := c.checkArcSlackness(p, a, amount, c.slopesOf(a, amount, cost))
		if amount.IsZero() {
			return amount, err
		}
		if c.undirected(a) {
			amount = amount.Abs()
		}
		return amount.Mul(cost), err
	})
	if err != nil {
		return err
	}
	if !p.nodeWeight.IsZero() {
		total = total.Add(c.costOfNodes(t).Mul(p.nodeWeight))
	}
	if !total.Equal(c.sol.Cost) {
		return fmt.Errorf("it states a cost of %v, but its flows cost %v", c.sol.Cost, total)
	}
	return c.checkPoolSlackness(p, t)
}

// sumOverArcs adds a term for each arc, on two cores if there are many. Its error is that of the first arc that
// has one.
func (c *checker) sumOverArcs(term func(a int) (exact.Number, error)) (exact.Number, error) {
	const many = 1 << 15
	arcs := c.net.NumArcs()
	if arcs < many {
		return sumOver(0, arcs, term)
	}
	var second exact.Number
	var secondErr error
	var group sync.WaitGroup
	group.Go(func() { second, secondErr = sumOver(arcs/2, arcs, term) })
	first, err := sumOver(0, arcs/2, term)
	group.Wait()
	return first.Add(second), cmp.Or(err, secondErr)
}

func sumOver(lo, hi int, term func(int) (exact.Number, error)) (sum exact.Number, err error) {
	for i := lo; i < hi && err == nil; i++ {
		var x exact.Number
		if x, err = term(i); !x.IsZero() {
			sum = sum.Add(x)
		}
	}
	return sum, err
}

func (c *checker) checkPrices(p prices, t *nodeFlows) error {
	n := c.net.NumNodes()
	if p.potentials.Len() != n {
		return fmt.Errorf("it has potentials for %d nodes, but the network has %d", p.potentials.Len(), n)
	}
	if p.tolls.Len() != n && p.tolls.Len() != 0 {
		return fmt.Errorf("it has tolls for %d nodes, but the network has %d", p.tolls.Len(), n)
	}
	for v := range n {
		if p.potentials.At(v).IsInf() {
			return fmt.Errorf("node %s has an infinite potential", c.nodeName(v))
		}
	}
	for v := range p.tolls.Len() {
		switch toll := p.tolls.At(v); {
		case toll.Sign() == -c.worse || toll.IsInf():
			return fmt.Errorf("node %s has a toll of %v, which is not a finite price", c.nodeName(v), toll)
		case toll.Sign() == c.worse && (t.inflow == nil || !t.throughput(v).Equal(c.net.NodeCapacity.At(v))):
			return fmt.Errorf("node %s has a toll of %v, but is not full", c.nodeName(v), toll)
		}
	}
	return nil
}

// slopes are the costs of the unit just above and just below an arc's signed flow.
type slopes struct{ above, below exact.Number }

// slopesOf returns the slopes of a cost for each unit. An edge pays that in both directions.
func (c *checker) slopesOf(a int, amount, cost exact.Number) slopes {
	switch {
	case !c.undirected(a) || amount.Sign() > 0:
		return slopes{cost, cost}
	case amount.IsZero():
		return slopes{cost, cost.Neg()}
	}
	return slopes{cost.Neg(), cost.Neg()}
}

func (c *checker) checkArcSlackness(p prices, a int, amount exact.Number, cost slopes) error {
	from, to := c.net.From[a], c.net.To[a]
	least, most := c.bounds(a)
	// A unit that runs backward leaves from the arc's head. The potentials go first, as their huge parts often cancel.
	reduced := func(cost exact.Number, isBackward bool) exact.Number {
		if isBackward {
			return p.entry(from).Sub(c.departure(&p, to)).Add(cost)
		}
		return c.departure(&p, from).Sub(p.entry(to)).Add(cost)
	}
	if amount.Cmp(most) < 0 {
		if rising := reduced(cost.above, amount.Sign() < 0); rising.Sign() == -c.worse {
			return fmt.Errorf("the potentials do not prove it optimal: %s has reduced cost %v, "+
				"but its flow of %v could rise", c.arcName(a), rising, amount)
		}
	}
	if amount.Cmp(least) > 0 {
		if falling := reduced(cost.below, amount.Sign() <= 0); falling.Sign() == c.worse {
			return fmt.Errorf("the potentials do not prove it optimal: %s has reduced cost %v, "+
				"but its flow of %v could fall", c.arcName(a), falling, amount)
		}
	}
	return nil
}

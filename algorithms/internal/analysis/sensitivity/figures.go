package sensitivity

import (
	"context"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// analyst works out figures, on one goroutine. Each of its methods leaves the router as it found it.
// Once the context has ended, the figures mean nothing.
type analyst struct {
	ctx     context.Context
	model   *model
	request *Request
	router  router
}

func (a *analyst) arc(index int) Arc {
	l, edges, net := a.model.arcLink(index), a.model.arcEdges[index], a.model.net
	isEdge := net.Arc(index).Undirected
	figures := Arc{Capacity: a.widen(l, edges)}
	if isEdge && !figures.Capacity.isGain() { // by convexity, at most one direction gains
		figures.Capacity = a.widen(l.reversed(), edges)
	}
	if net.Problem.HasCost() && !a.request.SkipCostRanges {
		low, high := a.costRange(l, edges, net.InObjective(net.Cost.At(index)), isEdge)
		low, high = net.InObjective(low), net.InObjective(high)
		figures.CostLow, figures.CostHigh = exact.Min(low, high), exact.Max(low, high)
	}
	if !a.request.SkipClosures {
		figures.Closed = a.close(l, edges)
	}
	return figures
}

func (a *analyst) node(v int32) (figures Node) {
	m := a.model
	switch {
	case m.isOptional(v):
		figures.Supply = new(a.widen(m.supplyLink(v), m.supplyEdges[v]))
		// The link saves the shortage cost of each unit that it serves, and each added unit of demand brings one.
		figures.Supply.Saving = figures.Supply.Saving.Sub(m.shortageCost(v))
	case !m.supply(v).IsZero():
		figures.Supply = new(a.raise(m.supplyLink(v), noEdges, func(price) bool { return true }))
	}
	if m.hasCapacity(v) {
		figures.Capacity = new(a.widen(m.throughLink(v), m.throughEdges[v]))
	}
	if !a.request.SkipClosures && m.exit[v] != v {
		figures.Closed = a.close(m.throughLink(v), m.throughEdges[v])
	}
	return figures
}

func (m Margin) isGain() bool { return !m.Amount.IsZero() || !m.Saving.IsZero() }

// widen returns what a higher upper bound gains. If the first unit gains nothing, neither does any other.
func (a *analyst) widen(l link, edges edgePair) Margin {
	if !l.canRise() && a.mayPay(l.rises()[0]) {
		if margin := a.raise(l, edges, price.pays); margin.isGain() {
			return margin
		}
	}
	return Margin{Range: exact.Inf()}
}

// mayPay saves most searches: no cycle through a step is shorter than the step's reduced cost.
func (a *analyst) mayPay(s step) bool {
	return s.cost.Add(a.model.potentials[s.tail]).Cmp(a.model.potentials[s.head]) < 0
}

// raise returns what the next unit on a link gains, and for how many units that holds. The margin is zero
// if there is no way for that unit, or if its price is not wanted.
func (a *analyst) raise(l link, edges edgePair, isWanted func(price) bool) (margin Margin) {
	a.router.block(edges)
	defer a.router.undo()
	var first price
	for _, s := range l.rises() {
		for left := s.limit; left.Sign() > 0; {
			unit, found := a.cycle(s)
			if !found || !isWanted(unit) || !margin.Range.IsZero() && !unit.equal(first) {
				return margin
			}
			first = unit
			amount := a.router.augment(left)
			margin = Margin{exact.Int(int64(-unit.lost)), unit.cost.Neg(), margin.Range.Add(amount)}
			if amount.IsInf() {
				return margin
			}
			left = left.Sub(amount)
		}
	}
	return margin
}

// costRange returns the costs of an arc between which no cycle through it pays.
func (a *analyst) costRange(l link, edges edgePair, cost exact.Number, isEdge bool) (low, high exact.Number) {
	a.router.block(edges)
	defer a.router.undo()
	low, high = exact.Inf().Neg(), exact.Inf()
	if isEdge {
		low = zero // the model allows an edge no less
	}
	for i, side := range [2]link{l, l.reversed()} {
		if !side.canRise() {
			continue
		}
		// A cycle that delivers less does not pay at any cost.
		unit, found := a.cycle(side.rises()[0])
		if !found || unit.lost > 0 {
			continue
		}
		paysTheCost := i == 0
		if isEdge {
			paysTheCost = side.flow.Sign() >= 0
		}
		if paysTheCost {
			low = exact.Max(low, cost.Sub(unit.cost))
		} else {
			high = exact.Min(high, cost.Add(unit.cost))
		}
	}
	return low, high
}

// close sends all of a link's flow by the cheapest other ways.
func (a *analyst) close(l link, edges edgePair) *Closure {
	closure := &Closure{}
	if l.flow.IsZero() {
		return closure
	}
	if l.flow.Sign() > 0 {
		l = l.reversed()
	}
	a.router.block(edges)
	defer a.router.undo()
	s := l.rises()[0]
	for left := s.limit; left.Sign() > 0; {
		unit, found := a.cycle(s)
		if !found {
			return &Closure{Shortfall: left}
		}
		amount := a.router.augment(left)
		closure.Amount = closure.Amount.Add(amount.Mul(exact.Int(int64(unit.lost))))
		closure.Cost = closure.Cost.Add(amount.Mul(unit.cost))
		left = left.Sub(amount)
	}
	return closure
}

// cycle finds the cheapest way back from a step's head to its tail, and returns the price of the whole cycle.
func (a *analyst) cycle(s step) (unit price, found bool) {
	if a.ctx.Err() != nil {
		return unit, false
	}
	unit, found = a.router.shortestPath(s.head, s.tail)
	return unit.plus(price{cost: s.cost}), found
}

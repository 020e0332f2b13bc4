package periods

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const noNode = -1

// expansion is a network over time that is being built. Its nodes and arcs are in the order of
// their periods, so that a table made from them meets the periods in the order of the calendar.
type expansion struct {
	*input
	net *flow.Network
	// stations are by period and then by site.
	stations []station
	// hasOutbound and hasInbound say, by site, whether its lanes pass through a node of their own.
	hasOutbound, hasInbound []bool

	nodes, arcs rows
}

// station has the nodes of a site in one period, or noNode. Without nodes of
// their own for lanes to leave and reach, outbound and inbound are the site's node.
type station struct{ site, outbound, inbound, supply, demand, opening, closing, surplus int32 }

// trip is a lane in one period of departure.
type trip struct {
	flow.Arc
	departure, arrival int
	isClosed           bool
}

func (in *input) trip(lane, period int) trip {
	net := &in.base
	t := trip{departure: period, Arc: flow.Arc{
		From: int(net.From[lane]), To: int(net.To[lane]), Undirected: len(net.Undirected) > 0 && net.Undirected[lane],
		Lower: in.at(lower, lane, period), Capacity: in.at(capacity, lane, period), Cost: in.at(cost, lane, period),
	}}
	t.arrival = period + int(min(in.at(leadTime, lane, period).Units(0), int64(len(in.periods.labels))))
	t.isClosed = t.Cost.IsInf() && (t.Cost.Sign() > 0 || net.Maximize)
	return t
}

func (t *trip) isTwoWay() bool { return t.Undirected || t.Lower.Sign() < 0 }

func expand(in *input) (*flow.Network, error) {
	base, periods := &in.base, len(in.periods.labels)
	e := &expansion{input: in, net: &flow.Network{
		Problem: flow.MinCost, SupplyAtMost: true,
		DemandAtMost: base.DemandAtMost, FairShare: base.FairShare, Maximize: base.Maximize,
		Layout: &flow.Layout{Periods: flow.TextsOf(in.periods.labels...)},
	}}
	if base.Problem == flow.MinCostMaxFlow {
		e.net.Problem = base.Problem
	}
	e.nodes.places.File, e.arcs.places.File = base.NodeTable.File, base.ArcTable.File
	for site := range base.NumNodes() {
		isLimited := in.isEverGiven(nodeCapacity, site)
		e.hasInbound = append(e.hasInbound, isLimited)
		e.hasOutbound = append(e.hasOutbound, isLimited || in.isEverGiven(handlingCost, site))
	}
	for period := range periods {
		for site := range base.NumNodes() {
			e.stations = append(e.stations, e.addNodes(site, period))
		}
	}
	for period := range periods {
		if err := in.ctx.Err(); err != nil {
			return nil, err
		}
		for site := range base.NumNodes() {
			e.addArcsBeforeLanes(site, period)
		}
		for lane := range base.NumArcs() {
			e.addMoves(lane, period)
		}
		for site := range base.NumNodes() {
			e.addArcsAfterLanes(site, period)
		}
	}
	e.dropDefaults()
	e.describe()
	return e.net, nil
}

func (e *expansion) station(site, period int) *station {
	return &e.stations[period*e.base.NumNodes()+site]
}

func (e *expansion) addNodes(site, period int) station {
	net, inf := e.net, exact.Inf()
	add := func(isNeeded bool, kind timeline.Kind, source quantity, balance exact.Number) int32 {
		if !isNeeded {
			return noNode
		}
		economics := flow.Economics{ShortageCost: inf, SurplusCost: inf, Priority: inf}
		switch kind {
		case timeline.Demand:
			economics.ShortageCost, economics.Priority = e.at(shortageCost, site, period), e.at(priority, site, period)
		case timeline.Closing, timeline.Surplus:
			economics.SurplusCost = exact.Number{}
		}
		net.Supply.Append(balance)
		net.ShortageCost.Append(economics.ShortageCost)
		net.SurplusCost.Append(economics.SurplusCost)
		net.Priority.Append(economics.Priority)
		if source == noQuantity {
			return e.nodes.add(site, period, kind, e.base.NodeTable.Place(site))
		}
		return e.nodes.add(site, period, kind, e.placeOf(site, period, source))
	}
	var none exact.Number
	offered, wanted, stock := e.at(supply, site, period), e.at(demand, site, period), e.at(openingStock, site, period)
	isLast := period == len(e.periods.labels)-1
	s := station{
		site:     add(true, timeline.Site, noQuantity, none),
		opening:  add(period == 0 && stock.Sign() > 0, timeline.Opening, openingStock, stock),
		supply:   add(offered.Sign() > 0, timeline.Supply, supply, offered),
		inbound:  add(e.hasInbound[site], timeline.Inbound, noQuantity, none),
		outbound: add(e.hasOutbound[site], timeline.Outbound, noQuantity, none),
		demand:   add(wanted.Sign() > 0 || e.mayBacklog(site, period-1), timeline.Demand, demand, wanted.Neg()),
		surplus:  add(!e.at(surplusCost, site, period).IsInf(), timeline.Surplus, surplusCost, none),
		closing:  add(isLast && !e.at(holdingCost, site, period).IsInf(), timeline.Closing, noQuantity, none),
	}
	if s.inbound == noNode {
		s.inbound = s.site
	}
	if s.outbound == noNode {
		s.outbound = s.site
	}
	return s
}

// mayBacklog reports whether a site's demand may be open at the end of a period, to be met in a later one.
func (e *expansion) mayBacklog(site, period int) bool {
	return period >= 0 && period+1 < len(e.periods.labels) &&
		e.station(site, period).demand != noNode && !e.at(backlogCost, site, period).IsInf()
}

// addOwnArc adds an arc within a site, whose price is a cost even if the lanes have gains.
func (e *expansion) addOwnArc(kind timeline.Kind, period int, from, to int32, bounds flow.Arc, place flow.Place) {
	bounds.Cost = e.net.InObjective(bounds.Cost)
	e.addArc(from, to, &bounds)
	e.arcs.add(cells.NoRow, period, kind, place)
}

func (e *expansion) addArc(from, to int32, numbers *flow.Arc) {
	net := e.net
	net.From, net.To = append(net.From, from), append(net.To, to)
	net.Undirected = append(net.Undirected, numbers.Undirected)
	net.Lower.Append(numbers.Lower)
	net.Capacity.Append(numbers.Capacity)
	net.Cost.Append(numbers.Cost)
}

// priced returns the numbers of an arc without bounds.
func (e *expansion) priced(price quantity, site, period int) flow.Arc {
	return flow.Arc{Capacity: exact.Inf(), Cost: e.at(price, site, period)}
}

func (e *expansion) addArcsBeforeLanes(site, period int) {
	s := e.station(site, period)
	if s.opening != noNode {
		stock := e.at(openingStock, site, period)
		e.addOwnArc(timeline.Open, period, s.opening, s.site, flow.Arc{Lower: stock, Capacity: stock},
			e.placeOf(site, period, openingStock))
	}
	if s.supply != noNode {
		e.addOwnArc(timeline.Make, period, s.supply, s.site, e.priced(supplyCost, site, period),
			e.placeOf(site, period, supply))
	}
	if s.outbound != s.site {
		bounds := flow.Arc{Capacity: e.at(nodeCapacity, site, period), Cost: e.at(handlingCost, site, period)}
		e.addOwnArc(timeline.Handle, period, s.site, s.outbound, bounds,
			e.placeOf(site, period, nodeCapacity, handlingCost))
	}
}

func (e *expansion) addArcsAfterLanes(site, period int) {
	s := e.station(site, period)
	if s.inbound != s.site {
		e.addOwnArc(timeline.Receive, period, s.inbound, s.site, flow.Arc{Capacity: e.at(nodeCapacity, site, period)},
			e.placeOf(site, period, nodeCapacity))
	}
	if s.demand != noNode {
		e.addOwnArc(timeline.Serve, period, s.site, s.demand, flow.Arc{Capacity: exact.Inf()},
			e.placeOf(site, period, demand))
	}
	if e.mayBacklog(site, period) {
		e.addOwnArc(timeline.Backlog, period, e.station(site, period+1).demand, s.demand,
			e.priced(backlogCost, site, period), e.placeOf(site, period, backlogCost))
	}
	if s.surplus != noNode {
		e.addOwnArc(timeline.Discard, period, s.site, s.surplus, e.priced(surplusCost, site, period),
			e.placeOf(site, period, surplusCost))
	}
	if price := e.at(holdingCost, site, period); !price.IsInf() {
		next := s.closing
		if next == noNode {
			next = e.station(site, period+1).site
		}
		bounds := flow.Arc{Lower: e.at(safetyStock, site, period), Capacity: e.at(storage, site, period), Cost: price}
		e.addOwnArc(timeline.Hold, period, s.site, next, bounds,
			e.placeOf(site, period, safetyStock, storage, holdingCost))
	}
}

// addMoves adds a lane's arc for one period. A lane that runs both ways needs one for each direction, unless
// the way back joins the same two nodes: that is, it takes no time, and passes no node for handling.
func (e *expansion) addMoves(lane, period int) {
	t := e.trip(lane, period)
	if t.isClosed || t.arrival >= len(e.periods.labels) {
		return
	}
	place := e.placeOf(lane, period, lower, capacity, cost, leadTime)
	add := func(from, to int, numbers *flow.Arc) {
		e.addArc(e.station(from, period).outbound, e.station(to, t.arrival).inbound, numbers)
		e.arcs.add(lane, period, timeline.Move, place)
	}
	if !t.isTwoWay() || t.arrival == period && !e.hasOutbound[t.From] && !e.hasOutbound[t.To] {
		add(t.From, t.To, &t.Arc)
		return
	}
	forth := flow.Arc{Capacity: t.Capacity, Cost: t.Cost}
	back := forth
	if !t.Undirected {
		var zero exact.Number
		forth.Capacity = exact.Max(t.Capacity, zero)
		back = flow.Arc{Lower: exact.Max(t.Capacity.Neg(), zero), Capacity: t.Lower.Neg(), Cost: t.Cost.Neg()}
	}
	add(t.From, t.To, &forth)
	if t.From != t.To || !t.Undirected {
		add(t.To, t.From, &back)
	}
}

// dropDefaults leaves out the columns that say nothing, so that no table shows them and no plugin needs to know them.
func (e *expansion) dropDefaults() {
	for field, c := range e.net.NumberColumns() {
		if field.Role != flow.RoleSupply && field.Role != flow.RoleCost && c.Every(field.Default) {
			*c = exact.Column{}
		}
	}
	if !slices.Contains(e.net.Undirected, true) {
		e.net.Undirected = nil
	}
}

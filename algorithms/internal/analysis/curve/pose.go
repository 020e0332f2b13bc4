package curve

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// AsDelivery returns net with the problem whose optimum is the curve's last point. The delivery runs
// between the terminals, unless there are none or net's own problem prefers the supplies to them.
func AsDelivery(net *flow.Network) *flow.Network {
	posed := *net
	if net.Problem == flow.MinCost && !net.HasTerminals() && !net.Supply.Every(exact.Number{}) {
		posed.Sources, posed.Sinks = nil, nil
	}
	posed.Problem, posed.Amount, posed.SupplyAtMost, posed.DemandAtMost = flow.MinCostMaxFlow, nil, false, false
	return &posed
}

// withSuperTerminals returns a delivery with a new source and a new sink, which are its only
// terminals and have no capacity. The difference of their potentials is then the curve's slope.
// Everything else of the model stays, so that the checker sees the user's own arcs and nodes.
func withSuperTerminals(delivery *flow.Network) *flow.Network {
	net := delivery.WithDefaults()
	source, sink := int32(net.NumNodes()), int32(net.NumNodes()+1)
	joined := &flow.Network{
		Problem: net.Problem, Maximize: net.Maximize, Sources: []int32{source}, Sinks: []int32{sink},
		IDs: flow.Numbered(net.NumNodes() + 2), NodeCapacity: net.NodeCapacity.Clone(),
		From: slices.Clone(net.From), To: slices.Clone(net.To), Undirected: make([]bool, net.NumArcs()),
		Lower: net.Lower.Clone(), Capacity: net.Capacity.Clone(), Cost: net.Cost.Clone(),
		HandlingCost: net.HandlingCost.Clone(),
	}
	copy(joined.Undirected, net.Undirected)
	joined.NodeCapacity.Extend(new(exact.Repeat(exact.Inf(), 2)))
	if joined.HandlingCost.Len() > 0 {
		joined.HandlingCost.Extend(new(exact.Repeat(exact.Number{}, 2)))
	}
	link := func(from, to int32, capacity, cost exact.Number) {
		cost = cost.Sub(joined.Economics(int(from)).HandlingCost) // a link is no arc of the user's
		joined.From, joined.To = append(joined.From, from), append(joined.To, to)
		joined.Undirected = append(joined.Undirected, false)
		joined.Lower.Append(exact.Number{})
		joined.Capacity.Append(capacity)
		joined.Cost.Append(net.InObjective(cost))
	}
	if net.HasTerminals() {
		// A terminal is exempt from conservation, so it is linked both ways.
		for hub, terminals := range [][]int32{net.Sources, net.Sinks} {
			for _, v := range terminals {
				link(source+int32(hub), v, exact.Inf(), exact.Number{})
				link(v, source+int32(hub), exact.Inf(), exact.Number{})
			}
		}
		return joined
	}
	for v, supply := range net.Supply.All() {
		switch economics := net.Economics(v); {
		case supply.Sign() > 0:
			link(source, int32(v), supply, economics.SupplyCost)
		case supply.Sign() < 0:
			link(int32(v), sink, supply.Neg(), shortageCost(net, v).Neg())
		case net.MayKeepSurplus(v):
			link(int32(v), source, exact.Inf(), economics.SurplusCost)
		}
	}
	return joined
}

func shortageCost(net *flow.Network, v int) exact.Number {
	if cost := net.Economics(v).ShortageCost; !cost.IsInf() && net.MayGoShort(v) {
		return cost
	}
	return exact.Number{}
}

// costOfServingNothing is what [withSuperTerminals] leaves out of every cost, as its links only save shortage costs.
func costOfServingNothing(delivery *flow.Network) (total exact.Number) {
	for v, supply := range delivery.Supply.All() {
		total = total.Sub(supply.Mul(shortageCost(delivery, v)))
	}
	return delivery.InObjective(total)
}

// sending returns net with the problem of sending exactly the amount between its terminals.
func sending(net *flow.Network, amount exact.Number) *flow.Network {
	posed := *net
	posed.Problem, posed.Amount = flow.MinCost, &amount
	return &posed
}

// reversed returns net with the problem of sending the most from its sinks to its sources.
func reversed(net *flow.Network) *flow.Network {
	posed := *net
	posed.Problem, posed.Sources, posed.Sinks = flow.MaxFlow, net.Sinks, net.Sources
	return &posed
}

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
	}
	copy(joined.Undirected, net.Undirected)
	joined.NodeCapacity.Append(exact.Inf())
	joined.NodeCapacity.Append(exact.Inf())
	link := func(from, to int32, capacity exact.Number) {
		joined.From, joined.To = append(joined.From, from), append(joined.To, to)
		// A terminal is exempt from conservation, so its link runs both ways.
		joined.Undirected = append(joined.Undirected, net.HasTerminals())
		joined.Lower.Append(exact.Number{})
		joined.Capacity.Append(capacity)
		joined.Cost.Append(exact.Number{})
	}
	if net.HasTerminals() {
		for _, v := range net.Sources {
			link(source, v, exact.Inf())
		}
		for _, v := range net.Sinks {
			link(v, sink, exact.Inf())
		}
		return joined
	}
	for v, supply := range net.Supply.All() {
		switch supply.Sign() {
		case 1:
			link(source, int32(v), supply)
		case -1:
			link(int32(v), sink, supply.Neg())
		}
	}
	return joined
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

package tntp

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// zones are the nodes numbered below <FIRST THRU NODE>. A trip may start or end at one, but may not pass through.
// Their connectors often have a vast capacity and no cost, so a route through a zone would be a false short cut.
type zones struct {
	place         flow.Place
	firstThruNode int64
}

// close gives each zone the capacity of its own supply or demand, which leaves no room for other flow.
// Sources and sinks stay open, as flow that passes through one could as well start or end there.
func (z zones) close(net *flow.Network) (warnings []flow.Fault) {
	if net.Problem == "" {
		return []flow.Fault{z.place.Fault(flow.CodeUnusedData,
			"no flow may pass through the nodes below %d, but they are left open, since nothing says yet where flow "+
				"starts and ends; to close them, give %s and %s, or %s",
			z.firstThruNode, option.Sources, option.Sinks, option.Nodes)}
	}
	usesSupplies := len(net.Sources)+len(net.Sinks) == 0 || net.Problem == flow.MinCost && net.Amount == nil
	isTerminal := make([]bool, net.NumNodes())
	for _, v := range slices.Concat(net.Sources, net.Sinks) {
		isTerminal[v] = !usesSupplies
	}
	var capacities exact.Column
	var id []byte
	for v := range net.NumNodes() {
		node := net.Node(v)
		id = net.IDs.AppendTo(id[:0], v)
		switch number, ok := numeral.Integer(id); {
		case !ok || number >= z.firstThruNode || isTerminal[v]:
		case usesSupplies:
			node.Capacity = exact.Min(node.Capacity, node.Supply.Abs())
		default:
			node.Capacity = exact.Number{}
		}
		capacities.Append(node.Capacity)
	}
	if !capacities.Every(exact.Inf()) {
		net.NodeCapacity = capacities
	}
	return nil
}

package option

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// CapacityAsSupply advises to read the capacities of the nodes as their supplies, as planners mean
// those of plants. It returns nil unless there are demands, no supplies, and such a plant.
func CapacityAsSupply(net *flow.Network) *flow.Advice {
	at := slices.IndexFunc(net.NodeTable.Columns, func(c flow.Column) bool { return c.Role == flow.RoleCapacity })
	if at < 0 || net.HasTerminals() || net.NodeCapacity.Len() == 0 {
		return nil
	}
	var demand, capacity exact.Number
	var plants []int
	for v, supply := range net.Supply.All() {
		switch limit := net.NodeCapacity.At(v); {
		case supply.Sign() > 0:
			return nil
		case supply.Sign() < 0:
			demand = demand.Sub(supply)
		case limit.Sign() > 0 && !limit.IsInf():
			plants, capacity = append(plants, v), capacity.Add(limit)
		}
	}
	if demand.IsZero() || len(plants) == 0 {
		return nil
	}
	name := net.NodeTable.Columns[at].Name
	options := flow.Advise("%s", flow.Option{
		Stage: "read", Name: "columns", Key: "supply", Value: name,
		Go: `ReadOptions.Columns["supply"] = ` + phrase.Quote(name),
	})
	if capacity.Cmp(demand) > 0 && !net.SupplyAtMost && net.Problem == flow.MinCost {
		options = flow.Advise("%s %s", options, SupplyAtMost)
	}
	return flow.Advise("the column %s only limits what passes through a node; if it is what %s can supply, use %s",
		phrase.Quote(name), phrase.List(len(plants), func(i int) string { return phrase.Quote(net.IDs.At(plants[i])) }),
		options)
}

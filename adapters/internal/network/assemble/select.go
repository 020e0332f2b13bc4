package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// SelectArcs makes the given arcs all that the network has. One may be given several times.
func SelectArcs(net *flow.Network, arcs []int32) {
	net.From, net.To = table.Select(net.From, arcs), table.Select(net.To, arcs)
	net.Undirected, net.ArcTable = table.Select(net.Undirected, arcs), table.SelectRows(&net.ArcTable, arcs)
	for field, c := range net.NumberColumns() {
		if !field.OfNodes {
			*c = table.SelectNumbers(c, arcs)
		}
	}
}

// SelectNodes makes the given nodes all that the network has. They must include the ends of its arcs and its terminals.
func SelectNodes(net *flow.Network, nodes []int32) {
	index := make([]int32, net.NumNodes())
	for at, v := range nodes {
		index[v] = int32(at)
	}
	for _, list := range []*[]int32{&net.From, &net.To, &net.Sources, &net.Sinks} {
		*list = table.Select(index, *list)
	}
	net.IDs, net.NodeTable = cells.Select(&net.IDs, nodes), table.SelectRows(&net.NodeTable, nodes)
	for field, c := range net.NumberColumns() {
		if field.OfNodes {
			*c = table.SelectNumbers(c, nodes)
		}
	}
}

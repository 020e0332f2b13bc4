package report

import (
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// sitesOnce returns the analysis of a network with a node for each site and an arc for each lane,
// whose figures are the totals over all periods. It serves only for the drawing.
func (f *analysis) sitesOnce() *analysis {
	h, count := f.horizon, len(f.horizon.Sites)
	net := &flow.Network{Problem: flow.MinCost}
	sites := &analysis{
		net: net, optimal: f.optimal, expanded: f, highlights: map[int]highlight{},
		inside: make([]bool, count), limiting: make([]bool, count), ends: make([]int8, count),
	}
	if f.sol != nil {
		sites.sol = &flow.Solution{Problem: flow.MinCost, Status: f.sol.Status}
	}
	for _, c := range f.net.NodeTable.Columns {
		if c.Role == "" { // any of these may hold coordinates
			column := flow.Column{Name: c.Name}
			for _, v := range h.first {
				column.Cells.Append(c.Cells.At(v))
			}
			net.NodeTable.Columns = append(net.NodeTable.Columns, column)
		}
	}
	for site := range count {
		supply, remainder := h.balance(site)
		net.IDs.Append(f.siteName(site))
		net.Supply.Append(supply)
		sites.remainders.byNode.Append(remainder)
	}
	sites.findEnds()
	for v, node := range h.Nodes {
		sites.inside[node.Site] = sites.inside[node.Site] || f.inside[v] && !f.optimal
	}
	f.addLanes(sites)
	return sites
}

// balance returns a site's total supply, or as a negative number its demand, and what is left of it.
// A site that has both counts as the greater, but always as a demand if it goes short.
func (h *horizon) balance(site int) (supply, remainder exact.Number) {
	demand, lost, made := h.demand.total(site), h.lost.total(site), h.made.total(site)
	if lost.Sign() > 0 || demand.Cmp(made) > 0 {
		return demand.Neg(), lost.Neg()
	}
	return h.supply.total(site), h.supply.total(site).Sub(made)
}

func (f *analysis) addLanes(sites *analysis) {
	h, net := f.horizon, sites.net
	for _, l := range h.lanes {
		net.From, net.To = append(net.From, int32(l.from)), append(net.To, int32(l.to))
		net.Undirected = append(net.Undirected, l.isUndirected && l.flow.IsZero())
		net.Capacity.Append(l.capacity)
		sites.states = append(sites.states, l.state)
		sites.count[l.state]++
		if f.optimal {
			sites.sol.Flow.Append(l.flow)
		}
		if !l.flow.IsZero() {
			sites.used++
		}
	}
	for _, a := range slices.Sorted(maps.Keys(f.highlights)) {
		if h.isMove(a) {
			sites.highlights[int(h.laneOf[a])] = highlight{title: f.highlights[a].title}
		}
	}
}

package certificate

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// shortages splits a proved bottleneck into its independent causes, the largest first.
func (c *checker) shortages(b flow.Bottleneck) []flow.Shortage {
	if c.amount != nil {
		return []flow.Shortage{c.shortageOfAmount(b)}
	}
	n := c.net.NumNodes()
	found := c.split(b.Nodes, b.FullNodes, b.Inbound)
	if len(b.Nodes) == n && len(b.FullNodes) == 0 {
		found = append(found, c.split(b.Nodes, nil, !b.Inbound)...)
	} else {
		// One plant that cannot send enough may be three shops that cannot get enough, each for its own reason.
		otherSide := slices.Sorted(slices.Values(append(outside(b.Nodes, n), b.FullNodes...)))
		others := c.split(otherSide, b.FullNodes, !b.Inbound)
		if len(others) > len(found) && totalShortfall(others).Equal(b.Shortfall) {
			found = others
		}
	}
	slices.SortStableFunc(found, func(x, y flow.Shortage) int { return y.Shortfall.Cmp(x.Shortfall) })
	return found
}

func totalShortfall(shortages []flow.Shortage) (total exact.Number) {
	for i := range shortages {
		total = total.Add(shortages[i].Shortfall)
	}
	return total
}

// shortageOfAmount keeps a bottleneck whole, since an amount that one way cannot take may go any other.
func (c *checker) shortageOfAmount(b flow.Bottleneck) flow.Shortage {
	s, side := flow.Shortage{Bottleneck: b}, c.sideOf(b.Nodes, b.FullNodes, b.Inbound)
	// The terminals that add to the need count if they are half inside, and those that relieve it only if wholly.
	adds, relieves := c.net.Sources, c.net.Sinks
	if b.Inbound {
		adds, relieves = relieves, adds
	}
	hasSources, hasSinks := holdsAll(side.inside, adds), holdsAny(side.whole, relieves)
	if b.Inbound {
		hasSources, hasSinks = hasSinks, hasSources
	}
	if hasSources {
		s.Suppliers, s.Supply = c.net.Sources, *c.amount
	}
	if hasSinks {
		s.Consumers, s.Demand = c.net.Sinks, *c.amount
	}
	return s
}

// side is a set of nodes that flow must leave, or must reach if it is inbound.
type side struct {
	// inside marks its nodes, and whole those of them whose capacity is not on its border.
	inside, whole []bool
	inbound       bool
}

func (c *checker) sideOf(nodes, fullNodes []int32, inbound bool) side {
	s := side{inside: make([]bool, c.net.NumNodes()), inbound: inbound}
	for _, v := range nodes {
		s.inside[v] = true
	}
	s.whole = slices.Clone(s.inside)
	for _, v := range fullNodes {
		s.whole[v] = false
	}
	return s
}

// way is one direction of an arc, with the bounds of the flow in that direction. Flow
// from near to far relieves a side, so for an inbound side the near end is the head.
type way struct {
	near, far   int32
	least, most exact.Number
}

// eachWay visits the directions in which each arc can carry flow, if the arc touches the side.
func (c *checker) eachWay(s side, visit func(a int32, w way)) {
	for a, from := range c.net.From {
		near, far := from, c.net.To[a]
		if !s.inside[near] && !s.inside[far] {
			continue
		}
		if s.inbound {
			near, far = far, near
		}
		least, most := c.bounds(a)
		if most.Sign() >= 0 {
			visit(int32(a), way{near, far, least, most})
		}
		if least.Sign() < 0 || c.undirected(a) {
			visit(int32(a), way{far, near, most.Neg(), least.Neg()})
		}
	}
}

// split returns the connected pieces of a set of nodes that have a shortfall of their own.
func (c *checker) split(nodes, fullNodes []int32, inbound bool) []flow.Shortage {
	s := c.sideOf(nodes, fullNodes, inbound)
	pieceOf, count := c.connect(s, nodes)
	pieces := make([]flow.Shortage, count)
	for _, v := range nodes {
		c.addNode(&pieces[pieceOf[v]], s, v)
	}
	c.eachWay(s, func(a int32, w way) {
		var p *flow.Shortage
		switch {
		case s.whole[w.near] && (!s.inside[w.far] || pieceOf[w.near] != pieceOf[w.far]):
			p = &pieces[pieceOf[w.near]]
			p.Fits = p.Fits.Add(w.most)
		case !s.whole[w.near] && s.inside[w.far] && w.least.Sign() > 0:
			p = &pieces[pieceOf[w.far]]
			p.Forced = p.Forced.Add(w.least)
		default:
			return
		}
		if len(p.Arcs) == 0 || p.Arcs[len(p.Arcs)-1] != a {
			p.Arcs = append(p.Arcs, a)
		}
	})
	for i := range pieces {
		p := &pieces[i]
		p.Inbound, p.Needed = inbound, p.Needed.Add(p.Forced)
		if p.Needed.Cmp(p.Fits) > 0 {
			p.Shortfall = p.Needed.Sub(p.Fits)
		}
	}
	return slices.DeleteFunc(pieces, func(p flow.Shortage) bool { return p.Shortfall.IsZero() })
}

// addNode adds a node to its piece, with its supply or demand, and its capacity if that is on the border.
func (c *checker) addNode(p *flow.Shortage, s side, v int32) {
	p.Nodes = append(p.Nodes, v)
	if !s.whole[v] {
		p.FullNodes, p.Fits = append(p.FullNodes, v), p.Fits.Add(c.net.NodeCapacity.At(int(v)))
	}
	supply, most := c.balanceInside(int(v), !s.whole[v])
	need := supply
	if s.inbound {
		supply, need = most, most.Neg()
	}
	p.Needed = p.Needed.Add(need)
	switch supply.Sign() {
	case 1:
		p.Suppliers, p.Supply = append(p.Suppliers, v), p.Supply.Add(supply)
	case -1:
		p.Consumers, p.Demand = append(p.Consumers, v), p.Demand.Sub(supply)
	}
}

// connect numbers the pieces of a side, in the order of their first nodes. Two nodes
// are in one piece if flow can pass from one to the other without crossing the border.
func (c *checker) connect(s side, nodes []int32) (pieceOf []int32, count int32) {
	parent := make([]int32, c.net.NumNodes())
	for _, v := range nodes {
		parent[v] = v
	}
	root := func(v int32) int32 {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	c.eachWay(s, func(_ int32, w way) {
		if s.whole[w.near] && s.inside[w.far] && w.most.Sign() > 0 {
			near, far := root(w.near), root(w.far)
			parent[max(near, far)] = min(near, far)
		}
	})
	pieceOf = make([]int32, len(parent))
	for _, v := range nodes {
		if root(v) == v {
			pieceOf[v] = count
			count++
		}
	}
	for _, v := range nodes {
		pieceOf[v] = pieceOf[root(v)]
	}
	return pieceOf, count
}

func outside(nodes []int32, count int) (others []int32) {
	inside := make([]bool, count)
	for _, v := range nodes {
		inside[v] = true
	}
	for v := range int32(count) {
		if !inside[v] {
			others = append(others, v)
		}
	}
	return others
}

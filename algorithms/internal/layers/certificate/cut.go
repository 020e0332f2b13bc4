package certificate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// region is a set of half nodes. Each node is thought of as an entry and an exit, joined by
// the node's capacity. Arcs and supply arrive at the entry, and arcs and demand leave from the
// exit.
type region struct{ entry, exit []bool }

// cutRegion returns the certificate's cut as a region. The exits of its full nodes lie outside it.
func (c *checker) cutRegion() (region, error) {
	n, cert := c.net.NumNodes(), &c.sol.Certificate
	r := region{entry: make([]bool, n)}
	for _, v := range cert.Cut {
		if v < 0 || int(v) >= n || r.entry[v] {
			return r, fmt.Errorf("its cut lists node %d, which does not exist or is listed twice", v)
		}
		r.entry[v] = true
	}
	r.exit = slices.Clone(r.entry)
	for _, v := range cert.FullNodes {
		if v < 0 || int(v) >= n || !r.exit[v] {
			return r, fmt.Errorf("its full nodes list node %d, which is not in its cut or is listed twice", v)
		}
		r.exit[v] = false
	}
	return r, nil
}

// complement returns the region from which a cut's demand must be served. It holds the nodes
// outside the cut, and the entries of the cut's full nodes.
func (r region) complement() region {
	s := region{make([]bool, len(r.entry)), make([]bool, len(r.entry))}
	for v := range r.entry {
		s.entry[v], s.exit[v] = !r.exit[v], !r.entry[v]
	}
	return s
}

// border describes the arcs that cross a region's boundary. At most fits can flow out, and
// lower bounds make at least forced flow in.
type border struct {
	fits, forced exact.Number
	arcs         []int32
}

func (c *checker) border(r region) border {
	var b border
	for a, from := range c.net.From {
		to := c.net.To[a]
		if r.exit[from] == r.entry[to] && r.exit[to] == r.entry[from] {
			continue
		}
		least, most := c.bounds(a)
		forward := most.Sign() >= 0 && b.cross(r.exit[from], r.entry[to], least, most)
		backward := (least.Sign() < 0 || c.undirected(a)) && b.cross(r.exit[to], r.entry[from], most.Neg(), least.Neg())
		if forward || backward {
			b.arcs = append(b.arcs, int32(a))
		}
	}
	for _, v := range c.sol.Certificate.FullNodes {
		b.fits = b.fits.Add(c.net.NodeCapacity.At(int(v)))
	}
	return b
}

// cross accounts for one direction of an arc, and reports whether it limits the outflow.
func (b *border) cross(tailInside, headInside bool, least, most exact.Number) bool {
	switch {
	case tailInside && !headInside:
		b.fits = b.fits.Add(positivePart(most))
		return true
	case headInside && !tailInside && least.Sign() > 0:
		b.forced = b.forced.Add(least)
		return true
	}
	return false
}

// checkMaxValue checks the stated value, and that the cut allows no more.
func (c *checker) checkMaxValue(t *nodeFlows) error {
	r, err := c.cutRegion()
	if err != nil {
		return err
	}
	b := c.border(r)
	value, limit := exact.Number{}, b.fits.Sub(b.forced)
	for v, out := range t.netOutflow {
		least, most, pool := c.balance(v)
		if pool == senders {
			value = value.Add(out)
		}
		switch {
		case pool == senders && !r.entry[v] && most.IsInf():
			return fmt.Errorf("its cut leaves out the source %s", c.nodeName(v))
		case pool == receivers && r.exit[v] && least.IsInf():
			return fmt.Errorf("its cut holds the sink %s", c.nodeName(v))
		case pool == senders && !r.entry[v]:
			limit = limit.Add(most)
		case pool == receivers && r.exit[v]:
			limit = limit.Sub(least)
		}
	}
	if !value.Equal(c.sol.Value) {
		return fmt.Errorf("it states a value of %v, but its flows deliver %v", c.sol.Value, value)
	}
	if !value.Equal(limit) {
		return fmt.Errorf("the cut does not prove it maximal: the value is %v, but the cut lets %v through",
			value, limit)
	}
	return nil
}

// bottleneck checks that the cut needs more flow across its border than fits, in either direction.
func (c *checker) bottleneck() (flow.Bottleneck, error) {
	r, err := c.cutRegion()
	if err != nil {
		return flow.Bottleneck{}, err
	}
	surplus, lack := c.needs(r)
	outbound, isStuck := c.shortfall(r, surplus)
	inbound, isShort := c.shortfall(r.complement(), lack)
	inbound.Inbound = true
	switch {
	case isShort && inbound.Shortfall.Cmp(outbound.Shortfall) > 0: // with full nodes, one cut may prove both
		return inbound, nil
	case isStuck:
		return outbound, nil
	}
	return flow.Bottleneck{}, errors.New(
		"the cut does not prove it infeasible: its supply can leave and its demand can arrive")
}

// needs returns the least that the cut's own nodes must send, and the least that they must receive.
func (c *checker) needs(r region) (surplus, lack exact.Number) {
	if c.amount != nil {
		return c.amountLeaving(r), c.amountLeaving(r.complement())
	}
	for _, v := range c.sol.Certificate.Cut {
		least, most := c.balanceInside(int(v), !r.exit[v])
		surplus, lack = surplus.Add(least), lack.Sub(most)
	}
	return surplus, lack
}

// balanceInside is the range of what a node of a cut adds to the cut's net outflow. Only half
// of a full node is inside: its supply if flow must leave the cut, and its demand if flow must arrive.
func (c *checker) balanceInside(v int, isFull bool) (least, most exact.Number) {
	least, most, _ = c.balance(v)
	if isFull {
		return positivePart(least), positivePart(most.Neg()).Neg()
	}
	return least, most
}

// amountLeaving returns the least that the amount adds to a region's net outflow. That has no
// limit if the region parts two sources or two sinks, since one can take over from the other.
func (c *checker) amountLeaving(r region) (least exact.Number) {
	switch {
	case holdsAll(r.entry, c.net.Sources):
		least = *c.amount
	case holdsAny(r.exit, c.net.Sources):
		return exact.Inf().Neg()
	}
	switch {
	case !holdsAny(r.exit, c.net.Sinks):
		return least
	case holdsAll(r.entry, c.net.Sinks):
		return least.Sub(*c.amount)
	}
	return exact.Inf().Neg()
}

func holdsAll(inside []bool, nodes []int32) bool {
	return !slices.ContainsFunc(nodes, func(v int32) bool { return !inside[v] })
}

func holdsAny(inside []bool, nodes []int32) bool {
	return slices.ContainsFunc(nodes, func(v int32) bool { return inside[v] })
}

// shortfall reports whether more must leave a region than can. own is what its own nodes must send.
func (c *checker) shortfall(r region, own exact.Number) (flow.Bottleneck, bool) {
	b, cert := c.border(r), &c.sol.Certificate
	needed := own.Add(b.forced)
	if needed.Cmp(b.fits) <= 0 {
		return flow.Bottleneck{}, false
	}
	return flow.Bottleneck{Nodes: cert.Cut, FullNodes: cert.FullNodes, Arcs: b.arcs,
		Needed: needed, Forced: b.forced, Fits: b.fits, Shortfall: needed.Sub(b.fits)}, true
}

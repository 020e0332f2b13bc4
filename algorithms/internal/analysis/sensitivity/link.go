package sensitivity

import "github.com/penstock-flow/penstock/algorithms/exact"

// edgePair holds a link's edge in each direction, or noEdge.
type edgePair [2]int32

const noEdge = -1

var noEdges = edgePair{noEdge, noEdge}

// direction is one way in which a link can carry flow.
type direction struct {
	tail, head int32
	cost       exact.Number
}

// link is anything with a limit: an arc, a node's throughput, a supply or a demand. Its flow has a sign.
// The two directions are separate edges, because each leaves one node's exit for the other's entry.
type link struct {
	forward, backward direction
	least, most, flow exact.Number
}

// oneWay returns a link without a cost that carries flow only from tail to head.
func oneWay(tail, head int32, most, flow exact.Number) link {
	return link{forward: direction{tail: tail, head: head}, most: most, flow: flow}
}

// reversed returns the link as seen from its other end, where a rise in flow is a fall.
func (l link) reversed() link {
	return link{forward: l.backward, backward: l.forward, least: l.most.Neg(), most: l.least.Neg(), flow: l.flow.Neg()}
}

func (l link) canRise() bool { return l.flow.Cmp(l.most) < 0 }

// step is a change of a link's flow: up to limit more units go from tail to head, each at the cost.
// As many must then come back through the rest of the network.
type step struct {
	tail, head  int32
	cost, limit exact.Number
}

// rises returns the steps that raise the flow without regard to its bound. Flow that runs backward is cancelled first.
func (l link) rises() []step {
	onward := step{l.forward.tail, l.forward.head, l.forward.cost, exact.Inf()}
	if l.flow.Sign() >= 0 {
		return []step{onward}
	}
	return []step{{l.backward.head, l.backward.tail, l.backward.cost.Neg(), l.flow.Neg()}, onward}
}

// addLink adds an edge for each direction that the link's bounds allow.
func (g *graph) addLink(l link) (edges edgePair) {
	for i, side := range [2]link{l, l.reversed()} {
		edges[i] = noEdge
		if i == 0 || side.most.Sign() > 0 {
			d, carried := side.forward, positivePart(side.flow)
			edges[i] = g.addEdge(d.tail, d.head, price{cost: d.cost},
				positivePart(side.most).Sub(carried), carried.Sub(positivePart(side.least)))
		}
	}
	return edges
}

func positivePart(x exact.Number) exact.Number { return exact.Max(x, zero) }

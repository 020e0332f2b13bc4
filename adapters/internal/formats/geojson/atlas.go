package geojson

import (
	"cmp"

	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// atlas knows where the nodes and arcs of a network lie.
type atlas struct {
	net   *flow.Network
	arcs  *located
	crs   string
	index *ids.Table
	// positions and isPlaced are by node.
	positions []position
	isPlaced  []bool
}

// newAtlas places a node by its own columns, or else at the end of a line. The network may be nil.
func newAtlas(net *flow.Network) *atlas {
	if net == nil {
		return &atlas{index: ids.New()}
	}
	nodes := locate(tabulate.Nodes(net, nil))
	a := &atlas{
		net: net, arcs: locate(tabulate.Arcs(net, nil)), index: ids.Of(&net.IDs),
		positions: make([]position, net.NumNodes()), isPlaced: make([]bool, net.NumNodes()),
	}
	a.crs = cmp.Or(a.arcs.crs, nodes.crs)
	for v := range a.positions {
		a.positions[v], a.isPlaced[v] = nodes.positionOf(v)
	}
	for arc, from := range net.From {
		ends := [2]int32{from, net.To[arc]}
		if a.isPlaced[ends[0]] && a.isPlaced[ends[1]] {
			continue
		}
		if line := a.lineOf(arc); line != nil {
			for side, p := range [2]position{line[0], line[len(line)-1]} {
				if v := ends[side]; !a.isPlaced[v] {
					a.positions[v], a.isPlaced[v] = p, true
				}
			}
		}
	}
	return a
}

// find returns the position of the node with the given id.
func (a *atlas) find(id []byte) (_ position, ok bool) {
	if v := a.index.Index(id); v >= 0 {
		return a.positions[v], a.isPlaced[v]
	}
	return position{}, false
}

// lineOf returns the positions along an arc, or nil. They are valid until the next call.
func (a *atlas) lineOf(arc int) []position {
	if shape := &a.arcs.shape; a.arcs.geometryOf(arc) != nil && shape.isLine() && len(shape.positions) > 1 {
		return shape.positions
	}
	if from, to := a.net.From[arc], a.net.To[arc]; a.isPlaced[from] && a.isPlaced[to] {
		return []position{a.positions[from], a.positions[to]}
	}
	return nil
}

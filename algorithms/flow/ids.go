package flow

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// IDType returns the type of the ids in any table that is made from the network. It is one for arcs and nodes,
// so that their tables join. That is the first type other than text that a column of ids had, starting with the
// nodes, provided that every id fits it. Otherwise it is text, as it is for ids that were any JSON values.
func (n *Network) IDType() Type {
	for _, c := range slices.Concat(n.NodeTable.Columns, n.ArcTable.Columns) {
		isID := c.Role == RoleID || c.Role == RoleFrom || c.Role == RoleTo
		switch t := c.Type(); {
		case !isID || t == TypeText:
		case t.Kind() == KindNumber:
			return n.numericIDType(t)
		case t != TypeJSON && n.hasIDsOf(t):
			return t
		default:
			return TypeText
		}
	}
	return TypeText
}

// numericIDType returns text unless every id is a number as Penstock spells it. It widens t where an id needs that.
func (n *Network) numericIDType(t Type) Type {
	var id, respelt []byte
	for v := range n.NumNodes() {
		id = n.IDs.AppendTo(id[:0], v)
		x, err := exact.Parse(id)
		respelt = x.Append(respelt[:0])
		if err != nil || x.IsInf() || !bytes.Equal(id, respelt) {
			return TypeText
		}
		if !t.holdsValue(x) {
			t = TypeNumber
		}
	}
	return t
}

func (n *Network) hasIDsOf(t Type) bool {
	for _, id := range n.IDs.All() {
		if !t.Holds(id) {
			return false
		}
	}
	return true
}

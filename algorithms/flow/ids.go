package flow

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// IDType returns the type of the ids in any table that is made from the network. It is one for arcs and nodes,
// so that their tables join: text, unless a table had them as numbers and every id is a number as Penstock spells it.
func (n *Network) IDType() Type {
	for _, c := range slices.Concat(n.NodeTable.Columns, n.ArcTable.Columns) {
		if isID := c.Role == RoleID || c.Role == RoleFrom || c.Role == RoleTo; isID && c.Kind == KindNumber {
			if n.hasNumericIDs() {
				return c.Type()
			}
			break
		}
	}
	return TypeText
}

func (n *Network) hasNumericIDs() bool {
	var id, respelt []byte
	for v := range n.NumNodes() {
		id = n.IDs.AppendTo(id[:0], v)
		x, err := exact.Parse(id)
		respelt = x.Append(respelt[:0])
		if err != nil || x.IsInf() || !bytes.Equal(id, respelt) {
			return false
		}
	}
	return true
}

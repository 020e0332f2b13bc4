package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// readNodes reads a table of nodes. For known, see [hasRowNumbers].
func (a *assembly) readNodes(rows *table.Rows, chosen map[string]string, names *registry, known func() func(id []byte) bool) (*sheet, error) {
	if hasRowNumbers(rows, chosen, known) {
		rows.Names[0] = "index"
	}
	s, err := a.newSheet(rows, &roles.Nodes, chosen, names)
	if err != nil {
		return nil, err
	}
	if err := s.read(); err != nil {
		return nil, err
	}
	if s.count == 0 && rows.Keys == 0 { // a graph format need not list its nodes
		a.warn(rows.File, rows.Line, "the table of nodes has no rows")
	}
	return s, nil
}

// takeNodes gives the network the columns of the sheet that listed its first nodes.
func (a *assembly) takeNodes(s *sheet) (err error) {
	net := a.Network
	net.NodeTable = s.describe()
	net.NodeTable.SetLine(s.count, 0)
	if net.Supply, net.NodeCapacity, err = s.nodeNumbers(); err != nil {
		return err
	}
	if s.hasSupply() {
		pad(&net.Supply, net.NumNodes(), a.defaultSupply())
	}
	if c := s.column(flow.RoleCapacity); c != nil {
		pad(&net.NodeCapacity, net.NumNodes(), c.blank)
	}
	padCells(&net.NodeTable, net.NumNodes())
	return nil
}

func (a *assembly) defaultSupply() exact.Number {
	return a.options.Defaults["supply"].Sub(a.options.Defaults["demand"])
}

func (s *sheet) hasSupply() bool {
	return s.column(flow.RoleSupply) != nil || s.column(flow.RoleDemand) != nil
}

func pad(c *exact.Column, length int, x exact.Number) {
	if c.Len() < length {
		c.Extend(new(exact.Repeat(x, length-c.Len())))
	}
}

func padCells(t *flow.Table, length int) {
	for i := range t.Columns {
		for c := &t.Columns[i]; c.Role == "" && c.Cells.Len() < length; {
			c.Cells.Append("")
		}
	}
}

// nodeNumbers returns the supplies, less the demands, and the capacities.
func (s *sheet) nodeNumbers() (supply, capacity exact.Column, err error) {
	if c := s.column(flow.RoleCapacity); c != nil {
		capacity = c.numbers
	}
	supplies, demands := s.column(flow.RoleSupply), s.column(flow.RoleDemand)
	if demands == nil {
		if supplies != nil {
			supply = supplies.numbers
		}
		return supply, capacity, nil
	}
	for row := range s.count {
		var has exact.Number
		if supplies != nil {
			has = supplies.numbers.At(row)
		}
		needs := demands.numbers.At(row)
		if !has.IsZero() && !needs.IsZero() && (has.Sign() < 0 || needs.Sign() < 0 || needs.IsInf()) {
			return supply, capacity, fault.Error(s.rows.File, s.places.Place(row).Line,
				"a supply of %v and a demand of %v do not go together; keep one, or set a column aside with --column demand=", has, needs)
		}
		supply.Append(has.Sub(needs))
	}
	return supply, capacity, nil
}

// finder returns a search for nodes by id, for the given number of searches.
func finder(net *flow.Network, searches int) func(id string) int {
	const fewerThanATableCosts = 16
	if numbered, _, _ := net.IDs.Parts(); searches <= fewerThanATableCosts || numbered == net.NumNodes() {
		return net.IDs.Index
	}
	index := ids.Of(&net.IDs)
	return func(id string) int { return int(index.Index([]byte(id))) }
}

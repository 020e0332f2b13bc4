package assemble

import (
	"github.com/penstock-flow/penstock/adapters/internal/network/ids"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// readNodes reads a table of nodes. For known, see [hasRowNumbers].
func (a *assembly) readNodes(
	rows *table.Rows, chosen map[string]string, names *registry, known func() func(id []byte) bool,
) (*sheet, error) {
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
		a.warn(flow.CodeEmpty, rows.Header(), "the table of nodes has no rows")
	}
	return s, nil
}

// takeNodes gives the network the columns of the sheet that listed its first nodes.
func (a *assembly) takeNodes(s *sheet) error {
	net := a.Network
	net.NodeTable = s.describe()
	net.NodeTable.SetLine(s.count, 0)
	given, err := s.nodeNumbers()
	if err != nil {
		return err
	}
	for field, own := range net.NumberColumns() {
		if numbers, isGiven := given[field.Key]; isGiven {
			*own = numbers
			pad(own, net.NumNodes(), a.defaultOf(field))
		}
	}
	padCells(&net.NodeTable, net.NumNodes())
	return nil
}

// defaultOf returns the number for the rows that a column of the model lacks.
func (a *assembly) defaultOf(field flow.Field) exact.Number {
	x, isSet := a.options.Defaults[field.Key]
	if !isSet {
		x = field.Default
	}
	if field.Role == flow.RoleSupply {
		return x.Sub(a.options.Defaults["demand"])
	}
	return x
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

// nodeNumbers returns the sheet's columns of numbers by their keys, with the demands taken off the supplies.
func (s *sheet) nodeNumbers() (map[string]exact.Column, error) {
	numbers := map[string]exact.Column{}
	for _, c := range s.columns {
		if c.isNumeric() {
			numbers[c.meaning.Key] = c.numbers
		}
	}
	demands, hasDemands := numbers["demand"]
	if !hasDemands {
		return numbers, nil
	}
	supplies := numbers["supply"]
	pad(&supplies, s.count, exact.Number{})
	var netted exact.Column
	for row := range s.count {
		has, needs := supplies.At(row), demands.At(row)
		if !has.IsZero() && !needs.IsZero() && (has.Sign() < 0 || needs.Sign() < 0 || needs.IsInf()) {
			return nil, s.places.Place(row).Fault(flow.CodeBadCell,
				"a supply of %v and a demand of %v do not go together; keep one, or set a column aside with %s",
				has, needs, option.Column("demand", "")).Err()
		}
		netted.Append(has.Sub(needs))
	}
	numbers["supply"] = netted
	return numbers, nil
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

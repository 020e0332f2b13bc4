package files

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// UnusedColumns lists the user's columns that play no part in the network's problem. There is a warning
// for each that looks like something which would change the answer, such as losses or a fixed cost.
// Call it before solving, once every stage has had its chance to use a column.
func UnusedColumns(net *flow.Network) (names []string, warnings []flow.Fault) {
	seen := map[string]bool{"": true}
	for _, t := range []*flow.Table{&net.ArcTable, &net.NodeTable} {
		for i := range t.Columns {
			c := &t.Columns[i]
			if playsPart(net, c, t == &net.NodeTable) || isCopyFromEnd(net, c) {
				continue
			}
			if !seen[c.Name] {
				names, seen[c.Name] = append(names, c.Name), true
			}
			if c.Role != "" || c.Usage == flow.Ignored {
				continue
			}
			if warning, looksMeant := roles.Unmodelled(net, t, c); looksMeant {
				warnings = append(warnings, warning)
			}
		}
	}
	return names, warnings
}

// playsPart counts the results of an earlier solution in, since the next one replaces them.
func playsPart(net *flow.Network, c *flow.Column, ofNodes bool) bool {
	switch c.Role {
	case "":
		return c.Usage == flow.Used || tabulate.IsResult(c.Name, ofNodes)
	case flow.RoleCost, flow.RoleHandlingCost:
		return net.Problem.HasCost()
	case flow.RoleSupply, flow.RoleDemand, flow.RoleSupplyCost, flow.RoleShortageCost, flow.RoleSurplusCost:
		return !net.HasTerminals()
	case flow.RolePriority:
		return net.RanksDemands()
	}
	return true
}

// isCopyFromEnd reports whether a column of the arcs came with their pairing, as from_NAME or to_NAME.
// The nodes' own column is the one to list.
func isCopyFromEnd(net *flow.Network, c *flow.Column) bool {
	return c.Usage == flow.Ignored && slices.ContainsFunc(net.NodeTable.Columns, func(own flow.Column) bool {
		return c.Name == table.EndPrefixes[0]+own.Name || c.Name == table.EndPrefixes[1]+own.Name
	})
}

package files

import (
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/network/tabulate"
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
			if playsPart(net, c, t == &net.NodeTable) {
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
	case flow.RoleCost:
		return net.Problem.HasCost()
	case flow.RoleSupply, flow.RoleDemand:
		return !net.HasTerminals()
	}
	return true
}

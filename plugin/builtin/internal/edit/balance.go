package edit

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin"
)

// The model has one signed number for a node, where people have two things. So a
// change to the demands must leave the supplies alone, and the other way round.

// balanceCell is a value for a column of supplies or of demands.
type balanceCell struct {
	plugin.Setting
	column field
}

// setBalance gives the rows the supply less the demand that the cells state. A lone 0 clears only what it names.
func (s *sheet) setBalance(rows []int, cells []balanceCell) error {
	for i, cell := range cells {
		x, err := parseNumber(cell.Text, false)
		if err != nil {
			return refuse(cell.Setting, "%s: %v", phrase.Quote(cell.Key), err)
		}
		err = s.update(cell.column, rows, func(old exact.Number) exact.Number {
			switch {
			case i > 0:
				return old.Add(x)
			case x.IsZero() && len(cells) == 1:
				return exact.Min(old, x)
			}
			return x
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// rowsThatHave leaves out the demands from a change to the supplies, and the other way round.
func rowsThatHave(f field, rows []int) ([]int, error) {
	hasSign := func(sign int) func(int) bool { return func(row int) bool { return f.number(row).Sign() == sign } }
	if slices.ContainsFunc(rows, hasSign(-1)) && !slices.ContainsFunc(rows, hasSign(1)) {
		other := map[flow.Role]flow.Role{flow.RoleSupply: flow.RoleDemand, flow.RoleDemand: flow.RoleSupply}[f.role]
		return nil, fmt.Errorf("no picked node has a %s; did you mean %q?", f.role, other)
	}
	return slices.DeleteFunc(slices.Clone(rows), hasSign(-1)), nil
}

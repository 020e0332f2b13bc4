package edit

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/flow"
)

// fillBlanks records that the rows now have a value in the column of a role, even if that value is the default.
func (s *sheet) fillBlanks(role flow.Role, rows []int) {
	for i := range s.table.Columns {
		c := &s.table.Columns[i]
		if c.Role != role || !slices.ContainsFunc(rows, c.IsBlank) {
			continue
		}
		c.Blank = slices.Clone(c.Blank)
		for _, row := range rows {
			if c.IsBlank(row) {
				c.Blank[row] = false
			}
		}
	}
}

// keepBlanks returns the marks of the rows that stay.
func (s *sheet) keepBlanks(marks []bool) (kept []bool) {
	for row, isBlank := range marks[:min(len(marks), len(s.removed))] {
		if !s.removed[row] {
			kept = append(kept, isBlank)
		}
	}
	return kept
}

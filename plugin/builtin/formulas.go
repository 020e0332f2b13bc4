package builtin

import (
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/plugin"
)

// formulaOf returns the zero formula for an option that was left out.
func formulaOf(s plugin.Setting, use tables.Use) (tables.Formula, error) {
	if !s.IsSet() {
		return tables.Formula{}, nil
	}
	f, err := tables.ParseFormula(s.Text, tables.FormulaOptions{Parameters: s.Parameters(), Place: s.Place})
	if err != nil {
		return f, err
	}
	return f, f.Check(use)
}

// assignmentsOf takes a map of formulas, and returns the faults of them all.
func assignmentsOf(set plugin.Setting, use tables.Use) (assignments []tables.Assignment, err error) {
	var faults []error
	for _, entry := range set.Items {
		f, err := formulaOf(entry, use)
		assignments, faults = append(assignments, tables.Assignment{Column: entry.Key, Formula: f}), append(faults, err)
	}
	return assignments, allFaults(faults...)
}

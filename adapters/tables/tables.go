// Package tables takes business tables to the arcs and nodes of a network, and a plan back to business tables.
// It filters, computes, joins, totals and reshapes them, in exact numbers. Each function is a stage of the same name.
//
//	joined, err := tables.Join(ctx, tables.Rows{Table: lanes}, rates, tables.JoinOptions{Keys: []string{"mode"}})
//
// Package files reads and writes tables, builds a network of them, and takes them from one.
//
// No function changes its input, and a result shares the columns that are the same. Each row keeps the place where
// it was read. A column is found by its exact name, or else in any letter case and spacing and without its unit.
// Bad input gives a [*flow.InputError].
package tables

import (
	"context"

	"github.com/penstock-flow/penstock/adapters/internal/formula"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Rows are those of a table, or the arcs or the nodes of a network.
//
// A formula over a network sees the model's columns under their roles too, such as "cost". An arc
// sees the columns of its ends as from_NAME and to_NAME, and with a solution there is "flow".
type Rows struct {
	// Exactly one of Table and Network is set. Solution may be nil.
	Table    *flow.Table
	Network  *flow.Network
	Solution *flow.Solution
	// OfNodes chooses the nodes of the network, in place of its arcs.
	OfNodes bool
}

// Result is a new table or, from the rows of a network, a new network.
type Result struct {
	Table   *flow.Table
	Network *flow.Network
	// Notes say what became of the rows, where that is not plain from the options.
	Notes    []string
	Warnings []flow.Fault
}

// Formula computes a value for each row, such as round(km * rate, 2). It is safe for concurrent use.
type Formula struct{ parsed *formula.Formula }

// FormulaOptions are what a formula may need besides its text. The zero value is usable.
type FormulaOptions struct {
	// Parameters has the value of each ${name}. A value is a number, a truth or a text, and never part of the formula.
	Parameters map[string]string
	// Place is where the formula was written, for messages.
	Place flow.Place
}

// ParseFormula checks a formula's syntax and its functions. Its columns are looked up when it is used.
func ParseFormula(text string, options FormulaOptions) (Formula, error) {
	parsed, err := formula.Parse(text, options.Parameters, options.Place)
	return Formula{parsed}, err
}

// MustFormula is [ParseFormula] for a constant without parameters. It panics on a fault.
func MustFormula(text string) Formula {
	f, err := ParseFormula(text, FormulaOptions{})
	if err != nil {
		panic(err)
	}
	return f
}

// IsZero reports whether f is the zero value, which stands for no formula.
func (f Formula) IsZero() bool { return f.parsed == nil }

// Use is what a formula is for.
type Use int

// The uses.
const (
	// ForRows is a value for each row, as in [Derive].
	ForRows Use = iota
	// ForCondition is true or false for each row, as in [Filter].
	ForCondition
	// ForTotals is a value for each group of rows, as in [Group].
	ForTotals
)

// Check returns a fault that the formula would have in a use, whatever the table.
func (f Formula) Check(use Use) (err error) {
	ctx, rows := context.Background(), formula.NoRows(use == ForTotals)
	if use == ForCondition {
		_, _, err = f.parsed.Matches(ctx, rows)
	} else {
		_, err = f.parsed.Column(ctx, rows)
	}
	return err
}

// Assignment names the column that a formula gives.
type Assignment struct {
	Column  string
	Formula Formula
}

// refuse returns the error of a fault in the options, which has no place here.
func refuse(code flow.Code, format string, args ...any) error {
	return flow.Place{}.Fault(code, format, args...).Err()
}

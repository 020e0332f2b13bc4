package tables

import (
	"context"
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formula"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Group gives a row for each distinct key, in the order of their first rows, whose places they have.
// With no keys it gives one row. The formula of a total, such as sum(flow * cost), may
// combine sum, mean, min, max and count with the keys and with the totals before it.
func Group(ctx context.Context, t *flow.Table, by []string, totals ...Assignment) (*Result, error) {
	members, err := newFrame(ctx, Rows{Table: t})
	if err != nil {
		return nil, err
	}
	keyIndices, err := members.indices(by)
	if err != nil {
		return nil, err
	}
	grouped, groupOf := members.group(keyIndices)
	for _, total := range totals {
		if indexNamed(grouped.table.Columns, total.Column) >= 0 {
			return nil, repeatedName(total.Formula.parsed.Place(), total.Column)
		}
		column, err := total.Formula.parsed.Column(ctx, grouped.overMembers(members, groupOf))
		if err != nil {
			return nil, err
		}
		column.Name = total.Column
		grouped.table.Columns = append(grouped.table.Columns, column)
	}
	return &Result{Table: grouped.table, Warnings: slices.Concat(members.warnings, grouped.warnings)}, nil
}

// group returns the distinct rows of some columns, and the one that each row of f belongs to.
func (f *frame) group(keyIndices []int) (grouped *frame, groupOf []int32) {
	own, columns := flow.Table{File: f.table.File, Lines: f.table.Lines}, []*flow.Column{}
	for _, at := range keyIndices {
		own.Columns, columns = append(own.Columns, f.table.Columns[at]), append(columns, &f.table.Columns[at])
	}
	if len(keyIndices) == 0 {
		return &frame{ctx: f.ctx, table: &flow.Table{File: f.table.File}, rows: 1}, make([]int32, f.rows)
	}
	g := keysOf(columns).group(f.rows)
	return &frame{ctx: f.ctx, table: new(table.SelectRows(&own, g.firstRow)), rows: len(g.firstRow)}, g.groupOf
}

// overMembers returns the rows of f as groups.
func (f *frame) overMembers(members *frame, groupOf []int32) formula.Rows {
	rows := f.forFormula()
	rows.Members = &formula.Members{Rows: members.forFormula(), GroupOf: groupOf}
	rows.Find = func(name string) (*flow.Column, error) {
		if at, err := choose(f.offers(), name, ""); err == nil {
			return &f.table.Columns[at], nil
		}
		if _, err := members.find(name); err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("%s may differ within a group; take a total of it, such as sum or max",
			phrase.Quote(name))
	}
	return rows
}

package tables

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// SelectOptions name columns as the input has them. The zero value changes nothing.
type SelectOptions struct {
	// Columns are those to keep, in their new order. If there are none, all are kept but those in Drop.
	Columns, Drop []string
	// Rename has the new name under the old one.
	Rename map[string]string
	// Sort orders the rows by these columns, and by one with a "-" before it from high to low.
	// Missing values come last, and equal rows keep their order. A column's new name serves too.
	Sort []string
	// Limit, unless it is 0, is the most rows to keep.
	Limit int
}

// Select keeps, renames and orders columns, and sorts rows.
func Select(ctx context.Context, t *flow.Table, options SelectOptions) (*Result, error) {
	f, err := newFrame(ctx, Rows{Table: t})
	if err != nil {
		return nil, err
	}
	kept, err := f.indices(options.Columns)
	dropped, dropErr := f.indices(options.Drop)
	oldNames := slices.Sorted(maps.Keys(options.Rename))
	renamed, renameErr := f.indices(oldNames)
	order, sortErr := f.sorted(options)
	if err := cmp.Or(err, dropErr, renameErr, sortErr); err != nil {
		return nil, err
	}
	if len(kept) == 0 {
		kept = f.others()
	}
	for i, at := range renamed {
		f.table.Columns[at].Name = options.Rename[oldNames[i]]
	}
	var columns []flow.Column
	for _, at := range kept {
		if !slices.Contains(dropped, at) {
			columns = append(columns, f.table.Columns[at])
		}
	}
	if len(columns) == 0 {
		return nil, refuse(flow.CodeBadOption, "no column would be left")
	}
	if err := checkDistinct(columns); err != nil && len(renamed) > 0 {
		return nil, err
	}
	f.table.Columns = columns
	if options.Limit > 0 {
		order = order[:min(len(order), options.Limit)]
	}
	if err := f.keep(order); err != nil {
		return nil, err
	}
	return f.result()
}

func (f *frame) sorted(options SelectOptions) ([]int32, error) {
	var comparisons []func(a, b int32) int
	for _, key := range options.Sort {
		name, isDescending := strings.CutPrefix(key, "-")
		if slices.ContainsFunc(f.table.Columns, func(c flow.Column) bool { return c.Name == key }) {
			name, isDescending = key, false
		}
		for _, old := range slices.Sorted(maps.Keys(options.Rename)) {
			if options.Rename[old] == name && !f.has(name) {
				name = old
			}
		}
		at, err := f.indices([]string{name})
		if err != nil {
			return nil, err
		}
		comparisons = append(comparisons, cells.Order(&f.table.Columns[at[0]], isDescending))
	}
	order := identity(f.rows)
	slices.SortFunc(order, func(a, b int32) int {
		for _, compare := range comparisons {
			if sign := compare(a, b); sign != 0 {
				return sign
			}
		}
		return cmp.Compare(a, b)
	})
	return order, nil
}

// checkDistinct refuses new columns of which two have one name.
func checkDistinct(columns []flow.Column) error {
	isTaken := map[string]bool{}
	for _, c := range columns {
		if isTaken[c.Name] {
			return repeatedName(flow.Place{}, c.Name)
		}
		isTaken[c.Name] = true
	}
	return nil
}

func repeatedName(place flow.Place, name string) error {
	return place.Fault(flow.CodeAmbiguous, "two columns would be named %s", phrase.Quote(name)).Err()
}

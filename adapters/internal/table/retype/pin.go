// Package retype gives the columns of an output their last form: the types that the user has pinned,
// and the spelling that goes with them.
package retype

import (
	"maps"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/option"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// Pin gives columns the types that the user has chosen, in all tables of one file. A key is the name of a column,
// or else its role or what a matrix shows. The ids of several tables must join, so a type for one column of them
// is the type of all.
func Pin(types map[string]flow.Type, views ...*table.View) error {
	chosen := map[*table.Column]flow.Type{}
	for _, name := range slices.Sorted(maps.Keys(types)) {
		columns, err := find(name, views)
		if err != nil {
			return err
		}
		if len(views) > 1 && slices.ContainsFunc(columns, holdsIDs) {
			columns = append(columns, columnsWhere(views, holdsIDs)...)
		}
		for _, c := range columns {
			if earlier, isChosen := chosen[c]; isChosen && earlier != types[name] {
				return flow.Place{}.Fault(flow.CodeBadOption, "%s makes the column %s both %s and %s; keep one",
					option.Types, phrase.Quote(c.Name), earlier, types[name]).Err()
			}
			chosen[c] = types[name]
		}
	}
	for _, view := range views {
		for i := range view.Columns {
			if t, isChosen := chosen[&view.Columns[i]]; isChosen {
				if err := pin(view, &view.Columns[i], t); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func holdsIDs(c *table.Column) bool { return c.IDs != nil }

func columnsWhere(views []*table.View, passes func(*table.Column) bool) (columns []*table.Column) {
	for _, view := range views {
		for i := range view.Columns {
			if c := &view.Columns[i]; passes(c) {
				columns = append(columns, c)
			}
		}
	}
	return columns
}

// find returns no columns, and no error, for one that only other solutions have.
func find(name string, views []*table.View) ([]*table.Column, error) {
	columns := columnsWhere(views, func(c *table.Column) bool { return c.Name == name })
	if len(columns) == 0 {
		columns = columnsWhere(views, func(c *table.Column) bool {
			return name != "" && (string(c.Role) == name || c.Shows == name)
		})
	}
	isOccasional := func(view *table.View) bool { return slices.Contains(view.Occasional, name) }
	if len(columns) > 0 || slices.ContainsFunc(views, isOccasional) {
		return columns, nil
	}
	var names []string
	isListed := map[string]bool{"": true}
	for _, c := range columnsWhere(views, func(*table.Column) bool { return true }) {
		if !isListed[c.Name] {
			names, isListed[c.Name] = append(names, c.Name), true
		}
	}
	return nil, flow.Place{}.Fault(flow.CodeBadOption, "%s names the column %s, which the output does not have%s",
		option.Types, phrase.Quote(name), phrase.Suggest(name, names)).Err()
}

func pin(view *table.View, c *table.Column, t flow.Type) error {
	if t.Kind() == flow.KindNumber {
		UsePoint(c, view.Len)
		readByMark(c)
	}
	convert := converterTo(t, holdsIDs(c))
	var converted []byte
	fits := func(cell []byte) (ok bool) {
		converted, ok = convert(converted[:0], cell)
		return ok
	}
	if err := view.CheckCells(*c, fits, "the type "+string(t)); err != nil {
		return err
	}
	respell(c, convert)
	c.Type, c.IsPinned, c.DecimalComma = t, true, false
	return nil
}

// respell passes each cell that has a value through a conversion that is known to succeed.
func respell(c *table.Column, convert converter) {
	cell := c.Cell
	var given []byte
	c.Cell = func(dst []byte, row int) []byte {
		given = cell(given[:0], row)
		if c.IsGap(given) {
			return append(dst, given...)
		}
		dst, _ = convert(dst, given)
		return dst
	}
}

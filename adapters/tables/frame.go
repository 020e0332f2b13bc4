package tables

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formula"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// frame is a table under change. Its list of columns is its own, and their cells are the input's.
type frame struct {
	ctx   context.Context
	table *flow.Table
	rows  int
	// model is nil unless the table is that of a network's arcs or nodes.
	model    *model
	notes    []string
	warnings []flow.Fault
}

func newFrame(ctx context.Context, rows Rows) (*frame, error) {
	switch {
	case (rows.Table == nil) == (rows.Network == nil):
		return nil, errors.New("tables: the rows need either a table or a network")
	case rows.Network != nil:
		return frameOfNetwork(ctx, rows)
	}
	own := *rows.Table
	own.Columns = slices.Clone(own.Columns)
	return &frame{ctx: ctx, table: &own, rows: own.NumRows()}, table.CheckPlain(&own)
}

// offer is a column under one name.
type offer struct {
	name string
	// load returns the column with a cell for each row, and records that it is used.
	load func() (*flow.Column, error)
	// isOwn says that the name is a header of the table, and not a further name for something.
	isOwn bool
}

// offers lists the columns. Of two that have the same name, the first is meant.
func (f *frame) offers() []offer {
	if f.model != nil {
		return f.offersOfNetwork()
	}
	offers := make([]offer, len(f.table.Columns))
	for i := range offers {
		offers[i] = f.offerStored(i)
	}
	return offers
}

func (f *frame) offerStored(i int) offer {
	return offer{name: f.table.Columns[i].Name, isOwn: true, load: func() (*flow.Column, error) {
		f.table.Columns[i].Usage = flow.Used
		return new(f.table.Columns[i]), nil
	}}
}

// choose returns the index of the offer that a name means.
func choose(offers []offer, name, owner string) (int, error) {
	names := make([]string, len(offers))
	for i, o := range offers {
		names[i] = o.name
	}
	found, isOwn := roles.Find(names, name), func(i int) bool { return offers[i].isOwn }
	switch {
	case len(found) == 0:
		return 0, fmt.Errorf("%s no column %s%s", owner, phrase.Quote(name), suggest(name, offers))
	case len(found) > 1 && offers[found[0]].isOwn && slices.ContainsFunc(found[1:], isOwn):
		found[1] = found[1+slices.IndexFunc(found[1:], isOwn)]
		if names[found[0]] == names[found[1]] {
			return 0, fmt.Errorf("%s two columns named %s", owner, phrase.Quote(name))
		}
		return 0, fmt.Errorf("%s may mean the column %s or the column %s",
			phrase.Quote(name), phrase.Quote(names[found[0]]), phrase.Quote(names[found[1]]))
	}
	return found[0], nil
}

// suggest names the column that was meant, or else lists the table's own.
func suggest(name string, offers []offer) string {
	const mostListed = 30
	var names, own []string
	for _, o := range offers {
		names = append(names, o.name)
		if o.isOwn {
			own = append(own, phrase.Quote(o.name))
		}
	}
	if len(own) > mostListed {
		own = append(own[:mostListed], "and "+phrase.Count(len(own)-mostListed, "other"))
	}
	if meant := phrase.DidYouMean(name, slices.Values(names)); meant != "" || own == nil {
		return meant
	}
	return "; there are " + strings.Join(own, ", ")
}

// name is what a message calls the table.
func (f *frame) name() string { return cmp.Or(phrase.Printable(f.table.File), "the table") }

// owner starts a message about a column that is lacking.
func (f *frame) owner() string {
	switch {
	case f.model != nil:
		return "the " + f.noun() + "s have"
	case f.table.File != "":
		return "the rows from " + f.name() + " have"
	}
	return "the table has"
}

// noun says what a row is.
func (f *frame) noun() string {
	if f.model == nil {
		return "row"
	}
	return f.model.scheme().Noun
}

// find returns the column of a name, and records that it is used. Its error is a bare sentence.
func (f *frame) find(name string) (*flow.Column, error) {
	offers := f.offers()
	at, err := choose(offers, name, f.owner())
	if err != nil {
		return nil, err
	}
	return offers[at].load()
}

// columns is [frame.find] for names from an option.
func (f *frame) columns(names []string) ([]*flow.Column, error) {
	columns := make([]*flow.Column, len(names))
	for i, name := range names {
		var err error
		if columns[i], err = f.find(name); err != nil {
			return nil, cmp.Or(f.ctx.Err(), refuse(flow.CodeMissingColumn, "%v", err))
		}
	}
	return columns, nil
}

// indices finds columns of a plain table, without using them.
func (f *frame) indices(names []string) ([]int, error) {
	indices, offers := make([]int, len(names)), f.offers()
	for i, name := range names {
		var err error
		if indices[i], err = choose(offers, name, f.owner()); err != nil {
			return nil, refuse(flow.CodeMissingColumn, "%v", err)
		}
		if slices.Contains(indices[:i], indices[i]) {
			return nil, refuse(flow.CodeBadOption, "the column %s is named twice", phrase.Quote(name))
		}
	}
	return indices, nil
}

// others returns the indices of the columns that are not among the given ones.
func (f *frame) others(taken ...int) (others []int) {
	for i := range f.table.Columns {
		if !slices.Contains(taken, i) {
			others = append(others, i)
		}
	}
	return others
}

func (f *frame) forFormula() formula.Rows {
	return formula.Rows{Len: f.rows, Find: f.find, Place: f.table.Place, Warn: f.warn}
}

// plainName is what two names have in common if they differ only in letter case and spacing.
func plainName(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return r == ' ' || r == '_' || r == '-'
	}), "")
}

// indexNamed returns the column that a new one of the given name would stand for, or -1.
// Unlike a search, it tells "cost (USD)" from "cost (EUR)".
func indexNamed(columns []flow.Column, name string) int {
	if at := slices.IndexFunc(columns, func(c flow.Column) bool { return c.Name == name }); at >= 0 {
		return at
	}
	plain := plainName(name)
	return slices.IndexFunc(columns, func(c flow.Column) bool { return plain != "" && plainName(c.Name) == plain })
}

// indexMeant is [indexNamed] for an assignment. A name without a unit also means the one column that adds a unit to it.
func indexMeant(columns []flow.Column, name string) int {
	at := indexNamed(columns, name)
	if at >= 0 || strings.ContainsAny(name, "([") {
		return at
	}
	for i, c := range columns {
		if folded := roles.Fold(name); folded != "" && strings.ContainsAny(c.Name, "([") &&
			roles.Fold(c.Name) == folded {
			if at >= 0 {
				return -1
			}
			at = i
		}
	}
	return at
}

// has reports whether [frame.set] would replace one of the user's columns.
func (f *frame) has(name string) bool {
	if f.model != nil {
		if meaning := f.meaningOf(name); meaning != nil && f.indexOfRole(meaning.Role) >= 0 {
			return true
		}
	}
	return indexMeant(f.table.Columns, name) >= 0
}

// set adds a column, or puts it in place of the one of its name.
func (f *frame) set(column flow.Column) error {
	if f.model != nil {
		if meaning := f.meaningOf(column.Name); meaning != nil {
			return f.setMeaning(meaning, column)
		}
	}
	if at := indexMeant(f.table.Columns, column.Name); at >= 0 {
		// The header stays, unless it has a unit, which may no longer be true.
		if old := f.table.Columns[at].Name; plainName(old) == plainName(column.Name) {
			column.Name = old
		}
		f.table.Columns[at] = column
	} else {
		f.table.Columns = append(f.table.Columns, column)
	}
	return nil
}

// keep makes the given rows all that there are. It comes before any [frame.set].
func (f *frame) keep(rows []int32) error {
	switch {
	case isIdentity(rows, f.rows):
		return nil
	case f.model != nil:
		return f.keepInNetwork(rows)
	}
	*f.table, f.rows = table.SelectRows(f.table, rows), len(rows)
	return nil
}

func isIdentity(rows []int32, count int) bool {
	for i, row := range rows {
		if int(row) != i {
			return false
		}
	}
	return len(rows) == count
}

func identity(count int) []int32 {
	rows := make([]int32, count)
	for i := range rows {
		rows[i] = int32(i)
	}
	return rows
}

func (f *frame) note(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

func (f *frame) warn(warning flow.Fault) { f.warnings = append(f.warnings, warning) }

func (f *frame) result() (*Result, error) {
	if f.model == nil {
		return &Result{Table: f.table, Notes: f.notes, Warnings: f.warnings}, nil
	}
	if err := f.updateModel(); err != nil {
		return nil, err
	}
	return &Result{Network: f.model.net, Notes: f.notes, Warnings: f.warnings}, nil
}

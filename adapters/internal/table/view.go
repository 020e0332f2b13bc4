package table

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/adapters/internal/textio/chunk"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// View is a table to be written. Its cells are computed as they are asked for.
type View struct {
	Len     int
	Columns []Column
	// Place, unless it is nil, says where a row was read.
	Place func(row int) flow.Place
	// Occasional names the columns that such a table has for some solutions only.
	Occasional []string
	// IsHeaderless asks for the names to be left out, by a format that can do without them.
	IsHeaderless bool
}

// Column is one column of a [View].
type Column struct {
	Name string
	Role flow.Role
	// Type is the one to keep if the format has it. A writer that finds a cell of another type falls back on
	// a broader one.
	Type flow.Type
	// Cell appends a row's text to dst: nothing for a missing value, "inf" for infinity.
	Cell func(dst []byte, row int) []byte
	// Numbers are those behind the cells of a column that is read again as numbers, or nil.
	Numbers *exact.Column
	// IDs is set for a column of the ids of nodes.
	IDs *IDs
	// Zone, DecimalComma and DecimalMark are those of [flow.Column].
	Zone         string
	DecimalComma bool
	DecimalMark  flow.DecimalMark
	// Shows names what the cells are in a column of a matrix, whose Name is a label: "flow", or a role.
	Shows string
	// IsPinned says that the user has chosen Type, and that it holds every cell.
	IsPinned bool
	// Stored, unless it is nil, is the column whose cells Cell gives, row for row.
	Stored *flow.Column
}

// IDs describes all ids of a network. A writer chooses how to store a column of ids by these and not by the
// column's own cells, so that any two such columns join.
type IDs struct {
	All *flow.Texts
	// IsLiteral reports whether JSON has an id without quotes. It is nil unless the ids were JSON values that no
	// one type describes, such as the tuples of NetworkX.
	IsLiteral func(id []byte) bool
}

// IsGap reports whether a cell stands for no value: it is empty, or is the dash of a matrix.
func (c *Column) IsGap(cell []byte) bool {
	return len(cell) == 0 || c.Shows != "" && string(cell) == "-"
}

// Domain returns the cells that decide how a column of so many rows is stored, and their count.
func (c Column) Domain(rows int) (Column, int) {
	if c.IDs == nil || c.IsPinned {
		return c, rows
	}
	c.Cell = c.IDs.All.AppendTo
	return c, c.IDs.All.Len()
}

// IsLiteralID reports whether a cell is an id that JSON has as it stands, although the column's type is text.
func (c *Column) IsLiteralID(cell []byte) bool {
	return c.IDs != nil && c.IDs.IsLiteral != nil && !c.IsPinned && c.IDs.IsLiteral(cell)
}

// ViewOf returns a cursor over a table whose columns have no roles.
func ViewOf(t *flow.Table) View {
	view := View{Len: t.NumRows(), Place: t.Place}
	for i := range t.Columns {
		view.Columns = append(view.Columns, ColumnOf(&t.Columns[i]))
	}
	return view
}

// ColumnOf returns a cursor over a column without a role. Rows past its end are missing values.
func ColumnOf(c *flow.Column) Column {
	cell := func(dst []byte, row int) []byte {
		if row >= c.Cells.Len() {
			return dst
		}
		return c.Cells.AppendTo(dst, row)
	}
	return Column{
		Name: c.Name, Type: c.Type(), Cell: cell, Stored: c,
		Zone: c.Zone, DecimalComma: c.DecimalComma, DecimalMark: c.DecimalMark,
	}
}

// Store is the inverse of [ColumnOf], for a view of so many rows. It shares the cells where it can.
func (c Column) Store(ctx context.Context, rows int) (flow.Column, error) {
	if c.Stored != nil && c.Stored.Cells.Len() == rows {
		stored := *c.Stored
		stored.Name = c.Name
		return stored, nil
	}
	texts, err := cells.Make(ctx, rows, func(out *cells.Builder, r chunk.Range) error {
		for row := r.First; row < r.End; row++ {
			out.End(c.Cell(out.Data, row))
		}
		return nil
	})
	stored := flow.NewColumn(c.Name, c.Type, texts)
	stored.Zone, stored.DecimalComma, stored.DecimalMark = c.Zone, c.DecimalComma, c.DecimalMark
	return stored, err
}

// Store is the inverse of [ViewOf].
func (v View) Store(ctx context.Context) (*flow.Table, error) {
	t := &flow.Table{}
	for row := 0; v.Place != nil && row < v.Len; row++ {
		if row == 0 {
			t.File = v.Place(row).File
		}
		t.SetPlace(row, v.Place(row))
	}
	for _, c := range v.Columns {
		stored, err := c.Store(ctx, v.Len)
		if err != nil {
			return nil, err
		}
		t.Columns = append(t.Columns, stored)
	}
	return t, nil
}

// CheckNumbers refuses a table that could not be read again. Each writer calls it before its first byte.
func (v View) CheckNumbers() error {
	for _, c := range v.Columns {
		if c.Numbers != nil {
			if err := numeral.CheckWritable(c.Numbers, c.Role); err != nil {
				return err
			}
		}
	}
	return nil
}

// Column returns the column of a role that the view is known to have.
func (v View) Column(role flow.Role) Column {
	return v.Columns[slices.IndexFunc(v.Columns, func(c Column) bool { return c.Role == role })]
}

// Attributes returns the columns besides the ends or the id, and besides any other roles given.
func (v View) Attributes(without ...flow.Role) []Column {
	without = append(without, flow.RoleFrom, flow.RoleTo, flow.RoleID)
	return slices.DeleteFunc(slices.Clone(v.Columns), func(c Column) bool { return slices.Contains(without, c.Role) })
}

// NameApart gives columns distinct names that are neither empty nor reserved.
// Those with a role have the first claim to theirs.
func NameApart(columns []Column, warn Warn, reserved ...string) {
	next := map[string]int{} // for a name that is taken, the suffix to try
	for _, name := range reserved {
		next[name] = 2
	}
	for _, withRole := range []bool{true, false} {
		for i := range columns {
			if c := &columns[i]; (c.Role != "") == withRole {
				base := cmp.Or(c.Name, "column_"+strconv.Itoa(i+1))
				name := base
				for ; next[name] > 0; next[base]++ {
					name = base + "_" + strconv.Itoa(next[base])
				}
				if name != c.Name && c.Name != "" {
					warn("the column %s is written as %s, since its name is taken",
						phrase.Quote(c.Name), phrase.Quote(name))
				}
				c.Name, next[name] = name, 2
			}
		}
	}
}

// Every reports whether all cells that are not empty pass a test.
func (c Column) Every(rows int, passes func(cell []byte) bool) bool {
	var cell []byte
	for row := range rows {
		cell = c.Cell(cell[:0], row)
		if len(cell) > 0 && !passes(cell) {
			return false
		}
	}
	return true
}

// HoldsItsType reports whether every cell is of the column's type.
func (c Column) HoldsItsType(rows int) bool {
	return c.Every(rows, func(cell []byte) bool { return c.Type.Holds(string(cell)) })
}

// IsBool reports whether a cell is spelt as a column of [flow.KindBool] spells them.
func IsBool(cell []byte) bool { return string(cell) == "true" || string(cell) == "false" }

// Warn tells the user of something that a format could not carry.
type Warn func(format string, args ...any)

package flow

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// Table is rows in typed columns, with the place where each row was read. Readers
// fill it, stages pass it on and writers take it.
//
// A network has one for its arcs and one for its nodes. There a column with a role
// keeps only its name, position and type, and the network holds its values.
type Table struct {
	// Columns are in the user's order. In a network the list may be empty, and may leave out roles.
	Columns []Column
	// File names where the rows were read, for messages.
	File string
	// Lines locates the rows, in ascending order of Row.
	Lines []LineRun
}

// LineRun says that row Row stands on line Line, and the rows after it on the
// lines after it, up to the next run. Line 0 means that they stand on none.
type LineRun struct {
	Row, Line int
	// File is empty for rows of the table's own file.
	File string
	// OneLine says that all rows of the run stand on Line, as the arcs in a row of a matrix do.
	OneLine bool
}

// Usage says what part a column without a role has played.
type Usage string

// The usages. A solver lists the columns that are not [Used], and warns of those that are [Unused] but look meant.
const (
	Unused Usage = ""
	// Used is for a column that has shaped the network, by the reader's doing or a stage's.
	Used Usage = "used"
	// Ignored is for a column of which the user has said that it plays no part.
	Ignored Usage = "ignored"
)

// DecimalMark says how to read a number whose one mark could also separate thousands.
type DecimalMark string

// The decimal marks. Where a column has none, "1.250" has a decimal point and "1,250" is ambiguous.
const (
	MarkPoint DecimalMark = "point"
	MarkComma DecimalMark = "comma"
	// MarkUnclear is for a file that may have either, so that "1.250" is ambiguous too.
	MarkUnclear DecimalMark = "unclear"
)

// Column is one column of a [Table].
type Column struct {
	// Name is the header as the user wrote it.
	Name string
	// Role ties the column to a field of the network, which then holds its values.
	Role Role
	// Kind follows from the column's type: see [Column.SetType].
	Kind Kind
	// Cells hold a column without a role. An empty cell is a missing value.
	Cells Texts
	// Usage is that of a column without a role.
	Usage Usage

	// The next fields say how the user's file had the column, so that an output can have it likewise.
	// None of them changes the problem, so code that makes a new column may leave them out.

	// Blank marks the rows in which a column with a role had an empty cell, and may end after the last of them.
	// A mark counts only while the network has the field's default in that row.
	Blank []bool
	// Quoted is for a column of ids of [TypeJSON]. It lists those that are strings although they spell a
	// number, a boolean or a list.
	Quoted Texts
	// Zone is the time zone of a column of [TypeInstant], such as "Europe/Berlin". The cells are in UTC regardless.
	Zone string
	// DecimalComma says that the cells of a column of text are numbers such as "1,5".
	DecimalComma bool
	// DecimalMark is that of any numbers in a column of text, for a stage that reads "1,250" as a number.
	DecimalMark DecimalMark
	// Origins is for a column of text that came from another table than its rows did, as a joined one does.
	// It says where its first cells that are no numbers were read, so that a message about one can name that place.
	Origins []Origin

	// narrowType is the type, where that says more than Kind does.
	narrowType Type
}

// Origin is where a cell was read.
type Origin struct {
	Cell  string
	Place Place
}

// PlaceOf returns where a cell of the column was read, if [Column.Origins] knows, and else the place of its row.
func (c *Column) PlaceOf(cell string, row Place) Place {
	for _, origin := range c.Origins {
		if origin.Cell == cell {
			return origin.Place
		}
	}
	return row
}

// NewColumn returns a column without a role.
func NewColumn(name string, t Type, cells Texts) Column {
	c := Column{Name: name, Cells: cells}
	c.SetType(t)
	return c
}

// Type returns the type that [Column.SetType] gave the column. If it gave none, or
// Kind was changed since, it returns the broadest type of the column's kind.
func (c *Column) Type() Type {
	if c.narrowType != "" && c.narrowType.Kind() == c.Kind {
		return c.narrowType
	}
	return c.Kind.broadestType()
}

// SetType sets the column's type, and with it its kind. It does not look at the cells.
func (c *Column) SetType(t Type) {
	c.Kind, c.narrowType = t.Kind(), t
	if t == c.Kind.broadestType() {
		c.narrowType = ""
	}
}

// IsBlank reports whether [Column.Blank] marks a row.
func (c *Column) IsBlank(row int) bool { return row < len(c.Blank) && c.Blank[row] }

// Widen loosens the column's type as far as it takes for the column to hold a cell:
// to the broadest type of its kind, or else to text.
func (c *Column) Widen(cell string) {
	for _, t := range []Type{c.Type(), c.Kind.broadestType(), TypeText} {
		if t.Holds(cell) {
			c.SetType(t)
			return
		}
	}
}

// NumRows returns the length of the columns that have no role, or 0 if there are none.
func (t *Table) NumRows() int {
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Role == "" {
			return c.Cells.Len()
		}
	}
	return 0
}

// Cells returns the column without a role that has the given name, in any letter case.
func (t *Table) Cells(name string) (*Texts, bool) {
	var loose *Texts
	for i := range t.Columns {
		switch c := &t.Columns[i]; {
		case c.Role != "":
		case c.Name == name:
			return &c.Cells, true
		case loose == nil && strings.EqualFold(c.Name, name):
			loose = &c.Cells
		}
	}
	return loose, loose != nil
}

// MarkUsed records that a stage has used the columns of the given names, found as [Table.Cells] finds them.
// It leaves any table that shares its columns with this one as it is.
func (t *Table) MarkUsed(names ...string) {
	t.Columns = slices.Clone(t.Columns)
	for _, name := range names {
		cells, _ := t.Cells(name)
		for i := range t.Columns {
			if c := &t.Columns[i]; &c.Cells == cells {
				c.Usage = Used
			}
		}
	}
}

// SetLine records the line of a row in the table's own file. Rows must be recorded in ascending order.
func (t *Table) SetLine(row, line int) {
	if n := len(t.Lines); n == 0 || t.Lines[n-1].lineOf(row) != line || t.Lines[n-1].File != "" {
		t.Lines = append(t.Lines, LineRun{Row: row, Line: line})
	}
}

// SetPlace is [Table.SetLine] for a row of any file. Successive rows that share a line take only one run.
func (t *Table) SetPlace(row int, place Place) {
	if place.File == t.File {
		place.File = ""
	}
	if n := len(t.Lines); n > 0 && t.Lines[n-1].File == place.File {
		switch last := &t.Lines[n-1]; {
		case last.lineOf(row) == place.Line:
			return
		case last.Row == row-1 && last.Line == place.Line:
			last.OneLine = true
			return
		}
	}
	t.Lines = append(t.Lines, LineRun{Row: row, Line: place.Line, File: place.File})
}

func (r LineRun) lineOf(row int) int {
	if r.Line == 0 || r.OneLine {
		return r.Line
	}
	return r.Line + row - r.Row
}

// Place returns where a row was read.
func (t *Table) Place(row int) Place {
	after := sort.Search(len(t.Lines), func(i int) bool { return t.Lines[i].Row > row })
	if after == 0 {
		return Place{File: t.File}
	}
	run := t.Lines[after-1]
	return Place{File: cmp.Or(run.File, t.File), Line: run.lineOf(row)}
}

package flow

import (
	"sort"
	"strings"
)

// Table describes the rows behind a network's arcs or nodes as the user gave them.
type Table struct {
	// Columns are in the user's order. The list may be empty, and may leave out roles.
	Columns []Column
	// File names where the rows were read, for messages.
	File string
	// Lines locates the rows in File, in ascending order of Row.
	Lines []LineRun
}

// LineRun says that row Row stands on line Line, and the rows after it on the
// lines after it, up to the next run. Line 0 means that they stand on none.
type LineRun struct{ Row, Line int }

// Column is one column of a [Table].
type Column struct {
	// Name is the header as the user wrote it.
	Name string
	// Role ties the column to a field of the network, which then holds its values.
	Role Role
	// Kind and Cells hold a column without a role. An empty cell is a missing value.
	Kind  Kind
	Cells Texts
}

// Role is the meaning of a column. A column without one rides along untouched.
type Role string

// The roles. [RoleCapacity] serves arcs and nodes; [RoleDemand] is the negated supply.
const (
	RoleFrom       Role = "from"
	RoleTo         Role = "to"
	RoleLower      Role = "lower"
	RoleCapacity   Role = "capacity"
	RoleCost       Role = "cost"
	RoleUndirected Role = "undirected"
	RoleID         Role = "id"
	RoleSupply     Role = "supply"
	RoleDemand     Role = "demand"
)

// Kind is the type that a column without a role had, in formats that have types.
type Kind string

// The kinds. Cells of [KindJSON] hold any JSON value.
const (
	KindText   Kind = ""
	KindNumber Kind = "number"
	KindBool   Kind = "bool"
	KindJSON   Kind = "json"
)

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

// SetLine records the line of a row. Rows must be recorded in ascending order.
func (t *Table) SetLine(row, line int) {
	if n := len(t.Lines); n == 0 || t.Lines[n-1].lineOf(row) != line {
		t.Lines = append(t.Lines, LineRun{row, line})
	}
}

func (r LineRun) lineOf(row int) int {
	if r.Line == 0 {
		return 0
	}
	return r.Line + row - r.Row
}

// Place returns where a row was read.
func (t *Table) Place(row int) Place {
	after := sort.Search(len(t.Lines), func(i int) bool { return t.Lines[i].Row > row })
	if after == 0 {
		return Place{File: t.File}
	}
	return Place{t.File, t.Lines[after-1].lineOf(row)}
}

package table

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// View is a table to be written. Its cells are computed as they are asked for.
type View struct {
	Len     int
	Columns []Column
}

// Column is one column of a [View].
type Column struct {
	Name string
	Role flow.Role
	Kind flow.Kind
	// Cell appends a row's text to dst: nothing for a missing value, "inf" for infinity.
	Cell func(dst []byte, row int) []byte
	// Numbers are those behind the cells of a column that is read again as numbers, or nil.
	Numbers *exact.Column
}

// Graph is a whole network to be written.
type Graph struct {
	Arcs, Nodes View
	// From and To are the rows in Nodes of the arcs' ends.
	From, To []int32
	// Undirected is by arc, or nil. Arcs has a column for it too, if any is set.
	Undirected []bool
	Settings   []Setting
}

// Setting is an attribute of a whole graph.
type Setting struct {
	Name, Value string
	Kind        flow.Kind
}

// IsUndirected reports whether all arcs are, and there is one.
func (g *Graph) IsUndirected() bool {
	return len(g.Undirected) > 0 && !slices.Contains(g.Undirected, false)
}

// NativeAttributes returns the attributes of the arcs for a format whose graphs are directed or undirected as a whole.
func (g *Graph) NativeAttributes() []Column {
	if g.IsUndirected() {
		return g.Arcs.Attributes(flow.RoleUndirected)
	}
	return g.Arcs.Attributes()
}

// HasParallelArcs reports whether a graph without parallel arcs would lose any.
func (g *Graph) HasParallelArcs() bool {
	pairs, unordered := make([]int64, len(g.From)), g.IsUndirected()
	for a, from := range g.From {
		to := g.To[a]
		if unordered && to < from {
			from, to = to, from
		}
		pairs[a] = int64(from)<<32 | int64(to)
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < len(g.From)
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

// CheckNumbers is [View.CheckNumbers] for both tables.
func (g *Graph) CheckNumbers() error { return cmp.Or(g.Arcs.CheckNumbers(), g.Nodes.CheckNumbers()) }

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
					warn("the column %s is written as %s, since its name is taken", phrase.Quote(c.Name), phrase.Quote(name))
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
		if cell = c.Cell(cell[:0], row); len(cell) > 0 && !passes(cell) {
			return false
		}
	}
	return true
}

// IsBool reports whether a cell is spelt as a column of [flow.KindBool] spells them.
func IsBool(cell []byte) bool { return string(cell) == "true" || string(cell) == "false" }

// Warn tells the user of something that a format could not carry.
type Warn func(format string, args ...any)

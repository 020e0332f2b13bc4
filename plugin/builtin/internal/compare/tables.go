package compare

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"github.com/penstock-flow/penstock/plugin/builtin/internal/arclabel"
)

// The names of the tables that a comparison gives.
const (
	ChangesTable = "changes"
	TotalsTable  = "totals"
)

// The columns of the changes that follow the user's own.
const (
	fateColumn   = "arc"
	beforeColumn = "flow_before"
	afterColumn  = "flow_after"
	changeColumn = "flow_change"
	indexColumn  = "arc_index"
)

// unmetColumn is that of the totals which holds the demand that stays unmet.
const unmetColumn = "unmet"

// objective is a number that an optimal solution has.
type objective struct {
	name          string
	before, after exact.Number
}

func (d *Difference) objectives() (list []objective) {
	before, after := d.Before.Solution, d.After.Solution
	if after.Problem.HasValue() {
		list = append(list, objective{"value", before.Value, after.Value})
	}
	if after.Problem.HasCost() {
		list = append(list, objective{"cost", before.Cost, after.Cost})
	}
	// A plan that serves less often costs less, so the cost alone would mislead.
	unmetBefore, couldBefore := d.Before.unmet()
	unmetAfter, couldAfter := d.After.unmet()
	if couldBefore || couldAfter {
		list = append(list, objective{unmetColumn, unmetBefore, unmetAfter})
	}
	return list
}

// unmet returns the demand that a side leaves unmet, and whether its economics let any go short.
func (s Side) unmet() (total exact.Number, mayGoShort bool) {
	remainders := s.Solution.Remainders(s.Network)
	for _, remainder := range remainders.All() {
		total = total.Sub(exact.Min(remainder, exact.Number{}))
	}
	return total, len(files.BreakdownOf(s.Network, s.Solution).Service) > 0
}

func (d *Difference) hasObjectives() bool {
	return d.BothOptimal() && d.Before.Solution.Status != stored
}

// Outcome words the change in status and objective: "cost 10 → 12 (+2)".
func (d *Difference) Outcome() string {
	if !d.hasObjectives() {
		return fmt.Sprintf("%s → %s", d.Before.Solution.Status, d.After.Solution.Status)
	}
	var parts []string
	for _, o := range d.objectives() {
		if change := o.after.Sub(o.before); change.IsZero() {
			parts = append(parts, fmt.Sprintf("%s %s, unchanged", o.name, o.after))
		} else {
			parts = append(parts, fmt.Sprintf("%s %s → %s (%s)", o.name, o.before, o.after, signed(change)))
		}
	}
	return strings.Join(parts, "; ")
}

// Movement words how many arcs' flows moved, and the largest few moves.
func (d *Difference) Movement() string {
	const shown = 2
	if len(d.Moves) == 0 {
		return "no arc's flow"
	}
	var largest []Move
	for _, m := range d.Moves {
		at := len(largest)
		for at > 0 && m.Change().Abs().Cmp(largest[at-1].Change().Abs()) > 0 {
			at--
		}
		if at < shown {
			largest = slices.Insert(largest[:min(len(largest), shown-1)], at, m)
		}
	}
	lead := ": "
	if len(d.Moves) > shown {
		lead = ", most on "
	}
	return "the flow on " + phrase.Count(len(d.Moves), "arc") + lead + phrase.List(len(largest), func(i int) string {
		return d.describe(largest[i])
	})
}

// describe words a move so that it cannot be taken for that of a parallel arc.
func (d *Difference) describe(m Move) string {
	details := []string{signed(m.Change())}
	if m.OldArc == none || m.NewArc == none {
		details = append(details, m.fate())
	}
	var which string
	if m.OldArc != none {
		which = arclabel.AmongParallel(d.Before.Network, m.OldArc)
	}
	if which == "" && m.NewArc != none {
		which = arclabel.AmongParallel(d.After.Network, m.NewArc)
	}
	if which != "" {
		details = append(details, which)
	}
	from, to := d.ends(m)
	return fmt.Sprintf("%s → %s (%s)", phrase.Quote(from), phrase.Quote(to), strings.Join(details, ", "))
}

func signed(x exact.Number) string {
	if x.Sign() > 0 {
		return "+" + x.String()
	}
	return x.String()
}

// Totals has a row each for before, after and the change, with the status and
// the objective. A cell is blank where there is no optimum to fill it.
func (d *Difference) Totals() flow.Table {
	before, after := d.Before.Solution.Status, d.After.Solution.Status
	columns := []flow.Column{
		{Name: "scenario", Cells: flow.TextsOf("before", "after", "change")},
		{Name: "status", Cells: flow.TextsOf(string(before), string(after), "")},
	}
	cell := func(x exact.Number, known bool) string {
		if known {
			return x.String()
		}
		return ""
	}
	for _, o := range d.objectives() {
		columns = append(columns, flow.Column{Name: o.name, Kind: flow.KindNumber, Cells: flow.TextsOf(
			cell(o.before, before == flow.Optimal), cell(o.after, after == flow.Optimal),
			cell(o.after.Sub(o.before), d.hasObjectives()))})
	}
	return flow.Table{Columns: columns}
}

// Changes has a row for each move, with the user's extra columns to tell the arcs by.
func (d *Difference) Changes() flow.Table {
	results := []flow.Column{
		d.column(fateColumn, flow.TypeText, Move.fate),
		d.column(beforeColumn, flow.TypeNumber, func(m Move) string { return m.Before.String() }),
		d.column(afterColumn, flow.TypeNumber, func(m Move) string { return m.After.String() }),
		d.column(changeColumn, flow.TypeNumber, func(m Move) string { return m.Change().String() }),
		d.column(indexColumn, flow.TypeInteger, func(m Move) string {
			if m.NewArc == none {
				return ""
			}
			return strconv.Itoa(m.NewArc)
		}),
	}
	columns := d.siteColumns()
	for _, extra := range d.After.Network.ArcTable.Columns {
		taken := func(c flow.Column) bool { return strings.EqualFold(c.Name, extra.Name) }
		if extra.Role == "" && !strings.EqualFold(extra.Name, "flow") &&
			!slices.ContainsFunc(slices.Concat(columns, results), taken) {
			columns = append(columns, d.label(extra))
		}
	}
	return flow.Table{Columns: append(columns, results...)}
}

// label takes an extra column's cells from whichever side has the arc.
func (d *Difference) label(extra flow.Column) flow.Column {
	old, hadIt := d.Before.Network.ArcTable.Cells(extra.Name)
	return d.column(extra.Name, extra.Type(), func(m Move) string {
		switch {
		case m.NewArc != none:
			return extra.Cells.At(m.NewArc)
		case hadIt:
			return old.At(m.OldArc)
		}
		return ""
	})
}

// column has a cell for each move. A removed arc may bring a cell that widens the type.
func (d *Difference) column(name string, t flow.Type, cellOf func(Move) string) flow.Column {
	c := flow.NewColumn(name, t, flow.Texts{})
	for _, m := range d.Moves {
		cell := cellOf(m)
		c.Cells.Append(cell)
		if m.NewArc == none {
			c.Widen(cell)
		}
	}
	return c
}

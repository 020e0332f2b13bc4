package report

import (
	"fmt"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// A grid has a column for each of up to mostGridPeriods periods. Past that, a column stands for a run of them.
const mostGridPeriods, mostGridRows = 26, 40

// runLength is how many periods a column of a grid stands for. Long labels, such as dates, leave room for fewer runs.
func (h *horizon) runLength() int {
	const shortLabel = 5
	runs := 13
	switch {
	case len(h.Periods) <= mostGridPeriods:
		return 1
	case h.widestLabel() > shortLabel:
		runs = 7
	}
	return (len(h.Periods) + runs - 1) / runs
}

// periodGrid describes a grid of one measure, by site or lane and by period.
type periodGrid struct {
	id, title, note string
	heading         string
	name            func(row int) string
	series          series
	// isLevel says that the measure does not add up over time, so that a run of periods shows its last.
	isLevel bool
	// shade, unless it is nil, gives the class of a row's cell for the periods from first up to end.
	shade func(row, first, end int) string
	// isUrgent, unless it is nil, picks the rows that are shown before any others.
	isUrgent func(row int) bool
}

// periodGrids show the plan by period. Without a plan they show the demand, and where it cannot be met.
func (f *analysis) periodGrids(rows int) (tables []*tableBuilder) {
	h := f.horizon
	grids := []periodGrid{
		{id: "made", title: "Supply used", series: h.made},
		{id: "shipped", title: "Shipped", note: "In the period of departure.", series: f.shipments(),
			heading: "Lane", name: f.laneName},
		{id: "stock", title: "Stock", note: "At the end of each period.", series: h.stock, isLevel: true},
		{id: "served", title: "Delivered", note: "In the period in which the customer gets it.", series: h.served},
		{id: "late", title: "Demand met late", series: h.late,
			note: "In the period in which it was due. The oldest demand counts as served first."},
		{id: "lost", title: "Demand not met", series: h.lost},
	}
	if !f.optimal {
		grids = []periodGrid{f.demandGrid()}
	}
	for _, g := range grids {
		if g.name == nil {
			g.heading, g.name = "Site", f.siteName
		}
		tables = append(tables, h.gridTables(&g, min(rows, mostGridRows))...)
	}
	return tables
}

func (f *analysis) shipments() series {
	h := f.horizon
	s := newSeries(len(h.lanes), len(h.Periods))
	for a, l := range h.laneOf {
		if l >= 0 {
			s.add(l, h.Arcs[a].Period, f.amount(a))
		}
	}
	return s
}

func (f *analysis) demandGrid() periodGrid {
	h := f.horizon
	g, lacking := periodGrid{id: "demand", title: "Demand", series: h.demand}, newSeries(len(h.Sites), len(h.Periods))
	for v, node := range h.Nodes {
		if f.infeasible != nil && f.inside[v] && f.ends[v] < 0 {
			lacking.add(node.Site, node.Period, exact.Int(1))
		}
	}
	if lacking.isEmpty() {
		return g
	}
	g.note = "The demands in red cannot all be met."
	g.isUrgent = func(site int) bool { return lacking.rows[site] != nil }
	g.shade = func(site, first, end int) string {
		if lacking.sum(site, first, end).IsZero() {
			return ""
		}
		return "lacking"
	}
	return g
}

// gridTables keeps the rows with the largest totals, and shows them in the user's order.
func (h *horizon) gridTables(p *periodGrid, most int) []*tableBuilder {
	items, total := topK(len(p.series.rows), most, func(row int) (score, bool) {
		s := score{size: p.series.total(row)}
		if p.isUrgent != nil && p.isUrgent(row) {
			s.tier = 1
		}
		return s, p.series.rows[row] != nil
	})
	if total == 0 {
		return nil
	}
	slices.Sort(items)
	g, note := h.gridOf(p), p.note
	if length := h.runLength(); length > 1 && p.isLevel {
		note = "At the end of each run of " + countNoun(length, "period") + "."
	} else if length > 1 {
		note += " Each column totals up to " + countNoun(length, "period") + "."
	}
	if len(items) < total {
		note += fmt.Sprintf(" Shown are the %d largest of %s; the last row counts them all.",
			len(items), formatCount(total))
	}
	return g.inParts(p.id, p.title+" by period", note, func(t *tableBuilder, first, end int) {
		t.addItems(items)
		if total > 1 {
			t.addTotal(allRows)
		}
		t.texts(p.heading, func(row int) string {
			if row == allRows {
				return "All"
			}
			return p.name(row)
		})
		g.fill(t, first, end)
		switch {
		case end < len(g.columns):
		case p.isLevel:
			t.margin("Peak", func(row int) (exact.Number, bool) { return p.series.peak(row), true })
		default:
			t.margin("Total", func(row int) (exact.Number, bool) { return p.series.total(row), true })
		}
	})
}

func (h *horizon) gridOf(p *periodGrid) *grid {
	length := h.runLength()
	run := func(column int) (first, end int) { return column * length, min((column+1)*length, len(h.Periods)) }
	g := &grid{value: func(row, column int) (exact.Number, bool) {
		first, end := run(column)
		if p.isLevel {
			first = end - 1
		}
		return p.series.sum(row, first, end), true
	}}
	if p.shade != nil {
		g.shade = func(row, column int) string {
			first, end := run(column)
			return p.shade(row, first, end)
		}
	}
	for column := 0; column*length < len(h.Periods); column++ {
		g.columns = append(g.columns, h.span(run(column)))
	}
	return g
}

package report

import (
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

// shortSiteTable tells of each site whose demand is lost or late.
func (f *analysis) shortSiteTable(rows int) *tableBuilder {
	h := f.horizon
	sites, total := h.shortSites(rows, true)
	t := newTable("short", "Who goes short", "Totals over all periods, the largest shortfall first.", sites, total)
	priority, cost := f.shortageTerms()
	served := func(site int) exact.Number { return h.demand.total(site).Sub(h.lost.total(site)) }
	t.texts("Site", f.siteName)
	if !f.net.Priority.Every(exact.Inf()) {
		t.optionalNumbers("Priority", finite(func(site int) exact.Number { return priority[site] }))
	}
	t.numbers("Demand", h.demand.total)
	t.numbers("Served", served)
	if !h.late.isEmpty() {
		t.numbers("Of that late", h.late.total)
	}
	t.numbers("Short", h.lost.total)
	t.shares("Share met", func(site int) (part, whole exact.Number) { return served(site), h.demand.total(site) })
	if !h.lost.isEmpty() && !f.net.ShortageCost.Every(exact.Inf()) {
		t.numbers("Shortage cost", func(site int) exact.Number { return cost[site] })
	}
	if !h.late.isEmpty() {
		t.Title += " or waits"
		t.shares("Share on time", func(site int) (part, whole exact.Number) {
			return h.onTime(site, 0, len(h.Periods)), h.demand.total(site)
		})
	}
	t.texts("When", func(site int) string {
		var periods []int32
		for p := range h.Periods {
			if !h.onTime(site, p, p+1).Equal(h.demand.at(site, p)) {
				periods = append(periods, int32(p))
			}
		}
		return h.periodList(periods)
	})
	return t
}

// shortageTerms returns by site the best priority that it has in any period, and what its shortage costs.
func (f *analysis) shortageTerms() (priority, cost []exact.Number) {
	h := f.horizon
	priority, cost = slices.Repeat([]exact.Number{exact.Inf()}, len(h.Sites)), make([]exact.Number, len(h.Sites))
	for v, node := range h.Nodes {
		if f.ends[v] >= 0 {
			continue
		}
		e := f.net.Economics(v)
		priority[node.Site] = exact.Min(priority[node.Site], e.Priority)
		if !e.ShortageCost.IsInf() {
			cost[node.Site] = cost[node.Site].Add(e.ShortageCost.Mul(f.unmet(v)))
		}
	}
	return priority, cost
}

func (f *analysis) laneTable(rows int) *tableBuilder {
	h := f.horizon
	lanes, total := topK(len(h.lanes), rows, func(l int) (score, bool) {
		return score{size: h.lanes[l].flow}, !h.lanes[l].flow.IsZero()
	})
	const note = "Totals over all periods, the largest first. Lanes between the same two sites count as one."
	t := newTable("plan", "Lanes", note, lanes, total)
	t.texts("From", func(l int) string { return f.siteName(h.lanes[l].from) })
	t.texts("To", func(l int) string { return f.siteName(h.lanes[l].to) })
	t.numbers("Flow", func(l int) exact.Number { return h.lanes[l].flow })
	if f.hasPrices() {
		t.numbers("Total "+f.words().noun, func(l int) exact.Number { return h.lanes[l].cost })
	}
	t.texts("At capacity in", func(l int) string { return h.periodList(h.lanes[l].fullPeriods) })
	return t
}

func (f *analysis) siteTable(rows int) *tableBuilder {
	h := f.horizon
	t := newTable("nodes", "Sites", "Totals over all periods.", upTo(min(rows, len(h.Sites))), len(h.Sites))
	in, out := make([]exact.Number, len(h.Sites)), make([]exact.Number, len(h.Sites))
	for _, l := range h.lanes {
		in[l.to], out[l.from] = in[l.to].Add(l.flow), out[l.from].Add(l.flow)
	}
	t.texts("Site", f.siteName)
	for _, c := range []struct {
		name     string
		value    func(site int) exact.Number
		isOfPlan bool
	}{
		{"Opening stock", func(site int) exact.Number { return h.opening[site] }, false},
		{"Supply", h.supply.total, false}, {"Supply used", h.made.total, true},
		{"In", func(site int) exact.Number { return in[site] }, true},
		{"Out", func(site int) exact.Number { return out[site] }, true},
		{"Demand", h.demand.total, false}, {"Served", h.served.total, true}, {"Closing stock", h.stock.last, true},
	} {
		hasAny := slices.ContainsFunc(t.items, func(site int) bool { return !c.value(site).IsZero() })
		if hasAny && (f.optimal || !c.isOfPlan) {
			t.numbers(c.name, c.value)
		}
	}
	return t
}

// placeArcs adds the columns that say where and when each arc of a network over time is.
func (f *analysis) placeArcs(t *tableBuilder) {
	h := f.horizon
	t.texts("Where", f.arcPlace)
	t.texts("What", h.activity)
	addColumn(t, header{Name: "Period"}, func(a int) int { return int(h.Arcs[a].Period) }, cmp.Compare,
		func(_, period int) cell { return cell{Text: h.periodName(period)} })
}

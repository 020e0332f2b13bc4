package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/adapters/report/internal/numeral"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// planTables tell the plan and what might improve it. Of a result that is not optimal, they tell the cause.
func (f *analysis) planTables(rows int) []table {
	all := []*tableBuilder{f.unmetDemand(rows), f.costTable(rows), f.shortageTable(rows)}
	// A caller's table stays by the drawing if it explains highlights in it, or if there is no plan to put first.
	var afterPlan []*tableBuilder
	for i, t := range f.callerTables(rows) {
		if f.optimal && len(f.given[i].Highlights) == 0 {
			afterPlan = append(afterPlan, t)
		} else {
			all = append(all, t)
		}
	}
	if f.horizon != nil {
		all = append(all, f.periodGrids(rows)...)
	}
	switch {
	case f.optimal && f.horizon != nil:
		all = append(all, f.laneTable(rows))
	case f.optimal:
		all = append(all, f.usedArcs(rows), f.unusedSupply(rows), f.keptSurplus(rows))
	case f.infeasible != nil:
		all = append(all, f.listedArcs("bottleneck", "Arcs of the bottleneck", f.limitingArcs(), rows))
	case f.unbounded != nil:
		all = append(all, f.listedArcs("route", "Arcs without a limit, in order", f.unbounded.Route.Arcs, rows))
	default:
		all = append(all, f.arcTable(newTable("arcs", "Arcs", "", upTo(min(rows, f.net.NumArcs())), f.net.NumArcs())))
	}
	return finished(slices.Concat(all, afterPlan, []*tableBuilder{f.gainTable(rows), f.lossTable(rows)}))
}

// detailTables have the prices and limits on which the proof rests.
func (f *analysis) detailTables(rows int) []*tableBuilder {
	switch {
	case f.horizon != nil && f.optimal:
		return []*tableBuilder{f.siteTable(rows), f.bindingArcs(rows)}
	case f.horizon != nil:
		return []*tableBuilder{f.siteTable(rows)}
	case !f.optimal:
		return []*tableBuilder{f.nodeTable(rows)}
	}
	return []*tableBuilder{f.nodeTable(rows), f.bindingArcs(rows), f.unusedArcs(rows)}
}

// finished leaves out the tables without rows.
func finished(all []*tableBuilder) (tables []table) {
	for _, t := range all {
		if t != nil && len(t.Rows) > t.totals {
			body := len(t.Rows) - t.totals
			t.Rows, t.Totals = t.Rows[:body], t.Rows[body:]
			t.fit()
			tables = append(tables, t.table)
		}
	}
	return tables
}

func upTo(count int) []int {
	indices := make([]int, count)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func (f *analysis) bindingArcs(rows int) *tableBuilder {
	arcs, total := topK(f.net.NumArcs(), rows, func(a int) (score, bool) {
		switch {
		case f.states[a] < held, f.horizon != nil && f.horizon.Arcs[a].Kind == timeline.Open:
			return score{}, false
		case f.hasPrices():
			return score{tier: int(f.states[a] / marked), size: f.sol.ReducedCost(f.net, a).Abs()}, true
		}
		return score{tier: int(f.states[a]), size: f.amount(a)}, true
	})
	note := "Arcs at a limit, with those of the cut first."
	if f.hasPrices() {
		note = fmt.Sprintf("Arcs at a limit. Where the reduced %s is %s, "+
			"one more unit of capacity would %s at most that much", f.words().noun, f.words().paying, f.words().improve)
		if f.hasCut() {
			note += " on the same delivery"
		}
		note += ", and nothing where another limit lies behind it."
	}
	t := f.arcTable(newTable("binding", "Arcs that bind", note, arcs, total))
	f.addReducedCosts(t)
	t.tags("Limit", f.limitName, f.class)
	return t
}

func (f *analysis) limitName(a int) string {
	switch {
	case f.states[a] == marked:
		return "cut"
	case f.states[a] == held:
		return "at minimum"
	case f.net.Arc(a).Capacity.IsZero():
		return "closed"
	}
	return "full"
}

func (f *analysis) usedArcs(rows int) *tableBuilder {
	if f.isAssignment {
		return f.pairTable(rows)
	}
	arcs, total := topK(f.net.NumArcs(), rows, func(a int) (score, bool) {
		amount := f.amount(a)
		return score{size: amount}, !amount.IsZero()
	})
	note := "Every arc that carries flow, the largest first."
	if slices.ContainsFunc(arcs, func(a int) bool { return f.sol.Flow.At(a).Sign() < 0 }) {
		note += " A negative flow runs from To to From."
	}
	t := f.arcTable(newTable("plan", "The plan", note, arcs, total))
	if f.hasPrices() {
		t.numbers("Total "+f.words().noun, f.arcCost)
	}
	return t
}

func (f *analysis) unusedArcs(rows int) *tableBuilder {
	if !f.hasPrices() {
		return nil
	}
	arcs, total := topK(f.net.NumArcs(), max(rows/3, 1), func(a int) (score, bool) {
		if f.states[a] != idle {
			return score{}, false
		}
		return score{size: f.unitImprovement(a)}, true
	})
	note := fmt.Sprintf("The nearest to being worth using come first. "+
		"Each would have to get %s by at least its reduced %s.", f.words().better, f.words().noun)
	t := f.arcTable(newTable("unused", "Unused arcs", note, arcs, total))
	f.addReducedCosts(t)
	return t
}

func (f *analysis) toll(v int) exact.Number {
	if tolls := &f.sol.Certificate.Tolls; tolls.Len() > 0 {
		return tolls.At(v)
	}
	return exact.Number{}
}

func (f *analysis) listedArcs(id, title string, arcs []int32, rows int) *tableBuilder {
	return f.arcTable(newTable(id, title, "", widen(arcs[:min(rows, len(arcs))]), len(arcs)))
}

func widen(indices []int32) (wide []int) {
	for _, i := range indices {
		wide = append(wide, int(i))
	}
	return wide
}

// resultColumns are those of an earlier run's output, which would pass for this plan's.
var resultColumns = []string{"flow", "reducedcost", "incut", "parallelindex"}

// arcExtras adds the user's own columns of the arcs. arcOf gives an item's arc.
func (f *analysis) arcExtras(t *tableBuilder, arcOf func(item int) int) {
	skip := resultColumns
	if f.horizon != nil {
		skip = slices.Concat(skip, []string{timeline.PeriodColumn, timeline.KindColumn})
	}
	t.extras(&f.net.ArcTable, arcOf, skip...)
}

// arcTable adds the columns that every table of arcs has.
func (f *analysis) arcTable(t *tableBuilder) *tableBuilder {
	net := f.net
	if f.horizon != nil {
		f.placeArcs(t)
	} else {
		t.texts("From", func(a int) string { return f.name(int(net.From[a])) })
		t.texts("To", func(a int) string { return f.name(int(net.To[a])) })
	}
	f.arcExtras(t, func(a int) int { return a })
	if f.optimal {
		t.numbers("Flow", f.sol.Flow.At)
	}
	for field, column := range net.NumberColumns() {
		switch {
		case field.OfNodes:
		case field.Role == flow.RoleCapacity && f.optimal && column.Every(field.Default):
		case field.Role == flow.RoleCapacity: // where there is no plan, the lack of a limit may be the cause
			t.numbers(f.heading(&field), func(a int) exact.Number { return net.Arc(a).Capacity })
		case field.Role == flow.RoleLower && column.Every(field.Default):
		case column.Len() > 0:
			t.numbers(f.heading(&field), column.At)
		}
	}
	return t
}

func (f *analysis) addReducedCosts(t *tableBuilder) {
	if f.hasPrices() {
		t.numbers("Reduced "+f.words().noun, func(a int) exact.Number { return f.sol.ReducedCost(f.net, a) })
	}
}

// heading names a column of the model in a table.
func (f *analysis) heading(field *flow.Field) string {
	switch field.Role {
	case flow.RoleLower:
		return "Minimum"
	case flow.RoleCost:
		return "Unit " + f.words().noun
	}
	return capitalized(field.Noun)
}

func capitalized(noun string) string { return strings.ToUpper(noun[:1]) + noun[1:] }

// nodeScore puts first the nodes that limit or go short, then those where flow starts or ends.
func (f *analysis) nodeScore(v int) (s score, eligible bool) {
	if f.limiting[v] || f.goesShort(v) {
		s.tier += 4
	}
	if f.inside[v] && !f.optimal {
		s.tier += 2
	}
	if f.ends[v] != 0 {
		s.tier, s.size = s.tier+1, f.net.Node(v).Supply.Abs()
	}
	if f.goesShort(v) {
		s.size = f.remainder(v).Neg()
	}
	return s, true
}

func (f *analysis) nodeTable(rows int) *tableBuilder {
	nodes, total := topK(f.net.NumNodes(), rows, f.nodeScore)
	t := newTable("nodes", "Nodes", "", nodes, total)
	f.nameNodes(t)
	t.texts("Role", f.role)
	for field, column := range f.net.NumberColumns() {
		// The supplies follow below, split into supply and demand.
		if field.OfNodes && field.Role != flow.RoleSupply && column.Len() > 0 {
			t.optionalNumbers(f.heading(&field), func(v int) (exact.Number, bool) {
				return column.At(v), !field.IsEconomic || !column.At(v).Equal(field.Default)
			})
		}
	}
	if f.net.Supply.Len() > 0 && !f.fromTerminals() {
		t.numbers("Supply", func(v int) exact.Number { return exact.Max(f.net.Supply.At(v), exact.Number{}) })
		t.numbers("Demand", func(v int) exact.Number { return exact.Max(f.net.Supply.At(v).Neg(), exact.Number{}) })
	}
	if f.optimal {
		in, out := f.throughput(nodes)
		t.numbers("In", func(v int) exact.Number { return in[v] })
		t.numbers("Out", func(v int) exact.Number { return out[v] })
	}
	if f.hasPrices() {
		t.numbers("Potential", f.sol.Certificate.Potentials.At)
		if !f.sol.Certificate.Tolls.Every(exact.Number{}) {
			t.numbers("Toll", f.toll)
		}
	}
	return t
}

func (f *analysis) nameNodes(t *tableBuilder) {
	t.texts("Node", f.name)
	if f.labels != nil {
		t.texts("Id", func(v int) string { return truncate(f.net.IDs.At(v), longestText) })
	}
}

func (f *analysis) role(v int) string {
	var roles []string
	if f.ends[v] != 0 {
		roles = append(roles, f.endName(f.ends[v]))
	}
	if f.inside[v] && (f.ends[v] <= 0 || !f.optimal) {
		roles = append(roles, f.insideName())
	}
	if f.limiting[v] {
		roles = append(roles, "at capacity")
	}
	if f.goesShort(v) && !f.isAssignment {
		roles = append(roles, "short by "+numeral.Rounded(f.remainder(v).Neg()))
	}
	return strings.Join(roles, ", ")
}

func (f *analysis) throughput(nodes []int) (in, out map[int]exact.Number) {
	in, out = map[int]exact.Number{}, map[int]exact.Number{}
	wanted := make([]bool, f.net.NumNodes())
	for _, v := range nodes {
		wanted[v] = true
	}
	for a, from := range f.net.From {
		if f.states[a] != idle && (wanted[from] || wanted[f.net.To[a]]) {
			from, to := f.direction(a)
			if wanted[from] {
				out[from] = out[from].Add(f.amount(a))
			}
			if wanted[to] {
				in[to] = in[to].Add(f.amount(a))
			}
		}
	}
	return in, out
}

func stageTable(stages []Stage, rows int) *tableBuilder {
	t := newTable("stages", "How it was computed", "", upTo(min(rows, len(stages))), len(stages))
	t.texts("Step", func(i int) string { return formatCount(i + 1) })
	t.texts("Stage", func(i int) string {
		name, id := truncate(stages[i].Name, longestText), truncate(stages[i].ID, longestText)
		if id != "" && !strings.HasPrefix(id, name) {
			return name + " (" + id + ")"
		}
		return cmp.Or(id, name)
	})
	t.texts("Counters", func(i int) string {
		const mostCounters = 40
		names := slices.Sorted(maps.Keys(stages[i].Counters))
		var parts []string
		for _, name := range names[:min(len(names), mostCounters)] {
			parts = append(parts, truncate(name, longestText)+": "+numeral.Exact(exact.Int(stages[i].Counters[name])))
		}
		if len(names) > mostCounters {
			parts = append(parts, phrase.Count(len(names)-mostCounters, "other"))
		}
		return strings.Join(parts, " · ")
	})
	return t
}

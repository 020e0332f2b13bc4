package report

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/timeline"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// horizon is a network over time in the user's terms: sites, lanes and periods.
type horizon struct {
	*timeline.Timeline
	// first is a node of each site, from which it takes its label and its coordinates.
	first []int
	// supply is what is on offer and made the part of it that is used. served is what customers get in the period,
	// and stock and backlog are what is left at its end. lost and late are parts of the period's own demand.
	supply, made, demand, served, stock, backlog, lost, late series
	opening                                                  []exact.Number // by site
	// lanes are in the order of their first arcs. laneOf is by arc, and -1 for an arc that is no move.
	lanes  []lane
	laneOf []int32
}

// lane stands for all the arcs from one site to another, in every period.
type lane struct {
	from, to             int
	flow, capacity, cost exact.Number
	// state is that of its most interesting arc, and fullPeriods has the periods in which one of them is full.
	state        state
	fullPeriods  []int32
	isUndirected bool
}

// series holds one measure by row and period. A row is nil while it has nothing but zeros.
type series struct {
	rows    [][]exact.Number
	periods int
}

func newSeries(rows, periods int) series { return series{make([][]exact.Number, rows), periods} }

// add counts what has no period, which only an edit can make, in the first.
func (s series) add(row, period int32, x exact.Number) {
	if x.IsZero() {
		return
	}
	if s.rows[row] == nil {
		s.rows[row] = make([]exact.Number, s.periods)
	}
	period = max(period, 0)
	s.rows[row][period] = s.rows[row][period].Add(x)
}

// allRows asks a series for the total of its rows.
const allRows = -1

// sum totals a row over the periods from first up to end.
func (s series) sum(row, first, end int) (total exact.Number) {
	if row == allRows {
		for row := range s.rows {
			total = total.Add(s.sum(row, first, end))
		}
	} else if s.rows[row] != nil {
		for _, x := range s.rows[row][first:end] {
			total = total.Add(x)
		}
	}
	return total
}

func (s series) at(row, period int) exact.Number { return s.sum(row, period, period+1) }
func (s series) total(row int) exact.Number      { return s.sum(row, 0, s.periods) }
func (s series) last(row int) exact.Number       { return s.at(row, s.periods-1) }

func (s series) peak(row int) (highest exact.Number) {
	for period := range s.periods {
		highest = exact.Max(highest, s.at(row, period))
	}
	return highest
}

func (s series) isEmpty() bool {
	return !slices.ContainsFunc(s.rows, func(row []exact.Number) bool { return row != nil })
}

// readHorizon leaves f.horizon nil unless the network is one over time.
func (f *analysis) readHorizon() {
	t, isOverTime := timeline.Of(f.net)
	if !isOverTime {
		return
	}
	h := &horizon{Timeline: t, first: make([]int, len(t.Sites)), opening: make([]exact.Number, len(t.Sites))}
	f.horizon = h
	for _, s := range []*series{&h.supply, &h.made, &h.demand, &h.served, &h.stock, &h.backlog, &h.lost, &h.late} {
		*s = newSeries(len(t.Sites), len(t.Periods))
	}
	for v, node := range slices.Backward(t.Nodes) {
		if node.Kind == timeline.Site {
			h.first[node.Site] = v
		}
		f.readSiteNode(v)
	}
	f.readSiteArcs()
	h.findLate()
}

func (f *analysis) readSiteNode(v int) {
	h := f.horizon
	switch node, supply := h.Nodes[v], f.net.Node(v).Supply; {
	case node.Kind == timeline.Opening:
		h.opening[node.Site] = h.opening[node.Site].Add(supply)
	case supply.Sign() > 0:
		h.supply.add(node.Site, node.Period, supply)
		h.made.add(node.Site, node.Period, f.served(v))
	case supply.Sign() < 0:
		h.demand.add(node.Site, node.Period, supply.Neg())
		h.lost.add(node.Site, node.Period, f.unmet(v))
		if node.Kind != timeline.Demand { // an edit gave it this demand, and no arc serves it
			h.served.add(node.Site, node.Period, f.served(v))
		}
	}
}

func (f *analysis) readSiteArcs() {
	h, index := f.horizon, map[[2]int]int32{}
	h.laneOf = slices.Repeat([]int32{-1}, len(h.Arcs))
	within := map[timeline.Kind]series{timeline.Serve: h.served, timeline.Hold: h.stock, timeline.Backlog: h.backlog}
	for a, arc := range h.Arcs {
		from, to := f.direction(a)
		ends := [2]int{int(h.Nodes[from].Site), int(h.Nodes[to].Site)}
		if ends[0] == ends[1] && arc.Kind != timeline.Move {
			if s, isKept := within[arc.Kind]; isKept {
				s.add(h.Nodes[from].Site, arc.Period, f.amount(a))
			}
			continue
		}
		at, isListed := index[ends]
		if !isListed {
			at = int32(len(h.lanes))
			index[ends], h.lanes = at, append(h.lanes, lane{from: ends[0], to: ends[1]})
		}
		h.laneOf[a] = at
		f.addToLane(&h.lanes[at], a)
	}
}

func (f *analysis) addToLane(l *lane, a int) {
	arc, amount, state := f.net.Arc(a), f.amount(a), f.states[a]
	l.capacity, l.isUndirected = l.capacity.Add(exact.Max(arc.Capacity, arc.Lower.Neg())), arc.Undirected
	if f.optimal && amount.IsZero() { // a lane that is closed in some period is not for that at its capacity
		return
	}
	l.flow, l.cost, l.state = l.flow.Add(amount), l.cost.Add(f.arcCost(a)), max(l.state, state)
	if period := f.horizon.Arcs[a].Period; state == full && !slices.Contains(l.fullPeriods, period) {
		l.fullPeriods = append(l.fullPeriods, period)
	}
}

// findLate serves the oldest demand first, so what is open at the end of a period is above all its own demand.
func (h *horizon) findLate() {
	for site, backlog := range h.backlog.rows {
		for p, open := range backlog {
			h.late.add(int32(site), int32(p), exact.Min(open, h.demand.at(site, p).Sub(h.lost.at(site, p))))
		}
	}
}

// onTime is the part of a site's demand in some periods that is met in its own period.
func (h *horizon) onTime(site, first, end int) exact.Number {
	return h.demand.sum(site, first, end).Sub(h.lost.sum(site, first, end)).Sub(h.late.sum(site, first, end))
}

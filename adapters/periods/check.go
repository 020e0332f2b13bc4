package periods

import (
	"github.com/penstock-flow/penstock/adapters/internal/table/cells"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// largestResult bounds the bytes of an expansion, as the table stages bound those of a table.
const largestResult = 8 << 30

// checkSize refuses an expansion before anything is allocated for each period. It assumes that
// each site has four nodes and five arcs in a period, and that each undirected lane becomes two arcs.
func (in *input) checkSize() error {
	const nodesOfSite, arcsOfSite, fixedBytes = 4, 5, 120
	net, periods := &in.base, len(in.periods.labels)
	arcs := net.NumArcs()
	for _, isUndirected := range net.Undirected {
		if isUndirected {
			arcs++
		}
	}
	labelBytes := meanSize(&in.periods.column.Cells)
	nodeBytes := fixedBytes + 2*(labelBytes+meanSize(&net.IDs)) + rowSize(&net.NodeTable)
	arcBytes := fixedBytes + labelBytes + rowSize(&net.ArcTable)
	periodBytes := net.NumNodes()*(nodesOfSite*nodeBytes+arcsOfSite*arcBytes) + arcs*arcBytes
	if most := largestResult / max(periodBytes, 1); periods > most {
		return flow.Place{}.Fault(flow.CodeLimit,
			"%s and %s over %s would take over 8 GiB, which is past the limit; at most %s would fit",
			phrase.Count(net.NumNodes(), "site"), phrase.Count(net.NumArcs(), "lane"),
			phrase.Count(periods, "period"), phrase.Count(most, "period")).Err()
	}
	return nil
}

func meanSize(texts *flow.Texts) int {
	list := cells.Of(texts)
	return list.Size() / max(list.Len(), 1)
}

func rowSize(t *flow.Table) (size int) {
	const cellOverhead = 8
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Role == "" {
			size += cellOverhead + meanSize(&c.Cells)
		}
	}
	return size
}

// tally gives one warning for all the sites or lanes that it holds for.
type tally struct {
	first flow.Place
	names []string
}

func (t *tally) add(place flow.Place, name string) {
	if t.names == nil {
		t.first = place
	}
	t.names = append(t.names, name)
}

// warn has the list of names as the first argument of the format.
func (t *tally) warn(in *input, code flow.Code, format string) {
	if t.names != nil {
		in.warn(t.first, code, format, phrase.List(len(t.names), func(i int) string { return t.names[i] }))
	}
}

// when names a period in a message, if a calendar has made it differ from the others.
func (in *input) when(subject, period int, quantities ...quantity) string {
	for _, q := range quantities {
		if in.series[q].override(subject, period) >= 0 {
			return " in " + phrase.Quote(in.periods.labels[period])
		}
	}
	return ""
}

// checkSites refuses numbers of a site that contradict each other, and warns of those that can have no effect.
func (in *input) checkSites() error {
	var idleStorage tally
	for site := range in.base.NumNodes() {
		period := in.firstGiven(storage, site)
		if period >= 0 && in.at(storage, site, period).Sign() > 0 && !in.isEverGiven(holdingCost, site) {
			idleStorage.add(in.placeOf(site, period, storage), in.siteName(site))
		}
		for period := range in.periods.labels {
			if !in.checkStock(site, period) {
				break
			}
		}
	}
	idleStorage.warn(in, flow.CodeUnusedData,
		"the storage of %s plays no part, as only a site with a holding cost keeps stock; give one, if only 0")
	s := &in.series[openingStock]
	for i, l := range s.listings {
		if l.period > 0 && !s.values.At(i).IsZero() {
			in.refuse(s.calendar.Place(int(l.row)), flow.CodeBadCell,
				"an opening stock belongs to the first period, %s; the plan decides that of %s",
				phrase.Quote(in.periods.labels[0]), phrase.Quote(in.periods.labels[l.period]))
		}
	}
	if in.series[demand].values.Every(exact.Number{}) && !in.base.Maximize {
		in.warn(flow.Place{}, flow.CodeEmpty, "the calendar has no demand, so nothing needs to be delivered")
	}
	return nil
}

func (in *input) checkStock(site, period int) (isSound bool) {
	least := in.at(safetyStock, site, period)
	switch most := in.at(storage, site, period); {
	case least.IsZero():
		return true
	case in.at(holdingCost, site, period).IsInf():
		in.refuse(in.placeOf(site, period, safetyStock, holdingCost), flow.CodeBadNetwork,
			"%s has a safety stock of %v%s, but only a site with a holding cost keeps stock; give one, if only 0",
			in.siteName(site), least, in.when(site, period, safetyStock, holdingCost))
	case least.Cmp(most) > 0:
		in.refuse(in.placeOf(site, period, safetyStock, storage), flow.CodeBadNetwork,
			"%s has a safety stock of %v%s, which is more than its storage of %v",
			in.siteName(site), least, in.when(site, period, safetyStock, storage), most)
	default:
		return true
	}
	return false
}

// checkLanes is [input.checkSites] for the lanes.
func (in *input) checkLanes() error {
	var tooSlow, cutShort, doubled tally
	periods := len(in.periods.labels)
	for lane := range in.base.NumArcs() {
		var arrives, isCutShort, isDoubled bool
		for period := range periods {
			trip := in.trip(lane, period)
			if objection := in.objectionTo(&trip); objection != "" {
				in.refuse(in.placeOf(lane, period, lower, capacity, cost, leadTime), flow.CodeBadNetwork, "%s%s %s",
					in.laneName(lane), in.when(lane, period, lower, capacity, cost, leadTime), objection)
				break
			}
			arrives = arrives || trip.arrival < periods
			isCutShort = isCutShort || trip.arrival >= periods && trip.Lower.Sign() > 0
			isDoubled = isDoubled || trip.Undirected && trip.arrival > period && !trip.Capacity.IsInf()
		}
		switch {
		case len(in.faults) > 0:
		case !arrives:
			tooSlow.add(in.base.ArcTable.Place(lane), in.laneName(lane))
		case isCutShort:
			cutShort.add(in.base.ArcTable.Place(lane), in.laneName(lane))
		case isDoubled:
			doubled.add(in.base.ArcTable.Place(lane), in.laneName(lane))
		}
	}
	tooSlow.warn(in, flow.CodeUnusedData, "nothing on %s would arrive before the end; a lead time counts periods")
	cutShort.warn(in, flow.CodeUnusedData,
		"the lower bound of %s does not hold in the last periods, as nothing leaves that would arrive after the end")
	doubled.warn(in, flow.CodeAssumed, "each direction of %s gets the whole capacity, as goods on the way cannot "+
		"cancel; to divide it, give each direction a row of its own")
	in.warnOfLeadTimeUnit()
	return nil
}

// objectionTo completes "the lane …" if a trip cannot be planned, and is empty if it can.
func (in *input) objectionTo(t *trip) string {
	isProfitable := t.Cost.Sign() < 0 && !in.base.Maximize || t.Cost.Sign() > 0 && in.base.Maximize
	switch {
	case t.isClosed && !t.Lower.IsZero():
		return "is closed by an infinite cost, yet has the lower bound " + t.Lower.String()
	case t.isClosed:
	case t.Cost.IsInf():
		return "has a cost of -inf"
	case t.Lower.Cmp(t.Capacity) > 0:
		return "has the lower bound " + t.Lower.String() + " above its capacity " + t.Capacity.String()
	case t.Undirected && !t.Lower.IsZero():
		return "is undirected, and so cannot have a lower bound"
	case t.Undirected && isProfitable:
		return "is undirected, and so would pay for going back and forth; give each direction a row of its own"
	case t.Lower.Sign() < 0 && t.arrival > t.departure:
		return "has a negative lower bound and a lead time, so goods would arrive before they leave"
	case t.isTwoWay() && (in.at(handlingCost, t.From, t.departure).Sign() < 0 ||
		in.at(handlingCost, t.To, t.departure).Sign() < 0):
		return "runs both ways, and so cannot end at a site with a negative handling cost"
	}
	return ""
}

// warnOfLeadTimeUnit keeps "lead time (days)" from passing for weeks.
func (in *input) warnOfLeadTimeUnit() {
	_, isChosen := in.options.Columns[leadTime.key()]
	if unit := unitIn(in.leadTimeColumn); unit != "" && unit != in.periods.unit && !isChosen {
		in.warn(flow.Place{File: in.base.ArcTable.File}, flow.CodeAssumed,
			"the column %s is taken to count periods; if a period is one %s, say %s, and else convert it",
			phrase.Quote(in.leadTimeColumn), unit, columnOption(leadTime.key(), in.leadTimeColumn))
	}
}

package periods_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

var (
	siteColumns = []string{
		"supply cost", "handling cost", "shortage cost", "surplus cost", "priority", "capacity",
		"holding cost", "storage", "safety stock", "backlog cost",
	}
	laneColumns = []string{"lower", "capacity", "cost", "lead time"}
)

// cellsByName is a row, in which a missing cell is blank.
type cellsByName map[string]string

// subject is a site or a lane, with its own row and one for each period.
type subject struct {
	usual    cellsByName
	byPeriod []cellsByName
	// The rest is for lanes.
	from, to     int
	isUndirected bool
}

// at returns nil for a blank.
func (s *subject) at(column string, period int) *big.Rat {
	for _, cell := range []string{s.byPeriod[period][column], s.usual[column]} {
		if x, ok := new(big.Rat).SetString(cell); ok {
			return x
		}
	}
	return nil
}

func (s *subject) orZero(column string, period int) *big.Rat {
	if x := s.at(column, period); x != nil {
		return x
	}
	return new(big.Rat)
}

type instance struct {
	periods                                        int
	sites, lanes                                   []subject
	maximize, bestEffort, demandAtMost, fairShares bool
}

type dice struct{ *rand.Rand }

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

// fill gives a cell a whole number, with the given chance.
func (d dice) fill(row cellsByName, column string, percent, least, most int) {
	if d.chance(percent) {
		row[column] = fmt.Sprint(least + d.IntN(most-least+1))
	}
}

// price is [dice.fill] in quarters.
func (d dice) price(row cellsByName, column string, percent, most int) {
	if d.chance(percent) {
		row[column] = fmt.Sprint(float64(d.IntN(4*most+1)) / 4)
	}
}

func randomInstance(d dice) *instance {
	in := &instance{
		periods:  1 + d.IntN(4),
		maximize: d.chance(15), bestEffort: d.chance(15), demandAtMost: d.chance(10), fairShares: d.chance(15),
	}
	hasPriorities := d.chance(30)
	for range 2 + d.IntN(2) {
		in.sites = append(in.sites, randomSite(d, in.periods, hasPriorities))
	}
	d.fill(in.sites[0].byPeriod[in.periods-1], "demand", 100, 1, 7) // a calendar without any poses no problem
	for range 2 + d.IntN(3) {
		in.lanes = append(in.lanes, randomLane(d, in))
	}
	return in
}

func randomSite(d dice, periods int, hasPriorities bool) subject {
	holds := d.chance(75)
	row := func(percent int) cellsByName {
		cells := cellsByName{}
		d.price(cells, "supply cost", percent, 5)
		d.price(cells, "handling cost", percent/2, 2)
		d.price(cells, "shortage cost", percent*3/2, 20)
		d.price(cells, "surplus cost", percent/5, 3)
		d.price(cells, "backlog cost", percent, 3)
		d.fill(cells, "capacity", percent/2, 0, 8)
		if hasPriorities {
			d.fill(cells, "priority", percent, 1, 3)
		}
		if holds {
			d.price(cells, "holding cost", percent, 2)
			d.fill(cells, "storage", percent, 2, 8)
			d.fill(cells, "safety stock", percent/3, 0, 2)
		}
		return cells
	}
	s := subject{usual: row(50)}
	if holds {
		d.price(s.usual, "holding cost", 100, 2)
	}
	d.fill(s.usual, "opening stock", 40, 0, 7)
	for range periods {
		cells := row(15)
		d.fill(cells, "supply", 50, 0, 12)
		d.fill(cells, "demand", 55, 0, 7)
		s.byPeriod = append(s.byPeriod, cells)
	}
	return s
}

func randomLane(d dice, in *instance) subject {
	s := subject{from: d.IntN(len(in.sites)), to: d.IntN(len(in.sites)), isUndirected: d.chance(20)}
	runsBack := !s.isUndirected && d.chance(10)
	row := func(percent int) cellsByName {
		cells := cellsByName{}
		d.price(cells, "cost", percent, 4)
		d.fill(cells, "capacity", percent, 1, 7)
		switch {
		case runsBack:
			d.fill(cells, "lower", percent, -3, 0)
		case !s.isUndirected:
			d.fill(cells, "lower", percent/8, 0, 1)
			fallthrough
		default:
			d.fill(cells, "lead time", percent/2, 0, 2)
		}
		if cost := cells["cost"]; cost != "" && in.maximize && (s.isUndirected || d.chance(50)) {
			cells["cost"] = "-" + cost
		}
		return cells
	}
	s.usual = row(100)
	for range in.periods {
		s.byPeriod = append(s.byPeriod, row(20))
	}
	return s
}

func line(keys string, columns []string, row cellsByName) string {
	for _, column := range columns {
		keys += "," + row[column]
	}
	return keys + "\n"
}

// calendarOf lays out the subjects' rows long, in any order, or else wide.
func calendarOf(d dice, subjects []subject, key, prefix string, columns []string) string {
	periods := len(subjects[0].byPeriod)
	var lines []string
	header, isWide := "period,"+key+","+strings.Join(columns, ","), d.chance(40)
	if isWide {
		header = key + ",measure"
	}
	for period := 0; isWide && period < periods; period++ {
		header += fmt.Sprint(",", period+9)
	}
	for i, s := range subjects {
		for period := 0; !isWide && period < periods; period++ {
			lines = append(lines, line(fmt.Sprint(period+9, ",", prefix, i), columns, s.byPeriod[period]))
		}
		for j := 0; isWide && j < len(columns); j++ {
			text := fmt.Sprint(prefix, i, ",", columns[j])
			for _, row := range s.byPeriod {
				text += "," + row[columns[j]]
			}
			lines = append(lines, text+"\n")
		}
	}
	d.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	return header + "\n" + strings.Join(lines, "")
}

func (in *instance) job(d dice) job {
	ownColumns := append([]string{"opening stock"}, siteColumns...)
	j := job{
		lanes:        "from,to,lane,undirected," + strings.Join(laneColumns, ",") + "\n",
		sites:        "id," + strings.Join(ownColumns, ",") + "\n",
		calendar:     calendarOf(d, in.sites, "id", "s", append([]string{"supply", "demand"}, siteColumns...)),
		laneCalendar: calendarOf(d, in.lanes, "lane", "L", laneColumns),
	}
	j.read.Columns = map[string]string{"priority": "priority", "surplus-cost": "surplus cost"}
	j.options.Columns = j.read.Columns
	for i, s := range in.sites {
		j.sites += line(fmt.Sprint("s", i), ownColumns, s.usual)
	}
	for i, s := range in.lanes {
		j.lanes += line(fmt.Sprintf("s%d,s%d,L%d,%t", s.from, s.to, i, s.isUndirected), laneColumns, s.usual)
	}
	return j
}

// optional is a demand that may stay unmet.
type optional struct {
	id       string
	short    int
	demand   *big.Rat
	priority *big.Rat
}

// stockModel is the textbook's program: stock at the end = stock before + made + arrived - sent - served.
type stockModel struct {
	program
	cost      sum
	optionals []optional
}

func (m *stockModel) bounded(least, most, price *big.Rat) int {
	x := m.variable()
	if least != nil && least.Sign() > 0 {
		m.atLeast(sum{x: whole(1)}, least)
	}
	if most != nil {
		m.atMost(sum{x: whole(1)}, most)
	}
	if price != nil {
		m.cost.add(x, price)
	}
	return x
}

func (in *instance) model() *stockModel {
	m := &stockModel{cost: sum{}}
	sent, arrived := map[[2]int]sum{}, map[[2]int]sum{}
	for site := range in.sites {
		for period := range in.periods {
			sent[[2]int{site, period}], arrived[[2]int{site, period}] = sum{}, sum{}
		}
	}
	for _, lane := range in.lanes {
		for period := range in.periods {
			arrival := period + int(lane.orZero("lead time", period).Num().Int64())
			if arrival >= in.periods {
				continue
			}
			ship := func(from, to int, least, most, price *big.Rat) int {
				x := m.bounded(least, most, price)
				m.cost.add(x, in.sites[from].orZero("handling cost", period))
				sent[[2]int{from, period}].add(x, whole(1))
				arrived[[2]int{to, arrival}].add(x, whole(1))
				return x
			}
			least, most, price := lane.orZero("lower", period), lane.at("capacity", period), lane.at("cost", period)
			if in.maximize {
				price.Neg(price)
			}
			forth := ship(lane.from, lane.to, least, most, price)
			switch {
			case least.Sign() < 0:
				ship(lane.to, lane.from, nil, new(big.Rat).Neg(least), new(big.Rat).Neg(price))
			case !lane.isUndirected || lane.from == lane.to:
			case arrival == period:
				m.atMost(sum{forth: whole(1), ship(lane.to, lane.from, nil, most, price): whole(1)}, most)
			default:
				ship(lane.to, lane.from, nil, most, price)
			}
		}
	}
	for site := range in.sites {
		in.addSite(m, site, sent, arrived)
	}
	return m
}

func (in *instance) addSite(m *stockModel, site int, sent, arrived map[[2]int]sum) {
	const none = -1
	s, stock, backlog, one, minusOne := &in.sites[site], none, none, whole(1), whole(-1)
	for period := range in.periods {
		served := m.variable()
		made := m.bounded(nil, s.orZero("supply", period), s.at("supply cost", period))
		goods, orders := sum{served: whole(1), made: whole(-1)}, sum{served: whole(1)}
		for sign, moves := range map[int]sum{1: sent[[2]int{site, period}], -1: arrived[[2]int{site, period}]} {
			for x := range moves {
				goods.add(x, whole(sign))
			}
			if most := s.at("capacity", period); most != nil {
				m.atMost(moves, most)
			}
		}
		if stock != none {
			goods.add(stock, minusOne)
		}
		if backlog != none {
			orders.add(backlog, minusOne)
		}
		stock, backlog = none, none
		if price := s.at("holding cost", period); price != nil {
			stock = m.bounded(s.at("safety stock", period), s.at("storage", period), price)
			goods.add(stock, one)
		}
		if price := s.at("backlog cost", period); price != nil && period < in.periods-1 {
			backlog = m.bounded(nil, nil, price)
			orders.add(backlog, one)
		}
		if price := s.at("surplus cost", period); price != nil {
			goods.add(m.bounded(nil, nil, price), one)
		}
		demand, price := s.orZero("demand", period), s.at("shortage cost", period)
		if demand.Sign() > 0 && (price != nil || in.bestEffort || in.demandAtMost) {
			short := m.bounded(nil, demand, price)
			orders.add(short, one)
			id := fmt.Sprintf("s%d in period %d (demand)", site, period+9)
			m.optionals = append(m.optionals, optional{id, short, demand, s.at("priority", period)})
		}
		opening := new(big.Rat)
		if period == 0 {
			opening = s.orZero("opening stock", 0)
		}
		m.equal(goods, opening)
		m.equal(orders, demand)
	}
}

// rank puts the demands without a priority last.
func (o optional) rank() int64 {
	if o.priority == nil {
		return 4
	}
	return o.priority.Num().Int64()
}

// settleShortages holds each priority's shortage at its least, in turn.
func (m *stockModel) settleShortages(lastRank int64) {
	for rank := int64(1); rank <= lastRank; rank++ {
		total := sum{}
		for _, o := range m.optionals {
			if o.rank() == rank {
				total.add(o.short, whole(1))
			}
		}
		if len(total) > 0 {
			m.equal(total, m.minimize(total))
		}
	}
}

func (m *stockModel) withShortages(shorts []*big.Rat) *program {
	p := m.clone()
	for i, o := range m.optionals {
		p.equal(sum{o.short: whole(1)}, shorts[i])
	}
	return p
}

// fairerExchange looks for one unit that could go to another demand of its priority, and so raise the lower
// of the two shares. The amounts that can be served form a polymatroid, so without one the shares are fair.
func (m *stockModel) fairerExchange(shorts []*big.Rat) string {
	share := func(i int, shorts []*big.Rat) *big.Rat {
		return new(big.Rat).Sub(whole(1), new(big.Rat).Quo(shorts[i], m.optionals[i].demand))
	}
	sorted := func(i, j int, shorts []*big.Rat) []*big.Rat {
		return slices.SortedFunc(slices.Values([]*big.Rat{share(i, shorts), share(j, shorts)}), (*big.Rat).Cmp)
	}
	for i, gainer := range m.optionals {
		for j, loser := range m.optionals {
			after := slices.Clone(shorts)
			after[i], after[j] = new(big.Rat).Sub(shorts[i], whole(1)), new(big.Rat).Add(shorts[j], whole(1))
			if i != j && gainer.rank() == loser.rank() && after[i].Sign() >= 0 &&
				slices.CompareFunc(sorted(i, j, after), sorted(i, j, shorts), (*big.Rat).Cmp) > 0 &&
				m.withShortages(after).minimize(nil) != nil {
				return loser.id + " to " + gainer.id
			}
		}
	}
	return ""
}

func TestPlansAgreeWithALinearProgramInStockVariables(t *testing.T) {
	inScratchFolder(t)
	outcomes := map[bool]int{}
	for seed := range uint64(400) {
		d := dice{rand.New(rand.NewPCG(seed, 17))}
		in := randomInstance(d)
		isFeasible, fault := in.check(t, in.job(d))
		if fault != nil {
			t.Fatalf("seed %d: %v\n%+v", seed, fault, in)
		}
		outcomes[isFeasible]++
	}
	if outcomes[true] < 150 || outcomes[false] < 50 {
		t.Errorf("too few instances are feasible, or infeasible: %v", outcomes)
	}
}

func (in *instance) check(t *testing.T, j job) (isFeasible bool, fault error) {
	base := j.network(t)
	base.Maximize, base.DemandAtMost, base.FairShare = in.maximize, in.demandAtMost, in.fairShares
	if in.bestEffort {
		base.Problem = flow.MinCostMaxFlow
	}
	j.options.LaneCalendar = tableOf(t, "tariffs.csv", j.laneCalendar)
	result, err := periods.Expand(t.Context(), base, tableOf(t, "calendar.csv", j.calendar), j.options)
	if err != nil {
		return false, err
	}
	net, m := result.Network, in.model()
	solution, err := algorithms.Solve(t.Context(), net)
	_, isInfeasible := errors.AsType[*flow.InfeasibleError](err)
	switch isFeasible := m.minimize(nil) != nil; {
	case isInfeasible == isFeasible || err != nil && !isInfeasible:
		return false, fmt.Errorf("the program is feasible: %t, and solving gave %w", isFeasible, err)
	case isInfeasible && periods.Reword(net, err).Error() == err.Error():
		return false, fmt.Errorf("the explanation is not in a planner's words: %w", err)
	case isInfeasible:
		return false, nil
	}
	lastRank := int64(3)
	if in.bestEffort || in.fairShares {
		lastRank++
	}
	m.settleShortages(lastRank)
	remainders, shorts := solution.Remainders(net), make([]*big.Rat, len(m.optionals))
	for i, o := range m.optionals {
		shorts[i] = remainders.At(net.IDs.Index(o.id)).Abs().Rat()
	}
	got, optima := solution.Cost.Rat(), []*big.Rat{m.withShortages(shorts).minimize(m.cost)}
	if in.maximize {
		got.Neg(got)
	}
	if !in.fairShares {
		optima = append(optima, m.minimize(m.cost))
	} else if exchange := m.fairerExchange(shorts); exchange != "" {
		return true, fmt.Errorf("it is fairer to move a unit from %s", exchange)
	}
	for _, want := range optima {
		if want == nil || want.Cmp(got) != 0 {
			return true, fmt.Errorf("the cost is %v, and the program's is %v", got, want)
		}
	}
	return true, nil
}

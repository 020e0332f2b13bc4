package periods_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/periods"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// The mill can make 10 in the first period only. The shop takes 3 and then 4, so the mill holds 4 once.
const (
	oneLane  = "from,to,cost\nmill,shop,2\n"
	twoSites = "id,holding cost\nmill,0.5\nshop,\n"
	twoWeeks = "period,id,supply,demand\nW1,mill,10,\nW1,shop,,3\nW2,shop,,4\n"
	weeksFee = "16"
)

// filled gives a job the usual files where it has none.
func (j job) filled() job {
	for text, usual := range map[*string]string{&j.lanes: oneLane, &j.sites: twoSites, &j.calendar: twoWeeks} {
		if *text == "" {
			*text = usual
		}
	}
	return j
}

func labelsOf(net *flow.Network) (labels []string) {
	for _, label := range net.Layout.Periods.All() {
		labels = append(labels, label)
	}
	return labels
}

func naming(key, name string) periods.Options {
	return periods.Options{Columns: map[string]string{key: name}}
}

func TestEveryShapeOfCalendarGivesTheSamePlan(t *testing.T) {
	inScratchFolder(t)
	for name, j := range map[string]job{
		"long":          {},
		"other headers": {calendar: "Week,Site,Supply (t),DEMAND\nW1,mill,10,\nW1,shop,,3\nW2,shop,,4\n"},
		"named": {
			calendar: "when,who,supply,orders\nW1,mill,10,\nW1,shop,,3\nW2,shop,,4\n",
			options:  periods.Options{Columns: map[string]string{"period": "when", "id": "who", "demand": "orders"}},
		},
		"long measures":    {calendar: "period,id,what,value\nW1,mill,supply,10\nW1,shop,demand,3\nW2,shop,Demand,4\n"},
		"wide measures":    {calendar: "id,type,W1,W2\nmill,supply,10,\nshop,demand,3,4\n"},
		"wide with totals": {calendar: "depot,type,W1,W2,Total,remark\nmill,supply,10,,10,new\nshop,demand,3,4,7,\n"},
		"wide headers":     {calendar: "id,supply W1,W1_demand,demand W2\nmill,10,,\nshop,,3,4\n"},
		"wide seasons":     {calendar: "id,type,spring,summer\nmill,supply,10,\nshop,demand,3,4\n"},
		"wide demands": {
			calendar: "id,Jan,Feb\nshop,3,4\n", options: periods.Options{Values: "demand"},
			sites: "id,holding cost,opening stock\nmill,0.5,7\nshop,,\n",
		},
		"matrix": {
			calendar: ",W1,W2\nmill,0,0\nshop,3,4\n", options: periods.Options{Values: "demand"},
			sites: "id,holding cost,opening stock\nmill,0.5,7\nshop,,\n",
		},
		"decimal commas": {
			sites:    "id;holding cost\nmill;0,5 €\nshop;\n",
			calendar: "period;id;supply;demand\nW1;mill;1.000,5;\nW1;shop;;3\nW2;shop;;4\n",
		},
	} {
		result, solution := j.filled().solve(t)
		_, unused := files.UnusedColumns(result.Network)
		if solution.Cost.String() != weeksFee || len(result.Warnings)+len(unused) > 0 {
			t.Errorf("%s: cost %v, warnings %v %v", name, solution.Cost, result.Warnings, unused)
		}
	}
}

func TestPeriodsRunInTheOrderOfTime(t *testing.T) {
	inScratchFolder(t)
	for _, c := range []struct {
		rows, want string
		periodType flow.Type
	}{
		{"10,shop 9,shop 11,mill", "9 10 11", flow.TypeInteger},
		{"2025-03-10,shop 2025-03-03,shop", "2025-03-03 2025-03-10", flow.TypeText},
		{"2025-03-31,shop 2025-01-31,shop 2025-02-28,shop", "2025-01-31 2025-02-28 2025-03-31", flow.TypeText},
		{"2025-03-06,shop 2025-03-10,shop 2025-03-07,shop", "2025-03-06 2025-03-07 2025-03-10", flow.TypeText},
		{"03/02/2025,shop 27/01/2025,shop", "27/01/2025 03/02/2025", flow.TypeText},
		{"02/01/2025,shop 01/25/2025,shop", "01/25/2025 02/01/2025", flow.TypeText},
		{"202601,shop 202552,shop 202602,shop", "202552 202601 202602", flow.TypeInteger},
		{"W52,shop W1,shop W2,shop", "W52 W1 W2", flow.TypeText},
		{"W1,mill W3,mill W1,shop W2,shop W3,shop", "W1 W2 W3", flow.TypeText},
	} {
		calendar := "period,id,demand\n" + strings.ReplaceAll(c.rows, " ", ",1\n") + ",1\n"
		result := job{calendar: calendar}.filled().mustExpand(t)
		got, column := strings.Join(labelsOf(result.Network), " "), result.Network.ArcTable.Columns[2]
		if got != c.want || column.Type() != c.periodType || len(result.Warnings) > 0 {
			t.Errorf("%s: got %s of type %s, and %v", c.rows, got, column.Type(), result.Warnings)
		}
	}
}

func TestHeadersThatAreDatesGiveAColumnOfDates(t *testing.T) {
	inScratchFolder(t)
	j := job{calendar: "id,type,2025-03-10,2025-03-03\nmill,supply,,10\nshop,demand,4,3\n"}
	result, solution := j.filled().solve(t)
	if got := result.Network.ArcTable.Columns[2].Type(); got != flow.TypeDate || solution.Cost.String() != weeksFee {
		t.Errorf("got the type %s and the cost %v", got, solution.Cost)
	}
}

func TestBadInputIsRefusedWithItsPlace(t *testing.T) {
	inScratchFolder(t)
	slow := func(cell string) job {
		return job{lanes: "from,to,cost,lead time\nmill,shop,2,0\nshop,mill,2," + cell + "\n"}
	}
	rows := func(more string) job { return job{calendar: twoWeeks + more} }
	parallel := "from,to,cost,mode\nmill,shop,2,road\nmill,shop,1,rail\n"
	for _, c := range []struct {
		job
		want string
	}{
		{slow("-1"), "lanes.csv:3: the lead time -1 is negative"},
		{slow("1.5"), "lanes.csv:3: the lead time 1.5 is not a whole number of periods"},
		{slow("soon"), `lanes.csv:3: the lead time "soon" is not a number`},
		{rows("W2,shopp,,1\n"), `calendar.csv:5: the network has no site "shopp"; did you mean "shop"?`},
		{
			rows("W1,shop,,1\n"),
			`calendar.csv:5: the period "W1" is listed twice for "shop", here and at calendar.csv:3`,
		},
		{rows("W2,mill,-1,\n"), "calendar.csv:5: the supply -1 is negative"},
		{rows("W2,mill,,-1\n"), "calendar.csv:5: the demand -1 is negative"},
		{rows("W2,mill,inf,\n"), "calendar.csv:5: the supply inf is not finite"},
		{rows(",mill,1,\n"), "calendar.csv:5: the period is blank"},
		{rows("W2,,1,\n"), "calendar.csv:5: the site is blank"},
		{rows("w2,mill,1,\n"), `calendar.csv:5: the periods "w2" and "W2" differ only in case`},
		{
			job{calendar: "period,id,demand\nA,shop,1\nB,shop,1\nB,mill,1\nA,mill,1\n"},
			`calendar.csv:5: the sites disagree on the order of the periods: "mill" has "B" before "A", ` +
				`"shop" has "A" before "B" (calendar.csv:3)`,
		},
		{job{calendar: "period,id,demand\n1,shop,1\n1.0,shop,1\n"}, "calendar.csv:3: the period"},
		{job{calendar: "period,id,demand\n01/02/2025,shop,1\n02/01/2025,shop,1\n"}, "whether the day or the month"},
		{job{calendar: "period,id,demand,product\n1,shop,1,ale\n1,shop,1,gin\n"}, `"product" looks like commodities`},
		{job{calendar: "period,id,orders\n1,shop,1\n"}, `calendar.csv: the calendar has no column such as "demand"`},
		{job{calendar: "id,demand\nshop,1\n"}, `calendar.csv: the calendar has neither a column "period"`},
		{job{calendar: "id,W1,W2\nshop,1,2\n"}, `calendar.csv: nothing says what the numbers under "W1" are`},
		{
			job{calendar: "id,type,W1,W2\nshop,demand,1,x\n"},
			`calendar.csv:2: the demand "x" under "W2" is not a number`,
		},
		{job{calendar: "id,type,W1\nshop,demand,1\nmill,suply,2\n"}, `calendar.csv:3: "suply" is nothing that`},
		{
			job{calendar: "id,type,W1\nshop,demand,1\nshop,demand,2\n"},
			`calendar.csv:3: the period "W1" is listed twice`,
		},
		{job{calendar: "period,id,opening stock\n1,mill,1\n2,mill,1\n"}, "calendar.csv:3: an opening stock belongs"},
		{job{sites: "id,safety stock\nmill,\nshop,2\n"}, `sites.csv:3: "shop" has a safety stock of 2, but only`},
		{
			job{sites: "id,holding cost,storage\nmill,1,5\nshop,,\n", calendar: "period,id,safety stock\nW1,mill,6\n"},
			`calendar.csv:2: "mill" has a safety stock of 6 in "W1", which is more than its storage of 5`,
		},
		{job{options: naming("lead-time", "days")}, `no table that could give the lead-time has a column "days"`},
		{job{options: naming("leadtime", "days")}, `did you mean "lead-time"?`},
		{
			job{laneCalendar: "period,from,to,cost\nW3,mill,shop,1\n"},
			`tariffs.csv:2: the calendar of the sites has no period`,
		},
		{
			job{laneCalendar: "period,from,to,cost\nW1,shop,mill,1\n"},
			`tariffs.csv:2: the network has no lane from "shop"`,
		},
		{
			job{lanes: parallel, laneCalendar: "period,from,to,cost\nW1,mill,shop,1\n"},
			"tariffs.csv:2: the network has 2 lanes",
		},
		{
			job{laneCalendar: "period,from,to,lower,capacity\nW2,mill,shop,3,2\n"},
			`tariffs.csv:2: the lane "mill" → "shop" in "W2" has the lower bound 3 above its capacity 2`,
		},
		{job{lanes: "from,to,cost,lower,lead time\nmill,shop,2,-1,1\n"}, "lanes.csv:2: the lane"},
	} {
		_, err := c.filled().expand(t)
		_, isBadInput := errors.AsType[*flow.InputError](err)
		if !isBadInput || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestWhatLooksMeantGetsAWarning(t *testing.T) {
	inScratchFolder(t)
	periodsOf := func(labels ...string) job {
		return job{calendar: "period,id,demand\n" + strings.Join(labels, ",shop,1\n") + ",shop,1\n"}
	}
	for _, c := range []struct {
		job
		want string
	}{
		{job{sites: "id,supply\nmill,0\nshop,-5\n"}, `sites.csv:3: the supplies and demands of the nodes`},
		{job{sites: "id,storage\nmill,5\nshop,0\n"}, `sites.csv:2: the storage of "mill" plays no part`},
		{job{sites: "id,stock on hand\nmill,5\nshop,\n"}, `"stock on hand" plays no part; if it is the opening stock`},
		{job{lanes: "from,to,cost,transit\nmill,shop,2,1\n"}, `"transit" plays no part; if it is the lead time`},
		{job{lanes: "from,to,cost,lead time (days)\nmill,shop,2,1\n"}, `"lead time (days)" is taken to count periods`},
		{job{lanes: "from,to,cost,lead time\nmill,shop,2,2\n"}, `lanes.csv:2: nothing on the lane "mill" → "shop"`},
		{job{lanes: "from,to,cost,lower,lead time\nmill,shop,2,1,1\n"}, "does not hold in the last periods"},
		{job{lanes: "from,to,cost,capacity,undirected,lead time\nmill,shop,2,5,true,1\n"}, "gets the whole capacity"},
		{
			job{
				lanes: "from,to,capacity\nmill,shop,2\n",
				read:  files.ReadOptions{Sources: []string{"mill"}, Sinks: []string{"shop"}},
			},
			"the sources, the sinks and any amount play no part",
		},
		{
			job{calendar: "period,id,demand,production\nW1,shop,1,2\n"},
			`"production" plays no part; if it is the supply`,
		},
		{job{calendar: "period,id,demand,priority\nW1,shop,1,2\n"}, `"priority" plays no part; if it is the priority`},
		{job{calendar: "period,id,demand,spoilage\nW1,shop,1,2\n"}, `"spoilage" looks as if it should change the plan`},
		{job{calendar: "id,type,W1,storage\nshop,demand,1,2\n"}, `"storage" is not taken for a period`},
		{job{calendar: "id,type,CO2,W1,W2,W3\nshop,demand,9,1,2,3\n"}, `"CO2" is not taken for a period`},
		{job{calendar: "period,id,supply\nW1,mill,1\n"}, "the calendar has no demand"},
		{periodsOf("1", "2", "4"), `calendar.csv:4: the period "4" is taken to come right after "2"`},
		{periodsOf("W1", "W10", "W2"), `calendar.csv:3: the period "W10" is taken to come right after "W1"`},
		{periodsOf("2025-03-03", "2025-03-10", "2025-03-24"), `calendar.csv:4: the period "2025-03-24"`},
	} {
		if got := c.filled().mustExpand(t).Warnings; len(got) != 1 || !strings.Contains(got[0].String(), c.want) {
			t.Errorf("got %v\nwant %s", got, c.want)
		}
	}
}

func TestALaneCalendarPicksAmongParallelLanesAndMayCloseOne(t *testing.T) {
	inScratchFolder(t)
	lanes := "from,to,cost,mode\nmill,shop,2,road\nmill,shop,1,rail\n"
	for want, j := range map[string]job{
		"13": {laneCalendar: "period,from,to,mode,cost\nW2,mill,shop,rail,inf\n"},
		"14": {laneCalendar: "mode,W1,W2\nrail,1,1\n", options: periods.Options{LaneValues: "capacity"}},
	} {
		j.lanes = lanes
		if _, solution := j.filled().solve(t); solution.Cost.String() != want {
			t.Errorf("got the cost %v, want %s\n%s", solution.Cost, want, j)
		}
	}
}

func TestIDsAreUniqueWhateverTheSitesAndPeriodsAreCalled(t *testing.T) {
	sites := []string{"a", "a in", "a in b", `a in "b`, "a in c (demand)"}
	labels := []string{"c", "b in c", "in c", `c"`, "c (demand)", `"b in c"`, "c (demand) in c"}
	calendar := &flow.Table{Columns: []flow.Column{{Name: "id"}, {Name: "period"}, {Name: "demand"}}}
	for _, site := range sites {
		for _, label := range labels {
			for i, cell := range []string{site, label, "1"} {
				calendar.Columns[i].Cells.Append(cell)
			}
		}
	}
	result, err := periods.Expand(t.Context(), &flow.Network{IDs: flow.TextsOf(sites...)}, calendar, periods.Options{})
	if err != nil {
		t.Fatal(err)
	}
	distinct := map[string]bool{}
	for _, id := range result.Network.IDs.All() {
		distinct[id] = true
	}
	if len(distinct) != 2*len(sites)*len(labels) {
		t.Errorf("some ids are the same: %v", result.Network.IDs)
	}
}

func TestTheUsersColumnsRideAlongAndTheInputStaysAsItWas(t *testing.T) {
	inScratchFolder(t)
	j := job{
		lanes: "from,to,cost,kind\nmill,shop,2,road\n",
		sites: "site,Kind,holding cost\nmill,works,0.5\nshop,store,\n",
	}.filled()
	net := j.network(t)
	result, err := periods.Expand(t.Context(), net, tableOf(t, "calendar.csv", j.calendar), periods.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(net, j.network(t)) {
		t.Error("the input was changed")
	}
	for part, want := range map[files.Part]string{
		files.Arcs: "from [mill mill mill shop mill mill shop] to [mill shop mill shop shop mill shop] " +
			"period [W1 W1 W1 W1 W2 W2 W2] kind [make move hold serve move hold serve] lane_kind [ road   road  ]",
		files.Nodes: "id [mill mill shop shop mill mill shop shop] site [mill mill shop shop mill mill shop shop] " +
			"period [W1 W1 W1 W1 W2 W2 W2 W2] kind [site supply site demand site closing site demand] " +
			"site_Kind [works works store store works works store store]",
	} {
		table, _, err := files.Take(t.Context(), files.Output{Network: result.Network}, part)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, c := range table.Columns[:5] {
			got = append(got, fmt.Sprint(c.Name, " ", c.Cells))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q", part, got)
		}
	}
	var places []string
	for a := range 4 {
		places = append(places, result.Network.ArcTable.Place(a).String())
	}
	if !slices.Equal(places, []string{"calendar.csv:2", "lanes.csv:2", "sites.csv:2", "calendar.csv:3"}) {
		t.Errorf("the arcs come from %v", places)
	}
}

func TestAnExpansionThatIsTooLargeIsRefused(t *testing.T) {
	const count = 20_000
	calendar := &flow.Table{Columns: []flow.Column{
		{Name: "period", Cells: flow.Numbered(count)}, {Name: "id", Cells: flow.Numbered(count)},
		{Name: "demand", Cells: flow.Numbered(count)},
	}}
	_, err := periods.Expand(t.Context(), &flow.Network{IDs: flow.Numbered(count)}, calendar, periods.Options{})
	if input, ok := errors.AsType[*flow.InputError](err); !ok || input.Faults[0].Code != flow.CodeLimit {
		t.Errorf("got %v", err)
	}
}

func TestAnInfeasiblePlanNamesTheSiteAndThePeriod(t *testing.T) {
	inScratchFolder(t)
	for want, j := range map[string]job{
		`the demand of "shop" in W2 is 4, but none can be there in time: a shortfall of 4`: {sites: "id\nmill\nshop\n"},
		`3, the capacity of the lane "mill" → "shop" in W2 (lanes.csv:2)`: {
			lanes: "from,to,cost,capacity\nmill,shop,2,3\n",
		},
		`the opening stock of "shop" in W1 is 9, but only 5 can be used, kept or sent on: an excess of 4`: {
			sites: "id,holding cost,storage,opening stock\nmill,1,,\nshop,1,2,9\n",
		},
		`the safety stock of "mill" in W2 is 11, but only 10 can be there in time: a shortfall of 1`: {
			calendar: "period,id,supply,safety stock\nW1,mill,10,\nW2,mill,,11\n",
		},
	} {
		net := j.filled().mustExpand(t).Network
		_, err := algorithms.Solve(t.Context(), net)
		if got := periods.Reword(net, err); got == nil || !strings.Contains(got.Error(), want) {
			t.Errorf("got %v\nwant %s", got, want)
		}
	}
}

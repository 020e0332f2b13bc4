package tables_test

import (
	"context"
	"errors"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestAJoinTellsOfEveryRowThatItWouldDropOrRepeat(t *testing.T) {
	lanes := tables.Rows{Table: tableOf(t, "lanes.csv", "mode,km|road,1|Rail,2|air,3|air,4|barge,5")}
	rates := tableOf(t, "rates.csv", "kind,rate|rail,1|road,2|barge,3|barge,4|sea,5")
	options := tables.JoinOptions{Keys: []string{"mode"}, RightKeys: []string{"kind"}}
	_, err := tables.Join(t.Context(), lanes, rates, options)
	wantRefusal(t, err,
		`lanes.csv:3: the row with mode "Rail" has no match in rates.csv, which has "rail"`, `3 rows ("Rail", "air")`,
		`lanes.csv:6: the row with mode "barge" has several matches, such as rates.csv:4 and rates.csv:5`)

	options.Unmatched, options.Several = tables.DropUnmatched, tables.AllMatches
	wantEqual(t, "notes", must(tables.Join(t.Context(), lanes, rates, options)).Notes, []string{
		`no match in rates.csv for 3 rows ("Rail", "air"), dropped`,
		`several matches in rates.csv for 1 row ("barge"), all taken`,
		`2 rows of rates.csv ("rail", "sea") matched nothing`,
	})
}

func TestOptionsThatDoNotFitTheTable(t *testing.T) {
	ctx, table := t.Context(), tableOf(t, "plan.csv", "site,week,flow,Cost (€),Cost ($)|a,1,5,1,1|a,1,6,1,1")
	rows := tables.Rows{Table: table}
	fault := func(_ any, err error) error { return err }
	for says, err := range map[string]error{
		`both sides have a column "week"`: fault(tables.Join(ctx, rows, table,
			tables.JoinOptions{Keys: []string{"site"}})),
		`no column "sites"; did you mean "site"?`: fault(tables.Group(ctx, table, []string{"sites"})),
		`"flow" may differ within a group`: fault(tables.Group(ctx, table, []string{"site"},
			set(t, "x", "flow")...)),
		`two columns would be named "site"`: fault(tables.Group(ctx, table, []string{"site"},
			set(t, "site", "count()")...)),
		`may mean the column "Cost (€)" or the column "Cost ($)"`: fault(tables.Filter(ctx, rows,
			tables.MustFormula("cost > 0"))),
		`two columns would be named "flow"`: fault(tables.Select(ctx, table,
			tables.SelectOptions{Rename: map[string]string{"week": "flow"}})),
		"no column would be left": fault(tables.Select(ctx, table,
			tables.SelectOptions{Columns: []string{"site"}, Drop: []string{"site"}})),
		`plan.csv:3: the row has site "a" and week "1", as plan.csv:2 does, and a cell holds one value; to add ` +
			`them up, write sum(flow)`: fault(
			tables.Pivot(ctx, table, tables.PivotOptions{By: []string{"site"}, Names: "week",
				Values: tables.MustFormula("flow")})),
		`the column "site" is named twice`: fault(tables.Unpivot(ctx, table,
			tables.UnpivotOptions{By: []string{"site"}, Columns: []string{"site"}})),
	} {
		wantRefusal(t, err, says)
	}
}

func TestAFilterWarnsOfTheRowsThatItCannotDecide(t *testing.T) {
	rows := tables.Rows{Table: tableOf(t, "lanes.csv", "id,km|a,1|b,|c,9|d,")}
	result := must(tables.Filter(t.Context(), rows, tables.MustFormula("km < 5")))
	wantRefusal(t, &flow.InputError{Faults: result.Warnings}, "lanes.csv:3", "open for 2 rows")
	result = must(tables.Filter(t.Context(), rows, tables.MustFormula("not missing(km) and km > 100")))
	wantEqual(t, "no match", []any{show(result.Table), result.Warnings}, "[id,km []]")
}

func TestPivotPutsWeeksInOrder(t *testing.T) {
	table := tableOf(t, "plan.csv", "site,week,flow|a,10,5|b,9,6|a,9,")
	wide := must(tables.Pivot(t.Context(), table,
		tables.PivotOptions{By: []string{"site"}, Names: "week", Values: tables.MustFormula("flow"), Fill: "0"})).Table
	wantEqual(t, "wide", []any{show(wide), wide.Columns[1].Type()}, "[site,9,10|a,0,5|b,6,0 integer]")
	long := must(tables.Unpivot(t.Context(), wide, tables.UnpivotOptions{Columns: []string{"9", "10"}})).Table
	wantEqual(t, "long", []any{show(long), long.Columns[1].Type()},
		"[site,name,value|a,9,0|a,10,5|b,9,6|b,10,0 integer]")
}

func TestTotalsOfNoRows(t *testing.T) {
	totals := set(t, "sum", "sum(n)", "rows", "count()", "most", "max(n)", "mean", "mean(n)")
	wantEqual(t, "totals", show(must(tables.Group(t.Context(), tableOf(t, "none.csv", "n"), nil, totals...)).Table),
		"sum,rows,most,mean|0,0,,")
}

func TestStackingKeepsWhatEachTablesNumbersMean(t *testing.T) {
	german := &flow.Table{Columns: []flow.Column{{Name: "n", Cells: flow.TextsOf("1.250", "2,5"),
		DecimalMark: flow.MarkComma}}}
	stacked := must(tables.Stack(t.Context(), german, tableOf(t, "english.csv", "n|1.250"))).Table
	got, err := compute(t, stacked, "n + 0", nil)
	wantEqual(t, "stacked", must(got, err), "number 1250|2.5|1.25")
	got, err = compute(t, german, `if(true, trim(n), "") + 0`, nil)
	wantEqual(t, "through text", must(got, err), "number 1250|2.5")
	_, err = compute(t, german, `replace(n, ",", ".") + 0`, nil)
	wantRefusal(t, err, "ambiguous")
}

func TestUntouchedColumnsAreShared(t *testing.T) {
	ctx, lanes := t.Context(), tableOf(t, "lanes.csv", "mode,km|road,1|rail,2")
	table := must(tables.Join(ctx, tables.Rows{Table: lanes}, tableOf(t, "rates.csv", "mode,rate|rail,1|road,2"),
		tables.JoinOptions{Keys: []string{"mode"}})).Table
	table = must(tables.Filter(ctx, tables.Rows{Table: table}, tables.MustFormula("km > 0"))).Table
	table = must(tables.Derive(ctx, tables.Rows{Table: table}, set(t, "cost", "km * rate", "length", "km")...)).Table
	table = must(tables.Select(ctx, table, tables.SelectOptions{Columns: []string{"mode", "length"}})).Table
	for i := range lanes.Columns {
		_, before, _ := lanes.Columns[i].Cells.Parts()
		if _, after, _ := table.Columns[i].Cells.Parts(); &before[0] != &after[0] {
			t.Errorf("the column %s was copied", lanes.Columns[i].Name)
		}
	}
}

func TestWorkEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := tables.Derive(ctx, tables.Rows{Table: tableOf(t, "a.csv", "n|1")}, set(t, "m", "n + 1")...)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestABadCellOfAJoinedColumnNamesItsOwnPlace(t *testing.T) {
	lanes := tables.Rows{Table: tableOf(t, "lanes.csv", "from,to,mode|a,b,road|a,b,rail|b,c,rail")}
	rates, byMode := tableOf(t, "rates.csv", "mode,cost|air,9|road,1|sea,3|rail,t.b.d."), []string{"mode"}
	joined := must(tables.Join(t.Context(), lanes, rates, tables.JoinOptions{Keys: byMode})).Table
	_, err := compute(t, joined, "cost * 2", nil)
	wantRefusal(t, err, `rates.csv:5: in the formula "cost * 2", "t.b.d."`)
	_, err = files.FromColumns(joined, nil, files.ReadOptions{})
	wantEqual(t, "building", err, `rates.csv:5: the cost is "t.b.d.", which is not a number`)
	_, err = tables.Join(t.Context(), lanes, rates,
		tables.JoinOptions{Keys: byMode, Where: tables.MustFormula("cost > 0")})
	wantRefusal(t, err, "rates.csv:5: ")
}

func TestKeysThatAreSpeltInTwoWays(t *testing.T) {
	left := tableOf(t, "a.csv", "town,size|Zu\u0308rich,1.50")
	right := tableOf(t, "b.csv", `town,size,rate|Zürich,"1,5",7`)
	options := tables.JoinOptions{Keys: []string{"town", "size"}}
	wantEqual(t, "rate", must(tables.Join(t.Context(), tables.Rows{Table: left}, right,
		options)).Table.Columns[2].Cells, "[7]")
	options = tables.JoinOptions{Keys: []string{"town"}, Columns: []string{"rate"},
		Where: tables.MustFormula("size > 0")}
	_, err := tables.Join(t.Context(), tables.Rows{Table: left}, right, options)
	wantRefusal(t, err, `two columns named "size"`)
}

func TestWhatLooksMeantGetsAWarning(t *testing.T) {
	ctx, table := t.Context(), tableOf(t, "plan.csv", "mode,flow,rate,Total|road,1,2,3|Road ,4,,4")
	totalled := must(tables.Group(ctx, table, []string{"mode"}, set(t, "spend", "sum(flow * rate)")...))
	wantEqual(t, "a total of nothing but missing values", totalled.Table.Columns[1].Cells, "[2 ]")
	for says, result := range map[string]*tables.Result{
		`plan.csv:3: in the formula "sum(flow * rate)", a total leaves out 1 row`: totalled,
		`"Road " in the column "mode" does not equal "road"`: must(
			tables.Filter(ctx, tables.Rows{Table: table}, tables.MustFormula(`mode == "road"`))),
		`the column "Total" becomes rows`: must(tables.Unpivot(ctx, table,
			tables.UnpivotOptions{By: []string{"mode"}})),
	} {
		wantEqual(t, says, len(result.Warnings), 1)
		wantRefusal(t, &flow.InputError{Faults: result.Warnings}, says)
	}
}

func TestTextThatOnlyLooksOrdered(t *testing.T) {
	table := tableOf(t, "a.csv", "zip,day,iso|01067,01/02/2025,2025-02-01|10115,31/01/2023,2023-01-31")
	got, err := compute(t, table, "concat(coalesce(zip, 0), max(zip, zip), iso > '2024-06-01')", nil)
	wantEqual(t, "codes and dates", must(got, err), "text 0106701067true|1011510115false")
	for _, text := range []string{`day >= "2024-06-01"`, "max(day, day)"} {
		_, err = compute(t, table, text, nil)
		wantRefusal(t, err, `a.csv:2: `, `"01/02/2025" in the column "day" is not a date such as`)
	}
}

func TestAnAssignmentMeansTheColumnThatHasItsUnit(t *testing.T) {
	table := tableOf(t, "a.csv", "Unit Cost (€),km (road),km (air)|2,3,4")
	derived := must(tables.Derive(t.Context(), tables.Rows{Table: table},
		set(t, "unit_cost", "unit_cost * 2", "km", "0")...))
	wantEqual(t, "table", show(derived.Table), "unit_cost,km (road),km (air),km|4,3,4,0")
	net := must(files.FromColumns(tableOf(t, "a.csv", "from,to,Unit Cost (€)|a,b,2"), nil, files.ReadOptions{})).Network
	net = must(tables.Derive(t.Context(), tables.Rows{Network: net},
		set(t, "unit_cost", "unit_cost * 2", "minimum", "3")...)).Network
	wantEqual(t, "network", []any{net.Cost, net.Lower}, "[[4] [3]]")
}

package tables_test

import (
	"fmt"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func network(t *testing.T, nodes string, options files.ReadOptions) *flow.Network {
	arcs := tableOf(t, "roads.csv", "origin,to,Lanes,toll,km|a,b,4,1,10|b,c,,2,20|a,c,9,7,25")
	options.Columns = map[string]string{"capacity": "Lanes", "cost": "toll"}
	return must(files.FromColumns(arcs, tableOf(t, "towns.csv", nodes), options)).Network
}

const signedTowns = "id,supply,region|a,6,north|b,0,north|c,-6,south"

func taken(t *testing.T, net *flow.Network, part files.Part) string {
	t.Helper()
	if _, err := algorithms.Check(net); err != nil {
		t.Fatal(err)
	}
	table, _, err := files.Take(t.Context(), files.Output{Network: net}, part)
	return fmt.Sprint(show(must(table, err)), " ", places(table))
}

func TestAnArcSeesItsEndsTheModelAndItsFlow(t *testing.T) {
	net := network(t, signedTowns, files.ReadOptions{})
	before := taken(t, net, files.Arcs)
	rows := tables.Rows{Network: net, Solution: must(algorithms.Solve(t.Context(), net))}
	result := must(tables.Derive(t.Context(), rows, set(t,
		"cost", "if(from_region == to_region, toll, toll + km / 10)", "lower", "flow / 2",
		"note", "concat(from, to_id, to_supply, capacity, cost)")...))
	wantEqual(t, "derived", taken(t, result.Network, files.Arcs),
		"origin,to,Lanes,toll,km,lower,note|a,b,4,1,10,2,ab041|b,c,,4,20,2,bc-6inf4|a,c,9,9.5,25,1,ac-699.5 "+
			"[roads.csv:2 roads.csv:3 roads.csv:4]")
	names, _ := files.UnusedColumns(result.Network)
	wantEqual(t, "not used", names, "[note]")
	wantEqual(t, "the input", taken(t, net, files.Arcs), before)
	names, _ = files.UnusedColumns(net)
	wantEqual(t, "not used in the input", names, "[km region]")
}

func TestTheModelsColumnsFollowTheRulesOfReading(t *testing.T) {
	rows := tables.Rows{Network: network(t, signedTowns, files.ReadOptions{})}
	result := must(tables.Derive(t.Context(), rows,
		set(t, "toll", "if(km > 20, inf, toll)", "capacity", `if(km > 10, "", 1)`)...))
	wantEqual(t, "forbidden", taken(t, result.Network, files.Arcs),
		"origin,to,Lanes,toll,km|a,b,1,1,10|b,c,,2,20 [roads.csv:2 roads.csv:3]")
	wantRefusal(t, &flow.InputError{Faults: result.Warnings}, "roads.csv:3: the capacity is missing, and so infinite")
	for says, assignment := range map[string][]tables.Assignment{
		"roads.csv:3: the cost is missing":              set(t, "cost", `if(km == 20, "", 1)`),
		`roads.csv:2: the capacity "a" is not a number`: set(t, "Lanes", "from"),
		"cannot be set in a network":                    set(t, "origin", "to"),
		"set it in a table, before build":               set(t, "reverse cost", "1"),
	} {
		_, err := tables.Derive(t.Context(), rows, assignment...)
		wantRefusal(t, err, says)
	}
	reduced := must(algorithms.ReduceCapacities(t.Context(), rows.Network))
	_, err := tables.Filter(t.Context(), tables.Rows{Network: reduced}, tables.MustFormula("true"))
	wantRefusal(t, err, "reduced network")
}

func TestSuppliesAndDemandsAreSetAsTheTableHasThem(t *testing.T) {
	for _, c := range []struct {
		nodes, want string
		set         []string
	}{
		{signedTowns, "[12 0 -12]", []string{"supply", "supply * 2"}},
		{signedTowns, "[6 0 -12]", []string{"demand", "demand * 2"}},
		{"id,demand|a,-6|b,0|c,6", "[12 0 -12]", []string{"demand", "demand * 2"}},
		{"id,supply,demand|a,6,|b,,|c,,6", "[12 0 -6]", []string{"supply", "supply * 2"}},
		{"id,supply,demand|a,6,|b,,|c,,6", "[7 1 -11]", []string{"supply", "supply + 1", "demand", "demand * 2"}},
	} {
		rows := tables.Rows{Network: network(t, c.nodes, files.ReadOptions{}), OfNodes: true}
		wantEqual(t, fmt.Sprint(c), must(tables.Derive(t.Context(), rows, set(t, c.set...)...)).Network.Supply, c.want)
	}
}

func TestANodeThatIsFilteredOutTakesItsArcs(t *testing.T) {
	rows := tables.Rows{Network: network(t, signedTowns,
		files.ReadOptions{Sources: []string{"a", "b"}, Sinks: []string{"c"}}), OfNodes: true}
	net := must(tables.Filter(t.Context(), rows, tables.MustFormula(`id != "b"`))).Network
	wantEqual(t, "arcs", taken(t, net, files.Arcs), "origin,to,Lanes,toll,km|a,c,9,7,25 [roads.csv:4]")
	wantEqual(t, "nodes", taken(t, net, files.Nodes), "id,supply,region|a,6,north|c,-6,south [towns.csv:2 towns.csv:4]")
	wantEqual(t, "terminals", fmt.Sprint(net.Sources, net.Sinks), "[0] [1]")
	_, err := tables.Filter(t.Context(), rows, tables.MustFormula(`region == "north"`))
	wantRefusal(t, err, `the last sink, "c"`)
}

func TestAJoinBringsColumnsOfTheModel(t *testing.T) {
	net := network(t, signedTowns, files.ReadOptions{})
	tiers := tableOf(t, "tiers.csv", "from,min flow|a,1|a,0|b,2")
	result := must(tables.Join(t.Context(), tables.Rows{Network: net}, tiers,
		tables.JoinOptions{Keys: []string{"from"}, Several: tables.AllMatches}))
	wantEqual(t, "lower bounds", fmt.Sprint(result.Network.Lower, result.Network.Cost), "[1 0 2 1 0] [1 1 2 7 7]")

	_, err := tables.Join(t.Context(), tables.Rows{Network: net}, tableOf(t, "tolls.csv", "from,cost|a,1|b,2"),
		tables.JoinOptions{Keys: []string{"from"}})
	wantRefusal(t, err, `both sides have a column "cost"`)
	_, err = tables.Join(t.Context(), tables.Rows{Network: net, OfNodes: true}, tiers, tables.JoinOptions{
		Keys: []string{"id"}, RightKeys: []string{"from"}, Several: tables.AllMatches, Unmatched: tables.KeepUnmatched,
	})
	wantRefusal(t, err, `towns.csv:2: the node with id "a" has several matches`)
}

func TestAJoinFindsAnEdgeFromEitherEnd(t *testing.T) {
	net := network(t, signedTowns, files.ReadOptions{})
	net.Undirected = []bool{true, false, false}
	result := must(tables.Join(t.Context(), tables.Rows{Network: net},
		tableOf(t, "works.csv", "from,to,weeks|b,a,1|c,b,2|a,c,3"),
		tables.JoinOptions{Keys: []string{"from", "to"}, Unmatched: tables.KeepUnmatched}))
	weeks, _ := result.Network.ArcTable.Cells("weeks")
	wantEqual(t, "weeks", weeks, "[1  3]")
}

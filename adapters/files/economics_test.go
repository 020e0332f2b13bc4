package files_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// economicsOf shows what a network says beyond its arcs and supplies, as "a priority=1; b supply-cost=2".
func economicsOf(net *flow.Network) string {
	var parts []string
	for field, column := range net.NumberColumns() {
		for v, x := range column.All() {
			if field.IsEconomic && !x.Equal(field.Default) {
				parts = append(parts, fmt.Sprintf("%s %s=%v", net.IDs.At(v), field.Key, x))
			}
		}
	}
	if net.FairShare {
		parts = append(parts, "fair")
	}
	return strings.Join(parts, "; ")
}

func readSites(t *testing.T, nodes string, options files.ReadOptions) *files.Input {
	t.Helper()
	options.Nodes, options.NodesName = tempFile(t, "n", nodes), "n.csv"
	return mustRead(t, "a.csv", "from,to,cost\na,b,1\na,c,2\n", options)
}

func TestHeadersOfEconomics(t *testing.T) {
	for _, c := range []struct {
		header  string
		options files.ReadOptions
		want    string
		says    string
	}{
		{header: "Supply Cost (€)", want: "b supply-cost=7"},
		{header: "handling_cost_per_unit", want: "b handling-cost=7"},
		{header: "StockoutCost", want: "b shortage-cost=7"},
		{header: "Handling cost (total)", want: "b handling-cost=7", says: `it says "total"`},
		{header: "suply cost", says: "if it is the supply cost"},
		{header: "cost", says: "supply-cost: cost"},
		{header: "penalty", says: "shortage-cost: penalty"},
		{header: "surplus cost", says: "surplus-cost: "},
		{header: "backlog cost", says: "the stage periods"},
		{header: "holding cost", says: "the stage periods"},
		{header: "storage cost"},
		{header: "shortage cost", options: column("shortage-cost", "")},
		{header: "surplus cost", options: column("surplus-cost", "")},
		{header: "tier", options: column("priority", "tier"), want: "b priority=7"},
		{
			header: "shortage cost", options: files.ReadOptions{Defaults: map[string]string{"shortage-cost": "9"}},
			want: "a shortage-cost=9; b shortage-cost=7; c shortage-cost=9",
		},
	} {
		in := readSites(t, "id,supply,"+c.header+"\na,1,\nb,-1,7\n", c.options)
		_, unused := files.UnusedColumns(in.Network)
		warnings := joined(append(in.Warnings, unused...))
		if got := economicsOf(in.Network); got != c.want || !strings.Contains(warnings, c.says) ||
			c.says == "" && warnings != "" {
			t.Errorf("%s gives %q and warns %q, want %q and %q", c.header, got, warnings, c.want, c.says)
		}
	}
}

func TestSitesForPeriodsAreReadWithoutWarning(t *testing.T) {
	in := readSites(t, "id,holding cost,storage,opening stock,safety stock,backlog cost\na,1,2,3,4,5\n",
		files.ReadOptions{})
	wantEqual(t, "economics and warnings", economicsOf(in.Network)+joined(in.Warnings), "")
}

func TestAMarginOfEconomicsCountsOnlyWhenNamed(t *testing.T) {
	const matrix = ",x,y,Supply\na,1,2,5\nShortage cost,8,9,\nDemand,4,4,\n"
	in := mustRead(t, "m.csv", matrix, files.ReadOptions{})
	wantEqual(t, "unnamed", fmt.Sprint(in.Network.NumArcs())+economicsOf(in.Network), "4")
	in = mustRead(t, "m.csv", matrix, column("shortage-cost", "Shortage cost"))
	wantEqual(t, "named", fmt.Sprint(in.Network.NumArcs(), " ", economicsOf(in.Network)),
		"2 x shortage-cost=8; y shortage-cost=9")
}

func TestEconomicsSurviveEveryFormat(t *testing.T) {
	const sites = "id,supply,supply cost,handling cost,shortage cost,surplus cost,tier,priority\n" +
		"a,1,0.5,2,,,,high\nb,-2,,,7,,1,low\nc,,,,,3,,low\n"
	named := map[string]string{"priority": "tier", "surplus-cost": "surplus cost"}
	for _, c := range []struct {
		options files.ReadOptions
		want    string
	}{
		{
			files.ReadOptions{Columns: named, Share: files.Fair},
			"a supply-cost=0.5; a handling-cost=2; b shortage-cost=7; c surplus-cost=3; b priority=1; fair",
		},
		{column("shortage-cost", ""), "a supply-cost=0.5; a handling-cost=2"},
		{
			files.ReadOptions{Defaults: map[string]string{"priority": "4"}, Ignore: []string{"supply cost"}},
			"a handling-cost=2; b shortage-cost=7; a priority=4; b priority=4; c priority=4",
		},
	} {
		out := files.Output{Network: readSites(t, sites, c.options).Network}
		wantEqual(t, "as read", economicsOf(out.Network), c.want)
		for _, name := range []string{"n.xlsx", "n.json", "n.graphml", "n.dot", "n.geojson"} {
			path := filepath.Join(t.TempDir(), name)
			writeFile(t, path, out, files.WriteOptions{})
			wantEqual(t, name, economicsOf(readFile(t, path, files.ReadOptions{})), c.want)
		}
	}

	out := files.Output{Network: readSites(t, sites, files.ReadOptions{Columns: named, Share: files.Fair}).Network}
	text, warnings := mustWrite(t, out, files.WriteOptions{Format: files.CSV, Table: files.Nodes})
	wantEqual(t, "the table of nodes", text, sites)
	wantWords(t, warnings, "priority: tier", "surplus-cost: ")
	for _, options := range []files.WriteOptions{
		{Format: files.DIMACS}, {Format: files.CSV}, {Format: files.CSV, Layout: files.Matrix},
	} {
		_, warnings = mustWrite(t, out, options)
		wantWords(t, warnings,
			"supply costs", "handling costs", "shortage costs", "surplus costs", "priorities", "fair")
	}
}

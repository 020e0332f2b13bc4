package checks_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/adapters/tables"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/host"
	"github.com/penstock-flow/penstock/pipelines"
)

// The snippets of docs/go.md about tables.

func businessTables() (lanes, rates, sites *flow.Table) {
	column := func(name string, t flow.Type, cells ...string) flow.Column {
		return flow.NewColumn(name, t, flow.TextsOf(cells...))
	}
	modes := column("mode", flow.TypeText, "road", "rail")
	lanes = &flow.Table{Columns: []flow.Column{
		column("from", flow.TypeText, "mill", "mill"), column("to", flow.TypeText, "shop", "shop"), modes,
		column("km", flow.TypeInteger, "120", "150"),
	}}
	rates = &flow.Table{Columns: []flow.Column{modes, column("rate", flow.TypeNumber, "0.11", "0.07")}}
	sites = &flow.Table{Columns: []flow.Column{
		column("id", flow.TypeText, "mill", "shop"), column("supply", flow.TypeInteger, "50", "-50"),
	}}
	return lanes, rates, sites
}

func Example_tables() {
	ctx, check := context.Background(), func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	lanes, rates, sites := businessTables()

	joined, err := tables.Join(ctx, tables.Rows{Table: lanes}, rates, tables.JoinOptions{Keys: []string{"mode"}})
	check(err)
	priced, err := tables.Derive(ctx, tables.Rows{Table: joined.Table},
		tables.Assignment{Column: "cost", Formula: tables.MustFormula("km * rate")})
	check(err)
	in, err := files.FromColumns(priced.Table, sites, files.ReadOptions{})
	check(err)
	fmt.Println(in.Network.Problem, in.Network.Cost)
	// Output: min-cost [13.2 10.5]
}

func Example_tablesInAPipeline() {
	ctx, check := context.Background(), func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	lanes, _, sites := businessTables()
	pipeline, err := pipelines.Parse("spend.yaml", strings.NewReader(`
version: 1
stages:
  - {use: build, from: [lanes, sites], with: {columns: {cost: km}}}
  - {use: min-cost-flow}
  - {use: take}
  - {id: loads, use: filter, with: {where: flow > 0}}
  - {use: group, with: {by: mode, totals: {spend: sum(flow * km)}}}
`))
	check(err)

	result, err := host.Run(ctx, pipeline, host.WithTable("lanes", lanes), host.WithTable("sites", sites),
		host.WithKept("loads"))
	check(err)
	spend, loads := result.Table, result.Kept["loads"].Table
	fmt.Println(spend.Columns[0].Cells, spend.Columns[1].Cells, loads.NumRows(), result.Solution.Cost)
	// Output: [road] [6000] 1 6000
}

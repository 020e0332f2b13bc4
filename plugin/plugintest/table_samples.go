package plugintest

import (
	"strconv"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func tableSamples() []sample {
	typed := &flow.Table{Columns: []flow.Column{
		flow.NewColumn("id", flow.TypeText, flow.TextsOf("007", "Zürich, \"old\" town", "=1+1", "")),
		flow.NewColumn("count", flow.TypeInteger, flow.TextsOf("-3", "", "123456789012345678901234567890", "0")),
		flow.NewColumn("price", flow.Decimal(8, 2), flow.TextsOf("", "2.50", "0.01", "-7")),
		flow.NewColumn("limit", flow.TypeNumber, flow.TextsOf("inf", "0.30000000000000004", "", "1")),
		flow.NewColumn("open", flow.TypeBool, flow.TextsOf("true", "false", "", "true")),
		flow.NewColumn("day", flow.TypeDate, flow.TextsOf("2024-02-29", "", "1999-12-31", "2025-03-01")),
		flow.NewColumn("tags", flow.TypeJSON, flow.TextsOf(`["a"]`, `{"b":1}`, "", "2")),
		flow.NewColumn("row", flow.TypeInteger, flow.Numbered(4)),
		flow.NewColumn("blank", flow.TypeText, flow.TextsOf("", "", "", "")),
	}}
	typed.File = "a.csv"
	typed.Lines = []flow.LineRun{{Row: 0, Line: 2}, {Row: 2, Line: 9, File: "b.csv", OneLine: true}}
	return []sample{
		{name: "a table of lanes", table: lanes(6)},
		{name: "a table without rows", table: lanes(0)},
		{name: "a table with every type and missing values", table: typed},
		{name: "a table that is large enough for its columns to lie in files", table: lanes(5000)},
	}
}

func lanes(count int) *flow.Table {
	var from, to, capacity, cost flow.Texts
	for row := range count {
		from.Append("plant " + strconv.Itoa(row%3))
		to.Append("shop " + strconv.Itoa(row/3))
		capacity.Append(strconv.Itoa(5 + row%7))
		cost.Append(exact.New(int64(row*37%100), -1).String())
	}
	return &flow.Table{File: "lanes.csv", Lines: []flow.LineRun{{Line: 2}}, Columns: []flow.Column{
		flow.NewColumn("from", flow.TypeText, from), flow.NewColumn("to", flow.TypeText, to),
		flow.NewColumn("capacity", flow.TypeInteger, capacity), flow.NewColumn("cost", flow.TypeNumber, cost),
	}}
}

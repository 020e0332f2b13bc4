package files_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

var awkwardTexts = []string{
	"a", "007", "7", "7.0", "-7", "NA", "true", "null", "inf", "1,250",
	"Köln", "北京", "😀", " ", "\u00a0", "\t", "\n", "\r", "\r\n",
	`"`, "'", `\`, `\n`, ",", ";", "|", "=", "+", "-", "@", "<", "&amp;",
	"]]>", "{", "#", "//", "_x000D_", "_x", "node", "from", "sep=",
}

var awkwardNumbers = []string{
	"0", "1", "5", "1.125", "0.1", "1250", "0.30000000000000004",
	"9007199254740993", "9223372036854775807", "1e308", "1e-400",
	"123456789012345678901234567890.5", "1.0000000000000002e-7",
}

func drawText(t *rapid.T, least int) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(awkwardTexts), least, 3).Draw(t, "text"), "")
}

func drawNumbers(t *rapid.T, count int, signed bool, more ...string) (c exact.Column) {
	for range count {
		x := exact.Must(rapid.SampledFrom(slices.Concat(awkwardNumbers, more)).Draw(t, "number"))
		if signed && rapid.Bool().Draw(t, "negative") {
			x = x.Neg()
		}
		c.Append(x)
	}
	return c
}

func drawExtras(t *rapid.T, rows int) (table flow.Table) {
	for i := range rapid.IntRange(0, 2).Draw(t, "extras") {
		c := flow.Column{
			Name: fmt.Sprint(drawText(t, 0), "x", i),
			Kind: rapid.SampledFrom([]flow.Kind{flow.KindText, flow.KindNumber}).Draw(t, "kind"),
		}
		for range rows {
			if c.Kind == flow.KindText {
				c.Cells.Append(drawText(t, 0))
			} else {
				c.Cells.Append(rapid.SampledFrom([]string{"", "3", "-0.25", "9007199254740993"}).Draw(t, "cell"))
			}
		}
		table.Columns = append(table.Columns, c)
	}
	return table
}

func drawNetwork(t *rapid.T) *flow.Network {
	ids := rapid.SliceOfNDistinct(rapid.Custom(func(t *rapid.T) string { return drawText(t, 1) }), 2, 5, rapid.ID).Draw(
		t, "ids")
	n, m := len(ids), rapid.IntRange(1, 5).Draw(t, "arcs")
	ends := rapid.SliceOfN(rapid.Int32Range(0, int32(n-1)), m, m)
	net := &flow.Network{
		Problem: rapid.SampledFrom(flow.Problems()).Draw(t, "problem"), IDs: flow.TextsOf(ids...),
		From: ends.Draw(t, "from"), To: ends.Draw(t, "to"),
		Undirected: rapid.SliceOfN(rapid.Bool(), m, m).Draw(t, "undirected"),
		Lower:      drawNumbers(t, m, true), Capacity: drawNumbers(t, m, false, "inf"), Cost: drawNumbers(t, m, true),
		Supply: drawNumbers(t, n, true), NodeCapacity: drawNumbers(t, n, false, "inf"),
		ArcTable: drawExtras(t, m), NodeTable: drawExtras(t, n),
	}
	if net.Problem == flow.MinCost {
		net.SupplyAtMost, net.DemandAtMost = rapid.Bool().Draw(t, "supply"), rapid.Bool().Draw(t, "demand")
	} else {
		net.Sources, net.Sinks = []int32{int32(n - 1)}, []int32{0}
	}
	return net
}

func whole(net *flow.Network) string {
	shown := fmt.Sprintln(brief(net), extras(net.ArcTable), extras(net.NodeTable),
		net.Problem, net.Sources, net.Sinks, net.SupplyAtMost, net.DemandAtMost)
	for v := range net.NumNodes() {
		shown += net.IDs.At(v) + "/"
	}
	return shown
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for _, format := range []files.Format{files.XLSX, files.NodeLink, files.GraphML, files.DOT} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			net := drawNetwork(t)
			text, warnings := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
			wantEqual(t, "warnings", warnings, "")
			wantEqual(t, text, whole(mustRead(t, "net", text, files.ReadOptions{}).Network), whole(net))
		}))
	}
}

func TestTwoTablesReadBack(t *testing.T) {
	nodes := filepath.Join(t.TempDir(), "nodes")
	for _, options := range []files.WriteOptions{
		{Format: files.CSV}, {Format: files.TSV}, {Format: files.Parquet},
		{Dialect: files.Dialect{Decimal: "comma"}}, {Dialect: files.Dialect{Delimiter: ";"}},
	} {
		t.Run(string(options.Format)+options.Decimal+options.Delimiter, rapid.MakeCheck(func(t *rapid.T) {
			net, read := drawNetwork(t), files.ReadOptions{Nodes: nodes}
			if options.Decimal != "" {
				net.ArcTable, net.NodeTable = flow.Table{}, flow.Table{} // their numbers would come back with commas
			}
			if options.Format != files.Parquet {
				net.Problem = flow.MinCost
				net.Sources = nil
				net.Sinks = nil
				net.SupplyAtMost = false
				net.DemandAtMost = false
			}
			options.Table = files.Nodes
			text, _ := mustWrite(t, files.Output{Network: net}, options)
			if err := os.WriteFile(nodes, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			options.Table = files.Arcs
			text, warnings := mustWrite(t, files.Output{Network: net}, options)
			wantEqual(t, "warnings", warnings, "")
			wantEqual(t, text, whole(mustRead(t, "net", text, read).Network), whole(net))
		}))
	}
}

func TestChosenColumnsReadBack(t *testing.T) {
	in := mustRead(t, "a.csv", "from,to,speed,capacity,weight\na,b,3,big,heavy\n",
		files.ReadOptions{Columns: map[string]string{"capacity": "speed", "cost": ""}})
	for _, format := range []files.Format{files.XLSX, files.Parquet, files.NodeLink, files.GraphML, files.DOT} {
		text, _ := mustWrite(t, files.Output{Network: in.Network}, files.WriteOptions{Format: format})
		wantEqual(t, string(format), whole(mustRead(t, "net", text, files.ReadOptions{}).Network), whole(in.Network))
	}
	_, warnings := mustWrite(t, files.Output{Network: in.Network}, files.WriteOptions{})
	wantWords(t, warnings, "columns: {capacity: speed} columns: {cost: \"\"}")
}

func TestJSONKeepsItsTypes(t *testing.T) {
	const text = `{"directed": true, "multigraph": false, "graph": {},
 "nodes": [
  {"id": 1, "pos": [0.5,{"z":null}], "mixed": "7"},
  {"id": 2, "mixed": 7}],
 "edges": [
  {"source": 1, "target": 2, "capacity": Infinity, "code": "12", "open": true, "length": 2.50}]}
`
	got, _ := mustWrite(t, files.Output{Network: mustRead(t, "a.json", text, files.ReadOptions{}).Network},
		files.WriteOptions{Name: "b.json"})
	wantEqual(t, "JSON", got, text)
}

func TestLossesAreTold(t *testing.T) {
	const graph = `digraph { sources=a; sinks=b; a [supply=1, id=9]; b [capacity=2]; lonely; ` +
		`a -> b [capacity=1, cost=2, undirected=true, note="` + "\x01" + `"] }`
	out := files.Output{Network: mustRead(t, "a.dot", graph, files.ReadOptions{}).Network}
	for format, words := range map[files.Format][]string{
		files.CSV:      {"supplies", "capacities of nodes", "nodes without arcs", `source: a sink: b`},
		files.Parquet:  {"supplies", `the table "nodes"`},
		files.DIMACS:   {"ids", "costs", "supplies", "undirected", "other columns"},
		files.GraphML:  {"control characters"},
		files.NodeLink: {`"id_2"`},
	} {
		_, warnings := mustWrite(t, out, files.WriteOptions{Format: format})
		wantWords(t, warnings, words...)
	}
}

func TestDIMACSReadsBack(t *testing.T) {
	for _, text := range []string{
		"p min 3 2\nn 1 2.5\nn 3 -2.5\na 1 2 0 -1 4\na 2 3 1 inf -1\n", "p max 3 1\nn 1 s\nn 3 t\na 1 2 -1\n",
	} {
		got, warnings := mustWrite(t, files.Output{Network: mustRead(t, "a", text, files.ReadOptions{}).Network},
			files.WriteOptions{Format: files.DIMACS})
		wantEqual(t, "DIMACS", got, text)
		wantEqual(t, "warnings", warnings, "Penstock reads this file, but glpsol and other strict readers of DIMACS "+
			"refuse capacities without a limit (written as -1 or inf)")
	}
}

func TestPlainTablesReadBack(t *testing.T) {
	table := &files.Table{
		Header: []string{"name", "roads, closed", "cost"},
		Rows:   [][]string{{"=winter", "a;b", "1.5"}, {"007", "", "-2"}},
	}
	for _, name := range []string{"t.csv", "t.tsv.gz", "t.csv.zst", "t.xlsx", "t.parquet"} {
		path := filepath.Join(t.TempDir(), name)
		if err := files.WriteTable(path, table, files.TableOptions{}); err != nil {
			t.Fatal(err)
		}
		got, err := files.ReadTable(path, files.TableOptions{})
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, name, fmt.Sprintf("%q %q", got.Header, got.Rows), fmt.Sprintf("%q %q", table.Header, table.Rows))
	}
}

func TestPlainTablesAsPeopleSaveThem(t *testing.T) {
	for text, want := range map[string]string{
		"\ufeffScenarios\r\n\r\nname;toll;\r\nwinter;1,5;\r\n": `["name" "toll"] [["winter" "1,5"]] [4]`,
		"roads\nnorth east.csv\n":                              `["roads"] [["north east.csv"]] [2]`,
	} {
		got, err := files.ReadTable(tempFile(t, "t.csv", text), files.TableOptions{})
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, "table", fmt.Sprintf("%q %q %v", got.Header, got.Rows, got.Lines), want)
	}
	_, err := files.ReadTable(tempFile(t, "t.csv", "roads\na.csv,b.csv\n"), files.TableOptions{})
	wantRefusal(t, err, "t.csv:2")
}

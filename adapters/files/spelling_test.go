package files_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func written(t *testing.T, net *flow.Network, options files.WriteOptions) string {
	t.Helper()
	text, _ := mustWrite(t, files.Output{Network: net}, options)
	return text
}

// through returns a network as it reads back from a format.
func through(t *testing.T, net *flow.Network, format files.Format) *flow.Network {
	t.Helper()
	return mustRead(t, "net", written(t, net, files.WriteOptions{Format: format}), files.ReadOptions{}).Network
}

// typesAndCells shows the columns that ride along.
func typesAndCells(table flow.Table) string {
	var shown []string
	for _, c := range table.Columns {
		if c.Role == "" {
			shown = append(shown, fmt.Sprint(c.Type(), c.Cells))
		}
	}
	return strings.Join(shown, " ")
}

func TestBlanksStayBlank(t *testing.T) {
	const (
		arcs  = "from,to,lower,capacity,undirected\na,b,,inf,true\nb,c,0,,\nc,a,1,4,false\n"
		nodes = "id,supply,demand\na,3,\nb,,0\nc,,3\n"
	)
	read := files.ReadOptions{Nodes: tempFile(t, "nodes.csv", nodes), Defaults: map[string]string{"cost": "1"}}
	net := mustRead(t, "a.csv", arcs, read).Network
	net.Cost, net.Problem = exact.Column{}, ""
	wantEqual(t, "arcs", written(t, net, files.WriteOptions{}), arcs)
	wantEqual(t, "nodes", written(t, net, files.WriteOptions{Table: files.Nodes}), nodes)
	for _, format := range []files.Format{files.XLSX, files.Parquet} {
		text := written(t, net, files.WriteOptions{Format: format})
		again := mustRead(t, "net", text, files.ReadOptions{Defaults: read.Defaults}).Network
		wantWords(t, written(t, again, files.WriteOptions{}), "a,b,,inf,", "b,c,0,,")
	}

	wantWords(t, written(t, net, files.WriteOptions{Format: files.NodeLink}), `"target": "c", "lower": 0}`)

	net.Capacity = exact.Repeat(exact.Int(9), 3)
	wantWords(t, written(t, net, files.WriteOptions{}), "b,c,0,9,\n")

	read.Defaults["capacity"], read.Defaults["lower"] = "inf", "0"
	wantWords(t, written(t, mustRead(t, "a.csv", arcs, read).Network, files.WriteOptions{}), "a,b,0,inf,", "b,c,0,inf,")
}

func TestBlanksOfALongTableAndOfSeparateNodes(t *testing.T) {
	arcs := "from,to,capacity\n" + strings.Repeat("a,b,inf\na,b,\na,b,inf\n", 40_000)
	if written(t, mustRead(t, "a.csv", arcs, files.ReadOptions{}).Network, files.WriteOptions{}) != arcs {
		t.Error("the blanks have moved")
	}
	net := mustRead(t, "a.dot", "digraph { a; b; c [supply=0]; d [supply=0]; a -> b [cost=1]; c -> d [cost=1] }",
		files.ReadOptions{Nodes: tempFile(t, "nodes.csv", "id,supply\nc,\nb,0\n")}).Network
	wantEqual(t, "nodes", written(t, net, files.WriteOptions{Table: files.Nodes}), "id,supply\na,\nb,0\nc,\nd,0\n")
}

func TestAGraphKeepsTheCapacitiesThatMaxFlowNeeds(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,capacity\ns,t,\n",
		files.ReadOptions{Sources: []string{"s"}, Sinks: []string{"t"}}).Network
	for _, format := range []files.Format{files.NodeLink, files.GraphML, files.DOT, files.XLSX, files.Parquet} {
		wantEqual(t, string(format), posed(through(t, net, format)), posed(net))
	}
}

func TestIDsKeepTheirFormInJSON(t *testing.T) {
	for _, ids := range [][3]string{
		{`[0,0]`, `[0,"a"]`, `[[1],2.0]`}, {`1`, `"2"`, `"a"`}, {`"[0,0]"`, `[0,1]`, `true`}, {`"1"`, `"2"`, `"true"`},
		{`1`, `2`, `3.5`}, {`1`, `"\"a\""`, `"null"`}, {`1`, `"1.0"`, `"[0, 0]"`},
	} {
		text := fmt.Sprintf(`{"directed": true, "multigraph": false, "graph": `+
			`{"problem": "max-flow", "sources": [%s], "sinks": [%[3]s]},
 "nodes": [
  {"id": %[1]s},
  {"id": %[2]s},
  {"id": %[3]s}],
 "edges": [
  {"source": %[1]s, "target": %[2]s, "capacity": 1},
  {"source": %[2]s, "target": %[3]s, "capacity": 1}]}
`, ids[0], ids[1], ids[2])
		net := mustRead(t, "a.json", text, files.ReadOptions{}).Network
		wantEqual(t, "JSON", written(t, net, files.WriteOptions{Format: files.NodeLink}), text)
	}
	net := mustRead(t, "a.json", `{"edges": [{"source": 1, "target": "2"}]}`, files.ReadOptions{}).Network
	wantWords(t, written(t, net, files.WriteOptions{Format: files.NodeLink}), `{"source": 1, "target": "2"}`)
}

func TestSourcesAreNotTakenForATuple(t *testing.T) {
	net := mustRead(t, "a.json", `{"edges": [{"source": 1, "target": [1], "capacity": 1}]}`,
		files.ReadOptions{Sources: []string{"1"}, Sinks: []string{"[1]"}}).Network
	wantEqual(t, "network", posed(through(t, net, files.NodeLink)), posed(net))
}

func TestIDsHaveOneTypeInAllTables(t *testing.T) {
	for _, c := range []struct {
		given    flow.Type
		from, to string
		want     flow.Type
	}{
		{flow.TypeInteger, "1", "2", flow.TypeInteger},
		{flow.TypeInteger, "1", "18446744073709551615", flow.TypeInteger},
		{flow.TypeText, "1", "2", flow.TypeText},
		{flow.TypeFloat, "1", "2.5", flow.TypeFloat},
		{flow.TypeDate, "2025-03-01", "2025-03-02", flow.TypeDate},
	} {
		path := filepath.Join(t.TempDir(), "arcs.parquet")
		_, err := files.WriteColumns(path, &flow.Table{Columns: []flow.Column{
			flow.NewColumn("from", c.given, flow.TextsOf(c.from)), flow.NewColumn("to", c.given, flow.TextsOf(c.to)),
		}}, files.TableOptions{})
		if err != nil {
			t.Fatal(err)
		}
		net := mustRead(t, path, fileText(t, path), files.ReadOptions{}).Network
		wantEqual(t, "type", string(net.IDType()), string(c.want))
		wantOneTypeOfIDs(t, net)
		net.IDs.Append("depot")
		wantEqual(t, "type beside a name", string(net.IDType()), string(flow.TypeText))
		wantOneTypeOfIDs(t, net)
	}
}

func wantOneTypeOfIDs(t *testing.T, net *flow.Network) {
	t.Helper()
	typeOf := func(part files.Part, name string) string {
		text := written(t, net, files.WriteOptions{Format: files.Parquet, Table: part})
		return openParquet(t, text).Root().Column(name).Type().String()
	}
	wantEqual(t, "from", typeOf(files.Arcs, "from"), typeOf(files.Nodes, "id"))
	wantEqual(t, "to", typeOf(files.Arcs, "to"), typeOf(files.Nodes, "id"))
}

func TestLongIDsAreTextInAWorkbook(t *testing.T) {
	net := mustRead(t, "a.json", `{"edges": [{"source": 1, "target": 1234567890123456}]}`, files.ReadOptions{}).Network
	wantEqual(t, "type", string(through(t, net, files.XLSX).IDType()), string(flow.TypeText))
}

func TestNumbersOfCSVAreNumbersInAWorkbook(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"from,to,x\na,b,1.50\na,b,2\na,b,1e-05\n", "number[1.5 2 0.00001]"},
		{"from,to,x\na,b,007\na,b,2\n", "text[007 2]"},
		{"from,to,x\na,b,12E3\na,b,2\n", "text[12E3 2]"},
		{"from,to,x\na,b,1234567890123456\n", "text[1234567890123456]"},
		{"from,to,x\na,b,\"1,5\"\n", "text[1,5]"},
		{"from;to;x\na;b;1,50\na;b;-1.200\n", "number[1.5 -1200]"},
		{"from;to;x\na;b;1,250\n", "text[1,250]"},
		{"from;to;x\na;b;1.125\n", "text[1.125]"},
		{"from;to;x\na;b;1.125\na;b;0.5\n", "number[1.125 0.5]"},
		{"from;to;x\na;b;1,5\na;b;01,5\n", "text[1,5 01,5]"},
		{"from;to;x;cost\na;b;1,250;0,5\n", "number[1.25]"},
		{"from;to;x;cost\na;b;1.125;0.5\n", "number[1.125]"},
	} {
		net := mustRead(t, "a.csv", c.text, files.ReadOptions{}).Network
		wantEqual(t, c.text, typesAndCells(through(t, net, files.XLSX).ArcTable), c.want)
		wantEqual(t, "spelling in CSV", extras(through(t, net, files.CSV).ArcTable), extras(net.ArcTable))
	}
}

func TestBlanksFollowTheirRows(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,capacity,cost\na,b,,inf\nb,c,inf,1\nc,d,,1\n",
		files.ReadOptions{Problem: flow.MinCost}).Network
	wantEqual(t, "arcs", written(t, net, files.WriteOptions{}), "from,to,capacity,cost\nb,c,inf,1\nc,d,,1\n")
}

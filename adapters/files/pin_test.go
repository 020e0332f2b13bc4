package files_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestAPinnedTypeHoldsACellOrRefusesIt(t *testing.T) {
	const refused = ""
	for _, c := range []struct {
		pinned     flow.Type
		cell, want string
	}{
		{flow.TypeInteger, "2.0", "2"}, {flow.TypeInteger, "2.5", refused}, {flow.TypeInteger, "inf", refused},
		{flow.TypeInteger, "007", refused}, {flow.TypeInteger, "soon", refused},
		{flow.TypeFloat, "4", "4.0"}, {flow.TypeFloat, "0.10", "0.1"}, {flow.TypeFloat, "inf", "inf"},
		{flow.TypeFloat, "NaN", "NaN"}, {flow.TypeFloat, "9007199254740993", refused},
		{"decimal(4, 2)", "1.5", "1.50"}, {"decimal(4,2)", "0.125", refused}, {"decimal(4,2)", "100", refused},
		{flow.TypeBool, "TRUE", "true"}, {flow.TypeBool, "2", refused},
		{flow.TypeDate, "2025-03-01T00:00:00", "2025-03-01"}, {flow.TypeDate, "2025-03-01 08:00:00", refused},
		{flow.TypeDateTime, "2025-03-01", "2025-03-01 00:00:00"}, {flow.TypeDateTime, "2025-03-01T08:00:00Z", refused},
		{flow.TypeInstant, "2025-03-01 08:00:00+01:00", "2025-03-01T07:00:00Z"},
		{flow.TypeInstant, "2025-03-01T08:00:00.0000000001Z", refused},
		{flow.TypeDuration, "1:30:00.500", "01:30:00.5"}, {flow.TypeTime, "36:00:00", refused},
		{flow.TypeText, "1.50", "1.50"}, {flow.TypeJSON, "[1", refused},
	} {
		net := mustRead(t, "a.csv", "from,to,x\na,b,\na,b,"+c.cell+"\n", files.ReadOptions{}).Network
		options := files.WriteOptions{Types: &files.ColumnTypes{"x": c.pinned}}
		if c.want != refused {
			wantEqual(t, string(c.pinned), written(t, net, options), "from,to,x\na,b,\na,b,"+c.want+"\n")
			continue
		}
		path := filepath.Join(t.TempDir(), "out.csv")
		_, err := files.Write(path, files.Output{Network: net}, options)
		wantRefusal(t, err, "a.csv:3", `the column "x"`, "row 2", c.cell, string(c.pinned))
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s is written in spite of %s", path, c.cell)
		}
	}
}

func TestResultsAndIDsCanBePinned(t *testing.T) {
	net := mustRead(t, "a.csv", "u,v,Lanes (n)\n1,2,4\n",
		files.ReadOptions{Columns: map[string]string{"capacity": "Lanes (n)"}}).Network
	out := files.Output{Network: net, Solution: &flow.Solution{
		Problem: flow.MinCost, Status: flow.Optimal, Flow: net.Capacity,
	}}
	types := &files.ColumnTypes{"flow": flow.TypeFloat, "capacity": flow.TypeText, "u": flow.TypeInteger}
	for format, words := range map[files.Format][]string{
		files.NodeLink: {`{"id": 2}`, `{"source": 1, "target": 2, "Lanes (n)": "4", "flow": 4.0}`},
		files.GraphML:  {`attr.name="flow" attr.type="double"`, `attr.name="Lanes (n)" attr.type="string"`},
	} {
		text, _ := mustWrite(t, out, files.WriteOptions{Format: format, Types: types})
		wantWords(t, text, words...)
	}
	text, _ := mustWrite(t, out, files.WriteOptions{Format: files.Parquet, Types: types})
	wantWords(t, openParquet(t, text).Schema().String(), "int64 u", "binary v", "binary Lanes", "double flow")
	text, _ = mustWrite(t, out, files.WriteOptions{Format: files.XLSX, Types: types})
	wantEqual(t, "ids", string(mustRead(t, "a", text, files.ReadOptions{}).Network.IDType()), string(flow.TypeNumber))

	text, warnings := mustWrite(t, out, files.WriteOptions{Format: files.Solution, Types: types})
	wantWords(t, text, `"from": "1"`)
	wantWords(t, warnings, "types has no effect")

	// Only some solutions have tolls.
	mustWrite(t, out, files.WriteOptions{Table: files.Nodes, Types: &files.ColumnTypes{"node_toll": flow.TypeFloat}})
}

func TestPinsThatAreRefused(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,capacity,day\n1,2.0,9223372036854775809,1850-01-01\n",
		files.ReadOptions{}).Network
	for _, c := range []struct {
		format files.Format
		types  files.ColumnTypes
		says   []string
	}{
		{files.CSV, files.ColumnTypes{"capacty": flow.TypeFloat}, says(`did you mean "capacity"?`)},
		{files.CSV, files.ColumnTypes{"capacity": "flaot"}, says(`did you mean "float"?`)},
		{files.CSV, files.ColumnTypes{"capacity": "double"}, says(`did you mean "float"?`)},
		{files.CSV, files.ColumnTypes{"capacity": "decimal(12"}, says(`"decimal(12,2)"`)},
		{files.CSV, files.ColumnTypes{"to": flow.TypeInteger}, says(`"2.0"`)},
		{files.Parquet, files.ColumnTypes{"capacity": flow.TypeInteger}, says("a.csv:2", "Parquet's integer")},
		{files.XLSX, files.ColumnTypes{"capacity": flow.TypeInteger}, says("a.csv:2", "a workbook's integer")},
		{files.XLSX, files.ColumnTypes{"day": flow.TypeDate}, says("a workbook's date")},
		{files.DOT, files.ColumnTypes{"from": flow.TypeInteger, "to": flow.TypeText}, says("both integer and text")},
	} {
		_, err := files.WriteTo(io.Discard, files.Output{Network: net},
			files.WriteOptions{Format: c.format, Types: &c.types})
		wantRefusal(t, err, c.says...)
	}
}

func TestAPlainTableCanBePinned(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.parquet")
	table := &files.Table{Header: []string{"n", "none"}, Rows: [][]string{{"3", ""}}}
	types := &files.ColumnTypes{"n": flow.Decimal(5, 1), "none": flow.TypeDuration}
	if err := files.WriteTable(path, table, files.TableOptions{Types: types}); err != nil {
		t.Fatal(err)
	}
	read, err := files.ReadColumns(path, files.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "table", typesAndCells(*read.Table), "decimal(5,1)[3] duration[]")
}

func TestTheCellsOfAMatrixCanBePinned(t *testing.T) {
	options := files.WriteOptions{Layout: files.Matrix, Types: &files.ColumnTypes{"cost": flow.TypeFloat}}
	for given, want := range map[string]string{
		",a,b\nx,1,2\ny,3,\n": ",a,b\nx,1.0,2.0\ny,3.0,\n", "-,2\n3,-\n": "-,2.0\n3.0,-\n",
	} {
		net := mustRead(t, "a.csv", given, files.ReadOptions{Layout: files.Matrix}).Network
		wantEqual(t, "matrix", written(t, net, options), want)
	}
}

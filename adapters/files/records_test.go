package files_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

const pipesAndJunctions = `{"title": "Spring", "source": "survey",
 "junctions": [{"id": "a", "supply": 2}, {"id": "b", "demand": 2}],
 "pipes": [{"Origin": "a", "Destination": "b", "cost": 0.1}]}`

var nodesInJSON = files.ReadOptions{NodesName: "nodes.json"}

func TestRecords(t *testing.T) {
	const arc = `{"from": "a", "to": "b", "cap": 4}`
	runCases(t, "net.json", []readCase{
		{
			name: "bare", text: "[" + arc + `, {"to": "c", "cap": "inf", "from": "b"}]`,
			want: "a>b 0..4 $0; b>c 0..inf $0",
		},
		{name: "nodes beside", text: pipesAndJunctions, want: "a>b 0..inf $0.1 | a=2 b=-2"},
		{name: "edges", text: `{"directed": false, "nodes": ["a", "b"], "edges": [` + arc + "]}", want: "a-b 0..4 $0"},
		{name: "undirected", text: `{"undirected": true, "pipes": [` + arc + "]}", want: "a-b 0..4 $0"},
		{
			name: "undirected in words", text: `{"undirected": "yes", "pipes": [` + arc + "]}",
			says: says("neither true"),
		},
		{name: "empty links beside", text: `{"links": [], "pipes": [` + arc + "]}", want: "a>b 0..4 $0"},
		{
			name: "places beside", text: `{"sites": [{"name": "b", "x": 1}], "pipes": [` + arc + "]}",
			want: "a>b 0..4 $0",
		},
		{
			name: "ids as doubles", text: `[{"u": 1.0, "v": 2}, {"u": 2e0, "v": 1}]`,
			want: "1>2 0..inf $0; 2>1 0..inf $0",
		},
		{
			name: "ends of other names", text: `{"nodes": [{"id": 1}], "legs": [{"a": 1, "b": 2.0}]}`,
			options: files.ReadOptions{Columns: map[string]string{"from": "a", "to": "b"}}, want: "1>2 0..inf $0",
		},
		{
			name: "two lists of arcs", text: `{"roads": [` + arc + "],\n" + `"rails": [` + arc + "]}",
			says: says("net.json:2", `"roads", "rails"`, "sheet"),
		},
		{
			name: "one of them chosen", text: `{"roads": [` + arc + `], "rails": [{"from": 1, "to": 2}]}`,
			options: files.ReadOptions{Dialect: files.Dialect{Sheet: "rails"}}, want: "1>2 0..inf $0",
		},
		{
			name: "arcs beside the arcs", text: `{"arcs": [` + arc + `], "rails": [` + arc + "]}",
			want: "a>b 0..4 $0", says: says(`"rails" is not used`),
		},
		{
			name: "supplies in a map", text: `{"supply": {"a": 1}, "pipes": [` + arc + "]}",
			want: "a>b 0..4 $0", says: says(`"supply" is not used`),
		},
		{
			name: "a nested capacity", text: `[{"from": 1, "to": 2, "data": {"capacity": 3}}]`,
			want: "1>2 0..inf $0", says: says(`"capacity" is not used`, `"data"`),
		},
		{
			name: "nodes from another file", text: pipesAndJunctions, options: nodesInJSON,
			nodes: `[{"node": "a", "supply": 5}]`, want: "a>b 0..inf $0.1 | a=5 b=-2",
		},
		{
			name: "a bad cell", text: "[" + arc + ",\n" + `{"from": 1, "to": 2, "cap": "x"}]`,
			says: says("net.json:2", "x"),
		},
		{name: "a name twice", text: `[{"from": 1, "to": 2, "to": 3}]`, says: says("net.json:1", "twice")},
		{name: "cut short", text: "[" + arc, says: says("cut short")},
		{name: "lists for rows", text: `[["a", "b", 4]]`, says: says("no list of records")},
		{name: "pandas by columns", text: `{"from": {"0": "a"}, "to": {"0": "b"}}`, says: says(`orient="records"`)},
		{
			name: "a solution file",
			text: `{"status": "optimal", "arcs": [{"from": "a", "to": "b", "flow": 1}], "certificate": {}}`,
			says: says("solution file"),
		},
	})
	runCases(t, "net.txt", []readCase{{name: "brackets", text: "[From],[To]\na,b\n", want: "a>b 0..inf $0"}})
}

func TestRecordsStateTheirTerminals(t *testing.T) {
	net := mustRead(t, "a.json", `{"source": "s", "sink": "t", "pipes": [{"from": "s", "to": "t", "cap": 1}]}`,
		files.ReadOptions{}).Network
	wantEqual(t, "problem", fmt.Sprintf("%s %v %v", net.Problem, net.Sources, net.Sinks), "max-flow [0] [1]")
}

func TestJSONLines(t *testing.T) {
	const arc = `{"source": "a", "target": "b", "cost": 1}`
	runCases(t, "net", []readCase{
		{name: "one line", text: arc, want: "a>b 0..inf $1"},
		{
			name: "blank lines and jq's layout", text: arc + "\r\n\r\n{\n" + arc[1:],
			want: "a>b 0..inf $1; a>b 0..inf $1",
		},
		{
			name: "nodes", text: arc, options: nodesInJSON,
			nodes: `{"id": "a", "supply": 1}` + "\n" + `{"id": "b"}`, want: "a>b 0..inf $1 | a=1",
		},
		{name: "a broken line", text: arc + "\n" + arc + "\n{oops}\n", says: says("net:3")},
	})
	runCases(t, "net.ndjson", []readCase{
		{name: "a list inside", text: `{"u": 1, "v": 2, "stops": [{"at": 3}]}`, want: "1>2 0..inf $0"},
	})
}

func TestRecordsAreStrictJSON(t *testing.T) {
	out := files.Output{Network: mustRead(t, "a.csv", "from,to,cap,note\n1,2,inf,\n2,3,0.10,\"a\nb\"\n",
		files.ReadOptions{}).Network}
	const first, second = `{"from": "1", "to": "2", "cap": "inf", "note": null}`,
		`{"from": "2", "to": "3", "cap": 0.1, "note": "a\nb"}`
	text, _ := mustWrite(t, out, files.WriteOptions{Format: files.Records})
	wantEqual(t, "records", text, "[\n"+first+",\n"+second+"\n]\n")
	text, _ = mustWrite(t, out, files.WriteOptions{Name: "a.jsonl"})
	wantEqual(t, "lines", text, first+"\n"+second+"\n")
}

func TestRecordsReadBack(t *testing.T) {
	nodes := filepath.Join(t.TempDir(), "nodes")
	for _, format := range []files.Format{files.Records, files.JSONLines} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			net := drawNetwork(t)
			net.Problem, net.Sources, net.Sinks = flow.MinCost, nil, nil
			net.SupplyAtMost, net.DemandAtMost = false, false
			text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format, Table: files.Nodes})
			if err := os.WriteFile(nodes, []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
			text, _ = mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format, Table: files.Arcs})
			wantEqual(t, text, whole(mustRead(t, "net", text, files.ReadOptions{Nodes: nodes}).Network), whole(net))
		}))
	}
}

func TestRecordsAsAPlainTable(t *testing.T) {
	for _, text := range []string{
		`{"runs": [{"name": "winter", "toll": 1.50},` + "\n" + `{"toll": "inf"}]}`,
		`{"name": "winter", "toll": 1.50}` + "\n" + `{"toll": "inf"}`,
	} {
		got, err := files.ReadTable(tempFile(t, "t.json", text), files.TableOptions{})
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, text, fmt.Sprintf("%q %q %v", got.Header, got.Rows, got.Lines),
			`["name" "toll"] [["winter" "1.50"] ["" "inf"]] [1 2]`)
	}
}

package files_test

import (
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestKeysNameEdgesInDOT(t *testing.T) {
	runCases(t, "net.gv", []readCase{
		{
			name: "a repeat updates", text: "digraph { a -> b [key=k, cap=5, cost=1]\na -> b [key=k, cap=7] }",
			want: "a>b 0..7 $1", says: says("net.gv:2", `"k"`, "line 1"),
		},
		{
			name: "either way round", text: "graph { a -- b [key=0, cap=5]; b -- a [key=0, cap=7] }",
			want: "a-b 0..7 $0", says: says("updates"),
		},
		{
			name: "other keys and other ends",
			text: "digraph { a -> b [key=0, cap=1]; a -> b [key=1, cap=2]; b -> a [key=0, cap=3]; a -> b [cap=4] }",
			want: "a>b 0..1 $0; a>b 0..2 $0; b>a 0..3 $0; a>b 0..4 $0",
		},
		{name: "a default", text: "digraph { edge [key=k, cap=1]; a -> b; a -> b }", want: "a>b 0..1 $0; a>b 0..1 $0"},
		{
			name: "our own file",
			text: `digraph { problem="max-flow"; a -> b [key=k, cap=5]; a -> b [key=k, cap=7] }`,
			want: "a>b 0..5 $0; a>b 0..7 $0",
		},
	})
}

func TestAColumnCalledKeyMergesNoArcs(t *testing.T) {
	for rows, isRenamed := range map[string]bool{
		"s,t,5,A\ns,t,7,A\n": true, "s,t,5,\ns,t,7,0\n": true, "s,t,5,A\ns,t,7,B\nt,s,1,A\n": false,
	} {
		net := mustRead(t, "a.csv", "from,to,capacity,key\n"+rows, files.ReadOptions{}).Network
		for _, format := range []files.Format{files.DOT, files.NodeLink} {
			text, warnings := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
			if strings.Contains(text, "key_2") != isRenamed || strings.Contains(warnings, "key_2") != isRenamed {
				t.Errorf("%q is written as %s with the warnings %q", rows, text, warnings)
			}
			again := mustRead(t, "net", text, files.ReadOptions{})
			wantEqual(t, text, brief(again.Network)+joined(again.Warnings), brief(net))
		}
	}
}

func TestEndsOfNodeLinkJSON(t *testing.T) {
	graph := func(nodes, list, arcs string) string {
		return `{"directed": true, "nodes": [` + nodes + "],\n\"" + list + `": [` + arcs + `]}`
	}
	const first, second = `{"source": 0, "target": 1}`, `{"source": 1, "target": 2}`
	runCases(t, "net.json", []readCase{
		{
			name: "places", text: graph(`{"id": "s", "capacity": 1}, {"id": [0, 1]}`, "links", first),
			want: "s>[0,1] 0..inf $0 | s<1",
		},
		{
			name: "places among numbers", text: graph(`{"id": 1}, {"id": 2}, {"id": 3}`, "links", first+","+second),
			want: "1>2 0..inf $0; 2>3 0..inf $0", says: says("net.json:2", "places"),
		},
		{
			name: "both fit in the old form", text: graph(`{"id": 1}, {"id": 0}`, "links", first),
			want: "0>1 0..inf $0", says: says("taken as an id"),
		},
		{name: "both fit in the new form", text: graph(`{"id": 1}, {"id": 0}`, "edges", first), want: "0>1 0..inf $0"},
		{
			name: "whole nodes", want: "s>t 0..inf $0",
			text: graph(`{"id": "s"}, {"id": "t"}`, "links", `{"source": {"x": 1, "id": "s"}, "target": {"id": "t"}}`),
		},
		{name: "both agree", text: graph(`{"id": 0}, {"id": 1}`, "links", first), want: "0>1 0..inf $0"},
		{
			name: "names",
			text: graph(`{"name": "a", "cap": 2}, {"name": "b"}`, "links", `{"source":"a","target":"b"}`),
			want: "a>b 0..inf $0 | a<2",
		},
		{
			name: "a key twice",
			text: graph("", "edges", `{"source": 0, "target": 1, "key": 0}, {"source": 0, "target": 1, "key": 0}`),
			want: "0>1 0..inf $0; 0>1 0..inf $0", says: says("edge 2", "NetworkX would merge"),
		},
		{
			name: "an edge both ways in a simple graph",
			text: `{"directed": false, "multigraph": false, "links": [` + first + `, {"source": 1, "target": 0}]}`,
			want: "0-1 0..inf $0; 1-0 0..inf $0", says: says("multigraph"),
		},
		{
			name: "another list", text: `{"directed": true, "demands": [{"id": 1}], "edges": [` + first + `]}`,
			want: "0>1 0..inf $0", says: says(`"demands" is not used`),
		},
	})
}

func TestKeysOfGraphMLShareIDs(t *testing.T) {
	graph := func(keys string) string {
		return "<graphml>" + keys + `<graph><node id="a"><data key="k">3</data></node><node id="b"/>` +
			`<edge source="a" target="b"><data key="k">1.5</data></edge></graph></graphml>`
	}
	const supply, cost = `<key id="k" for="node" attr.name="supply"/>`, `<key id="k" for="edge" attr.name="cost"`
	runCases(t, "net.graphml", []readCase{
		{name: "nodes and edges", text: graph(supply + cost + "/>"), want: "a>b 0..inf $1.5 | a=3"},
		{name: "all", text: graph(`<key id="k" attr.name="cost"/>` + supply), want: "a>b 0..inf $1.5 | a=3"},
		{
			name: "once for each type",
			text: graph(supply + cost + ` attr.type="long"/>` + cost + ` attr.type="double"/>`),
			want: "a>b 0..inf $1.5 | a=3",
		},
		{name: "two meanings", text: graph(cost + `/><key id="k" for="edge" attr.name="cap"/>`), says: says("twice")},
	})
}

func TestDIMACSThatOthersRefuse(t *testing.T) {
	for text, want := range map[string]string{
		"p max 3 1\nn 1 s\nn 2 s\nn 3 t\na 1 3 5\n": "refuse several sources",
		"p min 2 1\na 1 2 -1 5 1\n":                 "refuse negative lower bounds",
		"p max 2 1\nn 1 s\nn 2 t\na 1 2 0.5\n":      "",
	} {
		out := files.Output{Network: mustRead(t, "a", text, files.ReadOptions{}).Network}
		_, warnings := mustWrite(t, out, files.WriteOptions{Format: files.DIMACS})
		_, got, _ := strings.Cut(warnings, "of DIMACS ")
		wantEqual(t, text, got, want)
	}
}

package files_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/penstock-flow/penstock/adapters/files"
)

func TestDIMACS(t *testing.T) {
	padding := strings.Repeat("c so that the fast path has room to read ahead\n", 3)
	runCases(t, "net.dat", []readCase{
		{
			name: "min", text: "c hello\r\np min 3 2\r\n\r\na 1 2 0 -1 4\r\nn 1 5\r\na\t2  3 -9 -1 0.5\r\nn 3 -5",
			want: "1>2 0..inf $4; 2>3 -9..-1 $0.5 | 1=5 3=-5",
		},
		{name: "max",
			text: "p max 2 3\nn 1 s\nn 2 t\na 1 2 -1\na 1 2 1234567890123456\na 2 1 99999999999999999999\n" + padding,
			want: "1>2 0..inf $0; 1>2 0..1234567890123456 $0; 2>1 0..99999999999999999999 $0"},
		{name: "asn", text: "p asn 2 1\nn 1\na 1 2 -12345678\n" + padding, want: "1>2 0..1 $-12345678 | 1=1 2=-1"},
		{name: "long comments", text: strings.Repeat(padding, 3000) + "p max 2 1\na 1 2 3", want: "1>2 0..3 $0"},
		{name: "comments in any encoding", text: "c \xcc\xee\xf1\xea\xe2\xe0\np max 2 1\na 1 2 3", want: "1>2 0..3 $0"},
		{name: "cut short", text: "p max 3 3\na 1 2 5\n", says: says("net.dat:1", "cut short")},
		{name: "too many arcs", text: "p max 3 1\na 1 2 5\nc\na 1 2 5\n", says: says("net.dat:4")},
		{
			name: "node out of range", text: "p max 3 2\na 1 4 5\na 0 1 5\n" + padding,
			says: says(`:2: the node "4"`, `:3: the node "0"`),
		},
		{name: "word", text: "p max 3 1\na 1 2 5x\n" + padding, says: says(":2:", "5x")},
		{name: "wrong shape", text: "p min 3 1\na 1 2 5\n", says: says(":2:", "LOWER CAPACITY COST")},
		{name: "node twice", text: "p min 2 0\nn 1 1\nn 1 2\n", says: says(":3:", "twice")},
		{name: "other problem", text: "p sp 3 1\n", says: says(`"sp"`)},
		{
			name: "no problem line", text: "c\n",
			options: files.ReadOptions{Format: files.DIMACS}, says: says("no problem line"),
		},
		{name: "a billion", text: "p max 1000000000 1\n", says: says("net.dat:1", "billion")},
		{
			name: "far more nodes", text: "p min 999999999 1\nn 999999999 2\na 999999999 7 0 5 1\n",
			want: "999999999>7 0..5 $1 | 999999999=2", says: says("left out"),
		},
		{
			name: "terminals in vain", text: "p min 2 1\na 1 2 0 1 1\n",
			options: files.ReadOptions{Sources: []string{"1"}}, want: "1>2 0..1 $1", says: says("problem: max-flow"),
		},
	})
}

func TestNodeLink(t *testing.T) {
	graph := func(edges string) string {
		return `{"directed": true, "nodes": [{"id": 0, "demand": -1}, {"id": "\u00e9\ud83d\ude00"}],` +
			"\n" + `"links": [` + edges + `]}`
	}
	runCases(t, "net.json", []readCase{
		{
			name: "infinity", text: graph(`{"source": 0.0, "target": "é😀", "capacity": Infinity, "weight": "1.125"}`),
			want: "0>é😀 0..inf $1.125 | 0=1",
		},
		{
			name: "undirected", text: `{"edges": [{"source": [0, 1], "target": 1}], "directed": false}`,
			want: "[0,1]-1 0..inf $0",
		},
		{
			name: "direction unsaid", text: `{"edges": [{"source": 0, "target": 1}]}`,
			want: "0>1 0..inf $0", says: says("directed"),
		},
		{
			name: "unlisted node", text: graph(`{"source": 0, "target": 5, "cost": 1}`),
			want: "0>5 0..inf $1 | 0=1", says: says(`"5"`),
		},
		{name: "not a number", text: graph(`{"source": 0, "target": 0, "cost": NaN}`), says: says("net.json:2", "NaN")},
		{name: "no target", text: graph(`{"source": 0}`), says: says("net.json:2", "blank")},
		{name: "key twice", text: graph(`{"source": 0, "target": 0, "cost": 1, "cost": 2}`), says: says("twice")},
		{name: "last comma", text: graph(`{"source": 0, "target": 0},`), says: says("net.json:2", "comma")},
		{name: "cut short", text: graph("")[:40], says: says("cut short")},
		{name: "deep", text: `{"graph": ` + strings.Repeat("[", 1e6), says: says("nested")},
		{name: "other JSON", text: `{"a": 1}`, says: says("node-link")},
		{name: "solution", text: `{"version": 1, "status": "optimal", "certificate": {}}`, says: says("solution file")},
	})
}

func TestGraphML(t *testing.T) {
	graph := func(body string) string {
		return `<graphml><key id="c" for="edge" attr.name="capacity" attr.type="double"><default>7</default></key>` +
			`<key id="y" for="node" yfiles.type="nodegraphics"/><graph edgedefault="undirected"><node id="é">` +
			`<data key="y"><shape/></data></node>` +
			"\n" + body + "</graph></graphml>"
	}
	const loop = `<edge source="é" target="é"/>`
	runCases(t, "net.graphml", []readCase{
		{name: "defaults and directions",
			text: graph(`<edge source="é" target="b"/><edge source="b" target="é" directed="true">` +
				`<data key="c"> 1.5 </data></edge><node id="b"/>`),
			want: "é-b 0..7 $0; b>é 0..1.5 $0"},
		{
			name: "nested",
			text: graph(`<node id="n"><graph edgedefault="directed"><node id="m"/><edge source="m" target="é"/>` +
				`</graph></node>`), want: "m>é 0..7 $0",
		},
		{
			name: "declared encoding", text: encoded(charmap.Macintosh,
				`<?xml version="1.0" encoding="macintosh"?>`+graph(loop)), want: "é-é 0..7 $0",
		},
		{
			name: "unit", text: graph(`<edge source="é" target="é"><data key="c">10Gbps</data></edge>`),
			says: says("net.graphml:2", "10Gbps"),
		},
		{
			name: "undeclared key", text: graph(`<node id="b"><data key="z">1</data></node>`),
			says: says("net.graphml:2", `"z"`),
		},
		{name: "hyperedge", text: graph("<hyperedge/>"), says: says("hyperedge")},
		{
			name: "entities are not expanded",
			text: `<!DOCTYPE g [<!ENTITY e "x">]>` + graph(`<node id="&e;"/>`), says: says("entity"),
		},
		{name: "cut short", text: strings.TrimSuffix(graph(loop), "</graph></graphml>"), says: says("broken")},
		{name: "other XML", text: "<html><p/></html>", says: says("not GraphML")},
	})
}

func TestDOT(t *testing.T) {
	runCases(t, "net", []readCase{
		{
			name: "chain",
			text: "/* hi */ DiGraph g {\n# line\na:p:n -> b -> \"c\" + \"d\" [cap=1e-2] [cost=-.5] // end\n}",
			want: "a>b 0..0.01 $-0.5; b>cd 0..0.01 $-0.5",
		},
		{name: "strict", text: "strict graph { a -- b [cap=1, cost=3]; b -- a [cap=2] }", want: "a-b 0..2 $3"},
		{name: "parallel", text: "digraph { a->b; a->b }", want: "a>b 0..inf $0; a>b 0..inf $0"},
		{name: "defaults keep to their scope",
			text: "digraph { edge [cost=1]; x; node [supply=2]; subgraph s { edge [cost=5]; node [supply=-2]; " +
				"x -> y } x -> z }",
			want: "x>y 0..inf $5; x>z 0..inf $1 | y=-2 z=2"},
		{name: "subgraphs as ends", text: "digraph { subgraph s {a {b} a} subgraph s {} -> {c; <<i>d</i>>} }",
			want: "a>c 0..inf $0; a><i>d</i> 0..inf $0; b>c 0..inf $0; b><i>d</i> 0..inf $0"},
		{
			name: "a subgraph keeps its defaults",
			text: "digraph { subgraph s { edge [cap=5] } edge [cost=2, cap=1]; subgraph s { a -> b } }",
			want: "a>b 0..5 $2",
		},
		{
			name: "names hold within their parent",
			text: "digraph { subgraph p { subgraph s {c} } subgraph q { a -> subgraph s {b} } }", want: "a>b 0..inf $0",
		},
		{name: "dir", text: "digraph { a -> b [dir=both] }", want: "a>b 0..inf $0", says: says(`"dir" is not used`)},
		{name: "wrong joint", text: "digraph {\na -- b }", says: says("net:2", "->")},
		{name: "unit", text: "digraph {\na -> b [capacity=10Gbps] }", says: says("net:2", "10Gbps")},
		{name: "thousands without quotes", text: "digraph { a -> b [capacity=1,250] }", says: says("quotes")},
		{name: "cut short", text: "digraph { a -> b", says: says("cut short")},
		{name: "second graph", text: "digraph {} digraph {}", says: says("one graph")},
		{name: "deep", text: "digraph " + strings.Repeat("{", 1e6), says: says("nested")},
	})
}

func TestProblemInAGraphsAttributes(t *testing.T) {
	net := mustRead(t, "a.dot",
		`digraph { problem="other people's"; sources=a; sinks="[\"b\", 3]"; a -> b -> 3 [cap=1] }`,
		files.ReadOptions{}).Network
	wantEqual(t, "problem", fmt.Sprintf("%s %v %v", net.Problem, net.Sources, net.Sinks), "max-flow [0] [1 2]")
}

func TestTablesInMemory(t *testing.T) {
	arcs := &files.Table{
		Header: []string{"from", "to", "cost"}, Rows: [][]string{{"a", "b", "2"}}, File: "plan.yaml", Lines: []int{7},
	}
	in, err := files.FromTables(arcs,
		&files.Table{Header: []string{"id", "demand"}, Rows: [][]string{{"b", "3"}}}, files.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "network", brief(in.Network), "a>b 0..inf $2 | b=-3")
	wantEqual(t, "columns", fmt.Sprint(in.Columns), "[{from from } {to to } {cost cost } {id id } {demand demand }]")
	arcs.Rows[0][2] = "two"
	_, err = files.FromTables(arcs, nil, files.ReadOptions{})
	wantRefusal(t, err, "plan.yaml:7", "two")
}

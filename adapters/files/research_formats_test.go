package files_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func between(source, sink string) files.ReadOptions {
	return files.ReadOptions{Sources: []string{source}, Sinks: []string{sink}}
}

const networkxGML = `graph [
  directed 1
  node [ id 0 label "K&#246;ln &amp; R&D" pos 1.5 pos -2 ]
  node [ id 1 label "b" graphics [ x 1 fill "#fff" ] ]
  edge [ source 0 target 1 capacity +INF weight 1.E-07 tags "_networkx_list_start" tags "x" ]
]`

const zooGML = `# a comment
Creator "Topology Zoo Toolset"
graph [
  node [ id 0 label "None" ] node [ id 1 label "None" ]
  edge [ source 0 target 1 id "e1" cap 2500000000.0 ] edge [ source 1 target 0 cap 1 ]
]`

func TestGML(t *testing.T) {
	const shifted = `graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]
		edge [ source 0 target 1 cap 5 ] ]`
	const named = `graph [ node [ id 7 label "a" ] node [ id 9 label "b" ] edge [ source 7 target 9 cap 5 ] ]`
	byID := between("1", "2")
	byID.Columns = map[string]string{"id": "id"}
	runCases(t, "net", []readCase{
		{name: "NetworkX", text: networkxGML, want: "Köln & R&D>b 0..inf $0.0000001"},
		{name: "labels that repeat", text: zooGML, want: "0-1 0..2500000000 $0; 1-0 0..1 $0"},
		{
			name: "igraph", text: "Creator \"igraph\"\nVersion 1\ngraph\n[\ndirected 1\nnode [ id 0 name \"s\" ]\n" +
				"edge [ source 0 target 0 capacity Inf ]\n]", want: "s>s 0..inf $0",
		},
		{name: "ids that are meant", text: named, want: "7-9 0..5 $0"},
		{name: "labels that the user names", text: named, options: between("a", "b"), want: "a-b 0..5 $0"},
		{
			name: "labels that the user chooses", text: named,
			options: files.ReadOptions{Columns: map[string]string{"id": "label"}}, want: "a-b 0..5 $0",
		},
		{name: "only ids fit", text: shifted, options: between("0", "1"), want: "0-1 0..5 $0"},
		{name: "both fit", text: shifted, options: between("1", "2"), want: "1-2 0..5 $0", says: says("id: label")},
		{name: "ids that the user chooses", text: shifted, options: byID, want: "0-1 0..5 $0"},
		{name: "unknown end", text: strings.Replace(shifted, "target 1", "target 8", 1), says: says("net:2", `"8"`)},
		{name: "no target", text: "graph [\nedge [ source 1 ] ]", says: says("net:2", "one target")},
		{
			name: "capacity twice", text: "graph [\nedge [ source 1 target 2 cap 1 cap 2 ] ]",
			says: says("net:2", "[1,2]"),
		},
		{name: "bad direction", text: "graph [ directed yes ]", says: says("neither 0 nor 1")},
		{name: "cut short", text: named[:len(named)-1], says: says("cut short")},
		{name: "second graph", text: named + named, says: says("second graph")},
		{name: "deep", text: "graph [" + strings.Repeat("a [", 1e5), says: says("nested")},
	})
	net := mustRead(t, "net", networkxGML, files.ReadOptions{}).Network
	wantEqual(t, "attributes", extras(net.NodeTable)+extras(net.ArcTable),
		`graphics[1]={"x":1,"fill":"#fff"};pos[0]=[1.5,-2];tags[0]=["x"];`)
}

const lemonLGF = `# by LEMON
@nodes
coords	label
(0,0)	0
(1,2)	"K\303\266ln \"2\""
@arcs roads
		label	capacity
0	"K\303\266ln \"2\""	0	16
@attributes
source 0
target "K\303\266ln \"2\""
caption "A test"
`

func TestLGF(t *testing.T) {
	runCases(t, "net", []readCase{
		{name: "LEMON", text: lemonLGF, want: `0>Köln "2" 0..16 $0`},
		{name: "no maps", text: "@arcs\n\t\t-\na b\n", want: "a>b 0..inf $0"},
		{name: "edges and arcs", text: "@edges\ncap\na b 1\n@arcs\ncap\nb c 2\n", want: "a-b 0..1 $0; b>c 0..2 $0"},
		{name: "maps for each way", text: "@edges\n+cap cost -cap\na b 1 5 2\n", want: "a>b 0..1 $5; b>a 0..2 $5"},
		{
			name: "bipartite",
			text: "@red_nodes\nlabel supply\na 1\n@blue_nodes\nsupply label\n-1 b\n@arcs\ncost\na b 3\n",
			want: "a>b 0..inf $3 | a=1 b=-1",
		},
		{
			name: "another section", text: "@arcs\n-\na b\n@more\n\"\n",
			want: "a>b 0..inf $0", says: says("net:4", "@more"),
		},
		{name: "an amount", text: "@arcs\n-\na b\n@attributes\nsupply 4\n", want: "a>b 0..inf $0", says: says("net:5")},
		{name: "no header", text: "@arcs\n1 2 5\n2 3 5\n", says: says("net:3", "line 2")},
		{name: "no label", text: "@nodes\nid\n1\n", says: says("net:2", `"label"`)},
		{name: "arcs twice", text: "@arcs a\n-\n@arcs b\n", says: says("net:3", "second section")},
		{name: "unknown source", text: "@arcs\ncap\na b 1\n@attributes\nsource z\n", says: says(`"z" is not a node`)},
		{name: "open quote", text: "@arcs\n-\na \"b\\\n", says: says("net:3", "quote")},
	})
	net := mustRead(t, "net", lemonLGF, files.ReadOptions{}).Network
	wantEqual(t, "problem", fmt.Sprintf("%s %v %v", net.Problem, net.Sources, net.Sinks), "max-flow [0] [1]")
}

const zonedTNTP = "<NUMBER OF ZONES> 3\t\t\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\n" +
	"~ \tInit node \tTerm node \tCapacity (veh/h)\tFree Flow Time \t;\n" +
	"\t1\t2\t9\t1\t;\n~ a remark\n\t2\t3\t9\t1;\n 1 4  2.5e3 7 ~ another\n"

func TestTNTP(t *testing.T) {
	const arcs = "1>2 0..9 $0; 2>3 0..9 $0; 1>4 0..2500 $0"
	sending := between("1", "3")
	sending.Amount, sending.Defaults = new(exact.Int(2)), map[string]string{"cost": "0"}
	const links = "<NUMBER OF LINKS> 1\n<END OF METADATA>\n"
	runCases(t, "net.tntp", []readCase{
		{name: "zones", text: zonedTNTP, options: between("1", "3"), want: arcs + " | 2<0"},
		{
			name: "zones with supplies", text: zonedTNTP, nodes: "id,supply\n1,5\n3,-5\n",
			options: files.ReadOptions{Defaults: map[string]string{"cost": "0"}},
			want:    arcs + " | 1=5 1<5 3=-5 3<5 2<0",
		},
		{name: "zones with an amount", text: zonedTNTP, options: sending, want: arcs + " | 2<0"},
		{name: "zones without a problem", text: zonedTNTP, want: arcs, says: says("net.tntp:2", "left open")},
		{name: "no header", text: links + "1 2 3 4 5;", want: "1>2 0..3 $0"},
		{name: "another order", text: links + "~ from to length capacity ;\n1 2 3 4 ;", want: "1>2 0..4 $0"},
		{name: "names with spaces", text: links + "~ Init node Term node Capacity\n1 2 3 4 5 ;", want: "1>2 0..3 $0"},
		{name: "more links", text: links + "1 2 3;\n2 1 3;", want: "1>2 0..3 $0; 2>1 0..3 $0", says: says("has 2")},
		{name: "cut short", text: links, says: says("net.tntp:1", "cut short")},
		{name: "a short link", text: links + "1 2 3 4;\n1 2 3;", says: says("net.tntp:4", "3 fields")},
		{name: "trips", text: "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 6.0\n", says: says("trips", "_net.tntp")},
		{
			name: "nodes", text: links + "1 2 3;", nodes: "Node\tX\tY\t;\n1\t-96.7\t43.6\t;\n",
			options: files.ReadOptions{NodesName: "town_node.tntp", Sources: []string{"1"}}, want: "1>2 0..3 $0",
		},
	})
}

const banner = "%%MatrixMarket matrix "

func TestMatrixMarket(t *testing.T) {
	maxFlow := files.ReadOptions{Problem: flow.MaxFlow}
	const symmetric = banner + "coordinate real symmetric\n"
	const pattern = banner + "coordinate pattern general\n2 2 1\n1 2\n"
	runCases(t, "net", []readCase{
		{
			name: "a capacity of 0", text: banner + "Coordinate INTEGER general\n%\n\n3 3 2\n1 2 0\n2 3 4\n",
			options: between("1", "3"), want: "2>3 0..4 $0",
		},
		{
			name: "costs down the columns", text: banner + "array real general\n2 2\n0\n1.5D+01\ninf\n.5\n",
			want: "1>1 0..inf $0; 2>1 0..inf $15; 2>2 0..inf $0.5",
		},
		{name: "blanks", text: banner + "array real general\n2 2\nnan\n3\nNaN\nnan\n", want: "2>1 0..inf $3"},
		{
			name: "zeros for no arc", text: banner + "array real symmetric\n3 3\ninf\n0\n0\ninf\n5\ninf\n",
			want: "2>1 0..inf $0; 1>2 0..inf $0; 3>1 0..inf $0; 1>3 0..inf $0; 3>2 0..inf $5; 2>3 0..inf $5",
			says: says("net:2", "many values are 0"),
		},
		{name: "symmetric", text: symmetric + "2 2 1\n2 1 3\n", options: maxFlow, want: "2>1 0..3 $0; 1>2 0..3 $0"},
		{
			name: "symmetric and undirected", text: symmetric + "2 2 1\n2 1 3\n",
			options: files.ReadOptions{Problem: flow.MaxFlow, Undirected: true}, want: "2-1 0..3 $0",
		},
		{
			name: "a symmetric array", text: banner + "array real symmetric\n2 2\n0\n3\n4\n", options: maxFlow,
			want: "2>1 0..3 $0; 1>2 0..3 $0; 2>2 0..4 $0",
		},
		{
			name: "a skew array", text: banner + "array real skew-symmetric\n2 2\n3\n",
			want: "2>1 0..inf $3; 1>2 0..inf $-3",
		},
		{
			name: "said to be a matrix", text: symmetric + "2 2 1\n2 2 3\n",
			options: files.ReadOptions{Layout: files.Matrix}, want: "2>2 0..inf $3",
		},
		{name: "pattern", text: pattern, options: maxFlow, want: "1>2 0..1 $0", says: says("taken as 1")},
		{
			name: "pattern with a default", text: pattern, want: "1>2 0..7 $0",
			options: files.ReadOptions{Problem: flow.MaxFlow, Defaults: map[string]string{"capacity": "7"}},
		},
		{
			name: "not square", text: banner + "coordinate real general\n1 2 1\n1 1 3\n",
			want: "r1>c1 0..inf $3", says: says("net:2", "c1 to c2"),
		},
		{
			name: "far more nodes", text: banner + "coordinate real general\n99999 99999 1\n1 2 3\n",
			options: between("1", "99999"), want: "1>2 0..3 $0", says: says("left out"),
		},
		{
			name: "a repeat", text: banner + "coordinate real general\n2 2 2\n1 2 3\n1 2 4\n",
			want: "1>2 0..inf $3; 1>2 0..inf $4", says: says("net:4", "line 3"),
		},
		{name: "both triangles", text: symmetric + "2 2 2\n2 1 3\n1 2 3\n", says: says("net:4", "one triangle")},
		{name: "counted from 0", text: symmetric + "2 2 1\n1 0 3\n", says: says("net:3", "1 to 2")},
		{name: "cut short", text: symmetric + "2 2 2\n2 1 3\n", says: says("net:2", "cut short")},
		{name: "too many", text: symmetric + "2 2 0\n2 1 3\n", says: says("net:3", "one more")},
		{name: "no number", text: symmetric + "2 2 1\n2 1 x\n", says: says("net:3", `"x"`)},
		{name: "complex", text: banner + "coordinate complex general\n", says: says("net:1", `"complex"`)},
		{name: "a billion", text: symmetric + "1000000000 1 1\n", says: says("billion")},
	})
}

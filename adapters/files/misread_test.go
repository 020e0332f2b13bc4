package files_test

import (
	"fmt"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestBothDirectionsInOneRow(t *testing.T) {
	const header = "from,to,capacity,reverse capacity,cost,reverse cost\n"
	runCases(t, "a.csv", []readCase{
		{name: "both", text: header + "a,b,6,2,1,3\n", want: "a>b 0..6 $1; b>a 0..2 $3"},
		{
			name: "negative capacities", text: header + "a,b,6,-1,1,-1\nb,c,-5,2,-1,4\n",
			want: "a>b 0..6 $1; c>b 0..2 $4",
		},
		{name: "blank capacity", text: header + "a,b,6,,1,\n", want: "a>b 0..6 $1"},
		{
			name: "blank cost", text: header + "a,b,6,2,1,\n",
			want: "a>b 0..6 $1", says: says("a.csv:2", "no reverse cost"),
		},
		{
			name: "a cost of -1", text: header + "a,b,6,2,1,1\nb,c,6,2,-1,-2\n",
			want: "a>b 0..6 $1; b>a 0..2 $1; c>b 0..2 $-2",
			says: says("a.csv:3", "a cost of -1", "the cost -2 is taken as a real one"),
		},
		{name: "costs alone", text: "source,target,cost,rev_cost,cap\na,b,1,2,9\n", want: "a>b 0..9 $1; b>a 0..9 $2"},
		{
			name: "capacities alone", text: "from,to,lower,capacity,reverseCapacity,cost\na,b,1,5,7,2\n",
			want: "a>b 1..5 $2; b>a 0..7 $2",
		},
		{
			name: "closed but bound", text: "from,to,lower,cap,rev_cap\na,b,1,-1,7\n",
			says: says("a.csv:2", "lower bound 1"),
		},
		{
			name: "chosen", text: "from,to,cap,back\na,b,1,7\n",
			options: column("reverse-capacity", "back"), want: "a>b 0..1 $0; b>a 0..7 $0",
		},
		{
			name: "set aside", text: "from,to,cap,rev_cap\na,b,1,7\n",
			options: column("reverse-capacity", ""), want: "a>b 0..1 $0",
		},
		{
			name: "on edges", text: header + "a,b,6,2,1,3\n",
			options: files.ReadOptions{Undirected: true}, says: says("undirected edge"),
		},
		{
			name: "unknown name", text: "from,to,cap,Reverse lanes\na,b,1,7\n", want: "a>b 0..1 $0",
			says: says(`{reverse-capacity: "Reverse lanes"}`),
		},
		{
			name: "in a graph", text: "digraph { a -> b [capacity=1, reverse_capacity=2] }",
			options: files.ReadOptions{Format: files.DOT}, want: "a>b 0..1 $0; b>a 0..2 $0",
		},
	})
}

func TestBothDirectionsAreWrittenAsTwoRows(t *testing.T) {
	net := mustRead(t, "a.csv", "id,from,to,cost,reverse_cost\n7,a,b,1,2\n", files.ReadOptions{}).Network
	text, warnings := mustWrite(t, files.Output{Network: net}, files.WriteOptions{})
	wantEqual(t, "table", text+warnings, "id,from,to,cost,reversed\n7,a,b,1,false\n7,b,a,2,true\n")
	wantEqual(t, "line", net.ArcTable.Place(1).String(), "a.csv:2")
}

func TestColumnsThatMarkEdges(t *testing.T) {
	const mixed, arcs = "a>b 0..inf $0; b-c 0..inf $0", "a>b 0..inf $0; b>c 0..inf $0"
	runCases(t, "a.csv", []readCase{
		{name: "directed", text: "from,to,Directed\na,b,TRUE\nb,c,0\n", want: mixed},
		{name: "blank", text: "from,to,is_directed\na,b,\nb,c,no\n", want: mixed},
		{name: "Gephi", text: "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", want: mixed},
		{name: "another type", text: "from,to,type\na,b,1\nb,c,0\n", want: arcs},
		{
			name: "partly", text: "from,to,type\na,b,Mutual\nb,c,Undirected\n",
			want: arcs, says: says("a.csv:2", `"Mutual"`),
		},
		{name: "neither", text: "from,to,directed\na,b,north\nb,c,0\n", want: arcs, says: says(`"north"`)},
		{name: "set aside", text: "from,to,type\na,b,\nb,c,undirected\n", options: column("directed", ""), want: arcs},
	})
}

func TestAColumnThatWasSetAsideStaysSo(t *testing.T) {
	options := files.ReadOptions{Columns: map[string]string{"directed": "", "reverse-cost": ""}}
	net := mustRead(t, "a.csv", "from,to,directed,reverse_cost\na,b,false,4\n", options).Network
	for _, format := range []files.Format{files.XLSX, files.Parquet, files.NodeLink, files.GraphML, files.DOT} {
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
		wantEqual(t, string(format), brief(mustRead(t, "a", text, files.ReadOptions{}).Network), "a>b 0..inf $0")
	}
}

func TestGuessesThatChangeTheAnswer(t *testing.T) {
	runCases(t, "a.csv", []readCase{
		{
			name: "minutes", text: "from,to,Distance,min\na,b,9,4\n",
			want: "a>b 4..inf $0", says: says("minutes", `{lower: ""}`, "{lower: min}"),
		},
		{name: "confirmed", text: "from,to,km,min\na,b,9,4\n", options: column("lower", "min"), want: "a>b 4..inf $0"},
		{
			name: "ignored", text: "from,to,km,min\na,b,9,4\n",
			options: files.ReadOptions{Ignore: []string{"Min"}}, want: "a>b 0..inf $0",
		},
		{name: "all zero", text: "from,to,km,min\na,b,9,0\n", want: "a>b 0..inf $0"},
		{name: "min and max", text: "from,to,km,min,max\na,b,9,1,4\n", want: "a>b 1..4 $0"},
		{name: "pounds", text: "from,to,kg,lb\na,b,1,2\n", want: "a>b 2..inf $0", says: says("pounds")},
		{name: "a speed", text: "from,to,Max (km/h)\na,b,90\n", want: "a>b 0..90 $0", says: says(`in "km/h"`)},
		{name: "a mass", text: "from,to,Weight [kg]\na,b,90\n", want: "a>b 0..inf $90", says: says(`in "kg"`)},
		{
			name: "qualified", text: "from,to,Capacity (min),Max\na,b,2,9\n",
			want: "a>b 0..2 $0", says: says("{capacity: Max}"),
		},
		{name: "fixed", text: "from,to,Cost (fixed)\na,b,2\n", want: "a>b 0..inf $2", says: says(`it says "fixed"`)},
		{name: "plain units", text: "from,to,Capacity (t/min),Cost (min),Min (t)\na,b,2,9,1\n", want: "a>b 1..2 $9"},
		{
			name: "bands", text: "from,to,min,max,price\na,b,50,90,4\na,c,0,1,1\na,b,0,50,5\n",
			want: "a>b 50..90 $4; a>c 0..1 $1; a>b 0..50 $5", says: says("a.csv:4", "line 2", "bands of a tariff"),
		},
		{name: "parallel", text: "from,to,min,max\na,b,0,50\na,b,10,90\n", want: "a>b 0..50 $0; a>b 10..90 $0"},
	})
}

func TestRowsThatMayBeMisread(t *testing.T) {
	numbered := files.ReadOptions{Columns: map[string]string{"from": "a", "to": "b", "capacity": "5"}}
	runCases(t, "a.csv", []readCase{
		{
			name: "data as header", text: "a,b,5\nb,c,6\n", options: numbered,
			want: "b>c 0..6 $0", says: says("a.csv:1", "header: "),
		},
		{
			name: "nodes as header", text: "source,sink,5\nsource,sink,6\n",
			want: "source>sink 0..inf $0", says: says("looks like data"),
		},
		{name: "years as names", text: "from,to,2025\na,b,6\n", want: "a>b 0..inf $0"},
		{
			name: "past the header", text: "from,to,cap,cost,note\na,b,8,3,\na,b,1,200,2,\n",
			want: "a>b 0..8 $3; a>b 0..1 $200", says: says("a.csv:3", "more than its neighbours"),
		},
		{
			name: "within the header", text: "from,to,cap,note\na,b,8\na,b,1,200\na,b,9\n",
			want: "a>b 0..8 $0; a>b 0..1 $0; a>b 0..9 $0", says: says("a.csv:3", "more than its neighbours"),
		},
		{name: "a rare note", text: "from,to,cap,note\na,b,8\na,b,1,shut\n", want: "a>b 0..8 $0; a>b 0..1 $0"},
		{name: "all rows long", text: "from,to,cap,note\na,b,8,1,\na,b,1,2,\n", want: "a>b 0..8 $0; a>b 0..1 $0"},
		{
			name: "no name", text: "from,to,cap,\na,b,8,\na,b,1,200\n",
			want: "a>b 0..8 $0; a>b 0..1 $0", says: says("a.csv:3", "no name"),
		},
		{name: "an index", text: ",from,to\n0,a,b\n", want: "a>b 0..inf $0"},
		{
			name: "ditto marks", text: "from,to,size,cap\na,b,\",1\na,c,x,2\na,d,\",3\n",
			want: "a>b 0..3 $0", says: says("a.csv:2", "closes on line 4", "2 more rows"),
		},
		{name: "an address", text: "from,to,cap,address\na,b,1,\"1 High St,\nLeeds\"\n", want: "a>b 0..1 $0"},
	})
}

func TestTablesWithoutAHeader(t *testing.T) {
	named := files.ReadOptions{Header: []string{"from", "to", "capacity"}}
	const want = "1>2 0..5 $0; 2>3 0..6 $0"
	runCases(t, "a.txt", []readCase{
		{name: "commas", text: "1,2,5\n2,3,6\n", options: named, want: want},
		{name: "one row", text: "1;2;5", options: named, want: "1>2 0..5 $0"},
		{name: "counts", text: "3 2\n1 2 5\n2 3 6\n", options: named, want: want},
		{name: "comments", text: "# a directed graph\n% from to\n1\t2\t5\n2\t3\t6\n", options: named, want: want},
		{
			name: "a short first row", text: "7 8\n1 2 5\n2 3 6\n",
			options: named, want: want, says: says("a.txt:1", "skipped"),
		},
		{name: "more columns", text: "1,2,5,9\n2,3,6,9\n", options: named, want: want, says: says("column 4")},
		{name: "fewer columns", text: "a,b\n", options: named, says: says("2 cells", "3 columns")},
		{name: "a header after all", text: "from,to,cap\n1,2,5\n", options: named, says: says("is a header")},
		{name: "a graph", text: "digraph { a -> b }", options: named, says: says("names its own columns")},
		{name: "a fault's line", text: "1,2,5\n2,3,x\n", options: named, says: says("a.txt:2")},
		{
			name: "nodes", text: "from,to\na,b\n", nodes: "a,4\nb,-4\n", want: "a>b 0..inf $0 | a=4 b=-4",
			options: files.ReadOptions{NodesHeader: []string{"id", "supply"}, Defaults: map[string]string{"cost": "0"}},
		},
		{name: "nodes unnamed", text: "from,to\na,b\n", nodes: "a,4\nb,-4\n", says: says(`nodes-header: "id,supply"`)},
	})
}

func TestTablesAsTheyCome(t *testing.T) {
	cheapest := files.ReadOptions{Problem: flow.MinCost}
	const header, two = "from,to,capacity,cost\n", "a>b 0..5 $2; a>b 0..7 $3"
	runCases(t, "a.csv", []readCase{
		{name: "currency", text: header + "a,b,1,$2.50\na,b,1,-$1\na,b,1,\"($1,200.5)\"\na,b,1,$ -\na,b,1,0\n",
			want: "a>b 0..1 $2.5; a>b 0..1 $-1; a>b 0..1 $-1200.5; a>b 0..1 $0; a>b 0..1 $0"},
		{
			name: "currency after", text: "from;to;cost\na;b;1.200,5 €\na;b;3€\n",
			want: "a>b 0..inf $1200.5; a>b 0..inf $3",
		},
		{name: "currency code", text: header + "a,b,5,CHF 2\na,b,7,CHF 3\n", want: two},
		{name: "two currencies", text: header + "a,b,5,$2\na,b,7,£3\n", says: says("a.csv:3", "one currency")},
		{name: "two dollars", text: header + "a,b,5,US$2\na,b,7,C$3\n", says: says("a.csv:3", "one currency")},
		{name: "some bare", text: header + "a,b,5,2\na,b,7,$3\n", says: says("a.csv:3", "no currency on line 2")},
		{name: "brackets", text: header + "a,b,5,(2.5)\n", want: "a>b 0..5 $-2.5"},
		{name: "negative twice", text: header + "a,b,5,(-2)\n", says: says("not a number")},
		{name: "a list", text: header + "a,b,\"['2', '3']\",1\n", says: says("looks like a list")},
		{
			name: "totals", text: header + "a,b,5,2\na,b,7,3\n,Grand total,12,\n",
			want: two, says: says("a.csv:4", "totals"),
		},
		{name: "subtotals", text: header + "a,b,5,2\nSubtotal,,5,\na,b,7,3\n,,7,\nTotal,,12,2.5\n", want: two,
			says: says("a.csv:3", "a.csv:5", "a.csv:6")},
		{name: "no totals", text: header + "a,b,5,2\nTotal,,9,4\n", says: says("a.csv:3", `"to" is blank`)},
		{name: "a lost end", text: header + "a,b,5,2\nc,,5,2\n", says: says("a.csv:3", `"to" is blank`)},
		{name: "a node Total", text: header + "a,b,5,2\nTotal,b,5,2\n", want: "a>b 0..5 $2; Total>b 0..5 $2"},
		{name: "totals of nodes", text: header + "a,b,5,2\n", nodes: "id,supply,demand\na,9,\nb,,4\nTOTAL,9,4\n",
			want: "a>b 0..5 $2 | a=9 b=-4", says: says("nodes.csv:4", "totals")},
		{name: "other totals of nodes", text: header + "a,b,5,2\n", nodes: "id,supply\na,9\nb,-4\nTotal,7\n",
			want: "a>b 0..5 $2 | a=9 b=-4 Total=7", says: says("on no arc")},
		{name: "units", text: header + ",,t/day,€\na,b,5,2\na,b,7,3\n", want: two, says: says("a.csv:2", "units")},
		{name: "no units", text: header + "a,b,lots,free\na,b,7,3\n", says: says("a.csv:2", "not a number")},
		{name: "forbidden", text: header + "a,b,5,2\na,c,1,inf\na,b,7,3\n", options: cheapest, want: two},
		{name: "forbidden beside decimals", options: cheapest, text: header + "a,c,1,∞\na,b,1,1e-30\na,b,1,1e30\n",
			want: "a>b 0..1 $0.000000000000000000000000000001; a>b 0..1 $1000000000000000000000000000000"},
		{
			name: "all forbidden", text: header + "a,c,1,inf\n",
			nodes: "id,supply\na,1\n", want: " | a=1", says: says("no arcs"),
		},
		{name: "Neo4j", text: ":START_ID(Site),to:END_ID,:TYPE,cost:float\na,b,ROAD,2\n",
			nodes: "code:ID(Site),supply:int\na,1\nb,-1\n",
			want:  "a>b 0..inf $2 | a=1 b=-1"},
		{
			name: "commodities", text: header + "a,b,5,2\n",
			nodes: "id,SKU,supply\na,x,1\na,y,1\n", says: says("one SKU at a time"),
		},
		{
			name: "ignoring nothing", text: header + "a,b,5,2\n",
			options: files.ReadOptions{Ignore: []string{"cots"}}, says: says(`"cost"?`),
		},
	})
}

func TestUnusedColumns(t *testing.T) {
	const arcs = "from,to,cost,road,LossRate,yield,Setup (€),product,lead_time,discount\na,b,1,M1,0,1,0,x,,0\n"
	unused := func(text, nodes string, options files.ReadOptions) (names []string, warnings string) {
		options.Nodes, options.NodesName = tempFile(t, "n", nodes), "n.csv"
		names, faults := files.UnusedColumns(mustRead(t, "a.csv", text, options).Network)
		wantCodes(t, faults)
		return names, joined(faults)
	}
	names, warnings := unused(arcs, "id,supply,priority\na,1,1\nb,-1,1\n", files.ReadOptions{})
	wantEqual(t, "columns that change nothing", fmt.Sprint(names)+warnings,
		"[road LossRate yield Setup (€) product lead_time discount priority]")

	const nodes = "id,supply,priority,penalty,handling fee\na,1,1,9,2\nb,-1,2,9,2\n"
	meant := arcs + "a,b,1,M2,0.1,0.9,50,y,2,5%\n"
	_, warnings = unused(meant, nodes, files.ReadOptions{})
	wantWords(t, warnings, `a.csv:3: the column "LossRate" looks like losses`,
		"gains or losses", "a flat charge", "commodities",
		"a lead time", "a volume discount", `n.csv:3: the column "priority"`,
		"no penalty is counted", "a cost at a node", "ignore: yield")

	names, warnings = unused("from,to,cost,cap,loss,fixed cost\na,b,1,1,1,1\n", "id,supply\na,1\n",
		files.ReadOptions{Ignore: []string{"loss"}, Sources: []string{"a"}, Sinks: []string{"b"}})
	wantEqual(t, "max flow", fmt.Sprint(names)+warnings, "[cost loss fixed cost supply]")
}

func column(key, name string) files.ReadOptions {
	return files.ReadOptions{Columns: map[string]string{key: name}}
}

func TestOtherProgramsWays(t *testing.T) {
	named := files.ReadOptions{Header: []string{"from", "to", "capacity"}}
	mostFlow := files.ReadOptions{Sources: []string{"a"}, Sinks: []string{"b"}}
	runCases(t, "a.txt", []readCase{
		{name: "R's rows", text: "\"from\" \"to\" \"cap\"\n\"1\" \"a\" \"b\" 7\n", want: "a>b 0..7 $0"},
		{name: "NumPy's header", text: "# from to capacity\n1 2 7\n", want: "1>2 0..7 $0"},
		{name: "an id like a comment", text: "#1,b,5\na,#1,4\n", options: named, want: "#1>b 0..5 $0; a>#1 0..4 $0"},
		{
			name: "a cost that is not used", text: "from,to,cap,weight\na,b,5,inf\n",
			options: mostFlow, want: "a>b 0..5 $inf",
		},
		{
			name: "the way back", text: "from,to,cap,Return capacity\na,b,5,1\n",
			want: "a>b 0..5 $0", says: says("reverse-capacity"),
		},
		{name: "GMNS", text: "from,to,dir_flag\na,b,-1\n", want: "a>b 0..inf $0", says: says(`"dir_flag" is not used`)},
		{
			name: "bands by their starts", text: "from,to,min,cost\na,b,0,5\na,b,100,4\n",
			want: "a>b 0..inf $5; a>b 100..inf $4", says: says("bands of a tariff"),
		},
	})
}

func TestNamesWithOtherSensesDoNotWarn(t *testing.T) {
	warnings := func(header string) string {
		text := "from,to,cost," + header + "\na,b,1,2\na,b,1,3\n"
		_, faults := files.UnusedColumns(mustRead(t, "a.csv", text, files.ReadOptions{Problem: flow.MinCost}).Network)
		return joined(faults)
	}
	for _, header := range []string{"elevation_gain", "Product manager", "trips per week", "part of route"} {
		wantEqual(t, header, warnings(header), "")
	}
	for _, header := range []string{"gain factor", "product_id", "Week", "part number", "cost per truck", "is_active"} {
		wantWords(t, warnings(header), "plays no part")
	}
}

func TestAChosenColumnOfBlanksReadsBack(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,least\na,b,\n", column("lower", "least")).Network
	for _, format := range []files.Format{files.NodeLink, files.GraphML, files.DOT} {
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: format})
		wantEqual(t, string(format), brief(mustRead(t, "a", text, files.ReadOptions{}).Network), "a>b 0..inf $0")
	}
}

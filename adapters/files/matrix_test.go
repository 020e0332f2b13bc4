package files_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

var (
	asMatrix   = files.ReadOptions{Layout: files.Matrix}
	assigning  = files.ReadOptions{Assign: true}
	fromFirst  = files.ReadOptions{Sources: []string{"0"}, Sinks: []string{"2"}}
	tableau    = "Plant,North,South,Supply\nKiln,8,,12\nMill,3.5,7,18\nDemand,20,10,30\n"
	tableauNet = "Kiln>North 0..inf $8; Mill>North 0..inf $3.5; Mill>South 0..inf $7 | Kiln=12 Mill=18 North=-20 " +
		"South=-10"
)

func TestMatrices(t *testing.T) {
	const costs = "a>x 0..inf $1; a>y 0..inf $2; b>y 0..inf $0"
	const capacities = "0>1 0..3 $0; 0>2 0..inf $0; 1>2 0..8 $0"
	runCases(t, "m.csv", []readCase{
		{name: "blank corner", text: ",x,y\na,1,2\nb,,0\n", want: costs},
		{name: "title and corner", text: "Rates\n\nfrom/to;x;y;\na;1,0;2;\nb;-;0;\n", want: costs},
		{name: "corner named from", text: "from,x,y\na,€1,€2\nb,inf,0\n", want: costs},
		{name: "R's short header", text: "x,y\na,1,2\nb,NaN,0\n", want: costs},
		{name: "gains", text: ",x,y\na,1,2\nb,-inf,0\n", options: files.ReadOptions{Maximize: true}, want: costs},
		{name: "caption", text: ",To,\nFrom,x,y\na,1,2\nb,,0\n", want: costs},
		{name: "labels last", text: "x,y,plant\n1,2,a\n,0,b\n", options: asMatrix, want: costs},
		{name: "labels last, unasked", text: "x,y,plant\n1,2,a\n,0,b\n", says: says("layout: matrix")},
		{name: "margins", text: tableau, want: tableauNet},
		{
			name: "margins first", want: tableauNet,
			text: ",Total supply (t),North,South\nRequired,,20,10\nKiln,12,8,\nMill,18,3.5,7\n",
		},
		{
			name: "nodes override margins", text: tableau, nodes: "id,supply\nKiln,15\n",
			want: strings.Replace(tableauNet, "Kiln=12", "Kiln=15", 1),
		},
		{
			name: "capacities of nodes", text: ",x,supply,capacity\na,1,5,4\ndemand,5\n",
			want: "a>x 0..inf $1 | a=5 a<4 x=-5",
		},
		{
			name: "margin by the cells' mark", text: ";x;y;supply\na;1,5;2;1.200\n",
			want: "a>x 0..inf $1.5; a>y 0..inf $2 | a=1200",
		},
		{name: "totals", text: ",x,y,Total\na,1,2,3\nb,,0,0\n", want: costs, says: says(`"Total" is taken for totals`)},
		{
			name: "transposed", text: ",x,demand\na,1,5\nsupply,5\n", want: "a>x 0..inf $1 | a=-5 x=5",
			says: says("transpose"),
		},
		{name: "no labels", text: "0,3,inf\n0,0,8\n0,0,0\n", options: fromFirst, want: capacities},
		{name: "NumPy", text: "0.0e+00 3.0e+00 inf \n0 0 8 \n0 0 0 \n", options: fromFirst, want: capacities},
		{name: "sloppy", text: "0,3,inf,\n\n0,0,8,\n0,0,0,\n", options: fromFirst, want: capacities},
		{name: "a slip", text: ",x,y\na,1,2\nb,#N/A,0\n", says: says("m.csv:3", `column "x" is "#N/A"`)},
		{name: "blank diagonal", text: ",3,inf\n0,,8\n0,0,\n", options: fromFirst, want: capacities},
		{name: "counted labels", text: ",0,1,2\n0,0,3,inf\n1,0,0,8\n2,0,0,0\n", options: fromFirst, want: capacities},
		{
			name: "lone first cell", text: "5,\n1,2\n", options: asMatrix,
			want: "0>0 0..inf $5; 1>0 0..inf $1; 1>1 0..inf $2",
		},
		{name: "labels only above", text: "p,q\n-,7\n4,-\n", options: asMatrix, want: "p>q 0..inf $7; q>p 0..inf $4"},
		{
			name: "labels that name a list", text: ",source,sink\nsource,,4\nsink,,\n", options: asMatrix,
			want: "source>sink 0..inf $4",
		},
		{
			name: "not square", text: "1,2\n", options: asMatrix,
			want: "0>0 0..inf $1; 0>1 0..inf $2", says: says("not square"),
		},
		{
			name: "lost row", text: "0,1,1,1\n1,0,1,1\n,,,\n1,1,1,0\n",
			options: asMatrix, says: says("m.csv:4", "blank row"),
		},
		{name: "bad cell", text: ",x,y\na,1,soon\n", options: asMatrix, says: says("m.csv:2", `column "y" is "soon"`)},
		{name: "label twice", text: ",x,y\na,1,2\na,3,4\n", options: asMatrix, says: says("m.csv:3", `second row "a"`)},
		{
			name: "no label", text: ",x,,y\na,1,2,3\n", options: asMatrix,
			says: says("column 2 of the matrix has no label"),
		},
		{name: "a list of unknown names", text: "i,j,w\n1,2,5\n2,3,5\n", says: says(`no "from" column`)},
		{name: "a list with costs", text: "mine,port,cost\na,1,5\nb,2,5\n", says: says(`no "from" column`)},
		{name: "a table of nodes", text: "id,p,q\na,1,5\nb,2,5\n", says: says(`no "from" column`)},
		{name: "a square list", text: "1,2,5\n2,3,5\n1,3,2\n", says: says("header: ", "layout: matrix")},
		{
			name: "a list by order", text: tableau,
			options: files.ReadOptions{Layout: files.List}, says: says(`no "from"`),
		},
	})
}

func TestACapacityMarginIsTheMostToSupply(t *testing.T) {
	net := mustRead(t, "m.csv", strings.Replace(tableau, "Supply", "Capacity", 1), files.ReadOptions{}).Network
	wantEqual(t, "network", fmt.Sprint(brief(net), net.SupplyAtMost), tableauNet+"true")
}

func TestAMatrixKeepsThePlaceOfEachCell(t *testing.T) {
	net := mustRead(t, "m.csv", tableau, files.ReadOptions{}).Network
	places := []flow.Place{net.ArcTable.Place(0), net.ArcTable.Place(1), net.ArcTable.Place(2), net.NodeTable.Place(2)}
	wantEqual(t, "places", fmt.Sprint(places), "[m.csv:2 m.csv:3 m.csv:3 m.csv:4]")
}

func TestAMatrixIsReadFromEveryTableFormat(t *testing.T) {
	net := mustRead(t, "m.csv", tableau, files.ReadOptions{}).Network
	for _, format := range files.TableFormats() {
		text, warnings := mustWrite(t, files.Output{Network: net},
			files.WriteOptions{Format: format, Layout: files.Matrix})
		wantEqual(t, string(format), brief(mustRead(t, "m", text, files.ReadOptions{}).Network), tableauNet)
		if format == files.GeoJSON {
			wantWords(t, warnings, "3 of 3 features have no geometry")
		} else {
			wantEqual(t, "warnings", warnings, "")
		}
	}
}

func TestFlowsAreWrittenInTheShapeOfTheInput(t *testing.T) {
	for _, c := range []struct {
		text    string
		options files.ReadOptions
		want    string
	}{
		{tableau, files.ReadOptions{}, "Plant,North,South,Supply\nKiln,1,,12\nMill,2,3,18\nDemand,20,10,\n"},
		{"0,3,9\n0,0,8\n0,0,0\n", fromFirst, "-,1,2\n-,-,3\n-,-,-\n"},
		{",b,a\na,5,6\nb,,7\n", assigning, ",b,a\na,1,2\nb,,3\n"},
		{"from,to,cost\na,x,1\nb,y,1\na,x,2\n", files.ReadOptions{}, ",x,y\na,4,\nb,,2\n"},
	} {
		net := mustRead(t, "m.csv", c.text, c.options).Network
		solution := &flow.Solution{Status: flow.Optimal, Flow: exact.FromUnits([]int64{1, 2, 3}, 0)}
		got, warnings := mustWrite(t, files.Output{Network: net, Solution: solution},
			files.WriteOptions{Layout: files.Matrix})
		wantEqual(t, c.text, got+warnings, c.want)
	}
}

func TestWhatAMatrixCannotHold(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,cost,capacity,road\na,b,1,2,M1\n", files.ReadOptions{}).Network
	_, warnings := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Layout: files.Matrix})
	wantWords(t, warnings, "capacities, other columns")
	net = mustRead(t, "a.csv", "from,to,cost\na,b,1\na,b,2\n", files.ReadOptions{}).Network
	_, err := files.WriteTo(io.Discard, files.Output{Network: net}, files.WriteOptions{Layout: files.Matrix})
	wantRefusal(t, err, `parallel arcs from "a" to "b"`)
}

func TestAssignments(t *testing.T) {
	runCases(t, "a.csv", []readCase{
		{
			name: "list", text: "from,to,cost\na,x,1\nb,x,2\n", options: assigning,
			want: "a>x 0..inf $1; b>x 0..inf $2 | a=1 x=-1 b=1",
		},
		{
			name: "no labels", text: "9,2\n6,-\n", options: assigning,
			want: "0>0 (to) 0..inf $9; 0>1 (to) 0..inf $2; 1>0 (to) 0..inf $6 | 0=1 1=1 0 (to)=-1 1 (to)=-1",
		},
		{name: "no costs", text: "from,to\na,x\n", options: assigning, want: "a>x 0..inf $0 | a=1 x=-1"},
		{name: "idle labels", text: ",x,y\na,1,\nb,,\n", options: assigning, want: "a>x 0..inf $1 | a=1 b=1 x=-1 y=-1"},
		{
			name: "one label on both sides", text: "from,to,cost\n1,2,5\n2,1,6\n", options: assigning,
			want: "1>2 (to) 0..inf $5; 2>1 (to) 0..inf $6 | 1=1 2=1 1 (to)=-1 2 (to)=-1",
		},
		{
			name: "other supplies", text: "from,to,cost\na,x,1\n", nodes: "id,supply\na,2\n", options: assigning,
			says: says("nodes.csv:2", "supply of 2", "problem: min-cost-max-flow"),
		},
		{
			name: "edges of no side", text: "from,to,undirected\na,b,1\nb,c,1\n",
			options: assigning, says: says(`"b" is at both ends`),
		},
		{
			name: "terminals", text: "from,to\na,x\n", options: files.ReadOptions{Assign: true, Sources: []string{"a"}},
			says: says("does not go with sources"),
		},
	})
}

func TestPairsAreWrittenUnderTheUsersLabels(t *testing.T) {
	net := mustRead(t, "a.csv", "from,to,cost\n1,2,5\n2,1,6\n", assigning).Network
	solution := &flow.Solution{Status: flow.Optimal, Flow: exact.FromUnits([]int64{1, 1}, 0)}
	got, _ := mustWrite(t, files.Output{Network: net, Solution: solution}, files.WriteOptions{})
	wantEqual(t, "pairs", got, "from,to,cost,flow\n1,2,5,1\n2,1,6,1\n")
}

func matrixAndList(size int) (matrix, list string) {
	var m, l strings.Builder
	l.WriteString("from,to,cost\n")
	for column := range size {
		fmt.Fprintf(&m, ",job%d", column)
	}
	for row := range size {
		fmt.Fprintf(&m, "\ncrew%d", row)
		for column := range size {
			cost := (row*7919 + column*104729) % 1000
			fmt.Fprintf(&m, ",%d", cost)
			fmt.Fprintf(&l, "crew%d,job%d,%d\n", row, column, cost)
		}
	}
	return m.String(), l.String()
}

func TestAMatrixOfManyBatchesIsItsList(t *testing.T) {
	matrix, list := matrixAndList(400)
	net := mustRead(t, "m.csv", matrix, files.ReadOptions{}).Network
	if brief(net) != brief(mustRead(t, "l.csv", list, files.ReadOptions{}).Network) {
		t.Error("the networks differ")
	}
	wantEqual(t, "last line", net.ArcTable.Place(net.NumArcs()-1).String(), "m.csv:401")
}

func BenchmarkMatrixAgainstList(b *testing.B) {
	matrix, list := matrixAndList(2000)
	timed := func(text string) time.Duration {
		runtime.GC()
		start := time.Now()
		mustRead(b, "a.csv", text, files.ReadOptions{})
		return time.Since(start)
	}
	var ofMatrix, ofList time.Duration
	for b.Loop() {
		ofMatrix, ofList = ofMatrix+timed(matrix), ofList+timed(list)
	}
	b.ReportMetric(float64(ofMatrix)/float64(ofList), "matrix/list")
}

func TestMatricesThatMayBeMisread(t *testing.T) {
	const costs = "a>x 0..inf $1; a>y 0..inf $2; b>y 0..inf $3"
	ignoring := func(name string) files.ReadOptions { return files.ReadOptions{Ignore: []string{name}} }
	runCases(t, "m.csv", []readCase{
		{
			name: "plant 1 and customer 1", text: ",1,2,Supply\n1,8,6,35\nDemand,15,20,\n",
			want: "1>1 (to) 0..inf $8; 1>2 (to) 0..inf $6 | 1=35 1 (to)=-15 2 (to)=-20",
		},
		{
			name: "a network with both", text: ",a,b,Supply\na,,6,35\nb,6,,0\nDemand,15,20,\n",
			want: "a>b 0..inf $6; b>a 0..inf $6 | a=20 b=-20", says: says(`"a" has both`),
		},
		{
			name: "pandas' totals", text: ",x,y,All\na,1,2,3\nb,,3,3\nAll,1,5,6\n",
			want: costs, says: says(`"All" is taken for totals`),
		},
		{
			name: "totals of any name", text: ",x,y,z\na,1,,1\nb,,2,2\nc,,3,3\n",
			says: says("sums of the others", "ignore: z"),
			want: "a>x 0..inf $1; a>z 0..inf $1; b>y 0..inf $2; b>z 0..inf $2; c>y 0..inf $3; c>z 0..inf $3",
		},
		{
			name: "pandas' header", text: "0,1,2\n9,,\n,4,\n,,5\n", options: asMatrix,
			want: "0>0 0..inf $9; 1>1 0..inf $4; 2>2 0..inf $5", says: says("taken for labels"),
		},
		{
			name: "pandas' index", text: "0,9,,\n1,,4,\n2,,,5\n", options: asMatrix,
			want: "0>0 0..inf $9; 1>1 0..inf $4; 2>2 0..inf $5", says: says("taken for labels"),
		},
		{name: "an index before labels", text: ",crew,x,y\n0,a,1,2\n1,b,,3\n", want: costs},
		{
			name: "a column of priorities", text: ",Priority,x\na,1,2\n",
			want: "a>Priority 0..inf $1; a>x 0..inf $2", says: says("a priority"),
		},
		{name: "ignored notes", text: "crew,x,y,Notes\na,1,2,new\nb,,3,old\n", options: ignoring("notes"), want: costs},
		{
			name: "an ignored row", text: "crew,x,y\na,1,2\nPenalty,9,9\nb,,3\n",
			options: ignoring("Penalty"), want: costs,
		},
		{
			name: "no demand", text: ",x,y,z\na,1,2,3\nDemand,4,5,\n", says: says(`"z"`, "nothing in the margin"),
			want: "a>x 0..inf $1; a>y 0..inf $2; a>z 0..inf $3 | x=-4 y=-5",
		},
		{name: "other headings", text: "mine,x,Plant capacity\na,1,5\nOrders,4,\n", want: "a>x 0..inf $1 | a=5 x=-4"},
		{
			name: "merged headings", text: ",To,,Supply\nPlant,North,South,\nKiln,8,,12\nMill,3.5,7,18\nDemand,20,10\n",
			want: tableauNet,
		},
		{name: "R's spaces", text: "\"x\" \"y\"\n\"a\" 1 2\n\"b\" NA 3\n", want: costs},
		{name: "labels u and v", text: ",u,v\nu,,4\nv,,\n", want: "u>v 0..inf $4"},
		{name: "jobs u and v", text: ",u,v\na,1,\n", options: assigning, want: "a>u 0..inf $1 | a=1 u=-1 v=-1"},
		{name: "a list of u and v", text: ",u,v,weight\ne1,1,2,5\ne2,2,3,5\n", want: "1>2 0..inf $5; 2>3 0..inf $5"},
		{name: "a list of tasks", text: "worker,task,hours\na,1,3\nb,2,4\n", says: says(`no "from" column`)},
		{
			name: "zeros for no arc", text: ",a,b,c\na,,5,0\nb,0,,4\nc,0,0,\n", says: says("many cells are 0"),
			want: "a>b 0..inf $5; a>c 0..inf $0; b>a 0..inf $0; b>c 0..inf $4; c>a 0..inf $0; c>b 0..inf $0",
		},
		{
			name: "nothing to maximize", text: "from,to,profit\na,x,1\n",
			options: files.ReadOptions{Assign: true, Maximize: true}, says: says("columns: {cost: profit}"),
		},
		{
			name: "a cost by another name", text: "from,to,hours\na,x,1\n", options: assigning,
			want: "a>x 0..inf $0 | a=1 x=-1", says: says("columns: {cost: hours}"),
		},
	})
}

package files_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// large returns a random network with its ids made by a pattern, and a solution of the right shape.
func large(arcs int, idPattern string, doubles bool) files.Output {
	random, nodes := rand.New(rand.NewPCG(1, 2)), arcs/8
	net := &flow.Network{Problem: flow.MinCost}
	for v := range nodes {
		net.IDs.Append(fmt.Sprintf(idPattern, v+1))
	}
	for a := range arcs {
		net.From, net.To = append(net.From, int32(a/8)), append(net.To, random.Int32N(int32(nodes)))
		net.Capacity.Append(exact.Int(random.Int64N(1000)))
		if cost := 1e4 * random.Float64(); doubles && a > arcs/3 {
			net.Cost.Append(exact.Must(cost))
		} else {
			net.Cost.Append(exact.Int(int64(cost)))
		}
	}
	proof := flow.Certificate{Potentials: exact.Repeat(exact.Int(12345), nodes)}
	return files.Output{
		Network: net, Solution: &flow.Solution{
			Problem: flow.MinCost, Status: flow.Optimal, Flow: net.Capacity, Certificate: proof,
		},
	}
}

func TestManyChunksOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, c := range []struct {
		format           files.Format
		pattern, lineEnd string
	}{
		{files.DIMACS, "%d", "\n"}, {files.DIMACS, "%d", "\r"},
		{files.CSV, "né%d", "\r\n"}, {files.CSV, "a \"long\",\nid %d", "\n"},
	} {
		net := large(40_000, c.pattern, true).Network
		text, _ := mustWrite(t, files.Output{Network: net}, files.WriteOptions{Format: c.format})
		text, want := strings.ReplaceAll(text, "\n", c.lineEnd), brief(net)
		for _, cores := range []int{1, 4} {
			runtime.GOMAXPROCS(cores)
			in, err := files.ReadFrom(iotest.HalfReader(strings.NewReader(text)), files.ReadOptions{})
			if err != nil || brief(in.Network) != want || len(in.Warnings) > 0 {
				t.Fatalf("%v on %d cores reads another network: %v", c, cores, err)
			}
			_, err = readText("big", text+"a,b,x,1", files.ReadOptions{})
			wantRefusal(t, err, fmt.Sprintf("big:%d:", strings.Count(text, c.lineEnd)+1))
		}
	}
}

func TestOneByteAtATime(t *testing.T) {
	in, err := files.ReadFrom(iotest.OneByteReader(strings.NewReader(cleanCSV)), files.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "network", brief(in.Network)+joined(in.Warnings), clean)
}

func TestTheLastRowSettlesTheDecimalMark(t *testing.T) {
	net := mustRead(t, "a.csv", "from;to;cost\n"+strings.Repeat("a;b;1.250\na;b;7\n", 40_000)+"a;b;0,5\n",
		files.ReadOptions{}).Network
	var total exact.Number
	for a := range net.NumArcs() {
		total = total.Add(net.Cost.At(a))
	}
	wantEqual(t, "total", total.String(), "50280000.5")
}

func TestNoAllocationForARow(t *testing.T) {
	const arcs = 40_000
	out := large(arcs, "%d", true)
	written := []files.Format{files.CSV, files.DIMACS, files.Solution, files.NodeLink, files.DOT, files.Records}
	for _, format := range written {
		n := testing.AllocsPerRun(1, func() {
			_, _ = files.WriteTo(io.Discard, out, files.WriteOptions{Format: format})
		})
		if n > arcs/20 {
			t.Errorf("writing %s allocates %v times", format, n)
		}
	}
	for _, format := range []files.Format{files.CSV, files.DIMACS, files.NodeLink, files.Records, files.JSONLines} {
		text, _ := mustWrite(t, files.Output{Network: out.Network}, files.WriteOptions{Format: format})
		if n := testing.AllocsPerRun(1, func() { mustRead(t, "net", text, files.ReadOptions{}) }); n > arcs/10 {
			t.Errorf("reading %s allocates %v times", format, n)
		}
	}
}

func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestClaimsCostNoMemory(t *testing.T) {
	for _, text := range []string{
		"p max 999999999 999999999\na 1 2 3\n",
		"p min 999999999 1\nn 999999999 1\na 1 2 0 3 1\n", "p asn 999999999 1\na 1 2 3\n",
		banner + "coordinate real general\n999999999 999999999 999999999\n1 2 3\n",
		banner + "coordinate real general\n999999999 999999998 1\n1 2 3\n",
		banner + "array real general\n999999999 999999999\n1\n",
		"<NUMBER OF NODES> 999999999\n<FIRST THRU NODE> 999999999\n<NUMBER OF LINKS> 999999999\n1 2 3;\n",
	} {
		if size := allocated(func() { _, _ = readText("a", text, files.ReadOptions{}) }); size > 4<<20 {
			t.Errorf("%q takes %d bytes", text, size)
		}
	}
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("x", 16<<20+1)
	var nodes, columns, members strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&nodes, " n%d", i)
		fmt.Fprintf(&members, `{"from": 1, "to": 2, "k%d": 1}`+"\n", i)
		fmt.Fprintf(&columns, "a -> b [k%d=1]\n", i)
	}
	runCases(t, "big", []readCase{
		{name: "long CSV line", text: "from,to\na,b\n" + long + ",b\n", says: says("big:3", "16 MiB")},
		{name: "long header", text: long + "x,from,to\n", says: says("big:1", "16 MiB")},
		{name: "long DIMACS line", text: "p max 2 0\nc " + long + "\n", says: says("big:2", "16 MiB")},
		{name: "long TNTP line", text: "<NUMBER OF LINKS> 1\n~" + long + "\n", says: says("big:2", "16 MiB")},
		{name: "long LGF line", text: "@arcs\n#" + long + "\n", says: says("big:2", "16 MiB")},
		{name: "long matrix line", text: banner + "array real general\n%" + long + "\n", says: says("big:2", "16 MiB")},
		{name: "a member for each record", text: members.String(), says: says("one cell in 100")},
		{name: "line at the limit", text: "p max 2 1\nc" + long[2:] + "\r\na 1 2 3\n", want: "1>2 0..3 $0"},
		{name: "open quote", text: "from,to\n\"a,b\n" + strings.Repeat("a,b\n", 5<<20), says: says("big:2", "quote")},
		{
			name: "compression", text: zstdPacked("from,to\n") +
				strings.Repeat(zstdPacked(strings.Repeat(" ", 8<<20)+"\n"), 14), says: says("1,000-fold"),
		},
		{
			name: "subgraphs", text: "digraph { {" + nodes.String() + "} -> {" + nodes.String() + "} }",
			says: says("1,000-fold"),
		},
		{name: "a column for each row", text: "digraph {" + columns.String() + "}", says: says("one cell in 100")},
	})
}

// The benchmarks run at two sizes, between which the time for a byte should stay the same.
func benchmarkSizes(b *testing.B, name string, format files.Format, run func(b *testing.B, arcs int)) {
	small := 40_000
	if format == files.DIMACS || format == files.CSV {
		small = 400_000
	}
	for _, arcs := range []int{small, 10 * small} {
		b.Run(fmt.Sprintf("%s/arcs=%d", name, arcs), func(b *testing.B) {
			b.ReportAllocs()
			run(b, arcs)
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*arcs), "ns/arc")
		})
	}
}

func BenchmarkRead(b *testing.B) {
	read := func(name string, format files.Format, pattern string, doubles bool) {
		benchmarkSizes(b, name, format, func(b *testing.B, arcs int) {
			out := large(arcs, pattern, doubles)
			if format != files.Solution {
				out.Solution = nil
			}
			text, _ := mustWrite(b, out, files.WriteOptions{Format: format})
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if format != files.Solution {
					mustRead(b, "net", text, files.ReadOptions{})
				} else if _, err := files.ReadSolutionFrom(strings.NewReader(text), "s.json", out.Network); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	for _, format := range files.Formats() {
		pattern := "n%d"
		if format == files.DIMACS {
			pattern = "%d"
		}
		read(string(format), format, pattern, false)
	}
	read("csv-long-ids", files.CSV, "warehouse-%06d", false)
	read("csv-doubles", files.CSV, "n%d", true)
	read("dimacs-doubles", files.DIMACS, "%d", true)
}

// generators make a file of so many arcs, for the formats that are not written and for the costlier ways to read one.
var generators = []struct {
	name     string
	generate func(arcs int) string
}{
	{"gml", func(arcs int) string {
		return "graph [ directed 1\n" + repeated(arcs+1, `node [ id %[1]d label "n%[2]d" ]`) +
			repeated(arcs, "edge [ source %d target %d cost 1.5 ]") + "]"
	}},
	{"lgf", func(arcs int) string {
		return "@nodes\nlabel x\n" + repeated(arcs+1, "%d %d") + "@arcs\ncost\n" + repeated(arcs, "%d %d 1.5")
	}},
	{"tntp", func(arcs int) string { return "<FIRST THRU NODE> 9\n" + repeated(arcs, "%d %d 1.5 2 ;") }},
	{"matrix-market", func(arcs int) string {
		sizes := fmt.Sprintf("%d %[1]d %d\n", arcs+1, arcs)
		return banner + "coordinate real general\n" + sizes + strings.Replace(repeated(arcs, "%d %d 1.5"), "0", "2", 1)
	}},
	{"geojson-by-geometry", func(arcs int) string {
		return repeated(arcs, line(`"cost": 1`, "[%d, 0], [%d, 0]")) + repeated(arcs, point(`"id": "n%d"`, "%d, 0"))
	}},
	{"geojson-by-ids", func(arcs int) string {
		return repeated(arcs, line(`"u": %[1]d, "v": %[2]d`, "[%[1]d, 0], [%[2]d, 0]")) +
			repeated(arcs, point(`"osmid": %[1]d, "x": %[2]d`, "%[1]d, 0"))
	}},
	{"named-records", func(arcs int) string {
		return `{"pipes": [` + repeated(arcs, `{"from": %d.0, "to": %d},`) + `{"from": 0, "to": 0}], "sites": [` +
			repeated(arcs, `{"id": %d, "x": %d},`) + `{"id": -1}]}`
	}},
	{"json-lines", func(arcs int) string { return repeated(arcs, `{"from": %d, "to": %d, "cost": 1.5}`) }},
	{"d3", func(arcs int) string {
		return `{"nodes": [` + repeated(arcs, `{"id": "n%d", "x": %d},`) + `{"id": "z"}], "links": [` +
			repeated(arcs, `{"source": %d, "target": %d, "key": 0},`) + `{"source": 0, "target": 0}]}`
	}},
}

// repeated returns lines of a pattern that takes a row's number and the next.
func repeated(rows int, pattern string) string {
	var text strings.Builder
	for row := range rows {
		fmt.Fprintf(&text, pattern+"\n", row, row+1)
	}
	return text.String()
}

func TestALongIDIsNotCopiedWithoutLimit(t *testing.T) {
	const arcs = 6000
	id := strings.Repeat("x", 50_000)
	for _, text := range []string{
		`{"nodes":[{"id":"` + id + `"}],"links":[` + strings.Repeat(`{"source":0,"target":0},`, arcs) +
			`{"source":0,"target":0}]}`,
		`graph [node [id 0 label "` + id + `"]` + strings.Repeat("edge [source 0 target 0]", arcs) + "]",
		point(`"id": "`+id+`"`, "0, 0") + strings.Repeat(line("", "[0, 0], [0, 0]"), arcs),
	} {
		_, err := readText("net", zstdPacked(text), files.ReadOptions{})
		wantRefusal(t, err, "1,000-fold")
	}
}

func TestMemoryGrowsLinearly(t *testing.T) {
	for _, g := range generators {
		var perArc []uint64
		for _, arcs := range []int{4000, 32_000} {
			text := g.generate(arcs)
			perArc = append(perArc, allocated(func() { mustRead(t, "net", text, files.ReadOptions{}) })/uint64(arcs))
		}
		if perArc[1] > 2*perArc[0] {
			t.Errorf("%s takes %d bytes for each arc of a small file, and %d of a large", g.name, perArc[0], perArc[1])
		}
	}
}

func BenchmarkReadGenerated(b *testing.B) {
	for _, g := range generators {
		benchmarkSizes(b, g.name, "", func(b *testing.B, arcs int) {
			text := g.generate(arcs)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				mustRead(b, "net", text, files.ReadOptions{})
			}
		})
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, format := range files.Formats() {
		benchmarkSizes(b, string(format), format, func(b *testing.B, arcs int) {
			out := large(arcs, "n%d", false)
			for b.Loop() {
				if _, err := files.WriteTo(io.Discard, out, files.WriteOptions{Format: format}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

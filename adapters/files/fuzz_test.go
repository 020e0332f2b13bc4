package files_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// checkAnyInput wants an input error that names the file, or a network that survives being written and read again.
func checkAnyInput(t *testing.T, format files.Format, text string) {
	checkAnyInputWith(t, files.ReadOptions{Format: format}, text)
}

func checkAnyInputWith(t tester, options files.ReadOptions, text string) {
	const name = "fuzzed-input"
	in, err := readText(name, text, options)
	if err != nil {
		for _, f := range wantRefusal(t, err) {
			if !strings.HasPrefix(f.Place.File, name) || f.Message == "" {
				t.Fatalf("the fault %q lacks its file or its cause", f)
			}
		}
		return
	}
	// A matrix of any network is either written or refused.
	_, err = files.WriteTo(io.Discard, files.Output{Network: in.Network}, files.WriteOptions{Layout: files.Matrix})
	if err != nil {
		wantRefusal(t, err)
	}
	// All that node-link JSON may warn of is a renamed column, which must not change the problem.
	again, _ := mustWrite(t, files.Output{Network: in.Network}, files.WriteOptions{Format: files.NodeLink})
	wantEqual(t, again, posed(mustRead(t, name, again, files.ReadOptions{}).Network), posed(in.Network))
}

// posed shows all of a network that bears on its solution.
func posed(net *flow.Network) string {
	return fmt.Sprintln(brief(net), net.Problem, net.Sources, net.Sinks, net.SupplyAtMost, net.DemandAtMost)
}

func fuzzFormat(f *testing.F, format files.Format, seeds ...string) {
	written, _ := mustWrite(f, files.Output{Network: solved(f).Network}, files.WriteOptions{Format: format})
	fuzzSeeds(f, format, append(seeds, written)...)
}

func fuzzSeeds(f *testing.F, format files.Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyInput(t, format, text) })
}

func FuzzDIMACS(f *testing.F) {
	fuzzFormat(f, files.DIMACS, "p max 3 2\nn 1 s\nn 3 t\na 1 2 123456789\na 2 3 -1\nc"+strings.Repeat(" ", 99),
		"p asn 2 1\nn 1\na 1 2 1e3")
}

func FuzzCSV(f *testing.F) {
	fuzzFormat(f, files.CSV, cleanCSV,
		"sep=;\nTitle\n\"from\";to;cap;undirected\r\n\"a\"\"\n\";'=b;1.234,5;yes\r\n", "\xff\xfeu\x00,\x00v\x00")
}

func FuzzNodeLink(f *testing.F) {
	fuzzFormat(f, files.NodeLink, `{"graph": {"sinks": [1]}, "nodes": [{"id": [1, {"a": null}], "demand": 1e2, `+
		`"supply": 1}], "links": [{"source": 1, "target": "\ud83d\ude00", "cap": Infinity}]}`)
}

func FuzzGraphML(f *testing.F) {
	fuzzFormat(f, files.GraphML, `<graphml><key id="cost"><default>1</default></key><graph><node id="a"><graph>`+
		`<edge id="e" source="a" target="b" directed="false"/></graph></node></graph></graphml>`)
}

func FuzzDOT(f *testing.F) {
	fuzzFormat(f, files.DOT,
		`strict graph g { node [supply=1] edge [cost=2] subgraph s {a, b:p} -- {<c> "d\"" + "e"} -- f /* */ x=y }`)
}

func FuzzRecords(f *testing.F) {
	fuzzFormat(f, files.Records, pipesAndJunctions,
		`{"directed": false, "source": "a", "sink": 2, "nodes": ["a", 2.0], "x": [{"u": "a", "v": 2, "cap": "inf"}]}`)
}

func FuzzJSONLines(f *testing.F) {
	fuzzFormat(f, files.JSONLines, `{"u": 1.0, "v": [1], "d": {"cost": 1}} {}`)
}

func FuzzGeoJSON(f *testing.F) {
	fuzzFormat(f, files.GeoJSON, projectedRoads, line(`"cap": 1`, "[0, 0], [1, 1]")+point(`"name": "a"`, "0, 0"),
		features(line(`"u": 1, "v": 2`, "[0, 0], [1, 1]"), point(`"cap": 1`, "0, 0")))
}

func FuzzGML(f *testing.F) { fuzzSeeds(f, files.GML, networkxGML, zooGML) }

func FuzzLGF(f *testing.F) { fuzzSeeds(f, files.LGF, lemonLGF, "@edges\n+cap -cap\na \"\\x41\" 1 2\n") }

func FuzzTNTP(f *testing.F) { fuzzSeeds(f, files.TNTP, zonedTNTP) }

func FuzzMatrixMarket(f *testing.F) {
	fuzzSeeds(f, files.MatrixMarket, banner+"coordinate real symmetric\n3 3 2\n2 1 1.5D0\n3 3 1\n",
		banner+"array integer skew-symmetric\n3 3\n1\n2\n3\n", banner+"coordinate pattern general\n2 3 1\n1 3\n")
}

// FuzzRecognition leaves the format to the content.
func FuzzRecognition(f *testing.F) {
	fuzzSeeds(f, "", pipesAndJunctions, projectedRoads, zooGML, lemonLGF, zonedTNTP,
		"<gexf/>", "NAME\nROWS\n", "max: ;")
}

func FuzzParquet(f *testing.F) {
	fuzzFormat(f, files.Parquet, fileText(f, "testdata/duckdb-v2-deltas.parquet"),
		fileText(f, "testdata/pandas-times.parquet"))
}

// FuzzSheet changes the XML inside the archive, as a change to the archive itself only breaks its checksums.
func FuzzSheet(f *testing.F) {
	written, _ := mustWrite(f, files.Output{Network: solved(f).Network}, files.WriteOptions{Format: files.XLSX})
	book, err := zip.NewReader(strings.NewReader(written), int64(len(written)))
	if err != nil {
		f.Fatal(err)
	}
	for i, part := range book.File {
		r, _ := part.Open()
		text, _ := io.ReadAll(r)
		f.Add(i, string(text))
	}
	f.Fuzz(func(t *testing.T, replaced int, text string) {
		var changed bytes.Buffer
		w := zip.NewWriter(&changed)
		for i, part := range book.File {
			if i != replaced {
				_ = w.Copy(part)
			} else if content, err := w.CreateHeader(&zip.FileHeader{Name: part.Name}); err == nil {
				_, _ = io.WriteString(content, text)
			}
		}
		_ = w.Close()
		checkAnyInput(t, files.XLSX, changed.String())
	})
}

func FuzzSolution(f *testing.F) {
	net := solved(f).Network
	f.Add(fileText(f, versionOne))
	f.Fuzz(func(t *testing.T, text string) {
		solution, err := files.ReadSolutionFrom(strings.NewReader(text), "s.json", net)
		if _, isBadInput := errors.AsType[*flow.InputError](err); err != nil && !isBadInput {
			wantWords(t, err.Error(), "does not fit")
		} else if err == nil {
			again, _ := mustWrite(t, files.Output{Network: net, Solution: solution},
				files.WriteOptions{Format: files.Solution})
			if _, err := files.ReadSolutionFrom(strings.NewReader(again), "s.json", net); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// FuzzLayouts reads a table in each of the ways that an option asks for.
func FuzzLayouts(f *testing.F) {
	for _, seed := range []string{
		tableau, "0,3,\n0,0,\n", ",To,\nFrom,x,y\na,$1,(2)\n", "x,y\na,1,2\n", "3 2\n1 2 5\n",
		",0\n,,0",
		"from,to,cap,rev_cap,cost,type\n,,t,t,€\na,b,1,-1,inf,undirected\nTotal,,1,,\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkEveryLayout(t, text) })
}

func checkEveryLayout(t tester, text string) {
	for _, options := range []files.ReadOptions{
		{}, asMatrix, assigning, {Layout: files.Matrix, Assign: true},
		{Layout: files.Matrix, Problem: flow.MaxFlow},
		{Header: []string{"from", "to", "capacity"}},
	} {
		options.Format = files.CSV
		checkAnyInputWith(t, options, text)
	}
}

// TestSmallTablesOfAnyCells reaches the odd shapes that a fuzzer of bytes is slow to find.
func TestSmallTablesOfAnyCells(t *testing.T) {
	cells := rapid.SampledFrom([]string{
		"", "", "0", "1", "2", "3", "-1", "1.500", "inf", "-", "$2", "a", "b", "#", `"`, `"a"`, "u", "v", "from", "to",
		"supply", "demand", "capacity", "Total", "reverse cost", "directed", "min", "cost",
	})
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 5).Draw(t, "width")
		delimiter := rapid.SampledFrom([]string{",", ";", " "}).Draw(t, "mark")
		var text strings.Builder
		for range rapid.IntRange(1, 5).Draw(t, "rows") {
			longest := width + rapid.SampledFrom([]int{0, 0, 0, 1}).Draw(t, "more")
			text.WriteString(strings.Join(rapid.SliceOfN(cells, width, longest).Draw(t, "row"), delimiter) + "\n")
		}
		checkEveryLayout(t, text.String())
	})
}

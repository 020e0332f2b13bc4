package files_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestLimitsOnNumbersInEveryFormat(t *testing.T) {
	for _, number := range []string{strings.Repeat("7", 101), "0." + strings.Repeat("7", 101), "1e401", "1e-401"} {
		for name, text := range map[string]string{
			"a.csv":  "from,to,capacity\n1,2," + number,
			"a.max":  "p max 2 1\na 1 2 " + number,
			"a.json": `{"edges": [{"source": 1, "target": 2, "capacity": ` + number + "}]}",
			"a.dot":  "digraph { 1 -> 2 [capacity=" + number + "] }",
			"a.graphml": `<graphml><key id="capacity"/><graph><edge source="1" target="2"><data key="capacity">` +
				number + "</data></edge></graph></graphml>",
			"a.xlsx":    workbook(rows("from,to,capacity", "1,2,"+number)),
			"a.parquet": parquetOf(t, number),
		} {
			_, err := readText(name, text, files.ReadOptions{})
			wantRefusal(t, err, name, "100 significant digits")
		}
	}
}

func TestLimitsOfXML(t *testing.T) {
	deep := strings.Repeat("<a>", 201)
	runCases(t, "f", []readCase{
		{name: "unknown elements", text: "<graphml><graph>" + deep, says: says("f:1", "200 levels")},
		{name: "inside data", text: `<graphml><key id="k"/><graph><data key="k">` + deep, says: says("200 levels")},
		{name: "inside a key", text: "<graphml><key><default>" + deep, says: says("200 levels")},
		{name: "graphs", text: "<graphml>" + strings.Repeat(`<graph><node id="a">`, 100), says: says("200 levels")},
		{name: "styles", text: workbook("", "styles.xml", deep), says: says("200 levels")},
		{name: "attributes", text: "<graphml " + strings.Repeat(`a="" `, 110_000), says: says("100,000 attributes")},
	})
}

func TestClaimsOfAWorkbook(t *testing.T) {
	text := workbook(`<dimension ref="A1:XFD1000000000"/>` + rows("from,to") +
		`<row r="1048576"><c><v>1</v></c><c><v>2</v></c><c r="XFD1048576"><v>3</v></c></row>`)
	if size := allocated(func() { mustRead(t, "a.xlsx", text, files.ReadOptions{}) }); size > 4<<20 {
		t.Errorf("takes %d bytes", size)
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "_rels/.rels", Method: zip.Deflate, UncompressedSize64: 200_000_000})
	_ = archive.Close()
	_, err := readText("a.xlsx", file.String(), files.ReadOptions{})
	wantRefusal(t, err, "1,000-fold")
}

func TestGapsAreLimitedInALargeFileToo(t *testing.T) {
	var edges strings.Builder
	for i := range 4000 {
		fmt.Fprintf(&edges, "a -> b [an_attribute_of_its_own_%d=1]\n", i)
	}
	_, err := readText("a.dot", "digraph {"+edges.String()+"}", files.ReadOptions{})
	wantRefusal(t, err, "4002 columns", "one cell in 100")
}

func TestWhatCouldNotBeReadIsNotWritten(t *testing.T) {
	atLimit := exact.Must(strings.Repeat("7", 100))
	ofOneTable := []files.Format{files.CSV, files.TSV, files.Parquet, files.Records, files.JSONLines}
	for _, format := range files.Formats() {
		if format == files.Solution {
			continue
		}
		for _, long := range []exact.Number{atLimit.Add(exact.Must("0.5")), exact.Must("1e400").Mul(exact.Int(10))} {
			net := mustRead(t, "a.dot", "digraph { a [supply=1]; a -> b [cost=1] }", files.ReadOptions{}).Network
			path, options := filepath.Join(t.TempDir(), "out"), files.WriteOptions{Format: format}
			net.Cost.Set(0, atLimit)
			text, _ := mustWrite(t, files.Output{Network: net}, options)
			wantEqual(t, "cost",
				mustRead(t, "out", text, files.ReadOptions{}).Network.Cost.At(0).String(), atLimit.String())

			net.Supply.Set(1, long)
			if slices.Contains(ofOneTable, format) {
				mustWrite(t, files.Output{Network: net}, options)
				options.Table = files.Nodes
			}
			_, err := files.Write(path, files.Output{Network: net}, options)
			wantRefusal(t, err, path, "could not be read again", "supply in row 2")
			if _, err := os.Stat(path); err == nil {
				t.Errorf("%s was written", format)
			}
		}
	}
}

func TestAnOverlongLineIsNotWritten(t *testing.T) {
	net := &flow.Network{IDs: flow.TextsOf(strings.Repeat("x", 8<<20)), From: []int32{0}, To: []int32{0}}
	_, err := files.WriteTo(io.Discard, files.Output{Network: net}, files.WriteOptions{})
	wantRefusal(t, err, "row 1", "16 MiB")
}

package files_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/penstock-flow/penstock/adapters/files"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

func TestFormatsThatAreNotReadAreNamed(t *testing.T) {
	const sqlite, xml = "SQLite format 3\x00", `<?xml version="1.0" encoding="ISO-8859-1"?>` + "\n<!-- a -->"
	zipEntry := "PK\x03\x04" + strings.Repeat("\x00", 26)
	for _, c := range [][2]string{
		{"SNDlib", "?SNDlib native format; type: network; version: 1.0\nNODES (\n"},
		{"SNDlib", "# network\nNODES (\n a ( 1 2 )\n)"},
		{"SNDlib", xml + `<network xmlns="http://sndlib.zib.de/network" version="1.0">`},
		{"SQLite", sqlite + strings.Repeat("\x00", 84)},
		{"GeoPackage", sqlite + strings.Repeat("\x00", 52) + "GPKG"},
		{"old or password-protected Excel", "\xd0\xcf\x11\xe0\xa1\xb1"},
		{"shapefile", "\x00\x00\x27\x0a\x00\x00\x00\x00"},
		{"OpenDocument", zipEntry + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet"},
		{"Feather", "ARROW1\x00\x00\xff\xff"},
		{"MPS", "* by glpsol\nNAME          plan\nROWS\n N cost\n"},
		{"LP format", "\\* plan *\\\n\nMinimize\n obj: + 3 x\n"},
		{"LP format", "/* plan */\nmax: 3x + 2y;\n"},
		{"Pajek", "*Vertices 2\n1 \"a\"\n*Arcs\n1 2 3\n"},
		{"GEXF", xml + `<gexf xmlns="http://gexf.net/1.3"><graph>`},
		{"OpenStreetMap", xml + `<osm version="0.6">`},
		{"OpenStreetMap", "\x00\x00\x00\x0d\x0a\x09OSMHeader"},
		{"Geography Markup", `<ogr:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2">`},
		{"EPANET", "[TITLE]\nNet 1\n[JUNCTIONS]\n"},
	} {
		_, err := readText("net.txt", c[1], files.ReadOptions{})
		wantEqual(t, c[0], string(wantRefusal(t, err, "net.txt", c[0])[0].Code), string(flow.CodeWrongFormat))
	}
}

func TestFilesThatStartLikeOtherFormats(t *testing.T) {
	for _, text := range []string{
		"NAME from to\nx a b\n", "Maximum\n\nfrom,to\na,b\n", "graph from to\nx a b\n", "@id,from,to\n1,a,b\n",
		"Nodes (March)\n\nfrom,to\na,b\n", "Max: 5 trucks\n\nfrom,to\na,b\n", "*Network plan*\n\nfrom,to\na,b\n",
		`{"type": "Topology", "directed": true, "links": [{"source": "a", "target": "b"}]}`,
	} {
		wantEqual(t, text, brief(mustRead(t, "net.txt", text, files.ReadOptions{}).Network), "a>b 0..inf $0")
	}
}

func TestFormatsAreListedByWhatTheyCanDo(t *testing.T) {
	for _, format := range []files.Format{files.GML, files.LGF, files.MatrixMarket, files.TNTP} {
		if slices.Contains(files.Formats(), format) || !slices.Contains(files.InputFormats(), format) {
			t.Errorf("%s should be listed for reading only", format)
		}
	}
	if all := slices.Concat(files.Formats(), files.InputFormats()); slices.Contains(all, "sqlite") {
		t.Errorf("%v has a format that is only recognised", all)
	}
}

// Package foreign recognises the formats that users bring and Penstock does not read,
// so that such a file is named as what it is, with a way to convert it.
package foreign

import (
	"path/filepath"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

type test = func(*stream.Input) bool

const (
	toGeoJSON = "convert it with ogr2ogr, as in: ogr2ogr lines.geojson FILE"
	toCSV     = "export the table of arcs as CSV or Parquet"
	toGraphML = "Gephi or NetworkX converts it to GraphML"
	fromOSM   = "make a road network of it with OSMnx or osm2pgrouting, and save that as GraphML, GeoJSON or CSV"
	fromSND   = "put its links in a table with the columns from, to and capacity; " +
		"its demands are a commodity for each pair of nodes, and Penstock solves for one"
	fromLP = "put the network's arcs in a table with the columns from, to, capacity and cost, or write it as DIMACS"
)

// Formats has the entries for the registry. One that is a special case of another comes before it.
var Formats = []*format.Entry{
	binary("geopackage", "a GeoPackage", toGeoJSON, both(at(0, "SQLite format 3\x00"), at(68, "GP"))),
	binary("sqlite", "an SQLite database", toCSV+`, as in: sqlite3 -csv -header FILE "select * from arcs"`,
		at(0, "SQLite format 3\x00")),
	binary("duckdb", "a DuckDB database", toCSV, both(at(8, "DUCK"), at(19, "\x00"))),
	binary("access", "an Access database", toCSV, at(0, "\x00\x01\x00\x00Standard ")),
	binary("shapefile", "a shapefile", toGeoJSON, at(0, "\x00\x00\x27\x0a\x00\x00")),
	binary("dbf", "a dBase table, such as a shapefile has", "ogr2ogr converts it to CSV, and a shapefile to GeoJSON",
		both(at(0, "\x03", "\x30", "\x83"), hasExtension(".dbf"))),
	binary("flatgeobuf", "FlatGeobuf", toGeoJSON, at(0, "fgb\x03fgb")),
	binary("osm-pbf", "OpenStreetMap data", fromOSM, at(4, "\x0a\x09OSMHeader")),
	binary("ods", "an OpenDocument spreadsheet", "save it as xlsx or CSV",
		at(30, "mimetypeapplication/vnd.oasis.opendocument.spreadsheet")),
	binary("arrow", "an Arrow or Feather file", "write the table as Parquet",
		either(at(0, "ARROW1\x00\x00", "FEA1\x00"), both(at(0, "\xff\xff\xff\xff"), at(7, "\x00")))),
	binary("avro", "an Avro file", toCSV, at(0, "Obj\x01")),
	binary("hdf5", "an HDF5 file", toCSV, at(0, "\x89HDF")),
	binary("mat", "a MATLAB file", toCSV+", or a matrix as Matrix Market", at(0, "MATLAB 5.0 MAT", "MATLAB 7.3 MAT")),
	binary("npy", "a NumPy array", "save it with numpy.savetxt or scipy.io.mmwrite", at(0, "\x93NUMPY")),
	binary("pickle", "a Python pickle", "save a graph as GraphML, or a table as Parquet",
		at(0, "\x80\x04\x95", "\x80\x05\x95")),
	binary("pdf", "a PDF document", "get its table as xlsx or CSV", at(0, "%PDF-")),
	binary("archive", "packed with xz, bzip2, 7-Zip or RAR", "unpack it, or pack it with gzip or zstd",
		either(at(0, "\xfd7zXZ\x00", "7z\xbc\xaf\x27\x1c", "Rar!\x1a"), both(at(0, "BZh"), at(4, "1AY&SY")))),

	{Name: "sndlib", HasSignature: at(0, "?SNDlib"), Resembles: isSNDlib, Refusal: refusal("an SNDlib file", fromSND)},
	text("gexf", "GEXF", toGraphML, hasRoot("gexf")),
	text("xgmml", "XGMML", "Cytoscape exports it as GraphML", rootMentions("cs.rpi.edu/XGMML")),
	text("osm", "OpenStreetMap data", fromOSM, hasRoot("osm")),
	text("kml", "KML", toGeoJSON, hasRoot("kml")),
	text("gpx", "GPX", toGeoJSON, hasRoot("gpx")),
	text("geography-ml", "the Geography Markup Language", toGeoJSON, rootMentions("opengis.net/gml")),
	text("spreadsheet-xml", "a spreadsheet in XML", "save it as xlsx or CSV",
		either(hasRoot("Workbook"), rootMentions("opendocument.spreadsheet"))),
	text("pajek", "a Pajek network", toGraphML, isPajek),
	text("mps", "a linear program in MPS", fromLP, isMPS),
	text("lp", "a linear program in LP format", fromLP, isLP),
	text("epanet", "an EPANET or SWMM model", "export its links as CSV or GeoJSON, for which WNTR serves", isEPANET),
}

func refusal(what, advice string) string {
	return "is " + what + ", which Penstock does not read; " + advice
}

func binary(name, what, advice string, hasSignature test) *format.Entry {
	return &format.Entry{Name: name, IsBinary: true, HasSignature: hasSignature, Refusal: refusal(what, advice)}
}

func text(name, what, advice string, resembles test) *format.Entry {
	return &format.Entry{Name: name, Resembles: resembles, Refusal: refusal(what, advice)}
}

// at returns a test for any of the given bytes at an offset.
func at(offset int, choices ...string) test {
	return func(in *stream.Input) bool {
		for _, magic := range choices {
			if head := in.Peek(offset + len(magic)); len(head) > offset && string(head[offset:]) == magic {
				return true
			}
		}
		return false
	}
}

func hasExtension(extension string) test {
	return func(in *stream.Input) bool { return strings.EqualFold(filepath.Ext(in.Name), extension) }
}

func both(a, b test) test { return func(in *stream.Input) bool { return a(in) && b(in) } }

func either(a, b test) test { return func(in *stream.Input) bool { return a(in) || b(in) } }

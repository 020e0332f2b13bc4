// Package files reads and writes networks and their solutions: CSV, TSV, xlsx,
// Parquet, JSON records, JSON Lines, GeoJSON, node-link JSON, GraphML, DOT, DIMACS and the solution file.
// It also reads GML, LGF, Matrix Market and TNTP.
//
//	in, err := files.Read("roads.csv", files.ReadOptions{Nodes: "depots.csv"})
//
// Gzip and zstd are recognised by content, and written by extension. Bad input and
// bad options give a [*flow.InputError] with the place and the cause.
package files

import (
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
)

// Format names a file format.
type Format string

// The formats. [Solution] is written by [Write] and read by [ReadSolution].
const (
	CSV       Format = "csv"
	TSV       Format = "tsv"
	XLSX      Format = "xlsx"
	Parquet   Format = "parquet"
	Records   Format = "records"
	JSONLines Format = "jsonl"
	GeoJSON   Format = "geojson"
	NodeLink  Format = "node-link"
	GraphML   Format = "graphml"
	DOT       Format = "dot"
	DIMACS    Format = "dimacs"
	Solution  Format = "solution"
)

// The formats that are only read.
const (
	GML          Format = "gml"
	LGF          Format = "lgf"
	MatrixMarket Format = "matrix-market"
	TNTP         Format = "tntp"
)

// HTML is the format of the report, which package report writes.
const HTML Format = "html"

// Formats lists the formats that [Write] writes.
func Formats() []Format { return namesOf(formats.Where((*format.Entry).CanWrite)) }

// InputFormats lists the formats that [Read] reads.
func InputFormats() []Format { return namesOf(formats.Where((*format.Entry).CanRead)) }

// TableFormats lists the formats that hold a plain table, and so can hold any one [Part].
func TableFormats() []Format { return namesOf(formats.Where(holdsTable)) }

func holdsTable(e *format.Entry) bool { return e.WriteTable != nil }

func namesOf(entries []*format.Entry) (names []Format) {
	for _, e := range entries {
		names = append(names, Format(e.Name))
	}
	return names
}

// tableTitles words the formats of plain tables: "CSV, TSV, xlsx or Parquet".
func tableTitles() string {
	var titles []string
	for _, e := range formats.Where(holdsTable) {
		titles = append(titles, e.Title)
	}
	return anyOf(titles)
}

func anyOf(choices []string) string {
	last := len(choices) - 1
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

// FormatOf returns the format that [Write] takes from a path's extension, or
// the empty string. For ".json" that is [Solution].
func FormatOf(path string) Format {
	if e := formats.OfOutput(path); e != nil && e.CanWrite() {
		return Format(e.Name)
	}
	return ""
}

// OutputFormatOf is [FormatOf] for any output of Penstock's. It also knows [HTML],
// and gives [CSV] for a path that ends in ".txt" or has no extension.
func OutputFormatOf(path string) Format {
	if e := formats.OfOutput(path); e != nil {
		return Format(e.Name)
	}
	if formats.IsPlain(path) {
		return Format(formats.Default.Name)
	}
	return ""
}

// Dialect settles what a table leaves open. The zero value works it out when
// reading, and writes UTF-8 with commas and decimal points.
type Dialect struct {
	// Delimiter separates the cells of CSV: one character, "tab" or "space".
	Delimiter string
	// Decimal is the decimal mark: "point" or "comma", or the mark itself.
	Decimal string
	// Encoding is that of a text file, such as "utf-16le" or "windows-1250".
	Encoding string
	// Sheet names the sheet of a workbook that holds the table, or the arcs.
	Sheet string
	// NoFormulaGuard turns off the apostrophe that is written before, and read
	// off, a cell of CSV or TSV that a spreadsheet would run as a formula.
	NoFormulaGuard bool
}

// Package files reads and writes networks and their solutions: CSV, TSV, xlsx,
// Parquet, node-link JSON, GraphML, DOT, DIMACS and the solution file.
//
//	in, err := files.Read("roads.csv", files.ReadOptions{Nodes: "depots.csv"})
//
// Gzip and zstd are recognised by content, and written by extension. Bad input and
// bad options give a [*flow.InputError] with the place and the cause.
package files

import (
	"path/filepath"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format names a file format.
type Format string

// The formats. [Solution] is written by [Write] and read by [ReadSolution].
const (
	CSV      Format = "csv"
	TSV      Format = "tsv"
	XLSX     Format = "xlsx"
	Parquet  Format = "parquet"
	NodeLink Format = "node-link"
	GraphML  Format = "graphml"
	DOT      Format = "dot"
	DIMACS   Format = "dimacs"
	Solution Format = "solution"
)

// Formats lists every format.
func Formats() []Format {
	return []Format{CSV, TSV, XLSX, Parquet, NodeLink, GraphML, DOT, DIMACS, Solution}
}

// FormatOf returns the format that [Write] takes from a path's extension, or
// the empty string. For ".json" that is [Solution].
func FormatOf(path string) Format {
	path, _ = stream.CutCompression(path)
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	case ".xlsx", ".xlsm":
		return XLSX
	case ".parquet", ".pq":
		return Parquet
	case ".json":
		return Solution
	case ".graphml", ".xml":
		return GraphML
	case ".dot", ".gv":
		return DOT
	case ".dimacs", ".min", ".max", ".asn", ".sol":
		return DIMACS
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

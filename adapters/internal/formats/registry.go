// Package formats is the registry of file formats. Whatever names, recognises,
// reads or writes a format works from this list. Each format has its own package below.
package formats

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/formats/delimited"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dimacs"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dot"
	"github.com/penstock-flow/penstock/adapters/internal/formats/foreign"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/formats/geojson"
	"github.com/penstock-flow/penstock/adapters/internal/formats/gml"
	"github.com/penstock-flow/penstock/adapters/internal/formats/graphml"
	"github.com/penstock-flow/penstock/adapters/internal/formats/lgf"
	"github.com/penstock-flow/penstock/adapters/internal/formats/matrixmarket"
	"github.com/penstock-flow/penstock/adapters/internal/formats/nodelink"
	"github.com/penstock-flow/penstock/adapters/internal/formats/parquet"
	"github.com/penstock-flow/penstock/adapters/internal/formats/records"
	"github.com/penstock-flow/penstock/adapters/internal/formats/solutionfile"
	"github.com/penstock-flow/penstock/adapters/internal/formats/tntp"
	"github.com/penstock-flow/penstock/adapters/internal/formats/xlsx"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Report is the HTML page, which package report writes.
var Report = &format.Entry{
	Name: "html", Title: "HTML", Extensions: []string{".html", ".htm"},
}

// registry has the formats in the order in which they are listed to users, and in which they get to claim a file.
// Those that are only recognised come first, as some are special cases of zip archives or of XML.
var registry = slices.Concat(foreign.Formats, []*format.Entry{
	delimited.CSV,
	delimited.TSV,
	xlsx.Format,
	parquet.Format,
	records.Format,
	records.Lines,
	geojson.Format,
	nodelink.Format,
	tntp.Format, // before GraphML, which takes any text that opens with "<"
	graphml.Format,
	dot.Format,
	dimacs.Format,
	gml.Format,
	lgf.Format,
	matrixmarket.Format,
	solutionfile.Format,
	Report,
	xlsx.OldFormat,
})

// Default is the format of a file whose content and name say nothing else.
var Default = delimited.CSV

// Where lists the formats that pass a test.
func Where(passes func(*format.Entry) bool) []*format.Entry {
	return slices.DeleteFunc(slices.Clone(registry), func(e *format.Entry) bool { return !passes(e) })
}

func first(passes func(*format.Entry) bool) *format.Entry {
	if at := slices.IndexFunc(registry, passes); at >= 0 {
		return registry[at]
	}
	return nil
}

// Named returns the format of the given name, or nil.
func Named(name string) *format.Entry {
	return first(func(e *format.Entry) bool { return e.Name == name })
}

// Extension returns a path's extension in lower case, looking past that of any compression.
func Extension(path string) string {
	path, _ = stream.CutCompression(path)
	return strings.ToLower(filepath.Ext(path))
}

// OfOutput returns the format that a path's extension names, or nil.
func OfOutput(path string) *format.Entry {
	extension := Extension(path)
	return first(func(e *format.Entry) bool { return slices.Contains(e.Extensions, extension) })
}

// IsPlain reports whether a path's extension leaves the format to [Default], unlike one that is unknown.
func IsPlain(path string) bool { return Extension(path) == "" || Extension(path) == ".txt" }

// ofInput returns the readable format that a path's extension names, or nil.
func ofInput(path string) *format.Entry {
	extension := Extension(path)
	return first(func(e *format.Entry) bool {
		return e.CanRead() &&
			(slices.Contains(e.Extensions, extension) || slices.Contains(e.InputExtensions, extension))
	})
}

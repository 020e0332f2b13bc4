package files

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/delimited"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dimacs"
	"github.com/penstock-flow/penstock/adapters/internal/formats/dot"
	"github.com/penstock-flow/penstock/adapters/internal/formats/graphml"
	"github.com/penstock-flow/penstock/adapters/internal/formats/nodelink"
	"github.com/penstock-flow/penstock/adapters/internal/formats/parquet"
	"github.com/penstock-flow/penstock/adapters/internal/formats/xlsx"
	"github.com/penstock-flow/penstock/adapters/internal/network/roles"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// isFlat reports whether the format holds plain tables.
func (f Format) isFlat() bool { return slices.Contains([]Format{CSV, TSV, XLSX, Parquet}, f) }

func (f Format) isBinary() bool { return f == XLSX || f == Parquet }

// recognise returns the format of a file, unless that is given, and has a text file decoded.
// Content counts for more than the extension.
func recognise(in *stream.Input, given Format, d dialect) (Format, error) {
	if err := checkChoice("format", given, Formats()); err != nil {
		return "", err
	}
	named := FormatOf(in.Name)
	switch magic := string(in.Peek(5)); {
	case magic == "" && in.Err() == nil:
		return "", fault.Error(in.Name, 0, "is empty")
	case given.isBinary():
		return given, nil
	case given == "" && magic[:min(4, len(magic))] == "PK\x03\x04":
		return XLSX, nil
	case given == "" && (magic == "PAR1\x15" || named == Parquet):
		return Parquet, nil
	case magic == "\xd0\xcf\x11\xe0\xa1":
		return "", fault.Error(in.Name, 0, "is an old or password-protected Excel file; save it as a plain xlsx")
	}
	const headSize = 32 << 10
	// DIMACS is ASCII but for its comments, whose encoding does not matter.
	if head := in.Peek(headSize); (given == "" || given == DIMACS) && dimacs.Recognise(head, len(head) < headSize) {
		return DIMACS, nil
	}
	if in.DecodeText(d.encoding); given != "" {
		return given, nil
	}
	head := in.Peek(headSize)
	return recogniseText(head, len(head) < headSize, named), nil
}

func recogniseText(head []byte, isWhole bool, named Format) Format {
	switch start := bytes.TrimSpace(head); {
	case dimacs.Recognise(head, isWhole):
		return DIMACS
	case named == CSV || named == TSV:
		return named
	case bytes.HasPrefix(start, []byte("{")) || named == Solution:
		return NodeLink
	case bytes.HasPrefix(start, []byte("<")):
		return GraphML
	case dot.Recognise(head):
		return DOT
	case named.isBinary():
		return CSV
	}
	return cmp.Or(named, CSV)
}

func (r *reading) readDocument(in *stream.Input, format Format) (*table.Document, error) {
	switch format {
	case NodeLink:
		return nodelink.Read(in, r.Undirected)
	case GraphML:
		return graphml.Read(in)
	case DOT:
		return dot.Read(in)
	case XLSX:
		return r.readWorkbook(in)
	case Solution:
		return nil, fault.Error(in.Name, 0, "a solution file holds no network; for a graph in JSON, the format is node-link")
	}
	return readRecognised(in, format, r.dialect, r.wantArcs())
}

func (r *reading) readWorkbook(in *stream.Input) (*table.Document, error) {
	book, err := xlsx.Open(in)
	if err != nil {
		return nil, err
	}
	document := &table.Document{}
	if document.Arcs, err = book.Table(r.wantArcs()); err != nil {
		return nil, err
	}
	if document.Settings, err = book.Settings(); err == nil && r.Nodes == "" {
		document.Nodes, err = book.OptionalTable(r.wantNodes())
	}
	return document, err
}

func (r *reading) wantArcs() xlsx.Search {
	return xlsx.Search{Sheet: r.Sheet, Noun: "arcs", Judge: r.judge(&roles.Arcs)}
}

func (r *reading) wantNodes() xlsx.Search {
	return xlsx.Search{Sheet: r.NodesSheet, Noun: "nodes", Judge: r.judge(&roles.Nodes), Rival: r.judge(&roles.Arcs)}
}

// readFlat returns a document whose Arcs is the one table wanted, whatever that holds.
func readFlat(in *stream.Input, given Format, d dialect, want xlsx.Search) (*table.Document, error) {
	format, err := recognise(in, given, d)
	if err != nil {
		return nil, err
	}
	if !format.isFlat() {
		return nil, fault.Error(in.Name, 0, "is %s, where a table is needed: CSV, TSV, xlsx or Parquet", format)
	}
	return readRecognised(in, format, d, want)
}

func readRecognised(in *stream.Input, format Format, d dialect, want xlsx.Search) (_ *table.Document, err error) {
	document := &table.Document{}
	switch format {
	case Parquet:
		return parquet.Read(in)
	case XLSX:
		var book *xlsx.Workbook
		if book, err = xlsx.Open(in); err == nil {
			document.Arcs, err = book.Table(want)
		}
	default:
		document.Arcs, err = delimited.Read(in, delimited.ReadOptions{Delimiter: d.delimiter, Likely: format.delimiter(), Unguard: d.guard, Judge: want.Judge})
	}
	return document, err
}

func (f Format) delimiter() byte {
	if f == TSV {
		return '\t'
	}
	return ','
}

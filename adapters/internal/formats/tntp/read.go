package tntp

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/penstock-flow/penstock/adapters/internal/fault"
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/numeral"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// count is a number among the metadata. Its line is 0 if it is not given.
type count struct {
	value int64
	line  int
}

type reader struct {
	*lines.Scanner
	links, firstThruNode count
	// header is the latest comment above the links that names their columns.
	header     string
	headerLine int
	arcs       *table.Collector
	words      [][]byte
}

func read(in *stream.Input, _ format.ReadOptions) (*table.Document, error) {
	r := &reader{Scanner: lines.NewScanner(in), arcs: table.NewCollector(standardColumns[:2:2]...)}
	for r.Next() {
		switch {
		case r.Text[0] == '~':
			r.readComment()
		case r.Text[0] == '<' && r.arcs.Len() == 0:
			r.readMetadata()
		default:
			r.readLink()
		}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	document := &table.Document{}
	switch found := int64(r.arcs.Len()); {
	case found < r.links.value:
		return nil, fault.Error(flow.CodeMalformed, in.Name, r.links.line,
			"the metadata promise %d links, but the file ends after %d; is it cut short?", r.links.value, found)
	case found > r.links.value && r.links.line > 0:
		document.Warnings = append(document.Warnings, fault.New(flow.CodeAssumed, in.Name, r.links.line,
			"the metadata promise %d links, but the file has %d, and all are used", r.links.value, found))
	}
	rows, err := r.arcs.Rows(in.Name, in.CheckGrowth)
	if err != nil {
		return nil, err
	}
	rows.Keys, rows.Line, rows.Types = 2, r.headerLine, r.arcs.Types(flow.TypeText)
	document.Arcs = rows
	if r.firstThruNode.value > 1 {
		document.Complete = zones{flow.Place{File: in.Name, Line: r.firstThruNode.line}, r.firstThruNode.value}.close
	}
	return document, nil
}

func (r *reader) readComment() {
	if r.arcs.Len() == 0 && bytes.Contains(bytes.ToLower(r.Text), []byte("cap")) {
		r.header, r.headerLine = string(r.Text[1:]), r.Line
	}
}

func (r *reader) readMetadata() {
	tag, value, isClosed := bytes.Cut(r.Text[1:], []byte(">"))
	value, _, _ = bytes.Cut(value, []byte("~"))
	switch name := strings.ToUpper(string(bytes.Join(bytes.Fields(tag), []byte(" ")))); {
	case !isClosed:
		r.Fail(flow.CodeMalformed, `the tag %s lacks its ">"`, phrase.Quote(string(r.Text)))
	case name == "NUMBER OF LINKS":
		r.links = r.parseCount(name, value)
	case name == "FIRST THRU NODE":
		r.firstThruNode = r.parseCount(name, value)
	case name == "TOTAL OD FLOW":
		r.refuseTrips()
	}
}

func (r *reader) refuseTrips() {
	r.Stop(flow.CodeWrongFormat, "this is a TNTP table of trips, which holds no network; "+
		`the links are in the file whose name ends in "_net.tntp"`)
}

func (r *reader) parseCount(name string, text []byte) count {
	text = bytes.Trim(text, " \t;")
	value, ok := numeral.Integer(text)
	if !ok || value < -1 { // some files give -1 for a count that is unknown
		r.Fail(flow.CodeMalformed, "<%s> is %s, which is not a count", name, phrase.Quote(string(text)))
	}
	if value < 0 {
		return count{}
	}
	return count{value, r.Line}
}

func (r *reader) readLink() {
	text, _, _ := bytes.Cut(r.Text, []byte("~"))
	text, after, _ := bytes.Cut(text, []byte(";"))
	r.words = lines.AppendWords(r.words[:0], text)
	switch {
	case lines.HasPrefixFold(text, "Origin"):
		r.refuseTrips()
		return
	case len(bytes.Trim(after, " \t;")) > 0:
		r.Fail(flow.CodeBadRow, "%s follows the semicolon that ends a link", phrase.Quote(string(after)))
		return
	case len(r.words) == 0:
		return
	case len(r.words) < 3:
		r.Fail(flow.CodeBadRow, "a link needs its two ends and a capacity, not %s", phrase.Quote(string(text)))
		return
	case r.arcs.Len() == 0:
		r.arcs.Names = columnNames(r.header, len(r.words))
	case len(r.words) != len(r.arcs.Names):
		r.Fail(flow.CodeBadRow, "the link has %s, but the first has %d",
			phrase.Count(len(r.words), "field"), len(r.arcs.Names))
		return
	}
	r.arcs.StartRow(r.Line)
	var digits [20]byte
	for column, word := range r.words {
		if column < 2 {
			node, ok := numeral.Integer(word)
			if !ok {
				r.Fail(flow.CodeBadCell, "the node %s is not a whole number", phrase.Quote(string(word)))
			}
			word = strconv.AppendInt(digits[:0], node, 10)
		}
		r.arcs.Set(column, word, lines.TypeOf(word))
	}
}

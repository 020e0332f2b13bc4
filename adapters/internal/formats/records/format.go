// Package records reads and writes tables as JSON objects, one for each row: in a list, or as JSON Lines.
//
// It stands on package jsontext, since encoding/json gives no line for a record, keeps
// no order of names, takes a repeated name in silence, and refuses Python's Infinity.
package records

import (
	"bufio"
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry for a list of records, bare or under a name.
var Format = &format.Entry{
	Name: "records", Title: "JSON records",
	Resembles:   opensList,
	ReadTable:   readTable,
	ReadNetwork: readNetwork,
	WriteTable: func(out *bufio.Writer, t format.Table, options format.WriteOptions) error {
		return write(out, t.View, asList, options.Warn)
	},
}

// Lines is the entry for JSON Lines.
var Lines = &format.Entry{
	Name: "jsonl", Title: "JSON Lines", Extensions: []string{".jsonl", ".ndjson"},
	ReadTable: readLines,
	WriteTable: func(out *bufio.Writer, t format.Table, options format.WriteOptions) error {
		return write(out, t.View, asLines, options.Warn)
	},
}

// opensList is false for a table whose header starts with a name in brackets.
func opensList(in *stream.Input) bool {
	head, _ := format.Head(in)
	rest, isList := bytes.CutPrefix(bytes.TrimSpace(head), []byte("["))
	rest = bytes.TrimSpace(rest)
	return isList && (string(rest) == "]" || bytes.HasPrefix(rest, []byte("{")) || bytes.HasPrefix(rest, []byte("[")))
}

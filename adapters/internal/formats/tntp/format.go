// Package tntp reads the road networks of Transportation Networks for Research. No Go library reads them.
package tntp

import (
	"bytes"
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry. It claims no extension, since
// the files of nodes and of flows that end in ".tntp" are plain tables.
var Format = &format.Entry{
	Name: "tntp", Title: "TNTP",
	Resembles:   startsWithMetadata,
	ReadNetwork: read,
}

func startsWithMetadata(in *stream.Input) bool {
	head, _ := format.Head(in)
	line, rest := lines.First(head, "~")
	opens := func(tag string) bool { return lines.HasPrefixFold(line, tag) }
	if slices.ContainsFunc([]string{"<NUMBER OF ", "<FIRST THRU NODE>", "<END OF METADATA>"}, opens) {
		return true
	}
	next, _ := lines.First(rest, "~")
	return opens("<") && bytes.HasPrefix(next, []byte("<")) && bytes.Contains(rest, []byte("\n<END OF METADATA>"))
}

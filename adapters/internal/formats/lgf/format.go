// Package lgf reads the LEMON Graph Format. No Go library reads it.
package lgf

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "lgf", Title: "LGF", InputExtensions: []string{".lgf"},
	Resembles:   startsWithSection,
	ReadNetwork: read,
}

func startsWithSection(in *stream.Input) bool {
	head, _ := format.Head(in)
	line, _ := lines.First(head, "#")
	words := lines.AppendWords(nil, line)
	known := []string{"@nodes", "@red_nodes", "@blue_nodes", "@arcs", "@edges", "@attributes"}
	return len(words) > 0 && slices.Contains(known, string(words[0]))
}

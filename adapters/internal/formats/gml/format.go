// Package gml reads the Graph Modelling Language, as NetworkX, igraph, yEd and the Internet Topology Zoo write it.
//
// No well-kept Go library reads it: gonum has no decoder for GML.
package gml

import (
	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "gml", Title: "GML", InputExtensions: []string{".gml"},
	Resembles:   startsAsGraph,
	ReadNetwork: read,
}

// startsAsGraph reports whether "graph [" follows a few pairs such as the Creator and the Version.
func startsAsGraph(in *stream.Input) bool {
	const mostPairs = 8
	head, _ := format.Head(in)
	l := newLexer("", head)
	for range mostPairs {
		key, value := l.next(), l.next()
		if key.kind != word || !isKey(key.text) {
			return false
		}
		if value.kind == opening {
			return string(key.text) == "graph"
		}
		if _, kind := classify(value.text); value.kind != quoted && kind != table.Number {
			return false
		}
	}
	return false
}

// Package dot reads and writes Graphviz's DOT language.
//
// It has a parser of its own, because gonum's does not serve files from users. That one builds a
// syntax tree whose nodes keep no lines, so that a bad capacity could not be given its place. It
// sets no limit on nesting, and it refuses numbers such as 1e-7 that other programs write unquoted.
package dot

import "github.com/penstock-flow/penstock/adapters/internal/formats/format"

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "dot", Title: "DOT", Extensions: []string{".dot", ".gv"},
	Resembles:    startsAsGraph,
	ReadNetwork:  read,
	WriteNetwork: format.GraphWriter(write),
}

// Package graphml reads and writes GraphML.
package graphml

import "github.com/penstock-flow/penstock/adapters/internal/formats/format"

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "graphml", Title: "GraphML", Extensions: []string{".graphml", ".xml"},
	Resembles:    format.OpensWith('<'),
	ReadNetwork:  read,
	WriteNetwork: format.GraphWriter(write),
}

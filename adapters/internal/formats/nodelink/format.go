// Package nodelink reads and writes the node-link JSON of NetworkX.
package nodelink

import "github.com/penstock-flow/penstock/adapters/internal/formats/format"

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "node-link", Title: "node-link JSON", InputExtensions: []string{".json"},
	Resembles:    format.OpensWith('{'),
	ReadNetwork:  read,
	WriteNetwork: format.GraphWriter(write),
}

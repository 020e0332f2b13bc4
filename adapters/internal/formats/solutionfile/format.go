// Package solutionfile reads and writes the solution file.
package solutionfile

import "github.com/penstock-flow/penstock/adapters/internal/formats/format"

// Format is the entry in the registry. The file is read by [Read], for a network that the caller has.
var Format = &format.Entry{
	Name: "solution", Title: "the solution file", Extensions: []string{".json"},
	Refusal:        "a solution file holds no network; for a graph in JSON, the format is node-link",
	WriteNetwork:   write,
	IsForSolutions: true,
}

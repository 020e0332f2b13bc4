// Package matrixmarket reads a matrix in NIST's Matrix Market format as a network: each entry is an arc
// from its row to its column.
//
// The Go libraries for the format parse values as doubles, which would round them, and
// they allocate for the size that a header claims.
package matrixmarket

import (
	"bytes"

	"github.com/penstock-flow/penstock/adapters/internal/formats/format"
	"github.com/penstock-flow/penstock/adapters/internal/textio/lines"
	"github.com/penstock-flow/penstock/adapters/internal/textio/stream"
)

// Format is the entry in the registry.
var Format = &format.Entry{
	Name: "matrix-market", Title: "Matrix Market", InputExtensions: []string{".mtx"},
	Resembles: func(in *stream.Input) bool {
		head, _ := format.Head(in)
		return isBanner(bytes.TrimSpace(head))
	},
	ReadNetwork: read,
}

// isBanner accepts a single percent sign too, which is what printf leaves of the two.
func isBanner(line []byte) bool {
	return bytes.HasPrefix(line, []byte("%")) && lines.HasPrefixFold(bytes.TrimLeft(line, "% "), "MatrixMarket")
}

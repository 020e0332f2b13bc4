package gonumgraph

import (
	"gonum.org/v1/gonum/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
)

// Column is a typed column of the network, which a function computes from your own values.
// It counts as an attribute of its name: a column "capacity" is the capacity, and [Attribute]
// finds any other. A node or an edge's own attribute of that name takes its place, with a warning;
// that is how [Model.Graph] shows an edit of the column.
//
// The function's result gives the column its type:
//
//   - a string, or a type of yours with a String method: text
//   - an integer, a float or a bool: integer, float or bool
//   - an exact.Number, a time.Time or a time.Duration: number, instant or duration
//   - a pointer: the type of what it points to, and nil is a missing value
//   - anything else: JSON
type Column struct{ c graphmodel.Column }

// NodeColumn computes a column of the nodes. Of a [Node] that is no N,
// f gets the original, and one without an original has a missing value.
func NodeColumn[N graph.Node, V any](name string, f func(N) V) Column {
	return Column{graphmodel.VertexColumn(name, f)}
}

// EdgeColumn computes a column of the arcs from each edge, or from each line of a
// multigraph. E is their type, or an interface that they implement. Of a [Line] that
// is no E, f gets the original, and one without an original has a missing value.
func EdgeColumn[E, V any](name string, f func(E) V) Column {
	return Column{graphmodel.EdgeColumn(name, f)}
}

package dgraph

import "github.com/penstock-flow/penstock/adapters/internal/graphmodel"

// Column is a typed column of the network, which a function computes from your own values.
// It counts as an attribute of its name: a column "capacity" is the capacity, and [Attribute]
// finds any other. A vertex or an edge's own attribute of that name takes its place, with a warning;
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

// VertexColumn computes a column of the nodes from the value of each vertex.
func VertexColumn[T, V any](name string, f func(T) V) Column {
	return Column{graphmodel.VertexColumn(name, f)}
}

// EdgeColumn computes a column of the arcs from the Data of each edge, which must be
// a D or nil. An edge without data has a missing value. D may also be graph.Edge[K].
//
// If the Data is a []D, each of its items is a parallel arc with the edge's
// attributes and weight. An empty slice is no arc.
func EdgeColumn[D, V any](name string, f func(D) V) Column {
	return Column{graphmodel.EdgeColumn(name, f)}
}

package dgraph

import (
	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Quantity says where a number of each edge or vertex comes from. The zero
// value stands for the default that [Options] names.
type Quantity struct{ q graphmodel.Quantity }

// Attribute reads the named attribute or [Column], exactly: "0.1" is one tenth, and "inf" is no limit.
func Attribute(name string) Quantity { return Quantity{graphmodel.FromAttribute(name)} }

// Weight reads the weight of the edge or vertex.
func Weight() Quantity { return Quantity{graphmodel.FromWeight()} }

// Constant gives all the same number.
func Constant[V exact.Value](value V) Quantity { return Quantity{graphmodel.Constant(value)} }

// EdgeFunc computes the number from an edge, or from one item of its list of parallel arcs.
func EdgeFunc[K comparable, V exact.Value](f func(graph.Edge[K]) V) Quantity {
	return Quantity{graphmodel.FromFunc(f)}
}

// VertexFunc computes the number from the value of a vertex.
func VertexFunc[T any, V exact.Value](f func(T) V) Quantity { return Quantity{graphmodel.FromFunc(f)} }

// Or reads other wherever q's attribute is missing or blank.
func (q Quantity) Or(other Quantity) Quantity { return Quantity{q.q.Or(other.q)} }

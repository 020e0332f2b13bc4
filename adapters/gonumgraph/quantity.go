package gonumgraph

import (
	"gonum.org/v1/gonum/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/exact"
)

// Quantity says where a number of each edge or node comes from. The zero
// value stands for the default that [Options] names.
type Quantity struct{ q graphmodel.Quantity }

// Attribute reads the named attribute or [Column], exactly: "0.1" is one tenth, and "inf" is no limit.
func Attribute(name string) Quantity { return Quantity{graphmodel.FromAttribute(name)} }

// Weight reads the weight, as the shortest decimal that prints it.
func Weight() Quantity { return Quantity{graphmodel.FromWeight()} }

// Constant gives all the same number.
func Constant[V exact.Value](value V) Quantity { return Quantity{graphmodel.Constant(value)} }

// EdgeFunc computes the number from an edge, or from a line of a multigraph.
// E is their type, or an interface that they implement. Of a [Line] that
// is no E, f gets the original.
func EdgeFunc[E any, V exact.Value](f func(E) V) Quantity { return Quantity{graphmodel.FromFunc(f)} }

// NodeFunc computes the number from a node. Of a [Node] that is no N, f gets the original.
func NodeFunc[N graph.Node, V exact.Value](f func(N) V) Quantity {
	return Quantity{graphmodel.FromFunc(f)}
}

// Or reads other wherever q's attribute is missing or blank.
func (q Quantity) Or(other Quantity) Quantity { return Quantity{q.q.Or(other.q)} }

package graphmodel

import (
	"reflect"
	"slices"

	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Options pose a problem on a graph.
type Options[K comparable] struct {
	Problem                    flow.Problem
	Sources, Sinks             []K
	SupplyAtMost, DemandAtMost bool
	Amount                     *exact.Number
	Maximize, FairShare        bool
	// Quantities are by [flow.Field.Key]. A field that has none is read from the attribute named after its role.
	Quantities map[string]Quantity
	Columns    []Column
}

// HasEdgeFunc reports whether a function of the caller's gives any number of the edges.
func (o *Options[K]) HasEdgeFunc() bool {
	return slices.ContainsFunc(flow.ArcFields(), func(field flow.Field) bool {
		q := o.Quantities[field.Key]
		return q.callsFunction()
	})
}

// EdgeColumnTakes reports whether the function of any edge column takes a value of the given type.
func (o *Options[K]) EdgeColumnTakes(t reflect.Type) bool {
	return slices.ContainsFunc(o.Columns, func(c Column) bool { return !c.ofNodes && t.AssignableTo(c.parameter) })
}

// HasEdgeColumn reports whether an edge column has the given name.
func (o *Options[K]) HasEdgeColumn(name string) bool {
	return slices.ContainsFunc(o.Columns, func(c Column) bool { return !c.ofNodes && c.name == name })
}

package dgraph

import (
	"fmt"
	"reflect"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// copyVertices returns a graph with the traits and the vertices of g. If id is nil, a vertex's id is its printed key.
func copyVertices[K comparable, T any](
	g graph.Graph[K, T], lists adjacency[K], id func(K) string,
) (*graphmodel.Graph[K], error) {
	var attributes attributeCopier
	vertices := make([]graphmodel.Vertex[K], 0, len(lists))
	for key := range lists {
		value, properties, err := g.VertexWithProperties(key)
		if err != nil {
			return nil, fmt.Errorf("reading the vertex %v: %w", key, err)
		}
		vertex := graphmodel.Vertex[K]{Key: key}
		vertex.Attributes = attributes.copy(properties.Attributes, nil)
		vertex.Weight, vertex.Subject = properties.Weight, value
		vertex.Data = vertex.Subject
		switch {
		case id != nil:
			vertex.ID = id(key)
		case printsAddress(reflect.ValueOf(key)):
			return nil, graphmodel.Refuse(flow.CodeBadOption,
				"keys of type %T hold addresses, which differ from run to run; name the vertices with Options.ID", key)
		default:
			vertex.ID = fmt.Sprint(key)
		}
		vertices = append(vertices, vertex)
	}
	traits := graphmodel.Traits{
		Undirected: !g.Traits().IsDirected, Weighted: g.Traits().IsWeighted, OpaqueEdgeData: true,
	}
	return graphmodel.NewGraph(traits, vertices)
}

// printsAddress reports whether the text of a key may hold a pointer's value.
func printsAddress(key reflect.Value) bool {
	if !key.IsValid() || key.CanInterface() && key.Type().Implements(reflect.TypeFor[fmt.Stringer]()) {
		return false
	}
	switch key.Kind() {
	case reflect.Pointer, reflect.Chan, reflect.UnsafePointer:
		return !key.IsNil()
	case reflect.Interface:
		return printsAddress(key.Elem())
	case reflect.Struct:
		for i := range key.NumField() {
			if printsAddress(key.Field(i)) {
				return true
			}
		}
	case reflect.Array:
		for i := range key.Len() {
			if printsAddress(key.Index(i)) {
				return true
			}
		}
	}
	return false
}

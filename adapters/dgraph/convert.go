// Package dgraph converts between the graphs of github.com/dominikbraun/graph
// and Penstock's networks:
//
//	model, err := dgraph.Convert(g, dgraph.Options[string]{Sources: []string{"s"}, Sinks: []string{"t"}})
//	sol, err := algorithms.Solve(ctx, model.Network)
//	flows, err := model.Flows(model.Network, sol)
//	fmt.Println(sol.Value, flows.Between("s", "a"))
//
// The library allows one edge between two vertices, so parallel arcs are a
// []graph.EdgeProperties in an edge's Data. Each item is an arc, and takes the
// attributes that it lacks from the edge, and the edge's weight if its own is 0.
//
// The caller's graph is never changed. Nodes and arcs are sorted by id, so equal
// graphs give equal networks and equal answers.
package dgraph

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// Options pose a problem on a graph with keys of type K.
type Options[K comparable] struct {
	// Problem defaults to max flow with sources and sinks, and else to min cost with supplies.
	Problem        flow.Problem
	Sources, Sinks []K
	// SupplyAtMost lets supplies stay partly unused, and DemandAtMost demands partly unmet.
	SupplyAtMost, DemandAtMost bool

	// Lower, Capacity and Cost default to the edge attributes "lower", "capacity"
	// and "cost". Without the last, a weighted graph's weights are its costs, unless
	// they are a bound. An edge may lack a bound, but not a cost that matters.
	Lower, Capacity, Cost Quantity
	// Supply defaults to the vertex attribute "supply" less the attribute
	// "demand", and NodeCapacity to the vertex attribute "capacity".
	Supply, NodeCapacity Quantity

	// ID names a vertex in messages and pipelines, and must give each its own
	// name. The default prints the key.
	ID func(K) string
}

// Model is a graph as a network, and remembers the way back.
type Model[K comparable, T any] struct {
	// Network is ready to solve. Attributes without a role ride along as its columns.
	Network *flow.Network
	// NewVertex makes the vertex for a node that was added to the network. The
	// default serves graphs of strings or ints that are their own keys.
	NewVertex func(id string) (K, T, error)

	model *graphmodel.Model[K]
	// blank is an empty graph with the hash and the traits of the caller's.
	blank graph.Graph[K, T]
	// listWeights has the weight of each edge that holds a list of parallel arcs.
	listWeights map[[2]K]int
}

// Convert makes the network of a graph. In a directed graph, the edge attribute
// "undirected" marks two-way edges. Unusable numbers and unknown sources or
// sinks are reported together in a [*flow.InputError].
func Convert[K comparable, T any](g graph.Graph[K, T], o Options[K]) (*Model[K, T], error) {
	m := &Model[K, T]{listWeights: map[[2]K]int{}}
	listed, err := m.list(g, o.ID)
	if err != nil {
		return nil, err
	}
	m.model, m.Network, err = graphmodel.Convert(listed, graphmodel.Options[K]{
		Problem: o.Problem, Sources: o.Sources, Sinks: o.Sinks, SupplyAtMost: o.SupplyAtMost, DemandAtMost: o.DemandAtMost,
		Lower: o.Lower.q, Capacity: o.Capacity.q, Cost: o.Cost.q, Supply: o.Supply.q, NodeCapacity: o.NodeCapacity.q,
	})
	if err != nil {
		return nil, err
	}
	m.blank = blankLike(g)
	return m, nil
}

func (m *Model[K, T]) list(g graph.Graph[K, T], id func(K) string) (graphmodel.Graph[K], error) {
	listed := graphmodel.Graph[K]{Undirected: !g.Traits().IsDirected, Weighted: g.Traits().IsWeighted}
	adjacency, err := g.AdjacencyMap() // unlike Edges, it has the isolated vertices
	if err != nil {
		return listed, fmt.Errorf("listing the graph: %w", err)
	}
	for key, neighbours := range adjacency {
		value, properties, err := g.VertexWithProperties(key)
		if err != nil {
			return listed, fmt.Errorf("reading the vertex %v: %w", key, err)
		}
		vertex := graphmodel.Vertex[K]{Key: key, Item: graphmodel.Item{Attributes: maps.Clone(properties.Attributes), Weight: properties.Weight, Subject: value}}
		if id != nil {
			vertex.ID = id(key)
		} else if vertex.ID = fmt.Sprint(key); printsAddress(reflect.ValueOf(key)) {
			return listed, graphmodel.Refuse("keys of type %T hold addresses, which differ from run to run; name the vertices with Options.ID", key)
		}
		listed.Vertices = append(listed.Vertices, vertex)
		for _, e := range neighbours {
			listed.Edges = m.appendArcs(listed.Edges, e)
		}
	}
	return listed, nil
}

func (m *Model[K, T]) appendArcs(arcs []graphmodel.Edge[K], e graph.Edge[K]) []graphmodel.Edge[K] {
	items, _ := e.Properties.Data.([]graph.EdgeProperties)
	if len(items) == 0 {
		items = []graph.EdgeProperties{e.Properties}
	} else {
		m.listWeights[[2]K{e.Source, e.Target}] = e.Properties.Weight
	}
	for place, item := range items {
		attributes := map[string]string{}
		maps.Copy(attributes, e.Properties.Attributes)
		maps.Copy(attributes, item.Attributes)
		item.Attributes, item.Weight = attributes, cmp.Or(item.Weight, e.Properties.Weight)
		arcs = append(arcs, graphmodel.Edge[K]{
			From: e.Source, To: e.Target, Place: place,
			Item: graphmodel.Item{Attributes: attributes, Weight: item.Weight, Subject: graph.Edge[K]{Source: e.Source, Target: e.Target, Properties: item}},
		})
	}
	return arcs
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

package dgraph

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// FromNetwork returns any network as a graph of its node ids, in the form that
// [Convert] reads by default. The solution may be nil; see [Model.Graph].
func FromNetwork(net *flow.Network, sol *flow.Solution) (graph.Graph[string, string], error) {
	m := Model[string, string]{model: graphmodel.Empty[string](), blank: graph.New(graph.StringHash, graph.Directed())}
	return m.Graph(net, sol)
}

// Graph returns net as a new graph with the keys, values, weights, data and
// attributes of the converted one. The network is the model's, or what a
// pipeline made of it, and then the graph shows the edits: [Convert] reads the
// same numbers from it with the same options. An edited weight is the nearest int,
// and the attribute "exact_weight" has the number. An edit of a number that a function
// gave goes to the attribute named after it, such as "cost". Where the options take two
// numbers from one place, an edit that makes them differ is a [*flow.InputError].
//
// Unless sol is nil, each edge has the attribute "flow", as has each item of a
// list of parallel arcs. In an undirected graph it is never negative, and
// "flow_from" is the id of the end that it leaves.
func (m *Model[K, T]) Graph(net *flow.Network, sol *flow.Solution) (graph.Graph[K, T], error) {
	if m.blank == nil {
		return nil, errors.New("the graph is of a type that the library cannot copy; read the result with Flows")
	}
	restored, err := m.model.Restore(net, sol, graphmodel.Library{NoWeight: 0})
	if err != nil {
		return nil, err
	}
	g := newLike(m.blank, !restored.Undirected)
	g.Traits().PreventCycles = false // until it is built: the check searches the graph at each edge
	keys := make([]K, len(restored.Nodes))
	for v, row := range restored.Nodes {
		if keys[v], err = m.addVertex(g, net.IDs.At(v), &row); err != nil {
			return nil, fmt.Errorf("adding the vertex %s: %w", phrase.Quote(net.IDs.At(v)), err)
		}
		if err := m.model.ConfirmNode(net, row); err != nil {
			return nil, err
		}
	}
	for _, b := range restored.Bundles {
		properties, err := m.edgeProperties(net, b)
		if err != nil {
			return nil, err
		}
		if err := g.AddEdge(keys[b.From], keys[b.To], func(p *graph.EdgeProperties) { *p = properties }); err != nil {
			return nil, fmt.Errorf("adding the edge %s → %s: %w", phrase.Quote(net.IDs.At(b.From)), phrase.Quote(net.IDs.At(b.To)), err)
		}
	}
	g.Traits().PreventCycles = m.blank.Traits().PreventCycles
	return g, nil
}

// addVertex also makes the value the row's subject.
func (m *Model[K, T]) addVertex(g graph.Graph[K, T], id string, row *graphmodel.Row) (key K, err error) {
	var value T
	switch {
	case row.Origin >= 0:
		was := m.model.Vertices[row.Origin]
		key = was.Key
		value, _ = was.Subject.(T) // a nil interface is a value too
	case m.NewVertex != nil:
		key, value, err = m.NewVertex(id)
	default:
		key, value, err = selfKeyed[K, T](id)
	}
	if err != nil {
		return key, err
	}
	row.Subject = value
	if err := g.AddVertex(value, graph.VertexWeight(row.Weight.(int)), graph.VertexAttributes(row.Attributes)); err != nil {
		return key, err
	}
	if _, err := g.Vertex(key); err != nil {
		return key, fmt.Errorf("its value does not hash to the key %v; set Model.NewVertex to make both", key)
	}
	return key, nil
}

// selfKeyed makes a vertex that is its own key.
func selfKeyed[K comparable, T any](id string) (key K, value T, err error) {
	var made any = id
	if _, wantsInt := any(key).(int); wantsInt {
		if number, err := strconv.Atoi(id); err == nil && strconv.Itoa(number) == id {
			made = number
		}
	}
	key, isKey := made.(K)
	value, isValue := made.(T)
	if !isKey || !isValue {
		return key, value, errors.New("it is not in the converted graph; set Model.NewVertex to make its key and value")
	}
	return key, value, nil
}

func (m *Model[K, T]) edgeProperties(net *flow.Network, b graphmodel.Bundle) (graph.EdgeProperties, error) {
	items := make([]graph.EdgeProperties, len(b.Arcs))
	whole, listed := graph.EdgeProperties{Attributes: b.Attributes, Data: items}, len(items) > 1
	for i, row := range b.Arcs {
		items[i] = graph.EdgeProperties{Attributes: row.Attributes, Weight: row.Weight.(int)}
		// An added arc stays without a subject: the caller's functions may count on its data.
		if was, ok := row.Subject.(graph.Edge[K]); ok {
			items[i].Data = was.Properties.Data
			row.Subject = graph.Edge[K]{Source: was.Source, Target: was.Target, Properties: items[i]}
			if weight, ok := m.listWeights[[2]K{was.Source, was.Target}]; ok {
				whole.Weight, listed = weight, true
			}
		}
		if err := m.model.ConfirmArc(net, row); err != nil {
			return whole, err
		}
	}
	if !listed {
		return items[0], nil
	}
	if slices.ContainsFunc(items, func(item graph.EdgeProperties) bool { return item.Weight == 0 }) {
		whole.Weight = 0 // or that item would inherit it
	}
	return whole, nil
}

// newLike returns an empty graph with the hash and traits of g, and the given direction.
func newLike[K comparable, T any](g graph.Graph[K, T], directed bool) graph.Graph[K, T] {
	like := graph.NewLike(g)
	if like.Traits().IsDirected == directed {
		return like
	}
	// The library has no way to read a hash but to see it at work.
	hash := func(value T) (key K) {
		probe := graph.NewLike(g)
		_ = probe.AddVertex(value)           // an empty graph takes any vertex
		adjacency, _ := probe.AdjacencyMap() // and its store in memory cannot fail
		for key = range adjacency {
			break
		}
		return key
	}
	return graph.New(hash, func(t *graph.Traits) {
		*t = *g.Traits()
		t.IsDirected = directed
	})
}

// blankLike returns an empty graph like g, or nil if the library cannot make one.
func blankLike[K comparable, T any](g graph.Graph[K, T]) graph.Graph[K, T] {
	if !isOfLibrary(g) { // a wrapper, whose clone may be the graph inside
		var err error
		if g, err = g.Clone(); err != nil || !isOfLibrary(g) {
			return nil
		}
	}
	return graph.NewLike(g)
}

// isOfLibrary reports whether graph.NewLike takes g. It panics on any other type.
func isOfLibrary(g any) bool {
	t := reflect.TypeOf(g)
	return t != nil && t.Kind() == reflect.Pointer && t.Elem().PkgPath() == reflect.TypeFor[graph.Traits]().PkgPath()
}

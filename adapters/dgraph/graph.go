package dgraph

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// FromNetwork returns any network as a graph of its node ids, in the form that
// [Convert] reads by default. The solution may be nil; see [Model.Graph].
func FromNetwork(net *flow.Network, sol *flow.Solution) (graph.Graph[string, string], error) {
	blank := graph.New(graph.StringHash, graph.Directed())
	m := Model[string, string]{model: graphmodel.Empty[string](), blank: blank}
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
// Parallel arcs come back as a []graph.EdgeProperties. If they were a slice
// of your own type, each item has your value as its Data.
//
// Unless sol is nil, each edge has the attribute "flow", as has each item of a
// list of parallel arcs. In an undirected graph it is never negative, and
// "flow_from" is the id of the end that it leaves.
func (m *Model[K, T]) Graph(net *flow.Network, sol *flow.Solution) (graph.Graph[K, T], error) {
	if m.blank == nil {
		return nil, errors.New("the graph is of a type that the library cannot copy; read the result with Flows")
	}
	restorer, err := m.model.Restore(net, sol, graphmodel.Library{NoWeight: 0, EditedSubject: editedSubject[K]})
	if err != nil {
		return nil, err
	}
	g := newLike(m.blank, !restorer.Undirected)
	g.Traits().PreventCycles = false // The check would search the graph again for each edge.
	keys := make([]K, net.NumNodes())
	err = restorer.EachNode(func(row *graphmodel.Row) (err error) {
		if keys[row.Index], err = m.addVertex(g, net, row); err != nil {
			return fmt.Errorf("adding the vertex %s: %w", phrase.Quote(net.IDs.At(row.Index)), err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = restorer.EachBundle(func(b *graphmodel.Bundle) error {
		fill := func(edge *graph.EdgeProperties) { m.fillEdge(edge, restorer, b) }
		if err := g.AddEdge(keys[b.From], keys[b.To], fill); err != nil {
			from, to := phrase.Quote(net.IDs.At(b.From)), phrase.Quote(net.IDs.At(b.To))
			return fmt.Errorf("adding the edge %s → %s: %w", from, to, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	g.Traits().PreventCycles = m.blank.Traits().PreventCycles
	return g, nil
}

// editedSubject returns what an [EdgeFunc] would be given for the item in the new graph.
func editedSubject[K comparable](item *graphmodel.Item) any {
	edge, isEdge := item.Subject.(graph.Edge[K])
	if !isEdge {
		return item.Subject
	}
	edge.Properties = propertiesOf(item)
	return edge
}

func (m *Model[K, T]) addVertex(g graph.Graph[K, T], net *flow.Network, row *graphmodel.Row) (key K, err error) {
	var value T
	switch {
	case row.Origin >= 0:
		key = m.model.VertexKeys()[row.Origin]
		value, _ = row.Data.(T) // The assertion fails for a nil interface, which is a value too.
	case m.NewVertex != nil:
		key, value, err = m.NewVertex(net.IDs.At(row.Index))
	default:
		key, value, err = selfKeyed[K, T](net.IDs.At(row.Index))
	}
	if err != nil {
		return key, err
	}
	err = g.AddVertex(value, func(vertex *graph.VertexProperties) {
		vertex.Weight = row.Weight.(int)
		row.Attributes.CopyTo(vertex.Attributes)
	})
	if err != nil {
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

// fillEdge fills the properties that the library has made for a new edge.
// The edge holds a list if it has several arcs, or if its one arc came from a list.
func (m *Model[K, T]) fillEdge(edge *graph.EdgeProperties, restorer *graphmodel.Restorer, b *graphmodel.Bundle) {
	first := &b.Arcs[0]
	if _, wasListed := m.listWeights[first.Origin]; !wasListed && len(b.Arcs) == 1 {
		edge.Weight, edge.Data = first.Weight.(int), first.Data
		first.Attributes.CopyTo(edge.Attributes)
		return
	}
	items := make([]graph.EdgeProperties, len(b.Arcs))
	var hasZeroWeight bool
	for i := range b.Arcs {
		items[i] = propertiesOf(&b.Arcs[i].Item)
		hasZeroWeight = hasZeroWeight || items[i].Weight == 0
		if weight, wasListed := m.listWeights[b.Arcs[i].Origin]; wasListed {
			edge.Weight = weight
		}
	}
	if hasZeroWeight {
		edge.Weight = 0 // That item would otherwise inherit the edge's weight.
	}
	edge.Data = items
	restorer.SharedAttributes(b).CopyTo(edge.Attributes)
}

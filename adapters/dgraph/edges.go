package dgraph

import (
	"cmp"
	"fmt"
	"reflect"

	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// edgeCopier turns the library's edges into arcs. It implements [graphmodel.Neighbours].
type edgeCopier[K comparable] struct {
	adjacency adjacency[K]
	keys      []K
	options   *graphmodel.Options[K]
	// needsSubjects says that a function takes whole edges. Making those costs a map for each arc.
	needsSubjects bool

	// edges are those of the vertex that was loaded last, and targets are their far ends.
	edges   []graph.Edge[K]
	targets []K

	attributes  attributeCopier
	listWeights map[int]int
}

// copyEdges adds the edges to g, and returns the listWeights of a [Model].
func copyEdges[K comparable](
	g *graphmodel.Graph[K], lists adjacency[K], options *graphmodel.Options[K],
) (map[int]int, error) {
	c := &edgeCopier[K]{
		adjacency: lists, keys: g.VertexKeys(), options: options, listWeights: map[int]int{},
		needsSubjects: options.HasEdgeFunc() || options.EdgeColumnTakes(reflect.TypeFor[graph.Edge[K]]()),
	}
	listed := 0
	for _, edges := range lists {
		listed += len(edges)
	}
	return c.listWeights, g.AddEdges(c, listed)
}

func (c *edgeCopier[K]) Load(vertex int) []K {
	c.edges, c.targets = c.adjacency[c.keys[vertex]], c.targets[:0]
	for i := range c.edges {
		c.targets = append(c.targets, c.edges[i].Target)
	}
	prefetchAttributes(&c.attributes, c.edges)
	return c.targets
}

func (c *edgeCopier[K]) AppendArcs(arcs []graphmodel.Item, i int) ([]graphmodel.Item, error) {
	edge, first := &c.edges[i], len(arcs)
	whole := &edge.Properties
	switch list, _ := whole.Data.([]graph.EdgeProperties); {
	case len(list) > 0:
		for _, item := range list {
			arcs = append(arcs, c.arc(edge, &item, whole))
		}
	case c.isOwnList(whole.Data):
		if err := c.checkOwnList(edge); err != nil {
			return nil, err
		}
		items := reflect.ValueOf(whole.Data)
		for k := range items.Len() {
			arcs = append(arcs, c.arc(edge, &graph.EdgeProperties{Data: items.Index(k).Interface()}, whole))
		}
	default:
		return append(arcs, c.arc(edge, whole, &graph.EdgeProperties{})), nil
	}
	for a := first; a < len(arcs); a++ {
		c.listWeights[a] = whole.Weight
	}
	return arcs, nil
}

// isOwnList reports whether data is a slice whose items a column takes, rather than the slice as a whole.
func (c *edgeCopier[K]) isOwnList(data any) bool {
	t := reflect.TypeOf(data)
	return t != nil && t.Kind() == reflect.Slice && c.options.EdgeColumnTakes(t.Elem()) && !c.options.EdgeColumnTakes(t)
}

// checkOwnList refuses an edge with an attribute that would hide a column from every item of its list.
func (c *edgeCopier[K]) checkOwnList(edge *graph.Edge[K]) error {
	var clash string
	for name := range edge.Properties.Attributes {
		if c.options.HasEdgeColumn(name) {
			clash = max(clash, name) // The message must not depend on the order of the map.
		}
	}
	if clash == "" {
		return nil
	}
	return graphmodel.Refuse(flow.CodeAmbiguous,
		"edge %s → %s has an attribute %s, and the items of its %T have a column of that name; rename one of the two",
		phrase.Quote(fmt.Sprint(edge.Source)), phrase.Quote(fmt.Sprint(edge.Target)),
		phrase.Quote(clash), edge.Properties.Data)
}

// arc returns an arc of the edge with its own properties. It inherits the weight and the attributes that it lacks.
func (c *edgeCopier[K]) arc(edge *graph.Edge[K], own, inherited *graph.EdgeProperties) graphmodel.Item {
	item := graphmodel.Item{
		Attributes: c.attributes.copy(own.Attributes, inherited.Attributes),
		Weight:     cmp.Or(own.Weight, inherited.Weight),
		Data:       own.Data,
	}
	if c.needsSubjects {
		item.Subject = graph.Edge[K]{Source: edge.Source, Target: edge.Target, Properties: propertiesOf(&item)}
	}
	return item
}

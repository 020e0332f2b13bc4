package dgraph

import (
	"github.com/dominikbraun/graph"

	"github.com/penstock-flow/penstock/adapters/internal/graphmodel"
)

// attributeCopier copies the library's maps of attributes into lists. The zero value is ready to use.
type attributeCopier struct {
	arena graphmodel.Arena
	// last is the latest list that had a new name. The next map most likely has the same names.
	last graphmodel.Attributes
	// prefetched takes the results of [prefetchAttributes], so that the compiler keeps its reads.
	prefetched int
}

// copy returns the attributes of own, and those of inherited that own lacks.
func (c *attributeCopier) copy(own, inherited map[string]string) graphmodel.Attributes {
	list := c.arena.New(len(own) + len(inherited))
	// Looking up a few names is faster than ranging over a map.
	for i := 0; i < len(c.last) && len(list) < len(own); i++ {
		if text, found := own[c.last[i].Name]; found {
			list = append(list, graphmodel.Attribute{Name: c.last[i].Name, Text: text})
		}
	}
	if len(list) < len(own) {
		list = list[:0]
		for name, text := range own {
			list = append(list, graphmodel.Attribute{Name: name, Text: text})
		}
		c.last = list
	}
	for name, text := range inherited {
		if _, found := own[name]; !found {
			list = append(list, graphmodel.Attribute{Name: name, Text: text})
		}
	}
	return list
}

// prefetchAttributes brings the maps of some edges into the processor's cache. The maps lie all over the heap,
// and waiting for them one at a time would be the largest cost of [Convert]. In these short loops the waits overlap.
func prefetchAttributes[K comparable](c *attributeCopier, edges []graph.Edge[K]) {
	if len(c.last) == 0 {
		return
	}
	for i := range edges {
		c.prefetched += len(edges[i].Properties.Attributes)
	}
	name := c.last[len(c.last)-1].Name
	for i := range edges {
		c.prefetched += len(edges[i].Properties.Attributes[name])
	}
}

// propertiesOf returns an item in the library's form, with a map of its own.
func propertiesOf(item *graphmodel.Item) graph.EdgeProperties {
	return graph.EdgeProperties{Attributes: item.Attributes.Map(), Weight: item.Weight.(int), Data: item.Data}
}

package graphml

import (
	"slices"

	"github.com/penstock-flow/penstock/adapters/internal/table"
	"github.com/penstock-flow/penstock/algorithms/flow"
)

// keyIndex finds the declaration of an attribute. Ids should be unique in a file, but
// Neo4j and NetworkX use an attribute's name for its id, among nodes and edges alike.
type keyIndex struct {
	byDomain map[[2]string]*key
	first    map[string]*key
}

func newKeyIndex() keyIndex { return keyIndex{map[[2]string]*key{}, map[string]*key{}} }

// add declares a key, and returns the one that has its id in its domain from now on.
func (x keyIndex) add(id string, k *key) *key {
	if earlier := x.byDomain[[2]string{k.domain, id}]; earlier != nil {
		return earlier
	}
	x.byDomain[[2]string{k.domain, id}] = k
	if x.first[id] == nil {
		x.first[id] = k
	}
	return k
}

// find returns the key that an element means by an id, or nil. One for another kind of element is the last resort.
func (x keyIndex) find(element, id string) *key {
	for _, domain := range [...]string{element, "all"} {
		if k := x.byDomain[[2]string{domain, id}]; k != nil {
			return k
		}
	}
	return x.first[id]
}

// widen makes a key hold another type too. NetworkX declares an attribute once for each type that its values have.
func (k *key) widen(other flow.Type) {
	numeric := []flow.Type{flow.TypeInteger, flow.TypeFloat}
	switch {
	case k.declared == other:
	case slices.Contains(numeric, k.declared) && slices.Contains(numeric, other):
		k.declared = flow.TypeFloat
	default:
		k.declared = flow.TypeText
	}
	k.kind = table.CellTypeOf(k.declared)
}

package graphmodel

import (
	"cmp"
	"slices"
)

// indexedArc is an arc of a network with its ends.
type indexedArc struct {
	ends
	index int32
}

// arcsByEnds lists arcs in the order of their ends, and parallel ones in the order of their indexes.
type arcsByEnds []indexedArc

// sortArcs takes linear time for a network that is in this order already, as that of a graph is.
func sortArcs(count int, endsOf func(a int) ends) arcsByEnds {
	arcs := make(arcsByEnds, count)
	for a := range arcs {
		arcs[a] = indexedArc{endsOf(a), int32(a)}
	}
	slices.SortFunc(arcs, func(a, b indexedArc) int { return cmp.Or(a.compare(b.ends), cmp.Compare(a.index, b.index)) })
	return arcs
}

// between returns the arcs with the given ends.
func (arcs arcsByEnds) between(e ends) arcsByEnds {
	start, found := slices.BinarySearchFunc(arcs, e, indexedArc.compare)
	if !found {
		return nil
	}
	return arcs.parallelFrom(start)
}

// parallelFrom returns the arc at the given position, and those after it that have the same ends.
func (arcs arcsByEnds) parallelFrom(start int) arcsByEnds {
	end := start + 1
	for end < len(arcs) && arcs[end].ends == arcs[start].ends {
		end++
	}
	return arcs[start:end]
}

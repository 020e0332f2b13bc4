// Package search finds paths and potentials in a residual network. A search
// costs what it visits: nothing is cleared between one and the next.
package search

import (
	"slices"

	"github.com/penstock-flow/penstock/algorithms/internal/support/residual"
)

// Finder returns a simple path from a source to a target with at least the
// threshold of residual capacity on each arc, or nil. The path is valid until the next call.
type Finder interface {
	Find(g *residual.Graph, sources, targets []int32, threshold int64) ([]int32, error)
}

// A search checks its context once in pollInterval scanned nodes.
const pollInterval = 1 << 12

// tree is the part of the network that the current search has reached.
type tree struct {
	g       *residual.Graph
	search  uint32   // numbers the searches
	seenIn  []uint32 // the last search that reached a node
	via     []int32  // the arc out of a reached node's parent, or None at a root
	reached []int32  // in order of discovery
	path    []int32
	scans   uint
}

func (t *tree) begin(g *residual.Graph, roots []int32) {
	t.search++
	if t.g != g || t.search == 0 {
		*t = tree{g: g, search: 1, seenIn: make([]uint32, g.Nodes()), via: make([]int32, g.Nodes())}
	}
	t.reached = t.reached[:0]
	for _, v := range roots {
		t.reach(v, residual.None)
	}
}

func (t *tree) has(v int32) bool { return t.seenIn[v] == t.search }

func (t *tree) reach(v, via int32) {
	t.via[v] = via
	if !t.has(v) {
		t.seenIn[v] = t.search
		t.reached = append(t.reached, v)
	}
}

// poll is called for each scanned node, and returns the error of a cancelled run.
func (t *tree) poll() error {
	t.scans++
	if t.scans%pollInterval != 0 {
		return nil
	}
	return t.g.Context.Err()
}

// pathFrom returns the path from v up to its root.
func (t *tree) pathFrom(v int32) []int32 {
	t.path = t.path[:0]
	for a := t.via[v]; a != residual.None; a = t.via[t.g.Tail(a)] {
		t.path = append(t.path, residual.Reverse(a))
	}
	return t.path
}

// pathTo returns the path from v's root down to v.
func (t *tree) pathTo(v int32) []int32 {
	path := t.pathFrom(v)
	for i := range path {
		path[i] = residual.Reverse(path[i])
	}
	slices.Reverse(path)
	return path
}

// sized returns s if it has one entry for each node of g, and otherwise a new slice of that length.
func sized[T any](s []T, g *residual.Graph) []T {
	if len(s) == g.Nodes() {
		return s
	}
	return make([]T, g.Nodes())
}

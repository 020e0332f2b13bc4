package arclist

import (
	"iter"
	"sort"
)

// Trail remembers the routes of one pass of a [Walker] in one number for each arc, however long they are.
// A walker uses up the steps out of a node in their order, so route i leaves a node by the first step that
// some route from i on has taken.
type Trail struct {
	steps *Steps
	// until is, for each arc, one more than the last route on it. Seal makes it ascend over the steps of each node.
	until  []int32
	routes int32
}

// NewTrail returns a trail without routes.
func NewTrail(steps *Steps) *Trail {
	return &Trail{steps: steps, until: make([]int32, len(steps.from))}
}

// Add records the next route.
func (t *Trail) Add(route []int32) {
	t.routes++
	for _, step := range route {
		t.until[Arc(step)] = t.routes
	}
}

// Seal must follow the last route. A step that no route took gets the number of the step before it, so that it is
// never the first to exceed a route's index.
func (t *Trail) Seal() {
	for v := range int32(t.steps.Nodes()) {
		var latest int32
		for _, step := range t.steps.Out(v) {
			latest = max(latest, t.until[Arc(step)])
			t.until[Arc(step)] = latest
		}
	}
}

// Retrace yields each arc of route i, which has the given start and length, with the node that it leads to.
func (t *Trail) Retrace(i int, start, length int32) iter.Seq2[int32, int32] {
	return func(yield func(arc, node int32) bool) {
		v := start
		for range length {
			out := t.steps.Out(v)
			step := out[sort.Search(len(out)-1, func(k int) bool { return int(t.until[Arc(out[k])]) > i })]
			v = t.steps.Head(step)
			if !yield(Arc(step), v) {
				return
			}
		}
	}
}
